"""A coefficient that depends on angles or on a position."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import TYPE_CHECKING, Any

from flint import arb

from ...core.arguments import shown
from ...core.decimals import certain_decimals
from ...core.errors import InputError
from ...core.exact_reals import Exact, Irrational
from ...core.precision import bits_for, to_mpf, working_precision
from ...core.public import public
from ...notation.digits import MAX_DIGITS, check_digits
from ...notation.format_spec import formatted, is_numeric
from ...notation.latex import Piece, equation_lines, notebook_display, one_line
from ...notation.symbolic import result_digits
from ..appearance.symbols import SIN_INCIDENCE, SYMBOLS, Symbol
from ..spec import radians
from .coefficient import Coefficient, ball, exact_value
from .printing import Exponents, PrintedTerms, latex_legend, latex_polynomial, plain_polynomial
from .sequence import TermSequence

if TYPE_CHECKING:
    import sympy

Entry = tuple[Exponents, Coefficient]

_NOTEBOOK_ENTRIES = 24
# By Niven's theorem, sin^2 is rational at no other rational number of degrees.
_SQUARES: dict[Fraction | int, Fraction] = {
    degrees: Fraction(k, 4) for k, degrees in enumerate((0, 30, 45, 60, 90))
}


@public
@dataclass(frozen=True, repr=False, eq=False)
class Polynomial(TermSequence[Entry]):
    """The sum of the `terms`: each is the exponents of the `symbols`, and a `Coefficient`.

    `p[2]` is the factor of the square of a single symbol, and `p[0, 2, 1]` that of a product of
    three. If the series is for one `incidence`, sin(incidence) has its value there, and the
    polynomial is shown in decimals. A format specification such as ".3f" applies to each factor.

    >>> from diffraction_sym import series
    >>> p = series("hard", 4, incidence="any")[4]
    >>> p, p[2]
    (16/(27*pi^2) - 16/(27*pi^2)*sin(incidence)^2, -16/(27*pi^2))
    >>> series("hard", 4, incidence="60deg")[4].decimal(6)
    '0.0150105'
    """

    symbols: tuple[str, ...]
    terms: tuple[Entry, ...]
    incidence: str | None = None

    def __getitem__(self, exponents: int | tuple[int, ...]) -> Coefficient:
        key = exponents if isinstance(exponents, tuple) else (exponents,)
        if len(key) != len(self.symbols) or not all(hasattr(j, "__index__") for j in key):
            names = ", ".join(self.symbols)
            raise TypeError(f"give a whole exponent for each of {names}, not {shown(exponents)}")
        if min(key) < 0:
            raise IndexError(f"an exponent is 0 or more, not {min(key)}")
        return dict(self.terms).get(key, Coefficient())

    def decimal(self, digits: int = 15) -> str:
        """The polynomial with its factors correctly rounded to `digits` significant digits.

        Args:
            digits: From 1 to 10,000. Any other raises `InputError`.

        Returns:
            The polynomial as text.
        """
        digits = check_digits(digits)
        return plain_polynomial(free_symbols(self), list(_decimals(self, digits)))

    def to_sympy(self, *, digits: int | None = None, **symbols: Any) -> sympy.Expr:
        """Convert the polynomial, as `sympy.sympify` does.

        Args:
            digits: Round each factor to so many digits, which makes it safe in doubles.
            symbols: What to put for `incidence`, `theta`, `phi` (in radians) or `rho` (in radii).
                A float is taken as the exact number that it is, and the result is then rounded.

        Returns:
            The SymPy expression, which is exact unless it was given `digits` or a float.

        Raises:
            InputError: The polynomial has no variable of a name that is given, a value is not
                finite, or `digits` is not from 1 to 10,000.
        """
        check_arguments(symbols, [x.argument for x in free_symbols(self)])
        digits = result_digits(digits, **symbols)
        values = [SYMBOLS[name].to_sympy(symbols, self.incidence) for name in self.symbols]
        if digits is None:
            return exact_polynomial(self.terms, values)
        from ...notation.floats import rounded_sum

        return rounded_sum(summands(self.terms, values), digits)

    def latex(self) -> str:
        """Typeset the polynomial.

        Returns:
            LaTeX on one line, without dollar signs.
        """
        return one_line(latex_polynomial(free_symbols(self), printed_terms(self, 15)))

    def _indices(self, item: Entry) -> tuple[object, ...]:
        exponents = item[0]
        return (exponents, *exponents) if len(exponents) == 1 else (exponents,)

    def _repr_latex_(self) -> str:
        symbols = free_symbols(self)
        entries = printed_terms(self, 15)
        pieces = latex_polynomial(symbols, entries[:_NOTEBOOK_ENTRIES])
        if len(entries) > _NOTEBOOK_ENTRIES:
            pieces.append(Piece(r"+ \cdots", 30))
        return notebook_display(equation_lines("", pieces, relation=""), latex_legend(symbols))

    def __repr__(self) -> str:
        return plain_polynomial(free_symbols(self), printed_terms(self, 15))

    def __format__(self, spec: str) -> str:
        if not ((symbols := free_symbols(self)) and is_numeric(spec)):
            return formatted(self, self.decimal, spec, MAX_DIGITS)
        factors = cache(lambda digits: dict(_decimals(self, digits)))

        def factor(key: Exponents) -> str:
            return formatted(self, lambda digits: factors(digits)[key], spec, MAX_DIGITS)

        terms = [(key, factor(key)) for key in factors(1)]
        return plain_polynomial(symbols, terms).replace("+ +", "+ ")

    def _value(self) -> object:
        """The value by which it is compared. A constant equals its `Coefficient`."""
        if any(any(key) for key, _ in self):
            return self.symbols, self.terms, self.incidence
        return self.terms[0][1] if self.terms else 0

    def __eq__(self, other: object) -> bool:
        return self._value() == (other._value() if isinstance(other, Polynomial) else other)

    def __hash__(self) -> int:
        return hash(self._value())

    def _number(self, digits: int) -> str:
        """The decimal of a polynomial whose symbols all have their values."""
        if symbols := free_symbols(self):
            raise TypeError(f"this coefficient depends on {symbols[0].argument}")
        return self.decimal(digits)

    def __float__(self) -> float:
        return float(self._number(25))

    def _mpmath_(self, prec: int, rounding: str) -> Any:
        from mpmath import libmp, mp

        digits = libmp.prec_to_dps(prec) + 10
        text = self._number(digits)
        with working_precision(bits_for(digits)):
            return mp.mpf(to_mpf(arb(text), digits), prec=prec, rounding=rounding)


def check_arguments(given: dict[str, Any], known: Sequence[str]) -> None:
    """Refuse a value for something that a result does not depend on."""
    for name, value in given.items():
        if value is not None and name not in known:
            raise InputError(f"this result has no variable {name}")


def free_symbols(value: Polynomial) -> list[Symbol]:
    """The symbols that have no value: all but sin(incidence), the first, at a fixed incidence."""
    return [SYMBOLS[name] for name in value.symbols[value.incidence is not None :]]


def exact_polynomial(terms: Sequence[Entry], values: Sequence[Any]) -> Any:
    """The sum of the terms in SymPy, with these `values` for the symbols."""
    import sympy

    return sympy.Add(*(x.to_sympy() * math.prod(map(pow, values, key)) for key, x in terms))


def summands(terms: Sequence[Entry], values: Sequence[Any]) -> list[tuple[Exact, Any]]:
    """The terms at these `values` of the symbols, each as a number and its factor in SymPy.

    Those whose factors have a rational ratio are added exactly: no ball shows that a sum is 0.
    """
    import sympy

    sums: dict[Any, Coefficient] = {}
    for key, x in terms:
        ratio, factor = sympy.Mul(*map(pow, values, key)).as_coeff_Mul(rational=True)
        sums[factor] = x * Fraction(ratio.p, ratio.q) + sums.get(factor, 0)
    return [(exact_value(x), factor) for factor, x in sums.items() if x]


def rational_square(angle: Exact) -> Fraction | None:
    """sin^2 of the angle, if that is rational."""
    if not isinstance(angle, Irrational):
        return None if angle else Fraction(0)
    return None if angle.over_pi is None else _SQUARES.get(90 - abs(180 * angle.over_pi % 180 - 90))


def reduced(terms: Sequence[Entry], square: Fraction | None) -> Sequence[Entry]:
    """The terms with the square of the first symbol put in, so that what cancels is exactly 0."""
    if square is None:
        return terms
    sums: dict[Exponents, Coefficient] = {}
    for (j, *rest), value in terms:
        key = j % 2, *rest
        sums[key] = value * square ** (j // 2) + sums.get(key, 0)
    return [(key, value) for key, value in sums.items() if value]


def _decimals(value: Polynomial, digits: int) -> Iterator[tuple[Exponents, str]]:
    """The exponents of the free symbols in each term, with its factor as a decimal."""
    if value.incidence is None:
        yield from ((key, x.decimal(digits)) for key, x in value)
        return
    angle = radians(value.incidence)
    square = rational_square(angle)
    groups: dict[Exponents, list[tuple[int, Coefficient]]] = {}
    for key, x in reduced(value.terms, square):
        if square != 0 or not key[0]:
            groups.setdefault(key[1:], []).append((key[0], x))
    keys = sorted(groups, key=by_degree)

    def sums() -> list[arb]:
        sine = SIN_INCIDENCE.ball(angle)
        return [sum((ball(x) * sine**j for j, x in groups[key]), arb(0)) for key in keys]

    yield from zip(keys, certain_decimals(sums, digits, lost=64), strict=True)


def by_degree(exponents: Exponents) -> tuple[int, ...]:
    """The key that sorts terms by their total degree."""
    return sum(exponents), *exponents


def printed_terms(value: Polynomial, digits: int) -> PrintedTerms:
    """The terms as they are shown: exactly, or at one incidence as decimals of so many digits."""
    return list(value) if value.incidence is None else list(_decimals(value, digits))
