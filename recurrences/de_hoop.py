"""De Hoop's linear system for a circular aperture in a soft screen, and so the hard disk.

De Hoop, "On the scalar diffraction by a circular aperture in an infinite plane screen". The
series are in epsilon = i ka. One formula in r serves the even orders r = 2p and the odd orders
r = 2q + 3, as in his (A.09). `gamma_ratio` takes twice the paper's arguments.

His system is sum_n d_(m,n) b_n = (6/epsilon) delta_(m,0), eq. 2.08, where d = (6/ka)^2 l and
b = -epsilon x/6. It is solved order by order in epsilon, or at one ka from its first equations.
"""

from functools import cache

from flint import acb, acb_mat, arb, fmpq

from .arithmetic.gamma import gamma_ratio
from .arithmetic.linear import Column, Matrix, sum_of_products
from .arithmetic.ring import ONE, ZERO, Element, Tick, U, portion, silent
from .arithmetic.unknown import Entry


@cache
def _weight(m: int) -> fmpq:
    return fmpq(-1) ** m * gamma_ratio([2 * m + 3], [2 * m + 2])


def _by_sum(r: int, j: int) -> fmpq:
    """The factor of l_(m,n)^(r) that depends on j = m + n."""
    return gamma_ratio([r + 1, r - 1], [r - 2 * j - 1, r + 2 * j + 5]) / 4


def _by_difference(r: int, j: int) -> fmpq:
    """The factor of l_(m,n)^(r) that depends on j = |m - n|."""
    return gamma_ratio([], [r + 2 * j + 2, r - 2 * j + 2])


def l_matrix(r: int, rows: int, columns: int) -> list[list[fmpq]]:
    """L^(r) of eqs. 3.06-3.07, without the factor pi that it has for even r. L^(1) is absent."""
    span = range(rows + columns)
    by_sum = [_by_sum(r, j) for j in span]
    by_difference = [_by_difference(r, j) for j in span]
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


def d_unknowns(order: int, tick: Tick = silent) -> list[Entry]:
    """At (r, m, n), the coefficient of epsilon^r in d_(m,n) = -36 l_(m,n)/epsilon^2, eq. 2.09.

    r runs from -2 to `order`, and m and n to order/2. Zeros are left out.
    """
    size = order // 2 + 1
    d = []
    for r in (-2, *range(order + 1)):
        for m, row in enumerate(l_matrix(r + 2, size, size)):
            d += [
                Entry("d", (r, m, n), -36 * x * ONE, pi_power=1 - r % 2) for n, x in enumerate(row)
            ]
        tick((r + 2) / (order + 2))
    return [entry for entry in d if entry.element]


def _l_ball(m: int, n: int, ka: arb) -> acb:
    """l_(m,n) at ka, for m >= n: the even and the odd powers of eq. 3.04, each summed in full.

    By eqs. A.08 and A.05, each sum is its first term times a hypergeometric function 2F3.
    """
    total, gap = m + n, m - n

    def part(first: int, above: list[int], below: list[int]) -> arb:
        """The sum from epsilon^first on, without a factor i. The parameters are given doubled."""
        factor = _weight(m) * _weight(n) * _by_sum(first, total) * _by_difference(first, gap)
        series = (-ka * ka).hypgeom([arb(x) / 2 for x in above], [arb(x) / 2 for x in below])
        return ka**first * series * factor * (-1 if first % 4 > 1 else 1)

    even = part(2 * gap, [2 * gap + 1, 2 * gap - 1], [-4 * n - 1, 4 * gap + 2, 4 * m + 5])
    odd = part(2 * total + 3, [2 * total + 4, 2 * total + 2], [4 * m + 5, 4 * n + 5, 4 * total + 8])
    return acb(arb.pi() * even, odd)


def truncated_system(ka: arb, size: int, tick: Tick = silent) -> tuple[acb_mat, list[acb]]:
    """The matrix d and the solution b of the equations m < size of eq. 2.08, with n < size.

    The balls enclose them. At too low a working precision they are not finite.
    """
    d = acb_mat(size, size)
    scale = (6 / ka) ** 2
    for m in range(size):
        for n in range(m + 1):
            d[m, n] = d[n, m] = scale * _l_ball(m, n, ka)
        tick(((m + 1) / size) ** 2)
    right = acb_mat(size, 1)
    right[0, 0] = acb(0, -6 / ka)
    # Plain elimination keeps the relative accuracy of the tiny b_n; a preconditioner would not.
    return d, d.solve(right, nonstop=True, algorithm="lu").entries()
