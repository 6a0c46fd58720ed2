"""`diffraction-sym determinant`."""

import click

from ..disk.series.limits import DEFAULT_DIGITS
from ..export.report import FORMULA_FORMATS
from . import options, series_options
from .disk_options import PROBLEM_HELP
from .output import emit, show_progress


@click.command(
    "determinant",
    help=f"""Exact series that give sigma at every ka.

    These are the Fredholm determinants of the soft and the hard disk at normal incidence, through
    (i ka)^ORDER; em needs both. The output states the formula that turns them into sigma, the
    scattering cross-section over pi a^2. {PROBLEM_HELP}

    The methods, with their highest orders: {series_options.listing("determinant")}.

    \b
    Example:
      diffraction-sym determinant soft --order 8
      diffraction-sym determinant em --order 40 --format latex --standalone
    """,
)
@options.problem_argument
@options.order_option
@series_options.method_option
@options.digits_option(DEFAULT_DIGITS)
@options.output_options(*FORMULA_FORMATS)
@options.standalone_option
@options.plot_option
def command(
    problem: str,
    order: int,
    method: str,
    digits: int,
    format: str,
    output: str | None,
    standalone: bool,
    plot: str | None,
) -> None:
    from ..disk.series.api import determinant
    from ..disk.series.results.coefficient import check_digits
    from ..export.documents import render

    check_digits(digits)
    options.check_standalone(standalone, format)
    with show_progress() as progress:
        result = determinant(problem, order, method=method, progress=progress)
    if plot is not None:
        from ..plots.series import plot_coefficients

        plot_coefficients(result, path=plot)
    emit(render(result, format, digits=digits, standalone=standalone), output)
