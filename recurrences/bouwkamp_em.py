"""Bouwkamp's system for the perfectly conducting disk.

Boersma and Anthonissen, eqs. 4.6-4.10. Powers of rho^2 are equated in (4.6) and (4.7); the
paper's text names (4.7) and (4.8). `gamma_ratio` takes twice the paper's arguments.
"""

from math import factorial
from typing import NamedTuple

from flint import fmpq, fmpq_mat

from .arithmetic.gamma import gamma_ratio
from .arithmetic.linear import Column, Matrix, apply, sum_of_products
from .arithmetic.ring import ONE, ZERO, Element, Tick, U, silent
from .arithmetic.unknown import Entry


def j_polynomial(n: int, m: int, mu: int, size: int) -> list[fmpq]:
    """The first `size` coefficients in rho^2 of J(n, m, mu; rho), eq. 4.9.

    The factor u = 1/pi that J has for odd mu is left out.

    >>> j_polynomial(1, 0, 0, 3)
    [1/4, -3/8, 0]
    """
    term = (-1) ** (n + m) * gamma_ratio(
        [mu + 1, mu + 1, 2 * (n + m) + 1],
        [2 * m + 1, 2 * m + 2, 2 * (n - m) + 2, mu - 2 * (n + m) + 1, mu + 2 * (n - m) + 2],
    )
    twice_a, twice_b = 2 * (n + m) + 1 - mu, 2 * (m - n) - mu
    coefficients = [fmpq(0)] * size
    for k in range(size - m):
        if not term:
            break
        coefficients[m + k] = term
        term *= fmpq((twice_a + 2 * k) * (twice_b + 2 * k), 4 * (2 * m + 1 + k) * (k + 1))
    return coefficients


def _size(n: int) -> int:
    """The number of values nu = 0, ..., [(n + 1)/2]."""
    return (n + 1) // 2 + 1


def _j_rows(m: int, mu: int, rows: int, columns: int) -> list[tuple[fmpq, ...]]:
    """Row j, column nu: the coefficient of rho^(2j) in J(nu, m, mu; rho)/mu!."""
    weight = fmpq(1, factorial(mu))
    polynomials = ([x * weight for x in j_polynomial(nu, m, mu, rows)] for nu in range(columns))
    return list(zip(*polynomials, strict=True))


class _Identity:
    """Eq. 4.6 (m = 0) or 4.7 (m = 1), with the columns solved so far."""

    def __init__(self, m: int, last: int) -> None:
        self.m, self.last = m, last
        self.columns: dict[int, Column] = {}
        self._matrices: dict[int, Matrix] = {}
        # The terms tau = n are triangular, so one inverse serves every n.
        rows = _j_rows(m, 0, _size(last), _size(last))
        self.constant_terms = rows[0]
        self._inverse = Matrix(fmpq_mat([list(row[1:]) for row in rows[1:]]).inv().tolist())

    def solve(self, n: int, p: dict[int, Element]) -> tuple[list[Element], Element]:
        """The unknowns with nu >= 1, and the constant term of the sum over tau < n."""
        m, size = self.m, _size(n)
        if n > 1:
            rows = _j_rows(m, n - 1, _size(self.last), _size(self.last - n + 1))
            self._matrices[n - 1] = Matrix(rows, power=(n - 1) % 2)
        pairs = [(self._matrices[n - tau], column) for tau, column in self.columns.items()]
        known = sum_of_products(pairs, size)
        right = [
            p[n - 2 * nu] / (4**nu * factorial(nu - m) * factorial(nu + m)) - known[nu]
            for nu in range(1, size)
        ]
        return apply(self._inverse, right, size - 1), known[0]


class _Solution(NamedTuple):
    """a[n][nu] is a_(n,n-2nu), and likewise b, whose entry nu = 0 is unused."""

    a: dict[int, Column]
    b: dict[int, Column]
    p: dict[int, Element]


def _solve(last: int, tick: Tick) -> _Solution:
    first, second = _Identity(0, max(last, 1)), _Identity(1, max(last, 1))
    p = {-1: ONE, 0: ZERO}
    for n in range(1, last + 1):
        a, constant = first.solve(n, p)
        b, _ = second.solve(n, p)
        a_nn = ZERO  # eq. 4.8
        for nu in range(1, _size(n)):
            a_nn += (-1) ** (nu + 1) * gamma_ratio([2 * nu + 1], [1, 2 * nu + 2]) * a[nu - 1]
            a_nn += (-1) ** nu * 4 * gamma_ratio([2 * nu + 3], [1, 2 * nu]) * b[nu - 1]
        a = [a_nn, *a]
        p[n] = sum((x * y for x, y in zip(a, first.constant_terms, strict=False)), constant)
        first.columns[n], second.columns[n] = Column.of(a), Column.of([ZERO, *b])
        tick((n / last) ** 4)
    return _Solution(first.columns, second.columns, p)


def em(order: int, tick: Tick = silent) -> list[Element]:
    """The coefficients of alpha^0, alpha^2, ... in sigma, eq. 4.10."""
    a = _solve(order, tick).a
    return [ZERO, *(8 * U * (-1) ** n * a[2 * n][0] for n in range(1, order // 2 + 1))]


def em_unknowns(order: int, tick: Tick = silent) -> list[Entry]:
    """Every a_(n,n-2nu), b_(n,n-2nu) and p_n with n up to `order`."""
    a, b, p = _solve(order, tick)
    return [
        *(Entry("a", (n, n - 2 * nu), a[n][nu]) for n in a for nu in range(_size(n))),
        *(Entry("b", (n, n - 2 * nu), b[n][nu]) for n in b for nu in range(1, _size(n))),
        *(Entry("p", (n,), element) for n, element in p.items()),
    ]
