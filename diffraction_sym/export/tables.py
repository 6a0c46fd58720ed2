"""The folder of cross-checked tables."""

from __future__ import annotations

from typing import cast

from ..core.progress import Progress
from ..core.text_files import PathLike
from ..disk.arguments.problems import POLARIZATIONS, PROBLEMS
from ..disk.series.api import normalize
from ..disk.series.cross_check import carry_out, plan
from ..disk.series.limits import DETERMINANT_TABLE_ORDER, LATEX_ORDER, OBLIQUE_TABLE_ORDER
from ..disk.series.results.coefficient import check_digits
from ..disk.series.results.exact import ExactSeries, Expansion, assemble
from ..disk.series.results.low_frequency import exact_terms, form
from ..disk.series.spec import Subject
from .documents import render
from .files import check_folder, write_folder

# By the stem of its files: what a table is of, and the order at which it stops, if there is one.
TABLES: dict[str, tuple[Subject, int | None]] = {
    **{name: (Subject(name), None) for name in PROBLEMS},
    **{
        "-".join(filter(None, [name, wave, "oblique"])): (
            Subject(name, incidence="any", polarization=wave),
            OBLIQUE_TABLE_ORDER,
        )
        for name in PROBLEMS
        for wave in (POLARIZATIONS if name == "em" else [None])
    },
    "determinants": (Subject("em", "determinant"), DETERMINANT_TABLE_ORDER),
}
ENDINGS = ("json", "csv", "tex")


def latex_file(series: ExactSeries | Expansion) -> str:
    """A document with the first coefficients. Those of sigma are normalized, as in the paper."""
    subject, order = form(series).subject, min(series.order, LATEX_ORDER)
    if subject.quantity == "sigma":
        return normalize(series, order).latex(standalone=True)
    terms = (term for term in exact_terms(series) if term.power <= order)
    return assemble(subject, order, series.method, False, terms).latex(standalone=True)


def write_tables(
    order: int,
    out: PathLike,
    digits: int,
    check_order: int | None,
    jobs: int | None,
    progress: Progress | None,
) -> dict[str, ExactSeries | Expansion]:
    """`tables`, with every series by the stem of its files."""
    plans = [
        plan(subject, order if last is None else min(order, last), check_order)
        for subject, last in TABLES.values()
    ]
    digits = check_digits(digits)
    check_folder(out, [f"{stem}.{ending}" for stem in TABLES for ending in ENDINGS])
    results = dict(zip(TABLES, carry_out(plans, jobs, progress), strict=True))
    contents = {
        f"{stem}.{ending}": (
            latex_file(series) if ending == "tex" else render(series, ending, digits=digits)
        )
        for stem, series in results.items()
        for ending in ENDINGS
    }
    write_folder(out, contents)
    return results


def tables(
    order: int = 100,
    out: PathLike = "tables",
    *,
    digits: int = 30,
    check_order: int | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> dict[str, ExactSeries]:
    """Cross-check the series, then write each as exact JSON, numerical CSV and LaTeX.

    The tables are those of sigma at normal and at any incidence, and of the determinants. If two
    methods disagree, it raises `DisagreementError` and writes nothing. The series at normal
    incidence come back by the name of their problem, and `load_series` reads the others.

    Args:
        order: The highest power of ka. The oblique tables and the determinants stop earlier.
        out: The folder, which is made if need be.
        digits: The significant digits of the decimals.
        check_order: Stop the methods other than the default here.
        jobs: The number of processes, by default one a core.
        progress: Called now and then with the name of a task and the fraction of it done.
    """
    results = write_tables(order, out, digits, check_order, jobs, progress)
    return {name: cast(ExactSeries, results[name]) for name in PROBLEMS}
