"""`diffraction-sym series`."""

from typing import TYPE_CHECKING

import click

from ..core.errors import InputError
from ..disk.series.limits import DEFAULT_DIGITS, MAX_NUMERIC_ORDER
from ..disk.series.methods import AXIAL, DEFAULT_METHOD, QUANTITIES, routes
from ..export.report import FORMULA_FORMATS
from . import options, series_options
from .disk_options import PROBLEM_HELP, polarization_option
from .output import emit, show_progress

if TYPE_CHECKING:
    from ..disk.series.results.exact import ExactSeries, Expansion
    from ..disk.series.results.numeric import NumericSeries


def _methods(kind: str, case: str) -> str:
    return series_options.listing((x.name, x.limit) for x in routes(kind, case))


@click.command(
    "series",
    help=f"""The exact low-frequency series of a disk or a hole.

    The series runs through (ka)^ORDER, where a is the radius. sigma is the scattering
    cross-section over pi a^2, rcs the monostatic radar cross-section over pi a^2, far-field the
    complex amplitude in any direction, and surface the density or current at normal incidence.
    With --incidence any, the coefficients are polynomials in its sine; at an angle they are
    decimals. {PROBLEM_HELP}

    \b
    The methods, with their highest orders:
      sigma at incidence 0
        soft, em     {_methods(AXIAL, "soft")}
        hard         {_methods(AXIAL, "hard")}
      rcs, and sigma at other incidences
        soft, hard   {_methods("sigma", "soft")}
        em           {_methods("sigma", "te")}
      far-field
        soft, hard   {_methods("far-field", "soft")}
        em           {_methods("far-field", "te")}
      surface        {_methods("surface", "soft")}

    \b
    Example:
      diffraction-sym series soft --order 6
      diffraction-sym series em --order 22 --normalized --format latex --standalone
      diffraction-sym series em --order 8 --incidence any --polarization te --quantity rcs
    """,
)
@options.problem_argument
@options.order_option
@click.option(
    "--quantity",
    type=click.Choice(QUANTITIES),
    default=QUANTITIES[0],
    show_default=True,
    help="What to expand.",
)
@series_options.incidence_option
@polarization_option
@series_options.method_option
@click.option("--normalized", is_flag=True, help="Divide sigma or rcs by its leading coefficient.")
@click.option("--aperture", is_flag=True, help="For the hole in the complementary screen.")
@click.option(
    "--numeric",
    is_flag=True,
    help=f"Decimals alone, to order {MAX_NUMERIC_ORDER}. For sigma at incidence 0.",
)
@options.digits_option(DEFAULT_DIGITS)
@options.output_options(*FORMULA_FORMATS)
@options.standalone_option
@options.plot_option
def command(
    problem: str,
    order: int,
    quantity: str,
    incidence: str,
    polarization: str | None,
    method: str,
    normalized: bool,
    aperture: bool,
    numeric: bool,
    digits: int,
    format: str,
    output: str | None,
    standalone: bool,
    plot: str | None,
) -> None:
    from ..disk.series.api import Job, expand
    from ..disk.series.appearance.kinds import form_of
    from ..disk.series.results.coefficient import check_digits
    from ..disk.series.spec import in_degrees, read_subject
    from ..export.documents import render

    check_digits(digits)
    options.check_standalone(standalone, format)
    subject = read_subject(problem, quantity, in_degrees(incidence), polarization, aperture)
    if numeric and subject.kind != AXIAL:
        raise InputError("--numeric is for sigma at incidence 0 only")
    if numeric and Job.read(subject, 0, method).method != DEFAULT_METHOD:
        raise InputError(f"--numeric uses the method {DEFAULT_METHOD}, not {method}")
    if plot is not None:
        from ..plots.series import check_plottable, plot_coefficients

        check_plottable(form_of(subject))
    result: ExactSeries | Expansion | NumericSeries
    with show_progress() as progress:
        if numeric:
            from ..disk.series.results.numeric import numeric_series

            scaling = {"normalized": normalized, "aperture": aperture}
            result = numeric_series(problem, order, digits=digits, progress=progress, **scaling)
        else:
            result = expand(Job.read(subject, order, method), normalized, progress)
    if plot is not None:
        plot_coefficients(result, path=plot)
    emit(render(result, format, digits=digits, standalone=standalone), output)
