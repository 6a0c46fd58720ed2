"""`diffraction-sym compare`."""

import sys
from fractions import Fraction

import click

from ..core.errors import InputError
from . import options
from .output import emit, show_progress

_COLUMN = "The column of {}: a name in the header, or a number from 1."


@click.command("compare")
@options.problem_argument
@click.argument("file")
@click.option(
    "--rtol",
    type=options.NUMBER,
    default="0.001",
    show_default=True,
    help="The largest relative error that passes.",
)
@options.aperture_option
@click.option("--ka-column", metavar="COLUMN", help=_COLUMN.format("ka"))
@click.option("--sigma-column", metavar="COLUMN", help=_COLUMN.format("your values"))
@options.output_options()
@options.plot_option
def command(
    problem: str,
    file: str,
    rtol: Fraction,
    aperture: bool,
    ka_column: str | None,
    sigma_column: str | None,
    format: str,
    output: str | None,
    plot: str | None,
) -> int:
    """Your solver's values against the exact ones.

    PROBLEM is soft, hard or em. FILE is a table of ka and sigma as text, or - for standard input.
    The exit status is 1 if a row is past the tolerance.

    \b
    Example:
      diffraction-sym sigma em --ka 1:5:9 --format csv | diffraction-sym compare em - --rtol 1e-12
    """
    from ..comparison.result import compare
    from ..export.comparison import comparison_document
    from ..export.files import check_distinct
    from ..plots.comparison import plot_comparison

    if file == "-" and sys.stdin is None:
        raise InputError("standard input is closed")
    check_distinct(file, output, plot)
    source = getattr(sys.stdin, "buffer", sys.stdin) if file == "-" else file
    with show_progress() as progress:
        result = compare(
            problem,
            source,
            rtol=rtol,
            aperture=aperture,
            ka_column=ka_column,
            sigma_column=sigma_column,
            progress=progress,
        )
    if plot is not None:
        plot_comparison(result, path=plot)
    emit(comparison_document(result, format), output)
    if format == "csv" or output is not None:
        click.echo("\n".join(result.summary()), err=True)
    return 0 if result.passed else 1
