"""Near fields and surface values: curves along a line, or a colour map of a plane."""

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.arguments import choice
from ..core.arrays import FloatArray
from ..core.errors import InputError
from ..disk.arguments.limits import PARTS
from ..disk.arguments.positions import Positions
from ..disk.arguments.source import Source
from ..disk.arguments.wave import Wave
from ..disk.near.samples import Quantity, SampledField
from .colour_map import colour_scale, draw_map
from .curves import Variable, in_unit, radius_labels, size_variable
from .figure import FEW, Canvas, check_curves

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# With fewer values of the second coordinate, each gets a curve.
_LEAST_SIDE = 6
# The share of a map, in per cent, that may be off its scale. More is, at a source or along the rim.
_OFF_SCALE = 0.3
_OFF_SCALE_IF_SINGULAR = 3
_INCIDENCE = 1
_X = 2
_Y = 3
_Z = 4
_LABELS = {
    "abs": "|{}|",
    "db": "|{}| (dB)",
    "re": "Re {}",
    "im": "Im {}",
    "phase": "phase of {} (degrees)",
}
_SYMBOLS = {"jump_dudz": "[du/dz]", "jump_u": "[u]", "dudz": "du/dz"}
_MARK = "#00b8d4"


class Picture:
    """What to draw of a quantity on a grid. It is checked before anything is computed.

    The `variables` are the size, the incidence and the coordinates. `along` holds the index of
    the one that a curve follows, or of the two that a map spans.
    """

    def __init__(
        self,
        wave: Wave,
        positions: Positions,
        quantity: Quantity,
        component: Any,
        part: Any,
        canvas: Canvas,
    ) -> None:
        self.wave = wave
        self.quantity = quantity
        self.part = choice(part, "part", PARTS)
        self._choose(component)
        self.canvas = canvas
        lengths = {name: x.nearest.ravel() for name, x in positions.coordinates.items()}
        self.radius = 1.0
        unit = ""
        size = 1.0
        if wave.size.radius:
            radius = wave.size.radius.nearest
            reach = np.abs(np.concatenate([[radius], *lengths.values()])).max(keepdims=True)
            _, unit, (shown,) = in_unit("length", reach)
            size = reach[0] / shown
            self.radius = float(radius / size)
        self._unit = size
        self.variables = [
            size_variable(wave.size),
            Variable("incidence", "\N{DEGREE SIGN}", np.degrees(wave.incidence.radians).ravel()),
            *(Variable(k if unit else f"{k}/a", unit, x / size) for k, x in lengths.items()),
        ]
        counts = [len(x.values) for x in self.variables]
        if not all(counts):
            raise InputError("there is nothing to plot: an argument is empty")
        # z runs across a map, so that the wave comes from the left.
        wide = [j for j in (_Z, _X, _Y) if j < len(counts) and counts[j] >= _LEAST_SIDE]
        self.along = wide[:2] if len(wide) > 1 else [len(counts) - 1 - int(np.argmax(counts[::-1]))]
        others = math.prod(n for j, n in enumerate(counts) if j not in self.along)
        if len(self.along) > 1 and others > 1:
            raise InputError("a map shows one plane: give the other arguments one value each")
        check_curves(others)

    def _choose(self, component: Any) -> None:
        _, names, axes = self.quantity
        known = {
            (name + axis).lower(): (vector, axis)
            for vector, name in enumerate(names)
            for axis in ("", *axes)
        }
        wanted = names[0] if component is None else component
        self.vector, self.axis = known[choice(str(wanted).lower(), "component", known)]
        symbol = _SYMBOLS.get(names[self.vector], names[self.vector]) + self.axis
        self.label = _LABELS[self.part].format(symbol)
        if axes and not self.axis and self.part not in ("abs", "db"):
            example = f"{symbol.lower()}x"
            raise InputError(f"the part {self.part} needs one component, such as {example}")

    def _heights(self, samples: SampledField) -> FloatArray:
        """The chosen part of the values on the grid, with NaN where there is nothing to draw."""
        values = samples.estimates.values[:, self.vector]
        error = samples.estimates.errors[:, self.vector]
        if self.axis:
            values = values[:, self.quantity.axes.index(self.axis), None]
        size = np.hypot.reduce(np.abs(values), axis=1)
        one = np.where(size > error, values[:, 0], 0)
        size = np.where(size > error, size, 0 if self.part == "abs" else np.nan)
        heights = {
            "abs": lambda: size,
            "db": lambda: 20 * np.log10(size),
            "re": lambda: one.real,
            "im": lambda: one.imag,
            "phase": lambda: np.angle(one, deg=True) + 0 * size,
        }[self.part]()
        shape = [len(x.values) for x in self.variables]
        return np.where(samples.masked, np.nan, heights).reshape(shape)

    def _curves(self, heights: FloatArray) -> "Axes":
        axes = self.canvas.axes()
        others = [x for j, x in enumerate(self.variables) if j not in self.along]
        along = self.variables[self.along[0]]
        order = np.argsort(along.values)
        curves = np.moveaxis(heights, self.along[0], -1)
        for place in np.ndindex(curves.shape[:-1]):
            parts = [x.label(k) for x, k in zip(others, place, strict=True) if len(x.values) > 1]
            style = "o-" if len(order) < FEW else "-"
            x = along.values[order]
            y = curves[place][order]
            axes.plot(x, y, style, lw=1.2, ms=4, label=", ".join(parts))
        axes.set(xlabel=along.title, ylabel=self.label)
        if len(axes.lines) > 1:
            axes.legend(fontsize="small")
        return axes

    def _mark(self, axes: "Axes", offset: float) -> None:
        """Draw the disk or the screen where the plane cuts it, or else the outline of the rim."""
        if _Z not in self.along:
            rim = self.radius * np.exp(1j * np.linspace(0, 2 * np.pi, 361))
            axes.plot(rim.real, rim.imag, "--" if offset else "-", color=_MARK, lw=1.2)
            return
        half = math.sqrt(max(self.radius**2 - offset**2, 0))
        far = 2 * max(*np.abs(axes.get_ylim()), half)
        ends = [-far, -half, np.nan, half, far] if self.wave.aperture else [-half, half]
        if self.wave.has_baffle:
            axes.plot([0, 0], [-far, far], color=_MARK, lw=1)
        axes.plot(np.zeros(len(ends)), ends, color=_MARK, lw=3, solid_capstyle="butt")

    def _mark_source(self, axes: "Axes", source: Source) -> None:
        """Draw a star at the source. It is hollow if the source is off the map's plane."""
        at = dict(enumerate(float(x.nearest) / self._unit for x in source.at.coordinates.values()))
        across, up = (at.pop(j - _X) for j in self.along)
        [(normal, height)] = at.items()
        fill = _MARK if math.isclose(height, self.variables[_X + normal].values[0]) else "none"
        axes.plot(across, up, "*", ms=12, mec=_MARK, mfc=fill)

    def _map(self, heights: FloatArray, source: Source | None) -> "Axes":
        across, up = (self.variables[j] for j in self.along)
        plane = np.moveaxis(heights, self.along, [-1, -2]).reshape(len(up.values), -1)
        offset = sum(x.values[0] for x in self.variables[_X:] if len(x.values) == 1)
        singular = source or not (_Z in self.along or offset)
        off_scale = _OFF_SCALE_IF_SINGULAR if singular else _OFF_SCALE
        scale = colour_scale(plane, self.part, off_scale)
        axes = draw_map(self.canvas, across, up, plane, scale, self.label)
        self._mark(axes, offset)
        if source:
            self._mark_source(axes, source)
        return axes

    def draw(self, samples: SampledField) -> "Figure":
        """Draw the samples on the canvas, and return the finished figure."""
        wave = self.wave
        source = samples.source
        is_map = len(self.along) > 1
        heights = self._heights(samples)
        axes = self._map(heights, source) if is_map else self._curves(heights)
        hidden = [*self.along, _INCIDENCE] if source or wave.radiator else self.along
        fixed = [x for j, x in enumerate(self.variables) if len(x.values) == 1 and j not in hidden]
        settings = [*radius_labels(wave.size), *(x.label() for x in fixed)]
        settings += ["radar angles"] if wave.radar else []
        settings += [wave.polarization.upper()] if wave.polarization and not source else []
        settings += [f"{samples.masked.sum()} points masked"] if samples.causes else []
        title = f"{wave.title.capitalize()}: {self.quantity.title}"
        if source:
            title = f"{source.title.capitalize()}\n{', '.join(source.settings())}"
        axes.set_title(f"{title}\n{', '.join(settings)}", fontsize="medium")
        return self.canvas.finish(grid=not is_map)
