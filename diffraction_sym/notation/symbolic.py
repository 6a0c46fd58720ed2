"""Sums of monomials as SymPy expressions. SymPy is imported when one is asked for."""

from collections.abc import Iterable
from typing import Any

from .monomial import Monomial


def ka_symbol(symbol: Any = None) -> Any:
    """The caller's symbol, or else `Symbol("ka")`."""
    import sympy

    return sympy.Symbol("ka") if symbol is None else sympy.sympify(symbol, strict=True)


def sympy_sum(terms: Iterable[Monomial], ka: Any = None) -> Any:
    """The sum, with the symbol `ka`."""
    import sympy

    ka = ka_symbol(ka)

    def expression(term: Monomial) -> Any:
        value = sympy.Rational(int(term.rational.p), int(term.rational.q))
        value *= sympy.pi ** -sympy.Rational(term.pi_power) * ka ** -sympy.Rational(term.ka_power)
        if term.harmonic:
            phase = 2 * term.harmonic * ka - term.harmonic % 2 * sympy.pi / 4
            value *= getattr(sympy, term.function)(phase)
        return value

    return sympy.Add(*map(expression, terms))
