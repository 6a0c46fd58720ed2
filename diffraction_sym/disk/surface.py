"""`surface`: the sources on a disk, and the field in a hole."""

from __future__ import annotations

import numpy as np

from ..core.progress import Progress
from ..core.types import Complexes, Reals
from .arguments.positions import Positions, read_positions
from .arguments.wave import Wave, read_wave
from .near.places import Places
from .near.samples import Quantity, SampledField, Sampling
from .near.scattered import Disk, Estimates, Ticks, surface_jump
from .near.total import make_opening

_QUANTITIES = {
    ("soft", False): Quantity("jump of du/dz", ("jump_dudz",)),
    ("hard", False): Quantity("jump of u", ("jump_u",)),
    ("em", False): Quantity("surface current", ("K",), "xy"),
    ("soft", True): Quantity("derivative du/dz in the hole", ("dudz",)),
    ("hard", True): Quantity("field u in the hole", ("u",)),
    ("em", True): Quantity("tangential E in the hole", ("E",), "xy"),
}


def surface_quantity(wave: Wave) -> Quantity:
    """The names of the values that `surface_of` gives."""
    return _QUANTITIES[wave.problem.name, wave.aperture]


def surface_of(
    wave: Wave, positions: Positions, mask: bool | None = None, progress: Progress | None = None
) -> SampledField:
    """The values with their errors. The arguments are those of `surface`."""
    sampling = Sampling(wave, positions, progress)
    quantity = surface_quantity(wave)
    gap = sampling.places.gap
    off = "outside the hole" if wave.aperture else "off the disk"
    infinite = (gap == 0) & sampling.scatters & (wave.problem.name != "hard")
    faults = {
        (off, "move it"): (gap > 0) | (sampling.places.z != 0),
        (f"on the rim, where the {quantity.title} is infinite", "move it"): infinite,
    }

    def solve(disk: Disk, places: Places, side: float, ticks: Ticks) -> Estimates:
        found = surface_jump(disk, places, ticks)
        if wave.aperture:
            make_opening(disk, found, side)
        return found

    samples = sampling.run(quantity, solve, faults, mask)
    if wave.size.radius and wave.problem.name == "soft":
        radius = np.asarray(sampling.flat(wave.size.radius.nearest))[:, None]
        samples.estimates.values[..., 0] /= radius
        samples.estimates.errors[:] /= radius
    return samples


def surface(
    problem: str,
    ka: Reals | None = None,
    x: Reals = 0,
    y: Reals = 0,
    *,
    incidence: Reals = 0,
    polarization: str | None = None,
    radar: bool = False,
    radius: Reals | None = None,
    frequency: Reals | None = None,
    wavelength: Reals | None = None,
    speed: Reals | None = None,
    aperture: bool = False,
    mask: bool | None = None,
    progress: Progress | None = None,
) -> Complexes:
    """The jump of du/dz across the soft disk, of u across the hard one, or the current for "em".

    A jump is the value on the face z = +0 less that on z = -0. The current is z x (the jump of H),
    with H times the impedance of space, and has a last axis for x and y. Numerical arguments
    broadcast. du/dz is per radius, or with a `radius` per metre.

    Args:
        problem, ka, incidence, polarization, radar, radius, frequency, wavelength, speed: As for
            `sigma`.
        x, y: In radii. With a `radius`, in metres or as text with a unit.
        aperture: Give the field in the complementary hole: du/dz, u, or (Ex, Ey).
        mask: As for `field`, for a point off the disk, or on the rim where the value is infinite.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        A complex number, or an array of them, for an incident amplitude of 1.

    Raises:
        InputError: An argument is malformed or past a limit, or a point has no value.

    >>> round(surface("soft", 0).real, 12)  # 4/pi at the centre of a charged disk
    1.273239544735
    >>> surface("em", 5, [0, 0.5, 0.9], incidence=0.5, polarization="te").shape
    (3, 2)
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
    )
    return surface_of(wave, read_positions(wave, x=x, y=y), mask, progress).results(mask is None)[0]
