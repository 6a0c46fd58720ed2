"""The options that commands share, so that each has one name and one meaning."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeVar

import click

from ..core.errors import InputError
from ..core.inputs import MAX_VALUES, exact_number, exact_values
from ..export.files import check_writable
from ..export.report import REPORT_FORMATS
from ..plots.figure import check_plot_path

F = TypeVar("F", bound=Callable[..., Any])


class _Exact(click.ParamType[Any]):
    """Numbers read exactly, as Fractions."""

    def __init__(self, name: str, read: Callable[[str, str], Any]) -> None:
        self.name, self._read = name, read

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        if isinstance(value, Fraction | list):
            return value
        return self._read(str(value), param.opts[0] if param else "a value")


NUMBER = _Exact("number", exact_number)
VALUES = _Exact("values", exact_values)
VALUES_HELP = "5, or 1,2,5, or START:STOP:COUNT."
KA_HELP = f"Wavenumber times radius, 0 to 1e9: {VALUES_HELP}"


def check_rows(count: int) -> None:
    """Refuse a product of VALUES options that is too long."""
    if count > MAX_VALUES:
        raise InputError(f"that is {count} rows, and the limit is {MAX_VALUES}")


def _checked(check: Callable[[str], None]) -> Callable[..., str | None]:
    def callback(ctx: click.Context, param: click.Parameter, path: str | None) -> str | None:
        if path is not None and not ctx.resilient_parsing:
            check(path)
        return path

    return callback


def format_option(*more_formats: str) -> Callable[[F], F]:
    """`--format`, passed as `format`."""
    return click.option(
        "--format",
        type=click.Choice([*REPORT_FORMATS, *more_formats]),
        default="text",
        show_default=True,
        help="The form of the result.",
    )


def output_options(*more_formats: str) -> Callable[[F], F]:
    """`--format` and `--output`, passed as `format` and `output`."""
    output_option = click.option(
        "--output",
        metavar="FILE",
        callback=_checked(check_writable),
        help="Write the result to FILE, not to standard output.",
    )
    return lambda command: format_option(*more_formats)(output_option(command))


def digits_option(default: int) -> Callable[[F], F]:
    """`--digits`, passed as `digits`."""
    return click.option(
        "--digits", type=int, default=default, show_default=True, help="Significant digits."
    )


def check_standalone(standalone: bool, format: str) -> None:
    """Refuse `--standalone` where it would do nothing."""
    if standalone and format != "latex":
        raise InputError("--standalone needs --format latex")


ka_option = click.option("--ka", type=VALUES, required=True, help=KA_HELP)
order_option = click.option("--order", type=int, required=True, help="The highest order kept.")
exact_method_option = click.option(
    "--method",
    metavar="M",
    default="painleve",
    show_default=True,
    help="painleve, picard, bouwkamp, or de-hoop for the hard disk.",
)
problem_argument = click.argument("problem")
plot_option = click.option(
    "--plot",
    metavar="FILE",
    callback=_checked(check_plot_path),
    help="Also draw the result in FILE (.png, .pdf or .svg).",
)
aperture_option = click.option(
    "--aperture",
    is_flag=True,
    help="Use the transmission coefficient sigma/2 of the complementary screen.",
)
standalone_option = click.option(
    "--standalone", is_flag=True, help="Write a LaTeX document that compiles by itself."
)
