"""The far-field pattern in dB."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ..core.evaluation import Values
from ..core.progress import Progress
from ..core.text_files import PathLike
from ..core.types import Real, Reals
from ..disk.arguments.grid import Grid, read_grid
from ..disk.far_field import far_field_of
from .curves import check_grid, draw_curves, heights_of, power_level
from .figure import Canvas

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def draw_far_field(
    grid: Grid,
    values: Values,
    method: str,
    polar: bool,
    canvas: Canvas,
    progress: Progress | None,
) -> Figure:
    """The figure of |f|/a in dB. For em it has each component that is not zero throughout."""
    wave = grid.wave
    parts = heights_of(values, progress)
    names = [r"$f_\theta$", r"$f_\phi$"] if wave.polarization else [""]
    sizes = dict(zip(names, np.hypot(parts[::2], parts[1::2]), strict=False))
    sizes = {name: x for name, x in sizes.items() if x.any()} or sizes
    how = "exact" if method == "exact" else "Newby's approximation"
    words = [f"far field of the {wave.problem.title(wave.aperture)}", how]
    title = ", ".join([*words, wave.polarization.upper()] if wave.polarization else words)
    heights = {name: 2 * power_level(x) for name, x in sizes.items()}
    ylabel = r"$20 \log_{10} |f/a|$ (dB)"
    return draw_curves(canvas, grid, heights, title, ylabel, levels=True, polar=polar)


def plot_far_field(
    problem: str,
    ka: Reals | None = None,
    theta: Reals | None = None,
    phi: Reals | None = None,
    *,
    incidence: Reals | None = None,
    polarization: str | None = None,
    radar: bool = False,
    radius: Real | None = None,
    frequency: Reals | None = None,
    wavelength: Reals | None = None,
    speed: Real | None = None,
    aperture: bool = False,
    method: str = "exact",
    polar: bool = False,
    path: PathLike | None = None,
    ax: Axes | None = None,
    progress: Progress | None = None,
) -> Figure:
    """The modulus of `far_field` in dB, drawn along its longest argument.

    There is a curve for each combination of the values of the other arguments.

    Args:
        problem, phi, incidence, polarization, radar, aperture, method: As for `far_field`.
        ka, radius, frequency, wavelength, speed: The size, as for `far_field`.
        theta: In radians. By default from 0 to pi/2, or all round if there is an `incidence` or
            the plot is polar.
        polar: Draw on polar axes.
        path: Also save the figure there, as .png, .pdf or .svg.
        ax: Matplotlib axes to draw in, in place of a new figure.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        The Matplotlib figure.

    Raises:
        InputError: An argument is malformed or past a limit, or the values cannot be drawn.
    """
    if theta is None:
        whole = polar or incidence is not None
        theta = np.linspace(-np.pi, np.pi, 1441) if whole else np.linspace(0, np.pi / 2, 721)[1:-1]
    grid = read_grid(
        problem,
        degrees=False,
        ka=ka,
        theta=theta,
        phi=phi,
        incidence=incidence,
        polarization=polarization,
        radar=radar,
        radius=radius,
        frequency=frequency,
        wavelength=wavelength,
        speed=speed,
        aperture=aperture,
        complex_ka=True,
    )
    check_grid(grid, polar)
    assert grid.directions
    values = far_field_of(grid.wave, grid.directions, method)
    return draw_far_field(grid, values, method, polar, Canvas(path, ax), progress)
