"""The plots of a comparison that have no curves: points, poles, and the sizes of meshes."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..comparison.kinds.kind import subject
from ..comparison.kinds.table import kind_of_result
from ..comparison.limits import COORDINATES, LENGTHS, MESHES
from ..comparison.patterns import groups
from ..comparison.places import cartesian, distance_from, distance_to_rim
from ..comparison.result import Comparison
from ..comparison.settings import setup_of
from ..core.arrays import FloatArray
from .curves import Variable

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FLAT = 1e-5
_DECADES = 4
_LEAST_IN_CLOUD, _MOST_LINES = 20, 12


class Plane(NamedTuple):
    """The two coordinates of some points within their plane."""

    across: Variable
    up: Variable


def _lengths(result: Comparison) -> dict[str, FloatArray]:
    return {name: np.array(x, float) for name, x in result.inputs if name in (*LENGTHS, "phi")}


def _points_of_one_wave(result: Comparison) -> FloatArray | None:
    """The x, y and z of the rows, if they are at points and share their wave and their face."""
    others = [x for name, x in result.inputs if name not in (*LENGTHS, "phi", *MESHES)]
    waves = set(zip((x.ka for x in result.rows), *others, strict=True))
    if not kind_of_result(result).is_at_points or len(waves) > 1:
        return None
    return np.array(cartesian(_lengths(result)))


def is_cloud(result: Comparison) -> bool:
    """Whether many points are on no few lines along a coordinate, as a mesh's nodes are not."""
    if not kind_of_result(result).is_at_points or len(result.rows) < _LEAST_IN_CLOUD:
        return False
    lengths = _lengths(result)
    lines = (groups(lengths, {*lengths} - {name}).max() + 1 for name in lengths)
    return bool(min(lines) > _MOST_LINES)


def _title(result: Comparison) -> str:
    part = f"{result.part} of the " if result.part else ""
    return f"{subject(result).capitalize()}, {part}{kind_of_result(result).symbol(result)}"


def draw_error_cloud(panels: list[Axes], result: Comparison) -> None:
    """The errors against the distance from the centre and from the rim, which show a region."""
    setup, points, worst = setup_of(result), _lengths(result), result.worst_index
    errors = np.array(result.errors, float).clip(1e-16, 1e100)
    unit = "m" if result.radius else "radii"
    distances = distance_from((0, 0, 0), setup, points), distance_to_rim(setup, points)
    for axes, radii, origin in zip(panels, distances, ("centre", "rim"), strict=False):
        x, is_first = radii * setup.length, axes is panels[0]
        axes.plot(x, errors, "o", ms=1.5, rasterized=len(x) > 5000)
        label = f"worst: {result.errors[worst]}" if is_first else None
        axes.plot(x[worst], errors[worst], "o", ms=11, mfc="none", color="black", label=label)
        if 1e-100 < float(result.rtol or 0) < 1e100:
            label = f"tolerance: {result.rtol}" if is_first else None
            axes.axhline(float(result.rtol or 0), color="0.4", ls="--", label=label)
        axes.set(
            yscale="log", xlabel=f"distance from the {origin} ({unit})", ylabel="relative error"
        )
    panels[0].set_title(_title(result), fontsize="medium")


def draw_poles(axes: Axes, result: Comparison) -> None:
    """The solver's poles and the exact ones in the plane of ka, with those that are unmatched."""
    [(_, given, exact)] = result.fields
    poles = np.array(given)
    is_spurious = np.isin([x.line for x in result.rows], result.spurious)
    passed = np.array([x.passed for x in result.rows])
    missing = np.array([complex(ka) for _, ka in result.missing], complex)
    hollow: dict[str, Any] = {"ms": 9, "mfc": "none"}
    for points, mark, style, label in (
        (np.array(exact)[~is_spurious], "o", {"color": "black", **hollow}, "exact"),
        (missing, "s", {"color": "C3", **hollow}, "missing"),
        (poles[passed], ".", {"color": "C0"}, f"within {result.rtol}"),
        (poles[~passed & ~is_spurious], ".", {"color": "C1"}, f"past {result.rtol}"),
        (poles[is_spurious], "x", {"color": "C3"}, "spurious"),
    ):
        if points.size:
            axes.plot(points.real, points.imag, mark, label=label, **style)
    is_physics = result.time_factor == "physics"
    if result.within:
        arc = float(result.within) * np.exp(
            (-1j if is_physics else 1j) * np.linspace(0, np.pi / 2, 91)
        )
        axes.plot(arc.real, arc.imag, "--", color="gray", lw=0.8)
    factor = r"\exp(-i\omega t)" if is_physics else r"\exp(+j\omega t)"
    axes.set(xlabel="Re $ka$", ylabel=f"Im $ka$, for ${factor}$")
    axes.set_aspect("equal", "datalim")
    axes.set_title(_title(result), fontsize="medium")


def plane_of(result: Comparison) -> Plane | None:
    """The plane that the points of a near field fill, if they do and have a single wave."""
    if (points := _points_of_one_wave(result)) is None:
        return None
    unit = "m" if result.radius else "radii"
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
    axes.set_title(_title(result), fontsize="medium")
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
