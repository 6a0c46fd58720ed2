"""`render` and `save`: a result in the format that is asked for, as a string or as a file."""

from __future__ import annotations

import os
from importlib import import_module
from typing import TYPE_CHECKING, TypeAlias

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
# For each class: the module whose `document` writes it, and the formats that it has. Only that
# module is imported, so that small jobs are quick.
_WRITERS = {
    "LowFrequencySeries": (".series", _FORMATS),
    "AsymptoticSeries": (".asymptotic", _FORMATS),
    "Unknowns": (".unknowns", _FORMATS),
    "Resonance": (".radius", REPORT_FORMATS),
    "Resonances": (".resonances", REPORT_FORMATS),
    "Comparison": (".comparison", REPORT_FORMATS),
}
_ENDINGS = {
    **{ending: format for ending, format in ENDINGS.items() if format != "npz"},
    **dict.fromkeys((".m", ".wl"), "mathematica"),
}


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
    module, formats = writers[0]
    if choice(format, "format", _FORMATS) not in formats:
        name = type(result).__name__
        raise InputError(f"a {name} has no format {format}: choose from {', '.join(formats)}")
    if standalone and format != "latex":
        raise InputError(f"standalone is for the format latex, not {format}")
    if module == ".comparison" and digits is not None:
        raise InputError("a comparison is already rounded: leave out digits")
    own = getattr(result, "digits", None)
    if own and digits not in (None, own):
        raise InputError(f"this result has {own} digits: compute it again for others")
    digits = check_digits(own or DEFAULT_DIGITS if digits is None else digits)
    arguments: list[object] = [result, format, digits, standalone]
    if module == ".series":  # Only these take seconds to write.
        arguments.append(for_task(progress, f"writing {format}"))
    return str(import_module(module, __package__).document(*arguments))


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
        path: The file. By default its ending gives the format: .txt, .json, .csv, .tex, .m or .wl.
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
