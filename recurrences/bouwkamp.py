"""Bouwkamp's recurrences for the soft and hard disks.

Boersma and Anthonissen, eqs. 2.3-2.4 and 3.3-3.4. Each is a sum over q of a matrix in (n, m)
times an earlier column. The square roots of pi in the Gamma functions cancel when q is even, and
leave u = 1/pi when q is odd. `gamma_ratio` takes twice the paper's arguments.
"""

from collections.abc import Callable

from flint import fmpq

from .arithmetic.gamma import gamma_ratio
from .arithmetic.linear import Column, Matrix, sum_of_products
from .arithmetic.ring import ONE, Element, Tick, U, silent
from .arithmetic.unknown import Entry

Kernel = Callable[[int, int, int], Matrix]


def _matrix(q: int, outer: list[fmpq], inner: list[fmpq], by_sum: list[fmpq]) -> Matrix:
    """The matrix outer[n] inner[m] by_sum[m + n]/(Gamma(q/2+m-n+1) Gamma(q/2-m+n+1))."""
    by_difference = [gamma_ratio([], [q + 2 * j + 2, q - 2 * j + 2]) for j in range(len(by_sum))]
    rows = [
        [x * y * by_sum[m + n] * by_difference[abs(m - n)] for m, y in enumerate(inner)]
        for n, x in enumerate(outer)
    ]
    return Matrix(rows, power=q % 2)


def _soft_kernel(q: int, rows: int, columns: int) -> Matrix:
    """The factor of a_(p-q,m) in a_(p,n), eq. 2.3."""
    outer = [
        (-1) ** (n + 1) * fmpq(4 * n + 1, 2) * gamma_ratio([2 * n + 2], [2 * n + 1])
        for n in range(rows)
    ]
    inner = [(-1) ** m * gamma_ratio([2 * m + 1], [2 * m + 2]) for m in range(columns)]
    by_sum = [
        gamma_ratio([q + 1, q + 1], [q - 2 * j + 1, q + 2 * j + 3]) for j in range(rows + columns)
    ]
    return _matrix(q, outer, inner, by_sum)


def _hard_kernel(q: int, rows: int, columns: int) -> Matrix:
    """The factor of b_(p-q,m) in b_(p,n), eq. 3.3."""
    outer = [
        (-1) ** (n + 1) * fmpq(4 * n + 3, 4) * gamma_ratio([2 * n + 2], [2 * n + 3])
        for n in range(rows)
    ]
    inner = [(-1) ** m * gamma_ratio([2 * m + 3], [2 * m + 2]) for m in range(columns)]
    by_sum = [
        gamma_ratio([q - 1, q + 1], [q - 2 * j - 1, q + 2 * j + 5]) for j in range(rows + columns)
    ]
    return _matrix(q, outer, inner, by_sum)


def _recur(
    kernel: Kernel, first_q: int, start: Element, sizes: list[int], tick: Tick
) -> list[Column]:
    """Column p is the sum over q of kernel(q) times column p - q, and has sizes[p] entries."""
    last = len(sizes) - 1
    matrices: dict[int, Matrix] = {}
    columns = [Column.of([start])]
    for p in range(1, last + 1):
        if p >= first_q:
            matrices[p] = kernel(p, max(sizes[p:]), max(sizes[: last - p + 1]))
        pairs = [(matrix, columns[p - q]) for q, matrix in matrices.items()]
        columns.append(sum_of_products(pairs, sizes[p]))
        tick((p / last) ** 3)
    return columns


def _needed_sizes(sizes: list[int]) -> list[int]:
    """The column sizes without the entries that cannot affect entry n = 0 of the last column.

    The kernels vanish when |m - n| > q/2, so the index falls by one at most in two orders.
    """
    return [min(size, (len(sizes) - 1 - p) // 2 + 1) for p, size in enumerate(sizes)]


def _soft_sizes(last: int) -> list[int]:
    return [p // 2 + 1 for p in range(last + 1)]


def _hard_sizes(last: int) -> list[int]:
    """The size N_p + 1 of each column. The inner sum of eq. 3.3 ends at N_(p-q), and N_1 = -1."""
    return [(p - 3 * (p % 2)) // 2 + 1 for p in range(last + 1)]


def soft(order: int, tick: Tick = silent) -> list[Element]:
    """The coefficients of alpha^0, alpha^2, ... in sigma_2, eq. 2.4."""
    a = _recur(_soft_kernel, 1, ONE, _needed_sizes(_soft_sizes(order + 1)), tick)
    return [-8 * U * (-1) ** p * a[2 * p + 1][0] for p in range(order // 2 + 1)]


def hard(order: int, tick: Tick = silent) -> list[Element]:
    """The coefficients of alpha^0, alpha^2, ... in sigma_1, eq. 3.4."""
    b = _recur(_hard_kernel, 2, -2 * U, _needed_sizes(_hard_sizes(order)), tick)
    terms = [fmpq(4, 3) * (-1) ** p * b[2 * p + 3][0] for p in range(order // 2 - 1)]
    return [0 * U, 0 * U, *terms][: order // 2 + 1]


def _entries(name: str, columns: list[Column]) -> list[Entry]:
    return [
        Entry(name, (p, n), element)
        for p, column in enumerate(columns)
        for n, element in enumerate(column.elements())
    ]


def soft_unknowns(order: int, tick: Tick = silent) -> list[Entry]:
    """Every a_(p,n) with p up to `order`."""
    return _entries("a", _recur(_soft_kernel, 1, ONE, _soft_sizes(order), tick))


def hard_unknowns(order: int, tick: Tick = silent) -> list[Entry]:
    """Every b_(p,n) with p up to `order`."""
    return _entries("b", _recur(_hard_kernel, 2, -2 * U, _hard_sizes(order), tick))
