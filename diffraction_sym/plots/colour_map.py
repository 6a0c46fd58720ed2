"""Values on a plane in colours, with a bar for their scale."""

from typing import TYPE_CHECKING

import numpy as np

from ..core.arrays import FloatArray
from .curves import Variable
from .figure import Canvas

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_DB_RANGE = 60


def colour_scale(heights: FloatArray, part: str, off_scale: float) -> tuple[str, float, float]:
    """The colour map for a `part`, and its two ends. `off_scale` per cent lie past the ends."""
    if part == "phase":
        return "twilight", -180, 180
    shown = heights[np.isfinite(heights)] if np.isfinite(heights).any() else np.zeros(1)
    top = float(np.percentile(shown if part == "db" else np.abs(shown), 100 - off_scale))
    if part == "db":
        return "inferno", min(max(shown.min(), top - _DB_RANGE), top - 1), top
    top = top or float(np.abs(shown).max()) or 1
    return ("inferno", 0, top) if part == "abs" else ("RdBu_r", -top, top)


def draw_map(
    canvas: Canvas,
    across: Variable,
    up: Variable,
    heights: FloatArray,
    scale: tuple[str, float, float],
    label: str,
) -> "Axes":
    """Axes with fixed limits that show `heights[up, across]`, in grey where they are NaN."""
    from matplotlib import colormaps

    x, columns = np.unique(across.values, return_index=True)
    y, rows = np.unique(up.values, return_index=True)
    axes = canvas.axes()
    name, low, high = scale
    colours = colormaps[name].with_extremes(bad="0.75")
    mesh = axes.pcolormesh(
        x, y, heights[np.ix_(rows, columns)], cmap=colours, vmin=low, vmax=high, rasterized=True
    )
    axes.set(xlabel=across.title, ylabel=up.title, xlim=axes.get_xlim(), ylim=axes.get_ylim())
    ratio = float(np.ptp(axes.get_ylim()) / np.ptp(axes.get_xlim()))
    if true_shape := 1 / 4 <= ratio <= 4:
        axes.set_aspect("equal")
        if canvas.is_own_figure:
            axes.figure.figure.set_figheight(min(5.6 * ratio + 1.1, 6.2))
    bar = axes.inset_axes((1.03, 0, 0.035 * (max(ratio, 1) if true_shape else 1), 1))
    beyond = ("neither", "min", "max", "both")[(heights < low).any() + 2 * (heights > high).any()]
    axes.figure.colorbar(mesh, cax=bar, extend=beyond, label=label)
    return axes
