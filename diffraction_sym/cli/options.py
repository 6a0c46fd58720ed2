"""The options that commands share, so that each has one name and one meaning."""

import os
import sys
from collections.abc import Callable
from typing import Any, TypeVar

import click

from ..core.arguments import MAX_VALUES, exact_real, read_values, whole_number
from ..core.errors import InputError
from ..core.text_files import checked_path
from ..core.units import in_degrees, values_in_degrees
from ..export.files import Claims, check_writable, descriptor
from ..export.report import ENDINGS, REPORT_FORMATS
from ..plots.figure import check_plot_path

F = TypeVar("F", bound=Callable[..., Any])


class Reading(click.ParamType[Any]):
    """An option that `read` turns from text into exact numbers."""

    def __init__(self, name: str, read: Callable[[str, str], Any]) -> None:
        self.name, self._read = name, read

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        name = param.opts[0] if param else "a value"
        return self._read(value, name) if isinstance(value, str) else value


NUMBER = Reading("number", exact_real)
VALUES = Reading("values", read_values)
ANGLE = Reading("angle", in_degrees)
ANGLES = Reading("angles", values_in_degrees)
VALUES_HELP = "5, or 1,2,5, or START:STOP:COUNT."
KA_HELP = "2 pi radius/wavelength: 5, or 1,2,2pi, or START:STOP:COUNT[:log]."


def check_rows(count: int) -> None:
    """Refuse a product of VALUES options that is too long."""
    if count > MAX_VALUES:
        raise InputError(f"that is {count} rows, and the limit is {MAX_VALUES}")


class _File(click.ParamType[Any]):
    """A path that `check` accepts, and that is no other file of the same command.

    `standard` is the descriptor that `-` stands for.
    """

    name = "file"

    def __init__(self, standard: int | None, check: Callable[[str], object]) -> None:
        self._standard, self._check = standard, check

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        if param is None or ctx is None or ctx.resilient_parsing:
            return value
        claims = ctx.meta.setdefault(__name__, Claims())
        if value == "-" and self._standard is not None:
            claims.add(self._standard, "standard output" if self._standard else "the input")
        else:
            self._check(value)
            role = "the input" if self._standard == 0 else param.opts[0]
            claims.add(value, f"{role} {value!r}")
        return value


INPUT_FILE = _File(0, checked_path)
"""The type of a file that a command reads, so that no output replaces it."""


def input_source(path: str) -> Any:
    """What to read for an `INPUT_FILE`: its path, or standard input for `-`."""
    if path != "-":
        return path
    if sys.stdin is None:
        raise InputError("standard input is closed")
    return getattr(sys.stdin, "buffer", sys.stdin)


def together(*options: Callable[[Any], Any]) -> Callable[[F], F]:
    """One decorator for several options, which the help lists in this order."""

    def decorate(command: F) -> F:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def _none_if_standard(ctx: click.Context, param: click.Parameter, path: str) -> str | None:
    return None if ctx.resilient_parsing or path == "-" or descriptor(path) == 1 else path


class _FormatOption(click.Option):
    """`--format`. If it is not given, the ending of `--output` chooses among the `formats`."""

    def __init__(self, *names: Any, formats: list[str], **settings: Any) -> None:
        super().__init__(*names, **settings)
        self._formats = formats

    def handle_parse_result(self, ctx: click.Context, opts: Any, args: list[str]) -> Any:
        result = super().handle_parse_result(ctx, opts, args)
        # Click handles the options that were given first, so `output` is known by now.
        if "format" not in opts and isinstance(output := ctx.params.get("output"), str):
            ending = os.path.splitext(output)[1].lower()
            ctx.params["format"] = ENDINGS.get(ending, "text")
            if ctx.params["format"] not in self._formats:
                raise InputError(
                    f"{ctx.info_name} does not write {ending} files: "
                    "choose another ending, or a --format"
                )
        return result


def format_option(*more_formats: str) -> Callable[[F], F]:
    """`--format`, passed as `format`.

    `more_formats` are those that the command has besides text, JSON and CSV. Among them "npz"
    stands for NumPy arrays, which only a file's ending asks for.
    """
    formats = [*REPORT_FORMATS, *more_formats]
    return click.option(
        "--format",
        cls=_FormatOption,
        type=click.Choice([x for x in formats if x != "npz"]),
        formats=formats,
        default="text",
        help="The form of the result.  [default: by the ending of --output, or text]",
    )


def output_options(*more_formats: str) -> Callable[[F], F]:
    """`--format` and `--output`, passed as `format` and `output`, which is None or a path."""
    return lambda command: format_option(*more_formats)(output_option(command))


def digits_option(default: int) -> Callable[[F], F]:
    """`--digits`, passed as `digits`."""
    return click.option(
        "--digits", type=int, default=default, show_default=True, help="Significant digits."
    )


def check_needs(given: dict[str, Any], option: str, *others: str) -> None:
    """Refuse any of the `others` that is given without the `option` that it belongs to."""
    for other in others:
        if given[option] is None and given[other] not in (None, False):
            raise InputError(f"--{other} needs --{option}")


def check_standalone(standalone: bool, format: str) -> None:
    """Refuse `--standalone` where it would do nothing."""
    if standalone and format != "latex":
        raise InputError("--standalone needs --format latex")


double_digits_option = click.option(
    "--digits",
    type=int,
    default=sys.float_info.dig,
    callback=lambda _, __, digits: whole_number(digits, "--digits", 1, sys.float_info.dig),
    help=f"Significant digits, at most the {sys.float_info.dig} of a double.",
    show_default=True,
)
order_option = click.option("--order", type=int, required=True, help="The highest order kept.")
problem_argument = click.argument("problem")
output_option = click.option(
    "--output",
    type=_File(1, check_writable),
    default="-",
    callback=_none_if_standard,
    help="Write the result to FILE.  [default: -, standard output]",
)
plot_option = click.option(
    "--plot",
    type=_File(None, check_plot_path),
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
