"""`diffraction-sym coefficients`."""

import click

from ..export.report import FORMULA_FORMATS
from . import options
from .output import emit, show_progress


@click.command("coefficients")
@options.problem_argument
@options.exact_method_option
@options.order_option
@options.digits_option(6)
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
    """A method's own unknowns, exactly.

    PROBLEM is soft, hard or em. picard gives g, f, or f0, g0, g1, C0 and C. bouwkamp gives a, b, or
    a, b and p. de-hoop gives l, s, xi and b. painleve gives S and D. The order is at most 200, or
    100 for de-hoop.

    \b
    Example:
      diffraction-sym coefficients em --method bouwkamp --order 4
    """
    from ..disk.series.coefficient import check_digits
    from ..disk.series.unknowns import coefficients
    from ..export.documents import render

    check_digits(digits)
    options.check_standalone(standalone, format)
    with show_progress() as progress:
        result = coefficients(problem, order, method=method, progress=progress)
    emit(render(result, format, digits=digits, standalone=standalone), output)
