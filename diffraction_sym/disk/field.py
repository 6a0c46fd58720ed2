"""`field`: u, or E and H, at any point near a disk or a hole, and the pressure of a radiator."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, Unpack, overload

from ..core.array_value import ArrayValue
from ..core.progress import Progress
from ..core.public import public
from ..core.types import Complexes, Reals
from .arguments.positions import Positions, read_positions
from .arguments.wave import Wave, WaveKeywords, read_wave, refuse_for_radiator
from .near.baffled import baffled_field
from .near.places import Places
from .near.samples import SampledField, Sampling, field_quantity
from .near.scattered import Disk, Estimates, Ticks, scattered_field
from .near.total import add_incident, make_hole


@public
@dataclass(frozen=True, eq=False)
class NearField(ArrayValue):
    """`E`, and `H` times the impedance of space: read-only arrays whose last axis is x, y, z."""

    E: Complexes
    H: Complexes

    def _key(self) -> tuple[object, ...]:
        """The entries as tuples, with None for a masked one, so that they compare and hash."""
        return tuple((x.shape, *x.ravel().tolist()) for x in (self.E, self.H))


def field_of(
    wave: Wave,
    positions: Positions,
    scattered: bool = False,
    face: str | None = None,
    mask: bool | None = None,
    progress: Progress | None = None,
) -> SampledField:
    """The field with its errors. The arguments are those of `field`."""
    if wave.radiator:
        refuse_for_radiator(wave.radiator, scattered=scattered)
    sampling = Sampling(wave, positions, progress)
    faults = sampling.choose_faces(face, wave.shadow_side, scattered)

    def solve(disk: Disk, places: Places, side: float, ticks: Ticks) -> Estimates:
        if wave.radiator == "baffled":
            return baffled_field(disk.alpha, places, ticks[1])
        found = scattered_field(disk, places, ticks)
        if wave.radiator:
            found.values[:] *= -1
        elif wave.aperture:
            make_hole(disk, places, found, side, total=not scattered)
        elif not scattered:
            add_incident(disk, places, found)
        return found

    return sampling.run(field_quantity(wave, scattered), solve, faults, mask)


class _Keywords(WaveKeywords, total=False):
    aperture: bool
    scattered: bool
    face: str | None
    mask: bool | None


@overload
def field(
    problem: Literal["em", "pec"],
    ka: Reals | None = None,
    x: Reals = 0,
    y: Reals = 0,
    z: Reals = 0,
    **keywords: Unpack[_Keywords],
) -> NearField: ...
@overload
def field(
    problem: str,
    ka: Reals | None = None,
    x: Reals = 0,
    y: Reals = 0,
    z: Reals = 0,
    **keywords: Unpack[_Keywords],
) -> Complexes | NearField: ...
def field(
    problem: str,
    ka: Reals | None = None,
    x: Reals = 0,
    y: Reals = 0,
    z: Reals = 0,
    *,
    incidence: Reals = 0,
    polarization: str | None = None,
    radar: bool = False,
    radius: Reals | None = None,
    frequency: Reals | None = None,
    wavelength: Reals | None = None,
    speed: Reals | None = None,
    aperture: bool = False,
    scattered: bool = False,
    face: str | None = None,
    mask: bool | None = None,
    progress: Progress | None = None,
) -> Complexes | NearField:
    """The complex field u at the points (x, y, z), or for "em" a `NearField` of E and H.

    The disk lies in z = 0, and the incident wave has unit amplitude and zero phase at its centre.
    Numerical arguments broadcast. The results are doubles, good to 1e-10 of the larger of the
    incident and the local field, or to 2e-10 beside the conducting disk's rim past ka = 600.

    The problem may also be a radiator of `impedance`, which takes only the size, the points, `face`
    and `mask`. The result is then the pressure over rho c times the velocity along +z, or for
    "resilient" over the disk's pressure. A point behind a baffle has no value. For "baffled", ka
    may be up to 1e6, and past 5,000 the error grows to 2e-14 ka.

    Args:
        problem, ka, incidence, polarization, radar, radius, frequency, wavelength, speed: As for
            `sigma`.
        x, y, z: In radii. With a `radius`, in metres or as text with a unit.
        aperture: Take the hole in the complementary screen.
        scattered: Leave out the incident wave. For a hole, leave out the field of the unbroken
            screen: the incident and the reflected wave, on the lit side.
        face: "lit", "shadow", "+z" or "-z", for points with z = 0 where the two faces differ.
        mask: What to do with a point on the rim where the field is infinite, one that lacks its
            face, or one behind a baffle. True gives masked arrays, and False raises `InputError`.
            By default, points that spread along two axes are masked, with a warning that counts
            them.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        A complex number, an array of them, or a `NearField`, for an incident amplitude of 1.

    Raises:
        InputError: An argument is malformed or past a limit, or a point has no value.

    >>> round(abs(field("soft", 100, 0, 0, 3)), 6)  # the bright spot
    0.826917
    >>> round(abs(field("baffled", "2pi", z=0.75)), 6)  # the last maximum on a piston's axis
    2.0
    >>> w = field("em", 1e-6, aperture=True)  # Ex = -8i ka/(3 pi) at the centre of a small hole
    >>> w.E.shape, round(float(w.E[0].imag) * 1e6, 10)
    ((3,), -0.8488263632)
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
        radiators=True,
    )
    positions = read_positions(wave, x=x, y=y, z=z)
    samples = field_of(wave, positions, bool(scattered), face, mask, progress)
    results = samples.results(warn=mask is None)
    return NearField(*results) if wave.polarization else results[0]
