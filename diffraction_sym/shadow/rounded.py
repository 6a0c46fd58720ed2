"""The shadow of a circular cylinder, and of a single rounded edge."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

import numpy as np

from ..core.angles import Angles
from ..core.arguments import choice, whole_number
from ..core.arrays import FloatArray
from ..core.errors import InputError
from ..core.types import Real, Reals
from .arguments import Complex, obliquity_angle, projection, read_angles, read_wall, size, tolerance
from .bessel_series import Scene, exact_field
from .limits import CYLINDER_METHODS, EDGE_METHODS, MAX_EXACT_KA, MAX_MODES
from .rays import Radius, Rays, circular_rays, varying_rays
from .refinement import EPSILON, Bounded
from .results import Field
from .waves import Wave, check_wave, wave, with_further_circuits


def cylinder(
    ka: Real,
    distance: Real,
    angle: Reals,
    *,
    boundary: str = "hard",
    admittance: Complex | None = None,
    method: str = "exact",
    source_distance: Real | None = None,
    obliquity: Real = 0,
    modes: int | None = None,
    degrees: bool = False,
    digits: int = 12,
) -> Field:
    """p/p_i beside a circular cylinder of radius a, with the waves round both sides.

    Args:
        ka: The wavenumber times the radius a.
        distance: The length of the tangent from the wall to the field point, in radii.
        angle: How far that tangent has turned into the shadow from the grazing ray. A negative
            angle is lit.
        boundary: "hard", "soft" or "impedance".
        admittance: beta in dp/dn = -i k beta p. It makes the wall an impedance wall.
        method: "exact" is the Bessel series. The others are those of `rounded_edge`, with a second
            ray round the far side.
        source_distance: Put a line source so many radii before the grazing point, in place of the
            plane wave.
        obliquity: The angle between the wave and the plane normal to the edge.
        modes: Keep only so many waves of the method "creeping".
        degrees: Take the angles as degrees, not radians.
        digits: The numerical error of "exact" is at most 10^-digits of |p/p_i|.

    Returns:
        A `Field`, which has the complex ratio and its level in dB in the shape of `angle`.

    Raises:
        InputError: An argument is malformed or out of its range.

    >>> print(f"{cylinder(25, 2, 0).ratio:.10f}")
    0.6874338143-0.0042853961j
    """
    choice(method, "method", CYLINDER_METHODS)
    scene = _scene(ka, distance, boundary, admittance, source_distance, obliquity, degrees)
    angles, allowed = read_angles(angle, "angle", degrees), tolerance(digits)
    _check_modes(method, modes)
    if method == "exact":
        return _field("cylinder", method, scene, angles, exact_field(scene, angles, allowed), None)
    # The two rays turn through angles that add up to twice the angle to the shadow's axis.
    axis = math.atan2(1, scene.distance)
    if scene.source_distance is not None:
        axis += math.atan2(1, scene.source_distance)
    given = angles.radians.ravel()
    turn = np.where(given < axis - math.pi, given + 2 * math.pi, given)
    near, far = np.minimum(turn, 2 * axis - turn), np.maximum(turn, 2 * axis - turn)
    rays = [_rays(scene, side, side != given, axis) for side in (near, far)]
    q = _fock_parameter(scene)
    far_method = "creeping" if method == "creeping" else "blended"
    total = wave(method, rays[0], q, modes) + wave(far_method, rays[1], q, modes)
    total = with_further_circuits(total, rays[0], q)
    remedy = "use method 'exact'" if scene.ka <= MAX_EXACT_KA else _edge_remedy(method)
    check_wave(total, method, rays[0], remedy)
    return _field("cylinder", method, scene, angles, total, modes)


def rounded_edge(
    ka: Real,
    distance: Real,
    angle: Reals,
    *,
    boundary: str = "hard",
    admittance: Complex | None = None,
    method: str = "blended",
    source_distance: Real | None = None,
    obliquity: Real = 0,
    modes: int | None = None,
    radius: Radius | None = None,
    degrees: bool = False,
) -> Field:
    """p/p_i for large ka behind one rounded edge of radius a.

    Each method is an approximation, and warns where its estimated error is above 10 %.

    Args:
        ka: The wavenumber times the radius a.
        distance: The length of the tangent from the wall to the field point, in radii.
        angle: How far that tangent has turned into the shadow from the grazing ray. A negative
            angle is lit.
        boundary: "hard", "soft" or "impedance".
        admittance: beta in dp/dn = -i k beta p. It makes the wall an impedance wall.
        method: "creeping" sums the modes of Leppington A, eqs. 4-7 to 4-10. "fock" is the
            transition formula, eqs. 5-8 and 5-11. "blended" passes smoothly from one to the other.
        source_distance: Put a line source so many radii before the grazing point, in place of the
            plane wave.
        obliquity: The angle between the wave and the plane normal to the edge.
        modes: Keep only so many waves of the method "creeping".
        radius: For a hard or soft edge of varying curvature in a plane wave: a function from an
            array of angles turned, in radians, to the radius of curvature over a.
        degrees: Take the angles as degrees, not radians.

    Returns:
        A `Field`, which has the complex ratio and its level in dB in the shape of `angle`.

    Raises:
        InputError: An argument is malformed or out of its range.

    >>> print(f"{rounded_edge(2500, 10 / 1.3, 10, degrees=True).db:.1f}")
    -34.0
    """
    if method == "exact":
        raise InputError("one rounded edge has no exact method: only the whole cylinder has")
    choice(method, "method", EDGE_METHODS)
    scene = _scene(ka, distance, boundary, admittance, source_distance, obliquity, degrees)
    angles = read_angles(angle, "angle", degrees)
    _check_modes(method, modes)
    if radius is None:
        rays = _rays(scene, angles.radians.ravel(), False, 0.0)
    elif scene.wall.name == "impedance" or scene.source_distance is not None:
        raise InputError("a varying radius needs a hard or soft wall and a plane wave")
    else:
        rays = varying_rays(_wavenumber(scene), _tangent(scene), radius, angles.radians.ravel())
    result = wave(method, rays, _fock_parameter(scene), modes)
    check_wave(result, method, rays, _edge_remedy(method))
    return _field("rounded edge", method, scene, angles, result, modes)


def _scene(
    ka: Real,
    distance: Real,
    boundary: str,
    admittance: Complex | None,
    source_distance: Real | None,
    obliquity: Real,
    degrees: bool,
) -> Scene:
    return Scene(
        size(ka, "ka"),
        size(distance, "distance", zero=True),
        None if source_distance is None else size(source_distance, "source distance"),
        read_wall(boundary, admittance),
        obliquity_angle(obliquity, degrees),
    )


def _check_modes(method: str, modes: int | None) -> None:
    if modes is not None:
        whole_number(modes, "modes", 1, MAX_MODES)
        if method != "creeping":
            raise InputError("a number of modes needs method 'creeping'")


def _edge_remedy(method: str) -> str:
    exact = "method 'exact' of the cylinder"
    return f"use {exact}" if method == "blended" else f"use method 'blended', or {exact}"


def _wavenumber(scene: Scene) -> float:
    return float(scene.ka) * projection(scene.obliquity)


def _fock_parameter(scene: Scene) -> complex | None:
    return scene.wall.fock_parameter(float(scene.ka), projection(scene.obliquity))


def _tangent(scene: Scene) -> float:
    if not scene.distance:
        raise InputError(
            "ray formulas are infinite on the wall: use method 'exact' of the cylinder"
        )
    return float(scene.distance)


def _rays(scene: Scene, turn: FloatArray, mirrored: Any, axis: float) -> Rays:
    """The rays, allowing for the rounding of an angle that was `mirrored` in the `axis`."""
    ka, t1 = _wavenumber(scene), _tangent(scene)
    t0 = None if scene.source_distance is None else float(scene.source_distance)
    rays = circular_rays(ka, t1, t0, turn)
    rate = ka * np.abs(turn) * (t1 + np.abs(turn)) + rays.m * (rays.mu + 4)
    return replace(rays, slack=rays.slack + mirrored * 4 * EPSILON * (axis + np.abs(turn)) * rate)


def _field(
    geometry: str,
    method: str,
    scene: Scene,
    angles: Angles,
    result: Bounded | Wave,
    modes: int | None,
) -> Field:
    return Field(
        geometry,
        method,
        scene.wall.name,
        angles.radians,
        result.value.reshape(angles.shape),
        result.error.reshape(angles.shape),
        obliquity=float(scene.obliquity.radians),
        ka=float(scene.ka),
        distance=float(scene.distance),
        source_distance=None if scene.source_distance is None else float(scene.source_distance),
        admittance=scene.wall.admittance,
        modes=modes,
    )
