"""The determinant of every azimuthal order, from Toda's equation. It is not in the papers.

Q_m is the determinant of Galerkin's matrix at azimuthal order m, scaled to 1 at epsilon = 0. It is
entire, and its zeros are the resonances of that order. Put h = 0 for the soft disk and 1 for the
hard, let t be the disk's Fredholm determinant, and let a prime stand for epsilon d/d epsilon. Then

    Q_0 = exp(epsilon^2/4) t
    (Q_1/Q_0)^2 = constant * (log t)''/epsilon^(1 + 2h)
    Q_(m+1) Q_(m-1)/Q_m^2 = constant * (1 - (log Q_m)''/epsilon^2),    m >= 1.

These equations were inferred, not derived. They equal Galerkin's pivots as far as they were
compared. The code works on the rates (log Q_m)', where a step is one division of series and the
constants drop out. A series is the list of its coefficients, in any ring that holds u = 1/pi.
"""

from collections.abc import Callable, Iterator
from typing import Any

from . import painleve
from .arithmetic.ring import divide

Quotient = Callable[[list[Any], list[Any]], list[Any]]
"""Divides one series by another of the same length. A ring other than Q[u] brings its own."""


def _primed(series: list[Any]) -> list[Any]:
    return [n * x for n, x in enumerate(series)]


def _rate_of(series: list[Any], quotient: Quotient) -> list[Any]:
    return quotient(_primed(series), series)


def rates(
    problem: str, u: Any, solution: painleve.Solution, quotient: Quotient = divide
) -> Iterator[list[Any]]:
    """The series of (log Q_m)' of the soft or hard disk, for m = 0, 1, ...

    Each is up to three terms shorter than the one before it.

    >>> from recurrences.arithmetic.ring import U
    >>> soft = rates("soft", U, painleve.solve(U, 4))
    >>> next(soft)[:3], next(soft)
    ([0, 2*x, (-4)*x^2 + 1/2], [0, 0, (-1/2), (-4/3)*x])
    """
    amplitude = painleve.amplitude(problem, solution)  # (log t)'/u
    before = [u * x for x in amplitude]
    before[2] += (0 * u + 1) / 2
    yield before
    change = _rate_of(_primed(amplitude)[1 if problem == "soft" else 3 :], quotient)
    rate = [x + y / 2 for x, y in zip(before, change, strict=False)]
    while True:
        yield rate
        ratio = _primed(rate)[2:]
        ratio[0] -= 1
        change = _rate_of(ratio, quotient)
        before, rate = rate, [2 * x - y + z for x, y, z in zip(rate, before, change, strict=False)]


def conducting(m: int, soft: Any, hard: Any) -> Any:
    """The conducting disk's determinant of order m >= 1, from the soft and the hard Q_m.

    With A and B for those two, it is A B + (A B' - B A')/m. All three are FLINT's polynomials.
    """
    over_m = soft[0] / m  # soft[0] is the ring's 1
    soft_slope, hard_slope = (x.derivative().left_shift(1) * over_m for x in (soft, hard))
    return soft * (hard + hard_slope) - hard * soft_slope
