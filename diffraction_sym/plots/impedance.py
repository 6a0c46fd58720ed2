"""The resistance and the reactance of a radiator against its size."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ..core.errors import InputError
from ..core.problems import RADIATORS, radiator_named
from ..core.progress import Progress
from ..core.text_files import PathLike
from ..core.types import Real, Reals
from ..disk.arguments.size import Size, read_size
from ..disk.impedance import impedance_of
from .curves import heights_of, is_wide, radius_labels, real_axis, size_variable
from .figure import FEW, Canvas

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def draw_impedance(kind: str, size: Size, canvas: Canvas, progress: Progress | None) -> Figure:
    """The figure of both parts at the given sizes. Over decades, its axes are logarithmic."""
    if not size.ka.nearest.size:
        raise InputError("there is nothing to plot: an argument is empty")
    given = size_variable(size)
    along = real_axis(given)
    if len(along.values) != np.prod(size.shape):
        raise InputError("a plot takes one radius and one speed")
    order = np.argsort(along.values)
    heights = heights_of(impedance_of(kind, size), progress)
    axes = canvas.axes()
    x = along.values[order]
    for name, style, y in zip(("resistance", "reactance"), ("-", "--"), heights, strict=True):
        axes.plot(x, y[order], f"o{style}" if len(x) < FEW else style, ms=4, label=name)
    if is_wide(x):
        axes.set_xscale("log")
        if (heights >= 0).all():  # at a complex ka, either part may be negative
            axes.set_yscale("log", nonpositive="mask")
    axes.set(xlabel=along.title, ylabel=r"impedance$/\rho c$")
    title = ", ".join([RADIATORS[kind].capitalize(), *radius_labels(size)])
    if size.is_complex:
        ends = dict.fromkeys(f"{ka:.6g}" for ka in given.values[order[[0, -1]]])
        title += f"\n$ka$ = {' to '.join(ends)}"
    axes.set_title(title)
    axes.legend(fontsize="small")
    return canvas.finish()


def plot_impedance(
    kind: str,
    ka: Reals | None = None,
    *,
    radius: Real | None = None,
    frequency: Reals | None = None,
    wavelength: Reals | None = None,
    speed: Real | None = None,
    path: PathLike | None = None,
    ax: Axes | None = None,
    progress: Progress | None = None,
) -> Figure:
    """The resistance and the reactance against ka, the frequency or the wavelength.

    Args:
        kind, ka, radius, frequency, wavelength, speed: As for `impedance`. With no size at all, ka
            runs from 0 to 12.
        path: Also save the figure there, as .png, .pdf or .svg.
        ax: Matplotlib axes to draw in, in place of a new figure.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        The Matplotlib figure.

    Raises:
        InputError: An argument is malformed or past a limit, or the values cannot be drawn.
    """
    if ka is None and frequency is None and wavelength is None:
        ka = np.linspace(0, 12, 481)
    size = read_size(False, ka, radius, frequency, wavelength, speed, complex_ka=True)
    return draw_impedance(radiator_named(kind), size, Canvas(path, ax), progress)
