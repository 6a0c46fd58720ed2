"""Polynomials with exact or decimal factors, as plain text and as LaTeX."""

from collections.abc import Sequence

from ...notation.latex import Piece, latex_decimal, latex_product, latex_sum
from ...notation.plain import Syntax, joined, plain_decimal, plain_sum, power
from .coefficient import Coefficient, monomials
from .symbols import ARGUMENTS, Symbol

Exponents = tuple[int, ...]
Written = Sequence[tuple[Exponents, Coefficient | str]]
"""The exponents of the symbols in each term, and its factor: exact, or a decimal."""


def decimal(factor: Coefficient | str, digits: int) -> str:
    """A factor as a decimal. One that is a decimal already keeps its digits."""
    return factor if isinstance(factor, str) else factor.decimal(digits)


def plain_product(symbols: Sequence[Symbol], exponents: Exponents, syntax: Syntax) -> str:
    """Powers of the symbols, or nothing if all the exponents are 0."""
    pairs = zip(symbols, exponents, strict=True)
    return "*".join(power(x.plain(syntax), j, syntax) for x, j in pairs if j)


def plain_polynomial(symbols: Sequence[Symbol], terms: Written, syntax: Syntax, digits: int) -> str:
    """The sum on one line. Its decimals have `digits` digits."""
    items = []
    for exponents, value in terms:
        product = plain_product(symbols, exponents, syntax)
        if isinstance(value, str):
            factor = plain_decimal(value, digits, syntax)
        else:
            factor = plain_sum(parts := monomials(value), syntax)
            factor = f"({factor})" if product and len(parts) > 1 else factor
        items.append(f"{factor}*{product}" if product else factor)
    return joined(items)


def latex_polynomial(symbols: Sequence[Symbol], terms: Written) -> list[Piece]:
    """The sum, grouped by the powers of the symbols. Several symbols go by their letters."""
    pieces: list[Piece] = []
    for exponents, value in terms:
        pairs = zip(symbols, exponents, strict=True)
        factors = [x.latex(j, short=len(symbols) > 1) for x, j in pairs if j]
        number = latex_decimal(value) if isinstance(value, str) else latex_sum(monomials(value))
        several = not isinstance(value, str) and len(monomials(value)) > 1
        pieces += latex_product(number, factors, bracket=several, first=not pieces)
    return pieces or latex_sum([])


def latex_legend(symbols: Sequence[Symbol]) -> str:
    """A sentence that defines the letters of `latex_polynomial`, if it uses any."""
    if len(symbols) < 2:
        return ""
    pairs = (rf"${x.letter} = \{x.function}{ARGUMENTS[x.argument]}$" for x in symbols)
    return f"Here {', '.join(pairs)}."
