"""A solver's values on the exact curve, and their errors."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from ..comparison.kinds.exact import norm
from ..comparison.kinds.kind import FieldKind, PoleKind, PowerKind, subject
from ..comparison.kinds.table import kind_as, kind_of_result
from ..comparison.limits import LABELS, LENGTHS, MESHES, label_of
from ..comparison.options import label_places
from ..comparison.patterns import groups
from ..comparison.result import Comparison, some_rows
from ..comparison.samples import Points
from ..comparison.settings import setup_of
from ..core.arguments import shown
from ..core.arrays import FloatArray, Numbers
from ..core.errors import InputError
from ..core.text_files import PathLike
from ..disk.arguments.limits import MAX_OBLIQUE_KA
from ..disk.arguments.size import Size
from ..readers.units import in_decibels
from .comparison_maps import (
    draw_convergence,
    draw_error_cloud,
    draw_error_map,
    draw_poles,
    is_cloud,
    plane_of,
)
from .curves import Variable, heights_of, power_level, size_variable
from .figure import Canvas

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_CURVES = 6
_POINTS = 721
_SIZES_OF_A_SOURCE = 121  # Each takes a solution of its own.
_UNITS = {"1": r" over $\pi a^2$", "dB(1)": r" over $\pi a^2$ (dB)"}


def _doubles(texts: object) -> FloatArray:
    """The numbers, with NaN for those so large that Matplotlib's arithmetic would overflow."""
    numbers = np.array(texts, dtype=float)
    return np.where(np.abs(numbers) < 1e100, numbers, np.nan)


class _Sweep:
    """The rows as curves `along` the variable with the most values."""

    def __init__(self, result: Comparison) -> None:
        inputs = {
            name: label_places(name, texts) if name in LABELS else _doubles(texts)
            for name, texts in result.inputs
            if name not in MESHES
        }
        ka = _doubles([row.ka or 0 for row in result.rows])
        ka = np.where(ka < 1e-60, 0, ka)
        sizes = {x: Numbers(inputs.pop(x), x) for x in ("frequency", "wavelength") if x in inputs}
        self._points = points = {"ka": ka, **inputs} if result.rows[0].ka else inputs
        units = {"ka_im": "", "time": "s" if result.radius else "a/c"}
        units |= dict.fromkeys(LENGTHS, "m" if result.radius else "radii")
        self._drawn = {x: Variable(x, units.get(x, "\N{DEGREE SIGN}"), inputs[x]) for x in inputs}
        self._drawn["ka"] = size_variable(Size(Numbers(ka, "ka"), **sizes))
        self._counts = {name: len(np.unique(x)) for name, x in points.items()}
        name = max(points, key=lambda x: (x not in LABELS, self._counts[x], x in ("ka", "time")))
        tied = [x for x in inputs if name != "ka" and np.array_equal(inputs[x], inputs[name])]
        self._moving, self.along = tied or [name], self._drawn[name]
        self.curves = groups(points, [x for x in points if x not in self._moving])
        self._count = _SIZES_OF_A_SOURCE if result.source and name == "ka" else _POINTS
        self.is_wide = name == "ka" and ka.max() > 300 * ka.min() > 0

    def labels(self, row: int, varying: bool) -> list[str]:
        """The other variables in a row: those that differ between curves, or those that do not."""
        others = (x for x in self._points if x not in self._moving)
        return [
            f"{x} {label_of(x, self._points[x][row])}" if x in LABELS else self._drawn[x].label(row)
            for x in others
            if (self._counts[x] > 1) == varying
        ]

    def through(self, row: int) -> tuple[FloatArray, Points]:
        """The abscissae of the exact curve through a row, and its points."""
        points, own = self._points, self._points[self._moving[0]]
        low, high = own.min(), own.max()
        if low == high:
            low, high = low / 2, min(1.5 * high or 10, max(high, MAX_OBLIQUE_KA))
        grid = (np.geomspace if self.is_wide else np.linspace)(low, high, self._count)
        at = {
            x: grid if x in self._moving else np.full(self._count, points[x][row]) for x in points
        }
        if (power := {"frequency": 1, "wavelength": -1}.get(self.along.name)) and own.max():
            grid = self.along.values[own.argmax()] * (grid / own.max()) ** power
        return grid, at


def _marks(count: int) -> dict[str, Any]:
    return {"ms": 4 if count < 300 else 1.5, "rasterized": count > 5000}


def _draw_curve(
    axes: Axes, sweep: _Sweep, rows: Any, exact: Any, values: Any, colour: str, single: bool
) -> None:
    """An exact curve, and on it the solver's `values` in these `rows`."""
    label = ", ".join(sweep.labels(rows[0], varying=True)) or "exact"
    axes.plot(*exact, color="black" if single else colour, lw=1.2, label=label)
    marks = {**_marks(len(values)), "label": "your values" if single else None}
    axes.plot(sweep.along.values[rows], values[rows], "o", color=colour, **marks)


def _clip_to_rows(axes: Axes, exact: FloatArray, values: FloatArray) -> None:
    """Cut off a curve that rises far above all rows, as it does at a source or at the rim."""
    top = max(abs(exact).max(), abs(values).max())
    if 0 < 5 * top < axes.get_ylim()[1]:
        axes.set_ylim(-0.05 * top, 1.5 * top)


def _degrees(values: Any, least: float) -> FloatArray:
    """The phases, with NaN where the modulus is too small to have one."""
    return np.where(abs(values) > least, np.degrees(np.angle(values)), np.nan)


def _draw_fields(
    panels: list[Axes], result: Comparison, sweep: _Sweep, colours: dict[int, str]
) -> None:
    """The norm of the compared components, and the phase of the strongest one."""
    names, values, exact = (np.array(x) for x in zip(*result.fields, strict=True))
    setup, single = setup_of(result), len(colours) == 1
    kind = kind_as(FieldKind, setup)
    chief = int(abs(exact[:, np.isin(sweep.curves, [*colours])]).sum(axis=1).argmax())
    for curve, colour in colours.items():
        rows = np.flatnonzero(sweep.curves == curve)
        x, at = sweep.through(rows[0])
        fields = kind.expected(setup, at, kind.exact(setup, at, (), None), names.tolist())
        _draw_curve(panels[0], sweep, rows, (x, norm(fields)), norm(values), colour, single)
        least = 1e-6 * abs(exact[:, rows]).max()
        phases = _degrees(fields[chief], least)
        phases[1:][abs(np.diff(phases)) > 170] = np.nan  # no line across a jump
        panels[1].plot(x, phases, color="black" if single else colour, lw=1.2)
        own = np.where(abs(exact[chief, rows]) > least, _degrees(values[chief, rows], 0), np.nan)
        panels[1].plot(sweep.along.values[rows], own, "o", color=colour, **_marks(len(result.rows)))
    _clip_to_rows(panels[0], norm(exact), norm(values))
    panels[0].set_ylabel(
        f"magnitude of {kind.symbol(result)}" + (" (m)" if result.unit == "m" else "")
    )
    part = f", {names[chief]}" if names[chief] else ""
    panels[1].set(ylabel=f"phase{part} (degrees)", ylim=(-195, 195), yticks=range(-180, 181, 90))


def _draw_reals(axes: Axes, result: Comparison, sweep: _Sweep, colours: dict[int, str]) -> None:
    """The strongest component of real values. A waveform's exact curve joins its own rows."""
    names, values, exact = (np.array(x) for x in zip(*result.fields, strict=True))
    kind, chief = kind_of_result(result), int(abs(exact).sum(axis=1).argmax())
    assert isinstance(kind, FieldKind)
    for curve, colour in colours.items():
        rows = np.flatnonzero(sweep.curves == curve)
        rows = rows[np.argsort(sweep.along.values[rows])]
        line = sweep.along.values[rows], exact[chief, rows]
        if not kind.is_real:
            setup, (x, at) = setup_of(result), sweep.through(rows[0])
            line = x, kind.expected(setup, at, kind.exact(setup, at, (), None), [names[chief]])[0]
        _draw_curve(axes, sweep, rows, line, values[chief], colour, len(colours) == 1)
    _clip_to_rows(axes, exact[chief], values[chief])
    part = f"{result.part} of " if result.part else ""
    axes.set_ylabel(part + kind.symbol(result) + (f", {names[chief]}" if names[chief] else ""))


def _draw_values(axes: Axes, result: Comparison, sweep: _Sweep, colours: dict[int, str]) -> None:
    setup, values = setup_of(result), _doubles([row.value for row in result.rows])
    kind = kind_as(PowerKind, setup)
    unit = setup.unit
    single = len(colours) == 1
    peaks = []
    if kind.has_direction and not unit.db:
        unit, values = in_decibels(unit), power_level(np.where(values > 0, values, np.nan))
    for curve, colour in colours.items():
        rows = np.flatnonzero(sweep.curves == curve)
        x, at = sweep.through(rows[0])
        y = (
            heights_of(kind.values(setup, at), None)[0]
            if kind.values
            else kind.exact(setup, at).value
        )
        y = power_level(y) if unit.db else y
        _draw_curve(axes, sweep, rows, (x, y), values, colour, single)
        peaks += [y.max()] if np.isfinite(y.max()) else []
    if result.floor and unit.db and peaks and axes.get_ylim()[0] < min(peaks) - float(result.floor):
        axes.set_ylim(min(peaks) - float(result.floor), np.nanmax([*peaks, *values]) + 3)
    symbol = kind.symbol(result)
    symbol += f", {result.component} component" if result.component else ""
    in_unit = _UNITS.get(unit.name, f" ({unit.name.replace('^2', '$^2$')})")
    axes.set_ylabel(symbol + (" (dB)" * unit.db if kind.is_ratio else in_unit))


def _describe(axes: Axes, result: Comparison, sweep: _Sweep, colours: dict[int, str]) -> None:
    """Give the top panel its title, and the marks of several curves one entry in the legend."""
    if len(colours) > 1:
        axes.plot([], [], "o", color="0.4", ms=4, label="your values")
    title = [
        subject(result).capitalize(),
        "diffuse incidence" * result.diffuse,
        (result.polarization or "").upper(),
    ]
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
    A complex field has a panel each for its magnitude and its phase, and points that form a plane
    have a map of their errors instead. Points that fill space have their errors against their
    distances from the centre and from the rim, and poles are drawn in the plane of ka. With several
    meshes the panels show the finest, and a last one shows the error of each mesh.

    Args:
        result: What `compare` or `compare_values` returned.
        path: Also save the figure there, as .png, .pdf or .svg.
        ax: Matplotlib axes to draw in, one for each panel. Fewer get the upper panels alone.

    Returns:
        The figure.

    Raises:
        InputError: If `result` is no comparison, or `path` or `ax` does not suit.
    """
    if not isinstance(result, Comparison):
        raise InputError(f"only a result of compare has this plot, not {shown(result)}")
    canvas, finest = Canvas(path, ax), some_rows(result, result.judged)
    plane, is_poles = plane_of(finest), isinstance(kind_of_result(result), PoleKind)
    heights: list[float] = [3, 2, 2] if result.time_factor else [3, 2]
    is_scattered = not plane and is_cloud(finest)
    heights = [5] if plane or is_poles else [2.5, 2.5] if is_scattered else heights
    count, heights = len(heights), [*heights, 2.5] if len(result.meshes) > 1 else heights
    panels = canvas.panels(len(heights), 1.4 + sum(heights), height_ratios=heights)
    if plane:
        draw_error_map(panels[0], finest, plane)
    elif is_poles:
        draw_poles(panels[0], finest)
    elif is_scattered:
        draw_error_cloud(panels[:2], finest)
    else:
        sweep = _Sweep(finest)
        by_error = sweep.curves[np.argsort(-np.array(finest.errors, dtype=float), kind="stable")]
        chosen = sorted([*dict.fromkeys(by_error.tolist())][:_CURVES])
        colours = {curve: f"C{j}" for j, curve in enumerate(chosen)}
        if result.time_factor:
            _draw_fields(panels, finest, sweep, colours)
        elif result.fields:
            _draw_reals(panels[0], finest, sweep, colours)
        else:
            _draw_values(panels[0], finest, sweep, colours)
        _describe(panels[0], finest, sweep, colours)
        for axes in panels[: count - 1] if canvas.is_own_figure else ():
            axes.sharex(panels[count - 1])
            axes.tick_params(labelbottom=False)
        _draw_errors(panels[count - 1], finest, sweep, colours)
    if len(panels) > count:
        draw_convergence(panels[-1], result)
    canvas.legend_below(3)
    return canvas.finish()
