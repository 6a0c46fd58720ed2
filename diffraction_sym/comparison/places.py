"""Where a solver's points are, in Cartesian or in cylindrical coordinates."""

from dataclasses import replace

import numpy as np

from ..core.arrays import ComplexArray, FloatArray
from ..core.errors import InputError
from .samples import Points, Setup, SolverRows

OFF_PLANE = 1e-7
"""A mesh's nodes on the plane z = 0 may be off it by so many radii."""

# A point that is meant to be on the border of the region may miss it by this share, as six digits
# do.
_ON_BORDER = 1e-5


def azimuths(points: Points) -> ComplexArray:
    """exp(i phi) at each point. A point on the axis that is given by its x and y has phi = 0."""
    if "rho" not in points:
        return np.asarray(np.exp(1j * np.arctan2(points["y"] + 0.0, points["x"] + 0.0)))
    return np.asarray(np.exp(1j * np.radians(points["phi"])))


def cartesian(points: Points) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Each point's x, y and z. Points that have no z are in the plane of the disk."""
    across = points["rho"] * azimuths(points) if "rho" in points else points["x"] + 1j * points["y"]
    return across.real, across.imag, points.get("z", 0 * abs(across.real))


def distance_from(point: tuple[float, ...], setup: Setup, points: Points) -> FloatArray:
    """Each point's distance from another point, in radii."""
    offsets = [x - origin for x, origin in zip(cartesian(points), point, strict=True)]
    return np.asarray(np.hypot.reduce(offsets) / setup.length)


def distance_to_rim(setup: Setup, points: Points) -> FloatArray:
    """Each point's distance from the rim, in radii."""
    x, y, z = (values / setup.length for values in cartesian(points))
    return np.asarray(np.hypot(np.hypot(x, y) - 1, z))


def in_region(rows: SolverRows) -> SolverRows:
    """The rows whose points are neither too far from the centre nor too near to the rim."""
    setup, outside = rows.setup, {}
    if setup.max_distance is not None:
        most = float(setup.max_distance) / setup.length * (1 + _ON_BORDER)
        outside["further than --max-distance"] = distance_from((0, 0, 0), setup, rows.points) > most
    if setup.rim_margin is not None:
        least = float(setup.rim_margin) / setup.length * (1 - _ON_BORDER)
        outside["within --rim-margin"] = distance_to_rim(setup, rows.points) < least
    if not outside:
        return rows
    left_out = np.asarray(np.any([*outside.values()], axis=0))
    causes = " and ".join(f"{x.sum()} {cause}" for cause, x in outside.items())
    if left_out.all():
        raise InputError(f"no row is left to compare, with {causes}")
    note = f"{left_out.sum()} of {left_out.size} points are left out: {causes}"
    return replace(rows.without(left_out), left_out=int(left_out.sum())).with_notes(note)
