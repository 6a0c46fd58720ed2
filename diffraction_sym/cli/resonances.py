"""`diffraction-sym resonances`."""

from typing import Any

import click

from ..disk.arguments.transients import MAX_POLE_DIGITS, MAX_POLE_MODULUS
from . import options
from .disk_options import PROBLEM_HELP, scale_options
from .output import emit, show_progress


@click.command(
    "resonances",
    help=f"""The complex ka at which a disk or a hole rings by itself.

    Lists every pole with |ka| below --within (at most {MAX_POLE_MODULUS}) and Re ka of 0 or more,
    by azimuthal order and then by modulus, to at most {MAX_POLE_DIGITS} digits. With --radius each
    has a frequency in Hz and a damping in 1/s. {PROBLEM_HELP}

    \b
    Example:
      diffraction-sym resonances hard --within 6
      diffraction-sym resonances em --within 10 --m 1 --radius 50mm --digits 8
    """,
)
@options.problem_argument
@click.option("--within", type=options.NUMBER, required=True, help="The bound on |ka|.")
@click.option("--m", type=int, help="Only this azimuthal order.")
@scale_options
@click.option("--aperture", is_flag=True, help="The hole in the complementary screen.")
@options.digits_option(15)
@options.output_options()
@options.plot_option
def command(format: str, output: str | None, plot: str | None, **given: Any) -> None:
    from ..disk.resonances import resonances
    from ..export.resonances import document

    with show_progress() as progress:
        result = resonances(progress=progress, **given)
    if plot is not None:
        from ..plots.resonances import plot_resonances

        plot_resonances(result, path=plot)
    emit(document(result, format, result.digits, False), output)
