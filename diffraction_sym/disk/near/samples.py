"""A field at the points of a caller's arguments, which may hold many waves."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...core.errors import InputError, warn_range
from ...core.progress import Progress, for_task
from ..arguments.limits import MAX_NEAR_KA, MAX_NEAR_OBLIQUE_KA
from ..arguments.positions import Positions
from ..arguments.wave import Wave
from .places import Places, Rows
from .placing import place
from .scattered import Disk, Estimates, Ticks

Flags = NDArray[np.bool_]

_BATCH = 2**18


class Quantity(NamedTuple):
    """What is sampled: its `title`, the `names` of its vectors, and the `axes` that they have."""

    title: str
    names: tuple[str, ...]
    axes: str = ""


@dataclass(frozen=True)
class Samples:
    """The `estimates` for each row of a flat `shape`. Those of the `masked` rows mean nothing.

    `causes` counts the masked rows, by what is wrong with them.
    """

    wave: Wave
    positions: Positions
    shape: tuple[int, ...]
    quantity: Quantity
    estimates: Estimates
    masked: Flags
    causes: Mapping[str, int]

    @property
    def note(self) -> str:
        """How many points are masked and why, or nothing."""
        causes = "; ".join(f"{count} {cause}" for cause, count in self.causes.items())
        return causes and f"{self.masked.sum()} of {self.masked.size} points are masked: {causes}"

    def filled(self, vector: int) -> Any:
        """One vector in the shape of the arguments, with NaN at the masked points."""
        values = np.where(self.masked[:, None], np.nan, self.estimates.values[:, vector] + 0.0)
        return values.reshape(self.shape + values.shape[1:] * bool(self.quantity.axes))

    def results(self, warn: bool) -> list[Any]:
        """Each vector for a caller: a number, an array, or if any point is masked a masked one."""
        arrays = [self.filled(vector) for vector in range(len(self.quantity.names))]
        if not self.causes:
            return [array if array.shape else complex(array) for array in arrays]
        if warn:
            warn_range(self.note)
        return [np.ma.masked_array(x, np.isnan(x), fill_value=np.nan) for x in arrays]


def _share(progress: Progress | None, task: str, part: int, parts: int) -> Callable[[float], None]:
    tick = for_task(progress, task)
    return lambda done: tick((part + done) / parts)


class Sampling:
    """The `places` of a wave's and some positions' broadcast `shape`, and the disk of each."""

    def __init__(self, wave: Wave, positions: Positions) -> None:
        alpha, (sine, cosine) = wave.ka.nearest, wave.travel
        # Where it changes nothing, the double nearest to pi is spared the cost of the other orders.
        sine = np.where((np.abs(sine) < 2e-16) & (alpha > 1), 0.0, sine)
        wave.check_ka(MAX_NEAR_KA, "for near fields")
        if ((alpha > MAX_NEAR_OBLIQUE_KA) & (sine != 0)).any():
            wave.check_ka(MAX_NEAR_OBLIQUE_KA, "for near fields off the axis")
        self.wave, self.positions = wave, positions
        self.places, self.shape = place(wave, positions)
        waves = np.stack(np.broadcast_arrays(alpha, sine, cosine, wave.shadow_side), axis=-1)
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

    def _batches(self, masked: Flags) -> list[Rows]:
        """The other rows, in batches that have one disk. Disks of one ka follow each other."""
        order = np.flatnonzero(~masked)
        order = order[np.argsort(self._which[order], kind="stable")]
        groups = np.split(order, np.flatnonzero(np.diff(self._which[order])) + 1)
        return [x[start : start + _BATCH] for x in groups for start in range(0, len(x), _BATCH)]

    def run(
        self,
        quantity: Quantity,
        solve: Callable[[Disk, Places, float, Ticks], Estimates],
        faults: Mapping[tuple[str, str], Flags],
        mask: bool | None,
        progress: Progress | None,
    ) -> Samples:
        """Solve each disk, given the sign of z in its shadow, at its points.

        `faults` are the rows that have no value, by cause and remedy. They are masked or refused.
        """
        masked, causes = np.zeros(len(self._which), bool), {}
        for (cause, remedy), rows in faults.items():
            if rows.any() and not (self.positions.is_map if mask is None else mask):
                point = self.positions.called(int(rows.argmax()), self.shape)
                raise InputError(f"{point} is {cause}: {remedy}, or mask such points")
            if count := int((rows & ~masked).sum()):
                causes[cause], masked = count, masked | rows
        found = Estimates.zeros(len(masked), len(quantity.names), len(quantity.axes) or 1)
        batches = self._batches(masked)
        for j, batch in enumerate(batches):
            disk, side = self._disks[self._which[batch[0]]]
            modes, points = (_share(progress, x, j, len(batches)) for x in ("modes", "points"))
            part = solve(disk, self.places.take(batch), side, (modes, points))
            found.values[batch], found.errors[batch] = part
        if self.wave.amplitude < 0:
            found.values[:] *= -1
        return Samples(self.wave, self.positions, self.shape, quantity, found, masked, causes)
