"""`diffraction-sym series`."""

import click

from ..core.errors import InputError
from ..export.report import FORMULA_FORMATS
from . import options
from .output import emit, show_progress


@click.command("series")
@options.problem_argument
@options.order_option
@options.exact_method_option
@click.option("--normalized", is_flag=True, help="Divide by the leading coefficient.")
@options.aperture_option
@click.option("--numeric", is_flag=True, help="Certified decimals alone, to order 10000.")
@options.digits_option(6)
@options.output_options(*FORMULA_FORMATS)
@options.standalone_option
@options.plot_option
def command(
    problem: str,
    order: int,
    method: str,
    numeric: bool,
    digits: int,
    format: str,
    output: str | None,
    standalone: bool,
    plot: str | None,
    **scaling: bool,
) -> None:
    """The exact low-frequency series of a disk.

    PROBLEM is soft, hard or em. The series is that of the scattering coefficient, through
    (ka)^ORDER. The order is at most 1000 for painleve and 300 for the other methods.

    \b
    Example:
      diffraction-sym series soft --order 6
      diffraction-sym series em --order 22 --normalized --format latex --standalone
    """
    from ..disk.series.coefficient import check_digits
    from ..disk.series.exact import ExactSeries, series
    from ..disk.series.methods import DEFAULT_METHOD, method_named
    from ..disk.series.numeric import NumericSeries, numeric_series
    from ..export.documents import render

    check_digits(digits)
    options.check_standalone(standalone, format)
    if method_named(problem, method).name != DEFAULT_METHOD and numeric:
        raise InputError(f"--numeric uses the method {DEFAULT_METHOD}, not {method}")
    result: ExactSeries | NumericSeries
    with show_progress() as progress:
        if numeric:
            result = numeric_series(problem, order, digits=digits, progress=progress, **scaling)
        else:
            result = series(problem, order, method=method, progress=progress, **scaling)
    if plot is not None:
        from ..plots.disk import plot_coefficients

        plot_coefficients(result, path=plot)
    emit(render(result, format, digits=digits, standalone=standalone), output)
