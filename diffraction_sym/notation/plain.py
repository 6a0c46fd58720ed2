"""Sums of monomials on one line: for reading, for Mathematica, for Maple and for SymPy."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from flint import fmpz

from .monomial import Monomial


class Syntax(NamedTuple):
    """How a language spells things."""

    pi: str
    i: str
    power: str
    call: Callable[[str, str], str]
    integer: Callable[[fmpz], str] = str
    rational: str = "{}/{}"


# Python compiles a sum recursively, so a long one is grouped.
_LONGEST_SUM = 100


def _python_integer(n: fmpz) -> str:
    """Python refuses a decimal literal past 4,300 digits, but not a hexadecimal one."""
    return str(n) if n.bit_length() < 14_000 else hex(int(n))


TEXT = Syntax("pi", "i", "^", lambda f, x: f"{f}({x})")
MATHEMATICA = Syntax("Pi", "I", "^", lambda f, x: f"{f.title()}[{x}]")
MAPLE = Syntax("Pi", "I", "^", TEXT.call)
SYMPY = Syntax("pi", "I", "**", TEXT.call, _python_integer, "Rational({}, {})")


def power(base: str, exponent: int | Fraction, syntax: Syntax) -> str:
    """base^exponent, for a positive exponent."""
    if exponent == 1:
        return base
    if exponent.denominator == 1:
        return f"{base}{syntax.power}{exponent}"
    ratio = syntax.rational.format(exponent.numerator, exponent.denominator)
    return base + syntax.power + (ratio if ratio.endswith(")") else f"({ratio})")


def plain_decimal(text: str, digits: int, syntax: Syntax) -> str:
    """A decimal that keeps its digits when it is read."""
    if syntax is MATHEMATICA:
        mantissa, _, exponent = text.partition("e")
        return f"{mantissa}`{digits}" + (f"*^{exponent}" if exponent else "")
    return f"Float('{text}', {digits})" if syntax is SYMPY else text


def joined(terms: Sequence[str]) -> str:
    """The sum of terms that carry their own minus signs."""
    if len(terms) > _LONGEST_SUM:
        starts = range(0, len(terms), _LONGEST_SUM)
        return joined([f"({joined(terms[j : j + _LONGEST_SUM])})" for j in starts])
    return " + ".join(terms).replace("+ -", "- ") or "0"


def wave(term: Monomial, syntax: Syntax) -> str:
    """The term's sine or cosine, or 1."""
    phase = f" - {syntax.pi}/4" if term.harmonic % 2 else ""
    return syntax.call(term.function, f"{2 * term.harmonic}*ka{phase}") if term.harmonic else "1"


def _magnitude(term: Monomial, syntax: Syntax) -> str:
    numerator = syntax.integer(abs(term.rational.p))
    denominator = syntax.integer(term.rational.q)
    factors = (syntax.pi, term.pi_power), ("ka", term.ka_power)
    above = [power(base, -exponent, syntax) for base, exponent in factors if exponent < 0]
    below = [power(base, exponent, syntax) for base, exponent in factors if exponent > 0]
    if term.harmonic:
        above.append(wave(term, syntax))
    if not above and not below and denominator != "1":
        return syntax.rational.format(numerator, denominator)
    top = "*".join(above if above and numerator == "1" else [numerator, *above])
    below = below if denominator == "1" else [denominator, *below]
    if len(below) > 1:
        return f"{top}/({'*'.join(below)})"
    return "/".join([top, *below])


def plain_sum(terms: Iterable[Monomial], syntax: Syntax = TEXT) -> str:
    """The sum, in the order given.

    >>> from flint import fmpq
    >>> plain_sum([Monomial(fmpq(-64), 4), Monomial(fmpq(64, 9), 2)])
    '-64/pi^4 + 64/(9*pi^2)'
    """
    text = " ".join(f"{'-' if x.rational < 0 else '+'} {_magnitude(x, syntax)}" for x in terms)
    return "-" + text[2:] if text.startswith("-") else text[2:] or "0"
