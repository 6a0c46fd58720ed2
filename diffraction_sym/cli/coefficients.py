"""`diffraction-sym coefficients`."""

from typing import Any

import click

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

    \b
    Example:
      diffraction-sym coefficients em --method bouwkamp --order 4
    """,
)
@options.problem_argument
@method_option
@options.order_option
@writes_result
def command(digits: int, **given: Any) -> object:
    from ..low_frequency.unknowns import coefficients

    return coefficients(**given)
