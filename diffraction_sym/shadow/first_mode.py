"""The constants of a rounded edge, its shadow shift, and its advantage over a sharp edge."""

from __future__ import annotations

import cmath
import math

import numpy as np

from ..core.errors import InputError, PrecisionError, warn_range
from ..core.types import Floats, Real, Reals
from .airy_modes import all_modes
from .arguments import (
    Complex,
    obliquity_angle,
    projection,
    read_angles,
    read_fock_parameter,
    read_wall,
    size,
)
from .fock_function import fock_values
from .refinement import TINY, TOO_SMALL
from .results import Constants

_LEAST_KA = 20


def constants(boundary: str = "hard") -> Constants:
    """The constants of Leppington A, eqs. 4-11, 4-12, 5-14 and A-13, from Airy functions.

    Args:
        boundary: "hard" or "soft".

    Returns:
        The `Constants` of that wall, none of which has a unit.

    Raises:
        InputError: The boundary is neither "hard" nor "soft".

    >>> hard = constants("hard")
    >>> print(f"{hard.amplitude:.2f} {hard.decay:.3f} {hard.shift:.4f}")
    1.08 0.700 1.1806
    """
    q = read_fock_parameter(boundary, None)
    modes = all_modes(q)
    root, weight = float(modes.roots[0].real), float(modes.weights[0].real)
    amplitude = 2 ** (1 / 6) * weight / (2 * math.sqrt(math.pi))
    return Constants(
        boundary,
        root,
        1 / weight,
        amplitude,
        decay=root * math.sqrt(3) / 2 ** (4 / 3),
        ratio=amplitude * math.sqrt(2 * math.pi),
        fock=(_fock_at_zero(q) / cmath.rect(2 ** (4 / 3), math.pi / 3)).real,
        shift=_shift(q),
    )


def shadow_shift(
    ka: Real,
    *,
    boundary: str = "hard",
    admittance: Complex | None = None,
    obliquity: Real = 0,
    degrees: bool = False,
) -> float:
    """How far, in radii, the line |p/p_i| = 1/2 lies into the shadow of a rounded edge.

    It is -(Re g(0) + Im g(0))/(2 M^2) for a plane wave (Leppington A, eq. 5-14), in the limit of
    large ka and distance. A soft edge moves the line towards the light.

    Args:
        ka: The wavenumber times the radius of the edge.
        boundary: "hard", "soft" or "impedance".
        admittance: beta in dp/dn = -i k beta p. It makes the wall an impedance wall.
        obliquity: The angle between the wave and the plane normal to the edge.
        degrees: Take the obliquity as degrees, not radians.

    Returns:
        The shift in radii. It is negative towards the light.

    Raises:
        InputError: An argument is malformed or out of its range.

    >>> print(f"{shadow_shift(1000):.6f} {shadow_shift(1000, boundary='soft'):.6f}")
    0.011806 -0.013608
    """
    number, cosine = float(size(ka, "ka")), projection(obliquity_angle(obliquity, degrees))
    q = read_wall(boundary, admittance).fock_parameter(number, cosine)
    if number * cosine < _LEAST_KA:
        warn_range(f"the shift needs ka of {_LEAST_KA} or more: use method 'exact' of the cylinder")
    return _shift(q) / math.cbrt(number * cosine) ** 2


def smooth_to_sharp(
    ka: Real, angle: Reals, *, boundary: str = "hard", obliquity: Real = 0, degrees: bool = False
) -> Floats:
    """|p| behind a rounded edge over |p| behind a half-plane, at one distance and small `angle`.

    It is C x exp(-gamma x) with x = (ka)^(1/3) angle: Leppington A, eq. 4-12, where C should be
    2.7152 for a hard edge and not 1.53. It warns unless x >= 1.5 and angle <= 0.2.

    Args:
        ka: The wavenumber times the radius of the rounded edge.
        angle: Positive angles into the shadow.
        boundary: "hard" or "soft".
        obliquity: The angle between the wave and the plane normal to the edge.
        degrees: Take the angles as degrees, not radians.

    Returns:
        The ratio of the two pressures, in the shape of `angle`.

    Raises:
        InputError: An argument is malformed or out of its range.

    >>> print(f"{smooth_to_sharp(27000, 0.1):.4f}")
    0.9966
    """
    wall, angles = constants(boundary), read_angles(angle, "angle", degrees)
    number = float(size(ka, "ka")) * projection(obliquity_angle(obliquity, degrees))
    if (angles.given.nearest <= 0).any():
        raise InputError("angle must be positive: the ratio holds in the shadow")
    x = math.cbrt(number) * angles.radians
    ratio = wall.ratio * x * np.exp(-wall.decay * x)
    if (ratio < TINY).any():
        raise PrecisionError(TOO_SMALL)
    if ((x < 1.5) | (angles.radians > 0.2)).any():
        warn_range(
            "the ratio needs (ka)^(1/3) angle >= 1.5 and angle <= 0.2 radians: divide "
            "rounded_edge (method 'blended') by half_plane (method 'exact')"
        )
    return ratio


def _fock_at_zero(q: complex | None) -> complex:
    return complex(fock_values(np.zeros(1), q).value[0])


def _shift(q: complex | None) -> float:
    g = _fock_at_zero(q)
    return -(g.real + g.imag) / math.cbrt(2)
