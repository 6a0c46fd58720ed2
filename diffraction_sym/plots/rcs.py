"""The radar cross-section in dB, against an angle or the frequency."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ..core.progress import Progress
from ..core.text_files import PathLike
from ..core.types import Real, Reals
from ..disk.arguments.grid import Grid, read_grid
from ..disk.arguments.problems import complementary, problem_named
from ..disk.rcs import rcs_of
from .curves import check_grid, draw_curves, heights_of, power_level
from .figure import finish

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def draw_rcs(grid: Grid, polar: bool, path: PathLike | None, progress: Progress | None) -> "Figure":
    """For em, the wave's own polarization and then the other, unless they are the same curve."""
    wave, heights = grid.wave, {}
    both = wave.polarization and (grid.directions or not wave.is_axial)
    for polarization in [wave.polarization, complementary(wave.polarization)][: 2 if both else 1]:
        values = rcs_of(replace(wave, polarization=polarization), grid.directions)
        heights[str(polarization).upper() if both else ""] = power_level(
            heights_of(values, progress)[0]
        )
    ylabel = r"RCS$/\pi a^2$ (dB)"
    if radius := wave.size.radius:
        sound = not wave.polarization
        ylabel = "target strength (dB re 1 m\N{SUPERSCRIPT TWO})" if sound else "RCS (dBsm)"
        offset = 10 * np.log10(radius.nearest**2 * (1 / 4 if sound else np.pi))
        heights = {name: x + offset for name, x in heights.items()}
    title = f"{wave.problem.title(False)}, {'bistatic' if grid.directions else 'monostatic'}"
    return finish(draw_curves(grid, heights, title, ylabel, levels=True, polar=polar), path)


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
    polar: bool = False,
    path: PathLike | None = None,
    progress: Progress | None = None,
) -> "Figure":
    """`rcs` in dB along its longest argument, with a curve for each value of the others.

    With a radius the level is in dBsm, or for sound it is the target strength.

    Args:
        problem, ka, theta, phi, incidence, radar, radius, frequency, wavelength, speed: As for
            `rcs`, but every combination of their values is drawn.
        polarization: The one that is drawn first. "em" gets both.
        polar: Draw on polar axes.
        path: Also save the figure there, as .png, .pdf or .svg.
        progress: Called now and then with the name of a task and the fraction of it done.

    >>> plot_rcs("pec", radius=0.1, frequency="1GHz", incidence=[0, 0.5]).axes[0].get_ylabel()
    'RCS (dBsm)'
    """
    if polarization is None and problem_named(problem).name == "em":
        polarization = "te"
    grid = read_grid(
        problem,
        degrees=False,
        plain=False,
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
    check_grid(grid, polar)
    return draw_rcs(grid, polar, path, progress)
