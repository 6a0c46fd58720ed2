"""Newby's far field of the soft disk as SymPy and as LaTeX."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ...core.arguments import choice
from ...core.public import public
from ...notation.latex import alignment
from ...notation.symbolic import result_digits, rounded, symbol_or
from .terms import CONTRIBUTIONS, NumberType, Term, amplitudes, contributions

PARTS = (*CONTRIBUTIONS, "total")

_WAVES = (
    r"\frac{%(f)s(\theta)}{a} = {} & -\frac{1}{2 \sqrt{s}} \left["
    r"\sqrt{1 + s} \, %(A)s(s) \, e^{-i \alpha s} - i \sqrt{1 - s} \, %(A)s(-s) \, e^{i \alpha s}"
    r"\right]%(remainder)s, \qquad \alpha = ka, \quad s = \sin\theta"
)


def _symbolic() -> NumberType:
    import sympy

    return NumberType(sympy.I, sympy.pi, sympy.sqrt, sympy.exp)


def _signed_sum(terms: Iterable[str]) -> str:
    return " + ".join(terms).replace("+ -", "-")


def _term_latex(term: Term) -> str:
    from sympy import latex

    if len(term.series) == 1:
        return str(latex(term.factor * term.series[0]))
    return rf"{latex(term.factor)} \left[{_signed_sum(map(latex, term.series))}\right]"


def _amplitude_lines() -> list[str]:
    """The definitions of A_0, A_1 and A_2."""
    from sympy import Symbol

    symbols = (Symbol(name, positive=True) for name in ("alpha", "x", "(1 + x)", "(1 - x)"))
    alpha, x, plus, minus = symbols
    return [
        f"A_{order}(x) = {{}} & {_signed_sum(map(_term_latex, terms))}"
        for order, terms in enumerate(amplitudes(alpha, x, plus, minus, _symbolic()))
    ]


@public
@dataclass(frozen=True)
class NewbyFormula:
    """One contribution to f(theta)/a, or their total. Jupyter shows it typeset."""

    part: str

    def to_sympy(self, *, ka: Any = None, theta: Any = None, digits: int | None = None) -> Any:
        """Convert the formula, as `sympy.sympify` does.

        Args:
            ka: What to put for ka, by default the symbol of that name.
                A float is taken as the exact number that it is, and the result is then rounded.
            theta: The same for the angle from the forward axis, in radians.
            digits: Round the formula's factors, or its value, to so many digits.

        Returns:
            The SymPy expression of f/a, which is exact unless it was given `digits` or a float.

        Raises:
            InputError: A rounded value is not finite, or `digits` is not from 1 to 10,000.
        """
        import sympy

        digits = result_digits(digits, ka=ka, theta=theta)
        sine = sympy.sin(symbol_or("theta", theta))
        values = contributions(symbol_or("ka", ka), sine, 1 - sine, _symbolic())
        exact = sympy.Add(*values) if self.part == "total" else values[PARTS.index(self.part)]
        return rounded(exact, digits)

    def latex(self) -> str:
        """Typeset the formula.

        Returns:
            An `align*` environment that fits a page and defines its abbreviations.
        """
        definitions = _amplitude_lines()
        if self.part == "total":
            names = {"f": "f", "A": "A", "remainder": r" + O\left(\alpha^{-7/2}\right)"}
            lines = ["A(x) = {} & A_0(x) + A_1(x) + A_2(x)", *definitions]
        else:
            order = PARTS.index(self.part)
            names = {"f": f"f_{order}", "A": f"A_{order}", "remainder": ""}
            lines = [definitions[order]]
        return alignment([_WAVES % names, *lines])

    _sympy_ = to_sympy
    _repr_latex_ = latex


def newby_formula(part: str = "total") -> NewbyFormula:
    """The formula behind the field of `newby_far_field` that is named `part`.

    Args:
        part: "zero_order", "first_order" or "second_order" (Newby's eqs. 56, 65 and 66,
            corrected), or "total" (his eq. 68).

    Returns:
        The formula, which converts to SymPy and to LaTeX.

    Raises:
        InputError: There is no such part.

    >>> sorted(map(str, newby_formula("second_order").to_sympy().free_symbols))
    ['ka', 'theta']
    """
    return NewbyFormula(choice(part, "part", PARTS))
