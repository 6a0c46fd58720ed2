"""`diffraction-sym tables`."""

import click

from ..core.problems import PROBLEMS
from ..export.report import Report
from ..low_frequency.limits import (
    DETERMINANT_TABLE_ORDER,
    LATEX_ORDER,
    MISS_CHANCE,
    OBLIQUE_TABLE_ORDER,
)
from . import options
from .output import emit, show_progress


@click.command(
    "tables",
    help=f"""Cross-check every method, then write the tables.

    The tables are sigma at normal incidence, sigma at any incidence to order {OBLIQUE_TABLE_ORDER}
    at most, and the determinants to order {DETERMINANT_TABLE_ORDER} at most. Each gets exact JSON,
    numerical CSV, and a LaTeX document to order {LATEX_ORDER}. One more LaTeX document has the
    papers' tables of all three problems, laid out as Boersma and Anthonissen have them.

    The methods are compared exactly as far as each goes. Above that, sigma at normal incidence is
    compared modulo random primes, which a wrong coefficient passes with a chance below
    {MISS_CHANCE}. If two methods disagree, nothing is written and the exit status is 1.

    \b
    Example:
      diffraction-sym tables --order 20 --out my-tables
    """,
)
@click.option("--order", type=int, default=100, show_default=True, help="The highest order kept.")
@click.option("--out", metavar="DIR", default="tables", show_default=True, help="The folder.")
@click.option(
    "--check-order",
    type=int,
    help="Compare exactly to this order.  [default: the order, up to the methods' limits]",
)
@click.option("--jobs", type=int, help="Processes to run at once.  [default: one a core]")
@options.digits_option(30)
@options.format_option()
def command(
    order: int, out: str, check_order: int | None, jobs: int | None, digits: int, format: str
) -> None:
    from ..export.tables import write_tables
    from ..low_frequency.residue_check import RESIDUE_NOTE

    with show_progress() as progress:
        results = write_tables(order, out, digits, check_order, jobs, progress)
    # JSON and CSV keep to the problems at normal incidence. Each file records its own agreement.
    listed = {name: x for name, x in results.items() if format == "text" or name in PROBLEMS}
    rows = [(name, x.method, x.order) for name, series in listed.items() for x in series.agreement]
    heading = ["these methods agree exactly, each through its order"]
    summary = [f"wrote the tables to {out!r}"]
    fields: dict[str, object] = {"order": order}
    if any(x.residue_order for series in results.values() for x in series.agreement):
        reach = f"for sigma at normal incidence, their residues also agree through order {order}"
        summary = [reach, RESIDUE_NOTE, *summary]
        fields |= {"residue_order": order, "miss_chance": str(MISS_CHANCE)}
    report = Report(heading, ["problem", "method", "order"], rows, fields, summary)
    emit(report.render(format), None)
