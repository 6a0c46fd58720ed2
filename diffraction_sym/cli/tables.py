"""`diffraction-sym tables`."""

import click

from ..export.report import Report
from . import options
from .output import emit, show_progress


@click.command("tables")
@click.option("--order", type=int, default=100, show_default=True, help="The highest order kept.")
@click.option("--out", metavar="DIR", default="tables", show_default=True, help="The folder.")
@click.option(
    "--check-order",
    type=int,
    help="Stop the slower methods at this order.  [default: the order, up to 300]",
)
@click.option("--jobs", type=int, help="Processes to run at once.  [default: one a core]")
@options.digits_option(30)
@options.format_option()
def command(
    order: int, out: str, check_order: int | None, jobs: int | None, digits: int, format: str
) -> None:
    """Cross-check every method, then write the tables.

    Each problem gets exact JSON, numerical CSV, and a LaTeX document to order 40. If two methods
    disagree, nothing is written and the exit status is 1.

    \b
    Example:
      diffraction-sym tables --order 40 --out my-tables
    """
    from ..export.tables import tables

    with show_progress() as progress:
        results = tables(
            order, out, digits=digits, check_order=check_order, jobs=jobs, progress=progress
        )
    rows = [(name, x.method, x.order) for name, series in results.items() for x in series.agreement]
    heading = ["these methods agree exactly, each through its order"]
    summary = [f"wrote the tables to {out!r}"]
    report = Report(heading, ["problem", "method", "order"], rows, {"order": order}, summary)
    emit(report.render(format), None)
