"""The whole check, and its verdict."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..core.arguments import choice
from ..core.progress import Progress
from ..core.public import public
from ..core.text_files import PathLike
from ..export.report import REPORT_FORMATS, Report
from . import disk, saved, saved_asymptotic
from .finding import Finding
from .folder import Folder, SeriesFiles, read_folder

# A source with this many entries by one method is a table. Its matches are only counted.
_TABLE = 10
_WIDEST = 160
_COLUMNS = ("source", "entry", "method", "expected", "computed", "status")
_ORIGINS = {"printed": "printed", "formula": "the paper's formula gives", "stored": "stored"}


def _line(finding: Finding) -> str:
    expected, computed = (
        text if len(text) <= _WIDEST else text[:_WIDEST] + "..."
        for text in (finding.expected, finding.computed)
    )
    return (
        f"{finding.status:9} {finding.source}: {finding.entry}: "
        f"{_ORIGINS[finding.origin]} {expected}, computed {computed} ({finding.method})"
    )


@public
@dataclass(frozen=True, repr=False)
class CheckResult:
    """All the `findings` of `check`, and the paths in its folder that it left `unchecked`."""

    findings: tuple[Finding, ...]
    unchecked: tuple[str, ...] = ()

    @property
    def mismatches(self) -> tuple[Finding, ...]:
        """The findings that fail the check."""
        return tuple(finding for finding in self.findings if finding.status == "mismatch")

    @property
    def passed(self) -> bool:
        """Whether there is no mismatch. Known errata do not count."""
        return not self.mismatches

    def render(self, format: str = "text") -> str:
        """Write the findings as the command prints them.

        Args:
            format: "text" for a summary, or "json" or "csv" for every finding.

        Returns:
            The document.

        Raises:
            InputError: The format is unknown.
        """
        if choice(format, "format", REPORT_FORMATS) == "text":
            unchecked = (f"unchecked {x if x.isprintable() else repr(x)}" for x in self.unchecked)
            mismatches = map(_line, self.mismatches)
            return "\n".join([*self._lines(), *unchecked, *mismatches, self._verdict(), ""])
        rows = [[getattr(finding, name) for name in _COLUMNS] for finding in self.findings]
        fields = {"passed": self.passed, "unchecked": self.unchecked}
        return Report([], _COLUMNS, rows, fields).render(format)

    def _lines(self) -> Iterator[str]:
        groups: dict[tuple[str, str], list[Finding]] = {}
        for finding in self.findings:
            groups.setdefault((finding.source, finding.method), []).append(finding)
        for (source, method), group in groups.items():
            statuses = Counter(finding.status for finding in group)
            stored = group[0].origin == "stored"
            if stored or (len(group) >= _TABLE and not statuses["erratum"]):
                count = f"{statuses['matched']} of {len(group)} entries"
                yield f"{'matched':9} {source}: {count} ({method})"
            else:
                yield from (_line(finding) for finding in group if finding.status != "mismatch")

    def _verdict(self) -> str:
        statuses = Counter(finding.status for finding in self.findings)
        counts = f"{statuses['matched']} matched, {statuses['erratum']} known errata"
        if self.unchecked:
            counts += f"; {len(self.unchecked)} of the folder's entries not checked"
        if self.passed:
            return f"passed: {counts}"
        return f"FAILED: {statuses['mismatch']} mismatched, {counts}"

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return f"<CheckResult {self._verdict()}>"


def _stored_findings(folder: Folder, progress: Progress | None) -> Iterator[Finding]:
    for files in folder.series:
        if isinstance(files, SeriesFiles):
            found = saved.findings(files, progress)
        else:
            found = saved_asymptotic.findings(files, progress)
        yield from (replace(finding, origin="stored") for finding in found)


def check(directory: PathLike | None = None, *, progress: Progress | None = None) -> CheckResult:
    """Recompute the values that the papers print, and the tables stored in `directory`.

    Args:
        directory: A folder that `tables` wrote, in this or any earlier release. Any other series
            that is saved there as JSON is checked too, with the CSV and the LaTeX of the same name.
            The result lists all else as `unchecked`.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        Every finding. A mismatch is a finding and no exception, and it makes the result false.

    Raises:
        InputError: The folder is missing, or one of its files is damaged.

    >>> check().passed
    True
    """
    folder = Folder([], ()) if directory is None else read_folder(directory)
    from . import shadow, strip

    papers = (finding for paper in (disk, strip, shadow) for finding in paper.findings())
    return CheckResult((*papers, *_stored_findings(folder, progress)), folder.unchecked)
