"""Plots of the disk: sigma with its two series, far-field patterns, and the coefficients."""

import math
import warnings
from collections.abc import Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.arrays import FloatArray, real_array
from ..core.errors import InputError, RangeWarning
from ..core.inputs import shown
from ..core.progress import Progress
from ..core.text_files import PathLike
from ..disk.far_field import far_field
from ..disk.inputs.problems import PROBLEMS
from ..disk.series.asymptotic import AsymptoticSeries, asymptotic
from ..disk.series.exact import ExactSeries, series
from ..disk.series.numeric import NumericSeries
from ..disk.series.resonance import convergence_radius
from ..disk.sigma import sigma
from .figure import check_curves, finish, new_figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_LOW_ORDER = 18
_FEW = 30
_DB_RANGE = 80


def _heights(problem: str, ka: FloatArray, aperture: bool) -> Any:
    """sigma, which on a plot may as well be 0 where it would underflow."""
    return sigma(problem, np.where(np.abs(ka) < 1e-60, 0, ka), aperture=aperture)


def sigma_axes(axes: "Axes", problem: str, aperture: bool, ka: FloatArray) -> FloatArray:
    """Draw the exact curve over the span of `ka`, label the axes, and return the curve's ka."""
    low, high = ka.min(), ka.max()
    if low == high:
        low, high = 0, min(max(2 * high, 10), 1e9)
    wide = low > 0 and high > 300 * low
    grid: FloatArray = np.geomspace(low, high, 1500) if wide else np.linspace(low, high, 1500)
    axes.plot(grid, _heights(problem, grid, aperture), color="black", lw=1.6, label="exact")
    symbol = "$t$ = transmission" if aperture else r"$\sigma$ = scattering"
    axes.set(xscale="log" if wide else "linear", ylabel=rf"{symbol} cross-section$/\pi a^2$")
    axes.set_title(PROBLEMS[problem].title(aperture).capitalize())
    return grid


def _until_lost(axes: "Axes", result: ExactSeries | AsymptoticSeries, ka: FloatArray) -> FloatArray:
    """The sum from the end where it is good, up to the first point that is off the plot."""
    bottom, top = axes.get_ylim()
    sums = np.full_like(ka, np.nan)
    step = 1 if isinstance(result, ExactSeries) else -1
    with warnings.catch_warnings(action="ignore", category=RangeWarning):
        for block in np.array_split(np.arange(len(ka))[::step], 50):
            sums[block] = result.evaluate(ka[block], digits=6).astype(float)
            lost = (sums[block] < bottom) | (sums[block] > top)
            if lost.any():
                sums[block[lost.argmax() + 1 :]] = np.nan
                break
    return sums


def draw_sigma(
    ka: Any, high: AsymptoticSeries, path: PathLike | None, low_order: int = _LOW_ORDER
) -> "Figure":
    """`plot_sigma` for the problem of a high-frequency series that has been computed."""
    problem, aperture = high.problem, high.aperture
    points = real_array(ka, "ka").ravel()
    if not points.size:
        raise InputError("there is nothing to plot: ka is empty")
    values = _heights(problem, points, aperture)
    figure = new_figure()
    axes = figure.subplots()
    grid = sigma_axes(axes, problem, aperture, points)
    if points.size < _FEW and points.size != 2:
        axes.plot(points, values, "o", color="black", ms=4)
    bottom, top = axes.get_ylim()
    axes.set(xlabel="$ka$", ylim=(bottom, top + 0.15 * (top - bottom)))
    radius = convergence_radius(problem)
    near, far = grid[grid < 2 * radius], grid[grid > 0.2]
    if near.size:
        sums = _until_lost(axes, series(problem, low_order, aperture=aperture), near)
        axes.plot(near, sums, "--", c="C0", label=f"low-frequency series to $(ka)^{{{low_order}}}$")
    if far.size:
        sums = _until_lost(axes, high, far)
        label = f"high-frequency series to $(ka)^{{-{high.order}}}$"
        axes.plot(far, sums, "-.", c="C1", label=label)
    if grid[0] <= radius <= grid[-1]:
        axes.axvline(radius, color="0.5", ls=":", label=f"radius of convergence, {radius:.5f}")
    axes.legend(fontsize="small")
    return finish(figure, path)


def plot_sigma(
    problem: str,
    ka: Any = (0, 15),
    *,
    aperture: bool = False,
    low_order: int = _LOW_ORDER,
    high_order: int = 4,
    path: PathLike | None = None,
) -> "Figure":
    """sigma over the span of `ka`, with both series and the radius of convergence.

    The low-frequency series runs through (ka)^`low_order`, and the high-frequency series through
    (ka)^-`high_order`. The figure is returned, and saved if there is a `path`.
    """
    return draw_sigma(ka, asymptotic(problem, high_order, aperture=aperture), path, low_order)


def draw_patterns(
    problem: str,
    method: str,
    ka: Sequence[float],
    degrees: Sequence[float],
    field: Any,
    path: PathLike | None,
) -> "Figure":
    """|f|/a in dB from `field[ka, angle]`: against the angle, or if there are more, against ka."""
    size = np.abs(np.array(field, dtype=complex).reshape(len(ka), len(degrees)))
    level = 20 * np.log10(np.where(size > 0, size, np.nan))
    if len(degrees) >= len(ka):
        x, name, labels = degrees, r"$\theta$ (degrees)", [f"$ka$ = {y:g}" for y in ka]
    else:
        x, name, labels, level = ka, "$ka$", [rf"$\theta$ = {y:g}°" for y in degrees], level.T
    check_curves(len(labels))
    figure, order = new_figure(), np.argsort(x)
    axes = figure.subplots()
    for label, curve in zip(labels, level, strict=True):
        name_of_curve = label if np.isfinite(curve).any() else f"{label}: zero"
        style = "o-" if len(x) < _FEW else "-"
        axes.plot(np.array(x)[order], curve[order], style, label=name_of_curve)
    if size.any():
        floor = (
            np.min([np.nanmax(curve) for curve in level if np.isfinite(curve).any()]) - _DB_RANGE
        )
        axes.set_ylim(bottom=max(axes.get_ylim()[0], floor))
    how = "exact" if method == "exact" else "Newby's approximation"
    axes.set(xlabel=name, ylabel=r"$20 \log_{10} |f/a|$ (dB)")
    axes.set_title(f"Far field of the {PROBLEMS[problem].title(False)}, {how}")
    axes.legend(fontsize="small")
    return finish(figure, path)


def plot_far_field(
    problem: str,
    ka: Any,
    theta: Any = None,
    *,
    method: str = "exact",
    path: PathLike | None = None,
    progress: Progress | None = None,
) -> "Figure":
    """The pattern in dB at each ka. `theta` is in radians, by default between 0 and pi/2."""
    sizes = real_array(ka, "ka").ravel()
    default = np.linspace(0, np.pi / 2, 721)[1:-1]
    angles = default if theta is None else real_array(theta, "theta").ravel()
    if not sizes.size or not angles.size:
        raise InputError("there is nothing to plot: ka or theta is empty")
    check_curves(min(sizes.size, angles.size))
    field = far_field(problem, sizes[:, None], angles, method=method, progress=progress)
    return draw_patterns(problem, method, sizes.tolist(), np.degrees(angles).tolist(), field, path)


def plot_coefficients(
    series: ExactSeries | NumericSeries, *, path: PathLike | None = None
) -> "Figure":
    """The decay of the coefficients, beside the slope that the radius of convergence sets."""
    if not isinstance(series, ExactSeries | NumericSeries):
        raise InputError(f"only a low-frequency series has this plot, not {shown(series)}")
    if not len(series):
        raise InputError("there is nothing to plot: the series has no terms")
    if isinstance(series, ExactSeries):
        values = [Decimal(term.coefficient.decimal(6)) for term in series]
    else:
        values = [Decimal(term.value) for term in series]
    # The coefficients fall below the range of doubles.
    level = np.array([float(abs(value).log10()) for value in values])
    powers, positive = np.array(series.powers), np.array([value > 0 for value in values])
    figure, radius = new_figure(), convergence_radius(series.problem)
    axes = figure.subplots()
    size = 5 if len(series) < 100 else 1.5
    axes.plot(powers[positive], level[positive], "o", ms=size, label="positive")
    axes.plot(powers[~positive], level[~positive], "s", ms=size, mfc="none", label="negative")
    slope = -powers * math.log10(radius)
    lift = (level - slope)[len(level) // 2 :].max()
    axes.plot(powers, slope + lift, c="0.5", lw=0.8, label=f"slope of ${radius:.5f}^{{-n}}$")
    kind = "normalized coefficient" if series.normalized else "coefficient"
    axes.set(xlabel="power $n$ of $ka$", ylabel=rf"$\log_{{10}}$ |{kind}|")
    axes.set_title(PROBLEMS[series.problem].title(series.aperture).capitalize())
    axes.legend(fontsize="small")
    return finish(figure, path)
