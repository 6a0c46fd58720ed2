"""Exact results as input for Mathematica and for SymPy."""

from collections.abc import Iterator, Sequence

from ..disk.series.asymptotic import AsymptoticSeries, monomial
from ..disk.series.coefficient import monomials
from ..disk.series.exact import ExactSeries
from ..disk.series.numeric import NumericSeries
from ..disk.series.unknowns import Unknowns, plain_value
from ..notation.plain import MATHEMATICA, SYMPY, Syntax, plain_sum, power

SYNTAXES = {"mathematica": MATHEMATICA, "sympy": SYMPY}

# Python compiles a sum recursively, so a long one is grouped.
_LONGEST_SUM = 100


def _decimal(text: str, digits: int, syntax: Syntax) -> str:
    """A decimal that keeps its digits when it is read."""
    if syntax is SYMPY:
        return f"Float('{text}', {digits})"
    mantissa, _, exponent = text.partition("e")
    return f"{mantissa}`{digits}" + (f"*^{exponent}" if exponent else "")


def _sum(terms: Sequence[str]) -> str:
    if len(terms) > _LONGEST_SUM:
        starts = range(0, len(terms), _LONGEST_SUM)
        return _sum([f"({_sum(terms[j : j + _LONGEST_SUM])})" for j in starts])
    return " + ".join(terms).replace("+ -", "- ") or "0"


def _power_terms(series: ExactSeries | NumericSeries, syntax: Syntax) -> Iterator[str]:
    if isinstance(series, NumericSeries):
        factors = [_decimal(term.value, series.digits, syntax) for term in series]
    else:
        factors = [f"({plain_sum(monomials(term.coefficient), syntax)})" for term in series]
    for n, factor in zip(series.powers, factors, strict=True):
        yield f"{factor}*{power('ka', n, syntax)}" if n else factor


def _table(unknowns: Unknowns, syntax: Syntax) -> str:
    """Rules or a dictionary. Names are strings, because Mathematica reserves C and D."""
    if syntax is SYMPY:
        items = [f"{(x.name, *x.indices)}: {plain_value(x, syntax)}" for x in unknowns]
    else:
        items = [f'"{x.name}"{list(x.indices)} -> {plain_value(x, syntax)}' for x in unknowns]
    return "{" + ",\n ".join(items) + "}"


def formula_document(
    result: ExactSeries | NumericSeries | AsymptoticSeries | Unknowns, language: str, comment: str
) -> str:
    """One expression and a comment. `sympify` joins lines, so there the comment comes last."""
    syntax = SYNTAXES[language]
    if isinstance(result, Unknowns):
        body = _table(result, syntax)
    elif isinstance(result, AsymptoticSeries):
        body = _sum([plain_sum([monomial(term)], syntax) for term in result])
    else:
        body = _sum(list(_power_terms(result, syntax)))
        if result.normalized:
            body = f"({plain_sum(monomials(result.prefactor), syntax)})*({body})"
    return f"{body}  # {comment}\n" if syntax is SYMPY else f"(* {comment} *)\n{body}\n"
