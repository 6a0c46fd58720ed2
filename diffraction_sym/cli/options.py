"""The options that commands share, so that each has one name and one meaning."""

import os
import sys
from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Any, TypeVar

import click
from click.core import ParameterSource

from ..core.arguments import MAX_VALUES, exact_real, read_values, whole_number
from ..core.errors import InputError, warn_range
from ..core.text_files import checked_path
from ..core.units import in_degrees, values_in_degrees
from ..export.files import Claims, check_writable, descriptor
from ..export.report import ENDINGS, FUNCTION_FORMATS, REPORT_FORMATS
from ..plots.figure import check_plot_path

if TYPE_CHECKING:
    from ..notation.manuscript import LatexStyle

F = TypeVar("F", bound=Callable[..., Any])

# These name kinds of files that `--output` never gets.
_FOREIGN_ENDINGS = (
    *(".npy", ".mat", ".h5", ".hdf5", ".xls", ".xlsx"),
    *(".png", ".pdf", ".svg"),
)
# A command that is given one of these options is asked for numbers.
_SIZE_OPTIONS = ("ka", "kl", "frequency", "wavelength")


class Reading(click.ParamType[Any]):
    """An option that `read` turns from text into exact numbers."""

    def __init__(self, name: str, read: Callable[[str, str], Any]) -> None:
        self.name = name
        self._read = read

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
        self._standard = standard
        self._check = check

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


def format_option(*more_formats: str) -> Callable[[F], F]:
    """`--format`, passed as `format`. The command has `more_formats` besides text, JSON and CSV."""
    return click.option(
        "--format",
        type=click.Choice([*REPORT_FORMATS, *more_formats]),
        default="text",
        help="The form of the result.  [default: by the ending of --output, or text]",
    )


# Scripts rely on these commands to write an archive to a .npz file even with `--format text`.
_ALWAYS_ARCHIVED = ("field", "surface", "source", "directivity")


def _format_for(output: str, given: str | None, formats: list[str]) -> tuple[str, str | None]:
    """The format to write to a file, and a warning if the file's name promises something else.

    `given` is the value of `--format`, if there is one.
    """
    ending = os.path.splitext(output)[1].lower()
    named = None if ending == ".txt" else ENDINGS.get(ending)  # Every text format suits .txt.
    context = click.get_current_context()
    command = context.info_name
    is_foreign = ending in _FOREIGN_ENDINGS
    has_size = any(context.params.get(name) is not None for name in _SIZE_OPTIONS)
    if given is None and named in FUNCTION_FORMATS and (named not in formats or has_size):
        # Scripts rely on getting text, and no error, where there is no function to write.
        named, is_foreign = None, True
    if named == "npz" and command in _ALWAYS_ARCHIVED and given not in (None, named):
        if given != "text":
            raise InputError(f"a .npz file holds arrays: drop --format {given}")
        return named, f"{output!r} gets arrays, as its ending asks, and not text"
    if given is None and named is not None:
        if named not in formats:
            own = [x for x, format in ENDINGS.items() if format in formats]
            raise InputError(
                f"{command} does not write {ending} files: "
                f"choose from {', '.join(own)}, or give a --format"
            )
        return named, None
    format = given or "text"
    if named not in (None, format) or is_foreign:
        return format, f"{output!r} has the format {format}, whatever its ending {ending} suggests"
    return format, None


def output_options(*more_formats: str) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """`--format` and `--output`, passed as `format` and `output`, which is None or a path.

    If `--format` is not given, the ending of the path chooses the format.
    """
    formats = [*REPORT_FORMATS, *more_formats]

    def decorate(command: Callable[..., Any]) -> Callable[..., Any]:
        @format_option(*more_formats)
        @output_option
        @wraps(command)
        def with_format(format: str, output: str | None, **given: Any) -> Any:
            warning = None
            if output is not None:
                source = click.get_current_context().get_parameter_source("format")
                asked = None if source is ParameterSource.DEFAULT else format
                format, warning = _format_for(output, asked, formats)
            status = command(format=format, output=output, **given)
            if warning:
                warn_range(warning)
            return status

        return with_format

    return decorate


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


def latex_style(format: str, standalone: bool, bare: bool, width: str | None) -> "LatexStyle":
    """The style of `latex_options`, each of which is refused where it would do nothing."""
    from ..notation.manuscript import LatexStyle

    style = LatexStyle.read(standalone, bare, width)
    for name, value in style._asdict().items():
        if value and format != "latex":
            raise InputError(f"--{name} needs --format latex")
    return style


def warn_unused_by_formula(given: dict[str, Any], *names: str) -> None:
    """Say so if a formula was written although numbers were given, as for a table."""
    if unused := [f"--{name}" for name in names if given[name] is not None]:
        warn_range(f"this format gives the formula, which does not use {' or '.join(unused)}")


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
latex_options = together(
    click.option(
        "--standalone", is_flag=True, help="Write a LaTeX document that compiles by itself."
    ),
    click.option("--bare", is_flag=True, help="Write LaTeX with no prose."),
    click.option(
        "--width", metavar="LENGTH", help="Break LaTeX for a text of this width, such as 8cm."
    ),
)
