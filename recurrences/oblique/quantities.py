"""sigma, rcs and the amplitude, from any method's far field (theory page, eq. 5).

The wave travels along (s0, 0, mu0), and the far field is f exp(ikR)/R with lengths in radii. A
method's `Pattern` gives the series in epsilon = i alpha that are left when these factors are taken
out of f, with mu = cos(theta):

    case    co-polar              cross-polar
    soft    f: 1
    hard    f: mu mu0
    te      f_phi: 1              f_theta: mu sin(phi)
    tm      f_theta: mu mu0       f_phi: mu0 sin(phi)
"""

from collections.abc import Callable

from ..arithmetic.angles import (
    ANYWHERE,
    BACKWARD,
    FORWARD,
    ONE,
    S0,
    Angular,
    Direction,
    by_square,
    dot,
)
from ..arithmetic.ring import Polynomial, Tick, portion, silent
from ..arithmetic.truncated import Truncated

Pattern = Callable[[str, int, Direction, Tick], list[Truncated]]
"""(case, order, direction, tick) -> the co-polar series, and the cross-polar if it is not zero."""


def _factor(case: str) -> Angular:
    """The co-polar factor in the forward direction. Backward it differs at most in sign."""
    return 1 - S0**2 if case in ("hard", "tm") else ONE


def sigma(pattern: Pattern, case: str, order: int, tick: Tick = silent) -> list[Polynomial]:
    """The coefficients of alpha^0, alpha^2, ... in 4 Im f(forward)/alpha, by powers of s0^2."""
    (f,) = pattern(case, order // 2 * 2 + 1, FORWARD, tick)
    return [by_square(4 * (-1) ** k * _factor(case) * f[2 * k + 1]) for k in range(order // 2 + 1)]


def rcs(pattern: Pattern, case: str, order: int, tick: Tick = silent) -> list[Polynomial]:
    """The coefficients of alpha^0, alpha^2, ... in 4 |f(backward)|^2, by powers of s0^2."""
    (backward,) = pattern(case, order // 2 * 2, BACKWARD, portion(tick, 0, 0.8))
    f = backward.through(order // 2 * 2)
    conjugate = [(-1) ** n * x for n, x in enumerate(f)]
    coefficients = []
    for k in range(order // 2 + 1):
        square = 2 * dot(conjugate[:k], f[2 * k :: -1]) + conjugate[k] * f[k]
        coefficients.append(by_square(4 * (-1) ** k * _factor(case) ** 2 * square))
        tick(0.8 + 0.2 * ((k + 1) / (order // 2 + 1)) ** 6)
    return coefficients


def amplitude(
    pattern: Pattern, case: str, order: int, tick: Tick = silent
) -> tuple[list[Angular], ...]:
    """The coefficients of epsilon^0, epsilon^1, ... in f, or in f_theta and f_phi.

    The factors in this module's table are left out.
    """
    components = tuple(f.through(order) for f in pattern(case, order, ANYWHERE, tick))
    return components[::-1] if case == "te" else components
