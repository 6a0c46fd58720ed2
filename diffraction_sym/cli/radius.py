"""`diffraction-sym radius`."""

import click

from ..low_frequency.limits import MAX_RADIUS_DIGITS
from . import options, series_options
from .disk_options import PROBLEM_HELP, polarization_option
from .output import emit, show_progress


@click.command(
    "radius",
    help=f"""The ka up to which the low-frequency series converges.

    The series converges out to the nearest complex resonance, which is given too. Off the axis,
    soft and te have a smaller radius; for em without --polarization, that one is given. There are
    at most {MAX_RADIUS_DIGITS} digits. {PROBLEM_HELP}

    \b
    Example:
      diffraction-sym radius em --digits 30
      diffraction-sym radius soft --incidence any
    """,
)
@options.problem_argument
@series_options.incidence_option
@polarization_option
@options.digits_option(15)
@options.output_options()
def command(
    problem: str,
    incidence: str,
    polarization: str | None,
    digits: int,
    format: str,
    output: str | None,
) -> None:
    from ..export.documents import render
    from ..low_frequency.radius import radius
    from ..low_frequency.spec import in_degrees

    angle = in_degrees(incidence)
    with show_progress() as progress:
        result = radius(
            problem, digits=digits, progress=progress, incidence=angle, polarization=polarization
        )
    emit(render(result, format), output)
