"""`diffraction-sym coefficients`."""

import click

from ..disk.series.limits import DEFAULT_DIGITS
from ..disk.series.methods import UNKNOWNS
from ..export.report import FORMULA_FORMATS
from . import options, series_options
from .disk_options import PROBLEM_HELP
from .output import emit, show_progress


@click.command(
    "coefficients",
    help=f"""A method's own unknowns, exactly.

    They are what the method solves for on its way to sigma at normal incidence, under the names of
    its paper. The output says what they mean. {PROBLEM_HELP}

    The methods, with their highest orders: {series_options.listing(UNKNOWNS)}.

    \b
    Example:
      diffraction-sym coefficients em --method bouwkamp --order 4
    """,
)
@options.problem_argument
@series_options.method_option
@options.order_option
@options.digits_option(DEFAULT_DIGITS)
@options.output_options(*FORMULA_FORMATS)
@options.standalone_option
def command(
    problem: str,
    method: str,
    order: int,
    digits: int,
    format: str,
    output: str | None,
    standalone: bool,
) -> None:
    from ..disk.series.results.coefficient import check_digits
    from ..disk.series.unknowns import coefficients
    from ..export.documents import render

    check_digits(digits)
    options.check_standalone(standalone, format)
    with show_progress() as progress:
        result = coefficients(problem, order, method=method, progress=progress)
    emit(render(result, format, digits=digits, standalone=standalone), output)
