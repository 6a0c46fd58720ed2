"""The commands for exact formulas: series, determinant, asymptotic and radius."""

from typing import Any

import click

from ..core.errors import InputError
from ..core.progress import Progress
from ..low_frequency.limits import (
    MAX_ASYMPTOTIC_ORDER,
    MAX_NUMERIC_ORDER,
    MAX_RADIUS_DIGITS,
    PAPER_TABLES,
)
from ..low_frequency.methods import AXIAL_SIGMA, DEFAULT_METHOD, QUANTITIES
from . import options
from .disk_options import PROBLEM_HELP, polarization_option
from .exact_options import method_listing, method_option, writes_series
from .output import emit, show_progress

_incidence_option = click.option(
    "--incidence",
    metavar="any|diffuse|DEGREES",
    default="0",
    show_default=True,
    help="Degrees from the axis, or with a unit: 0.5rad. diffuse is the mean over all directions.",
)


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
        soft, em     {method_listing(AXIAL_SIGMA, "soft")}
        hard         {method_listing(AXIAL_SIGMA, "hard")}
      rcs, and sigma at other incidences
        soft, hard   {method_listing("sigma", "soft")}
        em           {method_listing("sigma", "te")}
      far-field
        soft, hard   {method_listing("far-field", "soft")}
        em           {method_listing("far-field", "te")}
      surface        {method_listing("surface", "soft")}

    \b
    Example:
      diffraction-sym series soft --order 6
      diffraction-sym series soft --order 38 --table decimal
      diffraction-sym series hard --order 22 --table exact --format latex --bare --width 8cm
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
@_incidence_option
@polarization_option
@method_option
@click.option("--normalized", is_flag=True, help="Divide sigma or rcs by its leading coefficient.")
@click.option("--aperture", is_flag=True, help="For the hole in the complementary screen.")
@click.option(
    "--numeric",
    is_flag=True,
    help=f"Decimals alone, to order {MAX_NUMERIC_ORDER}. For sigma at incidence 0.",
)
@click.option(
    "--table",
    type=click.Choice(PAPER_TABLES),
    help="sigma as Boersma and Anthonissen tabulate it, in text or latex. exact is normalized.",
)
@writes_series
@options.plot_option
def series_command(
    problem: str,
    order: int,
    quantity: str,
    incidence: str,
    polarization: str | None,
    method: str,
    normalized: bool,
    aperture: bool,
    numeric: bool,
    table: str | None,
    digits: int,
    plot: str | None,
    progress: Progress,
) -> object:
    from ..low_frequency.api import SeriesRequest
    from ..low_frequency.appearance.quantities import build_layout
    from ..low_frequency.results.paper_table import check_table
    from ..low_frequency.spec import in_degrees, read_spec

    spec = read_spec(problem, quantity, in_degrees(incidence), polarization, aperture)
    if table is not None:
        check_table(table, spec, order, normalized, exact=not numeric)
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


@click.command(
    "determinant",
    help=f"""Exact series that give sigma at every ka.

    These are the Fredholm determinants of the soft and the hard disk at normal incidence, through
    (i ka)^ORDER; em needs both. The output states the formula that turns them into sigma, the
    scattering cross-section over pi a^2. {PROBLEM_HELP}

    The methods, with their highest orders: {method_listing("determinant")}.

    \b
    Example:
      diffraction-sym determinant soft --order 8
      diffraction-sym determinant em --order 40 --format latex --standalone
    """,
)
@options.problem_argument
@options.order_option
@method_option
@writes_series
@options.plot_option
def determinant_command(digits: int, plot: str | None, **given: Any) -> object:
    from ..low_frequency.api import determinant

    result = determinant(**given)
    if plot is not None:
        from ..plots.series import plot_coefficients

        plot_coefficients(result, path=plot)
    return result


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
@writes_series
@options.plot_option
def asymptotic_command(digits: int, plot: str | None, **given: Any) -> object:
    from ..disk.asymptotic import asymptotic

    result = asymptotic(**given)
    if plot is not None:
        from ..plots.figure import Canvas
        from ..plots.sigma import draw_sigma

        draw_sigma((0, max(15, result.order)), result, Canvas(plot))
    return result


@click.command(
    "radius",
    help=f"""The ka up to which the low-frequency series converges.

    The series converges out to the nearest complex resonance, which is given too. Off the axis,
    soft and te have a smaller radius; for em without --polarization, that one is given. There are
    at most {MAX_RADIUS_DIGITS} digits. {PROBLEM_HELP}

    \b
    Example:
      diffraction-sym radius em --digits 30
      diffraction-sym radius soft --incidence any
    """,
)
@options.problem_argument
@_incidence_option
@polarization_option
@options.digits_option(15)
@options.output_options()
def radius_command(
    problem: str,
    incidence: str,
    polarization: str | None,
    digits: int,
    format: str,
    output: str | None,
) -> None:
    from ..export.documents import render
    from ..low_frequency.radius import radius
    from ..low_frequency.spec import in_degrees

    angle = in_degrees(incidence)
    with show_progress() as progress:
        result = radius(
            problem, digits=digits, progress=progress, incidence=angle, polarization=polarization
        )
    emit(render(result, format), output)
