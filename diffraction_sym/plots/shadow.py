"""Plots of the level in a shadow."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from ..core.angles import Angles
from ..core.arguments import shown
from ..core.arrays import FloatArray, real_array
from ..core.errors import InputError
from ..core.text_files import PathLike
from ..core.types import Real, Reals
from ..shadow import Field, half_plane, rounded_edge
from .figure import FEW, Canvas

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_LEVEL = r"$20\,\log_{10}|p/p_i|$  (dB)"
_INTO_SHADOW = "angle into the shadow (degrees)"


def plot_shadow_field(
    field: Field, *, path: PathLike | None = None, ax: Axes | None = None
) -> Figure:
    """The level of a field against angle.

    A hard or soft rounded body in a plane wave is drawn beside a half-plane that stands square
    to the wave, with its edge as far from the field point as the point of tangency is.

    Args:
        field: A result of `half_plane`, `cylinder` or `rounded_edge`.
        path: Save the figure in this .png, .pdf or .svg file. Without it, `plt.show()` shows it.
        ax: Matplotlib axes to draw in, in place of a new figure.

    Returns:
        The Matplotlib figure.

    Raises:
        InputError: An argument is bad, the file cannot be written, or Matplotlib is missing.
    """
    if not isinstance(field, Field):
        raise InputError(f"field must be a result of diffraction_sym.shadow, not {shown(field)}")
    order = np.argsort(np.ravel(field.angle))
    angle = np.ravel(field.angle)[order]
    level = np.ravel(field.db)[order]
    canvas = Canvas(path, ax)
    axes = canvas.axes()
    style = "o-" if angle.size < FEW else "-"
    axes.plot(np.degrees(angle), level, style, label=f"{field.geometry}, {field.method}")
    beside = angle[np.abs(angle) < math.pi / 2]
    if field.ka and field.distance and field.admittance is None and field.source_distance is None:
        sharp = _sharp(field.ka * field.distance, beside, field.boundary, field.obliquity)
        axes.plot(np.degrees(beside), sharp, style + "-", label="half-plane, exact")
    edge = math.degrees(field.incidence or 0)
    if angle.size and math.degrees(angle[0]) <= edge <= math.degrees(angle[-1]):
        axes.axvline(edge, color="0.5", linestyle=":", label="shadow boundary")
    axes.set(xlabel=_INTO_SHADOW if field.ka else "angle (degrees)", ylabel=_LEVEL)
    axes.set_title(_field_label(field), fontsize="medium", wrap=True)
    axes.legend()
    return canvas.finish()


def plot_shadow_levels(
    ka: Reals = (25, 250, 2500),
    distance: Real = 10 / 1.3,
    *,
    angle: Reals | None = None,
    boundary: str = "hard",
    path: PathLike | None = None,
    ax: Axes | None = None,
) -> Figure:
    """The level into the shadow of a sharp and of a rounded edge, for each ka.

    The defaults are those of Leppington A, Fig. 5: a = 1.3 m, seen from 10 m. The half-plane is
    exact and stands square to the wave; the rounded edge is the `blended` approximation.

    Args:
        ka: One or more values of the wavenumber times the radius of the rounded edge.
        distance: From the edge to the field point, in radii.
        angle: Angles into the shadow, in radians. By default they run from -5 to 30 degrees.
        boundary: "hard" or "soft".
        path: Save the figure in this .png, .pdf or .svg file. Without it, `plt.show()` shows it.
        ax: Matplotlib axes to draw in, in place of a new figure.

    Returns:
        The Matplotlib figure.

    Raises:
        InputError: An argument is bad, the file cannot be written, or Matplotlib is missing.
    """
    given = np.radians(np.linspace(-5, 30, 701)) if angle is None else angle
    angles = np.sort(Angles.read(given, "angle").radians.ravel())
    if (np.abs(angles) > math.pi / 2).any():
        raise InputError("angle must be from -pi/2 to pi/2 (it is in radians)")
    sizes = real_array(ka, "ka").ravel()
    if not sizes.size:
        raise InputError("ka must hold at least one value")
    canvas = Canvas(path, ax)
    axes = canvas.axes()
    for number in sizes:
        field = rounded_edge(number, distance, angles, boundary=boundary)
        (line,) = axes.plot(np.degrees(angles), field.db, label=f"rounded, ka = {number:g}")
        kr = number * (field.distance or 0)
        sharp = _sharp(kr, angles, boundary, 0)
        label = f"sharp, kr = {kr:.0f}"
        axes.plot(np.degrees(angles), sharp, "--", color=line.get_color(), label=label)
    axes.set(xlabel=_INTO_SHADOW, ylabel=_LEVEL)
    axes.set_title(f"Sharp and rounded {boundary} edges from {field.distance:.3g} radii away")
    axes.legend(fontsize="small")
    return canvas.finish()


def _sharp(kr: float, into_shadow: FloatArray, boundary: str, obliquity: float) -> FloatArray:
    square = math.pi / 2
    return half_plane(
        kr, square, square + into_shadow, boundary=boundary, obliquity=obliquity, digits=6
    ).db


def _field_label(field: Field) -> str:
    """The wall and the settings, with angles in degrees, short enough for a title."""
    numbers = {
        "kr": field.kr,
        "incidence": None if field.incidence is None else math.degrees(field.incidence),
        "ka": field.ka,
        "distance": field.distance,
        "source distance": field.source_distance,
        "obliquity": math.degrees(field.obliquity) or None,
    }
    parts = [f"{name} = {value:.4g}" for name, value in numbers.items() if value is not None]
    if field.admittance is not None:
        parts.append(f"admittance = {field.admittance.real:.4g}{field.admittance.imag:+.4g}i")
    if field.modes is not None:
        parts.append(f"modes = {field.modes}")
    return ", ".join([field.boundary, *parts])
