"""Series and unknowns as text, JSON and CSV."""

from typing import Any

from ..disk.inputs.problems import PROBLEMS, quantity_name
from ..disk.series.asymptotic import AsymptoticSeries, monomial
from ..disk.series.coefficient import Coefficient, monomials
from ..disk.series.exact import ExactSeries
from ..disk.series.numeric import NumericSeries
from ..disk.series.unknowns import Unknowns, plain_value
from ..notation.plain import TEXT, plain_sum, wave
from .report import Cell, Report, json_document

Series = ExactSeries | NumericSeries


def exact_json(value: Coefficient) -> dict[str, str]:
    """The factor of pi^-k at each k. FLINT writes integers that are too long for `str`."""
    return {str(term.pi_power): str(term.rational) for term in reversed(monomials(value))}


def heading(result: Series | AsymptoticSeries | Unknowns) -> list[str]:
    """What the numbers are, and their normalisation."""
    problem = PROBLEMS[result.problem]
    if isinstance(result, Unknowns):
        return [f"{problem.title(False)}, by {result.method}", result.legend]
    if isinstance(result, AsymptoticSeries):
        form, origin = "sum of the terms", "an asymptotic series for large ka, which diverges"
    else:
        front = f"{result.prefactor} * " if result.normalized else ""
        form, origin = f"{front}sum of coefficient * (ka)^power", f"by {result.method}"
    rest = result.remainder_power
    order = f"O((ka)^{rest})" if rest > 0 else f"O((ka)^({rest}))"
    line = f"{quantity_name(result.aperture)} = {form} + {order}; {origin}"
    return [problem.normalisation(result.aperture), line]


def _series_json(series: Series, values: list[str], digits: int) -> str:
    fields: dict[str, Any] = {
        "problem": series.problem,
        "order": series.order,
        "method": series.method,
        "aperture": series.aperture,
        "normalized": series.normalized,
        "prefactor": exact_json(series.prefactor),
        "digits": digits,
    }
    if isinstance(series, NumericSeries):
        fields["terms"] = [{"power": term.power, "value": term.value} for term in series]
    else:
        fields["agreement"] = [{"method": x.method, "order": x.order} for x in series.agreement]
        fields["terms"] = [
            {"power": term.power, "exact": exact_json(term.coefficient), "value": value}
            for term, value in zip(series, values, strict=True)
        ]
    return json_document(fields)


def _series_table(series: Series, format: str, digits: int) -> str:
    if isinstance(series, NumericSeries):
        values = [term.value for term in series]
    else:
        values = [term.coefficient.decimal(digits) for term in series]
    if format == "json":
        return _series_json(series, values, digits)
    columns: dict[str, list[Any]] = {"power": list(series.powers), "value": values}
    if format == "text" and isinstance(series, ExactSeries):
        columns["exact"] = [repr(term.coefficient) for term in series]
    rows = list(zip(*columns.values(), strict=True))
    return Report(heading(series), list(columns), rows).render(format)


def _asymptotic_table(series: AsymptoticSeries, format: str, digits: int) -> str:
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
    rows = [[str(term.power), value, plain_sum([form])] for term, form, value in terms]
    return Report(heading(series), ["power", "factor", "term"], rows).render(format)


def _unknowns_table(unknowns: Unknowns, format: str, digits: int) -> str:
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
    rows = [[x.label, value + "i" * x.imaginary, plain_value(x)] for x, value in entries]
    return Report(heading(unknowns), ["unknown", "value", "exact"], rows).render(format)


def table_document(result: Series | AsymptoticSeries | Unknowns, format: str, digits: int) -> str:
    """The result as text, JSON or CSV, with decimals of `digits` digits."""
    if isinstance(result, Unknowns):
        return _unknowns_table(result, format, digits)
    if isinstance(result, AsymptoticSeries):
        return _asymptotic_table(result, format, digits)
    return _series_table(result, format, digits)
