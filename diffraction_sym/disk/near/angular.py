"""The angular functions S_n of one azimuthal order m, as Fourier series in the latitude.

The latitude psi has sin(psi) = eta and cos(psi) = s. For m > 0 the series is that of S_n/s, so that
the axis needs no special case. `odd` functions change sign with z.
"""

from typing import NamedTuple

import numpy as np

from ...core.arrays import FloatArray


class Angular(NamedTuple):
    """S_n is the sum over the `degrees` l of `legendre[l, n]` p_l, and `fourier[j, n]` its series.

    p_l is the Legendre function of order m and unit norm.
    """

    degrees: range
    eigenvalues: FloatArray
    legendre: FloatArray
    fourier: FloatArray


def coupling(m: int, count: int) -> FloatArray:
    """The a_l of a_(l+1) p_(l+1) = eta p_l - a_l p_(l-1), for l < count. They are 0 up to l = m."""
    l = np.arange(count, dtype=float)
    return np.asarray(np.sqrt(np.maximum(l * l - m * m, 0) / np.abs(4 * l * l - 1)))


def _first(m: int) -> float:
    """p_m/s^m."""
    return float(np.sqrt(np.prod(1 + 0.5 / np.arange(1, m + 1)) / 2))


def in_the_plane(m: int, last: int) -> FloatArray:
    """|p_l(0)| for l = m, m + 2, ... up to `last`. The signs alternate."""
    a = coupling(m, last + 1)
    return np.cumprod([_first(m), *(a[m + 1 : last : 2] / a[m + 2 :: 2])])


def harmonics(m: int, odd: bool, s: FloatArray, eta: FloatArray, count: int) -> FloatArray:
    """The terms of the series at each latitude, and their derivatives: shape (2, count, points)."""
    first = (odd + m + (m > 0)) % 2
    turn = s + 1j * eta
    waves, step = np.empty((count, len(s)), complex), turn * turn
    waves[0] = turn**first * (-1j if odd else 1)
    for k in range(1, count):
        np.multiply(waves[k - 1], step, out=waves[k])
    return np.stack([waves.real, -(first + 2.0 * np.arange(count))[:, None] * waves.imag])


def _series(m: int, odd: bool, last: int) -> FloatArray:
    """The Fourier coefficients of each p_l, from its values."""
    count = last // 2 + 2
    eta = np.sin((np.arange(count) + 0.5) * np.pi / (2 * count))
    # s follows from the rounded eta: near the axis, p_l magnifies a mismatch by l^2.
    s = np.sqrt((1 - eta) * (1 + eta))
    a, p = coupling(m, last + 1), [0 * s, _first(m) * s ** max(m - 1, 0)]
    for l in range(m, last):
        p.append((eta * p[-1] - a[l] * p[-2]) / a[l + 1])
    terms, values = harmonics(m, odd, s, eta, count)[0].T, np.array(p[1 + odd :: 2]).T
    skip = int(not terms[:, 0].any())  # sin(0 psi)
    series = np.zeros_like(values)
    series[skip:] = np.linalg.solve(terms[: count - skip, skip:], values[: count - skip])
    return series


def angular(alpha: float, m: int, odd: bool, last: int) -> Angular:
    """All the functions that the degrees up to `last` hold."""
    degrees = range(m + odd, last + 1, 2)
    l, a = np.array(degrees), coupling(m, last + 3)
    diagonal = l * (l + 1) + alpha**2 * (1 - a[l] ** 2 - a[l + 1] ** 2)
    below = -(alpha**2) * (a[l + 1] * a[l + 2])[:-1]
    eigenvalues, vectors = np.linalg.eigh(np.diag(diagonal) + np.diag(below, -1))
    return Angular(degrees, eigenvalues, vectors, _series(m, odd, last) @ vectors)
