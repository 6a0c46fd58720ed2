"""`render` and `save`: a result in the format that is asked for, as a string or as a file."""

from __future__ import annotations

import os
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from ..core.arguments import choice, shown
from ..core.errors import InputError
from ..core.progress import Progress, for_task
from ..core.text_files import PathLike, checked_path
from ..low_frequency.limits import DEFAULT_DIGITS
from ..notation.digits import check_digits
from .files import write_files
from .report import ENDINGS, FORMULA_FORMATS, REPORT_FORMATS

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
    "Unknowns": _Writer(".unknowns", _FORMATS),
    "Resonance": _Writer(".radius", REPORT_FORMATS),
    "Resonances": _Writer(".resonances", REPORT_FORMATS),
    "Comparison": _Writer(".comparison", REPORT_FORMATS, takes_digits=False),
}
_ENDINGS = {ending: format for ending, format in ENDINGS.items() if format != "npz"}


def render(
    result: Result,
    format: str = "text",
    *,
    digits: int | None = None,
    standalone: bool = False,
    progress: Progress | None = None,
) -> str:
    """What the command line prints for a result.

    Args:
        result: Any series, a method's unknowns, a radius, resonances, or a comparison.
        format: "text", "json", "csv", or for series and unknowns "latex", "mathematica" or "sympy".
        digits: The significant digits of decimals: by default 6, or those that the result has.
        standalone: Make LaTeX a whole document.
        progress: Called with a task's name and its fraction done, for a low-frequency series.

    Returns:
        The document, which ends in a newline.

    Raises:
        InputError: The result cannot be written, or not in that format or with those digits.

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
    if standalone and format != "latex":
        raise InputError(f"standalone is for the format latex, not {format}")
    if digits is not None and not writer.takes_digits:
        raise InputError(f"a {name.lower()} is already rounded: leave out digits")
    own = getattr(result, "digits", None)
    if own and digits not in (None, own):
        raise InputError(f"this result has {own} digits: compute it again for others")
    digits = check_digits(own or DEFAULT_DIGITS if digits is None else digits)
    arguments: list[object] = [result, format, digits, standalone]
    if writer.reports_progress:
        arguments.append(for_task(progress, f"writing {format}"))
    return str(import_module(writer.module, __package__).document(*arguments))


def save(
    result: Result,
    path: PathLike,
    format: str | None = None,
    *,
    digits: int | None = None,
    standalone: bool = False,
) -> None:
    """Write `render` to a file, atomically.

    Args:
        result: As for `render`.
        path: The file. By default its ending gives the format: .txt, .json, .csv, .tex, .py, .m
            or .wl.
        format: As for `render`.
        digits: As for `render`.
        standalone: As for `render`.

    Raises:
        InputError: As for `render`, or the ending is unknown, or the file cannot be written.
    """
    if format is None:
        format = _ENDINGS[
            choice(os.path.splitext(checked_path(path))[1].lower(), "ending", _ENDINGS)
        ]
    write_files({path: render(result, format, digits=digits, standalone=standalone)})
