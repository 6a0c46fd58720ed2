"""The folder of cross-checked tables."""

from dataclasses import replace

from ..core.progress import Progress
from ..core.text_files import PathLike
from ..disk.inputs.problems import PROBLEMS
from ..disk.series.coefficient import check_digits
from ..disk.series.cross_check import carry_out, plan
from ..disk.series.exact import ExactSeries, Term
from ..disk.series.low_frequency import leading_coefficient
from .documents import render
from .files import check_folder, write_folder

LATEX_ORDER = 40
"""Up to here every fraction fits the width of the page."""

_ENDINGS = ("json", "csv", "tex")


def latex_file(series: ExactSeries) -> str:
    """A document with the normalized coefficients, as in the paper's tables."""
    order, leading = min(series.order, LATEX_ORDER), leading_coefficient(series.problem)
    terms = tuple(Term(x.power, x.coefficient / leading) for x in series if x.power <= order)
    return replace(series, order=order, normalized=True, terms=terms).latex(standalone=True)


def tables(
    order: int = 100,
    out: PathLike = "tables",
    *,
    digits: int = 30,
    check_order: int | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> dict[str, ExactSeries]:
    """Cross-check each problem, then write its exact JSON, numerical CSV and LaTeX into `out`.

    If two methods disagree, it raises `DisagreementError` and writes nothing. `check_order` and
    `jobs` are those of `cross_check`. The series come back by the name of their problem.
    """
    work, digits = plan(list(PROBLEMS), order, check_order), check_digits(digits)
    check_folder(out, [f"{problem}.{ending}" for problem in PROBLEMS for ending in _ENDINGS])
    results = carry_out(work, jobs, progress)
    contents = {
        f"{problem}.{ending}": (
            latex_file(series) if ending == "tex" else render(series, ending, digits=digits)
        )
        for problem, series in results.items()
        for ending in _ENDINGS
    }
    write_folder(out, contents)
    return results
