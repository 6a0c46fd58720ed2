"""An exact number: a sum of rational multiples of powers of pi."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from flint import arb, arb_poly, fmpq, fmpq_poly, fmpz, fmpz_poly

from ...core.arguments import exact_real, shown, whole_number
from ...core.decimals import certain_decimals, round_exact
from ...core.errors import InputError
from ...core.exact_reals import Exact, constant
from ...core.precision import to_fmpq
from ...core.public import public
from ...notation.digits import MAX_DIGITS, check_digits
from ...notation.format_spec import formatted
from ...notation.latex import equation_lines, latex_sum, notebook_display, one_line
from ...notation.monomial import Monomial
from ...notation.plain import plain_sum
from ...notation.symbolic import sympy_sum
from .rounding import in_doubles, is_mpmath_number, rounded_irrational, sign_of

if TYPE_CHECKING:
    import sympy

MAX_PI_POWER = 10_000


def _rational(value: object) -> fmpq:
    if not isinstance(number := exact_real(value, "a coefficient"), Fraction):
        raise InputError(f"the factor of a power of pi must be rational, not {shown(value)}")
    return to_fmpq(number)


def _sum(a: Coefficient, b: Coefficient) -> Coefficient:
    lowest = min(a._lowest, b._lowest)
    first, second = (x._poly.left_shift(x._lowest - lowest) for x in (a, b))
    return from_ring(first + second, lowest)


def _product(a: Coefficient, b: Coefficient) -> Coefficient:
    return from_ring(a._poly * b._poly, a._lowest + b._lowest)


def _quotient(a: Coefficient, b: Coefficient) -> Any:
    """A coefficient if there is one that equals a/b, and else an `mpf` at mpmath's precision."""
    if not b:
        raise ZeroDivisionError("division by a coefficient that is zero")
    whole, rest = divmod(a._poly, b._poly)
    if not rest:
        return from_ring(whole, a._lowest - b._lowest)
    from mpmath import mp

    return rounded_irrational(lambda: ball(a) / ball(b), mp.prec, "n", max(_lost(a), _lost(b)))


def _power(a: Coefficient, b: Coefficient) -> Any:
    exponent = exact_value(b)
    if not isinstance(exponent, Fraction) or exponent.denominator != 1:
        return in_doubles(operator.pow, a, b)
    count = abs(exponent.numerator)
    value = from_ring(a._poly**count, a._lowest * count)
    return 1 / value if exponent < 0 else value


def _arithmetic(
    exact: Callable[[Coefficient, Coefficient], Any], inexact: Callable[[Any, Any], Any]
) -> tuple[Any, Any]:
    """An operator and its reflection. mpmath and SymPy are left to convert a coefficient."""

    def forward(left: object, right: object) -> Any:
        if isinstance(left, float | complex) or isinstance(right, float | complex):
            return in_doubles(inexact, left, right)
        a, b = _coerced(left), _coerced(right)
        return NotImplemented if a is None or b is None else exact(a, b)

    return forward, lambda right, left: forward(left, right)


def _comparison(holds: Callable[[Any, Any], bool]) -> Callable[[Coefficient, Any], bool]:
    """An inequality, decided exactly. A float or an `mpf` is the binary fraction that it holds."""

    def method(self: Coefficient, other: Any) -> Any:
        if is_mpmath_number(other) and hasattr(other, "_mpf_"):
            if not other.context.isfinite(other):
                return holds(0, other)
            negative, mantissa, exponent, _ = other._mpf_
            point = arb((-int(mantissa) if negative else int(mantissa), int(exponent)))
            return holds(sign_of(lambda: ball(self) - point, _lost(self)), 0)
        if isinstance(other, float) and not math.isfinite(other):
            return holds(0, other)
        if hasattr(other, "as_integer_ratio"):
            other = Fraction(*other.as_integer_ratio())
        if (that := _coerced(other)) is None:
            return NotImplemented
        difference = self - that
        return holds(sign_of(lambda: ball(difference), _lost(difference)), 0)

    return method


@public
class Coefficient:
    """The sum over k of `exact[k]` times pi^-k. It is immutable, and it hashes and pickles.

    Arithmetic with its own kind and with rationals is exact, but a quotient that is no such sum is
    an `mpf`. With a float, an `mpf` or a SymPy expression, the result has that type. mpmath takes
    it as a number, correctly rounded at the working precision. `abs` and inequalities are exact.
    It takes the format specifications of a float, as in `f"{c:.30f}"`, and every digit is right.

    >>> c = Coefficient({2: "64/9", 4: -64})
    >>> c, c.decimal(6), c.exact[2]
    (-64/pi^4 + 64/(9*pi^2), '0.0634833', Fraction(64, 9))
    >>> 0 < c < 0.1, abs(-c) == c, c * 2.0
    (True, True, 0.1269666...)
    """

    __slots__ = ("_lowest", "_poly")
    # The value is u^_lowest * _poly(u), with u = 1/pi and _poly(0) != 0 unless the value is zero.
    _lowest: int
    _poly: fmpq_poly

    def __new__(cls, exact: Mapping[int, Fraction | int | str] | None = None) -> Coefficient:
        return from_terms(
            {
                whole_number(k, "a power of pi", -MAX_PI_POWER, MAX_PI_POWER): _rational(value)
                for k, value in (exact or {}).items()
            }
        )

    @property
    def exact(self) -> dict[int, Fraction]:
        """The rational factor of pi^-k at each k, zeros left out."""
        return {
            int(x.pi_power): Fraction(int(x.rational.p), int(x.rational.q))
            for x in reversed(monomials(self))
        }

    def decimal(self, digits: int = 15) -> str:
        """The value, correctly rounded to `digits` significant digits.

        Args:
            digits: From 1 to 10,000. Any other raises `InputError`.

        Returns:
            The decimal, as text.
        """
        digits = check_digits(digits)
        if self._is_rational():
            return round_exact(self.exact.get(0, Fraction(0)), digits)
        return certain_decimals(lambda: [ball(self)], digits, _lost(self))[0]

    def to_sympy(self, *, digits: int | None = None) -> sympy.Expr:
        """Convert the value, as `sympy.sympify` does.

        Args:
            digits: Give a Float, correctly rounded to so many digits.

        Returns:
            The SymPy expression. The terms of the exact one cancel, so doubles cannot sum them.

        Raises:
            InputError: `digits` is not from 1 to 10,000.
        """
        import sympy

        if digits is None:
            return sympy_sum(monomials(self))
        return sympy.Float(self.decimal(digits), check_digits(digits))

    def latex(self) -> str:
        """Typeset the value.

        Returns:
            LaTeX on one line, without dollar signs.
        """
        return one_line(latex_sum(monomials(self)))

    def _is_rational(self) -> bool:
        return self._lowest == 0 and len(self._poly) <= 1

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def _mpmath_(self, prec: int, rounding: str) -> Any:
        from mpmath import libmp, mp

        if isinstance(value := exact_value(self), Fraction):
            return mp.make_mpf(libmp.from_rational(*value.as_integer_ratio(), prec, rounding))
        return rounded_irrational(lambda: ball(self), prec, rounding, _lost(self))

    def _repr_latex_(self) -> str:
        return notebook_display(equation_lines("", latex_sum(monomials(self)), relation=""))

    def __repr__(self) -> str:
        return plain_sum(monomials(self))

    def __format__(self, spec: str) -> str:
        return formatted(self, self.decimal, spec, MAX_DIGITS)

    def __float__(self) -> float:
        return float(self.decimal(25))

    def __round__(self, ndigits: int | None = None) -> float:
        return round(float(self), ndigits)

    def __bool__(self) -> bool:
        return bool(self._poly)

    def __eq__(self, other: object) -> bool:
        if (that := _coerced(other)) is None:
            # Left to mpmath, a coefficient would equal its own rounding.
            return False if is_mpmath_number(other) else NotImplemented
        return self._lowest == that._lowest and self._poly == that._poly

    def __hash__(self) -> int:
        return hash(self.exact.get(0, 0) if self._is_rational() else self._integers())

    def _integers(self) -> tuple[tuple[int, ...], int, int]:
        return tuple(map(int, self._poly.numer().coeffs())), int(self._poly.denom()), self._lowest

    def __reduce__(self) -> tuple[Any, ...]:
        return Coefficient, (), self._integers()

    def __setstate__(self, state: tuple[tuple[int, ...], int, int]) -> None:
        value = _from_integers(*state)
        self._poly = value._poly
        self._lowest = value._lowest

    __add__, __radd__ = _arithmetic(_sum, operator.add)
    __sub__, __rsub__ = _arithmetic(lambda a, b: _sum(a, -b), operator.sub)
    __mul__, __rmul__ = _arithmetic(_product, operator.mul)
    __truediv__, __rtruediv__ = _arithmetic(_quotient, operator.truediv)
    __pow__, __rpow__ = _arithmetic(_power, operator.pow)
    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)
    __gt__ = _comparison(operator.gt)
    __ge__ = _comparison(operator.ge)

    def __neg__(self) -> Coefficient:
        return from_ring(-self._poly, self._lowest)

    def __pos__(self) -> Coefficient:
        return self

    def __abs__(self) -> Coefficient:
        return -self if self < 0 else self


def _lost(value: Coefficient) -> int:
    """A guess at the bits that cancel between the powers of 1/pi."""
    return 3 * len(value._poly)


def _coerced(value: object) -> Coefficient | None:
    if isinstance(value, int | Fraction):
        return from_ring(fmpq_poly([to_fmpq(Fraction(value))]))
    return value if isinstance(value, Coefficient) else None


def _from_integers(numerators: tuple[int, ...], denominator: int, lowest: int) -> Coefficient:
    """The pickles of release 1.0.0 call this by name."""
    return from_ring(fmpq_poly(list(numerators), denominator), lowest)


def from_ring(element: fmpq_poly, lowest: int = 0) -> Coefficient:
    """The coefficient that equals u^lowest times a polynomial in u = 1/pi."""
    zeros = next((k for k in range(len(element)) if element[k]), 0)
    value = object.__new__(Coefficient)
    value._poly = element.right_shift(zeros)
    value._lowest = lowest + zeros if element else 0
    return value


def from_terms(terms: Mapping[int, fmpq]) -> Coefficient:
    """The sum of terms[k] * pi^-k."""
    lowest = min(terms, default=0)
    highest = max(terms, default=0)
    return from_ring(fmpq_poly([terms.get(k, 0) for k in range(lowest, highest + 1)]), lowest)


def monomials(value: Coefficient) -> list[Monomial]:
    """The terms in the paper's order, the highest power of 1/pi first."""
    terms = enumerate(value._poly.coeffs(), value._lowest)
    return [Monomial(x, k) for k, x in terms if x][::-1]


def integer_form(value: Coefficient) -> tuple[fmpz_poly, fmpz, int]:
    """The polynomial A and the integers a and k that give the value u^k A(u)/a at u = 1/pi."""
    return value._poly.numer(), value._poly.denom(), value._lowest


def exact_value(value: Coefficient) -> Exact:
    """The value as a rational, or as a constant that gives any number of digits."""
    if value._is_rational():
        return value.exact.get(0, Fraction(0))
    return constant(lambda: ball(value))


def ball(value: Coefficient) -> arb:
    """A ball around the value, at the working precision."""
    u = 1 / arb.pi()
    return arb_poly(value._poly.numer())(u) * u**value._lowest / value._poly.denom()
