"""The scattering coefficient, beside the series that approximate it."""

from __future__ import annotations

import warnings
from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.arrays import FloatArray, real_array
from ..core.errors import InputError, RangeWarning
from ..core.problems import PROBLEMS
from ..core.progress import Progress
from ..core.text_files import PathLike
from ..core.types import Real, Reals
from ..disk.arguments.grid import Grid, read_grid
from ..disk.asymptotic import AsymptoticSeries, asymptotic
from ..disk.axial.state_doubles import LEAST_KA
from ..disk.sigma import sigma, sigma_of
from ..low_frequency.api import determinant, series
from ..low_frequency.resonance import convergence_radius
from .curves import check_grid, draw_curves, heights_of, is_wide
from .figure import FEW, Canvas

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_LOW_ORDER = 18
# Order 100 leaves the curve near ka = 13.
_DETERMINANT_ORDER = 100
_DETERMINANT_REACH = 15


def _heights(problem: str, ka: FloatArray, aperture: bool) -> Any:
    """sigma for a plot. A ka at which it might underflow is drawn as ka = 0."""
    return sigma(problem, np.where(np.abs(ka) < LEAST_KA, 0, ka), aperture=aperture)


def _label(aperture: bool) -> str:
    symbol = "$t$ = transmission" if aperture else r"$\sigma$ = scattering"
    return rf"{symbol} cross-section$/\pi a^2$"


def _exact_curve(axes: Axes, problem: str, aperture: bool, ka: FloatArray) -> FloatArray:
    """Draw the exact curve over the span of `ka`, label the axes, and return the curve's ka."""
    low = ka.min()
    high = ka.max()
    if low == high:
        low = 0
        high = min(max(2 * high, 10), 1e9)
    wide = is_wide(np.array([low, high]))
    grid: FloatArray = np.geomspace(low, high, 1500) if wide else np.linspace(low, high, 1500)
    axes.plot(grid, _heights(problem, grid, aperture), color="black", lw=1.6, label="exact")
    axes.set(xscale="log" if wide else "linear", ylabel=_label(aperture))
    axes.set_title(PROBLEMS[problem].title(aperture).capitalize())
    return grid


def _sums_in_view(axes: Axes, result: Any, ka: FloatArray, factor: float = 1) -> FloatArray:
    """A series' sum from the end where it is good, up to the first point that is off the plot."""
    bottom, top = axes.get_ylim()
    sums = np.full_like(ka, np.nan)
    step = -1 if isinstance(result, AsymptoticSeries) else 1
    with warnings.catch_warnings(action="ignore", category=RangeWarning):
        for block in np.array_split(np.arange(len(ka))[::step], 50):
            sums[block] = factor * result.evaluate(ka[block], digits=6).astype(float)
            lost = (sums[block] < bottom) | (sums[block] > top)
            if lost.any():
                sums[block[lost.argmax() + 1 :]] = np.nan
                break
    return sums


def draw_sigma(
    ka: Any, high: AsymptoticSeries, canvas: Canvas, low_order: int = _LOW_ORDER
) -> Figure:
    """`plot_sigma` for the problem of a high-frequency series that has been computed."""
    problem = high.problem
    aperture = high.aperture
    points = real_array(ka, "ka").ravel()
    if not points.size:
        raise InputError("there is nothing to plot: ka is empty")
    values = _heights(problem, points, aperture)
    axes = canvas.axes()
    grid = _exact_curve(axes, problem, aperture, points)
    if points.size < FEW and points.size != 2:
        axes.plot(points, values, "o", color="black", ms=4)
    bottom, top = axes.get_ylim()
    axes.set(xlabel="$ka$", ylim=(bottom, top + 0.15 * (top - bottom)))
    radius = convergence_radius(problem)
    near = grid[grid < 2 * radius]
    far = grid[grid > 0.2]
    if near.size:
        sums = _sums_in_view(axes, series(problem, low_order, aperture=aperture), near)
        axes.plot(near, sums, "--", c="C0", label=f"low-frequency series to $(ka)^{{{low_order}}}$")
    if (middle := grid[grid <= _DETERMINANT_REACH][::4]).size:
        sums = _sums_in_view(
            axes, determinant(problem, _DETERMINANT_ORDER), middle, 1 / (1 + aperture)
        )
        label = f"determinant series to $(ka)^{{{_DETERMINANT_ORDER}}}$"
        axes.plot(middle, sums, c="C2", lw=5, alpha=0.35, zorder=1, label=label)
    if far.size:
        sums = _sums_in_view(axes, high, far)
        label = f"high-frequency series to $(ka)^{{-{high.order}}}$"
        axes.plot(far, sums, "-.", c="C1", label=label)
    if grid[0] <= radius <= grid[-1]:
        axes.axvline(radius, color="0.5", ls=":", label=f"radius of convergence, {radius:.5f}")
    axes.legend(fontsize="small")
    return canvas.finish()


def draw_grid(
    grid: Grid,
    canvas: Canvas,
    progress: Progress | None,
    low_order: int = _LOW_ORDER,
    high_order: int = 4,
) -> Figure:
    """The figure of sigma: with its series if only ka was given, else at the grid's points."""
    wave = grid.wave
    if grid.ka_theta_only:
        high = asymptotic(wave.problem.name, high_order, aperture=wave.aperture)
        return draw_sigma(wave.ka.nearest, high, canvas, low_order)
    check_grid(grid)
    heights = {"": heights_of(sigma_of(wave), progress)[0]}
    title = wave.problem.title(wave.aperture)
    title += f", {wave.polarization.upper()}" if wave.polarization else ""
    title += ", diffuse incidence" if wave.is_diffuse else ""
    hidden = ["incidence"] if wave.is_diffuse else []
    label = _label(wave.aperture)
    return draw_curves(canvas, grid, heights, title, label, levels=False, hidden=hidden)


def plot_sigma(
    problem: str,
    ka: Reals | None = (0, 15),
    *,
    incidence: Reals | None = None,
    polarization: str | None = None,
    radar: bool = False,
    radius: Real | None = None,
    frequency: Reals | None = None,
    wavelength: Reals | None = None,
    speed: Real | None = None,
    aperture: bool = False,
    low_order: int = _LOW_ORDER,
    high_order: int = 4,
    path: PathLike | None = None,
    ax: Axes | None = None,
    progress: Progress | None = None,
) -> Figure:
    """`sigma` over the span of `ka`, with its series and their radius of convergence.

    With an incidence or a radius, it is drawn along its longest argument at the values given, with
    a curve for each value of the others.

    Args:
        problem, incidence, polarization, radar, aperture: As for `sigma`.
        ka, radius, frequency, wavelength, speed: The size, as for `sigma`.
        low_order: The highest power of ka in the low-frequency series.
        high_order: The highest power of 1/ka in the high-frequency series.
        path: Also save the figure there, as .png, .pdf or .svg.
        ax: Matplotlib axes to draw in, in place of a new figure.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        The Matplotlib figure.

    Raises:
        InputError: An argument is malformed or past a limit, or the values cannot be drawn.
    """
    if isinstance(ka, tuple) and ka == (0, 15):  # the default is a span, and not two points
        sized = frequency is not None or wavelength is not None
        ka = None if sized else np.linspace(0, 15, 601)
    grid = read_grid(
        problem,
        degrees=False,
        ka=ka,
        incidence=incidence,
        polarization=polarization,
        radar=radar,
        radius=radius,
        frequency=frequency,
        wavelength=wavelength,
        speed=speed,
        aperture=aperture,
        diffuse=True,
    )
    return draw_grid(grid, Canvas(path, ax), progress, low_order, high_order)
