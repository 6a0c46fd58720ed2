"""A solver's values on the exact curve, and their errors."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ..comparison.errors.floors import groups
from ..comparison.options import read_setup
from ..comparison.result import Comparison
from ..comparison.setup import TARGET_STRENGTH, Setup
from ..core.arguments import shown
from ..core.arrays import FloatArray, Numbers
from ..core.errors import InputError
from ..core.text_files import PathLike
from ..disk.arguments.limits import MAX_OBLIQUE_KA
from ..disk.arguments.size import Size
from ..readers.units import ONE, in_decibels, read_unit
from .curves import Variable, heights_of, power_level, size_variable
from .figure import Canvas

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_CURVES = 6
_POINTS = 721
_NAMES = {"sigma": r"$\sigma$", "rcs": "RCS", "ts": "target strength"}
_UNITS = {"1": r" over $\pi a^2$", "dB(1)": r" over $\pi a^2$ (dB)"}


def _doubles(texts: object) -> FloatArray:
    """The numbers, with NaN for those so large that Matplotlib's arithmetic would overflow."""
    numbers = np.array(texts, dtype=float)
    return np.where(np.abs(numbers) < 1e100, numbers, np.nan)


def _setup(result: Comparison) -> Setup:
    disk = read_setup(
        result.problem, result.aperture, result.polarization, result.radar, result.radius, None
    )
    unit = TARGET_STRENGTH if result.quantity == "ts" else read_unit(result.unit) or ONE
    return replace(disk, quantity=result.quantity, unit=unit, component=result.component)


class _Sweep:
    """The rows as curves `along` the variable with the most values."""

    def __init__(self, result: Comparison) -> None:
        inputs = {name: _doubles(texts) for name, texts in result.inputs}
        ka = _doubles([row.ka for row in result.rows])
        ka = np.where(ka < 1e-60, 0, ka)
        sizes = {x: Numbers(inputs.pop(x), x) for x in ("frequency", "wavelength") if x in inputs}
        self._points = points = {"ka": ka, **inputs}
        self._drawn = {name: Variable(name, "\N{DEGREE SIGN}", x) for name, x in inputs.items()}
        self._drawn["ka"] = size_variable(Size(Numbers(ka, "ka"), **sizes))
        self._counts = {name: len(np.unique(x)) for name, x in points.items()}
        name = max(points, key=lambda x: (self._counts[x], x == "ka"))
        tied = [x for x in inputs if name != "ka" and np.array_equal(inputs[x], inputs[name])]
        self._moving, self.along = tied or [name], self._drawn[name]
        self.curves = groups(points, [x for x in points if x not in self._moving])
        self.is_wide = name == "ka" and ka.max() > 300 * ka.min() > 0

    def labels(self, row: int, varying: bool) -> list[str]:
        """The other variables in a row: those that differ between curves, or those that do not."""
        others = (x for x in self._points if x not in self._moving)
        return [self._drawn[x].label(row) for x in others if (self._counts[x] > 1) == varying]

    def exact(self, setup: Setup, row: int) -> tuple[FloatArray, FloatArray]:
        """The exact curve through a row."""
        points, own = self._points, self._points[self._moving[0]]
        low, high = own.min(), own.max()
        if low == high:
            low, high = low / 2, min(1.5 * high or 10, max(high, MAX_OBLIQUE_KA))
        grid = (np.geomspace if self.is_wide else np.linspace)(low, high, _POINTS)
        at = {x: grid if x in self._moving else np.full(_POINTS, points[x][row]) for x in points}
        heights = heights_of(setup.values(at), None)[0]
        if (power := {"frequency": 1, "wavelength": -1}.get(self.along.name)) and own.max():
            grid = self.along.values[own.argmax()] * (grid / own.max()) ** power
        return grid, heights


def _marks(count: int) -> dict[str, Any]:
    return {"ms": 4 if count < 300 else 1.5, "rasterized": count > 5000}


def _draw_values(axes: Axes, result: Comparison, sweep: _Sweep, colours: dict[int, str]) -> None:
    setup, values = _setup(result), _doubles([row.value for row in result.rows])
    unit, single, peaks = setup.unit, len(colours) == 1, []
    if setup.quantity != "sigma" and not unit.db:
        unit, values = in_decibels(unit), power_level(np.where(values > 0, values, np.nan))
    for curve, colour in colours.items():
        rows = np.flatnonzero(sweep.curves == curve)
        x, y = sweep.exact(setup, rows[0])
        y = power_level(y) if unit.db else y
        label = ", ".join(sweep.labels(rows[0], varying=True)) or "exact"
        axes.plot(x, y, color="black" if single else colour, lw=1.2, label=label)
        marks = _marks(len(values))
        marks["label"] = "your values" if single else None
        axes.plot(sweep.along.values[rows], values[rows], "o", color=colour, **marks)
        peaks += [y.max()] if np.isfinite(y.max()) else []
    if not single:
        axes.plot([], [], "o", color="0.4", ms=4, label="your values")
    if result.floor and unit.db and peaks and axes.get_ylim()[0] < min(peaks) - float(result.floor):
        axes.set_ylim(min(peaks) - float(result.floor), np.nanmax([*peaks, *values]) + 3)
    symbol = "$t$" if result.aperture else _NAMES[result.quantity]
    symbol += f", {result.component} component" if result.component else ""
    axes.set_ylabel(symbol + _UNITS.get(unit.name, f" ({unit.name.replace('^2', '$^2$')})"))
    title = [setup.problem.title(result.aperture).capitalize(), (result.polarization or "").upper()]
    count, settings = int(sweep.curves.max()) + 1, sweep.labels(0, varying=False)
    settings += [f"the worst {len(colours)} of {count} curves"] if len(colours) < count else []
    lines = (", ".join(filter(None, line)) for line in (title, settings))
    axes.set_title("\n".join(lines).strip(), fontsize="medium")


def _draw_errors(axes: Axes, result: Comparison, sweep: _Sweep, colours: dict[int, str]) -> None:
    x, errors, worst = sweep.along.values, _doubles(result.errors), result.worst_index
    errors = np.where(errors > 1e-100, errors, np.nan)
    others = ~np.isin(sweep.curves, [*colours])
    for rows, colour in ((others, "0.8"), *((sweep.curves == j, c) for j, c in colours.items())):
        axes.plot(x[rows], errors[rows], "o", color=colour, **_marks(len(x)))
    unit, limit = ("", result.rtol) if result.db_tol is None else (" dB", result.db_tol)
    label = f"worst: {result.errors[worst]}{unit}"
    axes.plot(x[worst], errors[worst], "o", ms=11, mfc="none", color="black", label=label)
    if limit and 1e-100 < float(limit) < 1e100:
        axes.axhline(float(limit), color="0.4", ls="--", label=f"tolerance: {limit}{unit}")
    if np.isfinite(errors).any():
        axes.set_yscale("log")
    axes.set(xlabel=sweep.along.title, ylabel="error (dB)" if unit else "relative error")
    axes.set_xscale("log" if sweep.is_wide else "linear")


def plot_comparison(
    result: Comparison, *, path: PathLike | None = None, ax: Axes | Iterable[Axes] | None = None
) -> Figure:
    """The solver's values on the exact curve, and below them their errors.

    The variable with the most values runs along the axis, and the others give a curve each. Of
    many curves, those with the largest errors are drawn. Cross-sections other than sigma are in dB.

    Args:
        result: What `compare` or `compare_values` returned.
        path: Also save the figure there, as .png, .pdf or .svg.
        ax: A pair of Matplotlib axes to draw in. A single one gets the upper panel alone.
    """
    if not isinstance(result, Comparison):
        raise InputError(f"only a result of compare has this plot, not {shown(result)}")
    sweep = _Sweep(result)
    by_error = sweep.curves[np.argsort(-np.array(result.errors, dtype=float), kind="stable")]
    chosen = sorted([*dict.fromkeys(by_error.tolist())][:_CURVES])
    colours = {curve: f"C{j}" for j, curve in enumerate(chosen)}
    canvas = Canvas(path, ax)
    above, below = canvas.panels(2, 6.4, sharex=True, height_ratios=[3, 2])
    _draw_values(above, result, sweep, colours)
    _draw_errors(below, result, sweep, colours)
    canvas.legend_below(3)
    return canvas.finish()
