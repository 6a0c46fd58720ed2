"""`diffraction-sym field`."""

from typing import Any

import click

from ..disk.arguments.limits import FACES
from .disk_options import wave_options
from .near import NEAR_HELP, run, sampling_options
from .options import problem_argument


@click.command(
    "field",
    help=f"""The field at any point near a disk or a hole.

    It is u, or E and H, for a unit plane wave on a disk in z = 0. {NEAR_HELP}

    \b
    Example:
      diffraction-sym field rigid --ka 5 --z 0.5,1,2
      diffraction-sym field em --ka 0.1 --aperture --x 0:0.9:4 --format csv
      diffraction-sym field soft --ka 10 --x -2:2:81 --z -1:5:121 --output map.npz --plot map.png
    """,
)
@problem_argument
@wave_options
@sampling_options("xyz", "E, H, or one of ex to hz")
@click.option("--scattered", is_flag=True, help="Leave out the incident and a reflected wave.")
@click.option("--face", type=click.Choice(FACES), help="The side that a point with z = 0 is on.")
def command(scattered: bool, face: str | None, **given: Any) -> None:
    from ..disk.field import field_of
    from ..disk.near.samples import field_quantity

    run(
        "xyz",
        given,
        lambda wave: field_quantity(wave, scattered),
        lambda wave, points, *rest: field_of(wave, points, scattered, face, *rest),
        {"scattered": scattered, "face": face},
    )
