"""Where the strip's methods apply: the checks of their arguments and the range of the orders."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from flint import arb

from ..core.angles import Angles
from ..core.arrays import FloatArray, Numbers
from ..core.errors import InputError, warn_range
from ..core.exact_reals import PI, to_ball
from ..core.precision import working_precision
from ..core.types import Reals
from .half_plane import clearance
from .limits import KL_SPAN, MAX_KL, MIN_KL, ORDERS

# The least kl sin^2(delta/2), with delta the angle from grazing, at which the orders are good.
_LEAST_CLEARANCE = 2
# Doubles cannot tell an angle this near to pi from pi.
_GRAZING = 1e-15
# What the double nearest to pi lacks.
_PI_REST = np.sin(np.pi)


def widths(kl: Reals) -> FloatArray:
    """Values of kl, if all are within the limits."""
    given = Numbers.read(kl, "kl")
    given.refuse((given.nearest < MIN_KL) | (given.nearest > MAX_KL), f"positive, from {KL_SPAN}")
    return given.nearest


@dataclass(frozen=True)
class Directions:
    """Angles as `given`, and the same directions from -pi to pi as `phi` + `rest`.

    A beam is about 1/kl wide, so within it the `rest` that a double cannot hold counts.
    Zero is above the strip, whatever its sign.

    >>> Directions.read(["270deg", "-pi", "180deg"], "angle", 2).phi / np.pi
    array([-0.5, -1. ,  1. ])
    """

    given: FloatArray
    is_exact: bool
    phi: FloatArray
    rest: FloatArray

    @classmethod
    def read(cls, values: Reals, name: str, half_turns: int) -> Directions:
        """Check angles, none of which may be larger than `half_turns` times pi."""
        angles = Angles.read(values, name).within(half_turns)
        given = angles.radians
        if angles.degrees or angles.given.is_exact:
            return cls(given, True, *_two_doubles(angles))
        turns = np.where(np.abs(given) > np.pi + 4 * _GRAZING, np.sign(given), 0)
        turned = given - 2 * np.pi * turns
        phi = np.clip(turned, -np.pi, np.pi) + 0.0
        return cls(given, False, phi, turned - phi - 2 * _PI_REST * turns)


def _two_doubles(angles: Angles) -> FloatArray:
    """`phi` and `rest` along the first axis, from exact angles."""
    half_turn: Any = 180 if angles.degrees else PI
    parts = np.empty((2, angles.radians.size))
    with working_precision(160):
        unit = arb.pi() / 180 if angles.degrees else 1
        for j, (x, near) in enumerate(zip(angles.given.exact, angles.radians.flat, strict=True)):
            if abs(near) > 3 and abs(x) > half_turn:
                x -= (2 if near > 0 else -2) * half_turn
            phi = float(ball := to_ball(x) * unit)
            parts[:, j] = phi, float(ball - phi)
    return parts.reshape(2, *angles.shape)


def check_range(method: str, K: FloatArray, phi0: FloatArray, phi: FloatArray) -> None:
    """Refuse an order where it is infinite, and warn where it is poor."""
    c0 = clearance(phi0)
    c = clearance(phi)
    if ORDERS[method] == 1:
        across = np.signbit(phi) != np.signbit(phi0)
        singular = across & (np.abs(np.sin((phi - phi0) / 2)) < _GRAZING)
    else:
        singular = np.minimum(c0, c) < _GRAZING
    if singular.any():
        raise InputError(
            f"the {method} formula is infinite at grazing (0 and 180 degrees): "
            "leave those angles out, or use the exact method"
        )
    margin = K * np.minimum(c0, c) ** 2
    if (margin < _LEAST_CLEARANCE).any():
        warn_range(
            f"the {method} formula needs kl sin^2(delta/2) >= {_LEAST_CLEARANCE}, with delta the "
            f"angle from grazing, and here it falls to {margin.min():.3g}: use the exact method"
        )
