"""The geometry of a ray that grazes an edge, creeps round it and leaves along a tangent."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.integrate import quad_vec

from ..core.arrays import FloatArray, real_array
from ..core.errors import InputError, PrecisionError
from ..core.types import Reals
from .limits import LARGEST, SIZE_SPAN, SMALLEST
from .refinement import EPSILON

Radius = Callable[[FloatArray], Reals]


@dataclass(frozen=True)
class Rays:
    """Leppington's M, zeta and mu (A, eq. 5-9) for each ray, and how it stands to p_i.

    `phase` is k times the path in excess of the direct one, and `spreading` the ratio of the
    geometrical amplitudes. `slack` bounds the error of `phase`, and `drift` the relative error
    of `zeta`. `taper` is the change in log(rho) per unit of zeta.
    """

    m: FloatArray
    zeta: FloatArray
    mu: FloatArray
    phase: FloatArray
    spreading: FloatArray
    slack: FloatArray
    drift: float = 0.0
    taper: FloatArray | float = 0.0


def circular_rays(ka: float, t1: float, t0: float | None, turn: FloatArray) -> Rays:
    """Rays round a circle of radius 1, from a plane wave or a line source at distance t0."""
    if t0 is not None and t0 < t1:
        t0, t1 = t1, t0  # reciprocity; the formula below cancels least with the source further
    versine, ones = 2 * np.sin(turn / 2) ** 2, np.ones_like(turn)
    excess, spreading, reduced = t1 * versine + _arc_minus_sine(turn), ones, t1
    if t0 is not None:
        along, across = t0 + np.sin(turn) + t1 * np.cos(turn), versine + t1 * np.sin(turn)
        direct = np.hypot(along, across)
        excess -= 2 * direct * np.sin(np.arctan2(across, along) / 2) ** 2
        spreading, reduced = np.sqrt(direct / (t0 + t1)), t0 * t1 / (t0 + t1)
    m = math.cbrt(ka / 2)
    slack = 8 * EPSILON * ka * turn**2 * (t1 + np.abs(turn))
    return Rays(m * ones, m * turn, math.sqrt(m * reduced) * ones, ka * excess, spreading, slack)


def varying_rays(ka: float, t1: float, radius: Radius, turn: FloatArray) -> Rays:
    """Rays from a plane wave round an edge whose radius of curvature is radius(turn).

    Leppington A, after eq. 4-10: zeta takes the integral of rho^(1/3), and the amplitude takes
    the geometric mean of rho at the two ends of the arc.
    """

    def rho(theta: FloatArray) -> FloatArray:
        values = real_array(radius(theta), "radius")
        outside = (values < SMALLEST) | (values > LARGEST)
        if values.shape not in ((), theta.shape) or outside.any():
            raise InputError(f"radius must return one value from {SIZE_SPAN} for each angle")
        return np.broadcast_to(values, theta.shape)

    def mean(integrand: Callable[[float], FloatArray]) -> tuple[FloatArray, float]:
        """The mean over the arc and its relative error. A rough pass puts all on one scale."""
        rough = quad_vec(integrand, 0, 1, epsrel=1e-3, norm="max", limit=200)[0]
        value, error = quad_vec(
            lambda u: integrand(u) / rough, 0, 1, epsrel=1e-13, norm="max", limit=200
        )
        if error > 1e-6:
            raise PrecisionError("radius is too rough to integrate: it must be a smooth function")
        return value * rough, error

    if not callable(radius):
        raise InputError("radius must be a function of the angle through which the ray has turned")
    if not turn.size:
        return circular_rays(ka, t1, None, turn)
    first, last = rho(np.zeros_like(turn)), rho(turn)
    cube_root, drift = mean(lambda u: np.cbrt(rho(u * turn)))
    moment, moment_error = mean(
        lambda u: rho(u * turn) * (u * np.sinc(u * turn / (2 * math.pi))) ** 2
    )
    straight, arc = 2 * t1 * np.sin(turn / 2) ** 2, moment * turn**3 / 2
    typical = np.sqrt(first * last)
    m, zeta = np.cbrt(ka * typical / 2), math.cbrt(ka / 2) * cube_root * turn
    change = np.abs(np.log(last / first)) + np.abs(np.log(cube_root**3 / typical))
    return Rays(
        m,
        zeta,
        np.sqrt(m * t1 / typical),
        ka * (straight + arc),
        np.ones_like(turn),
        ka * (8 * EPSILON * straight + (8 * EPSILON + moment_error) * np.abs(arc)),
        drift,
        change / np.maximum(np.abs(zeta), 1e-3),
    )


def _arc_minus_sine(x: FloatArray) -> FloatArray:
    """x - sin(x) without cancellation."""
    series = [(-1) ** j / math.factorial(2 * j + 3) for j in range(9)]
    return np.where(np.abs(x) < 1, x**3 * np.polyval(series[::-1], x * x), x - np.sin(x))
