"""The base of the low-frequency series: indexing, LaTeX, SymPy, and the rows that are printed."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from recurrences.arithmetic.ring import Tick, silent

from ...core.arguments import shown
from ...notation.latex import equation_lines, latex_table, notebook_display
from ...notation.manuscript import LatexStyle
from ...notation.symbolic import big_o, result_digits, symbol_or
from ..appearance.layout import Layout, Part
from ..appearance.quantities import build_layout
from ..from_kernels import ExpansionTerm, entries_of, leading_coefficient
from ..limits import DEFAULT_DIGITS
from ..spec import SeriesSpec
from ..terms.coefficient import Coefficient
from ..terms.polynomial import (
    Polynomial,
    check_arguments,
    exact_polynomial,
    printed_terms,
    summands,
)
from ..terms.printing import PrintedTerms, latex_legend, latex_polynomial, subscript_legend
from ..terms.sequence import T, TermTable
from .paper_table import PaperTable, check_table

if TYPE_CHECKING:
    import sympy

_NOTEBOOK_TERMS = 10
_NOTEBOOK_LINES = 40


class Row(NamedTuple):
    """One coefficient of a part, as it is shown."""

    part: Part
    power: int
    terms: PrintedTerms


@dataclass(frozen=True, repr=False)
class LowFrequencySeries(TermTable[T]):
    """The quantity is `prefactor` times the sum of the terms."""

    problem: str
    order: int
    method: str
    normalized: bool
    aperture: bool

    @property
    def prefactor(self) -> Coefficient:
        """The leading coefficient of a normalized series, otherwise 1."""
        return leading_coefficient(self._spec()) if self.normalized else Coefficient({0: 1})

    @property
    def powers(self) -> Sequence[int]:
        """The powers of ka that have a term."""
        return layout_of(self).parts[0].powers(self.order)

    @property
    def remainder_power(self) -> int:
        """The first power of ka that is left out."""
        return min(part.remainder(self.order) for part in layout_of(self).parts)

    def latex(
        self,
        *,
        standalone: bool = False,
        bare: bool = False,
        width: str | None = None,
        table: str | None = None,
    ) -> str:
        """Typeset the series, under a caption that says what it is.

        Args:
            standalone: Make it a whole document.
            bare: Leave out the caption.
            width: Break the lines for a text of this width at 10 point, such as "8cm".
            table: "exact" or "decimal", for sigma at normal incidence as Boersma and Anthonissen
                tabulate it. `render` can give the decimals other digits than six.

        Returns:
            The LaTeX, which needs the package amsmath.

        Raises:
            InputError: `width` is not a length from 6cm to 100cm, or the series has no such table.
        """
        if table is None:
            return super().latex(standalone=standalone, bare=bare, width=width)
        style = LatexStyle.read(standalone, bare, width)
        return paper_table(self, table).latex(style, DEFAULT_DIGITS)

    def _latex(self, standalone: bool) -> str:
        return latex_of(self, DEFAULT_DIGITS, standalone)

    def to_sympy(
        self,
        ka: sympy.Expr | float | None = None,
        *,
        remainder: bool = False,
        digits: int | None = None,
        **symbols: sympy.Expr | float,
    ) -> Any:
        """Convert the truncated series with all its factors, as `sympy.sympify` does.

        The powers of 1/pi in an exact coefficient cancel, so doubles cannot evaluate the exact
        form. For `lambdify`, a code printer or `subs` with a float, give `digits`.

        Args:
            ka: What to put for ka, by default the symbol of that name. A float, here or among the
                `symbols`, is taken as the exact number that it is. The result is then rounded, by
                default to 17 digits or to those of a longer float.
            remainder: Add the `O()` term of the first power that is left out.
            digits: Give each coefficient as a Float, correctly rounded to so many digits.
            symbols: What to put for `incidence`, `theta`, `phi` (in radians) or `rho` (in radii).

        Returns:
            A SymPy expression, or for two parts a dictionary of both.

        Raises:
            InputError: The series has no such variable, a value is not finite, `remainder` needs
                ka to be a symbol, or `digits` is past 10,000 or those of a numeric series.

        >>> from diffraction_sym import series
        >>> series("hard", 4).to_sympy(remainder=True)
        16*ka**4/(27*pi**2) + O(ka**6)
        >>> series("hard", 6).to_sympy(digits=5)
        0.019213*ka**6 + 0.060042*ka**4
        """
        parts = _sympy_parts(self, ka, symbols, self._sympy_digits(digits, ka=ka, **symbols))
        if remainder:
            for part in layout_of(self).parts:
                parts[part.name] += big_o(ka, part.remainder(self.order))
        return parts if len(parts) > 1 else parts.popitem()[1]

    def _sympy_digits(self, digits: int | None, **given: Any) -> int | None:
        """The digits to which `to_sympy` rounds, if it does."""
        return result_digits(digits, **given)

    def _spec(self) -> SeriesSpec:
        return SeriesSpec(self.problem, aperture=self.aperture)

    def _coefficient(self, part: str, power: Any, zero: Any) -> Any:
        """The coefficient of a power in a part, or `zero` if that power has no term."""
        if not hasattr(power, "__index__"):
            raise TypeError(f"a power of ka is a whole number, not {shown(power)}")
        if not 0 <= power <= self.order:
            raise IndexError(f"this series has the powers 0 to {self.order}, not {shown(power)}")
        return next((x for name, n, x in values(self) if (name, n) == (part, power)), zero)

    def _repr_latex_(self) -> str:
        lines = _opening(self)
        parts = layout_of(self).parts
        for part in parts:
            own = (row for row in rows(self, DEFAULT_DIGITS) if row.part.name == part.name)
            room = _NOTEBOOK_LINES // len(parts)
            count = 0
            for row in islice(own, _NOTEBOOK_TERMS):
                if (room := room - len(more := _equation(self, row))) < 0:
                    break
                lines, count = lines + more, count + 1
            if count < sum(name == part.name for name, _, _ in values(self)):
                lines.append(r"&\;\;\vdots")
        return notebook_display(lines, _caption(self))

    def __repr__(self) -> str:
        layout = layout_of(self)
        spec = self._spec()
        what = spec.quantity if layout.parts[0].name else layout.parts[0].symbol.text
        wave = [spec.polarization, spec.incidence != "0" and f"incidence {spec.incidence}"]
        details = "".join(f", {x}" for x in wave if x) + ("," if any(wave) else "")
        what = f"normalized {what}" if self.normalized else what
        return (
            f"<{type(self).__name__}: {what} of the {layout.title}"
            f"{details} through (ka)^{self.order}, {len(self)} terms, by {self.method}>"
        )


AnySeries = LowFrequencySeries[Any]


def layout_of(series: AnySeries) -> Layout:
    """The layout of a computed series."""
    return build_layout(series._spec())


def values(
    series: AnySeries, tick: Tick = silent
) -> Iterator[tuple[str, int, Coefficient | Polynomial | str]]:
    """The part, the power and the coefficient of each term. That of a `NumericTerm` is a decimal.

    The fraction of their text that has been passed goes to `tick`: a length grows as power^2.
    """
    done = 0
    total = sum((term.power + 1) ** 2 for term in series)
    for term in series:
        value = term.value if hasattr(term, "value") else term.coefficient
        yield getattr(term, "part", ""), term.power, value
        tick((done := done + (term.power + 1) ** 2) / total)


def exact_terms(series: AnySeries) -> list[ExpansionTerm]:
    """The terms whose coefficients are exact, whatever the type of the series."""
    return [ExpansionTerm(part, n, x) for part, n, x in values(series) if not isinstance(x, str)]


def rows(series: AnySeries, digits: int, tick: Tick = silent) -> Iterator[Row]:
    """The coefficients as they are printed. Those at a fixed incidence get `digits` digits."""
    parts = {part.name: part for part in layout_of(series).parts}
    for name, power, value in values(series, tick):
        terms = printed_terms(value, digits) if isinstance(value, Polynomial) else [((), value)]
        yield Row(parts[name], power, terms)


def paper_table(series: AnySeries, table: str, powers: Sequence[int] | None = None) -> PaperTable:
    """The "exact" or the "decimal" table of a series, with all its powers or with those given."""
    spec = series._spec()
    check_table(table, spec, series.order, series.normalized, exact=not hasattr(series, "digits"))
    own: dict[int, Any] = {n: x for _, n, x in values(series) if powers is None or n in powers}
    if table == "exact" and not series.normalized:
        leading = leading_coefficient(spec)
        own = {power: x / leading for power, x in own.items()}
    return PaperTable(spec, table == "exact", own)


def front_of(series: AnySeries, part: Part, given: dict[str, Any]) -> Any:
    """What stands before the sum of a part, in SymPy, at the values that are `given`."""
    above, below = (
        math.prod(x.to_sympy(given, series._spec().angle) for x in symbols)
        for symbols in (part.numerator, part.denominator)
    )
    return series.prefactor.to_sympy() * above / below


def _caption(series: AnySeries, brief: bool = False) -> str:
    layout = layout_of(series)
    caption = f"{layout.definition.latex}\n{latex_legend(layout.free_symbols)}".rstrip()
    return caption if brief else caption + subscript_legend(layout.spec)


def _opening(series: AnySeries) -> list[str]:
    """The equations that give each part in terms of its coefficients."""
    layout = layout_of(series)
    lines = []
    for part in layout.parts:
        rest = rf"O(\alpha^{{{part.remainder(series.order)}}})"
        if powers := part.powers(series.order):
            index = "n" if part.step == 1 else "2n+1" if part.first % 2 else "2n"
            above, below = (
                " ".join(x.latex().tex for x in y) for y in (part.numerator, part.denominator)
            )
            front = rf"\frac{{{above or 1}}}{{{below}}}" if below else above
            front += series.prefactor.latex() if series.normalized else ""
            limits = f"_{{n={powers[0] // part.step}}}^{{{powers[-1] // part.step}}}"
            general = part.coefficient(index, series.normalized)
            variable = r"(i\alpha)" if layout.imaginary else r"\alpha"
            rest = rf"{front}\sum{limits} {general}\,{variable}^{{{index}}} + {rest}"
        lines.append(f"{part.symbol.latex} &= {rest}")
    return lines


def _equation(series: AnySeries, row: Row) -> list[str]:
    pieces = latex_polynomial(layout_of(series).free_symbols, row.terms)
    return equation_lines(row.part.coefficient(row.power, series.normalized), pieces)


def latex_of(
    series: AnySeries, digits: int, standalone: bool, tick: Tick = silent, brief: bool = False
) -> str:
    """The series' `latex`, with `digits` for decimals. A `brief` caption is a stored table's."""
    listed = [line for row in rows(series, digits, tick) for line in _equation(series, row)]
    caption = _caption(series, brief)
    if len(series) < sum(len(part.powers(series.order)) for part in layout_of(series).parts):
        caption += "\nA coefficient that is not listed is zero."
    return latex_table(caption, _opening(series) + listed, standalone)


_Coefficients = dict[int, Coefficient | Polynomial | str]
"""The coefficients of one part, by their powers."""


def _sympy_parts(
    series: AnySeries, ka: Any, given: dict[str, Any], digits: int | None
) -> dict[str, Any]:
    """Each part of a series as an expression, with all its factors."""
    import sympy

    layout = layout_of(series)
    angle = layout.spec.angle
    check_arguments(given, [x for x in layout.arguments if not (angle and x == "incidence")])
    variable = symbol_or("ka", ka) * (sympy.I if layout.imaginary else 1)
    symbols = [x.to_sympy(given, angle) for x in layout.symbols]
    parts = {}
    for part in layout.parts:
        own = {power: x for name, power, x in values(series) if name == part.name}
        front = front_of(series, part, given)
        if digits is None:
            parts[part.name] = front * _plain_sum(series, own, variable, symbols)
        else:
            parts[part.name] = _rounded_part(front, own, variable, symbols, digits)
    return parts


def _plain_sum(series: AnySeries, own: _Coefficients, variable: Any, symbols: list[Any]) -> Any:
    """The sum in SymPy, with the coefficients as they are."""
    import sympy

    def converted(coefficient: Coefficient | Polynomial | str) -> Any:
        if isinstance(coefficient, str):
            return sympy.Float(coefficient, vars(series)["digits"])
        return exact_polynomial(entries_of(coefficient), symbols)

    return sympy.Add(*(converted(x) * variable**power for power, x in own.items()))


def _rounded_part(
    front: Any, own: _Coefficients, variable: Any, symbols: list[Any], digits: int
) -> Any:
    """`front` times the sum, with every number taken into the coefficients before they are rounded.

    The terms stay grouped by the power of ka.
    """
    import sympy

    from ...notation.floats import Summand, bracketed_sum, rounded_inside, rounded_sum, split

    front_number, front_symbols = split(front)
    groups: dict[Any, list[Summand]] = {}
    for power, coefficient in own.items():
        terms: Sequence[Summand]
        if isinstance(coefficient, str):
            terms = [(Fraction(Decimal(coefficient)), sympy.S.One)]
        else:
            terms = summands(entries_of(coefficient), symbols)
        number, power_of_ka = split(variable**power)
        scale = front_number * number
        groups.setdefault(power_of_ka, []).extend((x, scale * factor) for x, factor in terms)
    lost = 3 * max(own, default=0)
    sums = (rounded_sum(x, digits, lost) * rounded_inside(key, digits) for key, x in groups.items())
    return rounded_inside(front_symbols, digits) * bracketed_sum(sums)


def truncated_sums(
    series: AnySeries, ka: Any, digits: int | None, given: dict[str, Any]
) -> list[Any]:
    """The values of an exact series. NumPy is imported only now, as it is slow to start."""
    from ..evaluate import evaluate

    terms = exact_terms(series)
    return evaluate(layout_of(series), series.order, terms, series.prefactor, ka, digits, given)
