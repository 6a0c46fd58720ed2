"""Where a command's result and progress go."""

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


@contextmanager
def show_progress() -> Iterator[Progress]:
    """Progress on stderr once a run is long: bars on a terminal, otherwise occasional lines."""
    due = time.monotonic() + _QUIET_SECONDS
    bars: Any = None
    tasks: dict[str, Any] = {}

    def log(task: str, fraction: float) -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + _LOG_SECONDS
            click.echo(f"{task}: {fraction:.0%}", err=True)

    def draw(task: str, fraction: float) -> None:
        nonlocal bars
        if time.monotonic() < due:
            return
        if bars is None:
            from rich.console import Console
            from rich.progress import Progress as Bars

            live = Bars(console=Console(stderr=True), transient=True, redirect_stdout=False)
            bars = stack.enter_context(live)
        if task not in tasks:
            tasks[task] = bars.add_task(task, total=1)
        bars.update(tasks[task], completed=fraction)

    with ExitStack() as stack:
        yield draw if sys.stderr.isatty() else log
