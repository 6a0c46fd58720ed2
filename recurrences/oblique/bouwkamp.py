"""A recurrence of Bouwkamp's type for the soft (h = 0) and hard (h = 1) disks at any incidence.

It is not in the papers. At azimuthal order m the density is expanded in the edge-weighted functions
whose Hankel transforms are j_l(x)/x^h, with l = l_i = m + h + 2i. Galerkin's matrix is
(pi/2) sum_q g_q(l, k) epsilon^q, and g_0 is the diagonal 1/(2l + 1), so that

    c_(n,i) = (2 l_i + 1) [b_(n,i) s0^n - sum_(q=1..n) sum_j g_q(l_i, l_j) c_(n-q,j)]
    F_m     = 2u sum_n epsilon^n sum_q sum_i b_(q,i) s^q c_(n-q,i)
    f       = -(mu mu0 epsilon^2)^h sum_(m = -inf..inf) (-epsilon^2 s s0)^|m| F_|m| cos(m phi).

b_(n,i) is the coefficient of (ix)^n in j_l(x)/x^(m+h). The last line is the theory page's eq. 4.
"""

from functools import cache, partial

from flint import fmpq

from ..arithmetic.angles import S0, ZERO, Angular, Direction, U, dot
from ..arithmetic.ring import Tick, stage
from ..arithmetic.spherical import bessel_term, galerkin_term
from ..arithmetic.truncated import Truncated, big_o
from . import quantities


def _mode(h: int, m: int, last: int, s: Angular, tick: Tick) -> Truncated:
    """F_m through epsilon^last.

    g_q vanishes for |i - j| > q/2 and b_(q,i) for i > q/2, so only i <= (last - n)/2 matters.
    """
    degrees = range(m + h, m + h + last // 2 + 1, 2)
    b = [
        [(-1) ** i * bessel_term(m + h + 2 * i, p - i) for i in range(p + 1)]
        for p in range(last // 2 + 1)
    ]

    @cache
    def g(q: int, l: int, k: int) -> fmpq:
        term = galerkin_term(h, q, l, k)
        return -term if (l + k) % 4 else term

    c: list[list[Angular]] = []
    for n in range(last + 1):
        column = []
        for i, l in enumerate(degrees[: min(n, last - n) // 2 + 1]):
            by_parity = [ZERO, ZERO]
            for q in range(1, n + 1):
                for k, x in zip(degrees, c[n - q], strict=False):
                    if x and (weight := g(q, l, k)):
                        by_parity[q % 2] += weight * x
            source = ZERO if n % 2 else b[n // 2][i] * S0**n
            column.append((2 * l + 1) * (source - by_parity[0] - U * by_parity[1]))
        c.append(column)
        tick(((n + 1) / (last + 1)) ** 3)
    powers = [2 * U * s**q for q in range(0, last + 1, 2)]
    return Truncated([dot(powers, map(dot, b, c[n::-2])) for n in range(last + 1)])


def _pattern(case: str, order: int, direction: Direction, tick: Tick) -> list[Truncated]:
    h, f = int(case == "hard"), big_o(order + 1)
    count = order // 2 + 1 - h
    for m, cosine in enumerate(direction.cosines(count - 1)):
        mode = _mode(h, m, order - 2 * (m + h), direction.s, stage(tick, m, count))
        f -= mode * ((2 if m else 1) * (-direction.s * S0) ** m * cosine) << 2 * (m + h)
    return [f]


sigma = partial(quantities.sigma, _pattern)
rcs = partial(quantities.rcs, _pattern)
amplitude = partial(quantities.amplitude, _pattern)
