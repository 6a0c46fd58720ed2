"""`diffraction-sym asymptotic`."""

import click

from ..disk.series.limits import DEFAULT_DIGITS, MAX_ASYMPTOTIC_ORDER
from ..export.report import FORMULA_FORMATS
from . import options
from .disk_options import PROBLEM_HELP
from .output import emit, show_progress


@click.command(
    "asymptotic",
    help=f"""The exact high-frequency series of a disk or a hole.

    The series is that of sigma, the scattering cross-section over pi a^2, at normal incidence. It
    runs through (ka)^-ORDER, and it diverges. The order is at most {MAX_ASYMPTOTIC_ORDER}.
    {PROBLEM_HELP}

    \b
    Example:
      diffraction-sym asymptotic soft --order 4
    """,
)
@options.problem_argument
@options.order_option
@options.aperture_option
@options.digits_option(DEFAULT_DIGITS)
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
    from ..disk.series.asymptotic import asymptotic
    from ..disk.series.results.coefficient import check_digits
    from ..export.documents import render

    check_digits(digits)
    options.check_standalone(standalone, format)
    with show_progress() as progress:
        result = asymptotic(problem, order, aperture=aperture, progress=progress)
    if plot is not None:
        from ..plots.figure import Canvas
        from ..plots.sigma import draw_sigma

        draw_sigma((0, max(15, order)), result, Canvas(plot))
    emit(render(result, format, digits=digits, standalone=standalone), output)
