"""The scattering coefficient of each order as SymPy and as LaTeX."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..core.arguments import choice
from ..core.errors import InputError
from ..core.public import public
from ..notation.latex import alignment
from ..notation.symbolic import result_digits, rounded, symbol_or
from .limits import METHODS, ORDERS
from .sigma_series import Wave, sigma_waves

if TYPE_CHECKING:
    from sympy import Expr

_REMAINDERS = {1: "-3/2", 2: "-2", 3: "-5/2", 4: "-3"}
_SYMBOLS = r"K = kl, \quad S = \sin\frac{|\varphi_0|}{2}, \quad C = \cos\frac{\varphi_0}{2}"
_TERMS_PER_LINE = 2


def _term_latex(wave: Wave) -> str:
    """One term with its sign, the amplitude in front of the cosine."""
    import sympy

    sign = "-" if wave.amplitude.is_negative else "+"
    amplitude = sympy.latex(abs(wave.amplitude))
    phase = sympy.latex(wave.phase)
    return rf"{sign} {amplitude} \cos\left({phase}\right)"


@public
@dataclass(frozen=True)
class SigmaFormula:
    """The scattering coefficient through `order`, from 1 to 4. Jupyter shows it typeset."""

    order: int

    def to_sympy(
        self,
        *,
        kl: "Expr | float | None" = None,
        incidence: "Expr | float | None" = None,
        digits: int | None = None,
    ) -> "Expr":
        """The formula as a SymPy expression.

        Args:
            kl: What to put for the wavenumber times the width. By default the plain symbol kl.
                A float is taken as the exact number that it is, and the result is then rounded.
            incidence: The same for the incidence, in radians. By default the plain symbol phi0.
            digits: Round the formula's factors, or its value, to so many digits.

        Returns:
            The expression for sigma, without its error term. It is exact unless it was given
            `digits` or a float.

        Raises:
            InputError: A rounded value is not finite, or `digits` is not from 1 to 10,000.
        """
        import sympy

        digits = result_digits(digits, kl=kl, incidence=incidence)
        phi0 = symbol_or("phi0", incidence)
        S = abs(sympy.sin(phi0 / 2))
        C = sympy.cos(phi0 / 2)
        later = sigma_waves(symbol_or("kl", kl), S, C, self.order, sympy)[1:]
        waves = (amplitude * sympy.cos(phase) for amplitude, phase in later)
        return rounded(sympy.Add(2 * abs(sympy.sin(phi0)), *waves), digits)

    def latex(self) -> str:
        """An `align*` environment that fits a page and defines K, S and C."""
        import sympy

        K, S, C = sympy.symbols("K S C", positive=True)
        terms = [_term_latex(wave) for wave in sigma_waves(K, S, C, self.order, sympy)[1:]]
        terms.append(rf"+ O\left(K^{{{_REMAINDERS[self.order]}}}\right),")
        step = _TERMS_PER_LINE
        lines = [r"\sigma = {} & 2 \left|\sin\varphi_0\right|"]
        lines += ["& " + " ".join(terms[j : j + step]) for j in range(0, len(terms), step)]
        return alignment([*lines, f"& {_SYMBOLS}"])

    def _repr_latex_(self) -> str:
        return self.latex()


def sigma_formula(method: str = "fourth-order") -> SigmaFormula:
    """The formula that `sigma` evaluates for an approximate `method`.

    It corrects eq. 2.8 of Chakrabarti and Sastry, whose first term is twice too large.

    Args:
        method: One of `METHODS` other than "exact".

    Returns:
        A `SigmaFormula`, which converts to SymPy and to LaTeX.

    Raises:
        InputError: The method is unknown, or is "exact".

    >>> sigma_formula("first-order").to_sympy()
    2*Abs(sin(phi0))
    """
    if choice(method, "method", METHODS) not in ORDERS:
        raise InputError(f"the exact method has no formula: choose from {', '.join(ORDERS)}")
    return SigmaFormula(ORDERS[method])
