"""Picard iteration for the soft (h = 0) and hard (h = 1) disks at any incidence.

It is not in the papers. It extends the equations of Bazer and Brown to azimuthal order m, and
uses no Bessel or Gamma function. With r = m + h and D = d/dt, an even function g vanishes at t = 1
with its first r - 1 derivatives, and

    D^(2h) (D^2 + epsilon^2)^m g = (-1)^r u cos(epsilon mu0 t)
        - (-1)^h u epsilon^(2r+1) int_0^1 w^(2h) (1 - w^2)^m cos(epsilon w t) F_m(w) dw
    F_m(mu) = int_-1^1 g(t) cos(epsilon mu t) dt
    f = -(mu mu0 epsilon^2)^h sum_(m = -inf..inf) (-epsilon^2 s s0)^|m| F_|m|(mu) cos(m phi).

Each power of epsilon in g is a polynomial in t, which the lower powers determine. The last line is
eq. 4 of the theory page.
"""

from functools import partial
from math import comb, factorial

from flint import fmpq, fmpq_poly

from ..arithmetic.angles import S0, ZERO, Angular, Direction, U, dot
from ..arithmetic.ring import Tick, stage
from ..arithmetic.truncated import Truncated, big_o
from . import quantities


def _end_conditions(r: int, count: int) -> list[list[fmpq]]:
    """Row i: the factors of g^(2j)(0), j >= r, in g^(2i)(0), if (t^2 - 1)^r divides g."""
    y = fmpq_poly([0, 1])
    remainders = [y**j % (y - 1) ** r / factorial(2 * j) for j in range(r, r + count)]
    return [[-factorial(2 * i) * x[i] for x in remainders] for i in range(r)]


def _transform(h: int, m: int, last: int, tick: Tick) -> list[list[Angular]]:
    """At [n][k], the coefficient of epsilon^n mu^(2k) in F_m."""
    r, count = m + h, last // 2 + 1
    ends = _end_conditions(r, count)
    # int_0^1 w^(2h + 2p) (1 - w^2)^m dw
    weights = [
        sum(fmpq((-1) ** k * comb(m, k), 2 * (h + p + k) + 1) for k in range(m + 1))
        for p in range(count)
    ]
    moments = [
        [
            fmpq(2 * (-1) ** k, factorial(2 * k) * factorial(2 * j) * (2 * (j + k) + 1))
            for j in range(r + count)
        ]
        for k in range(count)
    ]
    # g[n][j] is the coefficient of epsilon^n in the derivative of order 2j at t = 0.
    g: list[list[Angular]] = []
    F: list[list[Angular]] = []
    for n in range(last + 1):
        high = []
        for j in range(n // 2 + 1):
            right = (-1) ** (r + j) * U * (1 - S0**2) ** j if n == 2 * j else ZERO
            if (earlier := n - 2 * (r + j) - 1) >= 0:
                right -= (-1) ** (h + j) * U * dot(weights[j:], F[earlier])
            lower = range(1, min(m, n // 2) + 1)
            known = dot((comb(m, k) for k in lower), (g[n - 2 * k][r + j - k] for k in lower))
            high.append(right - known)
        g.append([dot(row, high) for row in ends] + high)
        F.append([dot(moments[k], g[n - 2 * k]) for k in range(n // 2 + 1)])
        tick(((n + 1) / (last + 1)) ** 4)
    return F


def _pattern(case: str, order: int, direction: Direction, tick: Tick) -> list[Truncated]:
    h, f = int(case == "hard"), big_o(order + 1)
    count = order // 2 + 1 - h
    for m, cosine in enumerate(direction.cosines(count - 1)):
        terms = []
        for by_mu in _transform(h, m, order - 2 * (m + h), stage(tick, m, count)):
            term = ZERO
            for x in reversed(by_mu):
                term = term * (1 - direction.s**2) + x
            terms.append(term)
        f -= Truncated(terms, 2 * (m + h)) * ((2 if m else 1) * (-direction.s * S0) ** m * cosine)
    return [f]


sigma = partial(quantities.sigma, _pattern)
rcs = partial(quantities.rcs, _pattern)
amplitude = partial(quantities.amplitude, _pattern)
