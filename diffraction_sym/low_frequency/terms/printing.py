"""Polynomials with exact or decimal factors, as plain text and as LaTeX."""

from collections.abc import Sequence

from ...notation.latex import Piece, bracketed, latex_decimal, latex_product, latex_sum
from ...notation.plain import TEXT, Syntax, joined, plain_sum, power
from ..appearance.symbols import ARGUMENTS, Symbol
from ..spec import SeriesSpec
from .coefficient import Coefficient, monomials

Exponents = tuple[int, ...]
PrintedTerms = Sequence[tuple[Exponents, Coefficient | str]]
"""The exponents of the symbols in each term, and its factor: exact, or a decimal."""


def decimal(factor: Coefficient | str, digits: int) -> str:
    """A factor as a decimal. One that is a decimal already keeps its digits."""
    return factor if isinstance(factor, str) else factor.decimal(digits)


def plain_product(
    symbols: Sequence[Symbol], exponents: Exponents, syntax: Syntax, angle: str | None = None
) -> str:
    """The product of these powers of the symbols. An `angle` stands in place of the incidence."""
    pairs = zip(symbols, exponents, strict=True)
    return "*".join(power(x.plain(syntax, angle), j, syntax) for x, j in pairs if j)


def plain_polynomial(
    symbols: Sequence[Symbol], terms: PrintedTerms, syntax: Syntax = TEXT, angle: str | None = None
) -> str:
    """The sum on one line. An `angle` stands in place of the incidence."""
    items = []
    for exponents, value in terms:
        product = plain_product(symbols, exponents, syntax, angle)
        if isinstance(value, str):
            factor = value
        else:
            factor = plain_sum(parts := monomials(value), syntax)
            factor = f"({factor})" if product and len(parts) > 1 else factor
        items.append(f"{factor}*{product}" if product else factor)
    return joined(items)


def latex_polynomial(symbols: Sequence[Symbol], terms: PrintedTerms) -> list[Piece]:
    """The sum, grouped by the powers of the symbols. Several symbols go by their letters."""
    pieces: list[Piece] = []
    for exponents, value in terms:
        pairs = zip(symbols, exponents, strict=True)
        factors = [x.latex(j, short=len(symbols) > 1) for x, j in pairs if j]
        if not pieces and not factors:
            pieces += (
                latex_decimal(value) if isinstance(value, str) else latex_sum(monomials(value))
            )
            continue
        if isinstance(value, str):
            negative = value.startswith("-")
            number = latex_decimal(value.lstrip("-"))
            factors.insert(0, Piece(r"\,", 2))
        else:
            negative = (parts := monomials(value))[0].rational < 0
            number = latex_sum(monomials(-value) if negative else parts)
            number = bracketed(number) if len(parts) > 1 else number
        pieces += latex_product(number, factors, (("", "-"), ("+ ", "- "))[bool(pieces)][negative])
    return pieces or latex_sum([])


def subscript_legend(spec: SeriesSpec) -> str:
    """A line that explains the paper's subscripts 1 and 2, if the series' symbol has one."""
    if spec.quantity != "sigma" or spec.problem == "em":
        return ""
    hole = r" Here $t_j = \sigma_j/2$." if spec.aperture else ""
    meaning = r"$\sigma_1$ belongs to the hard disk and $\sigma_2$ to the soft disk."
    return f"\nAs in Boersma and Anthonissen, {meaning}{hole}"


def latex_legend(symbols: Sequence[Symbol]) -> str:
    """A sentence that defines the letters of `latex_polynomial`, if it uses any."""
    if len(symbols) < 2:
        return ""
    pairs = (rf"${x.letter} = \{x.function}{ARGUMENTS[x.argument]}$" for x in symbols)
    return f"Here {', '.join(pairs)}."
