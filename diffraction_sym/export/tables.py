"""The folder of cross-checked tables."""

from __future__ import annotations

from typing import cast

from ..core.problems import POLARIZATIONS, PROBLEMS
from ..core.progress import Progress
from ..core.text_files import PathLike
from ..low_frequency.api import normalize
from ..low_frequency.cross_check import plan_cross_check, run_cross_checks
from ..low_frequency.limits import (
    DEFAULT_DIGITS,
    DETERMINANT_TABLE_ORDER,
    LATEX_ORDER,
    OBLIQUE_TABLE_ORDER,
)
from ..low_frequency.results.base import exact_terms, latex_of, layout_of
from ..low_frequency.results.exact import ExactSeries, Expansion, assemble
from ..low_frequency.spec import SeriesSpec
from ..notation.digits import check_digits
from .documents import render
from .files import check_folder, write_folder
from .paper_tables import PAPER_TABLES_FILE, paper_tables_document

# By the stem of its files: the series of a table, and the order at which it stops, if there is one.
TABLES: dict[str, tuple[SeriesSpec, int | None]] = {
    **{name: (SeriesSpec(name), None) for name in PROBLEMS},
    **{
        "-".join(filter(None, [name, wave, "oblique"])): (
            SeriesSpec(name, incidence="any", polarization=wave),
            OBLIQUE_TABLE_ORDER,
        )
        for name in PROBLEMS
        for wave in (POLARIZATIONS if name == "em" else [None])
    },
    "determinants": (SeriesSpec("em", "determinant"), DETERMINANT_TABLE_ORDER),
}
ENDINGS = ("json", "csv", "tex")


def _latex_file(series: ExactSeries | Expansion) -> str:
    """A document with the first coefficients. Those of sigma are normalized, as in the paper."""
    spec = layout_of(series).spec
    order = min(series.order, LATEX_ORDER)
    if spec.quantity == "sigma":
        head = normalize(series, order)
    else:
        terms = (term for term in exact_terms(series) if term.power <= order)
        head = assemble(spec, order, series.method, False, terms)
    return latex_of(head, DEFAULT_DIGITS, standalone=True, brief=True)


def write_tables(
    order: int,
    out: PathLike,
    digits: int,
    check_order: int | None,
    jobs: int | None,
    progress: Progress | None,
) -> dict[str, ExactSeries | Expansion]:
    """Do the work of `tables`, and return every series by the stem of its files."""
    plans = [
        plan_cross_check(spec, order if last is None else min(order, last), check_order)
        for spec, last in TABLES.values()
    ]
    digits = check_digits(digits)
    names = [f"{stem}.{ending}" for stem in TABLES for ending in ENDINGS]
    check_folder(out, [*names, PAPER_TABLES_FILE])
    results = dict(zip(TABLES, run_cross_checks(plans, jobs, progress), strict=True))
    contents = {PAPER_TABLES_FILE: paper_tables_document(order, results, results)}
    for stem, series in results.items():
        contents[f"{stem}.tex"] = _latex_file(series)
        for ending in ("json", "csv"):
            contents[f"{stem}.{ending}"] = render(series, ending, digits=digits, progress=progress)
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

    The tables are those of sigma at normal and at any incidence, and of the determinants. One more
    document has the six tables of Boersma and Anthonissen, continued beyond the paper.

    Args:
        order: The highest power of ka. The oblique tables and the determinants stop earlier.
        out: The folder, which is made if need be.
        digits: The significant digits of the decimals.
        check_order: As for `cross_check`.
        jobs: The number of processes, by default one a core.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        The series at normal incidence, by the name of their problem. `load_series` reads the
        others.

    Raises:
        DisagreementError: Two methods differ in a coefficient. Nothing is written then.
        InputError: A number is out of range, or the folder cannot be written.
    """
    results = write_tables(order, out, digits, check_order, jobs, progress)
    return {name: cast(ExactSeries, results[name]) for name in PROBLEMS}
