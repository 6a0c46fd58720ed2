"""`diffraction-sym check`."""

from typing import Any

import click

from ..low_frequency.limits import EXACT_CROSS_ORDER, MISS_CHANCE
from ..low_frequency.methods import QUANTITIES
from ..published.papers import PAPERS
from . import options
from .disk_options import polarization_option
from .output import emit, show_progress


@click.command(
    "check",
    help=f"""Check the papers' values, your own, or the methods.

    By itself it recomputes what the five papers print. Their known errata are reported and are no
    failure. Each mismatch is named, and then the exit status is 1.

    A PATH is a folder of tables, a saved series, or your own table, which may be - for standard
    input. Your table needs --problem, and has the columns power, and value or exact. A decimal
    matches if it is the true value, rounded or cut to its digits. With a folder, the papers are
    checked too, and its other files are listed as unchecked.

    --cross compares all the methods of a problem, or a saved series with them, and writes no table.
    sigma at normal incidence is compared exactly to order {EXACT_CROSS_ORDER}. Above that it is
    compared modulo random primes, which a wrong coefficient passes with a chance below
    {MISS_CHANCE}.

    \b
    Example:
      diffraction-sym check
      diffraction-sym check --paper de-hoop
      diffraction-sym check --cross hard --order 20
    """,
)
@click.argument("paths", metavar="[PATH]...", nargs=-1, type=options.INPUT_FILE)
@click.option(
    "--paper",
    type=click.Choice(list(PAPERS), case_sensitive=False),
    metavar="NAME",
    multiple=True,
    help=f"Of the papers, check only this: {', '.join(PAPERS)}. It may be repeated.",
)
@click.option("--problem", metavar="PROBLEM", help="The disk of your table: soft, hard or em.")
@click.option("--normalized", is_flag=True, help="Your table is divided by its first coefficient.")
@click.option("--aperture", is_flag=True, help="For the hole in the complementary screen.")
@click.option(
    "--quantity",
    type=click.Choice(QUANTITIES),
    default="sigma",
    show_default=True,
    help="What is expanded, as for series.",
)
@click.option(
    "--incidence",
    metavar="any|diffuse|DEGREES",
    default="0",
    show_default=True,
    help="The wave's angle from the axis, as for series.",
)
@polarization_option
@click.option(
    "--cross",
    type=options.INPUT_FILE,
    metavar="PROBLEM|FILE",
    multiple=True,
    help="Compare the methods with each other, or with a saved series. It may be repeated.",
)
@click.option(
    "--order",
    type=int,
    help=f"How far --cross goes.  [default: {EXACT_CROSS_ORDER}, or the order of the file]",
)
@click.option("--jobs", type=int, help="Processes for --cross.  [default: one a core]")
@options.output_options()
def command(
    paths: tuple[str, ...], incidence: str, format: str, output: str | None, **given: Any
) -> int:
    from ..low_frequency.spec import in_degrees
    from ..published.api import check

    sources = map(options.input_source, paths)
    with show_progress() as progress:
        result = check(*sources, incidence=in_degrees(incidence), progress=progress, **given)
    emit(result.render(format), output)
    return 0 if result.passed else 1
