"""What `field`, `surface` and `source` share: their points, and where their results go."""

import math
import sys
from collections.abc import Callable
from inspect import signature
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ..core.arguments import whole_number
from ..core.errors import InputError, warn_range
from ..core.progress import Progress
from ..disk.arguments.limits import MAX_NEAR_DIGITS, MAX_NEAR_KA, MAX_NEAR_OBLIQUE_KA, PARTS
from . import options
from .disk_options import PROBLEM_HELP
from .output import emit, show_progress
from .points import given_positions, point_options

if TYPE_CHECKING:
    from ..disk.arguments.positions import Positions
    from ..disk.arguments.wave import Wave
    from ..disk.near.samples import Quantity, Samples
    from ..export.estimates import Table

F = TypeVar("F", bound=Callable[..., Any])

NEAR_HELP = f"""Lengths are in radii; with --radius, in metres or with a unit. Each coordinate
    is {options.VALUES_HELP} ka is at most {MAX_NEAR_KA}, and {MAX_NEAR_OBLIQUE_KA} off the axis.
    An --output that ends in .npz gets NumPy arrays. {PROBLEM_HELP}"""


def sampling_options(axes: str, components: str) -> Callable[[F], F]:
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
        options.output_options("npz"),
        options.plot_option,
        click.option("--component", help=f"What to plot for em: {components}."),
        click.option(
            "--part", type=click.Choice(PARTS), help="What to plot of it.  [default: abs]"
        ),
    )


def wants_arrays(format: str, output: str | None) -> bool:
    """Whether the output is a .npz file. Another format for such a file is refused."""
    if (arrays := str(output).lower().endswith(".npz")) and format not in ("text", "npz"):
        raise InputError(f"a .npz file holds arrays: drop --format {format}")
    return arrays


def check_output(given: dict[str, Any]) -> None:
    """Refuse the options of `write_table` now, rather than after a long computation."""
    whole_number(given["digits"], "digits", 1, MAX_NEAR_DIGITS)
    wants_arrays(given["format"], given["output"])


def write_table(table: "Table", given: dict[str, Any]) -> None:
    """Write a table as the options in `given` ask."""
    format, output = given["format"], given["output"]
    if wants_arrays(format, output):
        emit(table.arrays(), output)
        return
    with show_progress() as progress:
        # On the screen, the rows themselves show the progress.
        on_screen = output is None and sys.stdout.isatty()
        emit(table.report(given["digits"], None if on_screen else progress).pieces(format), output)


def run(
    axes: str,
    given: dict[str, Any],
    quantity: Callable[["Wave"], "Quantity"],
    sample: Callable[["Wave", "Positions", bool | None, Progress], "Samples"],
    fields: dict[str, object],
) -> None:
    """Read the options in `given`, and `sample` and write the `quantity`. `fields` describe it."""
    from ..disk.arguments.grid import read_grid
    from ..disk.arguments.wave import read_wave
    from ..export.near import near_table

    format, output, plot, mask = (given[x] for x in ("format", "output", "plot", "mask"))
    check_output(given)
    options.check_needs(given, "plot", "component", "part")
    if plot is not None and given["points"] is not None:
        raise InputError("--plot draws a line or a plane: give a grid in place of --points")
    of_wave = {name: given[name] for name in signature(read_wave).parameters if name in given}
    wave = read_grid(degrees=True, axes=2 + len(axes), **of_wave).wave
    positions = given_positions(wave, axes, given)
    options.check_rows(math.prod(wave.shape) * math.prod(positions.shape))
    if plot is not None:
        from ..plots.figure import Canvas
        from ..plots.near import Picture

        part, mask = given["part"] or "abs", mask is not False
        picture = Picture(wave, positions, quantity(wave), given["component"], part, Canvas(plot))
    with show_progress() as progress:
        samples = sample(wave, positions, mask, progress)
    if plot is not None:
        picture.draw(samples)
    if not (output is None and sys.stdout.isatty() and plot and positions.is_map):
        write_table(near_table(samples, fields), given)
    if samples.note and (output is not None or format != "text"):
        warn_range(samples.note)
