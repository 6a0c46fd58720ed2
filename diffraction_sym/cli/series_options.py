"""What the commands for exact series share."""

from collections.abc import Iterable

import click

from ..disk.series.methods import DEFAULT_METHOD


def listing(limits: Iterable[tuple[str, int]]) -> str:
    """Methods and their highest orders, for the help."""
    return ", ".join(f"{name} ({limit})" for name, limit in dict(limits).items())


def _unless_default(ctx: click.Context, param: click.Parameter, name: str) -> str:
    chosen = ctx.get_parameter_source("method") is not click.core.ParameterSource.DEFAULT
    return name if chosen else DEFAULT_METHOD


method_option = click.option(
    "--method",
    metavar="M",
    default=str(DEFAULT_METHOD),
    callback=_unless_default,
    help="One of the methods above.  [default: the first that applies]",
)
incidence_option = click.option(
    "--incidence",
    metavar="any|diffuse|DEGREES",
    default="0",
    show_default=True,
    help="The wave's angle from the axis. diffuse is the mean over all directions.",
)
