"""What a cell is: a number, a failed number, or the name of a column."""

import re
import unicodedata

_SIGNS = str.maketrans(dict.fromkeys("\N{MINUS SIGN}\N{EN DASH}\N{FULLWIDTH HYPHEN-MINUS}", "-"))
# Fortran writes D for E, and no letter at all before an exponent of three digits.
_NUMBER = re.compile(
    r"([+-]?(?:\d+(?:\.\d*|,\d+)?|[.,]\d+))(?:(?:[eEdDqQ]|\*\^)([+-]?\d+)|(?<=\d{5})([+-]\d{3}))?",
    re.ASCII,
)
_SPREADSHEET_ERROR = re.compile(r"#(N/A|NV\b|[A-Z/0]{3,8}[!?])")
_NOT_FINITE = re.compile(r"[+-]?(nan|inf|infinity)|n/a|na", re.IGNORECASE)
_UNIT = re.compile(r"(\([^()]*\)|\[[^\[\]]*\])$")
_DECORATION = re.compile(r"[\s$\\{}*_\N{MIDDLE DOT}\N{DOT OPERATOR}]")
_RULE = re.compile(r"[-=:_\N{EN DASH}]*|[\[(].*[\])]|dimensionless", re.IGNORECASE)

_OTHER = {
    "a frequency": r"freq\w*|omega|[kmgt]?hz",
    "a wavelength": r"wavelength|lambda|\N{GREEK SMALL LETTER LAMDA}|[cmun]m",
    "an angle": r"\w*theta|phi|angle|incidence|deg(rees?)?|rad(ians?)?",
    "in dB": r"db\w*|ts",
    "an area": r"[cmun]?m\^?2|sqm|area|\w*rcs\w*",
}

_NAMES = {
    "ka": re.compile(r"k0?a|alpha|\N{GREEK SMALL LETTER ALPHA}"),
    "sigma": re.compile(r"sigma|\N{GREEK SMALL LETTER SIGMA}|scatteringcoefficient|qsca"),
    "t": re.compile(r"t|tau|\N{GREEK SMALL LETTER TAU}|transmission(coefficient)?"),
}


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


def is_value(cell: str) -> bool:
    """Whether the cell is a number, or what a program writes when a number fails."""
    return bool(number(cell) or _NOT_FINITE.fullmatch(cell) or _SPREADSHEET_ERROR.fullmatch(cell))


def is_comment(line: str) -> bool:
    """A line that starts with a spreadsheet's #N/A is a row, and no comment."""
    start = line.lstrip().removeprefix('"')
    return start.startswith(("#", "%")) and not _SPREADSHEET_ERROR.match(start)


def is_rule(cells: list[str]) -> bool:
    """Whether a line under the header holds only units or dashes."""
    return all(_RULE.fullmatch(cell) for cell in cells)


def plain_name(cell: str) -> str:
    """A column's name without its case, its unit and its typography.

    >>> plain_name("K*a [-]"), plain_name(r"$\\Sigma$")
    ('ka', 'sigma')
    """
    return _DECORATION.sub("", _UNIT.sub("", unicodedata.normalize("NFKC", cell).casefold()))


def other_quantity(cell: str) -> str | None:
    """What a name or its unit shows, if that is neither ka nor sigma."""
    words = re.findall(r"(?:[^\W_]|\^)+", unicodedata.normalize("NFKC", cell).casefold())
    return next((x for x in _OTHER if any(re.fullmatch(_OTHER[x], word) for word in words)), None)


def role(cell: str) -> str | None:
    """Which of "ka", "sigma" and "t" the cell names."""
    name = plain_name(cell)
    return next((quantity for quantity, names in _NAMES.items() if names.fullmatch(name)), None)


def hints_at(cell: str, quantity: str) -> bool:
    """Whether a longer name, such as sigma_bem, has a word for the quantity."""
    return any(role(word) == quantity for word in re.split(r"[\W_]+", cell))
