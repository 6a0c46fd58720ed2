"""A wave and the directions in which it is observed, as rows of plain numbers."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np
from flint import arb
from numpy.typing import NDArray

from ...core.angles import Angles
from ...core.arrays import Shaped, common_shape, flat_indices
from ...core.complex_numbers import ExactComplex
from ...core.exact_reals import sin_cos
from .wave import Directions, Wave

Indices = NDArray[np.intp]


class Ray(NamedTuple):
    """ka, and the sine and cosine of the angle of travel, of theta and of phi.

    Each is a flat array: of doubles, or of an exact ka and balls.
    """

    ka: NDArray[Any]
    s0: NDArray[Any]
    c0: NDArray[Any]
    s: NDArray[Any]
    c: NDArray[Any]
    sin_phi: NDArray[Any]
    cos_phi: NDArray[Any]


class Rays:
    """Every pair of a wave and an `observer`, in the flat order of their common `shape`.

    `kind` names the wave on the disk that has to be solved: "soft", "hard", "te" or "tm". Its far
    field has so many `components`.
    """

    def __init__(self, wave: Wave, observer: Directions | Literal["forward", "backward"]) -> None:
        self.wave = wave
        self.observer = observer
        angles = vars(observer) if isinstance(observer, Directions) else {}
        self.shape = common_shape(ka=wave.size, incidence=wave.incidence, **angles)
        self.angles = wave.incidence, *angles.values()
        self.kind = wave.disk_polarization or wave.problem.name
        self.components = 2 if wave.polarization else 1
        self._indices: dict[tuple[int, ...], Indices] = {}

    def index(self, argument: Shaped) -> Indices:
        """For each row, the place of its value in the flat argument."""
        if argument.shape not in self._indices:
            self._indices[argument.shape] = flat_indices(argument, self.shape)
        return self._indices[argument.shape]

    def spread(self, array: NDArray[Any]) -> NDArray[Any]:
        """An array in the shape of an argument, with one entry for each row."""
        rows = np.empty(self.shape, array.dtype)
        rows[...] = array
        return rows.ravel()

    def _angles(
        self, trig: Callable[[Angles], Any], count: int, one: Any
    ) -> tuple[NDArray[Any], ...]:
        """The members of a `Ray` after ka, for so many rows. `trig` gives sines and cosines."""
        s0, c0 = trig(self.wave.incidence)
        if self.wave.radar:
            s0, c0 = -s0, -c0
        if isinstance(self.observer, Directions):
            return s0, c0, *trig(self.observer.theta), *trig(self.observer.phi)
        # Negation keeps a ball's radius, so the two directions share their functions of the angle.
        c, cos_phi = (c0, one) if self.observer == "forward" else (-c0, -one)
        return s0, c0, s0, c, np.full(count, 0 * one), np.full(count, cos_phi)

    @cached_property
    def nearest_ka(self) -> NDArray[Any]:
        """The ka of every row, in doubles. One with Re ka < 0 is mirrored to -conj(ka)."""
        ka = self.spread(self.wave.ka.nearest)
        return np.where(ka.real < 0, -ka.conj(), ka) if self.wave.size.is_complex else ka

    @cached_property
    def doubles(self) -> Ray:
        """Every row, in doubles."""
        ka = self.nearest_ka
        return Ray(ka, *self._angles(lambda x: map(self.spread, x.sin_cos), len(ka), 1.0))

    def exact_ka(self, rows: Indices) -> NDArray[Any]:
        """The exact ka of some rows, mirrored as in `nearest_ka`."""
        places, which = np.unique(self.index(self.wave.ka)[rows], return_inverse=True)
        kas: list[Any] = [self.wave.ka.item(j) for j in places]
        if self.wave.size.is_complex:
            kas = [ExactComplex(abs(x.real), x.imag) if x.imag else abs(x.real) for x in kas]
        return np.array(kas, object)[which]

    def by_ka(self, rows: Indices) -> list[tuple[Any, Indices]]:
        """Each distinct exact ka of some rows, with the rows that have it, in their given order."""
        groups: dict[Any, list[int]] = {}
        for ka, row in zip(self.exact_ka(rows), rows.tolist(), strict=True):
            groups.setdefault(ka, []).append(row)
        return [(ka, np.array(group)) for ka, group in groups.items()]

    def angle_balls(self, rows: Indices) -> tuple[NDArray[Any], ...]:
        """The sines and cosines of a `Ray` of some rows, as balls at the working precision."""

        def trig(angles: Angles) -> NDArray[Any]:
            places, which = np.unique(self.index(angles)[rows], return_inverse=True)
            return np.array([sin_cos(angles.item(j)) for j in places], dtype=object)[which].T

        return self._angles(trig, len(rows), arb(1))

    def balls(self, rows: Indices) -> Ray:
        """Some rows, with their exact ka, and balls at the working precision."""
        return Ray(self.exact_ka(rows), *self.angle_balls(rows))
