"""The terms of a series: run its kernels, and turn their polynomials into coefficients."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

from recurrences.arithmetic.ring import Element, Tick, portion, silent

from ..core.public import public
from .appearance.layout import Layout
from .appearance.quantities import build_layout
from .appearance.symbols import COS_PHI, SIN_INCIDENCE, SIN_THETA
from .methods import method_named
from .spec import SeriesSpec
from .terms.coefficient import Coefficient, from_ring, from_terms
from .terms.polynomial import Entry, Polynomial, by_degree

Component = Iterable[tuple[int, list[Entry]]]
"""One component of a kernel's result: for each power of ka, the terms of its polynomial."""


@public
@dataclass(frozen=True)
class ExpansionTerm:
    """The `coefficient` of a `power` in one `part`, whose name is empty if there is no other."""

    part: str
    power: int
    coefficient: Coefficient | Polynomial


def _in_square(layout: Layout, polynomial: Sequence[Element]) -> list[Entry]:
    """The terms of a polynomial in the square of one symbol; with no symbol, its value at 0."""
    if not layout.symbols:
        return [((), from_ring(x)) for x in polynomial[:1]]
    return [((2 * j,), from_ring(x)) for j, x in enumerate(polynomial)]


def _cross_section(layout: Layout, results: Sequence[Any]) -> list[Component]:
    rows = results[0]
    if layout.spec.incidence == "diffuse":
        from recurrences.arithmetic.angles import diffuse

        rows = diffuse(*results)
    polynomials = (x if isinstance(x, list) else [x] for x in rows)
    return [((2 * k, _in_square(layout, x)) for k, x in enumerate(polynomials))]


def _in_angles(layout: Layout, polynomial: Any) -> list[Entry]:
    """The terms of a polynomial in the three angles, with 0 for a symbol that the layout lacks."""
    sums: dict[tuple[int, ...], dict[int, Any]] = {}
    for (k, s, s0, c), value in polynomial.terms():
        exponents = {SIN_INCIDENCE: int(s0), SIN_THETA: int(s), COS_PHI: int(c)}
        key = tuple(map(exponents.pop, layout.symbols))
        if not any(exponents.values()):
            sums.setdefault(key, {})[int(k)] = value
    return [(key, from_terms(sums[key])) for key in sorted(sums, key=by_degree)]


def _far_field(layout: Layout, results: Sequence[Any]) -> list[Component]:
    return [enumerate(_in_angles(layout, x) for x in row) for row in results[0]]


def _surface(layout: Layout, results: Sequence[Any]) -> list[Component]:
    rows = results[0] if len(layout.parts) > 1 else results
    return [enumerate(_in_square(layout, x) for x in row) for row in rows]


def _determinant(layout: Layout, results: Sequence[Any]) -> list[Component]:
    return [enumerate([((), from_ring(x))] for x in row) for row in results[0]]


def _impedance(layout: Layout, results: Sequence[Any]) -> list[Component]:
    """The kernels give z in powers of i ka, and for the resilient disk z/pi."""
    values = [from_ring(x, -1 if layout.spec.problem == "resilient" else 0) for x in results[0]]
    return [
        [(n, [((), values[n] * (-1) ** (n // 2 + odd))]) for n in range(odd, len(values), 2)]
        for odd in (0, 1)
    ]


_COMPONENTS: dict[str, Callable[[Layout, Sequence[Any]], list[Component]]] = {
    "sigma": _cross_section,
    "rcs": _cross_section,
    "far-field": _far_field,
    "surface": _surface,
    "determinant": _determinant,
    "impedance": _impedance,
}


def coefficient_of(layout: Layout, entries: Sequence[Entry]) -> Coefficient | Polynomial:
    """The sum of the entries: a `Polynomial` if the layout has symbols, else a `Coefficient`."""
    if not layout.symbols:
        return entries[0][1] if entries else Coefficient()
    return Polynomial(tuple(x.plain() for x in layout.symbols), tuple(entries), layout.spec.angle)


def entries_of(value: Coefficient | Polynomial) -> Sequence[Entry]:
    """The terms of a coefficient of either type."""
    return value.terms if isinstance(value, Polynomial) else [((), value)] if value else []


def divided(term: ExpansionTerm, layout: Layout, divisor: Coefficient | Fraction) -> ExpansionTerm:
    """The term divided by a rational, or by a rational times a power of pi."""
    entries = [(key, x / divisor) for key, x in entries_of(term.coefficient)]
    return ExpansionTerm(term.part, term.power, coefficient_of(layout, entries))


def compute_terms(
    layout: Layout, order: int, method: str | None, tick: Tick
) -> Iterator[ExpansionTerm]:
    """The terms that are not zero, part by part."""
    kind = layout.spec.kind
    cases = layout.spec.cases
    # Converting the many terms of a far field takes a third of the time, and any other's little.
    solved = 0.65 if kind == "far-field" else 0.99
    share = solved / len(cases)
    results = [
        method_named(kind, case, method).run(order, portion(tick, j * share, (j + 1) * share))
        for j, case in enumerate(cases)
    ]
    components = _COMPONENTS[layout.spec.quantity](layout, results)
    for j, part in enumerate(layout.parts):
        for power, entries in components[part.component]:
            converted = (j + (power / (order + 1)) ** 5) / len(layout.parts)
            tick(solved + (1 - solved) * converted)
            if kept := [(key, x) for key, x in entries if x]:
                term = ExpansionTerm(part.name, power, coefficient_of(layout, kept))
                yield term if part.scale == 1 else divided(term, layout, 1 / part.scale)
    tick(1)


@lru_cache(maxsize=32)
def first_terms(spec: SeriesSpec, order: int) -> tuple[ExpansionTerm, ...]:
    """The terms through a low order, by the default method."""
    return tuple(compute_terms(build_layout(spec), order, None, silent))


def leading_coefficient(spec: SeriesSpec) -> Coefficient:
    """The first coefficient of a cross-section; if it depends on the incidence, at 0."""
    [term] = first_terms(spec, build_layout(spec).parts[0].first)
    return entries_of(term.coefficient)[0][1]
