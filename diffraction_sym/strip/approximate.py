"""The sums of the first few orders, with bounds on their rounding errors."""

import sys

import numpy as np

from ..core.arrays import ComplexArray, FloatArray
from .half_plane import clearance
from .orders import ROUNDING, first_order, later_order_sizes, later_orders
from .sigma_series import sigma_waves


def far_field(order: int, K: FloatArray, phi0: FloatArray, phi: FloatArray) -> ComplexArray:
    """F1 + ... through `order`."""
    later = later_orders(K, phi0, phi)[: order - 1] if order > 1 else []
    return sum(later, first_order(K, phi0, phi))


def far_field_error(order: int, K: FloatArray, phi0: FloatArray, phi: FloatArray) -> FloatArray:
    """A bound on the rounding error of `far_field`, beyond `first_order_error`."""
    across = np.signbit(phi) != np.signbit(phi0)
    pole = 1 / np.where(across, np.abs(np.sin((phi - phi0) / 2)), 1)
    error: FloatArray = pole**2
    if order > 1:
        size = sum(later_order_sizes(K, phi0, phi)[: order - 1])
        error = error + size * (K + 1 / clearance(phi0) + 1 / clearance(phi))
    return ROUNDING * error


def sigma(order: int, K: FloatArray, phi0: FloatArray) -> FloatArray:
    """The scattering coefficient through `order`."""
    waves = sigma_waves(K, np.abs(np.sin(phi0 / 2)), np.cos(phi0 / 2), order, np)
    return sum((amplitude * np.cos(phase) for amplitude, phase in waves), 0 * K)


def sigma_error(order: int, K: FloatArray, phi0: FloatArray) -> FloatArray:
    """A bound on the rounding error of `sigma`."""
    waves = sigma_waves(K, np.abs(np.sin(phi0 / 2)), np.cos(phi0 / 2), order, np)
    later = (np.abs(amplitude) * (phase + 2 / clearance(phi0)) for amplitude, phase in waves[1:])
    return ROUNDING * sum(later, np.abs(phi0) + 0 * K) + sys.float_info.min
