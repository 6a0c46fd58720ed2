"""The far field for large K = kl, order by order: F1 + F2 + F3 + F4 + O(K^-2).

F1 is the first-order solution of Chakrabarti and Sastry, eqs. 1.13-1.18. F2 replaces their
eq. 2.3, which is wrong at its leading order. F3 and F4 are not in the paper.
All arguments broadcast, and angles lie in [-pi, pi].
"""

from typing import Any

import numpy as np

from ..core.arrays import ComplexArray, FloatArray
from .half_plane import Local, clearance, numerator, observer, source

# The error of an angle, or of a phase per unit of K, with the rounding of the arguments.
ROUNDING = 1.5e-15


def cosine_gap(phi0: FloatArray, phi: FloatArray, rest0: Any = 0, rest: Any = 0) -> FloatArray:
    """D = cos(phi0 + rest0) - cos(phi + rest), which vanishes in both beams."""
    total, difference = (phi + side * phi0 + (rest + side * rest0) for side in (1, -1))
    D: FloatArray = 2 * np.sin(total / 2) * np.sin(difference / 2)
    return D


def _edge_sum(phi0: FloatArray, phi: FloatArray) -> FloatArray:
    """R = d(tR, sR) + d(tL, sL), with the poles of the two terms cancelled."""
    e = np.abs(phi - phi0)
    same_side = np.signbit(phi) == np.signbit(phi0)
    # sin(e/2) across the strip, in a form that keeps its digits as e nears 2 pi.
    sine = np.abs(np.sin(phi / 2) * np.cos(phi0 / 2) - np.cos(phi / 2) * np.sin(phi0 / 2))
    pole = 2**0.5 * np.cos((np.pi - e) / 4) / np.where(same_side, 1, sine)
    across = np.copysign(0.5, phi) / np.cos((phi + phi0) / 4) - pole
    return np.where(same_side, -0.5 / np.cos(e / 4), across)


def beam(K: FloatArray | float, phi0: FloatArray, phi: FloatArray, D: FloatArray) -> ComplexArray:
    """-(K/2) N(tL, sL) exp(-i K D/2) sin(K D/2) / (K D/2), the part of F1 that grows with K."""
    x = K * D / 2
    sine = np.sin(x)
    sinc = np.where(x == 0, 1, sine / np.where(x == 0, 1, x))
    size = K / 2 * numerator(observer(phi).left, source(phi0).left) * sinc
    field: ComplexArray = size * (1j * sine - np.cos(x))
    return field


def first_order(K: FloatArray | float, phi0: FloatArray, phi: FloatArray) -> ComplexArray:
    """F1 = (i/2) R + `beam`: the two edges acting alone, in a form that is finite in both beams.

    >>> forward = np.array(np.pi / 2)
    >>> complex(first_order(10.0, forward, forward).round(12))
    (-5-0.25j)
    """
    field: ComplexArray = 0.5j * _edge_sum(phi0, phi) + beam(K, phi0, phi, cosine_gap(phi0, phi))
    return field


def first_order_error(
    K: FloatArray, phi0: FloatArray, phi: FloatArray, D: FloatArray, exact: bool
) -> FloatArray:
    """A bound on the rounding error of F1, apart from the pole of R.

    It is the envelope of F1 times the error of its phase. That error shrinks towards a beam if
    the angles are `exact`. Doubles may stand for decimals, so for them it is zero only in a beam.
    """
    envelope = K / np.maximum(2, K * np.abs(D))
    size = envelope * np.abs(numerator(observer(phi).left, source(phi0).left))
    from_beam = np.minimum(3 * np.abs(np.abs(phi) - np.abs(phi0)), 1) if exact else D != 0
    error: FloatArray = ROUNDING * (K + 20 + size * (K * from_beam + 20))
    return error


def crossing_phases(
    K: FloatArray | float, phi0: FloatArray, phi: FloatArray
) -> tuple[ComplexArray, ComplexArray]:
    """The phases of one crossing: exp(iK(1 - cos phi0)) rightwards, exp(iK(1 + cos phi)) left."""
    return np.exp(2j * K * np.sin(phi0 / 2) ** 2), np.exp(2j * K * np.cos(phi / 2) ** 2)


def _h(t: Local) -> FloatArray:
    """How strongly the direction t couples to a wave along the hard face."""
    return 2**0.5 * t.sin_quarter / t.cos_half


def _g(t: Local) -> FloatArray:
    """How strongly the direction t couples to a wave along the soft face."""
    return 2**0.5 / 4 * t.sin_quarter * (2 + t.cos_half) / t.cos_half**2


def _m(t: Local) -> FloatArray:
    return 1 / 32 + 1 / (8 * t.cos_half) + 1 / (4 * t.cos_half**2)


def _U(t: Local, s: Local) -> FloatArray:
    return _h(t) * _h(s) * (_m(t) + _m(s)) - _g(t) * _g(s)


def later_orders(K: FloatArray, phi0: FloatArray, phi: FloatArray) -> list[ComplexArray]:
    """F2, F3 and F4, of sizes K^(-1/2), K^-1 and K^(-3/2). Each is infinite at grazing.

    F2 crosses the hard face once and F3 twice. F4 crosses it three times, crosses the soft face
    once, and corrects F2.
    """
    t = observer(phi)
    s = source(phi0)
    A, B = crossing_phases(K, phi0, phi)
    spread = np.exp(0.25j * np.pi) / np.sqrt(2 * np.pi * K)
    round_trip = np.exp(2j * K)
    F2 = 0.25j * spread * (A * _h(s.left) * _h(t.right) + B * _h(s.right) * _h(t.left))
    twice = round_trip * _h(s.right) * _h(t.right) + A * B * _h(s.left) * _h(t.left)
    F3 = -0.25j / 2**0.5 * spread**2 * twice
    once = A * _U(t.right, s.left) + B * _U(t.left, s.right)
    F4 = spread / (4 * K) * once + spread**2 * round_trip / 2 * F2
    return [F2, F3, F4]


def later_order_sizes(K: FloatArray, phi0: FloatArray, phi: FloatArray) -> list[FloatArray]:
    """Bounds on F2, F3 and F4 that ignore their oscillation."""
    c0 = clearance(phi0)
    c = clearance(phi)
    second = 0.4 / (np.sqrt(K) * c0 * c)
    return [second, 0.3 * second / np.sqrt(K), second / K * (c0**-2 + c**-2)]
