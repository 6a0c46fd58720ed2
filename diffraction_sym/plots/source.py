"""`plot_source`: the power, the directivity or the field of a point source."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ..core.arguments import shown
from ..core.errors import InputError
from ..core.progress import Progress
from ..core.text_files import PathLike
from ..core.types import Reals
from ..disk.arguments.grid import Grid
from ..disk.arguments.positions import grid_positions
from ..disk.near.radiation import Pattern, Radiation
from ..disk.near.samples import field_quantity
from ..disk.source import PointSource
from .curves import check_grid, draw_curves, power_level
from .figure import Canvas
from .near import Picture

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def draw_source(
    radiation: Radiation, grid: Grid, pattern: Pattern | None, polar: bool, canvas: Canvas
) -> Figure:
    """The directivity if there is a `pattern`, and otherwise the power."""
    if pattern:
        ratio, error = pattern.directivity()
        heights = power_level(np.where(ratio > 2 * error, ratio, 0))
        label = "directivity (dBi)"
    else:
        heights = radiation.power()[0]
        label = "power/power in free space"
    title = f"{radiation.source.title}\n{', '.join(radiation.source.settings())}"
    style = {"levels": bool(pattern), "polar": polar}
    return draw_curves(canvas, grid, {"": heights}, title, label, hidden=["incidence"], **style)


def plot_source(
    source: PointSource,
    theta: Reals | None = None,
    phi: Reals | None = None,
    *,
    polar: bool = False,
    x: Reals | None = None,
    y: Reals | None = None,
    z: Reals | None = None,
    face: str | None = None,
    component: str | None = None,
    part: str = "abs",
    path: PathLike | None = None,
    ax: Axes | None = None,
    progress: Progress | None = None,
) -> Figure:
    """A source's directivity if `theta` is given, its field if a coordinate is, or else its power.

    Every combination of the source's ka and of the other values is drawn.

    Args:
        source: What the call `source` returned.
        theta, phi, polar: As for `plot_far_field`. A polar plot needs no `theta`.
        x, y, z, face, component, part: As for `plot_field`. A map has the source marked.
        path, ax, progress: As for `plot_field`.

    Returns:
        The Matplotlib figure.

    Raises:
        InputError: There are both angles and coordinates, or the values cannot be drawn.
    """
    if not isinstance(source, PointSource):
        raise InputError(f"plot_source takes what source(...) returns, not {shown(source)}")
    if theta is None and (polar or phi is not None):
        theta = np.linspace(-np.pi, np.pi, 1441)
    radiation = source._radiation
    canvas = Canvas(path, ax)
    point = {"x": x, "y": y, "z": z}
    is_field = any(value is not None for value in point.values())
    if is_field and theta is not None:
        raise InputError("give either angles for the pattern or coordinates for the field")
    grid = source._grid(theta=theta, phi=phi, axes=5 if is_field else 4)
    given = replace(radiation.source, wave=grid.wave, face=face or radiation.source.face)
    if is_field:
        positions = grid_positions(
            grid.wave, **{k: 0 if v is None else v for k, v in point.items()}
        )
        quantity = field_quantity(grid.wave, False)
        picture = Picture(grid.wave, positions, quantity, component, part, canvas)
        return picture.draw(radiation.field(given, positions, True, progress))
    check_grid(grid, polar)
    pattern = radiation.pattern(given, grid.directions, progress) if grid.directions else None
    return draw_source(radiation, grid, pattern, polar, canvas)
