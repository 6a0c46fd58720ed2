"""`diffraction-sym series`."""

from typing import Any

import click

from ..core.errors import InputError
from ..core.progress import Progress
from ..low_frequency.limits import MAX_NUMERIC_ORDER
from ..low_frequency.methods import AXIAL_SIGMA, DEFAULT_METHOD, QUANTITIES
from . import options, series_options
from .disk_options import PROBLEM_HELP, polarization_option
from .series_options import listing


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
        soft, em     {listing(AXIAL_SIGMA, "soft")}
        hard         {listing(AXIAL_SIGMA, "hard")}
      rcs, and sigma at other incidences
        soft, hard   {listing("sigma", "soft")}
        em           {listing("sigma", "te")}
      far-field
        soft, hard   {listing("far-field", "soft")}
        em           {listing("far-field", "te")}
      surface        {listing("surface", "soft")}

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
@series_options.writes_result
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
    plot: str | None,
    progress: Progress,
) -> object:
    from ..low_frequency.api import SeriesRequest
    from ..low_frequency.appearance.quantities import build_layout
    from ..low_frequency.spec import in_degrees, read_spec

    spec = read_spec(problem, quantity, in_degrees(incidence), polarization, aperture)
    if numeric and spec.kind != AXIAL_SIGMA:
        raise InputError("--numeric is for sigma at incidence 0 only")
    if numeric and SeriesRequest.read(spec, 0, method).method != DEFAULT_METHOD:
        raise InputError(f"--numeric uses the method {DEFAULT_METHOD}, not {method}")
    if plot is not None:
        from ..plots.series import check_plottable, plot_coefficients

        check_plottable(build_layout(spec))
    if numeric:
        from ..low_frequency.results.numeric import numeric_series

        given: Any = {"digits": digits, "normalized": normalized, "aperture": aperture}
        result: Any = numeric_series(problem, order, progress=progress, **given)
    else:
        result = SeriesRequest.read(spec, order, method).run(progress, normalized)
    if plot is not None:
        plot_coefficients(result, path=plot)
    return result
