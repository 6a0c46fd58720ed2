"""The resonances in the complex plane of ka."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ..core.arguments import shown
from ..core.errors import InputError
from ..core.text_files import PathLike
from ..disk.resonances import Resonances
from .figure import Canvas

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def plot_resonances(
    result: Resonances, *, path: PathLike | None = None, ax: Axes | None = None
) -> Figure:
    """Draw the poles and their mirror images in the plane of ka, coloured by azimuthal order.

    Args:
        result: What `resonances` returned.
        path: Also save the figure there, as .png, .pdf or .svg.
        ax: Matplotlib axes to draw in, in place of a new figure.

    Returns:
        The Matplotlib figure.

    Raises:
        InputError: An argument is of the wrong kind, or Matplotlib is missing.
    """
    if not isinstance(result, Resonances):
        raise InputError(f"plot_resonances takes what resonances returns, not {shown(result)}")
    canvas = Canvas(path, ax)
    from matplotlib import colormaps, ticker

    axes = canvas.axes(3.8)
    ka = np.array(result, complex)
    m = [x.m for x in result]
    circle = float(result.within) * np.exp(-1j * np.linspace(0, np.pi, 361))
    axes.plot(circle.real, circle.imag, "--", color="gray", lw=0.8)
    count = max(m, default=0) + 1
    colours = colormaps["turbo"].resampled(count)
    size = min(30, 3000 / (len(m) + 1) + 3)
    x = np.r_[ka.real, -ka.real]
    y = np.r_[ka.imag, ka.imag]
    dots = axes.scatter(x, y, size, m + m, cmap=colours, vmin=-0.5, vmax=count - 0.5, zorder=2)
    ticks = ticker.MaxNLocator(integer=True, min_n_ticks=1)
    axes.figure.colorbar(dots, ax=axes, label="azimuthal order $m$", ticks=ticks, shrink=0.8)
    axes.set(xlabel="Re $ka$", ylabel=r"Im $ka$, for $\exp(-i\omega t)$", aspect="equal")
    axes.set_title(str(result).capitalize(), fontsize="medium", wrap=True)
    return canvas.finish()
