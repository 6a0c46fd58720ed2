"""`diffraction-sym determinant`."""

from typing import Any

import click

from . import options, series_options
from .disk_options import PROBLEM_HELP


@click.command(
    "determinant",
    help=f"""Exact series that give sigma at every ka.

    These are the Fredholm determinants of the soft and the hard disk at normal incidence, through
    (i ka)^ORDER; em needs both. The output states the formula that turns them into sigma, the
    scattering cross-section over pi a^2. {PROBLEM_HELP}

    The methods, with their highest orders: {series_options.listing("determinant")}.

    \b
    Example:
      diffraction-sym determinant soft --order 8
      diffraction-sym determinant em --order 40 --format latex --standalone
    """,
)
@options.problem_argument
@options.order_option
@series_options.method_option
@series_options.writes_result
@options.plot_option
def command(digits: int, plot: str | None, **given: Any) -> object:
    from ..low_frequency.api import determinant

    result = determinant(**given)
    if plot is not None:
        from ..plots.series import plot_coefficients

        plot_coefficients(result, path=plot)
    return result
