"""A method's own unknowns in each format."""

from typing import Any

from ..core.problems import PROBLEMS
from ..low_frequency.unknown_entries import NumericUnknown, Unknown
from ..low_frequency.unknown_tables import TruncatedSolution, Unknowns
from ..notation.plain import TEXT
from .formulas import SYNTAXES, cancellation_warning, exact_json, formula_document, named_formulas
from .report import Cell, Report, json_document

_FIELDS = ("problem", "order", "method", "legend", "index_legend", "steps", "unknown")


def document(unknowns: Unknowns[Any], format: str, digits: int, standalone: bool) -> str:
    """The unknowns in a format, with `digits` digits in the decimals."""
    if format == "latex":
        return unknowns.latex(standalone=standalone)
    if format == "json":
        return _json(unknowns, digits)
    is_exact = not isinstance(unknowns, TruncatedSolution)
    title = f"{PROBLEMS[unknowns.problem].title(False)}, by {unknowns._origin()}"
    heading = [
        title if is_exact else f"{title}, {unknowns._extent()}",
        unknowns.legend,
        *(f"{label} is {meaning}" for label, meaning in unknowns.index_legend.items()),
    ]
    if syntax := SYNTAXES.get(format):
        values = ((x.name, x.indices, x._plain(syntax)) for x in unknowns)
        comment = "; ".join([*heading, cancellation_warning(syntax)] if is_exact else heading)
        return formula_document(named_formulas(values, syntax), syntax, comment)
    rows: list[list[Cell]]
    if format == "text" and is_exact:
        rows = [
            [x.label, x.coefficient.decimal(digits) + "i" * x.imaginary, x._plain(TEXT)]
            for x in unknowns
        ]
        return Report(heading, ["unknown", "value", "exact"], rows).render(format)
    rows = [[x.label, *x._decimals(digits)] for x in unknowns]
    return Report(heading, ["unknown", "re", "im"], rows).render(format)


def _json(unknowns: Unknowns[Any], digits: int) -> str:
    fields = {name: x for name in _FIELDS if (x := getattr(unknowns, name)) is not None}
    if isinstance(unknowns, TruncatedSolution):
        fields |= {
            "ka": unknowns.ka,
            "equations": unknowns.equations,
            "approximation": True,
            "transmission": unknowns.transmission_text,
        }
    items = [{"name": x.name, "indices": x.indices, **_value(x, digits)} for x in unknowns]
    return json_document({**fields, "digits": digits, "entries": items})


def _value(entry: Unknown | NumericUnknown, digits: int) -> dict[str, Any]:
    if isinstance(entry, NumericUnknown):
        return {"re": entry.re, "im": entry.im}
    return {
        "imaginary": entry.imaginary,
        "exact": exact_json(entry.coefficient),
        "value": entry.coefficient.decimal(digits),
    }
