"""Each row's exact value and relative error, to as many digits as the error needs."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from flint import arb

from ..core.decimals import round_ball, round_double
from ..core.errors import PrecisionError
from ..core.inputs import exact_number
from ..core.precision import bits_for, to_ball, working_precision
from ..core.progress import Progress
from ..core.public import public
from ..disk.axial.doubles import RELATIVE_ERROR, double_values
from ..disk.sigma import sigma_numbers
from .reader import Row

EXACT_DIGITS = 10
ERROR_DIGITS = 3

_FURTHER_DIGITS = (24, 60, 200)


@public
class ComparedRow(NamedTuple):
    """A `line` of the file, its `ka` and `value`, the `exact` value, and |value/exact - 1|.

    The numbers are decimal strings, the last two correctly rounded. `passed` says whether the
    error is within the tolerance.
    """

    line: int
    ka: str
    value: str
    exact: str
    relative_error: str
    passed: bool


def _in_doubles(row: Row, exact: float, rtol: float) -> ComparedRow | None:
    """The row, if doubles leave neither a digit nor the verdict in doubt."""
    if exact < 1e-290:
        return None
    error = abs(float(row.value) / exact - 1)
    doubt = RELATIVE_ERROR * (1 + error)
    exact_text = round_double(exact, exact * RELATIVE_ERROR, EXACT_DIGITS)
    error_text = round_double(error, doubt, ERROR_DIGITS)
    if exact_text and error_text and abs(error - rtol) > doubt:
        return ComparedRow(*row, exact_text, error_text, error < rtol)
    return None


def _in_balls(row: Row, exact: arb, rtol: Fraction) -> ComparedRow | None:
    value = exact_number(row.value, "sigma")
    if exact.is_zero():
        return ComparedRow(*row, "0", "inf" if value else "0", not value)
    error = abs(to_ball(value) / exact - 1)
    exact_text, error_text = round_ball(exact, EXACT_DIGITS), round_ball(error, ERROR_DIGITS)
    within = error <= to_ball(rtol)
    if exact_text and error_text and (within or error > to_ball(rtol)):
        return ComparedRow(*row, exact_text, error_text, within)
    return None


def compare_rows(
    problem: str, rows: Sequence[Row], rtol: Fraction, aperture: bool, progress: Progress | None
) -> list[ComparedRow]:
    """Doubles settle most rows. A value that agrees with them too closely needs more digits."""
    exact = double_values(problem, np.array([float(row.ka) for row in rows])) / (1 + aperture)
    tolerance = float(rtol) if rtol < 1e300 else math.inf
    found = [_in_doubles(row, x, tolerance) for row, x in zip(rows, exact.tolist(), strict=True)]
    for digits in _FURTHER_DIGITS:
        doubtful = [j for j, row in enumerate(found) if row is None]
        if not doubtful:
            break
        kas = [exact_number(rows[j].ka, "ka") for j in doubtful]
        numbers = sigma_numbers(problem, kas, digits, aperture, progress)
        with working_precision(bits_for(digits) + 64):
            for j, number in zip(doubtful, numbers, strict=True):
                found[j] = _in_balls(rows[j], number.ball, rtol)
    if None in found:
        line = rows[found.index(None)].line
        raise PrecisionError(f"the error of line {line} is uncertain at {digits} digits")
    return [row for row in found if row is not None]
