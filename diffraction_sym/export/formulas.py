"""What the documents of all exact results share: exact numbers in JSON, and whole formulas."""

from collections.abc import Iterable, Sequence

from ..low_frequency.terms.coefficient import Coefficient, monomials
from ..notation.plain import MAPLE, MATHEMATICA, SYMPY, Syntax

SYNTAXES = {"mathematica": MATHEMATICA, "sympy": SYMPY, "maple": MAPLE}

_CANCELLATION = "the powers of 1/pi cancel, so do not evaluate this in floating point"
_REMEDIES = {
    MATHEMATICA: "put in exact numbers, then use Block[{$MaxExtraPrecision = 10000}, N[..., 17]]",
    SYMPY: "put in exact numbers, then use evalf(17, maxn=10000)",
    MAPLE: "put in exact numbers, then use evalf, and raise its digits until the value settles",
}


def exact_json(value: Coefficient) -> dict[str, str]:
    """The factor of pi^-k at each k. FLINT writes integers that are too long for `str`."""
    return {str(term.pi_power): str(term.rational) for term in reversed(monomials(value))}


def named_formulas(items: Iterable[tuple[str, tuple[int, ...], str]], syntax: Syntax) -> str:
    """Rules or a dictionary, from names, their indices if any, and formulas.

    Names are strings, because Mathematica reserves C and D.
    """
    lines = (
        f"{(name, *indices) if indices else name!r}: {value}"
        if syntax is SYMPY
        else f'"{name}"{list(indices) or ""} -> {value}'
        for name, indices, value in items
    )
    return "{" + ",\n ".join(lines) + "}"


def cancellation_warning(syntax: Syntax) -> str:
    """What the comment on a formula with exact coefficients says of their evaluation."""
    return f"{_CANCELLATION}: {_REMEDIES[syntax]}"


def maple_document(
    functions: Iterable[tuple[str, str]], arguments: Sequence[str], notes: Iterable[str]
) -> str:
    """A file for Maple's `read`, from the name and the formula of each function."""
    lines = [f"# {note}" for note in notes]
    lines += (f"{name} := ({', '.join(arguments)}) -> {formula}:" for name, formula in functions)
    return "\n".join([*lines, ""])


def formula_document(body: str, syntax: Syntax, comment: str) -> str:
    """One expression and a comment. `sympify` joins lines, so there the comment comes last."""
    return f"{body}  # {comment}\n" if syntax is SYMPY else f"(* {comment} *)\n{body}\n"
