"""`diffraction-sym asymptotic`."""

from typing import Any

import click

from ..low_frequency.limits import MAX_ASYMPTOTIC_ORDER
from . import options, series_options
from .disk_options import PROBLEM_HELP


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
@series_options.writes_result
@options.plot_option
def command(digits: int, plot: str | None, **given: Any) -> object:
    from ..disk.asymptotic import asymptotic

    result = asymptotic(**given)
    if plot is not None:
        from ..plots.figure import Canvas
        from ..plots.sigma import draw_sigma

        draw_sigma((0, max(15, result.order)), result, Canvas(plot))
    return result
