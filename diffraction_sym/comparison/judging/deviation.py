"""Each row's exact value and error, to as many digits as the verdict needs."""

import math
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple, TypeVar

import numpy as np
from flint import arb

from ...core.arrays import FloatArray
from ...core.decimals import layout, round_ball, round_double, round_estimate
from ...core.errors import PrecisionError
from ...core.evaluation import Rows
from ...core.exact_reals import nearest_double, to_ball
from ...core.precision import bits_for, working_precision
from ...core.progress import Progress, for_task
from ..kinds.exact import ExactPowers
from ..kinds.kind import PowerKind
from ..kinds.table import kind_as
from ..limits import ANGLES
from ..options import Tolerance
from ..result import ERROR_DIGITS
from ..samples import SolverRows, is_on_axis
from .doubles import PER_NEPER, errors_of
from .floors import Floor

T = TypeVar("T")

EXACT_DIGITS = 10

_FURTHER_DIGITS = (24, 60, 200)
# What doubles must give at the least: digits of an exact value, and decimals of an error.
_LEAST_EXACT_DIGITS, _LEAST_DECIMALS = 5, 7
_MAX_LEVEL = 10**4
_ROWS_PER_TICK = 2000


class Deviation(NamedTuple):
    """A row's numbers. `db_error` is "" unless the tolerance is in dB."""

    exact: str
    relative_error: str
    db_error: str
    passed: bool


def _counted(rows: Iterable[T], count: int, progress: Progress | None) -> Iterator[T]:
    """The `count` rows, with a report of the progress after every few thousand."""
    tick = for_task(progress, "errors")
    for j, row in enumerate(rows, 1):
        yield row
        if j % _ROWS_PER_TICK == 0 or j == count:
            tick(j / count)


def _figures(value: float, bound: float, most: int, least: int) -> str | None:
    """The value to as many digits as its error `bound` allows, or None if they are too few."""
    for digits in range(most, least - 1, -1):
        if text := round_double(abs(value), bound, digits):
            return f"-{text}" if value < 0 else text
    return None


def _error_text(error: float, bound: float, strict: bool) -> str | None:
    """An error as a decimal, or None if its `bound` leaves too few digits.

    Unless `strict`, an error that is smaller than its bound is written as its certain zeros.
    """
    if not bound or (error == math.inf and bound < 1):
        return "inf" if error else "0"
    text = _figures(error, bound, ERROR_DIGITS, ERROR_DIGITS if strict else 1)
    if text or strict or not error + bound < 10.0**-_LEAST_DECIMALS:
        return text
    return f"0.{'0' * math.floor(-math.log10(2.1 * (error + bound)))}"


def error_texts(errors: FloatArray, bounds: FloatArray) -> list[str]:
    """Many errors as decimals. For speed, those with all their digits are rounded at once."""
    with np.errstate(all="ignore"):
        places = np.floor(np.log10(errors))
        unit = 10 ** (places + 1 - ERROR_DIGITS)
        low, high = np.rint((errors - bounds) / unit), np.rint((errors + bounds) / unit)
    is_certain = (low == high) & (low > 10 ** (ERROR_DIGITS - 1)) & (low < 10**ERROR_DIGITS)
    written = cache(lambda figures, place: layout(False, str(int(figures)), int(place)))
    columns = (x.tolist() for x in (is_certain, low, places, errors, bounds))
    return [
        written(figures, place) if sure else _error_text(x, dx, False) or round_estimate(x, dx)
        for sure, figures, place, x, dx in zip(*columns, strict=True)
    ]


def _in_doubles(
    samples: SolverRows, estimate: ExactPowers, tolerance: Tolerance, floor: Floor | None
) -> Iterator[Deviation | None]:
    """Each row, or None where doubles do not decide both its digits and its verdict.

    sigma at normal incidence is so quickly solved again that it must have all its digits.
    """
    strict = kind_as(PowerKind, samples.setup).is_quick_on_axis
    strict &= is_on_axis(samples.variables) and not samples.setup.diffuse
    exact, _, bound = estimate
    levels = samples.setup.unit.db
    errors = errors_of(samples.powers, estimate, floor)
    measure = errors.level if tolerance.in_db else errors.relative
    margin = errors.level_bound if tolerance.in_db else errors.relative_bound
    limit = nearest_double(tolerance.limit)
    with np.errstate(all="ignore"):
        zero = (exact == 0) & (bound == 0)
        if levels:
            exact, bound = PER_NEPER * np.log(exact), 1.01 * PER_NEPER * bound / exact
            bound = np.where(bound < 1e-3, bound + 1e-15 * abs(exact), np.inf)
        decided = (margin == 0) | (abs(measure - limit) > margin + 1e-15 * limit)
    columns = (decided, measure <= limit, zero, exact, bound, *errors)
    least = EXACT_DIGITS if strict else _LEAST_EXACT_DIGITS
    for sure, passed, null, x, dx, relative, dr, level, dl in zip(
        *(x.tolist() for x in columns), strict=True
    ):
        text = ("-inf" if levels else "0") if null else _figures(x, dx, EXACT_DIGITS, least)
        first = _error_text(relative, dr, strict) if sure and relative < math.inf else None
        second = _error_text(level, dl, strict) if tolerance.in_db else ""
        yield (
            Deviation(text, first, second, passed)
            if text and first and second is not None
            else None
        )


def _power(value: str, levels: bool, per_db: arb) -> arb:
    if not levels:
        return arb(value)
    if abs(level := float(value)) > _MAX_LEVEL:
        return arb(0) if level < 0 else arb.pos_inf()
    return (arb(value) * per_db).exp()


def _in_balls(
    value: str, levels: bool, exact: arb, floor: arb | None, tolerance: Tolerance
) -> Deviation | None:
    """One row at the working precision, or None if that does not decide it."""
    per_db = arb.const_log10() / 10
    if exact.is_zero():
        text: str | None = "-inf" if levels else "0"
    else:
        text = round_ball(exact.log() / per_db if levels else exact, EXACT_DIGITS)
    if text is None:
        return None
    power, hidden = _power(value, levels, per_db), False
    if floor is not None and power.is_finite():
        hidden = power <= floor and exact <= floor
        power, exact = power.max(floor), exact.max(floor)
    if hidden or exact.is_zero() or not power.is_finite():
        error = "0" if hidden or power.is_zero() else "inf"
        return Deviation(text, error, error if tolerance.in_db else "", error == "0")
    relative = round_ball(measure := abs(power / exact - 1), ERROR_DIGITS)
    level: str | None = ""
    if tolerance.in_db and power <= 0:
        level, measure = "inf", arb.pos_inf()
    elif tolerance.in_db:
        level = round_ball(measure := abs((power / exact).log()) / per_db, ERROR_DIGITS)
    within = measure <= (limit := to_ball(tolerance.limit))
    if relative is None or level is None or not (within or measure > limit):
        return None
    return Deviation(text, relative, level, within)


def _rough(
    samples: SolverRows, estimate: ExactPowers, tolerance: Tolerance, floor: Floor | None, row: int
) -> Deviation:
    """A row with the few digits that doubles give, where no more precision is to be had."""
    power, exact, bound = (float(x[row]) for x in (samples.powers, estimate.value, estimate.bound))
    text = round_estimate(exact, bound) if exact else "0"
    if samples.setup.unit.db:
        slack = -PER_NEPER * math.log1p(-bound / exact) if exact else 0
        text = round_estimate(PER_NEPER * math.log(exact), slack) if exact else "-inf"
    least = estimate.total[floor.peak[row]] * 10 ** (-float(floor.decibels) / 10) if floor else 0.0
    ends = np.maximum([exact - bound, exact, exact + bound], least)
    ratios = np.full(3, max(power, least) if floor else power)
    with np.errstate(all="ignore"):
        ratios = np.where(ratios == ends, 1, ratios / ends)
        both = abs(ratios - 1), np.where(ratios > 0, PER_NEPER * abs(np.log(ratios)), np.inf)
    verdicts = {*(both[tolerance.in_db] <= nearest_double(tolerance.limit)).tolist()}
    if len(verdicts) > 1 or (False in verdicts and ratios.min() < 1 < ratios.max()):
        raise PrecisionError(
            f"the exact value of line {samples.lines[row]} is good to only "
            f"{bound / exact:.0e} of itself: choose a larger tolerance"
        )
    relative, level = (
        round_estimate(x[1], max(abs(x - x[1]).max(), 1e-3 * x[1])) if x.max() < np.inf else "inf"
        for x in both
    )
    return Deviation(text, relative, level if tolerance.in_db else "", verdicts.pop())


def _false_zeros(samples: SolverRows, estimate: ExactPowers) -> Rows:
    """The rows whose value is 0 only because an angle was rounded to a right angle."""
    rows = np.flatnonzero(estimate.value == 0)
    blurred = np.zeros(len(rows), bool)
    for name in {*ANGLES} & {*samples.variables}:
        angles = samples.variables[name]
        near = angles.doubles[rows]
        blurred |= (near % 90 == 0) & (angles.exact(rows) != near.astype(object))
    return rows[blurred]


def deviations(
    samples: SolverRows,
    estimate: ExactPowers,
    tolerance: Tolerance,
    floor: Floor | None,
    progress: Progress | None,
) -> list[Deviation]:
    """Each row's numbers. Doubles decide most, and the others are solved again with more digits."""
    if solve := kind_as(PowerKind, samples.setup).values:
        bound = estimate.bound.copy()
        bound[_false_zeros(samples, estimate)] = math.inf
        estimate = estimate._replace(bound=bound)
    count = len(samples.lines)
    found = list(_counted(_in_doubles(samples, estimate, tolerance, floor), count, progress))
    if solve is None:
        return [x or _rough(samples, estimate, tolerance, floor, j) for j, x in enumerate(found)]
    for digits in _FURTHER_DIGITS:
        undecided = [j for j, row in enumerate(found) if row is None]
        if not undecided:
            break
        rows = np.union1d(undecided, floor.peak[undecided] if floor else undecided)
        values = solve(samples.setup, samples.exact_points(rows))
        numbers = values.rounded(digits, progress)
        balls = {j: [x.ball for x in row] for j, row in zip(rows.tolist(), numbers, strict=True)}
        with working_precision(bits_for(digits) + 64):
            depth = arb(10) ** to_ball(-floor.decibels / 10) if floor else arb(0)
            for j in _counted(undecided, len(undecided), progress):
                least = balls[floor.peak[j]][-1] * depth if floor else None
                value, levels = samples.values[j], samples.setup.unit.db
                found[j] = _in_balls(value, levels, balls[j][0], least, tolerance)
    if None in found:
        line = samples.lines[found.index(None)]
        raise PrecisionError(f"the error of line {line} is uncertain at {digits} digits")
    return [row for row in found if row is not None]
