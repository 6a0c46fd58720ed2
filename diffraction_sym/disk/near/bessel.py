"""Spherical Bessel functions with their smallness taken out, so that x = 0 is an ordinary case.

Throughout, lam = min(|x|, 1), and a reduced function is j_l(x)/lam^l.
"""

from functools import lru_cache

import numpy as np

from ...core.arrays import FloatArray

_NEGLIGIBLE = 1e-18
_TERMS = 24


def _past_last(x: float) -> int:
    """A degree that is safely past `last_degree`, from which a downward recurrence can start."""
    return int(x + 12 * x ** (1 / 3)) + 20


def reduced(x: float, count: int) -> FloatArray:
    """j_l(x)/lam^l for l < count and x >= 0."""
    l = np.arange(count)
    if x >= 1:
        return bessel_table(np.array([x]), max(count + _TERMS, _past_last(x)))[:count, 0]
    total = np.ones(count)
    for k in range(_TERMS, 0, -1):
        total = 1 - total * x * x / (2 * k * (2 * l + 2 * k + 1))
    return total * np.cumprod(1 / (2 * l + 1))


def bessel(x: float, count: int) -> FloatArray:
    """j_l(x) for l < count."""
    return reduced(abs(x), count) * min(max(x, -1.0), 1.0) ** np.arange(count)


def bessel_table(x: FloatArray, count: int) -> FloatArray:
    """j_l(x) as [l, x] for l < count, where `count` is past the `last_degree` of every x.

    The ratios j_l/j_(l-1) are run downwards, and scaled by cos(x) = j_0 - x j_1 and sin(x) = x j_0.
    """
    ratios = np.ones((count + 1, len(x)))
    for l in range(count - 1, 0, -1):
        below = 2 * l + 1 - x * ratios[l + 1]
        ratios[l] = x / np.where(below == 0, 1e-16, below)
    j = np.cumprod(ratios[:count], axis=0)
    return np.asarray(j / ((1 - x * j[1]) * np.cos(x) + x * np.sin(x)))


@lru_cache(maxsize=64)
def last_degree(x: float) -> int:
    """The first l past x at which j_l(x) is negligible, even beside lam^3."""
    l = np.arange(_past_last(x))
    size = reduced(x, len(l)) * min(x, 1.0) ** np.maximum(l - 3, 0)
    return int(np.argmax((l > x) & (size < _NEGLIGIBLE)))


def difference(alpha: float, sine: float, cosine: float, count: int) -> FloatArray:
    """(j_l(alpha sine) - sine^l j_l(alpha))/(cosine^2 lam^(l + 2)), with lam that of alpha.

    Where this would cancel, it is summed by the multiplication theorem of Bessel functions.
    """
    j = reduced(alpha, count + _TERMS)
    powers = sine ** np.arange(count)
    if alpha * cosine**2 > 2:
        return (bessel(alpha * sine, count) - powers * j[:count]) / cosine**2
    total = np.zeros(count)
    step = alpha * min(alpha, 1) * cosine**2 / 2
    for k in range(_TERMS, 0, -1):
        total = (j[k : k + count] + step * total) / k
    return powers * total * max(alpha, 1) / 2
