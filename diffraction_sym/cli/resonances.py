"""`diffraction-sym resonances`."""

from typing import Any

import click

from ..core.progress import Progress
from ..disk.arguments.transients import MAX_POLE_DIGITS, MAX_POLE_MODULUS
from . import options
from .delivery import Delivery, table_options
from .disk_options import PROBLEM_HELP, scale_options
from .output import show_progress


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
@table_options()
def command(delivery: Delivery, **given: Any) -> None:
    from ..disk.resonances import resonances
    from ..export.resonances import resonances_table

    def draw(path: str, progress: Progress) -> None:
        from ..plots.resonances import plot_resonances

        plot_resonances(poles, path=path)

    with show_progress() as progress:
        poles = resonances(progress=progress, **given)
    delivery.deliver(resonances_table(poles), draw)
