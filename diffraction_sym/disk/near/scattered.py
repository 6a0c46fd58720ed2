"""The field that a disk scatters, and its jump across the disk, with estimates of their errors."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...core.arrays import ComplexArray, FloatArray
from .modes import modes_at
from .places import ROUNDING, Places, Spheroidal
from .potentials import conducting, scalar
from .summation import Sums, summed

Ticks = tuple[Callable[[float], None], Callable[[float], None]]
"""Two callbacks, for the fraction of the modes that is done and for that of the points."""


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
        """Whether the wave meets the boundary condition by itself."""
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
        """Room for so many."""
        return cls(np.zeros((points, vectors, components), complex), np.zeros((points, vectors)))


def _gradients(sums: Sums) -> tuple[ComplexArray, ComplexArray, ComplexArray]:
    at = sums.at
    xi, eta, r, s, cos, sin = at.xi, at.eta, at.r, at.s, at.turn.real, at.turn.imag
    metric = r / (xi**2 + eta**2)
    outward, around = metric * xi * s * sums.d_xi - metric * eta * sums.d_psi, sums.d_phi / r
    upward = metric * r * eta * sums.d_xi + metric * xi * s / r * sums.d_psi
    return cos * outward - sin * around, sin * outward + cos * around, upward


def _slope_size(disk: Disk, sums: Sums) -> FloatArray:
    """The size of a gradient, which is infinite on the rim."""
    return np.asarray(sums.size * (disk.alpha * sums.at.r + 1) / np.abs(sums.at.root))


def _field(disk: Disk, sums: Sums) -> tuple[ComplexArray, FloatArray]:
    """The field, and the size of the terms that made it. The points are on the last axis."""
    if not disk.is_vector:
        return sums.value[None], sums.size
    small, large = min(disk.alpha, 1), max(disk.alpha, 1)
    (Ax, Ay, _), (dx, dy, dz) = small * sums.value, _gradients(sums)
    E = [Ax + dx[2], Ay + dy[2], dz[2]]
    H = np.array([-dz[1], dz[0], dx[1] - dy[0]]) * (-1j / large)
    slopes = _slope_size(disk, sums)
    sizes = small * sums.size[:2].sum(axis=0) + slopes[2], slopes[:2].sum(axis=0) / large
    return np.array([E, H]), np.array(sizes)


def _jump(disk: Disk, sums: Sums) -> tuple[ComplexArray, FloatArray]:
    """The same for the jump of u or of du/dz, or the current."""
    if disk.kind == "hard":
        return 2 * sums.value[None], 2 * sums.size
    factor = 2j / max(disk.alpha, 1) if disk.is_vector else 2
    size = abs(factor) * _slope_size(disk, sums)[:2].sum(axis=0, keepdims=True)
    return factor * sums.d_xi[None, :2] / sums.at.eta, size


def _noise(alpha: float, at: Spheroidal) -> FloatArray:
    """The relative error of a sum: fitted, with a margin of 4 or more, to the change in finer ones.

    The rounding of the eigenvalues shifts the phases of the modes on their way out from the rim.
    """
    return np.asarray(4e-14 + 8e-15 * alpha * np.minimum(0.05 + 4 * np.abs(at.root), 1))


def _evaluate(
    disk: Disk,
    places: Places,
    quantity: Callable[[Disk, Sums], tuple[ComplexArray, FloatArray]],
    result: Estimates,
    ticks: Ticks,
) -> Estimates:
    if disk.is_invisible:
        return result
    modes, done = modes_at(disk.alpha, disk.kind == "hard"), 0
    if disk.is_vector:
        potentials = conducting(modes, disk.sine, disk.cosine, disk.kind == "te", ticks[0])
    else:
        potentials = [scalar(modes, disk.sine, disk.cosine, ticks[0])]
    for sums in summed(modes, potentials, places):
        values, sizes = quantity(disk, sums)
        largest = np.abs(values).max(axis=1)
        errors = _noise(disk.alpha, sums.at) * (sizes + largest)
        errors += ROUNDING * places.phases[sums.rows, 2] * largest
        result.values[sums.rows], result.errors[sums.rows] = np.moveaxis(values, 2, 0), errors.T
        done += len(sums.rows)
        ticks[1](done / len(places.x))
    return result


def scattered_field(disk: Disk, places: Places, ticks: Ticks) -> Estimates:
    """u_s, or E_s and H_s off the rim."""
    shape = (2, 3) if disk.is_vector else (1, 1)
    return _evaluate(disk, places, _field, Estimates.zeros(len(places.x), *shape), ticks)


def surface_jump(disk: Disk, places: Places, ticks: Ticks) -> Estimates:
    """At points of the face z = +0: the jump of du/dz (soft), of u (hard), or z x that of H."""
    result = Estimates.zeros(len(places.x), 1, 1 + disk.is_vector)
    return _evaluate(disk, places, _jump, result, ticks)
