"""Sums of monomials as SymPy expressions. SymPy is imported when one is asked for."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ..core.arguments import exact_real, shown
from ..core.errors import InputError
from ..core.exact_reals import Irrational, rational
from .digits import check_digits
from .monomial import Monomial


def _without_floats(name: str, given: Any) -> tuple[Any, int]:
    """An argument in SymPy, with each float as the rational that it is, and the floats' digits.

    The digits are 0 if it has no float.
    """
    import sympy
    from mpmath.libmp import prec_to_dps

    from ..core.evaluation import DOUBLE_DIGITS

    def digits(bits: int) -> int:
        return max(DOUBLE_DIGITS, prec_to_dps(bits))

    # `sympify` would round the numbers of mpmath and decimal.
    if hasattr(given, "_mpc_"):
        real, real_digits = _without_floats(name, given.real)
        imaginary, imaginary_digits = _without_floats(name, given.imag)
        return real + imaginary * sympy.I, max(real_digits, imaginary_digits)
    if isinstance(given, Decimal):
        value = sympy.Rational(exact_real(given, name))
        return value, max(DOUBLE_DIGITS, len(given.as_tuple().digits))
    if hasattr(given, "_mpf_") and hasattr(given, "context"):
        exact = exact_real(given, name)
        over_pi = exact.over_pi if isinstance(exact, Irrational) else None
        value = sympy.Rational(over_pi) * sympy.pi if over_pi else sympy.Rational(rational(exact))
        return value, digits(max(given.context.prec, given._mpf_[3]))
    try:
        value = sympy.sympify(given, strict=True)
    except sympy.SympifyError:
        value = None
    # SymPy's own infinity may stand for a limit.
    if not isinstance(value, sympy.Expr) or (
        value is not given and value.is_number and not value.is_finite
    ):
        raise InputError(f"{name} must be a finite number or an expression, not {shown(given)}")
    floats = value.atoms(sympy.Float)
    rationals = {x: sympy.Rational(exact_real(x, name)) for x in floats}
    return value.xreplace(rationals), max((digits(x._prec) for x in floats), default=0)


def symbol_or(name: str, given: Any) -> Any:
    """What the caller has `given`, with its floats made exact, or else the plain symbol `name`."""
    import sympy

    return sympy.Symbol(name) if given is None else _without_floats(name, given)[0]


def result_digits(digits: int | None, **given: Any) -> int | None:
    """The digits of a result: those asked for, else those of the floats `given`, else None.

    >>> result_digits(None, ka=2), result_digits(None, ka=2.0), result_digits(5, ka=2.0)
    (None, 17, 5)
    """
    if digits is not None:
        return check_digits(digits)
    own = (_without_floats(name, x)[1] for name, x in given.items() if x is not None)
    return max(own, default=0) or None


def rounded(expression: Any, digits: int | None) -> Any:
    """An exact expression with its numbers rounded to so many digits, or with None as it is."""
    if digits is None:
        return expression
    import sympy

    from .floats import rounded_sum

    return rounded_sum(((Fraction(1), x) for x in sympy.Add.make_args(expression)), digits)


def big_o(ka: Any, power: int | Fraction) -> Any:
    """O(ka^power): as ka tends to 0 for a power of 0 or more, and otherwise to infinity."""
    import sympy

    if not (ka := symbol_or("ka", ka)).is_Symbol:
        raise InputError(f"the remainder needs a symbol for ka, not {ka}")
    return sympy.Order(ka ** sympy.Rational(power), (ka, sympy.oo if power < 0 else 0))


def sympy_sum(terms: Iterable[Monomial], ka: Any = None) -> Any:
    """The sum, with the symbol `ka`."""
    import sympy

    ka = symbol_or("ka", ka)

    def expression(term: Monomial) -> Any:
        value = sympy.Rational(int(term.rational.p), int(term.rational.q))
        value *= sympy.pi ** -sympy.Rational(term.pi_power) * ka ** -sympy.Rational(term.ka_power)
        if term.harmonic:
            phase = 2 * term.harmonic * ka - term.harmonic % 2 * sympy.pi / 4
            value *= getattr(sympy, term.function)(phase)
        return value

    return sympy.Add(*map(expression, terms))
