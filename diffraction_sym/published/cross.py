"""A series, computed or saved, beside every method that it has. No file is written."""

import os
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ..core.arguments import whole_number
from ..core.errors import InputError
from ..core.problems import PROBLEMS
from ..core.progress import Progress
from ..core.text_files import PathLike, checked_path
from ..export.stored import Stored, read_stored
from ..low_frequency.api import SeriesRequest, normalize
from ..low_frequency.cross_check import plan_cross_check, run_requests
from ..low_frequency.limits import EXACT_CROSS_ORDER
from ..low_frequency.methods import AXIAL_SIGMA
from ..low_frequency.residue_check import Residues, compare_residues
from ..low_frequency.results.base import exact_terms, layout_of
from ..low_frequency.results.exact import ExactSeries, Expansion, assemble
from ..low_frequency.results.numeric import NumericSeries
from ..low_frequency.spec import SeriesSpec
from .finding import Finding, Origin, Status, compare_exact
from .saved import entry_label, own_consistency

BY_RESIDUES = ", by residues"
"""What follows the name of the method in a finding that is not exact."""


class CrossCheck(NamedTuple):
    """A series, and the `checks` that it is compared with exactly.

    The `subject` is the request that computes it, or what the file `name` holds.
    """

    name: str
    subject: SeriesRequest | Stored
    order: int
    checks: list[SeriesRequest]


def is_problem(name: object) -> bool:
    """Whether `--cross` names a problem, and not a file."""
    names = [x for problem in PROBLEMS.values() for x in (problem.name, *problem.other_names)]
    return isinstance(name, str) and name.lower() in names


def _plan(spec: SeriesSpec, order: int) -> list[SeriesRequest]:
    """Only sigma at normal incidence has residues to go on with."""
    return plan_cross_check(spec, order, EXACT_CROSS_ORDER if spec.kind == AXIAL_SIGMA else None)


def plan_problem(spec: SeriesSpec, order: int | None) -> CrossCheck:
    """The default method against the others."""
    first, *others = _plan(spec, EXACT_CROSS_ORDER if order is None else order)
    return CrossCheck(str(first), first, first.order, others)


def plan_saved(path: PathLike, order: int | None) -> CrossCheck:
    """A saved series against all the methods, through its own order or a lower one."""
    name = checked_path(path)
    if not os.path.exists(name):
        raise InputError(f"{name!r} is neither a file nor a problem: {', '.join(PROBLEMS)}")
    stored = read_stored(name)
    series = stored.series
    if isinstance(series, NumericSeries):
        raise InputError(f"{name!r} has no exact coefficients: check it without --cross")
    if order is None:
        order = series.order
    order = whole_number(order, f"the order for {name!r}", 0, series.order)
    first, *others = _plan(layout_of(series).spec, order)
    if first.spec.kind == AXIAL_SIGMA:
        first = first._replace(order=min(order, EXACT_CROSS_ORDER))
    return CrossCheck(name, stored, order, [first, *others])


def _subject(plan: CrossCheck, progress: Progress | None) -> ExactSeries | Expansion:
    if isinstance(plan.subject, SeriesRequest):
        return plan.subject.run(progress)
    series = plan.subject.series
    terms = (x for x in exact_terms(series) if x.power <= plan.order)
    return assemble(layout_of(series).spec, plan.order, series.method, series.normalized, terms)


def _exact_findings(
    name: str, series: ExactSeries | Expansion, other: ExactSeries | Expansion
) -> Iterator[Finding]:
    """Every term that either of the two has, through the order of the other."""
    if series.normalized:
        other = normalize(other, other.order)
    ours, theirs = (
        {(x.part, x.power): x.coefficient for x in exact_terms(side) if x.power <= other.order}
        for side in (series, other)
    )
    source = f"{name}, exactly through (ka)^{other.order}"
    for key in ours | theirs:
        entry = entry_label(layout_of(series), *key)
        yield compare_exact(source, entry, other.method, ours.get(key, 0), theirs.get(key, 0))


def _residue_finding(source: str, x: Residues) -> Finding:
    given = "no residue" if x.given is None else x.given
    expected = f"{given} modulo {x.prime} at sqrt(pi) = {x.root_pi}"
    method = x.method + BY_RESIDUES
    status: Status = "matched" if x.agrees else "mismatch"
    return Finding(source, f"(ka)^{x.power}", method, expected, str(x.computed), status)


def findings(plan: CrossCheck, jobs: int | None, progress: Progress | None) -> list[Finding]:
    """Each coefficient by each method: exactly, and above that by its residues."""
    others = run_requests(plan.checks, jobs, progress)
    series = _subject(plan, progress)
    found = [x for check in plan.checks for x in _exact_findings(plan.name, series, others[check])]
    if not found:
        raise InputError(f"{plan.name} has no term through order {plan.order}")
    source = f"{plan.name}, from there through (ka)^{plan.order}"
    residues = compare_residues(series, {x.method: x.order for x in plan.checks}, jobs, progress)
    found += (_residue_finding(source, x) for x in residues)
    origin: Origin = "method"
    if isinstance(plan.subject, Stored):
        found += own_consistency(plan.name, plan.subject, plan.order)
        origin = "stored"
    return [replace(x, origin=origin) for x in found]
