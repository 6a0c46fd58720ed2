"""What a cell is: a number, a failed number, or neither."""

import re
from collections.abc import Sequence
from itertools import pairwise

_SIGNS = str.maketrans(dict.fromkeys("\N{MINUS SIGN}\N{EN DASH}\N{FULLWIDTH HYPHEN-MINUS}", "-"))
# Fortran writes D for E, and no letter at all before an exponent of three digits.
_NUMBER = re.compile(
    r"([+-]?(?:\d+(?:\.\d*|,\d+)?|[.,]\d+))(?:(?:[eEdDqQ]|\*\^)([+-]?\d+)|(?<=\d{5})([+-]\d{3}))?",
    re.ASCII,
)
_PART = r"[\d.,]+(?:[eEdD][+-]?\d+)?"
_COMPLEX = re.compile(
    rf"\(?(?:([+-]?{_PART}) ?(?=[+-]))?([+-]{{0,2}}) ?({_PART})\*?(?i:[ij]|im)\)?"
)
_UNIT_FIRST = re.compile(rf"(?<=[+-]) ?[ij]\*?({_PART})")  # as in 1.5+j2
_PAIR = re.compile(r"\(([\d.eEdD+-]+), ?([+-]?)([\d.eEdD+-]+)\)")  # as C++ and Fortran write it
_SPREADSHEET_ERROR = re.compile(r"#(N/A|NV\b|[A-Z/0]{3,8}[!?])")
_NOT_FINITE = re.compile(r"[+-]?(nan|inf|infinity)|n/a|na", re.IGNORECASE)
_COMMENT = re.compile(r"[#%]|\*\* +[^\W\d]")
_MISSING = re.compile(r"|[+-]?nan|#?n/a|na|#nv|\(?[+-]?nan[+-].*[ij]\)?", re.IGNORECASE)

UNSAVED = "#UNSAVED!"
"""What stands for a workbook's formula whose value has not been saved."""


def number(cell: str) -> str | None:
    """The cell as a decimal that Python reads, or None.

    >>> number("1.0D-03"), number("0,5"), number("1.234,5")
    ('1.0e-03', '0.5', None)
    """
    parts = _NUMBER.fullmatch(cell if cell.isascii() else cell.translate(_SIGNS))
    if parts is None:
        return None
    exponent = parts[2] or parts[3]
    return parts[1].replace(",", ".") + (f"e{exponent}" if exponent else "")


def complex_number(cell: str) -> tuple[str, str] | None:
    """The real and the imaginary part, as decimals, or None.

    >>> complex_number("(1.5e+00-2e-17j)"), complex_number("1.5")
    (('1.5e+00', '-2e-17'), None)
    """
    text = cell.translate(_SIGNS) if len(cell) < 400 else ""
    parts = _COMPLEX.fullmatch(text) or _PAIR.fullmatch(text)
    parts = parts or _COMPLEX.fullmatch(_UNIT_FIRST.sub(r"\1j", text))
    if parts is None:
        return None
    sign = "-" if parts[2].count("-") == 1 else ""
    real, imaginary = number(parts[1] or "0"), number(sign + parts[3])
    return (real, imaginary) if real and imaginary else None


def is_minus_infinity(cell: str) -> bool:
    """Whether the cell is what a program writes for the logarithm of zero."""
    return cell.translate(_SIGNS).lower() in ("-inf", "-infinity", "-\N{INFINITY}")


def is_value(cell: str) -> bool:
    """Whether the cell is a number, or what a program writes when a number fails."""
    failed = _NOT_FINITE.fullmatch, _SPREADSHEET_ERROR.fullmatch
    return bool(number(cell) or complex_number(cell) or any(test(cell) for test in failed))


def is_missing(cell: str) -> bool:
    """Whether the cell is empty, NaN or NA."""
    return bool(_MISSING.fullmatch(cell))


def is_comment(line: str, below_a_row: bool) -> bool:
    """Whether a line is a comment. One that starts with a spreadsheet's #N/A is a row.

    Spreadsheets quote comments and labels alike, so there the numbers after the quote decide.
    """
    start = line.lstrip()
    if not _COMMENT.match(start.removeprefix('"')) or _SPREADSHEET_ERROR.match(start.lstrip('"')):
        return False
    later = re.split(r'[\s,;|"]+', start[1:].partition('"')[2]) if start[0] == '"' else []
    return sum(map(is_value, later)) < (1 if below_a_row else 2)


def counts_from(column: Sequence[str]) -> int | None:
    """The first number, if the cells count up from it as an index does."""
    values = (float(number(cell) or "nan") for cell in column)
    first = float(number(column[0]) or "nan")
    counts = first >= 0 and first.is_integer() and all(b == a + 1 for a, b in pairwise(values))
    return int(first) if counts else None
