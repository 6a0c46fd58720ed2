"""`diffraction-sym far-field`."""

from typing import Any

import click

from ..core.errors import InputError
from ..core.problems import problem_named
from ..disk.arguments.limits import FAR_FIELD_METHODS
from . import disk_options, options
from .disk_options import PROBLEM_HELP, check_polar, observer_options, polar_option, wave_options
from .output import emit, show_progress


@click.command(
    "far-field",
    help=f"""The complex far field f/a of a disk or a hole.

    The scattered wave tends to f exp(ikR)/R. For em it has a theta and a phi component.
    --ka may be complex, as in 5+0.5j: a positive imaginary part is loss.
    {PROBLEM_HELP} With --method newby, the formats latex and sympy give his formula, and need no
    --ka or --theta.

    \b
    Example:
      diffraction-sym far-field hard --ka 5 --theta 0:90:7
      diffraction-sym far-field em --ka 3 --incidence 40 --polarization tm --theta 60 --phi 0,45,90
      diffraction-sym far-field soft --ka 5+0.5j --theta 0,30
      diffraction-sym far-field soft --ka 100 --theta 30 --method newby --contributions
    """,
)
@options.problem_argument
@wave_options
@observer_options
@click.option("--aperture", is_flag=True, help="The wave from a hole in the complementary screen.")
@click.option(
    "--method",
    type=click.Choice(FAR_FIELD_METHODS),
    default=FAR_FIELD_METHODS[0],
    show_default=True,
    help="newby approximates the soft disk at large ka, away from the axis and from grazing.",
)
@click.option("--contributions", is_flag=True, help="Also give each of Newby's three orders.")
@options.digits_option(15)
@disk_options.prove_option
@options.output_options("latex", "sympy")
@options.standalone_option
@options.plot_option
@polar_option
def command(
    method: str,
    contributions: bool,
    digits: int,
    prove: bool,
    format: str,
    output: str | None,
    standalone: bool,
    plot: str | None,
    polar: bool,
    **given: Any,
) -> None:
    from ..disk.arguments.grid import read_grid
    from ..disk.far_field import check_method, check_newby, far_field_of
    from ..export.disk_values import far_field_report

    problem = problem_named(given["problem"])
    check_method(problem, method, prove)
    options.check_standalone(standalone, format)
    check_polar(polar, plot)
    if method != "newby" and (contributions or format in ("latex", "sympy")):
        asked = "--contributions" if contributions else f"--format {format}"
        raise InputError(f"{asked} needs --method newby")
    if format in ("latex", "sympy"):
        from ..export.newby import newby_document

        if plot is not None:
            raise InputError(f"--format {format} gives the formula: drop --plot")
        check_newby(given["aperture"] or given["radar"] or any(given["incidence"] or ()))
        emit(newby_document(format, contributions, standalone), output)
        return
    plain = problem.name != "em" and not given["aperture"]
    grid = read_grid(degrees=True, plain=plain, complex_ka=True, **given)
    if grid.directions is None:
        raise InputError("missing option --theta")
    if plot is not None:
        from ..plots.curves import check_grid

        check_grid(grid, polar)
    values = far_field_of(grid.wave, grid.directions, method, prove)
    columns = values.columns[:2] if method == "newby" and not contributions else values.columns
    with show_progress() as progress:
        report = far_field_report(grid, method, columns, values.rounded(digits, progress), digits)
        document = [*report.pieces(format)]
        if plot is not None:
            from ..plots.far_field import draw_far_field
            from ..plots.figure import Canvas

            draw_far_field(grid, values, method, polar, Canvas(plot), progress)
    emit(document, output)
