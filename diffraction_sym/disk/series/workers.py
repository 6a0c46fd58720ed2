"""Series computed side by side, each in a Python process of its own.

`multiprocessing` would import the caller's main module again wherever it spawns, and so break an
unguarded script. These workers import only the library. Each sends pickles down its standard
output: the fraction done now and then, and at last the series.
"""

import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ...core.errors import DiffractionError
from ...core.progress import Progress, for_task
from .exact import ExactSeries, series

_START = f"import sys; sys.path[:] = sys.argv[4:]; from {__name__} import serve; serve()"
_PACKAGE_PARENT = str(Path(__file__).resolve().parents[3])
_WAKE_SECONDS = 0.2


class Job(NamedTuple):
    """The arguments of one series."""

    problem: str
    method: str
    order: int

    def run(self, progress: Progress | None) -> ExactSeries:
        """The series, in this process."""
        return series(self.problem, self.order, method=self.method, progress=progress)


def serve() -> None:
    """A worker's whole life. If its parent dies, the next message fails and ends it."""

    def send(message: object) -> None:
        pickle.dump(message, sys.stdout.buffer)
        sys.stdout.buffer.flush()

    send(Job(sys.argv[1], sys.argv[2], int(sys.argv[3])).run(lambda task, done: send(done)))


def available_workers() -> int:
    """The cores that this process may use, or 1 if it cannot start another Python."""
    if not sys.executable or getattr(sys, "frozen", False):
        return 1
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _start(job: Job) -> subprocess.Popen[bytes]:
    """A session of its own keeps Ctrl-C from the worker: the parent stops it."""
    return subprocess.Popen(
        [sys.executable, "-c", _START, *map(str, (*job, *sys.path, _PACKAGE_PARENT))],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )


def _relay(job: Job, pipe: Any, messages: queue.SimpleQueue[tuple[Job, Any]]) -> None:
    """Pass on a worker's messages, and then None."""
    try:
        with pipe:
            while True:
                messages.put((job, pickle.load(pipe)))
    except (EOFError, pickle.UnpicklingError):
        pass
    finally:
        messages.put((job, None))


def run_jobs(
    jobs: Sequence[Job], workers: int, progress: Progress | None
) -> dict[Job, ExactSeries]:
    """Start the jobs in the order given, `workers` at a time. No worker outlives the call."""
    if workers == 1:
        return {job: job.run(progress) for job in jobs}
    waiting, results = list(jobs), {}
    running: dict[Job, subprocess.Popen[bytes]] = {}
    messages: queue.SimpleQueue[tuple[Job, Any]] = queue.SimpleQueue()
    try:
        while waiting or running:
            while waiting and len(running) < workers:
                job = waiting.pop(0)
                running[job] = _start(job)
                arguments = job, running[job].stdout, messages
                threading.Thread(target=_relay, args=arguments, daemon=True).start()
            try:
                # On Windows, Ctrl-C does not end a wait.
                job, message = messages.get(timeout=_WAKE_SECONDS)
            except queue.Empty:
                continue
            task = f"{job.problem} by {job.method}"
            if isinstance(message, ExactSeries):
                results[job] = message
            elif message is not None:
                for_task(progress, task)(message)
            elif (status := running.pop(job).wait()) or job not in results:
                raise DiffractionError(
                    f"the worker for {task} stopped with status {status}: try again with one job"
                )
        return results
    finally:
        for process in running.values():
            process.kill()
            process.wait()
