"""Bouwkamp's system for the perfectly conducting disk, modulo a prime.

Boersma and Anthonissen, eqs. 4.6-4.10. In eq. 4.9 the Pochhammer symbols of the hypergeometric
series join two of the Gamma functions. The coefficient of rho^(2j) in J(nu, m, mu; rho)/mu! is then

    g(m, nu) w(mu) G(mu - 2j, nu)/((j - m)! (j + m)!),

    g(m, nu) = (-1)^(nu + m) 4^m Gamma(nu + m + 1/2)/(pi Gamma(nu - m + 1)),
    w(mu)    = Gamma(mu/2 + 1/2)^2/mu!,
    G(i, nu) = 1/(Gamma(i/2 - nu + 1/2) Gamma(i/2 + nu + 1)).

The factorials of j also stand on the right sides. So with x = a for m = 0 and x = b for m = 1, the
terms in rho^(2j) of eqs. 4.6 and 4.7 say that

    sum_tau w(n - tau) sum_nu G(n - 2j - tau, nu) g(m, nu) x[tau, tau - 2nu] = p[n - 2j]/4^j.

The inner sum depends on n and j only through d = n - 2j, so it is computed once for each tau. The
field's `gamma` takes twice the paper's arguments.
"""

from flint import nmod, nmod_mat

from .arithmetic.prime_field import Matrix, PrimeField
from .arithmetic.ring import Tick, silent


def _size(n: int) -> int:
    """The number of values nu = 0, ..., [(n + 1)/2]."""
    return (n + 1) // 2 + 1


class _Factors:
    """What eqs. 4.6 and 4.7 have in common, through n = `last`."""

    def __init__(self, field: PrimeField, last: int) -> None:
        def G(i: int, nu: int) -> nmod:
            return field.over_gamma(i - 2 * nu + 1) * field.over_gamma(i + 2 * nu + 2)

        self.field = field
        self.last = last
        self.w = [field.gamma(mu + 1) ** 2 * field.over_factorial(mu) for mu in range(last + 1)]
        # For even and for odd i, in the row [i/2].
        self.G = (
            Matrix(field, lambda half, nu: G(2 * half, nu)),
            Matrix(field, lambda half, nu: G(2 * half + 1, nu)),
        )
        # The terms tau = n with j, nu >= 1 are triangular, so one inverse serves every n.
        indices = range(1, _size(last))
        rows = [[self.w[0] * G(-2 * j, nu) for nu in indices] for j in indices]
        self.inverse = Matrix(field)
        for j, column in enumerate(nmod_mat(rows, field.prime).inv().transpose().tolist()):
            self.inverse.set_column(j, column)


class _Identity:
    """Eq. 4.6 (m = 0) or 4.7 (m = 1), with the unknowns that have been found so far."""

    def __init__(self, m: int, factors: _Factors) -> None:
        field = factors.field
        self._factors = factors
        self._g = [
            (-1) ** (nu + m)
            * 4**m
            * field.gamma(2 * (nu + m) + 1)
            * field.over_gamma(2 * (nu - m) + 2)
            / field.pi
            for nu in range(_size(factors.last))
        ]
        self._over_g = [1 / x for x in self._g[1:]]
        # For even and for odd d: the inner sums, in the row [d/2] and the column tau.
        self._inner = Matrix(field), Matrix(field)

    def left_sides(self, n: int, rows: range) -> list[nmod]:
        """The terms of the known tau <= n, for each [d/2] in `rows`."""
        return self._inner[n % 2].times(self._factors.w[n::-1], rows)

    def solve(self, n: int, right_sides: list[nmod]) -> list[nmod]:
        """x[n, n - 2nu] for nu >= 1, from the right sides for j >= 1."""
        count = len(right_sides)
        known = self.left_sides(n, range(n // 2 - count, n // 2))[::-1]
        rest = [right - left for right, left in zip(right_sides, known, strict=True)]
        solution = self._factors.inverse.times(rest, range(count))
        return [self._over_g[k] * x for k, x in enumerate(solution)]

    def append(self, tau: int, x: list[nmod]) -> None:
        """Take x[tau, tau - 2nu] for every nu, and compute its inner sums for d >= -1."""
        scaled = [self._g[nu] * value for nu, value in enumerate(x)]
        for parity, inner in enumerate(self._inner):
            shift, odd = divmod(parity - tau, 2)
            rows = range(shift - parity, shift + self._factors.last // 2 + 1)
            inner.set_column(tau, self._factors.G[odd].times(scaled, rows), first=-parity)


def em(field: PrimeField, order: int, tick: Tick = silent) -> list[nmod]:
    """The coefficients of alpha^0, alpha^2, ... in sigma, eq. 4.10."""
    gamma = field.gamma
    factors = _Factors(field, max(order, 1))
    first = _Identity(0, factors)
    second = _Identity(1, factors)
    indices = range(1, _size(order))
    quarters = [(field.one / 4) ** j for j in indices]
    # The factors of a[n, n - 2nu] and of b[n, n - 2nu] in eq. 4.8.
    of_a = [(-1) ** (nu + 1) * gamma(2 * nu + 1) / (gamma(1) * gamma(2 * nu + 2)) for nu in indices]
    of_b = [(-1) ** nu * 4 * gamma(2 * nu + 3) / (gamma(1) * gamma(2 * nu)) for nu in indices]
    p = {-1: field.one, 0: field.zero}
    coefficients = [field.zero]
    for n in range(1, order + 1):
        right_sides = [p[n - 2 * j] * quarters[j - 1] for j in range(1, _size(n))]
        a = first.solve(n, right_sides)
        b = second.solve(n, right_sides)
        a_nn = sum((of_a[k] * a[k] + of_b[k] * b[k] for k in range(len(a))), field.zero)
        first.append(n, [a_nn, *a])
        second.append(n, [field.zero, *b])
        [p[n]] = first.left_sides(n, range(n // 2, n // 2 + 1))  # eq. 4.6 at j = 0
        if n % 2 == 0:
            coefficients.append(8 / field.pi * (-1) ** (n // 2) * a_nn)
        tick((n / order) ** 2)
    return coefficients
