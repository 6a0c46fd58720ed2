"""`diffraction-sym pulse`."""

from collections.abc import Sequence
from typing import Any

import click

from ..core.arguments import read_values
from ..core.errors import InputError
from ..core.exact_reals import Exact
from ..core.progress import Progress
from ..core.units import DEGREE, values_in_si
from ..disk.arguments.transients import SHAPES, in_transits
from . import options
from .delivery import Delivery, table_options
from .disk_options import PROBLEM_HELP, direction_options, observer_options, scale_options
from .output import show_progress
from .points import FILE_OPTIONS, file_options

signal_options = options.together(
    click.option("--shape", type=click.Choice(SHAPES, False), help="[default: gaussian]"),
    click.option("--width", metavar="TIME", help="The time that scales the shape."),
    click.option("--delay", metavar="TIME", default="0", help="When the pulse's centre arrives."),
    click.option(
        "--carrier", metavar="KA", help="Modulate the gaussian. With --radius, a frequency."
    ),
    click.option(
        "--phase", type=options.ANGLE, help="Of the carrier's cosine, in degrees or 1.5rad."
    ),
    click.option(
        "--waveform", type=options.INPUT_FILE, help="In place of a shape: times and samples."
    ),
)
"""The options that describe the incident pulse."""


def read_signal_options(given: dict[str, Any], *of_file: Any) -> tuple[str, ...]:
    """Put the `phase` in radians, and the `waveform`'s times and samples in place of its path.

    The file is read with the values of the `FILE_OPTIONS`, and the result has notes on that.
    """
    from ..readers.units import TRANSIT
    from ..readers.waveform import waveform_in

    if given["phase"] is not None:
        given["phase"] *= DEGREE
    if given["waveform"] is None:
        return ()
    unit, sheet, transpose, columns = of_file
    source = options.input_source(given["waveform"])
    with show_progress() as progress:
        found = waveform_in(source, unit, sheet, transpose, columns, progress)
    if found.unit and (found.unit == TRANSIT) != (given["radius"] is None):
        cause = "are in a/c, so drop" if found.unit == TRANSIT else "have a unit, so they need"
        raise InputError(f"the times of the waveform {cause} --radius")
    given["waveform"] = found.times, found.samples
    return found.notes


def read_times(text: str, given: dict[str, Any]) -> Sequence[Exact]:
    """The values of `--time`: in units of a/c, or with a radius in seconds."""
    if given["radius"] is None:
        return read_values(text, "--time", in_transits)
    return values_in_si(text, "--time", "time")


@click.command(
    "pulse",
    help=f"""The far field in time, for an incident plane pulse.

    The scattered wave tends to (a/R) f(t - R/c), and f is good to 1e-10 of its peak. Times are in
    units of a/c, or with --radius in seconds or a unit. With x = (t - delay)/width, a gaussian is
    exp(-x^2/2), and a ricker is that times 1 - x^2. {PROBLEM_HELP}

    \b
    Example:
      diffraction-sym pulse hard --shape ricker --width 0.3 --time -2:8:21 --theta 180
      diffraction-sym pulse em --radius 0.1 --width 0.2ns --carrier 2GHz --time 0:2ns:9 --theta 150
    """,
)
@options.problem_argument
@click.option("--time", metavar="VALUES", required=True, help=f"t - R/c: {options.VALUES_HELP}")
@signal_options
@file_options("--waveform", "time, sample", "ns")
@observer_options
@direction_options
@scale_options
@click.option("--aperture", is_flag=True, help="The wave from a hole in the complementary screen.")
@options.double_digits_option
@table_options()
def command(time: str, digits: int, delivery: Delivery, **given: Any) -> None:
    from ..disk.pulse import read_pulse_grid, response_of
    from ..export.pulse import pulse_table

    def draw(path: str, progress: Progress) -> None:
        from ..plots.figure import Canvas
        from ..plots.pulse import draw_pulse

        draw_pulse(setup, response, Canvas(path))

    options.check_needs(given, "waveform", *FILE_OPTIONS)
    notes = read_signal_options(given, *(given[x] for x in FILE_OPTIONS))
    times = read_times(time, given)
    given = {name: x for name, x in given.items() if name not in FILE_OPTIONS}
    setup = read_pulse_grid(times=times, degrees=True, **given)
    options.check_rows(len(times) * setup.directions.size)
    if delivery.plot is not None:
        from ..plots.pulse import check_pulse_plot

        check_pulse_plot(setup)
    with show_progress() as progress:
        response = response_of(setup, progress)
    delivery.deliver(pulse_table(setup, response, digits, notes), draw)
