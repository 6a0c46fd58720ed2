"""The Fredholm determinants of the soft and hard disks, whose series converge at every ka."""

from . import painleve
from .arithmetic.ring import Series, Tick, U, silent

# Below this order the plain loop is done before NumPy has been imported.
_MODULAR_FROM = 64


def series(order: int, tick: Tick = silent) -> tuple[Series, Series]:
    """The coefficients of epsilon^0, epsilon^1, ... in t_soft and in t_hard, by `painleve`.

    High orders are computed modulo primes, which is faster. If that result fails its own check,
    the plain recurrence runs instead.

    >>> series(3)
    ([1, 2*x, 0, (-2/9)*x], [1, 0, 0, 2/9*x])
    """
    if order >= _MODULAR_FROM:
        from . import painleve_modular

        if found := painleve_modular.determinants(order, tick):
            return found
    return painleve.determinants(U, order, tick)
