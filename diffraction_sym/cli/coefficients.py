"""`diffraction-sym coefficients`."""

from typing import Any

import click

from ..low_frequency.limits import MAX_EQUATIONS, TRUNCATED_KA_SPAN
from ..low_frequency.methods import UNKNOWNS
from . import options
from .disk_options import PROBLEM_HELP
from .exact_options import method_listing, method_option, writes_result


@click.command(
    "coefficients",
    help=f"""A method's own unknowns, exactly.

    They are what the method solves for on its way to sigma at normal incidence, under the names of
    its paper. The output says what they mean. {PROBLEM_HELP}

    The methods, with their highest orders: {method_listing(UNKNOWNS)}.

    With --ka and --equations in place of --order, de-hoop solves the first of his equations at
    that ka. That gives b_n, and an approximation to the transmission coefficient t.

    \b
    Example:
      diffraction-sym coefficients em --method bouwkamp --order 4
      diffraction-sym coefficients soft --method picard --order 4 --steps 2
      diffraction-sym coefficients hard --method de-hoop --ka 2 --equations 3
    """,
)
@options.problem_argument
@method_option
@click.option("--order", type=int, help="The highest order kept.")
@click.option(
    "--steps",
    type=int,
    metavar="K",
    help="For picard: iterate K, and not the solution. Iterate 0 is the source term.",
)
@click.option(
    "--ka", type=options.NUMBER, help=f"For de-hoop: 2 pi radius/wavelength, {TRUNCATED_KA_SPAN}."
)
@click.option(
    "--equations",
    type=int,
    metavar="N",
    help=f"With --ka: keep N equations and unknowns, at most {MAX_EQUATIONS}.",
)
@click.option(
    "--unknown",
    metavar="NAME",
    help="Only the unknown of this name. De Hoop's d is given only in this way.",
)
@writes_result
def command(digits: int, **given: Any) -> object:
    from ..low_frequency.unknowns import coefficients

    if given["order"] is None and given["ka"] is None and given["equations"] is None:
        raise click.UsageError("give --order, or for the method de-hoop --ka and --equations")
    return coefficients(digits=None if given["ka"] is None else digits, **given)
