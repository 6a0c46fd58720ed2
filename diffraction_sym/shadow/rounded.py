"""The shadow of a circular cylinder, and of a single rounded edge."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from ..core.arrays import FloatArray
from ..core.errors import InputError
from ..core.inputs import choice, whole_number
from .airy_modes import MAX_MODES
from .arguments import Angles, obliquity_angle, projection, read_wall, size, tolerance
from .bessel_series import MAX_KA, Scene, exact_field
from .rays import Radius, Rays, circular_rays, varying_rays
from .refinement import EPSILON, Bounded
from .results import Field
from .waves import Wave, check_wave, wave, with_further_circuits

EDGE_METHODS = ("blended", "creeping", "fock")
CYLINDER_METHODS = ("exact", *EDGE_METHODS)


def cylinder(
    ka: Any,
    distance: Any,
    angle: Any,
    *,
    boundary: str = "hard",
    admittance: Any = None,
    method: str = "exact",
    source_distance: Any = None,
    obliquity: Any = 0,
    modes: int | None = None,
    degrees: bool = False,
    digits: int = 12,
) -> Field:
    """p/p_i beside a circular cylinder of radius a, with the waves round both sides.

    The field point lies `distance` radii along the tangent that has turned by `angle` into the
    shadow from the grazing ray; a negative angle is lit. The incident wave is plane, or comes from
    a line source `source_distance` radii before the grazing point. `admittance` is beta in
    dp/dn = -i k beta p. `exact` is the Bessel series, to 10^-digits of |p/p_i|. The other methods
    are those of `rounded_edge`, with a second ray round the far side.

    >>> print(f"{cylinder(25, 2, 0).ratio:.10f}")
    0.6874338143-0.0042853961j
    """
    choice(method, "method", CYLINDER_METHODS)
    scene = _scene(ka, distance, boundary, admittance, source_distance, obliquity, degrees)
    angles, allowed = Angles(angle, "angle", degrees), tolerance(digits)
    _check_modes(method, modes)
    if method == "exact":
        return _field("cylinder", method, scene, angles, exact_field(scene, angles, allowed), None)
    # The two rays turn through angles that add up to twice the angle to the shadow's axis.
    axis = math.atan2(1, scene.distance)
    if scene.source_distance is not None:
        axis += math.atan2(1, scene.source_distance)
    turn = np.where(angles.radians < axis - math.pi, angles.radians + 2 * math.pi, angles.radians)
    near, far = np.minimum(turn, 2 * axis - turn), np.maximum(turn, 2 * axis - turn)
    rays = [_rays(scene, side, side != angles.radians, axis) for side in (near, far)]
    q = _fock_parameter(scene)
    far_method = "creeping" if method == "creeping" else "blended"
    total = wave(method, rays[0], q, modes) + wave(far_method, rays[1], q, modes)
    total = with_further_circuits(total, rays[0], q)
    remedy = "use method 'exact'" if scene.ka <= MAX_KA else _edge_remedy(method)
    check_wave(total, method, rays[0], remedy)
    return _field("cylinder", method, scene, angles, total, modes)


def rounded_edge(
    ka: Any,
    distance: Any,
    angle: Any,
    *,
    boundary: str = "hard",
    admittance: Any = None,
    method: str = "blended",
    source_distance: Any = None,
    obliquity: Any = 0,
    modes: int | None = None,
    radius: Radius | None = None,
    degrees: bool = False,
) -> Field:
    """p/p_i for large ka behind one rounded edge; the arguments are those of `cylinder`.

    `creeping` sums the modes of Leppington A, eqs. 4-7 to 4-10, or the first `modes` of them.
    `fock` is the transition formula, eqs. 5-8 and 5-11. `blended` passes smoothly from one to the
    other. Each warns where its estimated error is above 10 %. For a hard or soft edge of varying
    curvature in a plane wave, `radius` maps an array of angles turned, in radians, to rho/a.

    >>> print(f"{rounded_edge(2500, 10 / 1.3, 10, degrees=True).db:.1f}")
    -34.0
    """
    if method == "exact":
        raise InputError("one rounded edge has no exact method: only the whole cylinder has")
    choice(method, "method", EDGE_METHODS)
    scene = _scene(ka, distance, boundary, admittance, source_distance, obliquity, degrees)
    angles = Angles(angle, "angle", degrees)
    _check_modes(method, modes)
    if radius is None:
        rays = _rays(scene, angles.radians, False, 0.0)
    elif scene.wall.name == "impedance" or scene.source_distance is not None:
        raise InputError("a varying radius needs a hard or soft wall and a plane wave")
    else:
        rays = varying_rays(_wavenumber(scene), _tangent(scene), radius, angles.radians)
    result = wave(method, rays, _fock_parameter(scene), modes)
    check_wave(result, method, rays, _edge_remedy(method))
    return _field("rounded edge", method, scene, angles, result, modes)


def _scene(
    ka: Any,
    distance: Any,
    boundary: str,
    admittance: Any,
    source_distance: Any,
    obliquity: Any,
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
        angles.radians.reshape(angles.shape),
        result.value.reshape(angles.shape),
        result.error.reshape(angles.shape),
        obliquity=float(scene.obliquity.radians[0]),
        ka=float(scene.ka),
        distance=float(scene.distance),
        source_distance=None if scene.source_distance is None else float(scene.source_distance),
        admittance=scene.wall.admittance,
        modes=modes,
    )
