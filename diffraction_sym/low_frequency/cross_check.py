"""`cross_check`: compute a series by every method that it has, and compare the results."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Literal, overload

from ..core.arguments import whole_number
from ..core.errors import DisagreementError, InputError
from ..core.progress import Progress
from ..core.types import Real
from ..core.workers import available_workers, run_jobs
from .api import SeriesRequest
from .limits import MAX_JOBS
from .methods import AXIAL_SIGMA, MAX_ORDER, methods_for
from .residue_check import compare_residues
from .results.exact import Agreement, ExactSeries, Expansion
from .spec import SeriesSpec, read_spec

# Below these orders a series is done before a worker has started.
_PARALLEL_FROM = {AXIAL_SIGMA: 50, "determinant": 50}
_OTHERS_PARALLEL_FROM = 24


def plan_cross_check(spec: SeriesSpec, order: int, check_order: int | None) -> list[SeriesRequest]:
    """One request for each method. The default comes first, and it alone must reach `order`."""
    first, *others = methods_for(spec.kind, spec.cases[0])
    if not others:
        raise InputError(f"the {spec.quantity} has only one method, so it has no cross-check")
    reach = order = whole_number(order, "the order", 0, first.limit)
    if check_order is not None:
        reach = min(order, whole_number(check_order, "the order of the cross-check", 0, MAX_ORDER))
    checks = (SeriesRequest(spec, method.name, min(reach, method.limit)) for method in others)
    return [SeriesRequest(spec, first.name, order), *checks]


def run_requests(
    requests: Sequence[SeriesRequest], jobs: int | None, progress: Progress | None
) -> dict[SeriesRequest, ExactSeries | Expansion]:
    """Each series, started in the order given. `jobs` processes share the work."""
    if jobs is None:
        long = (x.order >= _PARALLEL_FROM.get(x.spec.kind, _OTHERS_PARALLEL_FROM) for x in requests)
        jobs = available_workers() if any(long) else 1
    return run_jobs(requests, whole_number(jobs, "jobs", 1, MAX_JOBS), progress)


def _disagreement(first: ExactSeries | Expansion, method: str, power: int) -> DisagreementError:
    return DisagreementError(
        f"{first.method} and {method} disagree on the coefficient of "
        f"(ka)^{power} of the {first._spec()} series"
    )


def _agreed(
    results: Sequence[ExactSeries | Expansion], jobs: int | None, progress: Progress | None
) -> ExactSeries | Expansion:
    """The first series, once the others have been found equal to it, as far as they can go."""
    first = results[0]
    for other in results[1:]:
        for power in range(other.order + 1):
            if first[power] != other[power]:
                raise _disagreement(first, other.method, power)
    residues = compare_residues(first, {x.method: x.order for x in results}, jobs, progress)
    for residue in residues:
        if not residue.agrees:
            raise _disagreement(first, f"{residue.method} (modulo {residue.prime})", residue.power)
    reached = {x.method: first.order for x in residues}
    agreement = (Agreement(x.method, x.order, reached.get(x.method)) for x in results)
    return replace(first, agreement=tuple(agreement))


def run_cross_checks(
    plans: Iterable[Sequence[SeriesRequest]], jobs: int | None, progress: Progress | None
) -> list[ExactSeries | Expansion]:
    """For each plan, the series that its methods agree on. `jobs` processes share the work."""
    plans = list(plans)
    # The slowest first, so that the workers finish together.
    ranks = {job: (not j, job.spec.problem != "em") for x in plans for j, job in enumerate(x)}
    results = run_requests(sorted(ranks, key=ranks.__getitem__), jobs, progress)
    return [_agreed([results[job] for job in x], jobs, progress) for x in plans]


@overload
def cross_check(
    problem: str,
    order: int,
    *,
    check_order: int | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
    quantity: Literal["sigma"] = "sigma",
    incidence: Literal[0] = 0,
    polarization: str | None = None,
    aperture: bool = False,
) -> ExactSeries: ...
@overload
def cross_check(
    problem: str,
    order: int,
    *,
    check_order: int | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
    quantity: str = "sigma",
    incidence: Real = 0,
    polarization: str | None = None,
    aperture: bool = False,
) -> Expansion: ...
def cross_check(
    problem: str,
    order: int,
    *,
    check_order: int | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
    quantity: str = "sigma",
    incidence: Real = 0,
    polarization: str | None = None,
    aperture: bool = False,
) -> ExactSeries | Expansion:
    """The result of `series`, once every method has given the same coefficients.

    The comparison is exact as far as each method goes. Above that, sigma at normal incidence is
    compared by its residues modulo fresh random primes, which a wrong coefficient passes with a
    chance below 1e-20.

    Args:
        problem: "soft", "hard" or "em", or another of their names, such as "rigid" or "pec".
        order: The highest power of ka that is kept.
        check_order: Stop the exact comparison here. It also stops at each method's limit.
        jobs: The number of processes, by default one a core.
        progress: Called now and then with the name of a task and the fraction of it done.
        quantity: As for `series`. The surface has only one method, and is refused.
        incidence: As for `series`.
        polarization: As for `series`.
        aperture: As for `series`.

    Returns:
        The series, whose `agreement` records how far each method went, exactly and by residues.

    Raises:
        DisagreementError: Two methods differ in a coefficient.
        InputError: As for `series`.

    >>> [x.method for x in cross_check("hard", 12).agreement]
    ['painleve', 'picard', 'bouwkamp', 'de-hoop']
    """
    spec = read_spec(problem, quantity, incidence, polarization, aperture)
    return run_cross_checks([plan_cross_check(spec, order, check_order)], jobs, progress)[0]
