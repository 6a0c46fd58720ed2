"""An exact result in the format that is asked for, as a string or as a file."""

import os

from ..core.errors import InputError
from ..core.inputs import choice, shown
from ..core.text_files import PathLike, checked_path
from ..disk.series.asymptotic import AsymptoticSeries
from ..disk.series.coefficient import check_digits
from ..disk.series.exact import ExactSeries
from ..disk.series.numeric import NumericSeries
from ..disk.series.unknowns import Unknowns
from .exact_tables import heading, table_document
from .files import write_files
from .formulas import SYNTAXES, formula_document
from .report import FORMULA_FORMATS, REPORT_FORMATS

Result = ExactSeries | NumericSeries | AsymptoticSeries | Unknowns

DEFAULT_DIGITS = 6

_ENDINGS = {
    ".txt": "text",
    ".json": "json",
    ".csv": "csv",
    ".tex": "latex",
    ".m": "mathematica",
    ".wl": "mathematica",
}


def render(
    result: Result, format: str = "text", *, digits: int | None = None, standalone: bool = False
) -> str:
    """What the command line prints for a series or for a method's unknowns.

    `format` is "text", "json", "csv", "latex", "mathematica" or "sympy". Decimals have `digits`
    digits: by default 6, or those of a `NumericSeries`. `standalone` makes LaTeX a whole document.

    >>> from diffraction_sym import series
    >>> print(render(series("hard", 6), "csv"), end="")
    power,value
    4,0.0600422
    6,0.0192135
    """
    if not isinstance(result, Result):
        raise InputError(f"only a series or unknowns can be written, not {shown(result)}")
    choice(format, "format", (*REPORT_FORMATS, *FORMULA_FORMATS))
    if standalone and format != "latex":
        raise InputError(f"standalone is for the format latex, not {format}")
    if isinstance(result, NumericSeries):
        if digits not in (None, result.digits):
            raise InputError(f"this series has {result.digits} digits: compute it again for others")
        digits = result.digits
    digits = check_digits(DEFAULT_DIGITS if digits is None else digits)
    if format == "latex":
        return result.latex(standalone=standalone)
    if format in SYNTAXES:
        return formula_document(result, format, heading(result)[0])
    return table_document(result, format, digits)


def save(
    result: Result,
    path: PathLike,
    format: str | None = None,
    *,
    digits: int | None = None,
    standalone: bool = False,
) -> None:
    """Write `render` to a file, atomically. By default the name's ending gives the format."""
    if format is None:
        format = _ENDINGS[
            choice(os.path.splitext(checked_path(path))[1].lower(), "ending", _ENDINGS)
        ]
    write_files({path: render(result, format, digits=digits, standalone=standalone)})
