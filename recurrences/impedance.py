"""The radiation impedances z = resistance - i reactance of the three classical disks.

Each function gives the coefficients of epsilon^0, epsilon^1, ..., with epsilon = i alpha.
"""

from . import determinants
from .arithmetic.gamma import gamma_ratio
from .arithmetic.ring import ZERO, Series, Tick, U, divide, portion, silent


def baffled(order: int, tick: Tick = silent) -> Series:
    """A piston in a rigid baffle: z = 1 - (J_1(2 alpha) + i H_1(2 alpha))/alpha.

    Bessel's function gives the even terms and Struve's the odd, in one formula.

    >>> baffled(2)
    [0, (-8/3)*x, (-1/2)]
    """
    terms = (-(U ** (n % 2)) * gamma_ratio([], [n + 2, n + 4]) for n in range(1, order + 1))
    return [ZERO, *terms]


def _derivative(t: Series) -> Series:
    return [n * x for n, x in enumerate(t)][1:]


def unbaffled(order: int, tick: Tick = silent) -> Series:
    """A rigid disk that oscillates freely along its axis: z = -2 t_hard'/(epsilon t_hard)."""
    _, t = determinants.series(order + 2, portion(tick, 0, 0.1))
    return divide([-2 * x for x in _derivative(t)[1:]], t, portion(tick, 0.1, 1))


def resilient(order: int, tick: Tick = silent) -> Series:
    """z/pi for a disk of uniform pressure in a rigid baffle: z = -epsilon t_soft/(2 t_soft').

    >>> resilient(2)
    [0, (-1/4), (-1/2)*x]
    """
    t, _ = determinants.series(order + 1, portion(tick, 0, 0.1))
    divisor = [-2 * x.right_shift(1) for x in _derivative(t)]
    return divide([ZERO, *t], divisor, portion(tick, 0.1, 1))
