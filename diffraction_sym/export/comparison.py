"""A comparison as a report."""

from ..comparison.deviation import ComparedRow
from ..comparison.result import Comparison
from ..disk.inputs.problems import PROBLEMS
from .report import Report


def comparison_document(result: Comparison, format: str) -> str:
    """Text, JSON or CSV."""
    fields = {
        "problem": result.problem,
        "aperture": result.aperture,
        "rtol": result.rtol,
        "passed": result.passed,
        "worst": result.worst._asdict(),
        "hint": result.hint,
        "notes": result.notes,
    }
    heading = [PROBLEMS[result.problem].normalisation(result.aperture), *result.notes]
    rows = (
        result.rows
        if format == "json"
        else [(*x[:-1], "yes" if x.passed else "no") for x in result.rows]
    )
    return Report(heading, ComparedRow._fields, rows, fields, result.summary()).render(format)
