"""Correctly rounded coefficients of the low-frequency series, without their exact forms."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from flint import arb

from recurrences.painleve_balls import bits_lost, sigma_balls

from ...core.arguments import whole_number
from ...core.decimals import certain_decimals
from ...core.errors import InputError
from ...core.precision import bits_for, to_mpf, working_precision
from ...core.problems import problem_named
from ...core.progress import Progress, for_task
from ...core.public import public
from ...notation.digits import check_digits
from ..limits import MAX_NUMERIC_ORDER
from .base import LowFrequencySeries

if TYPE_CHECKING:
    from mpmath import mpf


@public
@dataclass(frozen=True)
class NumericTerm:
    """One term of a `NumericSeries`: the correctly rounded decimal `value` times (ka)^`power`."""

    power: int
    value: str


@public
@dataclass(frozen=True, repr=False)
class NumericSeries(LowFrequencySeries[NumericTerm]):
    """The coefficients of sigma through (ka)^`order`, each correctly rounded to `digits` digits.

    `s[n]` is the coefficient of (ka)^n as an mpmath number, and iteration gives the `terms`.
    """

    digits: int
    terms: tuple[NumericTerm, ...]

    def __getitem__(self, power: int) -> mpf:
        value = self._coefficient("", power, "0")
        with working_precision(bits_for(self.digits + 6)):
            return to_mpf(arb(value), self.digits)

    def _sympy_digits(self, digits: int | None, **given: Any) -> int | None:
        wanted = super()._sympy_digits(digits, **given)
        if digits is not None and digits > self.digits:
            raise InputError(f"this series has {self.digits} digits: compute it again for more")
        return wanted and min(wanted, self.digits)


def numeric_series(
    problem: str,
    order: int,
    *,
    digits: int = 15,
    normalized: bool = False,
    aperture: bool = False,
    progress: Progress | None = None,
) -> NumericSeries:
    """The coefficients of `series` as decimals, from the Painleve recurrence in ball arithmetic.

    Args:
        problem: "soft", "hard" or "em", or another of their names, such as "rigid" or "pec".
        order: The highest power of ka that is kept.
        digits: The significant digits of each coefficient, which is correctly rounded.
        normalized: Divide by the leading coefficient.
        aperture: Give the transmission coefficient sigma/2 of the complementary screen.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        The series of sigma at normal incidence, which reaches much further than the exact one.

    Raises:
        InputError: The problem is unknown, or the order or the digits are past 10,000.

    >>> numeric_series("soft", 38, digits=6).terms[-1]
    NumericTerm(power=38, value='4.29350e-23')
    """
    disk = problem_named(problem)
    problem = disk.name
    first = disk.first_power
    order = whole_number(order, "the order of a numeric series", 0, MAX_NUMERIC_ORDER)
    digits = check_digits(digits)

    def compute() -> list[arb]:
        balls = sigma_balls(problem, order, for_task(progress, f"{problem} in balls"))[first // 2 :]
        return [x / (balls[0] if normalized else 2 if aperture else 1) for x in balls]

    values = certain_decimals(compute, digits, bits_lost(order))
    terms = tuple(NumericTerm(first + 2 * k, value) for k, value in enumerate(values))
    return NumericSeries(
        problem, order, "painleve", bool(normalized), bool(aperture), digits, terms
    )
