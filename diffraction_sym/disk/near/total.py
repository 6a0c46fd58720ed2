"""The whole field: the incident wave with the scattered one, and Babinet's principle for a hole.

`side` is the sign of z in the shadow.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...core.arrays import FloatArray
from .places import ROUNDING, Places
from .scattered import Disk, Estimates

# The signs with which the H and the E of a disk become the E and the H of its hole.
_DUAL = {"te": np.array([[-1], [1]]), "tm": np.array([[1], [-1]])}
# The signs with which a conducting plane reflects the components of E and of H.
_CONDUCTOR = np.array([[-1, -1, 1], [1, 1, -1]])


def _amplitudes(disk: Disk) -> FloatArray:
    """The incident u, or E and H, at the origin."""
    across = np.array([0, 1.0, 0])
    tilted = np.array([disk.cosine, 0, -disk.sine])
    return np.array({"te": [across, -tilted], "tm": [tilted, across]}.get(disk.kind, [[1.0]]))


def _add_wave(
    places: Places,
    field: Estimates,
    amplitudes: FloatArray,
    where: NDArray[np.bool_] | bool = True,
    mirrored: bool = False,
) -> None:
    """Add the plane wave, or its mirror image in z = 0, to the field at the points `where`."""
    x, z, _ = places.phases.T
    wave = np.exp(1j * (x - z if mirrored else x + z)) * where
    for index in zip(*np.nonzero(amplitudes), strict=True):
        field.values[:, *index] += amplitudes[index] * wave
    field.errors[:] += (ROUNDING * (1 + np.abs(x) + np.abs(z)) * where)[:, None]


def add_incident(disk: Disk, places: Places, field: Estimates) -> None:
    """Turn the field that a disk scatters into the total one."""
    _add_wave(places, field, _amplitudes(disk))


def disk_to_hole(
    field: Estimates, signs: ArrayLike, places: Places, side: float
) -> NDArray[np.bool_]:
    """Turn the field that a disk scatters into what its hole adds, and return which points are lit.

    For the conductor, E and H change places and take those `signs`.
    """
    lit = np.signbit(places.z) == (side > 0)
    field.values[:] = field.values[:, ::-1]
    field.values[:] *= np.where(lit, 1, -1)[:, None, None] * np.asarray(signs)
    field.errors[:] = field.errors[:, ::-1]
    return np.asarray(lit)


def make_hole(disk: Disk, places: Places, field: Estimates, side: float, total: bool) -> None:
    """Turn the field that a disk scatters from a plane wave into that of the complementary hole.

    TE and TM change places. The `total` field also has the incident and the reflected wave on
    the lit side.
    """
    dual = _DUAL.get(disk.kind, 1)
    amplitudes = _amplitudes(disk)[::-1]
    lit = disk_to_hole(field, dual, places, side)
    if total:
        reflection = {"soft": 1, "hard": -1}.get(disk.kind, _CONDUCTOR)
        _add_wave(places, field, dual * amplitudes, lit)
        _add_wave(places, field, dual * amplitudes * reflection, lit, mirrored=True)


def make_opening(disk: Disk, jump: Estimates, side: float) -> None:
    """Turn the jump across a disk into du/dz, u or (Ex, Ey) in the complementary hole."""
    if disk.is_vector:
        jump.values[:] = jump.values[..., ::-1] * _DUAL[disk.kind].T
    jump.values[:] *= -side / 2
    jump.errors[:] /= 2
