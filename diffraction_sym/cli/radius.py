"""`diffraction-sym radius`."""

import click

from . import options
from .output import emit, show_progress


@click.command("radius")
@options.problem_argument
@options.digits_option(15)
@options.output_options()
def command(problem: str, digits: int, format: str, output: str | None) -> None:
    """The radius of convergence, and its resonance.

    PROBLEM is soft, hard or em. The low-frequency series converges out to the nearest complex
    resonance. There are at most 2000 digits.

    \b
    Example:
      diffraction-sym radius em --digits 30
    """
    from ..disk.radius import radius
    from ..export.disk_values import resonance_document

    with show_progress() as progress:
        result = radius(problem, digits=digits, progress=progress)
    emit(resonance_document(result, format), output)
