"""`render` and `save`: a result in the format that is asked for, as a string or as a file."""

from __future__ import annotations

import os
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from ..core.arguments import choice, shown, whole_number
from ..core.errors import InputError
from ..core.progress import Progress, for_task
from ..core.text_files import PathLike, checked_path
from ..low_frequency.limits import DEFAULT_DIGITS, PAPER_TABLES
from ..notation.digits import check_digits
from ..notation.manuscript import LatexStyle
from .files import write_files
from .report import DOUBLE_FORMATS, ENDINGS, EXPRESSION_FORMATS, FORMULA_FORMATS, REPORT_FORMATS

if TYPE_CHECKING:
    from ..comparison.result import Comparison
    from ..disk.asymptotic import AsymptoticSeries
    from ..disk.resonances import Resonances
    from ..low_frequency.radius import Resonance
    from ..low_frequency.results.exact import ExactSeries, Expansion
    from ..low_frequency.results.numeric import NumericSeries
    from ..low_frequency.unknowns import Unknowns

    Series: TypeAlias = ExactSeries | Expansion | NumericSeries | AsymptoticSeries
    Result: TypeAlias = Series | Unknowns | Resonance | Resonances | Comparison

_FORMATS = (*REPORT_FORMATS, *FORMULA_FORMATS)
# So many digits tell any two doubles apart. With more than the most, a line of Fortran is too long.
_DOUBLE_DIGITS = 17
_MOST_DOUBLE_DIGITS = 100


class _Writer(NamedTuple):
    """The `module` whose `document` writes a class of results, and what it can be asked for.

    Only that module is imported, so that small jobs are quick. A writer that takes seconds
    `reports_progress`, to a further argument.
    """

    module: str
    formats: tuple[str, ...]
    takes_digits: bool = True
    reports_progress: bool = False


_WRITERS = {
    "LowFrequencySeries": _Writer(".series", _FORMATS, reports_progress=True),
    "AsymptoticSeries": _Writer(".asymptotic", _FORMATS),
    "Unknowns": _Writer(".unknowns", (*REPORT_FORMATS, *EXPRESSION_FORMATS)),
    "Resonance": _Writer(".radius", REPORT_FORMATS),
    "Resonances": _Writer(".resonances", REPORT_FORMATS),
    "Comparison": _Writer(".comparison", REPORT_FORMATS, takes_digits=False),
}
_ENDINGS = {ending: format for ending, format in ENDINGS.items() if format != "npz"}


def checked_digits(digits: int | None, format: str, table: str | None) -> int:
    """The digits to write, unless they or the table do not go with the format."""
    if table is not None:
        choice(table, "table", PAPER_TABLES)
        if format not in ("text", "latex"):
            raise InputError(f"the papers' tables have the formats text and latex, not {format}")
        if table == "exact" and digits is not None:
            raise InputError("the exact table has no decimals: leave out digits")
    if digits is None:
        return _DOUBLE_DIGITS if format in DOUBLE_FORMATS else DEFAULT_DIGITS
    if format in DOUBLE_FORMATS:
        return whole_number(digits, f"the digits in {format}", 1, _MOST_DOUBLE_DIGITS)
    return check_digits(digits)


def render(
    result: Result,
    format: str = "text",
    *,
    digits: int | None = None,
    standalone: bool = False,
    bare: bool = False,
    width: str | None = None,
    table: str | None = None,
    progress: Progress | None = None,
) -> str:
    """What the command line prints for a result.

    Args:
        result: Any series, a method's unknowns, a radius, resonances, or a comparison.
        format: "text", "json" or "csv". Series and unknowns also have "latex", "mathematica" and
            "sympy". A series is a function of ka in "c", "fortran", "julia" and "maple".
        digits: The significant digits of decimals: by default those that the result has, or else 6,
            or 17 in C, Fortran and Julia.
        standalone: Make LaTeX a whole document.
        bare: Leave the caption out of LaTeX.
        width: Break the lines of LaTeX for a text of this width at 10 point, such as "8cm".
        table: "exact" or "decimal", for sigma at normal incidence as Boersma and Anthonissen
            tabulate it, in text or LaTeX.
        progress: Called with a task's name and its fraction done, for a low-frequency series.

    Returns:
        The document, which ends in a newline.

    Raises:
        InputError: The result cannot be written, or not in that format or with those options.

    >>> from diffraction_sym import series
    >>> print(render(series("hard", 6), "csv"), end="")
    power,value
    4,0.0600422
    6,0.0192135
    """
    writers = [_WRITERS[x.__name__] for x in type(result).__mro__ if x.__name__ in _WRITERS]
    if not writers:
        raise InputError(
            "only a series, unknowns, a radius, resonances or a comparison can be written, "
            f"not {shown(result)}"
        )
    writer = writers[0]
    name = type(result).__name__
    if choice(format, "format", _FORMATS) not in writer.formats:
        raise InputError(
            f"a {name} has no format {format}: choose from {', '.join(writer.formats)}"
        )
    style = LatexStyle.read(standalone, bare, width)
    for option, value in style._asdict().items():
        if value and format != "latex":
            raise InputError(f"{option} is for the format latex, not {format}")
    if digits is not None and not writer.takes_digits:
        raise InputError(f"a {name.lower()} is already rounded: leave out digits")
    own = getattr(result, "digits", None)
    if own and digits not in (None, own):
        raise InputError(f"this result has {own} digits: compute it again for others")
    default = checked_digits(digits, format, table)
    digits = checked_digits(own, format, None) if own else default
    module = import_module(writer.module, __package__)
    tick = for_task(progress, f"writing {format}")
    if table is not None:
        if not hasattr(module, "paper_document"):
            raise InputError("the papers' tables are those of the low-frequency series of sigma")
        return str(module.paper_document(result, table, format, digits, style, tick))
    arguments: list[object] = [result, format, digits, standalone]
    if writer.reports_progress:
        arguments.append(tick)
    return style.restyled(module.document(*arguments))


def save(
    result: Result,
    path: PathLike,
    format: str | None = None,
    *,
    digits: int | None = None,
    standalone: bool = False,
    bare: bool = False,
    width: str | None = None,
    table: str | None = None,
) -> None:
    """Write `render` to a file, atomically.

    Args:
        result: As for `render`.
        path: The file. By default its ending gives the format: .txt, .json, .csv, .tex, .py, .m,
            .wl, .c, .f90, .jl or .mpl.
        format: As for `render`.
        digits: As for `render`.
        standalone: As for `render`.
        bare: As for `render`.
        width: As for `render`.
        table: As for `render`.

    Raises:
        InputError: As for `render`, or the ending is unknown, or the file cannot be written.
    """
    if format is None:
        format = _ENDINGS[
            choice(os.path.splitext(checked_path(path))[1].lower(), "ending", _ENDINGS)
        ]
    text = render(
        result, format, digits=digits, standalone=standalone, bare=bare, width=width, table=table
    )
    write_files({path: text})
