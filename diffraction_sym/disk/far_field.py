"""`far_field`: the scattered wave far from a disk or a hole, in any direction."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Unpack, overload

import numpy as np

from ..core.arguments import choice
from ..core.array_value import ArrayValue
from ..core.arrays import Numbers, common_shape
from ..core.errors import InputError
from ..core.evaluation import Context, Values
from ..core.problems import Problem
from ..core.progress import Progress
from ..core.public import public
from ..core.types import Complexes, MpComplexes, Reals
from .arguments.limits import FAR_FIELD_METHODS
from .arguments.rays import Rays
from .arguments.wave import Directions, Wave, WaveKeywords, read_directions, read_wave
from .newby.far_field import newby_values
from .oblique.amplitudes import Amplitudes


@public
@dataclass(frozen=True, eq=False)
class FarField(ArrayValue):
    """The components of f/a along the unit vectors of `theta` and `phi`, for the conducting disk.

    They are read-only arrays of one shape, or scalars.
    """

    theta: Complexes | MpComplexes
    phi: Complexes | MpComplexes


def check_method(problem: Problem, method: object, prove: bool = False) -> None:
    """Refuse a method that does not solve the problem, or whose digits cannot be proved."""
    if choice(method, "method", FAR_FIELD_METHODS) == "newby" and problem.name != "soft":
        raise InputError(f"method newby solves only the problem soft, not {problem.name}")
    if prove and method == "newby":
        raise InputError("method newby is an approximation, so its digits cannot be proved")


def check_newby(other_wave: object) -> None:
    """Refuse Newby's formula for any wave but the one that it is for."""
    if other_wave:
        raise InputError("method newby is for the disk at incidence 0: use the exact method")


def _signs(wave: Wave, directions: Directions) -> Numbers:
    """The sign by which the solved disk's far field is multiplied in each direction.

    The wave from a hole is minus that of the disk behind the screen, and plus before it.
    """
    signs = np.array(-wave.amplitude if wave.aperture else wave.amplitude)
    if wave.aperture:
        signs = np.where(wave.is_lit_side(directions.theta), -signs, signs)
    return Numbers(signs, "sign")


def far_field_of(
    wave: Wave, directions: Directions, method: str = "exact", prove: bool = False
) -> Values:
    """The real and imaginary parts of f/a. Newby's formula gives its contributions after them."""
    check_method(wave.problem, method, prove)
    if wave.size.is_complex and (prove or method == "newby"):
        raise InputError(f"{'a proof' if prove else 'method newby'} needs a real ka")
    if method == "newby":
        check_newby(wave.aperture or wave.radar or wave.incidence.radians.any())
        shape = common_shape(ka=wave, **vars(directions))
        return newby_values(wave.ka, directions.theta, shape)

    def formula(f: Sequence[Any], at: Context) -> list[Any]:
        if wave.aperture and wave.polarization:  # Babinet's principle exchanges E and H
            f = (f[1], -f[0]) if wave.polarization == "tm" else (-f[1], f[0])
        if wave.aperture or wave.radar:
            f = [at.argument("sign") * x for x in f]
        if wave.size.is_complex:  # f(-conj ka) = conj f(ka), so f is real on the imaginary axis
            return [part + 0 for x in f for part in (x.real, at.argument("half") * x.imag)]
        return [part + 0 for x in f for part in (x.real, x.imag)]  # + 0 leaves no -0.0

    solver = Amplitudes(Rays(wave, directions), prove)
    names = ("theta_", "phi_") if wave.polarization else ("",)
    columns = tuple(name + part for name in names for part in ("re", "im"))
    arguments = {"ka": wave.ka}
    if wave.aperture or wave.radar:
        arguments["sign"] = _signs(wave, directions)
    if wave.size.is_complex:
        arguments["half"] = wave.size.half_plane
    return Values(solver, columns, formula, arguments)


@overload
def far_field(
    problem: str,
    ka: Reals | None = None,
    theta: Reals | None = None,
    phi: Reals = 0,
    *,
    digits: None = None,
    aperture: bool = False,
    method: str = "exact",
    **keywords: Unpack[WaveKeywords],
) -> Complexes | FarField: ...
@overload
def far_field(
    problem: str,
    ka: Reals | None = None,
    theta: Reals | None = None,
    phi: Reals = 0,
    *,
    digits: int,
    prove: bool = False,
    aperture: bool = False,
    method: str = "exact",
    **keywords: Unpack[WaveKeywords],
) -> MpComplexes | FarField: ...
def far_field(
    problem: str,
    ka: Reals | None = None,
    theta: Reals | None = None,
    phi: Reals = 0,
    *,
    incidence: Reals = 0,
    polarization: str | None = None,
    radar: bool = False,
    radius: Reals | None = None,
    frequency: Reals | None = None,
    wavelength: Reals | None = None,
    speed: Reals | None = None,
    aperture: bool = False,
    method: str = "exact",
    digits: int | None = None,
    prove: bool = False,
    progress: Progress | None = None,
) -> Complexes | MpComplexes | FarField:
    """The complex amplitude f/a, where the scattered wave tends to f exp(ikR)/R.

    The disk lies in z = 0, and the incident wave has unit amplitude and zero phase at its centre.
    Numerical arguments broadcast. For "em" the result is a `FarField`, with two components.

    Args:
        problem: "soft", "hard" or "em", or another of their names, such as "rigid" or "pec".
        ka: The wavenumber times the radius a. It may be complex, or text such as "5+0.5j", with a
            modulus of at most 1,000 and an imaginary part from -20 to 100. A positive one is loss.
        theta: The observer's angle from +z, in radians.
        phi: The observer's angle from +x, in radians.
        incidence: The angle between the wave's direction of travel and +z, in radians.
        polarization: "te" or "tm". The conducting disk needs it off the axis.
        radar: Take `incidence` as the direction that the wave comes from.
        radius: a, in metres or as text with a unit, such as "50mm".
        frequency: In place of `ka`, with `radius`: in Hz or as text with a unit.
        wavelength: In place of `ka`, with `radius`: in metres or as text with a unit.
        speed: Of the wave, in m/s, to go with `frequency`. For "em" it is that of light.
        aperture: Give the wave from the hole in the complementary screen. On the lit side, that
            is what the hole adds to the incident and the reflected wave.
        method: "newby" is the approximation `newby_far_field`, for the soft disk.
        digits: Give mpmath numbers with so many right digits, and not doubles.
        prove: Let an enclosure decide each of the `digits`, or refuse the call. It needs a real ka
            of at most 3,000, and arguments that are rational or rational multiples of pi.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        f/a, which has no dimension, or for "em" a `FarField` of its two components. Each is a
        complex number or an array of them: doubles, or with `digits` mpmath numbers.

    Raises:
        InputError: An argument is malformed or past a limit.
        PrecisionError: The digits cannot be decided, or a value is out of the range of doubles.

    >>> f = far_field("soft", 2, 0)
    >>> round(4 * f.imag / 2, 10)  # the optical theorem gives sigma
    1.8346865772
    >>> f = far_field("em", 3, 1.0, 0.4, incidence=0.5, polarization="tm")
    >>> print(f"{f.theta:.4f} {f.phi:.4f}")
    0.2239+0.6655j -0.2099-0.5140j
    """
    wave = read_wave(
        problem,
        ka,
        incidence=incidence,
        polarization=polarization,
        radar=radar,
        radius=radius,
        frequency=frequency,
        wavelength=wavelength,
        speed=speed,
        aperture=aperture,
        complex_ka=True,
    )
    directions = read_directions(theta, phi)
    if prove:
        wave.size.check_provable(digits, wave.incidence, directions.theta, directions.phi)
    parts = far_field_of(wave, directions, method, prove).results(digits, progress, is_complex=True)
    return FarField(*parts) if wave.polarization else parts[0]
