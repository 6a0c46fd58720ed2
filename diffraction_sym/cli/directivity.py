"""`diffraction-sym directivity`."""

from typing import Any

import click

from ..core.problems import RADIATORS, radiator_named
from . import options
from .disk_options import check_polar, polar_option, size_options
from .near import wants_arrays
from .output import emit, show_progress

_KINDS = "; ".join(f"{name}, a {what}" for name, what in RADIATORS.items())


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
@options.output_options("npz")
@options.plot_option
@polar_option
def command(
    kind: str,
    digits: int,
    format: str,
    output: str | None,
    plot: str | None,
    polar: bool,
    **given: Any,
) -> None:
    from ..disk.arguments.grid import read_grid
    from ..disk.directivity import disk_of, radiator_values
    from ..export.source import radiator_report, radiator_table

    kind, arrays = radiator_named(kind), wants_arrays(format, output)
    check_polar(polar, plot)
    grid = read_grid(disk_of(kind), degrees=True, **given)
    assert grid.directions
    values = radiator_values(kind, grid.wave, grid.directions)
    with show_progress() as progress:
        rows = values.rounded(digits, progress)
        if plot is not None:
            from ..plots.directivity import draw_directivity
            from ..plots.figure import Canvas

            draw_directivity(kind, grid, polar, Canvas(plot), progress)
        table = radiator_table(kind, grid, values.doubles(progress) if arrays else None)
        document = table.arrays() if arrays else radiator_report(table, rows, digits).render(format)
    emit(document, output)
