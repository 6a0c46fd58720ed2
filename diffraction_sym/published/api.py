"""`check`: the papers, stored tables, a user's own coefficients, and the methods side by side."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from importlib import import_module
from typing import IO, Any

from ..core.arguments import choice
from ..core.errors import InputError
from ..core.progress import Progress
from ..core.text_files import PathLike
from ..core.types import Real
from ..low_frequency.api import check_normalizable
from ..low_frequency.residue_check import RESIDUE_NOTE
from ..low_frequency.spec import read_spec
from . import cross as cross_checks
from . import own, paper_tables, saved, saved_asymptotic
from .finding import Finding
from .folder import Folder, PaperTablesFile, SeriesFiles
from .named_files import read_named
from .outcome import CheckResult
from .papers import PAPERS


def _each(given: Any) -> list[Any]:
    """The members of a list or a tuple, or else the one value. None has no member."""
    return [] if given is None else [*given] if isinstance(given, list | tuple) else [given]


def _paper_findings(names: Iterable[str]) -> Iterator[Finding]:
    """Some papers need SciPy, so each module is imported when its paper is checked."""
    for name in names:
        module, function = PAPERS[name]
        yield from getattr(import_module(f".{module}", __package__), function)()


def _stored_findings(folder: Folder, progress: Progress | None) -> Iterator[Finding]:
    for files in folder.series:
        if isinstance(files, SeriesFiles):
            found = saved.findings(files, progress)
        elif isinstance(files, PaperTablesFile):
            found = paper_tables.findings(files.path, files.tables, progress)
        else:
            found = saved_asymptotic.findings(files, progress)
        yield from (replace(finding, origin="stored") for finding in found)


def _refuse_unused(needed: str, **is_given: bool) -> None:
    for name in (x for x in is_given if is_given[x]):
        raise InputError(f"--{name} needs {needed}")


def check(
    directory: PathLike | IO[Any] | None = None,
    *paths: PathLike | IO[Any],
    paper: str | list[str] | tuple[str, ...] | None = None,
    problem: str | None = None,
    normalized: bool = False,
    aperture: bool = False,
    quantity: str = "sigma",
    incidence: Real = 0,
    polarization: str | None = None,
    cross: PathLike | list[PathLike] | tuple[PathLike, ...] | None = None,
    order: int | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> CheckResult:
    """Recompute what the papers print and what files hold, or compare the methods.

    All five papers are checked if nothing else is asked for, and also beside a folder.

    Args:
        directory: A folder that `tables` wrote, in this or any earlier release. Any other series
            that is saved there as JSON is checked too, with the CSV and the LaTeX of the same name.
            The result lists all else as `unchecked`. It may also be a file, as in `paths`.
        paths: More folders, saved series, or your own tables, which may be open files. A table has
            the columns `power`, and `value` or `exact`. A decimal matches if it is the true value,
            rounded or cut to its digits.
        paper: Check only this paper, or these: "boersma-anthonissen", "de-hoop", "newby",
            "chakrabarti-sastry" or "leppington".
        problem: The disk whose series your tables hold: "soft", "hard" or "em".
        normalized: Your tables are divided by the leading coefficient.
        aperture, quantity, incidence, polarization: As for `series`. They describe your tables, and
            the problems in `cross`.
        cross: A problem whose methods are compared, or a saved series to compare with them, or a
            list of these. sigma at normal incidence is compared exactly to order 100. Above that it
            is compared by residues, which a wrong coefficient passes with a chance below 1e-20.
        order: How far `cross` goes. By default that is 100, or the order of a saved series.
        jobs: The number of processes for `cross`, by default one a core.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        Every finding. A mismatch is a finding and no exception, and it makes the result false.

    Raises:
        InputError: A file is missing, damaged or has nothing to check, or an option is of no use.

    >>> check().passed, check(cross="em", order=12).passed
    (True, True)
    """
    sources = [*_each(directory), *paths]
    papers = [choice(name, "paper", PAPERS) for name in _each(paper)]
    wave = quantity, incidence, polarization, aperture
    subjects = _each(cross)
    if not subjects:
        _refuse_unused("--cross", order=order is not None, jobs=jobs is not None)
    spec = None if problem is None else read_spec(problem, *wave)
    files = read_named(sources, spec)
    if not files.tables:
        needed = "a table of coefficients (a saved series states its own options)"
        _refuse_unused(needed, problem=problem is not None, normalized=normalized)
    if not files.tables and not any(map(cross_checks.is_problem, subjects)):
        _refuse_unused(
            "a table of coefficients, or --cross with a problem",
            aperture=aperture,
            quantity=quantity != "sigma",
            incidence=str(incidence) != "0",
            polarization=polarization is not None,
        )
    if spec and normalized:
        check_normalizable(spec)
    plans = [
        cross_checks.plan_problem(read_spec(x, *wave), order)
        if cross_checks.is_problem(x)
        else cross_checks.plan_saved(x, order)
        for x in subjects
    ]
    if not papers and (files.has_folder or not (sources or subjects)):
        papers = list(PAPERS)

    findings = [*_paper_findings(dict.fromkeys(papers)), *_stored_findings(files.saved, progress)]
    notes = []
    for table in files.tables:
        found, remarks = own.judge(table, bool(normalized), progress)
        findings += (replace(x, origin="given") for x in found)
        notes += remarks
    for plan in plans:
        findings += cross_checks.findings(plan, jobs, progress)
    if any(x.method.endswith(cross_checks.BY_RESIDUES) for x in findings):
        notes.append(RESIDUE_NOTE)
    return CheckResult(tuple(findings), files.saved.unchecked, tuple(notes))
