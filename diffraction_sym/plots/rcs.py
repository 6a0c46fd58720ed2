"""The radar cross-section in dB, against an angle or the frequency."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ..core.problems import complementary, problem_named
from ..core.progress import Progress
from ..core.text_files import PathLike
from ..core.types import Real, Reals
from ..disk.arguments.grid import Grid, read_grid
from ..disk.rcs import rcs_of, rcs_units
from .curves import check_grid, draw_curves, heights_of, power_level
from .figure import Canvas

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_OVER_AREA = "dB over the area"
# For each unit: the axis label, and the factor that with a^2 turns RCS/(pi a^2) into it.
_UNITS = {
    _OVER_AREA: (r"RCS$/\pi a^2$ (dB)", 1.0),
    "m^2": ("RCS (m\N{SUPERSCRIPT TWO})", np.pi),
    "dBsm": ("RCS (dBsm)", np.pi),
    "ts": ("target strength (dB re 1 m\N{SUPERSCRIPT TWO})", 1 / 4),
}


def draw_rcs(
    grid: Grid, polar: bool, canvas: Canvas, progress: Progress | None, unit: str | None = None
) -> Figure:
    """The figure of the cross-section. For em it has both polarizations, if they differ."""
    wave = grid.wave
    heights = {}
    both = wave.polarization and (grid.directions or not wave.is_axial)
    for polarization in [wave.polarization, complementary(wave.polarization)][: 2 if both else 1]:
        values = rcs_of(replace(wave, polarization=polarization), grid.directions)
        heights[str(polarization).upper() if both else ""] = power_level(
            heights_of(values, progress)[0]
        )
    if unit is None:
        unit = _OVER_AREA if not wave.size.radius else "dBsm" if wave.polarization else "ts"
    ylabel, factor = _UNITS[unit]
    if unit != _OVER_AREA and (radius := wave.size.radius):
        offset = 10 * np.log10(factor * radius.nearest**2)
        heights = {name: x + offset for name, x in heights.items()}
    if unit == "m^2":
        heights = {name: 10 ** (x / 10) for name, x in heights.items()}
    title = f"{wave.problem.title(False)}, {'bistatic' if grid.directions else 'monostatic'}"
    return draw_curves(canvas, grid, heights, title, ylabel, levels=unit != "m^2", polar=polar)


def plot_rcs(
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
    unit: str | None = None,
    polar: bool = False,
    path: PathLike | None = None,
    ax: Axes | None = None,
    progress: Progress | None = None,
) -> Figure:
    """`rcs` in dB along its longest argument, with a curve for each value of the others.

    Args:
        problem, ka, theta, phi, incidence, radar, radius, frequency, wavelength, speed: As for
            `rcs`, but every combination of their values is drawn.
        polarization: The one that is drawn first. "em" gets both.
        unit: "m^2", "dBsm", or for sound "ts". Each needs `radius`. With a radius the default is
            "dBsm" for "em", and "ts" for sound.
        polar: Draw on polar axes.
        path: Also save the figure there, as .png, .pdf or .svg.
        ax: Matplotlib axes to draw in, in place of a new figure.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        The Matplotlib figure.

    Raises:
        InputError: An argument is malformed or past a limit, or the values cannot be drawn.

    >>> plot_rcs("pec", radius=0.1, frequency="1GHz", incidence=[0, 0.5]).axes[0].get_ylabel()
    'RCS (dBsm)'
    """
    if polarization is None and problem_named(problem).name == "em":
        polarization = "te"
    grid = read_grid(
        problem,
        degrees=False,
        ka_theta_only=False,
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
    )
    unit = grid.wave.size.check_unit(unit, rcs_units(grid.wave.problem))
    check_grid(grid, polar)
    return draw_rcs(grid, polar, Canvas(path, ax), progress, unit)
