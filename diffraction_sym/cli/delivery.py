"""What a command does with its table: solve it, draw it and write it, as the options ask."""

import math
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from ..core.errors import InputError
from ..core.progress import Progress, for_task
from ..export.report import Report
from . import options
from .output import emit, show_progress

if TYPE_CHECKING:
    from ..export.table import Table

Draw = Callable[[str, Progress], object]
"""Draws the result in the file with that path."""


@dataclass(frozen=True)
class Delivery:
    """The options `--format`, `--output` and `--plot` of a command that has a `Table`.

    An archive must `keep_digits` if the user has given `--digits` or `--prove`.
    """

    format: str
    output: str | None
    plot: str | None
    keep_digits: bool

    @property
    def is_on_screen(self) -> bool:
        """Whether the result goes to a terminal."""
        return self.output is None and sys.stdout.isatty()

    def deliver(self, table: "Table", draw: Draw | None = None) -> None:
        """Write the table. Nothing is written unless its values and its plot have succeeded."""
        with show_progress() as progress:
            solved = self._solved(table, progress)
            if draw and self.plot is not None:
                draw(self.plot, progress)
        if isinstance(solved, bytes):
            emit(solved, self.output)
            return
        count = math.prod(table.shape)
        with show_progress() as progress:
            # On the screen, the rows themselves show the progress.
            tick = for_task(None if self.is_on_screen else progress, "rows")
            emit(solved.pieces(self.format, lambda done: tick(min(done / count, 1))), self.output)

    def _solved(self, table: "Table", progress: Progress) -> Report | bytes:
        if self.format != "npz":
            return table.report(progress)
        from ..export.archive import archive

        return archive(table, self.keep_digits, progress)


def table_options(*formula_formats: str) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """`--format`, `--output` and `--plot`, passed together as `delivery`.

    The formats are those of every table, and the `formula_formats` if the command has a formula.
    """

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        @options.output_options("npz", *formula_formats)
        @options.plot_option
        @wraps(command)
        def delivering(format: str, output: str | None, plot: str | None, **given: Any) -> None:
            source = click.get_current_context().get_parameter_source("digits")
            keep_digits = source is not ParameterSource.DEFAULT or given.get("prove", False)
            delivery = Delivery(format, output, plot, keep_digits)
            if format == "npz" and delivery.is_on_screen:
                raise InputError("an archive is not text: give --output FILE.npz, or redirect it")
            command(delivery=delivery, **given)

        return delivering

    return decorate
