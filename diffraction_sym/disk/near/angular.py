"""The angular functions S_n of one azimuthal order m, as Fourier series in the latitude.

The latitude psi has sin(psi) = eta and cos(psi) = s. For m > 0 the series is that of S_n/s, so that
the axis needs no special case. `odd` functions change sign with z.
"""

from typing import NamedTuple

import numpy as np

from ...core.arrays import FloatArray


class Angular(NamedTuple):
    """The angular functions S_n of one order, with their eigenvalues.

    S_n is the sum over the `degrees` l of `legendre[l, n]` p_l, where p_l is the Legendre function
    of order m and unit norm. `fourier[j, n]` are the coefficients of its Fourier series.
    """

    degrees: range
    eigenvalues: FloatArray
    legendre: FloatArray
    fourier: FloatArray


def coupling(m: int, count: int) -> FloatArray:
    """The coefficients a_l of Legendre's recurrence for l < count. They are 0 up to l = m.

    The recurrence is a_(l+1) p_(l+1) = eta p_l - a_l p_(l-1).
    """
    l = np.arange(count, dtype=float)
    return np.asarray(np.sqrt(np.maximum(l * l - m * m, 0) / np.abs(4 * l * l - 1)))


def _first(m: int) -> float:
    """The constant p_m/s^m, which normalises the first Legendre function of order m."""
    return float(np.sqrt(np.prod(1 + 0.5 / np.arange(1, m + 1)) / 2))


def in_the_plane(m: int, last: int) -> FloatArray:
    """|p_l(0)| for l = m, m + 2, ... up to `last`. The signs alternate."""
    a = coupling(m, last + 1)
    return np.cumprod([_first(m), *(a[m + 1 : last : 2] / a[m + 2 :: 2])])


def harmonics(m: int, odd: bool, s: FloatArray, eta: FloatArray, count: int) -> FloatArray:
    """The terms of the series at each latitude, and their derivatives: shape (2, count, points)."""
    first = (odd + m + (m > 0)) % 2
    turn = s + 1j * eta
    waves = np.empty((count, len(s)), complex)
    step = turn * turn
    waves[0] = turn**first * (-1j if odd else 1)
    for k in range(1, count):
        np.multiply(waves[k - 1], step, out=waves[k])
    return np.stack([waves.real, -(first + 2.0 * np.arange(count))[:, None] * waves.imag])


def _series(m: int, odd: bool, last: int) -> FloatArray:
    """The Fourier coefficients of each p_l, or for m > 0 of p_l/s.

    Legendre's equation links the coefficients (-1)^((l - j)/2) G_j of exp(ij psi) in threes. It is
    run down from j = l, which is stable, on differences of G, which do not cancel.
    """
    l = np.arange(m + odd, last + 1, 2)
    ratios = 0.5 / coupling(m, last + 1)[m + 1 :]
    top = np.cumprod([_first(m) / 2.0**m, *ratios])[l - m]
    j = (m + odd) % 2 + 2 * np.arange(last // 2 + 2)
    G = np.zeros((len(j), len(l)))
    step = 0
    degree = l * (l + 1.0)
    n = j[1:, None]
    below = np.where(l >= n, degree - (n - 1) * (n - 2), np.inf)
    of_step = (degree - (n + 1) * (n + 2)) / below
    of_G = 4 * (1 - m * m) / below
    start = top * (l == j[:, None])
    for k in range(len(j) - 2, -1, -1):
        step = of_step[k] * step + of_G[k] * G[k + 1] + start[k]
        np.add(G[k + 1], step, out=G[k])
    signs = np.outer((-1.0) ** (j // 2), (-1.0) ** ((l - m) // 2 + l // 2))
    if not m:
        return np.asarray(signs * G * np.where(j, 2, 1)[:, None])[:-1]
    # Division by cos(psi) lowers j by one.
    series = 2 * signs * np.cumsum(G[::-1], axis=0)[::-1] * np.where(j - 1, 2, 1)[:, None]
    return np.asarray(series[j > 0][: len(j) - 1])


def angular(alpha: float, m: int, odd: bool, last: int) -> Angular:
    """The functions of order m that are made of the Legendre functions up to the degree `last`."""
    degrees = range(m + odd, last + 1, 2)
    l = np.array(degrees)
    a = coupling(m, last + 3)
    diagonal = l * (l + 1) + alpha**2 * (1 - a[l] ** 2 - a[l + 1] ** 2)
    below = -(alpha**2) * (a[l + 1] * a[l + 2])[:-1]
    eigenvalues, vectors = np.linalg.eigh(np.diag(diagonal) + np.diag(below, -1))
    return Angular(degrees, eigenvalues, vectors, _series(m, odd, last) @ vectors)
