"""The high-frequency series in each format."""

from ..core.problems import PROBLEMS, quantity_name
from ..disk.asymptotic import AsymptoticSeries, monomial
from ..notation.plain import TEXT, joined, plain_sum, wave
from .formulas import SYNTAXES, formula_document
from .report import Report, json_document


def document(series: AsymptoticSeries, format: str, digits: int, standalone: bool) -> str:
    """The series in a format, with `digits` digits in the decimals."""
    if format == "latex":
        return series.latex(standalone=standalone)
    definition = PROBLEMS[series.problem].normalisation(series.aperture)
    if syntax := SYNTAXES.get(format):
        body = joined([plain_sum([monomial(term)], syntax) for term in series])
        return formula_document(body, syntax, definition)
    terms = [(term, monomial(term), term.decimal(digits)) for term in series]
    if format == "json":
        items = [
            {
                "power": str(term.power),
                "harmonic": term.harmonic,
                "function": term.function or None,
                "wave": wave(form, TEXT),
                "exact": {str(form.pi_power): str(form.rational)},
                "value": value,
            }
            for term, form, value in terms
        ]
        fields = {name: getattr(series, name) for name in ("problem", "order", "aperture")}
        return json_document({**fields, "digits": digits, "terms": items})
    if format == "csv":
        rows = [[f"{float(term.power):g}", wave(form, TEXT), value] for term, form, value in terms]
        return Report([], ["power", "wave", "value"], rows).render(format)
    line = (
        f"{quantity_name(series.aperture)} = sum of the terms + O((ka)^({series.remainder_power}));"
        " an asymptotic series for large ka, which diverges"
    )
    rows = [[str(term.power), value, plain_sum([form])] for term, form, value in terms]
    return Report([definition, line], ["power", "factor", "term"], rows).render(format)
