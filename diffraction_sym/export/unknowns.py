"""A method's own unknowns in each format."""

from ..core.problems import PROBLEMS
from ..low_frequency.unknowns import Unknowns, plain_value
from .formulas import SYNTAXES, cancellation_warning, exact_json, formula_document, named_formulas
from .report import Cell, Report, json_document


def document(unknowns: Unknowns, format: str, digits: int, standalone: bool) -> str:
    """The unknowns in a format, with `digits` digits in the decimals."""
    if format == "latex":
        return unknowns.latex(standalone=standalone)
    title = f"{PROBLEMS[unknowns.problem].title(False)}, by {unknowns.method}"
    if syntax := SYNTAXES.get(format):
        values = ((x.name, x.indices, plain_value(x, syntax)) for x in unknowns)
        comment = f"{title}; {cancellation_warning(syntax)}"
        return formula_document(named_formulas(values, syntax), syntax, comment)
    entries = [(entry, entry.coefficient.decimal(digits)) for entry in unknowns]
    if format == "json":
        items = [
            {
                "name": entry.name,
                "indices": entry.indices,
                "imaginary": entry.imaginary,
                "exact": exact_json(entry.coefficient),
                "value": value,
            }
            for entry, value in entries
        ]
        fields = {
            name: getattr(unknowns, name) for name in ("problem", "order", "method", "legend")
        }
        return json_document({**fields, "digits": digits, "entries": items})
    rows: list[list[Cell]]
    if format == "csv":
        rows = [[x.label, *(("0", value) if x.imaginary else (value, "0"))] for x, value in entries]
        return Report([], ["unknown", "re", "im"], rows).render(format)
    rows = [[x.label, f"{y}i" if x.imaginary else y, plain_value(x)] for x, y in entries]
    return Report([title, unknowns.legend], ["unknown", "value", "exact"], rows).render(format)
