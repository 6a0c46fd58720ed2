"""The findings of a check, and its verdict."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from ..core.arguments import choice
from ..core.public import public
from ..export.report import REPORT_FORMATS, Report
from .finding import Finding

# A source with this many entries by one method is a table. Its matches are only counted.
_TABLE = 10
_WIDEST = 160
_COLUMNS = ("source", "entry", "method", "expected", "computed", "status")
_ORIGINS = {
    "printed": "printed",
    "formula": "the paper's formula gives",
    "stored": "stored",
    "given": "given",
    "method": "the first method gives",
}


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
    """All the `findings` of `check`, and the paths in its folders that it left `unchecked`.

    The `notes` say what a table leaves out, how it was read, and how sure a check by residues is.
    """

    findings: tuple[Finding, ...]
    unchecked: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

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
            notes = (f"note      {x}" for x in self.notes)
            return "\n".join([*self._lines(), *unchecked, *mismatches, *notes, self._verdict(), ""])
        rows = [[getattr(finding, name) for name in _COLUMNS] for finding in self.findings]
        fields = {"passed": self.passed, "unchecked": self.unchecked, "notes": self.notes}
        return Report([], _COLUMNS, rows, fields).render(format)

    def _lines(self) -> Iterator[str]:
        groups: dict[tuple[str, str], list[Finding]] = {}
        for finding in self.findings:
            groups.setdefault((finding.source, finding.method), []).append(finding)
        for (source, method), group in groups.items():
            statuses = Counter(finding.status for finding in group)
            of_a_paper = group[0].origin in ("printed", "formula")
            if not of_a_paper or (len(group) >= _TABLE and not statuses["erratum"]):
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
