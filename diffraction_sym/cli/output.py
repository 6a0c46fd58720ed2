"""Where a command's result and progress go."""

import math
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import click

from ..core.errors import InputError
from ..core.progress import Progress
from ..export.files import Document, pieces, write_files

_QUIET_SECONDS = 1.0
_LOG_SECONDS = 3.0


def emit(document: Document, output: str | None) -> None:
    """Write a result to the `--output` file, or else to standard output."""
    if output is not None:
        write_files({output: document})
        return
    for piece in pieces(document):
        if isinstance(piece, bytes) and sys.stdout.isatty():
            raise InputError("the result is not text: give --output FILE, or redirect it")
        click.echo(piece, nl=False)


class _Clock:
    """Estimates the time that each task has left, from its pace since it was first seen."""

    def __init__(self) -> None:
        self._starts: dict[str, tuple[float, float]] = {}

    def note(self, task: str, fraction: float) -> None:
        """Start the task's clock, or start it again if the task has begun anew."""
        if task not in self._starts or fraction <= self._starts[task][1]:
            self._starts[task] = time.monotonic(), fraction

    def described(self, task: str, fraction: float) -> str:
        """The task's name, with the time that it has left once it has moved."""
        start, first = self._starts[task]
        if not first < fraction < 1:
            return task
        seconds = (time.monotonic() - start) * (1 - fraction) / (fraction - first)
        size, unit = (1, "s") if seconds < 100 else (60, "min") if seconds < 6000 else (3600, "h")
        return f"{task}, about {math.ceil(seconds / size)} {unit} left"


def _percentage(fraction: float) -> str:
    """Below 1 per cent it has decimals, so that a long job is seen to move."""
    return f"{fraction:.2%}" if 0 < fraction < 0.01 else f"{fraction:.0%}"


@contextmanager
def show_progress() -> Iterator[Progress]:
    """Progress on stderr once a run is long: bars on a terminal, otherwise occasional lines."""
    due = time.monotonic() + _QUIET_SECONDS
    clock = _Clock()
    bars: Any = None
    tasks: dict[str, Any] = {}

    def log(task: str, fraction: float) -> None:
        nonlocal due
        clock.note(task, fraction)
        if time.monotonic() >= due:
            due = time.monotonic() + _LOG_SECONDS
            click.echo(f"{clock.described(task, fraction)}: {_percentage(fraction)}", err=True)

    def draw(task: str, fraction: float) -> None:
        nonlocal bars
        clock.note(task, fraction)
        if time.monotonic() < due:
            return
        if bars is None:
            from rich.console import Console
            from rich.progress import BarColumn
            from rich.progress import Progress as Bars

            columns = "{task.description}", BarColumn(), "{task.fields[done]}"
            console = Console(stderr=True)
            live = Bars(*columns, console=console, transient=True, redirect_stdout=False)
            bars = stack.enter_context(live)
        if task not in tasks:
            tasks[task] = bars.add_task(task, total=1, done="")
        name = clock.described(task, fraction)
        done = _percentage(fraction)
        bars.update(tasks[task], completed=fraction, description=name, done=done)

    with ExitStack() as stack:
        yield draw if sys.stderr.isatty() else log
