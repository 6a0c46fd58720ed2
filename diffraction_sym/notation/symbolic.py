"""Sums of monomials as SymPy expressions. SymPy is imported when one is asked for."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from ..core.errors import InputError
from .monomial import Monomial


def symbol_or(name: str, given: Any) -> Any:
    """What the caller has `given`, or else the plain symbol `name`."""
    import sympy

    return sympy.Symbol(name) if given is None else sympy.sympify(given, strict=True)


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
