"""De Hoop's linear system for a circular aperture in a soft screen, and so the hard disk.

De Hoop, "On the scalar diffraction by a circular aperture in an infinite plane screen". The
series are in epsilon = i ka. One formula in r serves the even orders r = 2p and the odd orders
r = 2q + 3, as in his (A.09). `gamma_ratio` takes twice the paper's arguments.
"""

from functools import cache

from flint import fmpq

from .arithmetic.gamma import gamma_ratio
from .arithmetic.linear import Column, Matrix, sum_of_products
from .arithmetic.ring import ONE, ZERO, Element, Tick, U, portion, silent
from .arithmetic.unknown import Entry


@cache
def _weight(m: int) -> fmpq:
    return fmpq(-1) ** m * gamma_ratio([2 * m + 3], [2 * m + 2])


def l_matrix(r: int, rows: int, columns: int) -> list[list[fmpq]]:
    """L^(r) of eqs. 3.06-3.07, without the factor pi that it has for even r. L^(1) is absent."""
    span = range(rows + columns)
    by_sum = [gamma_ratio([r + 1, r - 1], [r - 2 * j - 1, r + 2 * j + 5]) / 4 for j in span]
    by_difference = [gamma_ratio([], [r + 2 * j + 2, r - 2 * j + 2]) for j in span]
    return [
        [
            _weight(m) * _weight(n) * by_sum[m + n] * by_difference[abs(m - n)]
            for n in range(columns)
        ]
        for m in range(rows)
    ]


@cache
def _diagonal(m: int) -> fmpq:
    """l_(m,m)^(0)/pi, eq. 3.12."""
    return _weight(m) ** 2 * gamma_ratio([1, -1], [-4 * m - 1, 4 * m + 5]) / 4


def s_matrix(l: list[list[fmpq]]) -> list[list[fmpq]]:
    """S^(r) from L^(r), eqs. 3.13-3.16, without the factor u = 1/pi that it has for odd r."""
    return [[x / _diagonal(m) for x in row] for m, row in enumerate(l)]


def _length(r: int) -> int:
    """The number of entries of xi^(r) that are not zero (the remark after eq. 3.18)."""
    return r // 2 if r % 2 else r // 2 + 1


def _xi(lengths: list[int], tick: Tick) -> list[Column]:
    """The first lengths[r] entries of each xi^(r): eq. 3.17, then eq. 3.18 with its minus signs."""
    last = len(lengths) - 1
    minus_s: dict[int, Matrix] = {}
    xi = [Column.of([U / _diagonal(0)])]
    for r in range(1, last + 1):
        if r >= 2:
            s = s_matrix(l_matrix(r, max(lengths[r:]), max(lengths[: last - r + 1])))
            minus_s[r] = Matrix([[-x for x in row] for row in s], power=r % 2)
        xi.append(sum_of_products([(minus_s[j], xi[r - j]) for j in minus_s], lengths[r]))
        tick((r / last) ** 3)
    return xi


def transmission(order: int, tick: Tick = silent) -> list[Element]:
    """The coefficients of (ka)^0, (ka)^2, ... in the transmission coefficient (2/3) Re b_0.

    b_0 = -epsilon x_0/6 by eq. 2.10. S^(j) is banded, so x_m^(r) matters to x_0 only from order
    r + 2m on, and the entries that come too late are left out.
    """
    xi = _xi([min(_length(r), (order - r) // 2 + 1) for r in range(order + 1)], tick)
    return [
        (-1) ** (k + 1) * xi[2 * k - 1][0] / 9 if k >= 2 else ZERO for k in range(order // 2 + 1)
    ]


def hard(order: int, tick: Tick = silent) -> list[Element]:
    """The hard disk's coefficients, which by Babinet's principle are twice the aperture's."""
    return [2 * x for x in transmission(order, tick)]


def hard_unknowns(order: int, tick: Tick = silent) -> list[Entry]:
    """l and s at (r, m, n), xi at (r, m), and at (n, r) the coefficient of epsilon^r in b_n.

    r runs to `order`, and m and n to order/2, which is all that the recurrence reads.
    Zeros are left out.
    """
    size = order // 2 + 1
    l, s = [], []
    for r in (0, *range(2, order + 1)):
        matrix = l_matrix(r, size, size)
        for m, row in enumerate(matrix):
            l += [Entry("l", (r, m, n), x * ONE, pi_power=1 - r % 2) for n, x in enumerate(row)]
        for m, row in enumerate(s_matrix(matrix)):
            s += [Entry("s", (r, m, n), x * U ** (r % 2)) for n, x in enumerate(row)]
        tick(0.5 * r / max(order, 1))
    columns = _xi([_length(r) for r in range(order + 1)], portion(tick, 0.5, 1))
    x = {(r, m): column[m] for r, column in enumerate(columns) for m in range(column.size)}
    xi = [Entry("xi", indices, element) for indices, element in x.items()]
    b = [
        Entry("b", (m, r + 1), -x[r, m] / 6)
        for m in range(size)
        for r in range(order)
        if (r, m) in x
    ]
    return [entry for entry in (*l, *s, *xi, *b) if entry.element]
