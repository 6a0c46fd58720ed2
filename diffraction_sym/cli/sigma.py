"""`diffraction-sym sigma`."""

from fractions import Fraction

import click

from . import options
from .output import emit, show_progress


@click.command("sigma")
@options.problem_argument
@options.ka_option
@options.aperture_option
@options.digits_option(15)
@options.output_options()
@options.plot_option
def command(
    problem: str,
    ka: list[Fraction],
    aperture: bool,
    digits: int,
    format: str,
    output: str | None,
    plot: str | None,
) -> None:
    """The scattering coefficient of a disk at any ka.

    PROBLEM is soft, hard or em. sigma is the scattering cross-section over pi a^2, at normal
    incidence. 200 digits can be had at every ka, and up to 1000 at most.

    \b
    Example:
      diffraction-sym sigma em --ka 1,2,5 --digits 20
      diffraction-sym sigma hard --ka 0:15:301 --format csv --plot sigma.png
    """
    from ..disk.sigma import sigma_numbers
    from ..export.disk_values import sigma_document

    with show_progress() as progress:
        values = list(zip(ka, sigma_numbers(problem, ka, digits, aperture, progress), strict=True))
    if plot is not None:
        from ..plots.disk import plot_sigma

        plot_sigma(problem, ka, aperture=aperture, path=plot)
    emit(sigma_document(problem, aperture, values, digits, format), output)
