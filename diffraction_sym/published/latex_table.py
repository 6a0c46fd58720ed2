"""Read back the equations of a series that was written as LaTeX, and the options that they show."""

import re
from collections import Counter
from typing import NamedTuple

from ..core.errors import InputError
from ..low_frequency.limits import MAX_NUMERIC_ORDER
from ..low_frequency.methods import AXIAL_SIGMA, methods_for
from ..low_frequency.spec import SeriesSpec
from ..notation.line_breaking import with_slashes
from .finding import figures

_COMMENT = re.compile(r"(?<!\\)%.*")
_LAYOUT = re.compile(r"\\\\|\\quad|\\backslash|\\times|\\(?:begin|end)\{align\*\}|[\s&]")
_DISPLAY = re.compile(r"\\begin\{align\*\}.*?(?=\\endgroup)", re.DOTALL)
# The first left side is the quantity, whose subscript may be that of a disk.
_COEFFICIENT = re.compile(r"(?!^)((?:\\tilde\{\\?\w+\}|\\sigma|[tUVRX])_\{(?:\d,)?\d{1,5}\})=")
_REMAINDER = re.compile(r"O\(\\alpha\^\{([1-9]\d{0,4})\}\)")
_DECIMAL = re.compile(r"-?(?:0\.\d+|[1-9]\d*(?:\.\d+)?)", re.ASCII)


class Equations(NamedTuple):
    """The display of a series, in a form that does not depend on how its lines were broken.

    `opening` gives each part as a sum. `coefficients` has the right side of each later equation,
    under its left side.
    """

    opening: str
    coefficients: dict[str, str]


class LatexTable(NamedTuple):
    """The `equations` of a file, and the options with which they were written.

    `digits` is None if the coefficients are exact.
    """

    equations: Equations
    spec: SeriesSpec
    order: int
    normalized: bool
    digits: int | None


def without_comments(text: str) -> str:
    """What TeX reads of a file."""
    return _COMMENT.sub("", text)


def equations_in(text: str) -> Equations:
    """The equations of a fragment or a document. Its caption is left out."""
    text = without_comments(text)
    display = _DISPLAY.search(text)
    if not display or (r"\documentclass" in text and r"\end{document}" not in text):
        raise InputError("it is truncated or is not a series")
    opening, *sides = _COEFFICIENT.split(with_slashes(_LAYOUT.sub("", display[0])))
    coefficients = dict(zip(sides[::2], sides[1::2], strict=True))
    if 2 * len(coefficients) < len(sides):
        raise InputError("it gives a coefficient twice")
    return Equations(opening, coefficients)


def _digits(equations: Equations, spec: SeriesSpec) -> int | None:
    """The digits that most of the decimals have, if the series is written in decimals."""
    sides = equations.coefficients.values()
    has_fractions = any(r"\frac" in x or r"\big/" in x for x in sides)
    if not spec.angle and (has_fractions or spec.kind != AXIAL_SIGMA):
        return None
    counts = Counter(figures(number[0]) for x in sides if (number := _DECIMAL.match(x)))
    return max(counts, key=counts.__getitem__, default=1)


def read_latex(text: str, spec: SeriesSpec) -> LatexTable:
    """The series `spec` as a file has it, at any order, normalized or not, and for sigma or t."""
    equations = equations_in(text)
    remainders = _REMAINDER.findall(equations.opening)
    if not remainders:
        raise InputError("it does not state the order of its remainder")
    order = min(map(int, remainders)) - 1
    if spec.quantity == "sigma":
        spec = spec._replace(aperture=equations.opening.startswith("t"))
    digits = _digits(equations, spec)
    is_numeric = digits is not None and not spec.angle
    limit = MAX_NUMERIC_ORDER if is_numeric else max(x.limit for x in methods_for(spec.kind))
    if order > limit + 1:  # An even series to an even order leaves out the next even power.
        raise InputError(f"its order is past the limit of {limit}")
    return LatexTable(equations, spec, min(order, limit), r"\tilde" in equations.opening, digits)
