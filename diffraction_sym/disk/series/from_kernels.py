"""From what a kernel returns to the terms of a series."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

from recurrences.arithmetic.ring import Element, Tick, silent

from ...core.public import public
from .appearance.form import Form
from .appearance.kinds import form_of
from .appearance.symbols import COS_PHI, SIN_INCIDENCE, SIN_THETA
from .methods import DEFAULT_METHOD, route_named
from .results.coefficient import Coefficient, from_ring, from_terms
from .results.polynomial import Entry, Polynomial, by_degree
from .spec import Subject

Component = dict[int, list[Entry]]
"""For each power of ka, the exponents of a form's symbols and their factors."""


@public
@dataclass(frozen=True)
class ExpansionTerm:
    """The `coefficient` of a `power` in one `part`, whose name is empty if there is no other."""

    part: str
    power: int
    coefficient: Coefficient | Polynomial


def _in_square(form: Form, polynomial: Sequence[Element]) -> list[Entry]:
    """A polynomial in the square of the form's symbol. Without a symbol, its value at 0."""
    if not form.symbols:
        return [((), from_ring(x)) for x in polynomial[:1]]
    return [((2 * j,), from_ring(x)) for j, x in enumerate(polynomial)]


def _cross_section(form: Form, results: Sequence[Any]) -> list[Component]:
    rows = results[0]
    if form.subject.incidence == "diffuse":
        from recurrences.arithmetic.angles import diffuse

        rows = diffuse(*results)
    polynomials = (x if isinstance(x, list) else [x] for x in rows)
    return [{2 * k: _in_square(form, x) for k, x in enumerate(polynomials)}]


def _in_angles(form: Form, polynomial: Any) -> list[Entry]:
    """A symbol that the form lacks is 0, or drops out with the sine of the incidence."""
    sums: dict[tuple[int, ...], dict[int, Any]] = {}
    for (k, s, s0, c), value in polynomial.terms():
        exponents = {SIN_INCIDENCE: int(s0), SIN_THETA: int(s), COS_PHI: int(c)}
        key = tuple(map(exponents.pop, form.symbols))
        if not any(exponents.values()):
            sums.setdefault(key, {})[int(k)] = value
    return [(key, from_terms(sums[key])) for key in sorted(sums, key=by_degree)]


def _far_field(form: Form, results: Sequence[Any]) -> list[Component]:
    return [{n: _in_angles(form, x) for n, x in enumerate(row)} for row in results[0]]


def _surface(form: Form, results: Sequence[Any]) -> list[Component]:
    rows = results[0] if len(form.parts) > 1 else results
    return [{n: _in_square(form, x) for n, x in enumerate(row)} for row in rows]


def _determinant(form: Form, results: Sequence[Any]) -> list[Component]:
    return [{n: [((), from_ring(x))] for n, x in enumerate(row)} for row in results[0]]


def _impedance(form: Form, results: Sequence[Any]) -> list[Component]:
    """The kernels give z in powers of i ka, and for the resilient disk z/pi."""
    values = [from_ring(x, -1 if form.subject.problem == "resilient" else 0) for x in results[0]]
    return [
        {n: [((), values[n] * (-1) ** (n // 2 + odd))] for n in range(odd, len(values), 2)}
        for odd in (0, 1)
    ]


_COMPONENTS: dict[str, Callable[[Form, Sequence[Any]], list[Component]]] = {
    "sigma": _cross_section,
    "rcs": _cross_section,
    "far-field": _far_field,
    "surface": _surface,
    "determinant": _determinant,
    "impedance": _impedance,
}


def coefficient_of(form: Form, entries: Sequence[Entry]) -> Coefficient | Polynomial:
    """A coefficient of the type that the form has."""
    if not form.symbols:
        return entries[0][1] if entries else Coefficient()
    return Polynomial(tuple(x.plain() for x in form.symbols), tuple(entries), form.subject.angle)


def entries_of(value: Coefficient | Polynomial) -> Sequence[Entry]:
    """The terms of a coefficient of either type."""
    return value.terms if isinstance(value, Polynomial) else [((), value)] if value else []


def divided(term: ExpansionTerm, form: Form, divisor: Coefficient | Fraction) -> ExpansionTerm:
    """The term over a rational times a power of pi."""
    entries = [(key, x / divisor) for key, x in entries_of(term.coefficient)]
    return ExpansionTerm(term.part, term.power, coefficient_of(form, entries))


def compute_terms(form: Form, order: int, method: str, tick: Tick) -> Iterator[ExpansionTerm]:
    """The terms that are not zero, part by part."""
    kind, cases = form.subject.kind, form.subject.cases
    results = [
        route_named(kind, case, method).run(order, lambda x, j=j: tick((j + x) / len(cases)))  # type: ignore[misc]
        for j, case in enumerate(cases)
    ]
    components = _COMPONENTS[form.subject.quantity](form, results)
    for part in form.parts:
        for power, entries in components[part.source].items():
            if kept := [(key, x) for key, x in entries if x]:
                term = ExpansionTerm(part.name, power, coefficient_of(form, kept))
                yield term if part.scale == 1 else divided(term, form, 1 / part.scale)


@lru_cache(maxsize=32)
def first_terms(subject: Subject, order: int) -> tuple[ExpansionTerm, ...]:
    """The terms through a low order, by the default method."""
    return tuple(compute_terms(form_of(subject), order, DEFAULT_METHOD, silent))


def leading_coefficient(subject: Subject) -> Coefficient:
    """The first coefficient of a cross-section; if it depends on the incidence, at 0."""
    [term] = first_terms(subject, form_of(subject).parts[0].first)
    return entries_of(term.coefficient)[0][1]
