"""`diffraction-sym far-field`."""

from fractions import Fraction
from itertools import product

import click

from ..core.errors import InputError
from ..plots.figure import check_curves
from . import options
from .output import emit, show_progress


@click.command("far-field")
@options.problem_argument
@click.option("--ka", type=options.VALUES, help=options.KA_HELP)
@click.option("--theta", type=options.VALUES, help="Degrees from the forward axis, as for --ka.")
@click.option(
    "--method",
    type=click.Choice(["exact", "newby"]),
    default="exact",
    show_default=True,
    help="newby approximates the soft disk at large ka, away from the axis and from grazing.",
)
@click.option("--contributions", is_flag=True, help="Also give each of Newby's three orders.")
@options.digits_option(15)
@options.output_options("latex", "sympy")
@options.standalone_option
@options.plot_option
def command(
    problem: str,
    ka: list[Fraction] | None,
    theta: list[Fraction] | None,
    method: str,
    contributions: bool,
    digits: int,
    format: str,
    output: str | None,
    standalone: bool,
    plot: str | None,
) -> None:
    """The far field f(theta)/a of a disk.

    PROBLEM is soft or hard. The scattered wave tends to f exp(ikR)/R. There are at most 200 digits.
    With --method newby, the formats latex and sympy give the formula, and need no --ka or --theta.

    \b
    Example:
      diffraction-sym far-field hard --ka 5 --theta 0:90:7
      diffraction-sym far-field soft --ka 100 --theta 30 --method newby --contributions
    """
    from ..disk.far_field import check_far_field, far_field_in_degrees
    from ..export.disk_values import far_field_report

    check_far_field(problem, method)
    options.check_standalone(standalone, format)
    if method != "newby" and (contributions or format in ("latex", "sympy")):
        asked = "--contributions" if contributions else f"--format {format}"
        raise InputError(f"{asked} needs --method newby")
    if format in ("latex", "sympy"):
        from ..export.newby import newby_document

        if plot is not None:
            raise InputError(f"--format {format} gives the formula: drop --plot")
        emit(newby_document(format, contributions, standalone), output)
        return
    if ka is None or theta is None:
        raise InputError(f"missing option {'--ka' if ka is None else '--theta'}")
    options.check_rows(len(ka) * len(theta))
    if plot is not None:
        check_curves(min(len(ka), len(theta)))
    points = list(product(ka, theta))
    with show_progress() as progress:
        values = far_field_in_degrees(problem, points, method, digits, progress)
    if plot is not None:
        from ..plots.disk import draw_patterns

        field = [complex(float(re.ball), float(im.ball)) for *_, (re, im) in values]
        draw_patterns(problem, method, [*map(float, ka)], [*map(float, theta)], field, plot)
    values = values if contributions else [numbers[-1:] for numbers in values]
    emit(far_field_report(problem, method, points, values, digits).render(format), output)
