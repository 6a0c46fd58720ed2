"""A low-frequency series in each format. Its `Layout` says all that differs between quantities."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict
from typing import Any, NamedTuple

from recurrences.arithmetic.ring import Tick, silent

from ..low_frequency.appearance.layout import Layout, Part
from ..low_frequency.appearance.symbols import SIN_INCIDENCE, Symbol
from ..low_frequency.from_kernels import entries_of
from ..low_frequency.methods import AXIAL_SIGMA
from ..low_frequency.results.base import (
    AnySeries,
    exact_terms,
    latex_of,
    layout_of,
    paper_table,
    rows,
    values,
)
from ..low_frequency.results.exact import ExactSeries, Expansion
from ..low_frequency.spec import SeriesSpec
from ..low_frequency.terms.coefficient import Coefficient, monomials
from ..low_frequency.terms.printing import Exponents, decimal, plain_polynomial, plain_product
from ..notation.manuscript import LatexStyle
from ..notation.plain import MAPLE, TEXT, Syntax, joined, plain_decimal, plain_sum, power
from .formulas import (
    SYNTAXES,
    cancellation_warning,
    exact_json,
    formula_document,
    maple_document,
    named_formulas,
)
from .functions import function_arguments, function_name, function_notes, series_program
from .report import DOUBLE_FORMATS, Cell, Report, json_document


class Place(NamedTuple):
    """Where a number stands in a series: `exponents` are those of the symbols without a value."""

    part: str
    power: int
    exponents: Exponents


def list_field(part: Part) -> str:
    """The JSON field that lists the terms of a part."""
    return part.name or "terms"


def exact_field(layout: Layout) -> str:
    """The JSON field with the exact coefficient of a term."""
    return {(): "exact", (SIN_INCIDENCE,): "by_sine"}.get(layout.symbols, "by_powers")


def wave_fields(spec: SeriesSpec) -> dict[str, Any]:
    """The JSON fields of the wave. An angle there is in degrees, unless it ends in "rad"."""
    angle = spec.angle and (spec.angle + "rad").removesuffix("degrad")
    return {"incidence": angle or spec.incidence, "polarization": spec.polarization}


def _is_exact(series: AnySeries) -> bool:
    return isinstance(series, ExactSeries | Expansion)


def _key(exponents: Exponents) -> str:
    return ",".join(map(str, exponents))


def _json_terms(
    series: AnySeries, digits: int, tick: Tick
) -> Iterator[tuple[Part, dict[str, Any]]]:
    layout = layout_of(series)
    exact = {(x.part, x.power): x.coefficient for x in exact_terms(series)}
    for part, n, terms in rows(series, digits, tick):
        item: dict[str, Any] = {"power": n}
        if isinstance(value := exact.get((part.name, n)), Coefficient):
            item["exact"] = exact_json(value)
        elif value is not None:
            item[exact_field(layout)] = {_key(j): exact_json(x) for j, x in entries_of(value)}
        if not layout.free_symbols:
            item["value"] = decimal(terms[0][1], digits) if terms else "0"
        elif layout.spec.angle:
            item["values"] = {_key(j): x for j, x in terms}
        yield part, item


def _json(series: AnySeries, digits: int, tick: Tick) -> str:
    layout = layout_of(series)
    names = "problem", "order", "method", "aperture", "normalized"
    fields = {name: getattr(series, name) for name in names}
    fields |= {"prefactor": exact_json(series.prefactor), "digits": digits}
    agreement = getattr(series, "agreement", None)
    if layout.spec.kind != AXIAL_SIGMA:
        fields |= {"quantity": layout.spec.quantity, **wave_fields(layout.spec)}
        fields["definition"] = _heading(series)
        fields["symbols"] = [x.plain() for x in layout.symbols]
        # Release 1.0.0 refuses a file unless this is a list. It would take the rest for sigma.
        fields["agreement"] = {x.method: x.order for x in agreement or ()}
    elif agreement is not None:
        fields["agreement"] = [
            {name: value for name, value in asdict(x).items() if value is not None}
            for x in agreement
        ]
    fields |= {list_field(part): [] for part in layout.parts}
    for part, item in _json_terms(series, digits, tick):
        fields[list_field(part)].append(item)
    return json_document(fields)


def _heading(series: AnySeries) -> list[str]:
    """The lines that say what the numbers are, and how they add up to the quantity."""
    layout = layout_of(series)
    lines = []
    summand = f"coefficient{' * factor' if layout.free_symbols else ''} * ({layout.variable})^power"
    for part in layout.parts:
        front = [
            str(series.prefactor) if series.normalized else "",
            part.factor(),
            f"sum of {summand}",
        ]
        rest = f"O((ka)^{part.remainder(series.order)})"
        lines.append(f"{part.symbol.text} = {' * '.join(filter(None, front))} + {rest}")
    lines[-1] += f"; by {series.method}"
    return [layout.definition.text, *layout.conventions, *lines]


def table_entries(
    series: AnySeries, digits: int, tick: Tick = silent
) -> Iterator[tuple[Place, Coefficient | str]]:
    """The factor of each product of symbols in each coefficient. One that vanishes gives a 0."""
    constant = (0,) * len(layout_of(series).free_symbols)
    for part, n, terms in rows(series, digits, tick):
        for exponents, value in terms or [(constant, "0")]:
            yield Place(part.name, n, exponents), value


def exponent_columns(symbols: Iterable[Symbol]) -> list[str]:
    """The names of the CSV columns that hold the exponents of these symbols."""
    return ["_".join(filter(None, [x.function, x.argument, "power"])) for x in symbols]


def table(series: AnySeries, format: str, digits: int, tick: Tick = silent) -> Report:
    """A row for each of the `table_entries`, as text or CSV has them."""
    layout = layout_of(series)
    symbols = layout.free_symbols
    has_factor = format == "text" and bool(symbols)
    has_exact = format == "text" and not layout.spec.angle and _is_exact(series)
    exponents = exponent_columns(symbols)
    columns = ["part", "power", *(["factor"] if has_factor else exponents), "value", "exact"]
    shown = slice(0 if layout.parts[0].name else 1, None if has_exact else -1)
    cells: list[list[Cell]] = []
    for (part, n, key), value in table_entries(series, digits, tick):
        factor = [plain_product(symbols, key, TEXT) or "1"] if has_factor else key
        row: list[Cell] = [part, n, *factor, decimal(value, digits)]
        cells.append([*row, str(value) if has_exact else None][shown])
    return Report(_heading(series), columns[shown], cells)


def _summand(layout: Layout, power_of_ka: int, value: Any, syntax: Syntax, digits: int) -> str:
    """One term of a formula. It is exact, also at a fixed incidence, unless it is a decimal."""
    if isinstance(value, str):
        factor = plain_decimal(value, digits, syntax)
    else:
        terms = entries_of(value)
        factor = f"({plain_polynomial(layout.symbols, terms, syntax, layout.spec.angle)})"
    variable = f"({syntax.i}*ka)" if layout.imaginary else "ka"
    return f"{factor}*{power(variable, power_of_ka, syntax)}" if power_of_ka else factor


def _formula(series: AnySeries, syntax: Syntax, digits: int, tick: Tick) -> str:
    layout = layout_of(series)
    formulas = []
    summands = [(x, _summand(layout, n, y, syntax, digits)) for x, n, y in values(series, tick)]
    prefactor = plain_sum(monomials(series.prefactor), syntax) if series.normalized else ""
    for part in layout.parts:
        body = joined([text for name, text in summands if name == part.name])
        if front := prefactor or part.factor(syntax, layout.spec.angle):
            body = f"({front})*({body})"
        formulas.append((part.name, (), body))
    warnings = [cancellation_warning(syntax)] if _is_exact(series) else []
    if syntax is MAPLE:
        functions = [(function_name(layout, part), body) for part, _, body in formulas]
        notes = [*function_notes(series), *warnings]
        return maple_document(functions, function_arguments(layout), notes)
    body = named_formulas(formulas, syntax) if len(formulas) > 1 else formulas[0][2]
    notes = [layout.definition.text, *layout.conventions, *warnings]
    return formula_document(body, syntax, "; ".join(notes))


def paper_document(
    series: AnySeries, table: str, format: str, digits: int, style: LatexStyle, tick: Tick
) -> str:
    """The series as one of the papers' tables, in text or in LaTeX."""
    laid_out = paper_table(series, table)
    if format == "latex":
        return laid_out.latex(style, digits, tick)
    first, *others = laid_out.text_rows(digits, tick)
    return Report(laid_out.heading(), first, others).render(format)


def document(series: AnySeries, format: str, digits: int, standalone: bool, tick: Tick) -> str:
    """The series in a format, with `digits` digits in its decimals."""
    if format == "latex":
        return latex_of(series, digits, standalone, tick)
    if format in SYNTAXES:
        return _formula(series, SYNTAXES[format], digits, tick)
    if format in DOUBLE_FORMATS:
        return series_program(series, format, digits, tick)
    if format == "json":
        return _json(series, digits, tick)
    return table(series, format, digits, tick).render(format)
