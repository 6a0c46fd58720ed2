"""The field that a disk scatters, and its jump across the disk, with estimates of their errors."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from recurrences.arithmetic.ring import Tick

from ...core.arrays import ComplexArray, FloatArray
from .modes import Modes, modes_at
from .places import ROUNDING, Places
from .potentials import Potential, conducting, scalar
from .summation import Sums, summed

Ticks = tuple[Tick, Tick]
"""Two callbacks, for the fraction of the modes that is done and for that of the points."""

_Formula = Callable[[Modes, Sums], tuple[ComplexArray, FloatArray]]


class Disk(NamedTuple):
    """A `kind` of disk (soft, hard, te or tm) in the unit wave along (sine, 0, cosine)."""

    kind: str
    alpha: float
    sine: float
    cosine: float

    @property
    def is_vector(self) -> bool:
        """Whether the field is E and H."""
        return self.kind in ("te", "tm")

    @property
    def is_invisible(self) -> bool:
        """Whether nothing is scattered, because the wave meets the boundary condition by itself."""
        grazing = not self.cosine and self.kind in ("hard", "tm")
        return grazing or (self.kind == "hard" and not self.alpha)


class Estimates(NamedTuple):
    """`values[point, vector, component]`, and the absolute `errors[point, vector]`.

    The vectors are E and H, or the current alone. A scalar is one vector of one component.
    """

    values: ComplexArray
    errors: FloatArray

    @classmethod
    def zeros(cls, points: int, vectors: int, components: int) -> "Estimates":
        """Values and errors of that shape, all zero."""
        return cls(np.zeros((points, vectors, components), complex), np.zeros((points, vectors)))


def _slope_size(alpha: float, sums: Sums) -> FloatArray:
    """The typical size of each potential's gradient, which is infinite on the rim."""
    return np.asarray(sums.size * (alpha * sums.at.r + 1) / np.abs(sums.at.root))


def _field(modes: Modes, sums: Sums) -> tuple[ComplexArray, FloatArray]:
    """The field, and the size of the terms that made it. The points are on the last axis."""
    if len(sums.value) == 1:
        return sums.value[None], sums.size
    small = min(modes.alpha, 1)
    large = max(modes.alpha, 1)
    Ax, Ay, _ = small * sums.value
    dx, dy, dz = sums.at.gradient(sums.d_xi, sums.d_psi, sums.d_phi)
    E = [Ax + dx[2], Ay + dy[2], dz[2]]
    H = np.array([-dz[1], dz[0], dx[1] - dy[0]]) * (-1j / large)
    slopes = _slope_size(modes.alpha, sums)
    sizes = small * sums.size[:2].sum(axis=0) + slopes[2], slopes[:2].sum(axis=0) / large
    return np.array([E, H]), np.array(sizes)


def _jump(modes: Modes, sums: Sums) -> tuple[ComplexArray, FloatArray]:
    """The jump of u or of du/dz, or the current, and the size of the terms that made it."""
    if modes.odd:
        return 2 * sums.value[None], 2 * sums.size
    factor = 2 if len(sums.value) == 1 else 2j / max(modes.alpha, 1)
    size = abs(factor) * _slope_size(modes.alpha, sums)[:2].sum(axis=0, keepdims=True)
    return factor * sums.d_xi[None, :2] / sums.at.eta, size


def relative_error(alpha: float, from_rim: FloatArray | float = 1) -> FloatArray:
    """The relative error of a sum: fitted, with a margin of 4 or more, to the change in finer ones.

    The rounding of the eigenvalues shifts the phases of the modes on their way out from the rim.
    `from_rim` is the modulus of xi + i eta.
    """
    return np.asarray(4e-14 + 8e-15 * alpha * np.minimum(0.05 + 4 * from_rim, 1))


def from_potentials(
    modes: Modes,
    potentials: list[Potential],
    places: Places,
    tick: Tick,
    formula: _Formula = _field,
) -> Estimates:
    """The field of u, or of Ax, Ay and Phi as `conducting` gives them, or another `formula`."""
    shape = (1, 1) if len(potentials) == 1 else (2, 3) if formula is _field else (1, 2)
    result = Estimates.zeros(len(places.x), *shape)
    done = 0
    for sums in summed(modes, potentials, places):
        values, sizes = formula(modes, sums)
        largest = np.abs(values).max(axis=1)
        errors = relative_error(modes.alpha, np.abs(sums.at.root)) * (sizes + largest)
        errors += ROUNDING * np.abs(places.phases[sums.rows, 2]) * largest
        result.values[sums.rows] = np.moveaxis(values, 2, 0)
        result.errors[sums.rows] = errors.T
        done += len(sums.rows)
        tick(done / len(places.x))
    return result


def _evaluate(disk: Disk, places: Places, formula: _Formula, ticks: Ticks) -> Estimates:
    modes = modes_at(disk.alpha, disk.kind == "hard", 0)
    if disk.is_vector:
        potentials = conducting(modes, disk.sine, disk.cosine, disk.kind == "te", ticks[0])
    else:
        potentials = [scalar(modes, disk.sine, disk.cosine, ticks[0])]
    return from_potentials(modes, potentials, places, ticks[1], formula)


def scattered_field(disk: Disk, places: Places, ticks: Ticks) -> Estimates:
    """The scattered u, or the scattered E and H off the rim."""
    if disk.is_invisible:
        return Estimates.zeros(len(places.x), *((2, 3) if disk.is_vector else (1, 1)))
    return _evaluate(disk, places, _field, ticks)


def surface_jump(disk: Disk, places: Places, ticks: Ticks) -> Estimates:
    """The jump across the disk of du/dz (soft) or of u (hard), or the current on the conductor.

    The points must lie on the face z = +0.
    """
    if disk.is_invisible:
        return Estimates.zeros(len(places.x), 1, 2 if disk.is_vector else 1)
    return _evaluate(disk, places, _jump, ticks)
