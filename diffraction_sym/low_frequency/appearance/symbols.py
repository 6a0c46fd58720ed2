"""The functions of an angle or a position that a series is written in."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from flint import arb

from ...core.exact_reals import Exact, sin_cos, to_ball
from ...notation.latex import Piece, latex_power
from ...notation.plain import TEXT, Syntax, power
from ...notation.symbolic import symbol_or
from ..spec import angle_parts

ARGUMENTS = {"incidence": r"\theta_0", "theta": r"\theta", "phi": r"\phi", "rho": r"\rho"}


class Symbol(NamedTuple):
    """A `function` of one of the `ARGUMENTS`: "sin", "cos", none, or "sqrt" of 1 - its square.

    `letter` is its short name in LaTeX.
    """

    function: str
    argument: str
    letter: str = ""

    def plain(self, syntax: Syntax = TEXT, angle: str | None = None) -> str:
        """The symbol on one line. An `angle` stands in place of the incidence."""
        argument = self.argument
        if angle and argument == "incidence":
            number, degrees = angle_parts(angle)
            share = number / 180 if degrees else number
            argument = syntax.rational.format(share.numerator, share.denominator)
            argument += f"*{syntax.pi}" if degrees else ""
        if self.function == "sqrt":
            argument = f"1 - {power(argument, 2, syntax)}"
        return syntax.call(self.function, argument) if self.function else argument

    def latex(self, exponent: int = 1, short: bool = False) -> Piece:
        """A power of the symbol, written out or by its letter."""
        if short or self.function in ("", "sqrt"):
            piece = latex_power(self.letter, exponent)
            return Piece(piece.tex, piece.width + 4)
        function = latex_power(f"\\{self.function}", exponent)
        return Piece(function.tex + ARGUMENTS[self.argument], function.width + 20)

    def ball(self, value: Exact) -> arb:
        """The symbol at a value of its argument, at the working precision."""
        if self.function in ("sin", "cos"):
            return sin_cos(value)[self.function == "cos"]
        return to_ball((1 - value) * (1 + value)).sqrt() if self.function else to_ball(value)

    def to_sympy(self, given: Mapping[str, Any], angle: str | None = None) -> Any:
        """The symbol in SymPy, with what the caller has `given` in place of its argument."""
        import sympy

        x = symbol_or(self.argument, given.get(self.argument))
        if angle and self.argument == "incidence":
            number, degrees = angle_parts(angle)
            x = sympy.Rational(number) * (sympy.pi / 180 if degrees else 1)
        if self.function == "sqrt":
            return sympy.sqrt(1 - x**2)
        return getattr(sympy, self.function)(x) if self.function else x


SIN_INCIDENCE = Symbol("sin", "incidence", "s_0")
COS_INCIDENCE = Symbol("cos", "incidence")
SIN_THETA = Symbol("sin", "theta", "s")
COS_THETA = Symbol("cos", "theta")
SIN_PHI = Symbol("sin", "phi")
COS_PHI = Symbol("cos", "phi", "c")
RHO = Symbol("", "rho", r"\rho")
ETA = Symbol("sqrt", "rho", r"\eta")

SYMBOLS = {x.plain(): x for x in (SIN_INCIDENCE, SIN_THETA, COS_PHI, RHO)}
"""The symbols that a coefficient may be a polynomial in, by name."""
