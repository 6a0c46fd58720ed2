"""What the commands for exact results share: the choice of a method, and the output."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from ..export.report import FORMULA_FORMATS
from ..low_frequency.limits import (
    DEFAULT_DIGITS,
)
from ..low_frequency.methods import DEFAULT_METHOD, methods_for
from . import options
from .output import emit, show_progress


def method_listing(kind: str, case: str | None = None) -> str:
    """The methods for a kind of result, with their highest orders, for the help."""
    return ", ".join(dict.fromkeys(f"{x.name} ({x.limit})" for x in methods_for(kind, case)))


def writes_result(compute: Callable[..., Any]) -> Callable[..., None]:
    """The command that writes what `compute` returns. That also gets `digits` and `progress`."""

    @options.digits_option(DEFAULT_DIGITS)
    @options.output_options(*FORMULA_FORMATS)
    @options.standalone_option
    @wraps(compute)
    def command(digits: int, format: str, output: str | None, standalone: bool, **own: Any) -> None:
        from ..export.documents import render
        from ..notation.digits import check_digits

        check_digits(digits)
        options.check_standalone(standalone, format)
        with show_progress() as progress:
            result = compute(digits=digits, progress=progress, **own)
        with show_progress() as progress:  # A new one stays quiet if the writing is quick.
            text = render(result, format, digits=digits, standalone=standalone, progress=progress)
        emit(text, output)

    return command


method_option = click.option(
    "--method",
    metavar="M",
    default=DEFAULT_METHOD,
    type=click.UNPROCESSED,  # The default must arrive as the same object: see `DEFAULT_METHOD`.
    help="One of the methods above.  [default: the first that applies]",
)
