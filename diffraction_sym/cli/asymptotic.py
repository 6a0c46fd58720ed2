"""`diffraction-sym asymptotic`."""

import click

from ..export.report import FORMULA_FORMATS
from . import options
from .output import emit, show_progress


@click.command("asymptotic")
@options.problem_argument
@options.order_option
@options.aperture_option
@options.digits_option(6)
@options.output_options(*FORMULA_FORMATS)
@options.standalone_option
@options.plot_option
def command(
    problem: str,
    order: int,
    aperture: bool,
    digits: int,
    format: str,
    output: str | None,
    standalone: bool,
    plot: str | None,
) -> None:
    """The exact high-frequency series of a disk.

    PROBLEM is soft, hard or em. The series is that of the scattering coefficient, through
    (ka)^-ORDER, and it diverges. The order is at most 300.

    \b
    Example:
      diffraction-sym asymptotic soft --order 4
    """
    from ..disk.series.asymptotic import asymptotic
    from ..disk.series.coefficient import check_digits
    from ..export.documents import render

    check_digits(digits)
    options.check_standalone(standalone, format)
    with show_progress() as progress:
        result = asymptotic(problem, order, aperture=aperture, progress=progress)
    if plot is not None:
        from ..plots.disk import draw_sigma

        draw_sigma((0, max(15, order)), result, plot)
    emit(render(result, format, digits=digits, standalone=standalone), output)
