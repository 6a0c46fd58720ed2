"""Values on a grid as curves along its longest axis, on straight or on polar axes."""

from collections.abc import Collection, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..core.arrays import FloatArray
from ..core.errors import InputError, PrecisionError
from ..core.evaluation import Values
from ..core.progress import Progress
from ..core.units import UNITS
from ..disk.arguments.grid import Grid, size_axis
from ..disk.arguments.size import Size
from .figure import FEW, Canvas, check_curves

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


_DB_RANGE = 80
_POLAR_DB_RANGE = 50
_SYMBOLS = {"ka": "$ka$", "theta": r"$\theta$", "phi": r"$\phi$"}
_DEGREES = "\N{DEGREE SIGN}"


class Variable(NamedTuple):
    """The values along one axis of a grid, in the `unit` in which they are drawn."""

    name: str
    unit: str
    values: FloatArray

    @property
    def title(self) -> str:
        """The name and the unit, for the label of an axis."""
        unit = "degrees" if self.unit == _DEGREES else self.unit
        return _SYMBOLS.get(self.name, self.name) + (f" ({unit})" if unit else "")

    def label(self, index: int = 0) -> str:
        """One of the values, for a legend or a title."""
        unit = self.unit if self.unit in ("", _DEGREES) else f" {self.unit}"
        return f"{_SYMBOLS.get(self.name, self.name)} = {self.values[index]:.6g}{unit}"


def in_unit(name: str, values: FloatArray) -> Variable:
    """The values of ka, a frequency or a length, with the SI prefix that suits the largest."""
    if name == "ka":
        return Variable(name, "", values.ravel())
    units = UNITS["frequency" if name == "frequency" else "length"]
    metric = sorted((size, x) for x, size in units.items() if x not in ("cm", "in", "ft", "mil"))
    size, unit = max((x for x in metric if x[0] <= values.max() * 1.001), default=metric[0])
    return Variable(name, unit.replace("um", "\N{MICRO SIGN}m"), values.ravel() / float(size))


def size_variable(size: Size) -> Variable:
    """The frequency or the wavelength if one was given, and otherwise ka."""
    name, numbers = [*size_axis(size).items()][-1]
    return in_unit(name, numbers.nearest)


def real_axis(along: Variable) -> Variable:
    """What a curve follows: the variable, or of a complex ka the part that varies more."""
    if not np.iscomplexobj(along.values):
        return along
    both = Variable("Re $ka$", "", along.values.real), Variable("Im $ka$", "", along.values.imag)
    return max(both, key=lambda part: np.ptp(part.values))


def radius_labels(size: Size) -> list[str]:
    """The radius for a title, if there is one."""
    return [in_unit("radius", size.radius.nearest).label()] if size.radius else []


def _variables(grid: Grid) -> list[Variable]:
    angles = (
        Variable(name, _DEGREES, np.degrees(x.radians).ravel()) for name, x in grid.angles.items()
    )
    return [size_variable(grid.wave.size), *angles]


def _along(variables: list[Variable], polar: bool) -> int:
    """The index of the longest axis. Among equals theta comes first, and then the size."""
    order = [j for j in (2, 0, 1, 3) if j < len(variables) and (j or not polar)]
    return max(order, key=lambda j: len(variables[j].values))


def check_grid(grid: Grid, polar: bool = False) -> None:
    """Refuse a grid that cannot be drawn, before anything is computed."""
    if 0 in (*grid.wave.ka.shape, *(n for x in grid.angles.values() for n in x.shape)):
        raise InputError("there is nothing to plot: an argument is empty")
    variables = _variables(grid)
    lengths = [len(x.values) for x in variables]
    points = lengths.pop(_along(variables, polar))
    if polar and points == 1:
        raise InputError("a polar plot needs a range of angles")
    check_curves(int(np.prod(lengths)))


def heights_of(values: Values, progress: Progress | None) -> FloatArray:
    """The columns as doubles. On a plot, one that would underflow may as well be 0."""
    try:
        return values.doubles(progress)
    except PrecisionError:
        return np.array([[float(x.ball) for x in row] for row in values.rounded(6, progress)]).T


def power_level(power: FloatArray) -> FloatArray:
    """A power ratio in dB, which is -inf for 0."""
    with np.errstate(divide="ignore"):
        return 10 * np.log10(power)


def is_wide(x: FloatArray) -> bool:
    """Whether rising values span enough decades for a logarithmic axis."""
    return bool(x[0] > 0 and x[-1] > 300 * x[0])


def _fit_levels(axes: "Axes", curves: list[FloatArray], polar: bool) -> None:
    """Limit the range of levels, so that deep nulls do not flatten the rest of the plot."""
    peaks = [np.nanmax(curve) for curve in curves if np.isfinite(curve).any()]
    if peaks:
        typical = np.nanpercentile(np.concatenate(curves), 10) - 5
        floor = min(min(peaks) - (_POLAR_DB_RANGE if polar else _DB_RANGE), typical)
        bottom, top = axes.get_ylim()
        if polar or bottom < floor:  # the automatic margin is in proportion to the deepest null
            top = max(peaks) + 3
        axes.set_ylim(max(bottom, floor), top)
        if polar:  # a radius below the centre would be drawn on the far side
            for line in axes.lines:
                line.set_ydata(np.maximum(np.asarray(line.get_ydata()), axes.get_ylim()[0]))


def _polar_axes(canvas: Canvas, along: Variable) -> "Axes":
    """Polar axes on which theta starts at the top. phi starts at the right, as seen from +z."""
    axes: Any = canvas.axes(6.2, polar=True)
    if along.name != "phi":
        axes.set(theta_zero_location="N", theta_direction=-1)
    low = along.values.min()
    high = along.values.max()
    ticks = np.arange(-360, 361, 30 if high - low > 90 else 15)
    if high - low > 330:
        ticks = ticks[(ticks > low - 30) & (ticks < high)][-12:]
        axes.set_thetagrids(ticks % 360, [f"{x}{_DEGREES}" for x in ticks])
    else:
        axes.set_thetagrids(ticks)
        axes.set_thetalim(np.radians(low), np.radians(high))
    return axes  # type: ignore[no-any-return]


def draw_curves(
    canvas: Canvas,
    grid: Grid,
    heights: Mapping[str, FloatArray],
    title: str,
    ylabel: str,
    *,
    levels: bool,
    polar: bool = False,
    hidden: Collection[str] = (),
) -> "Figure":
    """One curve for each of the `heights`, a flat array over the grid, and each other value.

    `levels` are in dB, and -inf among them is a gap. The title does not list the `hidden` angles.
    """
    variables = _variables(grid)
    shape = [len(x.values) for x in variables]
    axis = _along(variables, polar)
    along = real_axis(variables.pop(axis))
    order = np.argsort(along.values)
    axes = _polar_axes(canvas, along) if polar else canvas.axes()
    x = np.radians(along.values[order]) if polar else along.values[order]
    fixed = [v for v in variables if len(v.values) == 1]
    single = len(fixed) == len(variables)
    curves = []
    alone = next((v.label() for v in variables if v.name not in hidden), ylabel)
    for j, place in enumerate(np.ndindex(*(len(v.values) for v in variables))):
        parts = [v.label(k) for v, k in zip(variables, place, strict=True) if len(v.values) > 1]
        for k, (name, values) in enumerate(heights.items()):
            curve = np.moveaxis(values.reshape(shape), axis, -1)[place][order]
            curves.append(np.where(np.isfinite(curve), curve, np.nan))
            label = ", ".join(filter(None, [*parts, name])) or alone
            label += "" if np.isfinite(curve).any() else ": zero"
            style = ("o" if len(x) < FEW else "") + ("--" if k else "-")
            axes.plot(
                x, curves[-1], style, color=f"C{k if single else j}", lw=1.2, ms=4, label=label
            )
    if levels:
        _fit_levels(axes, curves, polar)
    if polar:
        axes.set_xlabel(f"{ylabel} against {along.title}", labelpad=8)
    else:
        wide = not axis and is_wide(x)
        axes.set(xlabel=along.title, ylabel=ylabel, xscale="log" if wide else "linear")
        if axis and len(x) > 1:
            axes.set_xlim(x[0], x[-1] if x[-1] > x[0] else None)
    hidden = hidden or (("incidence", "phi") if grid.ka_theta_only else ())
    shown = [v.label() for v in fixed if v.name not in hidden]
    if grid.wave.radar:
        shown.append("radar angles")
    settings = ", ".join([*radius_labels(grid.wave.size), *shown])
    axes.set_title(f"{title[0].upper()}{title[1:]}\n{settings}".strip(), fontsize="medium")
    if polar:
        canvas.legend_below(3)
    else:
        axes.legend(fontsize="small")
    return canvas.finish()
