"""The conducting disk at any incidence, by factorising Galerkin's matrices as series.

It is not in the papers. Across the wave vector the transform of the current is expanded in j_l(x),
and along it in j_l(x)/x, with x = alpha s. The first part sees the soft disk's matrix, and the
second the hard disk's. Each is factorised as R diag(d) R^T with R unit upper triangular, and
R v = j_l(x) (soft) or j_l(x)/s (hard). Put

    soft: a_m = alpha v_(m-1), G_m = alpha^2 d_(m-1)
    hard: b_m = (2m + 1) v_m, H_m = (2m + 1)^2 d_m

and mark with 0 the values at s0. At azimuthal order m the terms k = m + 2, m + 4, ... are
uncoupled. The current vanishes off the disk only if its two parts agree at x = 0. That
couples a_m to b_m, and gives term m the divisor G_m - H_m:

    TE  f_phi   = -sum_m cos(m phi) [e_m sum_k a_k a0_k/G_k + 2 a_m a0_m/(G_m - H_m)]
    TM  f_theta = mu mu0 sum_m cos(m phi) [e_m sum_k b_k b0_k/H_k - 2 b_m b0_m/(G_m - H_m)]
    TE  f_theta = -mu sum_m 2 sin(m phi) b_m a0_m/(G_m - H_m)
    TM  f_phi   = mu0 sum_m 2 sin(m phi) a_m b0_m/(G_m - H_m)

Here e_0 = 1, e_m = 2, and m = 0 has no coupled term. Row and column l are divided by (-i)^l, which
makes every series real in epsilon and leaves these sums as they are.
"""

from functools import partial

from ..arithmetic.angles import S0, ZERO, Direction, U
from ..arithmetic.ring import Tick, portion
from ..arithmetic.spherical import bessel_term, galerkin_term
from ..arithmetic.truncated import Truncated, big_o
from . import quantities

_ByTerm = dict[int, Truncated]


def _entry(h: int, l: int, k: int, order: int) -> Truncated:
    """2/pi times an entry of the soft (h = 0) or hard (h = 1) matrix, as far as it affects f."""
    return Truncated([U ** (n % 2) * galerkin_term(h, n, l, k) for n in range(order - l - k + 1)])


def _bessel(h: int, l: int, order: int) -> Truncated:
    """i^l j_l(alpha s0)/s0^h, as far as it affects f."""
    terms = [ZERO] * (order - 2 * l + 1)
    for e in range(order // 2 - l + 1):
        terms[2 * e] = bessel_term(l, e) * S0 ** (l - h + 2 * e)
    return Truncated(terms, l)


def _factorised(h: int, order: int, solve: bool, tick: Tick) -> tuple[_ByTerm, _ByTerm]:
    """a_m and G_m (h = 0), or b_m and H_m (h = 1), at s0. Without `solve`, only the second."""
    degrees = range(h, order // 2 + 1)
    v = {l: _bessel(h, l, order) for l in degrees if solve}
    matrix = {(l, k): _entry(h, l, k, order) for k in degrees for l in range(k, h - 1, -2)}
    for k in reversed(degrees):
        for l in range(k - 2, h - 1, -2):
            ratio = matrix[l, k] / matrix[k, k]
            if solve:
                v[l] -= ratio * v[k]
            for j in range(l, h - 1, -2):
                matrix[j, l] -= ratio * matrix[j, k]
        tick((1 - (k - h) / len(degrees)) ** 2)
    d = {l: matrix[l, l] for l in degrees}
    if h:
        return {m: v[m] * (2 * m + 1) for m in v}, {m: d[m] * (2 * m + 1) ** 2 for m in d}
    return {l + 1: v[l] << 1 for l in v}, {l + 1: d[l] << 2 for l in d}


def _pattern(case: str, order: int, direction: Direction, tick: Tick) -> list[Truncated]:
    both = not direction.in_plane  # In the plane of incidence the cross-polar field is zero.
    a, G = _factorised(0, order, case == "te" or both, portion(tick, 0, 0.35))
    b, H = _factorised(1, order, case == "tm" or both, portion(tick, 0.35, 0.7))
    co_polar, cross_polar, diagonal, sign = (a, b, G, -1) if case == "te" else (b, a, H, 1)
    top = len(co_polar)
    cosines, sines = direction.cosines(top), direction.sines(top)
    co = cross = big_o(order + 1)
    uncoupled = [co, co]
    for m in range(top, -1, -1):
        co += uncoupled[m % 2] * (sign * (2 if m else 1) * cosines[m])
        if m == 0:
            break
        observed = co_polar[m].map(direction.observed)
        if m >= 2:
            uncoupled[m % 2] += observed * (co_polar[m] / diagonal[m])
        if m in H:
            coupled = co_polar[m] / (G[m] - H[m])
            co -= observed * coupled * (2 * cosines[m])
            if both:
                cross += cross_polar[m].map(direction.observed) * coupled * (2 * sign * sines[m])
        tick(0.7 + 0.3 * (1 - (m - 1) / top) ** 6)
    return [f * (2 * U) for f in ([co, cross] if both else [co])]


sigma = partial(quantities.sigma, _pattern)
rcs = partial(quantities.rcs, _pattern)
amplitude = partial(quantities.amplitude, _pattern)
