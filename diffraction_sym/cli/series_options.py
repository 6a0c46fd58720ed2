"""What the commands for exact series share."""

import click

from ..disk.series.methods import DEFAULT_METHOD, methods_for


def listing(kind: str, case: str | None = None) -> str:
    """The methods for a kind of result, with their highest orders, for the help."""
    return ", ".join(dict.fromkeys(f"{x.name} ({x.limit})" for x in methods_for(kind, case)))


method_option = click.option(
    "--method",
    metavar="M",
    default=DEFAULT_METHOD,
    type=click.UNPROCESSED,  # The default must arrive as the same object: see `DEFAULT_METHOD`.
    help="One of the methods above.  [default: the first that applies]",
)
incidence_option = click.option(
    "--incidence",
    metavar="any|diffuse|DEGREES",
    default="0",
    show_default=True,
    help="Degrees from the axis, or with a unit: 0.5rad. diffuse is the mean over all directions.",
)
