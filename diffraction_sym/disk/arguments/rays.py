"""A wave and the directions in which it is observed, as rows of plain numbers."""

import math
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


def is_shared(member: Any) -> bool:
    """Whether a member of a `Ray` is one number that serves every row."""
    return not isinstance(member, np.ndarray)


def _in_full(members: tuple[Any, ...], count: int) -> tuple[NDArray[Any], ...]:
    return tuple(np.full(count, x) if is_shared(x) else x for x in members)


class Ray(NamedTuple):
    """ka, and the sine and cosine of the angle of travel, of theta and of phi.

    Each is a flat array: of doubles, or of an exact ka and balls. In `Rays.compact`, any member but
    `s` and `c` may instead be one number that all the rows share.
    """

    ka: Any
    s0: Any
    c0: Any
    s: NDArray[Any]
    c: NDArray[Any]
    sin_phi: Any
    cos_phi: Any

    def at(self, rows: Indices | slice) -> "Ray":
        """Those rows alone."""
        return Ray(*(x if is_shared(x) else x[rows] for x in self))

    def in_full(self) -> "Ray":
        """The same rows, with every member as an array."""
        return Ray(*_in_full(self, len(self.s)))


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
        self.kind = wave.disk_polarization or wave.problem.name
        self.components = 2 if wave.polarization else 1
        self._indices: dict[tuple[int, ...], Indices] = {}

    def index(self, argument: Shaped) -> Indices:
        """For each row, the place of its value in the flat argument."""
        if argument.shape not in self._indices:
            self._indices[argument.shape] = flat_indices(argument, self.shape)
        return self._indices[argument.shape]

    def _spread(self, values: NDArray[Any]) -> NDArray[Any]:
        """One entry for each row, from doubles in the shape of an argument."""
        if values.shape != self.shape:
            rows = np.empty(self.shape, values.dtype)
            rows[...] = values
            values = rows
        return values.ravel()

    def _member(self, array: NDArray[Any]) -> Any:
        """A member of `compact`, from doubles in the shape of an argument."""
        return array.item() if array.size == 1 else self._spread(array)

    def _angles(self, trig: Callable[[Angles], Any], one: Any) -> tuple[Any, ...]:
        """The members of a `Ray` after ka. `trig` gives sines and cosines."""
        s0, c0 = trig(self.wave.incidence)
        if self.wave.radar:
            s0, c0 = -s0, -c0
        if isinstance(self.observer, Directions):
            return s0, c0, *trig(self.observer.theta), *trig(self.observer.phi)
        # Negation keeps a ball's radius, so the two directions share their functions of the angle.
        c, cos_phi = (c0, one) if self.observer == "forward" else (-c0, -one)
        return s0, c0, s0, c, 0 * one, cos_phi

    def _mirrored_ka(self) -> NDArray[Any]:
        ka = self.wave.ka.nearest
        return np.where(ka.real < 0, -ka.conj(), ka) if self.wave.size.is_complex else ka

    @cached_property
    def nearest_ka(self) -> NDArray[Any]:
        """The ka of every row, in doubles. One with Re ka < 0 is mirrored to -conj(ka)."""
        return self._spread(self._mirrored_ka())

    @cached_property
    def compact(self) -> Ray:
        """Every row in doubles. A number that all share is kept once, which is far quicker."""
        s0, c0, s, c, *phi = self._angles(lambda x: map(self._member, x.sin_cos), 1.0)
        if is_shared(s):
            s, c = _in_full((s, c), math.prod(self.shape))
        return Ray(self._member(self._mirrored_ka()), s0, c0, s, c, *phi)

    @cached_property
    def doubles(self) -> Ray:
        """Every row in doubles, with every member as an array."""
        return self.compact.in_full()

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

        return _in_full(self._angles(trig, arb(1)), len(rows))

    def balls(self, rows: Indices) -> Ray:
        """Some rows, with their exact ka, and balls at the working precision."""
        return Ray(self.exact_ka(rows), *self.angle_balls(rows))
