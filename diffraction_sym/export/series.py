"""A low-frequency series of any kind in each format. Its form says all that differs."""

from collections.abc import Iterator
from typing import Any

from ..disk.series.appearance.form import Form, Part
from ..disk.series.appearance.symbols import SIN_INCIDENCE
from ..disk.series.from_kernels import entries_of
from ..disk.series.methods import AXIAL
from ..disk.series.printing import Exponents, decimal, plain_polynomial, plain_product
from ..disk.series.results.coefficient import Coefficient, monomials
from ..disk.series.results.low_frequency import AnySeries, Row, exact_terms, form, latex_of, rows
from ..disk.series.spec import Subject
from ..notation.plain import TEXT, Syntax, joined, plain_sum, power
from .formulas import SYNTAXES, exact_json, formula_document, named_formulas
from .report import Cell, Report, json_document


def list_field(part: Part) -> str:
    """The JSON field that lists the terms of a part."""
    return part.name or "terms"


def exact_field(shape: Form) -> str:
    """The JSON field that holds the exact coefficient of a term."""
    return {(): "exact", (SIN_INCIDENCE,): "by_sine"}.get(shape.symbols, "by_powers")


def wave_fields(subject: Subject) -> dict[str, Any]:
    """In JSON an angle is in degrees, unless it says otherwise."""
    angle = subject.angle and (subject.angle + "rad").removesuffix("degrad")
    return {"incidence": angle or subject.incidence, "polarization": subject.polarization}


def _key(exponents: Exponents) -> str:
    return ",".join(map(str, exponents))


def _json_terms(series: AnySeries, digits: int) -> Iterator[tuple[Part, dict[str, Any]]]:
    shape = form(series)
    exact = {(x.part, x.power): x.coefficient for x in exact_terms(series)}
    for part, n, terms in rows(series, digits):
        item: dict[str, Any] = {"power": n}
        if isinstance(value := exact.get((part.name, n)), Coefficient):
            item["exact"] = exact_json(value)
        elif value is not None:
            item[exact_field(shape)] = {_key(j): exact_json(x) for j, x in entries_of(value)}
        if not shape.free_symbols:
            item["value"] = decimal(terms[0][1], digits) if terms else "0"
        elif shape.subject.angle:
            item["values"] = {_key(j): x for j, x in terms}
        yield part, item


def _json(series: AnySeries, digits: int) -> str:
    shape = form(series)
    names = "problem", "order", "method", "aperture", "normalized"
    fields = {name: getattr(series, name) for name in names}
    fields |= {"prefactor": exact_json(series.prefactor), "digits": digits}
    agreement = getattr(series, "agreement", None)
    if shape.subject.kind != AXIAL:
        fields |= {"quantity": shape.subject.quantity, **wave_fields(shape.subject)}
        fields["definition"] = _heading(series)
        fields["symbols"] = [x.plain() for x in shape.symbols]
        # Release 1.0.0 refuses a file unless this is a list. It would take the rest for sigma.
        fields["agreement"] = {x.method: x.order for x in agreement or ()}
    elif agreement is not None:
        fields["agreement"] = [{"method": x.method, "order": x.order} for x in agreement]
    fields |= {list_field(part): [] for part in shape.parts}
    for part, item in _json_terms(series, digits):
        fields[list_field(part)].append(item)
    return json_document(fields)


def _heading(series: AnySeries) -> list[str]:
    """What the numbers are, and how they add up to it."""
    shape, lines = form(series), []
    summand = f"coefficient{' * factor' * bool(shape.free_symbols)} * ({shape.variable})^power"
    for part in shape.parts:
        front = [str(series.prefactor) * series.normalized, part.front(), f"sum of {summand}"]
        rest = f"O((ka)^{part.remainder(series.order)})"
        lines.append(f"{part.symbol.text} = {' * '.join(filter(None, front))} + {rest}")
    lines[-1] += f"; by {series.method}"
    return [shape.definition.text, *shape.conventions, *lines]


def table(series: AnySeries, format: str, digits: int) -> Report:
    """A row for each product of symbols in each coefficient, as text or CSV has them."""
    shape, text = form(series), format == "text"
    symbols, named = shape.free_symbols, bool(shape.parts[0].name)
    exact = text and not shape.subject.angle and hasattr(series, "agreement")
    exponents = ["_".join(filter(None, [*x[:2], "power"])) for x in symbols]
    columns = ["part"] * named + ["power", *(["factor"] if text and symbols else exponents)]
    cells: list[list[Cell]] = []
    for part, n, terms in rows(series, digits):
        for key, value in terms or [((0,) * len(symbols), "0")]:
            factor = [plain_product(symbols, key, TEXT) or "1"] if text and symbols else key
            row: list[Cell] = [*[part.name] * named, n, *factor, decimal(value, digits)]
            cells.append([*row, str(value)] if exact else row)
    return Report(_heading(series), [*columns, "value", *["exact"] * exact], cells)


def _summand(shape: Form, row: Row, syntax: Syntax, digits: int) -> str:
    factor = plain_polynomial(shape.free_symbols, row.terms, syntax, digits)
    if shape.free_symbols or any(isinstance(x, Coefficient) for _, x in row.terms):
        factor = f"({factor})"
    variable = f"({syntax.i}*ka)" if shape.imaginary else "ka"
    return f"{factor}*{power(variable, row.power, syntax)}" if row.power else factor


def _formula(series: AnySeries, syntax: Syntax, digits: int) -> str:
    shape, listed, formulas = form(series), list(rows(series, digits)), []
    prefactor = plain_sum(monomials(series.prefactor), syntax) * series.normalized
    for part in shape.parts:
        body = joined([_summand(shape, x, syntax, digits) for x in listed if x.part[0] == part[0]])
        if front := prefactor or part.front(syntax, shape.subject.angle):
            body = f"({front})*({body})"
        formulas.append((part.name, (), body))
    body = named_formulas(formulas, syntax) if len(formulas) > 1 else formulas[0][2]
    return formula_document(body, syntax, "; ".join([shape.definition.text, *shape.conventions]))


def document(series: AnySeries, format: str, digits: int, whole: bool) -> str:
    """Decimals have `digits` digits. LaTeX may be a `whole` document."""
    if format == "latex":
        return latex_of(series, digits, whole)
    if format in SYNTAXES:
        return _formula(series, SYNTAXES[format], digits)
    return (
        _json(series, digits) if format == "json" else table(series, format, digits).render(format)
    )
