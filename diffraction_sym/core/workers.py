"""Jobs run side by side, each in a Python process of its own.

`multiprocessing` would import the caller's main module again wherever it spawns, and so break an
unguarded script. The workers of `loky` write to the caller's terminal, and outlive a caller that is
killed. These do neither. Each reads its job from standard input, and sends pickles down standard
output: its progress now and then, and at last the result or the exception.
"""

import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Hashable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, Protocol, TypeVar

from .errors import DiffractionError
from .progress import Progress

_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
_PACKAGE_PARENT = str(Path(__file__).resolve().parents[2])
# The parent skips all output up to this line, because Python may print as it starts.
_GREETING = b"the pickles begin\n"
_WAKE_SECONDS = 0.2


class Runnable(Hashable, Protocol):
    """A job. It and its result must pickle, and its `str` names it in an error."""

    def run(self, progress: Progress | None) -> Any:
        """Do the job in this process, and return its result."""


J = TypeVar("J", bound=Runnable)


class WorkerStopped(DiffractionError):
    """A worker ended without a result."""


def serve() -> None:
    """Run one job, as a worker's main function. If the parent dies, the next message ends it."""
    with open(os.dup(1), "wb") as pipe:
        os.dup2(2, 1)
        pipe.write(_GREETING)

        def send(kind: str, content: object) -> None:
            pipe.write(pickle.dumps((kind, content)))
            pipe.flush()

        try:
            send("result", pickle.load(sys.stdin.buffer).run(lambda *now: send("progress", now)))
        except Exception as error:
            send("error", error)


def can_start_workers() -> bool:
    """Whether this process can start another Python."""
    return bool(sys.executable) and not getattr(sys, "frozen", False)


def available_workers() -> int:
    """The cores that this process may use, or 1 if it cannot start another Python."""
    if not can_start_workers():
        return 1
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _relay(job: J, there: IO[bytes], back: IO[bytes], messages: queue.SimpleQueue[Any]) -> None:
    """Send a worker its job, and pass its messages on to the parent until the worker ends."""
    try:
        with suppress(OSError, EOFError, pickle.UnpicklingError), back:
            with there:
                there.write(pickle.dumps(job))
            if any(line.endswith(_GREETING) for line in back):
                while True:
                    messages.put((job, *pickle.load(back)))
    except Exception as error:
        messages.put((job, "error", error))
    finally:
        messages.put((job, "end", None))


def _start(
    job: J, running: dict[J, subprocess.Popen[bytes]], messages: queue.SimpleQueue[Any]
) -> None:
    """Start a worker.

    On POSIX it has a session of its own, so that Ctrl-C reaches only the parent, which then ends
    it. Windows has no such sessions. There Ctrl-C reaches the worker too, whose traceback is lost
    with the rest of its standard error.
    """
    try:
        running[job] = process = subprocess.Popen(
            [sys.executable, "-c", _START, *map(str, sys.path), _PACKAGE_PARENT],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        arguments = job, process.stdin, process.stdout, messages
        threading.Thread(target=_relay, args=arguments, daemon=True).start()
    except (OSError, RuntimeError) as error:
        raise DiffractionError(f"cannot start a worker ({error}): try again with one job") from None


def run_jobs(jobs: Sequence[J], workers: int, progress: Progress | None) -> dict[J, Any]:
    """Start the jobs in the order given, `workers` at a time. No worker outlives the call.

    An exception in a job is raised here.
    """
    waiting = list(dict.fromkeys(jobs))
    if workers == 1:
        return {job: job.run(progress) for job in waiting}
    results = {}
    running: dict[J, subprocess.Popen[bytes]] = {}
    messages: queue.SimpleQueue[Any] = queue.SimpleQueue()
    try:
        while waiting or running:
            while waiting and len(running) < workers:
                _start(waiting.pop(0), running, messages)
            try:
                # On Windows, Ctrl-C does not end a wait.
                job, kind, content = messages.get(timeout=_WAKE_SECONDS)
            except queue.Empty:
                continue
            if kind == "error":
                raise content
            if kind == "result":
                results[job] = content
            elif kind == "progress" and progress:
                progress(*content)
            elif kind == "end" and ((status := running.pop(job).wait()) or job not in results):
                raise WorkerStopped(
                    f"the worker for {job} stopped with status {status}: try again with one job"
                )
        return results
    finally:
        for process in running.values():
            with suppress(BrokenPipeError), process:
                process.kill()
