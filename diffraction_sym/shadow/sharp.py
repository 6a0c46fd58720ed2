"""A plane wave on a half-plane: Leppington A, section 3."""

from __future__ import annotations

import math
from functools import partial
from typing import Any

import numpy as np
from flint import acb, arb

from ..core.angles import Angles
from ..core.arguments import choice
from ..core.arrays import ComplexArray, FloatArray
from ..core.errors import InputError, warn_range
from ..core.exact_reals import PI, sin_cos, to_ball
from ..core.precision import working_precision
from ..core.types import Real, Reals
from .arguments import (
    angle_ball,
    is_half_turn,
    obliquity_angle,
    one_angle,
    projection,
    read_angles,
    size,
    tolerance,
)
from .fresnel_integral import EIGHTH_TURN, FADDEEVA_ERROR, edge_wave, scaled_fresnel_ball
from .limits import BOUNDARIES, HALF_PLANE_METHODS, SMALLEST
from .refinement import EPSILON, Bounded, refine
from .results import Field

_WARN_ABOVE = 0.1
# Nearer than this to a boundary, in sqrt(2 k r) sin(D/2), eq. 3-4 counts as infinite.
_POLE = 1e-6


def half_plane(
    kr: Real,
    incidence: Real,
    angle: Reals,
    *,
    boundary: str = "hard",
    method: str = "exact",
    obliquity: Real = 0,
    degrees: bool = False,
    digits: int = 12,
) -> Field:
    """p/p_i at (r, `angle`) for the wave exp(i k r cos(angle - incidence)) on the screen x < 0.

    The shadow is angle > incidence.

    Args:
        kr: The wavenumber times the distance from the edge.
        incidence: The direction in which the wave travels, strictly between 0 and pi.
        angle: The directions of the field points, from -pi to pi. The screen is at both ends.
        boundary: "hard" or "soft".
        method: "exact" is Leppington A, eq. 3-2. "deep-shadow" is eq. 3-4 with the plane waves of
            3-5, and "fresnel" is eq. 3-6 with its phase corrected. Each of these two limits warns
            where it is more than 10 % from eq. 3-2.
        obliquity: The angle between the wave and the plane normal to the edge.
        degrees: Take the angles as degrees, not radians.
        digits: The numerical error is at most 10^-digits of |p/p_i|.

    Returns:
        A `Field`, which has the complex ratio and its level in dB in the shape of `angle`.

    Raises:
        InputError: An argument is malformed or out of its range.

    >>> print(f"{half_plane(10, 1, 1.5).ratio:.8f}")
    -0.06793969+0.27876534j
    """
    exact_kr, allowed = size(kr, "kr"), tolerance(digits)
    sign = _sign(boundary)
    choice(method, "method", HALF_PLANE_METHODS)
    source, slant = _incidence(incidence, degrees), obliquity_angle(obliquity, degrees)
    angles = read_angles(angle, "angle", degrees)
    scale = math.sqrt(2 * float(exact_kr) * projection(slant))
    theta, theta0 = angles.radians.ravel(), float(source.radians)
    direct, image = (scale * np.sin((theta + side * theta0) / 2) for side in (-1, 1))
    slack = 4 * EPSILON * scale * (np.abs(theta) + theta0)
    nearest = np.minimum(np.abs(direct), np.abs(image))
    on_pole = (nearest <= _POLE + slack) & (method == "deep-shadow")

    def ball(formula: str, index: int, bits: int) -> acb:
        if sign < 0 and formula != "fresnel" and is_half_turn(angles, index):
            return acb(0)
        root = (2 * to_ball(exact_kr) * angle_ball(slant).cos()).sqrt()
        formula = "exact" if on_pole[index] else formula
        return _ball(formula, root, angle_ball(angles, index), angle_ball(source), sign)

    result = exact = _two_waves(direct, image, slack, sign, np.zeros_like(on_pole))
    if method == "deep-shadow":
        result = _two_waves(direct, image, slack, sign, ~on_pole)
    elif method == "fresnel":
        result = _one_wave(scale * (theta - theta0) / 2, slack)
    refine(result, allowed, partial(ball, method))
    if method != "exact":
        refine(exact, _WARN_ABOVE / 100, partial(ball, "exact"))
        _check_range(method, result, exact, on_pole)
    return Field(
        "half-plane",
        method,
        boundary,
        theta.reshape(angles.shape),
        result.value.reshape(angles.shape),
        result.error.reshape(angles.shape),
        obliquity=float(slant.radians),
        kr=float(exact_kr),
        incidence=theta0,
    )


def half_plane_shift(
    incidence: Real, *, boundary: str = "hard", obliquity: Real = 0, degrees: bool = False
) -> float:
    """k times the distance into the shadow of the line |p/p_i| = 1/2, far from the edge.

    It is 1/(2 sin(incidence)), negative for a soft screen. Leppington A, eq. 5-15, lacks the 2.

    Args:
        incidence: The direction in which the wave travels, strictly between 0 and pi.
        boundary: "hard" or "soft".
        obliquity: The angle between the wave and the plane normal to the edge.
        degrees: Take the angles as degrees, not radians.

    Returns:
        The shift times the wavenumber, which has no unit.

    Raises:
        InputError: An argument is malformed or out of its range.

    >>> half_plane_shift(90, degrees=True)
    0.5
    """
    with working_precision(512):
        sine = float(sin_cos(_incidence(incidence, degrees).exact[0])[0])
    return _sign(boundary) / (2 * sine * projection(obliquity_angle(obliquity, degrees)))


def _sign(boundary: str) -> int:
    return 1 if choice(boundary, "boundary", BOUNDARIES) == "hard" else -1


def _incidence(value: Real, degrees: bool) -> Angles:
    incidence = one_angle(value, "incidence", degrees)
    if is_half_turn(incidence) or min(incidence.exact[0], PI - incidence.exact[0]) < SMALLEST:
        raise InputError(
            f"incidence must be strictly between 0 and {'180 degrees' if degrees else 'pi'}, "
            f"by {SMALLEST:g} radians"
        )
    return incidence


def _diffracted(x: FloatArray, far: Any) -> ComplexArray:
    """The edge wave, odd in x, with eq. A-4 in its place where `far` is true."""
    limit = EIGHTH_TURN / (2 * math.sqrt(math.pi) * np.where(far, np.abs(x), 1))
    return np.where(x < 0, -1, 1) * np.where(far, limit, edge_wave(x))


def _two_waves(
    direct: FloatArray, image: FloatArray, slack: FloatArray, sign: int, far: Any
) -> Bounded:
    """Eq. 3-2 or 3-4, from the two arguments of F and a bound `slack` on their error."""
    first, second = _diffracted(direct, far), _diffracted(image, far)
    reflected = np.where(image < 0, np.exp(-1j * image**2), 0)
    value = (direct < 0) + np.exp(1j * direct**2) * (first + sign * (second + reflected))
    edge = np.abs(first) + np.abs(second)
    slope = np.abs(direct) * edge + np.abs(reflected) * (np.abs(direct) + np.abs(image))
    slope += 2 * (np.abs(first) ** 2 + np.abs(second) ** 2)
    return Bounded(value, 2 * slack * slope + FADDEEVA_ERROR * edge + 4 * EPSILON * np.abs(value))


def _one_wave(x: FloatArray, slack: FloatArray) -> Bounded:
    """Eq. 3-6."""
    wave = _diffracted(x, False)
    value = (x < 0) + np.exp(1j * x**2) * wave
    return Bounded(value, 2 * slack + FADDEEVA_ERROR * np.abs(wave) + 4 * EPSILON * np.abs(value))


def _ball(method: str, scale: arb, theta: arb, theta0: arb, sign: int) -> acb:
    """The same three formulas in ball arithmetic, with scale = sqrt(2 k r)."""

    def limit(x: arb) -> acb:
        tail = acb(1, 1) / (x * (8 * arb.pi()).sqrt())
        return tail + acb(0, -x * x).exp() if x < 0 else tail

    if method == "fresnel":
        x = scale * (theta - theta0) / 2
        return acb(0, x * x).exp() * scaled_fresnel_ball(x)
    wave = scaled_fresnel_ball if method == "exact" else limit
    direct, image = (scale * ((theta + side * theta0) / 2).sin() for side in (-1, 1))
    return acb(0, direct * direct).exp() * (wave(direct) + sign * wave(image))


def _check_range(method: str, result: Bounded, exact: Bounded, on_pole: Any) -> None:
    wrong = np.abs(result.value - exact.value) > _WARN_ABOVE * np.abs(exact.value)
    if on_pole.any():
        warn_range(
            "the deep-shadow limit is infinite on a shadow or reflection boundary, so the exact "
            "value is given there: use method 'exact'"
        )
    if wrong.any():
        warn_range(
            f"the {method} limit is off by more than {_WARN_ABOVE:.0%} at {wrong.sum()} of "
            f"{wrong.size} angles: use method 'exact'"
        )
