"""Where the strip's methods apply: the checks of their arguments and the range of the orders."""

from typing import Any

import numpy as np

from ..core.arrays import FloatArray, real_array
from ..core.errors import InputError, warn_range
from .half_plane import clearance

ORDERS = {"first-order": 1, "second-order": 2, "third-order": 3, "fourth-order": 4}
METHODS = ("exact", *ORDERS)
MIN_KL, MAX_KL = 1e-30, 1e9

# The least kl sin^2(delta/2), with delta the angle from grazing, at which the orders are good.
_LEAST_CLEARANCE = 2
# Doubles cannot tell an angle this near to pi from pi.
_GRAZING = 1e-15


def widths(kl: Any) -> FloatArray:
    """Values of kl, if all are within the limits."""
    K = real_array(kl, "kl")
    outside = K[(K < MIN_KL) | (K > MAX_KL)]
    if outside.size:
        raise InputError(f"kl must be positive, from 1e-30 to 1e9, not {outside[0]:.15g}")
    return K


def directions(values: Any, name: str, half_turns: int) -> FloatArray:
    """Angles in radians, if none is larger than `half_turns` times pi."""
    phi = real_array(values, name)
    outside = phi[np.abs(phi) > half_turns * np.pi + 4 * _GRAZING]
    if outside.size:
        limit = "pi" if half_turns == 1 else f"{half_turns} pi"
        raise InputError(f"{name} must be from -{limit} to {limit} radians, not {outside[0]:.15g}")
    return phi


def principal(phi: FloatArray) -> FloatArray:
    """The same directions from -pi to pi. Zero counts as above the strip, whatever its sign.

    >>> principal(np.radians([270, -180, 180])) / np.pi
    array([-0.5, -1. ,  1. ])
    """
    turns = np.where(np.abs(phi) > np.pi + 4 * _GRAZING, np.sign(phi), 0)
    return np.clip(phi - 2 * np.pi * turns, -np.pi, np.pi) + 0.0


def check_range(method: str, K: FloatArray, phi0: FloatArray, phi: FloatArray) -> None:
    """Refuse an order where it is infinite, and warn where it is poor."""
    c0, c = clearance(phi0), clearance(phi)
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
