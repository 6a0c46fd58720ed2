"""The pattern at normal incidence as a cosine series in theta, in double precision.

By (7) of docs/theory.md, U + W is the sum of y_n cos(n theta), where the y_n obey the recurrence
(8a). The even terms are U and the odd terms are W. An angle costs a time in proportion to ka, and
the round-off grows as exp(Im ka), so `pattern_doubles.py` serves where either of those is large.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.arrays import ComplexArray, FloatArray
from .state import Axial

# At the least ka the terms grow by 1e180 on the way down, so they start from so small a number.
_SEED = 1e-100


def powers(z: NDArray[Any], rows: NDArray[Any], first: Any = 1) -> NDArray[Any]:
    """Fill `rows[n, point]` with `first` times z^n. Each pass doubles the rows that are known."""
    count = len(rows)
    rows[0] = first
    known = 1
    while 2 * known < count:
        np.multiply(rows[:known], z, rows[known : 2 * known])
        z = z * z
        known *= 2
    np.multiply(rows[: count - known], z, rows[known:])
    return rows


def _count(size: Any) -> Any:
    """The even number of terms that doubles need at this modulus of ka."""
    return 2 * ((size / 2 + 5.5 * size ** (1 / 3)) // 1) + 8


def _terms(axial: Axial) -> list[Any]:
    """The y_n from n = 0, to a common factor. The recurrence is stable downwards.

    Each ka starts at its own last term, since a tiny one would overflow on a longer way.
    """
    alpha, X, dX, _, _ = axial
    c3 = alpha * (dX - axial.i_dY) / (2 * X)
    c1 = alpha * alpha / c3  # by the first integral of (6), since (8) would cancel at small ka
    factors = (2 / c1, 2 - 2j * X / c1), (2 / c3, 2 + 2j * X / c3)
    start = _count(abs(alpha)) + 1
    two_above = above = y = below = 0 * X
    terms = []
    for n in range(int(start if isinstance(start, float) else start.max()), 1, -1):
        of_sum, of_difference = factors[n % 2]
        lower = two_above + n * of_sum * (above + 2 * y + below) + of_difference * (above - below)
        two_above, above, y, below = above, y, below, lower + _SEED * (n == start)
        terms.append(below)
    terms[-1] = below / 2
    return terms[::-1]


def _with_unit_sum(terms: list[Any], is_small: bool) -> ComplexArray:
    """The terms over their sum, indexed by [term, ka]."""
    if is_small:  # the first term dominates, and as an exact 1 it adds nothing to a tiny Im f
        terms = [1 + 0 * terms[0], *[y / terms[0] for y in terms[1:]]]
    total = sum(reversed(terms))
    return np.array([y / total for y in terms]).reshape(len(terms), -1)


def _series(terms: ComplexArray, k: Any, turns: ComplexArray) -> Any:
    """At each point, the sum of the `terms` at ka number `k` times the real parts of `turns`."""
    if terms.shape[1] == 1:  # it is quicker to sum both parts than to pick out the real ones
        return np.dot(turns.view(float).T, terms.view(float)).view(complex)[::2, 0]
    return np.einsum("np,np->p", terms.take(k, axis=1), turns.real)


class Cosines:
    """The pattern at each ka of `axial`, of which `largest` is the largest modulus."""

    def __init__(self, axial: Axial, largest: float) -> None:
        terms = _terms(axial)
        self._even = _with_unit_sum(terms[::2], largest < 1)
        self._odd = _with_unit_sum(terms[1::2], largest < 1)

    def shapes(self, k: Any, s: FloatArray, c: FloatArray, wanted: str) -> tuple[Any, Any]:
        """U/U(1) and W/W(1), or None for one whose letter is not `wanted`."""
        # As real parts of powers, the odd cosines keep their relative accuracy beside the plane.
        turn = c.astype(complex)
        turn.imag = s
        twice = turn * turn
        # One array serves both, since fresh memory for many points costs more than their sums.
        rows = np.empty((len(self._even), len(turn)), complex)
        return (
            _series(self._even, k, powers(twice, rows)) if "U" in wanted else None,
            _series(self._odd, k, powers(twice, rows, turn)) if "W" in wanted else None,
        )

    def first_levels(self, k: Any, s: FloatArray, c: FloatArray) -> tuple[Any, Any]:
        """A_0 and s A_1/r_0, by (10). Near the axis the second cancels by a factor ka."""
        U, W = self.shapes(k, s, c, "UW")
        return U, U - c * W
