"""SymPy expressions whose numbers are rounded, so that they can be evaluated in doubles.

The powers of 1/pi in an exact coefficient cancel, at order 100 to some 40 digits. So all that
multiplies one product of symbols is summed in balls, and is rounded once.
"""

import math
import sys
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache
from typing import Any

import sympy
from flint import acb

from ..core.arguments import exact_real
from ..core.decimals import certain_decimals, round_exact
from ..core.errors import InputError, warn_range
from ..core.evaluation import DOUBLE_DIGITS
from ..core.exact_reals import Exact, rational, to_ball

Summand = tuple[Exact, Any]
"""An exact number, and the SymPy expression that it multiplies."""

_FUNCTIONS = {sympy.sin: acb.sin, sympy.cos: acb.cos, sympy.exp: acb.exp}
# Inside a function or a power, a ratio of integers below this is easier to read than a decimal.
_SHORT = 10**6
# Python compiles a sum recursively, so `lambdify` fails for one of about 3,000 terms.
_LONGEST_SUM = 1000


def split(product: Any) -> tuple[Any, Any]:
    """The factors of a product that are numbers, and the others."""
    numbers, others = sympy.sift(sympy.Mul.make_args(product), lambda x: x.is_number, binary=True)
    return sympy.Mul(*numbers), sympy.Mul(*others)


def _ball(number: Any) -> Any:
    """A ball around a number of SymPy, at the working precision."""
    if number.is_Rational:
        return acb(number.p) / number.q
    if number is sympy.I:
        return acb(0, 1)
    if number.is_Add:
        return sum(map(_ball, number.args), acb(0))
    if number.is_Mul:
        return math.prod(map(_ball, number.args), start=acb(1))
    if number.is_Pow and number.exp.is_Rational:
        return _ball(number.base).root(number.exp.q) ** number.exp.p
    if number.func in _FUNCTIONS:
        return _FUNCTIONS[number.func](_ball(number.args[0]))
    real, imaginary = (to_ball(exact_real(x, "an argument")) for x in number.as_real_imag())
    return acb(real, imaginary)


def _rounded_number(summands: Sequence[Summand], digits: int, lost: int = 0) -> Any:
    """A sum of numbers, with its real and its imaginary part correctly rounded."""
    if all(isinstance(x, Fraction) and y.is_Rational for x, y in summands):
        # No ball could decide a tie.
        total = sum((rational(x) * Fraction(y.p, y.q) for x, y in summands), Fraction(0))
        return sympy.Float(round_exact(total, digits), digits)

    def parts() -> list[Any]:
        ball = cache(_ball)
        total = sum((to_ball(x) * ball(y) for x, y in summands), acb(0))
        return [total.real, total.imag]

    real, imaginary = (sympy.Float(x, digits) for x in certain_decimals(parts, digits, lost))
    return real + imaginary * sympy.I


def rounded_inside(expression: Any, digits: int) -> Any:
    """A factor such as sin(2*ka - pi/4), with decimals for its long or compound numbers.

    An error in a phase is not relative, so these have no fewer digits than a double.
    """
    is_long = expression.is_Rational and max(abs(expression.p), expression.q) >= _SHORT
    if expression.is_Atom and not is_long:
        return expression
    if expression.is_number:
        return _rounded_number([(Fraction(1), expression)], max(digits, DOUBLE_DIGITS))
    arguments = expression.args
    if expression.is_Add or expression.is_Mul:
        numbers, others = sympy.sift(arguments, lambda x: x.is_number, binary=True)
        arguments = expression.func(*numbers), *others
    return expression.func(*(rounded_inside(x, digits) for x in arguments))


def bracketed_sum(terms: Iterable[Any]) -> Any:
    """The sum. A very long one is a sum of shorter ones, which SymPy prints in brackets."""
    total = sympy.Add(*terms)
    flat = sympy.Add.make_args(total)
    if len(flat) <= _LONGEST_SUM:
        return total
    starts = range(0, len(flat), _LONGEST_SUM)
    return sympy.Add(*(sympy.Add(*flat[j : j + _LONGEST_SUM]) for j in starts), evaluate=False)


def rounded_sum(summands: Iterable[Summand], digits: int, lost: int = 0) -> Any:
    """The sum, with one number of so many digits before each product of symbols.

    `lost` is a guess at the bits that cancel. It affects the speed and never the result.

    >>> from diffraction_sym.core.exact_reals import PI
    >>> x = sympy.Symbol("x")
    >>> rounded_sum([(PI, x), (Fraction(-355, 113), x), (PI, sympy.I)], 5)
    -2.6676e-7*x + 3.1416*I
    """
    groups: dict[Any, list[Summand]] = {}
    for exact, factor in summands:
        if factor.has(sympy.zoo, sympy.nan):
            raise InputError("this formula is not finite at those arguments")
        number, symbols = split(factor)
        groups.setdefault(symbols, []).append((exact, number))
    terms = []
    for symbols, group in groups.items():
        number = _rounded_number(group, digits, lost)
        if symbols != 1 and any(abs(x) > sys.float_info.max for x in number.atoms(sympy.Float)):
            warn_range("a coefficient is too large for a double: give to_sympy a value for ka")
        terms.append(number * rounded_inside(symbols, digits))
    return bracketed_sum(terms)
