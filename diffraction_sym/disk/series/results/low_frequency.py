"""What all low-frequency series have in common."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple

from ....core.arguments import shown
from ....notation.latex import equation_lines, latex_table, notebook_display
from ....notation.symbolic import symbol_or
from ..appearance.form import Form, Part
from ..appearance.kinds import form_of
from ..from_kernels import ExpansionTerm, entries_of, leading_coefficient
from ..limits import DEFAULT_DIGITS
from ..printing import Written, latex_legend, latex_polynomial
from ..spec import Subject
from .coefficient import Coefficient
from .listed import Listed, T
from .polynomial import Polynomial, check_arguments, written

_NOTEBOOK_TERMS = 10
_NOTEBOOK_LINES = 40


class Row(NamedTuple):
    """One coefficient of a part, as it is shown."""

    part: Part
    power: int
    terms: Written


@dataclass(frozen=True, repr=False)
class LowFrequencySeries(Listed[T]):
    """The quantity is `prefactor` times the sum of the terms."""

    problem: str
    order: int
    method: str
    normalized: bool
    aperture: bool

    @property
    def prefactor(self) -> Coefficient:
        """The leading coefficient of a normalized series, otherwise 1."""
        return leading_coefficient(self._subject()) if self.normalized else Coefficient({0: 1})

    @property
    def powers(self) -> Sequence[int]:
        """The powers of ka that have a term."""
        return form(self).parts[0].powers(self.order)

    @property
    def remainder_power(self) -> int:
        """The first power of ka that is left out."""
        return min(part.remainder(self.order) for part in form(self).parts)

    def latex(self, *, standalone: bool = False) -> str:
        """The coefficients as a LaTeX table, or with `standalone` as a whole document."""
        return latex_of(self, DEFAULT_DIGITS, standalone)

    def _subject(self) -> Subject:
        return Subject(self.problem, aperture=self.aperture)

    def _values(self) -> Iterable[tuple[str, int, Coefficient | Polynomial | str]]:
        """The part, the power and the coefficient of each term. A string is a decimal."""
        raise NotImplementedError

    def _check_power(self, power: Any) -> None:
        if not hasattr(power, "__index__"):
            raise TypeError(f"a power of ka is a whole number, not {shown(power)}")
        if not 0 <= power <= self.order:
            raise IndexError(f"this series has the powers 0 to {self.order}, not {shown(power)}")

    def _repr_latex_(self) -> str:
        lines, parts = _opening(self), form(self).parts
        for part in parts:
            own = (row for row in rows(self, DEFAULT_DIGITS) if row.part.name == part.name)
            room, count = _NOTEBOOK_LINES // len(parts), 0
            for row in islice(own, _NOTEBOOK_TERMS):
                if (room := room - len(more := _equation(self, row))) < 0:
                    break
                lines, count = lines + more, count + 1
            if count < sum(name == part.name for name, _, _ in self._values()):
                lines.append(r"&\;\;\vdots")
        return notebook_display(lines, _caption(self))

    def __repr__(self) -> str:
        shape, subject = form(self), self._subject()
        what = subject.quantity if shape.parts[0].name else shape.parts[0].symbol.text
        wave = [subject.polarization, subject.incidence != "0" and f"incidence {subject.incidence}"]
        details = "".join(f", {x}" for x in wave if x) + "," * any(wave)
        return (
            f"<{type(self).__name__}: {'normalized ' * self.normalized}{what} of the {shape.title}"
            f"{details} through (ka)^{self.order}, {len(self)} terms, by {self.method}>"
        )


AnySeries = LowFrequencySeries[Any]


def form(series: AnySeries) -> Form:
    """The form of a series."""
    return form_of(series._subject())


def exact_terms(series: AnySeries) -> list[ExpansionTerm]:
    """The terms that have an exact form, whatever the type of the series."""
    return [ExpansionTerm(part, n, x) for part, n, x in series._values() if not isinstance(x, str)]


def rows(series: AnySeries, digits: int) -> Iterator[Row]:
    """The coefficients. Those for an incidence that is a number get `digits` digits."""
    parts = {part.name: part for part in form(series).parts}
    for name, power, value in series._values():
        terms = written(value, digits) if isinstance(value, Polynomial) else [((), value)]
        yield Row(parts[name], power, terms)


def _caption(series: AnySeries) -> str:
    shape = form(series)
    return f"{shape.definition.latex}\n{latex_legend(shape.free_symbols)}".rstrip()


def _opening(series: AnySeries) -> list[str]:
    """The equations that give each part in terms of its coefficients."""
    shape, lines = form(series), []
    for part in shape.parts:
        rest = rf"O(\alpha^{{{part.remainder(series.order)}}})"
        if powers := part.powers(series.order):
            index = "n" if part.step == 1 else "2n" + "+1" * (part.first % 2)
            above, below = (" ".join(x.latex().tex for x in y) for y in (part.above, part.below))
            front = rf"\frac{{{above or 1}}}{{{below}}}" if below else above
            front += series.prefactor.latex() if series.normalized else ""
            limits = f"_{{n={powers[0] // part.step}}}^{{{powers[-1] // part.step}}}"
            general = part.coefficient(index, series.normalized)
            variable = r"(i\alpha)" if shape.imaginary else r"\alpha"
            rest = rf"{front}\sum{limits} {general}\,{variable}^{{{index}}} + {rest}"
        lines.append(f"{part.symbol.latex} &= {rest}")
    return lines


def _equation(series: AnySeries, row: Row) -> list[str]:
    pieces = latex_polynomial(form(series).free_symbols, row.terms)
    return equation_lines(row.part.coefficient(row.power, series.normalized), pieces)


def latex_of(series: AnySeries, digits: int, standalone: bool) -> str:
    """`latex`, with the digits of the decimals at an incidence that is a number."""
    listed = [line for row in rows(series, digits) for line in _equation(series, row)]
    gaps = len(series) < sum(len(part.powers(series.order)) for part in form(series).parts)
    caption = _caption(series) + "\nA coefficient that is not listed is zero." * gaps
    return latex_table(caption, _opening(series) + listed, standalone)


def sympy_parts(series: AnySeries, ka: Any, given: dict[str, Any]) -> dict[str, Any]:
    """Each part of an exact series as an expression, with all its factors."""
    import sympy

    shape, angle = form(series), series._subject().angle
    check_arguments(given, [x for x in shape.arguments if not (angle and x == "incidence")])
    variable = symbol_or("ka", ka) * (sympy.I if shape.imaginary else 1)
    symbols = [x.to_sympy(given, angle) for x in shape.symbols]
    sums: dict[str, list[Any]] = {part.name: [] for part in shape.parts}
    for term in exact_terms(series):
        entries = entries_of(term.coefficient)
        value = sympy.Add(*(x.to_sympy() * math.prod(map(pow, symbols, j)) for j, x in entries))
        sums[term.part].append(value * variable**term.power)
    return {
        part.name: series.prefactor.to_sympy()
        * math.prod(x.to_sympy(given, angle) for x in part.above)
        / math.prod(x.to_sympy(given, angle) for x in part.below)
        * sympy.Add(*sums[part.name])
        for part in shape.parts
    }


def summed(series: AnySeries, ka: Any, digits: int | None, given: dict[str, Any]) -> list[Any]:
    """The values of an exact series. NumPy is imported only now, as it is slow to start."""
    from ..evaluate import evaluate

    terms = exact_terms(series)
    return evaluate(form(series), series.order, terms, series.prefactor, ka, digits, given)
