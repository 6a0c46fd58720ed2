"""`plot_field` and `plot_surface`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..core.progress import Progress
from ..core.text_files import PathLike
from ..core.types import Real, Reals
from ..disk.arguments.grid import read_grid
from ..disk.arguments.positions import grid_positions
from ..disk.field import field_of
from ..disk.near.samples import field_quantity
from ..disk.surface import surface_of, surface_quantity
from .figure import Canvas
from .near import Picture

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def plot_field(
    problem: str,
    ka: Reals | None = None,
    x: Reals = 0,
    y: Reals = 0,
    z: Reals = 0,
    *,
    incidence: Reals = 0,
    polarization: str | None = None,
    radar: bool = False,
    radius: Real | None = None,
    frequency: Reals | None = None,
    wavelength: Reals | None = None,
    speed: Real | None = None,
    aperture: bool = False,
    scattered: bool = False,
    face: str | None = None,
    component: str | None = None,
    part: str = "abs",
    path: PathLike | None = None,
    ax: Axes | None = None,
    progress: Progress | None = None,
) -> Figure:
    """`field` at every combination of the arguments: a map of a plane, or curves along a line.

    Points that have no value are masked, and the title counts them.

    Args:
        problem, incidence, polarization, radar, aperture, scattered, face, progress: As for
            `field`.
        ka, radius, frequency, wavelength, speed: The size, as for `field`.
        x, y, z: One value or a list each. Two long lists give a map.
        component: For "em": "E" by default, "H", or one of "ex" to "hz".
        part: "abs", "db", "re", "im" or "phase".
        path: Also save the figure there, as .png, .pdf or .svg.
        ax: Matplotlib axes to draw in, in place of a new figure.

    Returns:
        The Matplotlib figure.

    Raises:
        InputError: As for `field`, or the values make neither one plane nor a few curves.
    """
    wave = read_grid(
        problem,
        degrees=False,
        axes=5,
        radiators=True,
        ka=ka,
        aperture=aperture,
        incidence=incidence,
        polarization=polarization,
        radar=radar,
        radius=radius,
        frequency=frequency,
        wavelength=wavelength,
        speed=speed,
    ).wave
    positions = grid_positions(wave, x=x, y=y, z=z)
    picture = Picture(
        wave, positions, field_quantity(wave, scattered), component, part, Canvas(path, ax)
    )
    return picture.draw(field_of(wave, positions, scattered, face, True, progress))


def plot_surface(
    problem: str,
    ka: Reals | None = None,
    x: Reals = 0,
    y: Reals = 0,
    *,
    incidence: Reals = 0,
    polarization: str | None = None,
    radar: bool = False,
    radius: Real | None = None,
    frequency: Reals | None = None,
    wavelength: Reals | None = None,
    speed: Real | None = None,
    aperture: bool = False,
    component: str | None = None,
    part: str = "abs",
    path: PathLike | None = None,
    ax: Axes | None = None,
    progress: Progress | None = None,
) -> Figure:
    """`surface` at every combination of the arguments: a map, or curves along a line.

    Args:
        problem, incidence, polarization, radar, aperture, progress: As for `surface`.
        ka, radius, frequency, wavelength, speed: The size, as for `surface`.
        x, y, part, path, ax: As for `plot_field`.
        component: For "em": "kx" or "ky", and in a hole "ex" or "ey". By default, the vector.

    Returns:
        The Matplotlib figure.

    Raises:
        InputError: As for `surface`, or the values make neither one plane nor a few curves.
    """
    wave = read_grid(
        problem,
        degrees=False,
        ka=ka,
        aperture=aperture,
        incidence=incidence,
        polarization=polarization,
        radar=radar,
        radius=radius,
        frequency=frequency,
        wavelength=wavelength,
        speed=speed,
    ).wave
    positions = grid_positions(wave, x=x, y=y)
    picture = Picture(wave, positions, surface_quantity(wave), component, part, Canvas(path, ax))
    return picture.draw(surface_of(wave, positions, True, progress))
