"""`diffraction-sym surface`."""

from typing import Any

import click

from .disk_options import wave_options
from .near import NEAR_HELP, run, sampling_options
from .options import problem_argument


@click.command(
    "surface",
    help=f"""The current or density on a disk, or the field in a hole.

    It is the jump of du/dz across the soft disk, that of u across the hard one, or the current on
    the conductor. With --aperture it is du/dz, u, or Ex and Ey in the hole. {NEAR_HELP}

    \b
    Example:
      diffraction-sym surface hard --ka 2 --x 0:1:5
      diffraction-sym surface em --ka 5 --x -1:1:81 --y -1:1:81 --output k.npz --plot current.png
    """,
)
@problem_argument
@wave_options
@sampling_options("xy", "kx or ky, and in a hole ex or ey")
def command(**given: Any) -> None:
    from ..disk.surface import surface_of, surface_quantity

    run("xy", given, surface_quantity, surface_of, {})
