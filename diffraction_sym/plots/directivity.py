"""The directivity of a radiator in dBi."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.problems import RADIATORS, radiator_named
from ..core.progress import Progress
from ..core.text_files import PathLike
from ..core.types import Real, Reals
from ..disk.arguments.grid import Grid, read_grid
from ..disk.directivity import disk_of, radiator_values
from .curves import check_grid, draw_curves, heights_of
from .figure import Canvas

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def draw_directivity(
    kind: str, grid: Grid, polar: bool, canvas: Canvas, progress: Progress | None
) -> Figure:
    """The directivity along the grid's longest axis."""
    check_grid(grid, polar)
    assert grid.directions
    [levels] = heights_of(radiator_values(kind, grid.wave, grid.directions, ("dbi",)), progress)
    title = RADIATORS[kind]
    label = "directivity (dBi)"
    hidden = ("incidence", "phi")
    return draw_curves(
        canvas, grid, {"": levels}, title, label, levels=True, polar=polar, hidden=hidden
    )


def plot_directivity(
    kind: str,
    ka: Reals | None = None,
    theta: Reals | None = None,
    *,
    radius: Real | None = None,
    frequency: Reals | None = None,
    wavelength: Reals | None = None,
    speed: Real | None = None,
    polar: bool = False,
    path: PathLike | None = None,
    ax: Axes | None = None,
    progress: Progress | None = None,
) -> Figure:
    """`directivity` in dBi along its longest argument, with a curve for each value of the other.

    Args:
        kind, ka, radius, frequency, wavelength, speed, progress: As for `directivity`.
        theta: In radians. By default, all the directions in which there is sound.
        polar, path, ax: As for `plot_far_field`.

    Returns:
        The Matplotlib figure.

    Raises:
        InputError: As for `directivity`, or there would be too many curves.
    """
    kind = radiator_named(kind)
    if theta is None:
        theta = np.linspace(-np.pi, np.pi, 1441) / (1 if kind == "unbaffled" else 2)
    size: Any = {"radius": radius, "frequency": frequency, "wavelength": wavelength, "speed": speed}
    grid = read_grid(disk_of(kind), degrees=False, ka=ka, theta=theta, **size)
    return draw_directivity(kind, grid, polar, Canvas(path, ax), progress)
