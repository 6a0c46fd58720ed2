"""The commands for points near a disk: field, surface and source."""

import math
from collections.abc import Callable
from functools import partial
from inspect import signature
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ..core.arguments import whole_number
from ..core.errors import InputError, warn_range
from ..core.progress import Progress
from ..disk.arguments.limits import (
    FACES,
    MAX_BAFFLED_KA,
    MAX_NEAR_DIGITS,
    MAX_NEAR_KA,
    MAX_NEAR_OBLIQUE_KA,
    PARTS,
    SOURCE_KA_RANGE,
)
from . import options
from .delivery import Delivery, table_options
from .disk_options import (
    PROBLEM_HELP,
    check_plot,
    check_polar,
    observer_options,
    polar_option,
    size_options,
    source_options,
    wave_options,
)
from .output import show_progress
from .points import FILE_OPTIONS, given_positions, point_options

if TYPE_CHECKING:
    from ..disk.arguments.positions import Positions
    from ..disk.arguments.wave import Wave
    from ..disk.near.radiation import Radiation
    from ..disk.near.samples import Quantity, SampledField

F = TypeVar("F", bound=Callable[..., Any])

_SIZE = "ka", "radius", "frequency", "wavelength", "speed"
_OF_FIELD = "x", "y", "z", "points"
_NEAR_HELP = f"""Lengths are in radii; with --radius, in metres or with a unit. Each coordinate
    is {options.VALUES_HELP} ka is at most {MAX_NEAR_KA}, and {MAX_NEAR_OBLIQUE_KA} off the axis.
    An --output that ends in .npz gets NumPy arrays. {PROBLEM_HELP}"""


def _sampling_options(axes: str, components: str) -> Callable[[F], F]:
    """The options that follow the wave or the source. The points have those `axes`."""
    return options.together(
        click.option("--aperture", is_flag=True, help="Take the hole in the complementary screen."),
        point_options(axes),
        click.option(
            "--mask/--no-mask",
            default=None,
            help="Mask or refuse points that have no value.  [default: mask in a map or a plot]",
        ),
        options.digits_option(10),
        table_options(),
        click.option("--component", help=f"What to plot for em: {components}."),
        click.option(
            "--part", type=click.Choice(PARTS), help="What to plot of it.  [default: abs]"
        ),
    )


def _digits(given: dict[str, Any]) -> int:
    return whole_number(given["digits"], "digits", 1, MAX_NEAR_DIGITS)


def _deliver_samples(
    axes: str,
    quantity: Callable[["Wave"], "Quantity"],
    sample: Callable[["Wave", "Positions", bool | None, Progress], "SampledField"],
    fields: dict[str, object],
    delivery: Delivery,
    given: dict[str, Any],
) -> None:
    """Read the options in `given`, and `sample` and write the `quantity`. `fields` describe it."""
    from ..disk.arguments.grid import read_grid
    from ..disk.arguments.wave import read_wave
    from ..export.near import near_table

    digits = _digits(given)
    plot = delivery.plot
    mask = given["mask"]
    options.check_needs({**given, "plot": plot}, "plot", "component", "part")
    if plot is not None and given["points"] is not None:
        raise InputError("--plot draws a line or a plane: give a grid in place of --points")
    of_wave = {name: given[name] for name in signature(read_wave).parameters if name in given}
    wave = read_grid(degrees=True, axes=2 + len(axes), **of_wave).wave
    positions = given_positions(wave, axes, given)
    options.check_rows(math.prod(wave.shape) * math.prod(positions.shape))
    if plot is not None:
        from ..plots.figure import Canvas
        from ..plots.near import Picture

        mask = mask is not False
        part = given["part"] or "abs"
        picture = Picture(wave, positions, quantity(wave), given["component"], part, Canvas(plot))
    with show_progress() as progress:
        samples = sample(wave, positions, mask, progress)
    if plot is not None:
        picture.draw(samples)
    if not (delivery.is_on_screen and plot and positions.is_map):
        delivery.deliver(near_table(samples, fields, digits))
    if samples.note and (delivery.output is not None or delivery.format != "text"):
        warn_range(samples.note)


@click.command(
    "field",
    help=f"""The field at any point near a disk, a hole or a radiator.

    It is u, or E and H, for a unit plane wave on a disk in z = 0. {_NEAR_HELP}

    PROBLEM may also be a radiator of the command impedance: baffled, unbaffled or resilient. The
    field is then the pressure over rho c times the velocity, or for resilient over the disk's
    pressure. There is none behind a baffle. For baffled, ka may be up to {MAX_BAFFLED_KA:,}.

    \b
    Example:
      diffraction-sym field rigid --ka 5 --z 0.5,1,2
      diffraction-sym field em --ka 0.1 --aperture --x 0:0.9:4 --format csv
      diffraction-sym field baffled --radius 5mm --frequency 5MHz --speed 1480 --z 0mm:100mm:5
      diffraction-sym field soft --ka 10 --x -2:2:81 --z -1:5:121 --output map.npz --plot map.png
    """,
)
@options.problem_argument
@wave_options
@_sampling_options("xyz", "E, H, or one of ex to hz")
@click.option("--scattered", is_flag=True, help="Leave out the incident and a reflected wave.")
@click.option("--face", type=click.Choice(FACES), help="The side that a point with z = 0 is on.")
def field_command(scattered: bool, face: str | None, delivery: Delivery, **given: Any) -> None:
    from ..disk.field import field_of
    from ..disk.near.samples import field_quantity

    _deliver_samples(
        "xyz",
        lambda wave: field_quantity(wave, scattered),
        lambda wave, points, *rest: field_of(wave, points, scattered, face, *rest),
        {"scattered": scattered, "face": face},
        delivery,
        {**given, "radiators": True},
    )


@click.command(
    "surface",
    help=f"""The current or density on a disk, or the field in a hole.

    It is the jump of du/dz across the soft disk, that of u across the hard one, or the current on
    the conductor. With --aperture it is du/dz, u, or Ex and Ey in the hole. {_NEAR_HELP}

    \b
    Example:
      diffraction-sym surface hard --ka 2 --x 0:1:5
      diffraction-sym surface em --ka 5 --x -1:1:81 --y -1:1:81 --output k.npz --plot current.png
    """,
)
@options.problem_argument
@wave_options
@_sampling_options("xy", "kx or ky, and in a hole ex or ey")
def surface_command(delivery: Delivery, **given: Any) -> None:
    from ..disk.surface import surface_of, surface_quantity

    _deliver_samples("xy", surface_quantity, surface_of, {}, delivery, given)


@click.command(
    "source",
    help=f"""A monopole or a dipole near a disk or a hole.

    It gives the radiated power over that in free space. With --theta it also gives the pattern and
    the directivity. With points it gives the field, as the command field does. Lengths are in
    radii; with --radius, in metres or with a unit. ka is at most {SOURCE_KA_RANGE[1]}.
    {PROBLEM_HELP}

    \b
    Example:
      diffraction-sym source rigid --ka 0.1:10:9:log --at 0,0,0 --face +z --theta 0
      diffraction-sym source em --ka 3 --at 0,0,0.2 --electric 1,1j,0 --theta 0:180:7
      diffraction-sym source soft --ka 5 --at 0.5,0,1 --aperture --x 0:2:5 --z -1
    """,
)
@options.problem_argument
@size_options
@source_options(required=True)
@click.option("--face", type=click.Choice(FACES), help="The side of a source or point with z = 0.")
@observer_options
@_sampling_options("xyz", "E, H, or one of ex to hz")
@click.option(
    "--scattered", is_flag=True, help="Leave out the source's own field, and its image's."
)
@polar_option
def source_command(polar: bool, scattered: bool, delivery: Delivery, **given: Any) -> None:
    from ..disk.near.samples import field_quantity

    def sample(
        wave: "Wave", points: "Positions", mask: bool | None, progress: Progress
    ) -> "SampledField":
        radiation = _radiation(wave, given)
        return radiation.field(radiation.source, points, mask, progress, scattered)

    check_polar(polar, delivery.plot)
    options.check_needs({**given, "polar": polar}, "theta", "phi", "polar")
    if all(given[name] is None for name in _OF_FIELD):
        _deliver_radiation(polar, scattered, delivery, given)
    elif given["theta"] is not None:
        raise InputError("give either --theta for the pattern or points for the field")
    else:
        quantity = partial(field_quantity, scattered=scattered)
        _deliver_samples("xyz", quantity, sample, {"scattered": scattered}, delivery, given)


def _radiation(wave: "Wave", given: dict[str, Any]) -> "Radiation":
    """The source that the options describe, ready to be solved."""
    from ..core.units import values_in_si
    from ..disk.arguments.source import read_source
    from ..disk.near.radiation import Radiation

    source = read_source(wave, *(given[name] for name in ("at", "electric", "magnetic", "face")))
    if wave.size.radius:
        values_in_si(given["at"], "--at", "length")  # refuses a unit on only some of them
    return Radiation(source)


def _deliver_radiation(
    polar: bool, scattered: bool, delivery: Delivery, given: dict[str, Any]
) -> None:
    """Write a source's power, and with `--theta` its pattern."""
    from ..disk.arguments.grid import read_grid
    from ..export.source import pattern_table, power_table

    def draw(path: str, progress: Progress) -> None:
        from ..plots.figure import Canvas
        from ..plots.source import draw_source

        draw_source(radiation, grid, pattern, polar, Canvas(path))

    for name in "mask", "component", "part", *FILE_OPTIONS:
        if given[name] not in (None, False, ()):
            raise InputError(f"--{name} is for the field: give --x, --y, --z or --points")
    if scattered and given["theta"] is None:
        raise InputError("--scattered is for the pattern or the field: give --theta, or points")
    digits = _digits(given)
    names = "problem", "aperture", "theta", "phi", *_SIZE
    grid = read_grid(degrees=True, **{name: given[name] for name in names})
    radiation = _radiation(grid.wave, given)
    check_plot(grid, delivery.plot, polar)
    pattern = None
    with show_progress() as progress:
        if grid.directions:
            pattern = radiation.pattern(radiation.source, grid.directions, progress)
            table = pattern_table(radiation.source, grid, pattern, digits, scattered)
        else:
            power, error = radiation.power(progress)
            table = power_table(radiation.source, power, error, digits)
    delivery.deliver(table, draw)
