"""Every method against every other."""

from collections.abc import Sequence
from dataclasses import replace

from ...core.errors import DisagreementError
from ...core.inputs import whole_number
from ...core.progress import Progress
from .exact import Agreement, ExactSeries
from .methods import DEFAULT_METHOD, MAX_ORDER, methods_for
from .workers import Job, available_workers, run_jobs

MAX_JOBS = 256

# Below this order a series is done before a worker has started.
_PARALLEL_FROM = 50


def plan(problems: Sequence[str], order: int, check_order: int | None) -> list[Job]:
    """One job for each method of each problem. The default method alone must reach `order`."""
    order = whole_number(order, "the order", 0, MAX_ORDER)
    if check_order is not None:
        check_order = whole_number(check_order, "the order of the cross-check", 0, MAX_ORDER)
    reach = order if check_order is None else min(order, check_order)
    return [
        Job(problem, row.name, order if row.name == DEFAULT_METHOD else min(reach, row.limit))
        for problem in problems
        for row in methods_for(problem)
    ]


def _agreed(results: Sequence[ExactSeries]) -> ExactSeries:
    """The first series, once the others have been found equal to it."""
    first = results[0]
    for other in results[1:]:
        for power in range(other.order + 1):
            if first[power] != other[power]:
                raise DisagreementError(
                    f"{first.method} and {other.method} disagree on the coefficient of "
                    f"(ka)^{power} of the {first.problem} series"
                )
    return replace(first, agreement=tuple(Agreement(x.method, x.order) for x in results))


def carry_out(
    work: Sequence[Job], jobs: int | None, progress: Progress | None
) -> dict[str, ExactSeries]:
    """The agreed series of each problem in a plan."""
    if jobs is None:
        jobs = available_workers() if max(job.order for job in work) >= _PARALLEL_FROM else 1
    # The slowest first, so that the workers finish together.
    queue = sorted(work, key=lambda job: (job.method == DEFAULT_METHOD, job.problem != "em"))
    results = run_jobs(queue, whole_number(jobs, "jobs", 1, MAX_JOBS), progress)
    problems = dict.fromkeys(job.problem for job in work)
    return {p: _agreed([results[job] for job in work if job.problem == p]) for p in problems}


def cross_check(
    problem: str,
    order: int,
    *,
    check_order: int | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> ExactSeries:
    """The series, after every method has given the same coefficients; else `DisagreementError`.

    The methods other than the default stop at `check_order`, or at their own limit. The result's
    `agreement` records how far each went. `jobs` is the number of processes, by default one a core.

    >>> [x.method for x in cross_check("hard", 12).agreement]
    ['painleve', 'picard', 'bouwkamp', 'de-hoop']
    """
    return carry_out(plan([problem], order, check_order), jobs, progress)[problem]
