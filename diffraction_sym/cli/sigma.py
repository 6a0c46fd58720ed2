"""`diffraction-sym sigma`."""

from typing import Any

import click

from . import options
from .disk_options import PROBLEM_HELP, prove_option, wave_options
from .output import emit, show_progress


@click.command(
    "sigma",
    help=f"""How much power a disk scatters, or a hole transmits.

    sigma is the scattering cross-section over pi a^2, where a is the radius. With --radius, the
    column `area` is the cross-section in m^2. {PROBLEM_HELP}

    \b
    Example:
      diffraction-sym sigma em --ka 1,2,5 --digits 20
      diffraction-sym sigma rigid --radius 10cm --frequency 1kHz --speed 343 --incidence 0:90:4
      diffraction-sym sigma hard --ka 0:15:301 --format csv --plot sigma.png
    """,
)
@options.problem_argument
@wave_options
@options.aperture_option
@options.digits_option(15)
@prove_option
@options.output_options()
@options.plot_option
def command(
    digits: int, prove: bool, format: str, output: str | None, plot: str | None, **given: Any
) -> None:
    from ..disk.arguments.grid import read_grid
    from ..disk.sigma import sigma_of
    from ..export.disk_values import sigma_report

    grid = read_grid(degrees=True, **given)
    if plot is not None:
        from ..plots.curves import check_grid

        check_grid(grid)
    values = sigma_of(grid.wave, [None, "m^2"] if grid.wave.size.radius else [None], prove)
    with show_progress() as progress:
        rows = values.rounded(digits, progress)
        document = [*sigma_report(grid, values.columns, rows, digits, format).pieces(format)]
        if plot is not None:
            from ..plots.figure import Canvas
            from ..plots.sigma import draw_grid

            draw_grid(grid, Canvas(plot), progress)
    emit(document, output)
