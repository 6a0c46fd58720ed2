"""The exact method over arrays: one linear solve for each kl, and measured error bounds.

The bounds cover the rounding of decimal arguments to doubles. They are fitted, with a margin, to
the differences from a 256-bit solution and from Galerkin's method; they are not proved.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import ComplexArray, FloatArray
from .edge_waves import EdgeWaves
from .grazing import gap
from .half_plane import clearance

# Incidences solved for at once.
_BATCH = 1024


def _groups(keys: FloatArray, rows: NDArray[np.intp]) -> list[NDArray[np.intp]]:
    """`rows`, split into the sets that share a key."""
    rows = rows[np.argsort(keys[rows], kind="stable")]
    return np.split(rows, np.flatnonzero(np.diff(keys[rows])) + 1) if len(rows) else []


def far_field(
    K: FloatArray, phi0: FloatArray, phi: FloatArray, report: Callable[[float], None]
) -> ComplexArray:
    """F for arguments that broadcast. `report` is told the fraction done."""
    shape = np.broadcast_shapes(K.shape, phi0.shape, phi.shape)
    K, phi0, phi = (np.broadcast_to(x, shape).ravel() for x in (K, phi0, phi))
    field = np.empty(K.shape, dtype=np.complex128)
    done = 0
    for same_width in _groups(K, np.arange(K.size)):
        patterns = _groups(phi0, same_width)
        for start in range(0, len(patterns), _BATCH):
            batch = patterns[start : start + _BATCH]
            waves = EdgeWaves(K[same_width[0]], phi0[[rows[0] for rows in batch]])
            for index, rows in enumerate(batch):
                field[rows] = waves.far_field(index, phi[rows])
                done += len(rows)
                report(done / K.size)
    return field.reshape(shape)


def sigma(K: FloatArray, phi0: FloatArray, report: Callable[[float], None]) -> FloatArray:
    """The scattering coefficient, by the optical theorem."""
    return -4 / K * far_field(K, phi0, phi0, report).real


def far_field_error(K: FloatArray, phi0: FloatArray, phi: FloatArray) -> FloatArray:
    """What is lost beyond `first_order_error` near grazing, where F1 and the edge waves cancel."""
    distance = clearance(phi0) + clearance(phi) + gap(K)
    error: FloatArray = 1e-15 * (10 + np.sqrt(K)) / distance
    return error


def sigma_error(K: FloatArray, phi0: FloatArray) -> FloatArray:
    """A bound on the error of `sigma`. The forward beam has no phase to be uncertain about."""
    return 1e-14 + 4 / K * (2e-14 + far_field_error(K, phi0, phi0))
