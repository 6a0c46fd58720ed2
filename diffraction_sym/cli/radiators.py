"""The commands for a disk that radiates sound: impedance and directivity."""

from typing import Any

import click

from ..core.errors import InputError
from ..core.problems import RADIATORS, radiator_named
from ..core.progress import Progress
from ..export.report import FORMULA_FORMATS
from . import options
from .delivery import Delivery, table_options
from .disk_options import check_plot, polar_option, prove_option, size_options
from .output import emit, show_progress

_KINDS = "; ".join(f"{name}, a {what}" for name, what in RADIATORS.items())


@click.command(
    "impedance",
    help=f"""The radiation impedance of a circular source of sound.

    KIND is {_KINDS}. z = resistance - i reactance is the mean pressure over rho c times the mean
    velocity. --ka may be complex, as in 2+0.3j: a positive imaginary part is loss. With --order in
    place of a size, it prints the exact series.

    \b
    Example:
      diffraction-sym impedance unbaffled --ka 0.5,1,2
      diffraction-sym impedance baffled --radius 8cm --frequency 100Hz:5kHz:50 --speed 343
      diffraction-sym impedance baffled --ka 2+0.3j
      diffraction-sym impedance resilient --order 4
    """,
)
@click.argument("kind")
@size_options
@click.option("--order", type=int, help="The exact series through (ka)^ORDER.")
@click.option("--digits", type=int, help="Significant digits.  [default: 15, or 6 in a series]")
@prove_option
@table_options(*FORMULA_FORMATS)
@options.latex_options
def impedance_command(
    kind: str,
    order: int | None,
    digits: int | None,
    prove: bool,
    standalone: bool,
    bare: bool,
    width: str | None,
    delivery: Delivery,
    **given: Any,
) -> None:
    kind = radiator_named(kind)
    options.latex_style(delivery.format, standalone, bare, width)
    if order is None:
        _deliver_impedances(kind, 15 if digits is None else digits, prove, delivery, given)
        return
    for name, value in {**given, "plot": delivery.plot, "prove": prove or None}.items():
        if value is not None:
            raise InputError(f"--order gives the series, for every size: drop --{name}")
    if delivery.format == "npz":
        raise InputError("an archive is for values: give a size in place of --order")
    from ..export.documents import render
    from ..low_frequency.api import impedance_series

    with show_progress() as progress:
        series = impedance_series(kind, order, progress=progress)
    text = render(
        series, delivery.format, digits=digits, standalone=standalone, bare=bare, width=width
    )
    emit(text, delivery.output)


def _deliver_impedances(
    kind: str, digits: int, prove: bool, delivery: Delivery, given: dict[str, Any]
) -> None:
    from ..disk.arguments.size import read_size
    from ..disk.impedance import impedance_of
    from ..export.radiators import impedance_table

    def draw(path: str, progress: Progress) -> None:
        from ..plots.figure import Canvas
        from ..plots.impedance import draw_impedance

        draw_impedance(kind, size, Canvas(path), progress)

    if delivery.format in FORMULA_FORMATS:
        raise InputError(
            f"the format {delivery.format} is for the series: give --order in place of a size"
        )
    size = read_size(False, complex_ka=True, **given)
    values = impedance_of(kind, size, prove=prove)
    delivery.deliver(impedance_table(kind, size, values, digits), draw)


@click.command(
    "directivity",
    help=f"""The pattern and directivity of a circular source of sound.

    KIND is {_KINDS}. There is silence behind a baffle.

    \b
    Example:
      diffraction-sym directivity unbaffled --ka 3 --theta 0:90:7
      diffraction-sym directivity baffled --radius 8cm --frequency 1kHz,4kHz --speed 343 --theta 0
    """,
)
@click.argument("kind")
@size_options
@click.option("--theta", type=options.ANGLES, required=True, help="Degrees from the axis.")
@options.digits_option(15)
@table_options()
@polar_option
def directivity_command(
    kind: str, digits: int, polar: bool, delivery: Delivery, **given: Any
) -> None:
    from ..disk.arguments.grid import read_grid
    from ..disk.directivity import disk_of, radiator_values
    from ..export.radiators import directivity_table

    def draw(path: str, progress: Progress) -> None:
        from ..plots.directivity import draw_directivity
        from ..plots.figure import Canvas

        draw_directivity(kind, grid, polar, Canvas(path), progress)

    kind = radiator_named(kind)
    grid = read_grid(disk_of(kind), degrees=True, **given)
    assert grid.directions
    check_plot(grid, delivery.plot, polar)
    values = radiator_values(kind, grid.wave, grid.directions)
    delivery.deliver(directivity_table(kind, grid, values, digits), draw)
