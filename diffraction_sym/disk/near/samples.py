"""A field at every combination of the caller's waves and points."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from recurrences.arithmetic.ring import Tick

from ...core.arguments import choice
from ...core.errors import InputError, warn_range
from ...core.progress import Progress, for_task
from ..arguments.limits import FACES, MAX_BAFFLED_KA, MAX_NEAR_KA, MAX_NEAR_OBLIQUE_KA, SIGNED_FACES
from ..arguments.positions import Positions
from ..arguments.source import Source
from ..arguments.wave import Wave
from .places import Places, Rows
from .placing import place
from .scattered import Disk, Estimates, Ticks

Flags = NDArray[np.bool_]
Faults = dict[tuple[str, str], Flags]
"""The rows that have no value, by the cause and the remedy that a message gives."""

_BATCH = 2**18


class Quantity(NamedTuple):
    """What is sampled: its `title`, the `names` of its vectors, and the `axes` that they have."""

    title: str
    names: tuple[str, ...]
    axes: str = ""


def field_quantity(wave: Wave, scattered: bool) -> Quantity:
    """The names of the total or the scattered field, or of a radiator's pressure."""
    if wave.radiator:
        scale = "the disk's pressure" if wave.radiator == "resilient" else "rho c velocity"
        return Quantity(f"pressure/({scale})", ("p",))
    title = "scattered field" if scattered else "total field"
    return Quantity(title, ("E", "H"), "xyz") if wave.polarization else Quantity(title, ("u",))


def masking_note(causes: Mapping[str, int], points: int) -> str:
    """How many of so many points are masked for each of the `causes`, or nothing if none is."""
    counts = "; ".join(f"{count} {cause}" for cause, count in causes.items())
    return counts and f"{sum(causes.values())} of {points} points are masked: {counts}"


@dataclass(frozen=True)
class SampledField:
    """The `estimates` for each row of a flat `shape`. Those of the `masked` rows mean nothing.

    `causes` counts the masked rows, by what is wrong with them. The field is that of the point
    `source` if there is one, and otherwise that of the plane `wave`.
    """

    wave: Wave
    positions: Positions
    shape: tuple[int, ...]
    quantity: Quantity
    estimates: Estimates
    masked: Flags
    causes: Mapping[str, int]
    source: Source | None = None

    @property
    def note(self) -> str:
        """How many points are masked and why, or nothing."""
        return masking_note(self.causes, self.masked.size)

    def filled(self, vector: int) -> Any:
        """One vector in the shape of the arguments, with NaN at the masked points."""
        values = np.where(self.masked[:, None], np.nan, self.estimates.values[:, vector] + 0.0)
        return values.reshape(self.shape + (values.shape[1:] if self.quantity.axes else ()))

    def results(self, warn: bool) -> list[Any]:
        """Each vector as a number or an array, which is a masked array if any point is masked."""
        arrays = [self.filled(vector) for vector in range(len(self.quantity.names))]
        if not self.causes:
            return [array if array.shape else complex(array) for array in arrays]
        if warn:
            warn_range(self.note)
        return [np.ma.masked_array(x, np.isnan(x), fill_value=np.nan) for x in arrays]


def shares(progress: Progress | None, task: str, alphas: Sequence[float]) -> Iterator[Tick]:
    """A progress callback for each alpha. Each gets a share of the task that suits its cost."""
    tick = for_task(progress, task)
    ends = np.cumsum([0, *((x + 20) ** 2 for x in alphas)]).tolist()
    for start, end in pairwise(ends):
        yield partial(lambda a, b, done: tick((a * (1 - done) + b * done) / ends[-1]), start, end)


def batches(keys: Rows, rows: Rows) -> list[Rows]:
    """The `rows` in batches that have one key each, in the order of the keys."""
    rows = rows[np.argsort(keys[rows], kind="stable")]
    groups = np.split(rows, np.flatnonzero(np.diff(keys[rows])) + 1)
    return [x[start : start + _BATCH] for x in groups for start in range(0, len(x), _BATCH)]


def check_near_ka(wave: Wave) -> None:
    """Refuse a ka that is past the limit of near fields at normal incidence."""
    if wave.radiator == "baffled":
        wave.check_ka(MAX_BAFFLED_KA, "for the baffled piston's near field")
    else:
        wave.check_ka(MAX_NEAR_KA, "for near fields")


class Sampling:
    """The rows of the `shape` to which a wave and positions broadcast, and their `places`."""

    def __init__(self, wave: Wave, positions: Positions, progress: Progress | None) -> None:
        alpha = wave.ka.nearest
        sine, cosine = wave.travel
        # The double nearest to pi counts as along the axis, where that is quicker and as accurate.
        sine = np.where((np.abs(sine) < 2e-16) & (alpha > 1), 0.0, sine)
        wave.check_ka(MAX_NEAR_OBLIQUE_KA, "for near fields off the axis", sine != 0)
        check_near_ka(wave)
        self.wave = wave
        self.positions = positions
        self._progress = progress
        self.places, self.shape = place(wave, positions, progress)
        waves = np.stack(np.broadcast_arrays(alpha, sine, cosine, wave.shadow_side), axis=-1)
        rows = waves.reshape(-1, 4)
        if len(rows) and (rows == rows[0]).all():
            waves = rows[0]  # A solver's file may repeat one wave, and sorting rows is slow.
        distinct, which = np.unique(waves.reshape(-1, 4), axis=0, return_inverse=True)
        kind = wave.disk_polarization or wave.problem.name
        self._disks = [(Disk(kind, *numbers), side) for *numbers, side in distinct.tolist()]
        self._which: Rows = self.flat(which.reshape(waves.shape[:-1]))

    def flat(self, values: Any) -> Any:
        """An argument's value in each row."""
        return np.broadcast_to(values, self.shape).ravel()

    @property
    def scatters(self) -> Flags:
        """Whether each row has a scattered wave at all."""
        return np.array([not disk.is_invisible for disk, _ in self._disks], bool)[self._which]

    def choose_faces(self, face: str | None, shadow: Any, scattered: bool) -> Faults:
        """Give each z = 0 the sign of its face, and return the points there that have no field.

        `shadow` is the sign of z behind the disk or the screen.
        """
        wave = self.wave
        places = self.places
        shadow = self.flat(shadow)
        faces = SIGNED_FACES if wave.radiator else FACES
        face = None if face is None else choice(face, "face", FACES)
        if face and face not in faces:
            raise InputError(f"a radiator has no {face} face: choose from {', '.join(faces)}")
        in_plane = places.z == 0
        scatters = self.scatters
        # The field that the soft disk scatters is even in z, and the hard disk's is odd.
        continuous = wave.problem.name == ("hard" if wave.aperture else "soft")
        solid = (places.gap > 0) | scattered if wave.aperture else places.gap < 0
        two_valued = in_plane & solid & scatters & (not continuous)
        on_rim = in_plane & (places.gap == 0) & scatters & (wave.problem.name == "em")
        faults = {("on the rim, where E and H are infinite", "move it"): on_rim}
        if face is None:
            where = "in the plane of the screen" if wave.aperture else "on the disk"
            remedy = f"give the face ({', '.join(faces)})"
            faults[f"{where}, where the face matters", remedy] = two_valued
        if wave.has_baffle:
            if face == "-z":
                raise InputError("the face -z is behind the baffle, where there is no field")
            faults["behind the baffle, where there is no field", "give z >= 0"] = places.z < 0
        # Where either face will do, the shadow's has no reflected wave to cancel.
        chosen = {"lit": -shadow, "+z": 1.0, "-z": -1.0}.get(face or "", shadow)
        np.copysign(places.z, np.where(two_valued, chosen, shadow), out=places.z, where=in_plane)
        return faults

    def run(
        self,
        quantity: Quantity,
        solve: Callable[[Disk, Places, float, Ticks], Estimates],
        faults: Faults,
        mask: bool | None,
    ) -> SampledField:
        """The samples that `solve` gives for each disk, its points and the sign of z in its shadow.

        The rows with `faults` are masked or refused.
        """
        masked = np.zeros(len(self._which), bool)
        causes = {}
        for (cause, remedy), rows in faults.items():
            if rows.any() and not (self.positions.is_map if mask is None else mask):
                point = self.positions.called(int(rows.argmax()), self.shape)
                raise InputError(f"{point} is {cause}: {remedy}, or mask such points")
            if count := int((rows & ~masked).sum()):
                causes[cause] = count
                masked = masked | rows
        found = Estimates.zeros(len(masked), len(quantity.names), len(quantity.axes) or 1)
        parts = batches(self._which, np.flatnonzero(~masked))  # disks of one ka follow each other
        disks = [self._disks[self._which[rows[0]]] for rows in parts]
        alphas = [disk.alpha for disk, _ in disks]
        ticks = zip(*(shares(self._progress, x, alphas) for x in ("modes", "points")), strict=True)
        for part, (disk, side), both in zip(parts, disks, ticks, strict=True):
            found.values[part], found.errors[part] = solve(disk, self.places.take(part), side, both)
        if self.wave.amplitude < 0:
            found.values[:] *= -1
        return SampledField(self.wave, self.positions, self.shape, quantity, found, masked, causes)
