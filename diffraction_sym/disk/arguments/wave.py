"""The incident wave and the directions of observation, checked once."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, TypedDict

import numpy as np

from ...core.angles import SINGLE_PI, Angles, read_direction
from ...core.arrays import FloatArray, Numbers, common_shape, flat_indices
from ...core.errors import InputError
from ...core.problems import (
    RADIATORS,
    Problem,
    complementary,
    disk_and_radiator,
    problem_named,
    read_polarization,
)
from ...core.progress import Progress
from ...core.types import Reals
from .size import Size, read_size

# pi and 2 pi, rounded to floating point. They count as the axis when a polarization is left out.
_ROUNDED_HALF_TURNS = (math.pi, 2 * math.pi, SINGLE_PI, 2 * SINGLE_PI)


@dataclass(frozen=True)
class Wave:
    """A unit plane wave on a disk, or on the hole that is complementary to it.

    It travels along (sin, 0, cos) of the `incidence`, or with `radar` against that. TE has E along
    +y, and TM along (cos, 0, -sin) of the incidence, with or without `radar`.

    A wave that `is_diffuse` stands for the mean over all directions, and its `incidence` means
    nothing. On the conducting disk it may lack a `polarization`, and is then the mean over both.

    With a `radiator`, the wave is the one that this radiator sends out. The other members then
    describe the disk of `RADIATOR_DISKS` at normal incidence.
    """

    problem: Problem
    size: Size
    incidence: Angles
    polarization: str | None
    radar: bool
    aperture: bool
    is_diffuse: bool = False
    radiator: str | None = None

    @property
    def title(self) -> str:
        """The disk, the hole or the radiator in words, for a heading."""
        return RADIATORS[self.radiator] if self.radiator else self.problem.title(self.aperture)

    @property
    def is_unpolarized(self) -> bool:
        """Whether this is the mean over both polarizations."""
        return self.problem.name == "em" and not self.polarization

    @property
    def has_baffle(self) -> bool:
        """Whether this is a radiator with a wall around it, so that it fills only z >= 0."""
        return self.radiator in ("baffled", "resilient")

    @property
    def ka(self) -> Numbers:
        """The wavenumber times the radius."""
        return self.size.ka

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of the size and the incidence together."""
        return common_shape(ka=self.size, incidence=self.incidence)

    @property
    def travel(self) -> tuple[FloatArray, FloatArray]:
        """The x and z components of the direction in which the wave travels."""
        sine, cosine = self.incidence.sin_cos
        return (0.0 - sine, 0.0 - cosine) if self.radar else (sine, cosine)

    @property
    def amplitude(self) -> int:
        """1, or -1 for a TM wave in radar angles, whose E is opposite to the one that is solved."""
        return -1 if self.radar and self.polarization == "tm" else 1

    @property
    def shadow_side(self) -> FloatArray:
        """The sign of z behind the disk or screen. Grazing counts as the limit from within 90."""
        side = np.where(self.incidence.cosine_signs < 0, -1.0, 1.0)
        return -side if self.radar else side

    def is_lit_side(self, theta: Angles) -> Any:
        """Whether each direction is on the side of the screen that the wave comes from."""
        return theta.cosine_signs * self.shadow_side < 0

    @property
    def disk_polarization(self) -> str | None:
        """The polarization in which the disk is solved. For a hole it is the other one."""
        return complementary(self.polarization) if self.aperture else self.polarization

    @property
    def is_axial(self) -> bool:
        """Whether every incidence is exactly along the axis."""
        return not (self.is_diffuse or self.incidence.sin_cos[0].any())

    def check_ka(self, limit: float, what: str, where: Any = True) -> None:
        """Refuse a real ka that is negative or past a limit.

        The limit applies to the waves that `where` marks, and `what` says so in words.
        """
        ka = self.ka.nearest
        too_large = ka > limit * (1 + 1e-15)
        if not np.count_nonzero(too_large | (ka < 0)):
            return
        applies = np.zeros(ka.shape, bool)
        applies.flat[flat_indices(ka, self.shape)[np.broadcast_to(where, self.shape).ravel()]] = 1
        self.ka.refuse(applies & too_large, f"at most {limit:g} {what}")
        self.ka.refuse(applies & (ka < 0), f"from 0 to {limit:g} {what}")


def names_diffuse(incidence: object) -> bool:
    """Whether an incidence is the word "diffuse", in any letter case."""
    return isinstance(incidence, str) and incidence.lower() == "diffuse"


def refuse_for_radiator(kind: str, **options: object) -> None:
    """Refuse by name the first of the `options` of an incident wave that is set."""
    for name, is_set in options.items():
        if is_set:
            raise InputError(f"{kind} is a radiator, and has no incident wave: drop {name}")


def read_wave(
    problem: Any,
    ka: Any = None,
    *,
    incidence: Any = 0,
    polarization: Any = None,
    radius: Any = None,
    frequency: Any = None,
    wavelength: Any = None,
    speed: Any = None,
    radar: bool = False,
    aperture: bool = False,
    complex_ka: Any = False,
    diffuse: Any = False,
    radiators: Any = False,
) -> Wave:
    """The wave that a caller's arguments describe. `incidence` is in radians, or is `Angles`.

    Only with `complex_ka` may ka be complex, only with `diffuse` may the incidence be "diffuse",
    and only with `radiators` may the problem be the name of a radiator.
    """
    disk, kind = disk_and_radiator(problem) if radiators else (problem_named(problem), None)
    size = read_size(disk.name == "em", ka, radius, frequency, wavelength, speed, complex_ka)
    if names_diffuse(incidence):
        if not diffuse:
            raise InputError("only sigma has a diffuse mean: here the incidence must be an angle")
        if radar:
            raise InputError("a diffuse wave comes from every direction: drop radar")
        named = None if polarization is None else read_polarization(disk, polarization, False)
        return Wave(disk, size, Angles.read(0, "incidence"), named, False, bool(aperture), True)
    angles = Angles.read(incidence, "incidence").within(2)
    common_shape(ka=size, incidence=angles)
    if kind:
        refuse_for_radiator(
            kind,
            incidence=angles.radians.size != 1 or angles.radians.any(),
            polarization=polarization is not None,
            radar=radar,
            aperture=aperture,
        )
    on_axis = True
    if disk.name == "em" and polarization is None:
        off_axis = np.abs(angles.radians[angles.sin_cos[0] != 0])
        on_axis = bool(np.isin(off_axis, _ROUNDED_HALF_TURNS).all())
    chosen = read_polarization(disk, polarization, on_axis)
    return Wave(disk, size, angles, chosen, bool(radar), bool(aperture), radiator=kind)


@dataclass(frozen=True)
class Directions:
    """Where the far field is observed: `theta` from +z, and `phi` from +x."""

    theta: Angles
    phi: Angles


def check_phi_has_theta(theta: Any, phi: Any) -> None:
    """Refuse an observer's azimuth that comes without a polar angle."""
    if theta is None and phi is not None:
        raise InputError("phi needs a theta: without one a cross-section is monostatic")


def read_observer(theta: Any, phi: Any) -> Directions | None:
    """The directions of a bistatic cross-section, or None for the monostatic one."""
    check_phi_has_theta(theta, phi)
    return None if theta is None else read_directions(theta, 0 if phi is None else phi)


def check_has_theta(theta: Any) -> None:
    """Refuse a call that needs a direction of observation, and has none."""
    if theta is None:
        raise InputError("theta, the direction of observation, is missing")


def read_directions(theta: Any, phi: Any) -> Directions:
    """The directions that two arguments give, in radians or as `Angles`."""
    check_has_theta(theta)
    return Directions(read_direction(theta, "theta"), read_direction(phi, "phi"))


class SizeKeywords(TypedDict, total=False):
    """The keywords that give the size in place of ka, and `progress`."""

    radius: Reals | None
    frequency: Reals | None
    wavelength: Reals | None
    speed: Reals | None
    progress: Progress | None


class WaveKeywords(SizeKeywords, total=False):
    """The keywords of the size, together with those of the direction and the polarization."""

    incidence: Reals
    polarization: str | None
    radar: bool
