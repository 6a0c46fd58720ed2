"""The equations (7) of docs/theory.md in double precision, for arrays of ka and angles at once.

With P = U + W, M = U - W and t = 1 - mu, they are

    (2 - t) dP/dt = [1 - p (2 - t)/2] P + [d t/2 + b] M,       p = alpha X'/X
          t dM/dt = [p t/2 - 1] M - [d (2 - t)/2 + b] P,       d = i alpha Y'/X,   b = -i X.

At large ka, P is small near the axis and W near the plane, so those two are the ones that are kept.
Each panel in t has their Taylor series: the first about the axis, and every other about its end
nearer to the plane. The panels are solved side by side, and then joined.
"""

import math
from functools import lru_cache
from typing import Any

import numpy as np

from ...core.arrays import ComplexArray, FloatArray
from .pattern_cosines import powers
from .state import Axial

# A panel spans at most _PHASE radians of ka theta. Near the axis, where the equations are singular,
# each of the first _GRADED panels ends _GROWTH times further out than the one before. Either way
# the last of _TERMS terms is below the round-off.
_TERMS = 30
_PHASE = 2.5
_GROWTH = 1.19
_GRADED = 8
_LARGE = 30


class Panels:
    """The pattern at each ka of `axial`, on panels that are fine enough for the `largest`.

    Panel j ends at t = `_ends[j]`. `_terms[k, j, -1 - n]` multiplies z^n in P and W at ka number k,
    where z is the distance in t from the centre of the series, over `_widths[j]`.
    """

    def __init__(self, axial: Axial, largest: float) -> None:
        self._ends, self._widths = _ends(math.ceil(largest))
        self._terms = _series(axial, largest, self._ends, self._widths)
        self._forward = np.array([axial.U1, axial.W1, axial.X / axial.alpha]).reshape(3, -1)

    def _values(self, k: Any, s: FloatArray, mu: FloatArray) -> ComplexArray:
        """P and W at ka number `k`, where sin(theta) = s and cos(theta) = mu >= 0."""
        t = s * s / (1 + mu)
        ends = self._ends
        j = ends[:-1].searchsorted(t)
        centres = ends.copy()
        centres[0] = 0
        z = np.where(j == len(ends) - 1, mu, abs(centres[j] - t)) / self._widths[j]
        series = j if len(self._terms) == 1 else k * len(ends) + j
        terms = self._terms.view(float).reshape(-1, _TERMS, 4).take(series, axis=0)
        falling = np.ascontiguousarray(powers(z, np.empty((_TERMS, len(z))))[::-1].T)
        sums: ComplexArray = (falling[:, None] @ terms).view(complex)
        return sums[:, 0].T

    def shapes(self, k: Any, s: FloatArray, c: FloatArray, wanted: str) -> tuple[Any, Any]:
        """U/U(1) and W/W(1), or None for one whose letter is not `wanted`."""
        P, W = self._values(k, s, abs(c))
        U1, W1, _ = self._forward.take(k, axis=1)
        return (
            (P - W) / U1 if "U" in wanted else None,
            W / W1 * np.sign(c) if "W" in wanted else None,
        )

    def first_levels(self, k: Any, s: FloatArray, c: FloatArray) -> tuple[Any, Any]:
        """A_0 and s A_1/r_0, by (10) in a form that does not cancel near the axis."""
        P, W = self._values(k, s, c)
        U1, W1, P1 = self._forward.take(k, axis=1)
        return (P - W) / U1, (P - W / W1 * (P1 - U1 * s * s / (1 + c))) / U1


@lru_cache(maxsize=64)
def _ends(largest_ka: float) -> tuple[FloatArray, FloatArray]:
    """The ends of the panels in t, and their widths."""
    stride = (_GROWTH - 1) * _GROWTH**_GRADED
    last = largest_ka * math.pi / 2 * stride / _PHASE
    count = min(math.log(max(last, _GROWTH), _GROWTH), _GRADED)
    j = np.arange(math.ceil(count + max(last - _GROWTH**_GRADED, 0) / stride) + 1)
    theta = _GROWTH ** np.minimum(j, _GRADED) + stride * np.maximum(j - _GRADED, 0)
    ends: FloatArray = 2 * np.sin(theta / theta[-1] * np.pi / 4) ** 2
    ends[-1] = 1
    return ends, np.diff(ends, prepend=0)


def _about_axis(p: Any, d: Any, b: Any, P: Any, M: Any, h: float) -> ComplexArray:
    """The terms in t/h of the solution that is regular on the axis, by [term, P or M, ka]."""
    terms = [P, M]
    P0 = 0
    M0 = 0
    p = p * h / 2
    d = d * h / 2
    twice_p = 2 * p
    M_in_P = b * h
    P_in_M = 2 * d / h + b
    for n in range(1, _TERMS):
        following = ((n * h - twice_p) * P + M_in_P * M + h * (p * P0 + d * M0)) / (2 * n)
        P0 = P
        M0 = M
        P = following
        M = (d * P0 + p * M0 - P_in_M * P) / (n + 1)
        terms += P, M
    return np.array(terms, complex).reshape(_TERMS, 2, -1)


def _about_ends(constants: ComplexArray, t: FloatArray, h: FloatArray) -> ComplexArray:
    """The terms of the solutions that start from (1, 0) and (0, 1) at each t, in steps of h.

    They are indexed by [term, P or M, solution, ka, panel]. A term follows from the two terms
    before it, both of its own function and of the other one.
    """
    p, d, b = constants
    # NumPy is quickest on flat arrays of one shape.
    factors = np.empty((5, 2, 2, len(p), len(t)), complex)
    factors[0, 0] = 1 - p * (1 - t / 2)
    factors[0, 1] = p * t / 2 - 1
    factors[1, 0] = d * t / 2 + b
    factors[1, 1] = d * (t / 2 - 1) - b
    factors[2] = h * p / 2
    factors[3] = h * d / 2
    factors[4, 0] = 1
    factors[4, 1] = -1
    factors *= np.array([h / (2 - t), h / t])[:, None, None]
    own, other, own_before, other_before, drift = factors.reshape(5, -1)
    terms = np.zeros((_TERMS, *factors.shape[1:]), complex)
    terms[0, 0, 0] = terms[0, 1, 1] = 1
    flat = terms.reshape(_TERMS, -1)
    swap = np.arange(own.size) - own.size // 2
    earlier = 0
    for n, now, following in zip(np.arange(1.0, _TERMS), flat, flat[1:].view(float), strict=False):
        swapped = now[swap]
        # A rounded 1/n would err in the same way on every panel.
        np.divide((own * now + other * swapped + earlier).view(float), n, out=following)
        earlier = own_before * now + other_before * swapped
        own += drift
    return terms


def _joined(constants: ComplexArray, first: ComplexArray, ends: Any, widths: Any) -> Any:
    """The terms on the panels after the `first`, indexed by [term, P or M, ka, panel]."""
    basis = _about_ends(constants[:, :, None], ends[1:], -widths[1:])
    across = basis[::-1].sum(axis=0).transpose(3, 0, 1, 2)
    P, M = first[::-1].sum(axis=0)
    joined = []
    if len(P) == 1:
        across = across[..., 0].tolist()
        P = P.item()
        M = M.item()
    for (pp, pm), (mp, mm) in across:
        determinant = pp * mm - pm * mp
        P, M = (mm * P - pm * M) / determinant, (pp * M - mp * P) / determinant
        joined.append((P, M))
    weights = np.array(joined).reshape(len(joined), 2, -1).transpose(1, 2, 0)
    return basis[:, :, 0] * weights[0] + basis[:, :, 1] * weights[1]


def _series(axial: Axial, largest: float, ends: FloatArray, widths: FloatArray) -> ComplexArray:
    """The falling terms of P and W, indexed by [ka, panel, term, P or W]."""
    alpha, X, dX, U1, W1 = axial
    p = alpha * dX / X
    d = alpha * axial.i_dY / X
    if largest > _LARGE:
        # d sets the phase. The first integral, d^2 = p^2 - 4 alpha^2, gives its last bit.
        half = p / (2 * alpha)
        precise = 2j * alpha - 2j * alpha * half**2 / (1 + (1 - half**2) ** 0.5)
        d = np.where(alpha.real > _LARGE, precise, d)[()]
    first = _about_axis(p, d, -1j * X, X / alpha, U1 - W1, float(widths[0]))
    rest = _joined(np.array([p, d, -1j * X]).reshape(3, -1), first, ends, widths)
    terms = np.concatenate([first[..., None], rest], axis=3)
    terms[:, 1] = (terms[:, 0] - terms[:, 1]) / 2
    terms[0, 1, :, -1] = 0  # W is zero in the plane
    return np.ascontiguousarray(terms[::-1].transpose(2, 3, 0, 1))
