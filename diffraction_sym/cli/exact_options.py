"""What the commands for exact results share: the choice of a method, and the output."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click
from click.core import ParameterSource

from ..export.report import EXPRESSION_FORMATS, FORMULA_FORMATS
from ..low_frequency.limits import (
    DEFAULT_DIGITS,
)
from ..low_frequency.methods import DEFAULT_METHOD, methods_for
from . import options
from .output import emit, show_progress


def method_listing(kind: str, case: str | None = None) -> str:
    """The methods for a kind of result, with their highest orders, for the help."""
    return ", ".join(dict.fromkeys(f"{x.name} ({x.limit})" for x in methods_for(kind, case)))


def writes_result(
    compute: Callable[..., Any], formats: tuple[str, ...] = EXPRESSION_FORMATS
) -> Callable[..., None]:
    """The command that writes what `compute` returns. That also gets `digits` and `progress`."""

    @options.digits_option(DEFAULT_DIGITS)
    @options.output_options(*formats)
    @options.latex_options
    @wraps(compute)
    def command(digits: int, format: str, output: str | None, **own: Any) -> None:
        from ..export.documents import checked_digits, render

        source = click.get_current_context().get_parameter_source("digits")
        asked = None if source is ParameterSource.DEFAULT else digits
        table = own.get("table")
        digits = checked_digits(asked, format, table)
        style = {name: own.pop(name) for name in ("standalone", "bare", "width")}
        options.latex_style(format, **style)
        with show_progress() as progress:
            result = compute(digits=digits, progress=progress, **own)
        with show_progress() as progress:  # A new one stays quiet if the writing is quick.
            text = render(result, format, digits=asked, table=table, progress=progress, **style)
        emit(text, output)

    return command


def writes_series(compute: Callable[..., Any]) -> Callable[..., None]:
    """`writes_result` for a series, which can also be written as a function of ka."""
    return writes_result(compute, FORMULA_FORMATS)


method_option = click.option(
    "--method",
    metavar="M",
    default=DEFAULT_METHOD,
    type=click.UNPROCESSED,  # The default must arrive as the same object: see `DEFAULT_METHOD`.
    help="One of the methods above.  [default: the first that applies]",
)
