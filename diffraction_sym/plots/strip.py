"""Plots of the strip: the far-field pattern in dB, and the scattering coefficient."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.arrays import FloatArray
from ..core.errors import InputError
from ..core.text_files import PathLike
from ..core.types import Reals
from ..strip import Solution, far_field, sigma, solve
from .figure import Canvas, check_curves

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_LABELS = {"kl": "$kl$", "incidence": "incidence (degrees)", "angle": "angle (degrees)"}
_DB_RANGE = 70


def _whole_pattern(point: Solution) -> Solution:
    """The pattern all round for one kl and incidence, with both beams among the samples."""
    kl = point.kl.item()
    incidence = point.incidence.item()
    count = 2 * int(np.clip(10 * kl, 360, 20000))
    # Midpoints, which miss grazing, where the approximations are infinite.
    circle = 2 * np.pi * (np.arange(count) + 0.5) / count - np.pi
    beams = [incidence, -incidence] if abs(math.sin(incidence)) > 1e-9 else []
    return solve(kl, incidence, np.union1d(circle, beams), method=point.method)


def _variables(solution: Solution) -> dict[str, FloatArray]:
    """The arguments as they are drawn: angles in degrees."""
    variables = {"kl": solution.kl, "incidence": np.degrees(solution.incidence)}
    if solution.angle is not None:
        variables["angle"] = np.degrees(solution.angle)
    return {name: np.atleast_1d(values) for name, values in variables.items()}


def _describe(variables: dict[str, FloatArray]) -> str:
    return ", ".join(
        f"$kl$ = {x.flat[0]:g}" if name == "kl" else f"{name} {x.flat[0]:g}\N{DEGREE SIGN}"
        for name, x in variables.items()
    )


def _level(field: Any) -> Any:
    return 20 * np.log10(np.maximum(np.abs(field), 1e-300))


def _heights(solution: Solution) -> dict[str, FloatArray]:
    """What to draw for each method: the solution's own, and for an approximation the exact."""
    kl = solution.kl
    incidence = solution.incidence
    angle = solution.angle
    heights = {solution.method: solution.sigma if angle is None else _level(solution.far_field)}
    if "exact" not in heights:
        exact = sigma(kl, incidence) if angle is None else _level(far_field(kl, incidence, angle))
        heights["exact"] = exact
    return heights


def _as_curves(arrays: dict[str, FloatArray], shape: tuple[int, ...]) -> dict[str, FloatArray]:
    """Each array with a row for each curve. The curves run along the longest axis."""
    axis = max(range(len(shape)), key=lambda j: (shape[j], j))
    count = math.prod(shape) // shape[axis]
    check_curves(count)
    return {
        name: np.moveaxis(x.reshape(shape), axis, -1).reshape(count, -1)
        for name, x in arrays.items()
    }


def _draw(
    axes: Axes, x: FloatArray, heights: dict[str, FloatArray], labels: dict[str, FloatArray]
) -> None:
    """A colour for each row of `x`. The first method is solid and the second dotted."""
    for j, order in enumerate(np.argsort(x, axis=1)):
        label = _describe({name: values[j] for name, values in labels.items()})
        for (method, y), style in zip(heights.items(), "-:", strict=False):
            name = ", ".join(filter(None, [label, method if len(heights) > 1 else ""]))
            colour = "black" if style == ":" and len(x) == 1 else f"C{j}"
            marker = "o" if len(order) < 20 and style == "-" else ""
            axes.plot(
                x[j, order], y[j, order], ls=style, c=colour, marker=marker, lw=1.1, label=name
            )


def _mark_beams(axes: Axes, incidence: float, angles: FloatArray) -> None:
    for name, style, direction in (("forward", "--", incidence), ("specular", "-.", -incidence)):
        shown = [
            x for x in direction + np.array([-360, 0, 360]) if angles.min() <= x <= angles.max()
        ]
        for j, x in enumerate(shown):
            axes.axvline(x, color="0.5", ls=style, lw=0.7, zorder=1, label="" if j else name)


def _fit_heights(axes: Axes, exact: FloatArray, decibels: bool) -> None:
    """Keep nulls, and an approximation that diverges, from flattening the rest of the plot."""
    low, high = axes.get_ylim()
    if decibels:
        floor = min(exact.max() - _DB_RANGE, np.median(exact) - 20)
        axes.set_ylim(max(low, floor, exact.min() - 15), min(high, exact.max() + 10))
    else:
        axes.set_ylim(max(low, 0), min(high, max(1.5 * exact.max(), 2.1)))


def _plot(solution: Solution, canvas: Canvas) -> Figure:
    variables = _variables(solution)
    shape = variables["kl"].shape
    pattern = "angle" in variables
    variables = _as_curves(variables, shape)
    heights = _as_curves(_heights(solution), shape)
    moving = [name for name, x in variables.items() if np.ptp(x, axis=1).any()]
    along = (moving or list(variables))[-1]
    fixed = {name: x for name, x in variables.items() if name != along and not np.ptp(x)}
    labels = {name: x for name, x in variables.items() if name not in (along, *moving, *fixed)}
    axes = canvas.axes()
    x = variables[along]
    _draw(axes, x, heights, labels)
    if along == "kl" and x.max() > 300 * x.min():
        axes.set_xscale("log")
    if along == "angle" and "incidence" in fixed:
        _mark_beams(axes, fixed["incidence"].flat[0], x)
    if along == "kl" and "incidence" in fixed and not pattern:
        limit = 2 * abs(np.sin(solution.incidence.flat[0]))
        axes.axhline(limit, color="0.5", ls="--", lw=0.8, label="2 |sin(incidence)|")
    if along != "kl" and np.ptp(x) >= 180:
        axes.set_xticks(np.arange(-360, 361, 45 if np.ptp(x) <= 360 else 90))
        axes.set_xlim(np.floor(x.min()), np.ceil(x.max()))
    _fit_heights(axes, heights["exact"], pattern)
    axes.set_xlabel(_LABELS[along])
    axes.set_ylabel(r"$20 \log_{10} |F|$ (dB)" if pattern else r"$\sigma$, per unit width")
    axes.set_title(", ".join(filter(None, ["Soft/hard strip", _describe(fixed), solution.method])))
    if entries := len(axes.get_legend_handles_labels()[1]):
        canvas.legend_below(min(entries, 3 if labels else 4))
    return canvas.finish()


def plot_strip(
    kl: Reals | Solution,
    incidence: Reals | None = None,
    angle: Reals | None = None,
    *,
    method: str = "exact",
    path: PathLike | None = None,
    ax: Axes | None = None,
) -> Figure:
    """Draw the result of `strip.solve`, given either that result or its arguments.

    With angles it draws |F| in dB, and without them sigma, along the longest axis of the
    arguments. One kl and one incidence alone give the whole pattern. An approximation is drawn
    with the exact curve.

    Args:
        kl: The wavenumber times the width, or a `Solution` in place of the next three arguments.
        incidence: The direction of travel, from -pi to pi.
        angle: The directions of the observer, from -2 pi to 2 pi.
        method: One of `strip.METHODS`.
        path: Save the figure in this .png, .pdf or .svg file. Without it, `plt.show()` shows it.
        ax: Matplotlib axes to draw in, in place of a new figure.

    Returns:
        The Matplotlib figure.

    Raises:
        InputError: An argument is bad, the file cannot be written, or Matplotlib is missing.

    >>> plot_strip(20, np.radians(30)).axes[0].get_xlabel()
    'angle (degrees)'
    """
    canvas = Canvas(path, ax)
    if isinstance(kl, Solution):
        if incidence is not None or angle is not None or method not in ("exact", kl.method):
            raise InputError("a Solution already holds its incidence, angle and method")
        solution = kl
    elif incidence is None:
        raise InputError("plot_strip needs an incidence, or else a Solution in place of kl")
    else:
        solution = solve(kl, incidence, angle, method=method)
    if not solution.kl.size:
        raise InputError("there is nothing to plot: the arguments are empty")
    if solution.kl.size == 1 and solution.angle is None:
        solution = _whole_pattern(solution)
    return _plot(solution, canvas)
