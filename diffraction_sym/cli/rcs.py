"""`diffraction-sym rcs`."""

from typing import Any

import click

from . import disk_options, options
from .disk_options import PROBLEM_HELP, check_polar, observer_options, polar_option, wave_options
from .output import emit, show_progress


@click.command(
    "rcs",
    help=f"""The radar cross-section or target strength of a disk.

    It is monostatic unless --theta is given. rcs is 4 pi |f|^2 over pi a^2. With --radius there are
    also `area` in m^2, `dbsm`, and for sound the target strength `ts`. A plot of em shows both
    polarizations. {PROBLEM_HELP}

    \b
    Example:
      diffraction-sym rcs pec --radius 5cm --frequency 3GHz --incidence 0:90:7 --polarization te
      diffraction-sym rcs rigid --radius 10mm --frequency 38kHz,120kHz --speed 1480 --digits 6
      diffraction-sym rcs soft --ka 5 --radar --incidence 30 --theta -90:90:7
    """,
)
@options.problem_argument
@wave_options
@observer_options
@options.digits_option(15)
@disk_options.prove_option
@options.output_options()
@options.plot_option
@polar_option
def command(
    digits: int,
    prove: bool,
    format: str,
    output: str | None,
    plot: str | None,
    polar: bool,
    **given: Any,
) -> None:
    from ..disk.arguments.grid import read_grid
    from ..disk.rcs import rcs_of, rcs_units
    from ..export.disk_values import rcs_report

    check_polar(polar, plot)
    grid = read_grid(degrees=True, plain=False, **given)
    if plot is not None:
        from ..plots.curves import check_grid

        check_grid(grid, polar)
    units = rcs_units(grid.wave.problem) if grid.wave.size.radius else []
    values = rcs_of(grid.wave, grid.directions, [None, *units], prove)
    with show_progress() as progress:
        report = rcs_report(grid, values.columns, values.rounded(digits, progress), digits)
        document = [*report.pieces(format)]
        if plot is not None:
            from ..plots.figure import Canvas
            from ..plots.rcs import draw_rcs

            draw_rcs(grid, polar, Canvas(plot), progress)
    emit(document, output)
