"""The errors of a comparison on a plane of points, and against the size of the mesh."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..comparison.limits import COORDINATES, MESHES
from ..comparison.result import Comparison
from ..core.problems import PROBLEMS
from .curves import Variable

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FLAT = 1e-5
_DECADES = 4


class Plane(NamedTuple):
    """The two coordinates of some points within their plane."""

    across: Variable
    up: Variable


def plane_of(result: Comparison) -> Plane | None:
    """The plane that the points of a near field fill, if they do and have a single wave."""
    inputs, unit = dict(result.inputs), "m" if result.radius else "radii"
    others = [x for name, x in inputs.items() if name not in (*COORDINATES, *MESHES)]
    if "x" not in inputs or len(set(zip((x.ka for x in result.rows), *others, strict=True))) > 1:
        return None
    points = np.array([inputs[name] for name in COORDINATES], float)
    axes, sizes, _ = np.linalg.svd(points - points.mean(axis=1)[:, None], full_matrices=False)
    if len(result.rows) < 4 or (sizes > _FLAT * sizes[0]).sum() != 2:
        return None
    moving = [Variable(x, unit, v) for x, v in zip(COORDINATES, points, strict=True) if np.ptp(v)]
    if len(moving) == 2:
        return Plane(*moving)
    names = ("along the plane", "across the plane")
    return Plane(*(Variable(name, unit, axes[:, j] @ points) for j, name in enumerate(names)))


def draw_error_map(axes: Axes, result: Comparison, plane: Plane) -> None:
    """The errors in colours on a logarithmic scale, with a mark on the worst."""
    errors = np.array(result.errors, float).clip(1e-16, 1e100)
    (across, up), worst, high = plane, result.worst_index, errors.max()
    levels = np.log10(errors.clip(high / 10**_DECADES))
    mesh = axes.tripcolor(
        across.values, up.values, levels, shading="gouraud", cmap="inferno", rasterized=True
    )
    axes.figure.colorbar(mesh, ax=axes, label=r"$\log_{10}$ of the relative error")
    label = f"worst: {result.errors[worst]}, against a tolerance of {result.rtol}"
    axes.plot(across.values[worst], up.values[worst], "o", ms=11, mfc="none", mec="c", label=label)
    field = "scattered field" if result.scattered else "total field"
    disk = PROBLEMS[result.problem].title(result.aperture).capitalize()
    axes.set_title(f"{disk}, {field}", fontsize="medium")
    axes.set(xlabel=across.title, ylabel=up.title)
    if 1 / 4 <= np.ptp(up.values) / np.ptp(across.values) <= 4:
        axes.set_aspect("equal")


def draw_convergence(axes: Axes, result: Comparison) -> None:
    """The largest and the rms error of each mesh on logarithmic axes, with the observed orders."""
    meshes = result.meshes
    x = np.array([mesh.mesh or mesh.unknowns for mesh in meshes], float)
    errors = np.array([(mesh.max_error, mesh.rms_error) for mesh in meshes]).T
    errors = np.where((errors > 1e-100) & (errors < 1e100), errors, np.nan)
    axes.plot(x, errors[0], "s-", color="black", label="largest error of a mesh")
    axes.plot(x, errors[1], "s:", color="0.5", label="rms error of a mesh")
    box = {"facecolor": "white", "edgecolor": "none", "pad": 1}
    for j, mesh in enumerate(meshes):
        for order, error, side in (
            (mesh.order, errors[0], "bottom"),
            (mesh.rms_order, errors[1], "top"),
        ):
            if order is not None:
                middle = np.sqrt(x[j] * x[j - 1]), np.sqrt(error[j] * error[j - 1])
                axes.annotate(f"order {order:.2f}", middle, ha="center", va=side, bbox=box)
    axes.set(xscale="log", yscale="log" if np.isfinite(errors).any() else "linear")
    axes.set_xticks(x, [f"{size:g}" for size in x])
    axes.set_xticks([], minor=True)
    axes.set_xlabel("unknowns" if meshes[0].mesh is None else "size of the elements")
    axes.set_ylabel("relative error" if result.db_tol is None else "error (dB)")
