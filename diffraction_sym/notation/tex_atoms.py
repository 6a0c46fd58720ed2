"""Our own LaTeX formulas as trees of atoms, each with an upper bound on its width.

Widths are in points, for displayed mathematics in 10-point Computer Modern.
"""

import re
from typing import NamedTuple

DIGIT = 5.0

_SIZED = r"\\(?:left|right|[bB]igg?[lr]?)(?![a-z])"
_TOKEN = re.compile(rf"(?:{_SIZED}\\?.|\\[a-zA-Z]+|\\.|\d[\d.]*|\S)\s*")
_OPENING = re.compile(r"\\left\W+|\\[bB]igg?l.|[({\[]")
_CLOSING = re.compile(r"\\right\W+|\\[bB]igg?r.|[)}\]]")
_SCRIPT_SCALE = 0.82
_ARGUMENT_COUNTS = {
    **dict.fromkeys((r"\frac", r"\tfrac"), 2),
    **dict.fromkeys((r"\sqrt", r"\tilde", r"\text", r"\mathrm", r"\operatorname"), 1),
}
# These include the space around a symbol. That of a command is what it adds to its arguments.
_WIDTHS = {
    symbol: width
    for symbols, width in {
        r"{ } \tilde \text \mathrm": 0,
        r"\,": 1.7,
        r"\frac \tfrac": 2.4,
        r"( ) [ ] | . i l \operatorname": 3.9,
        r", \bigl( \bigr)": 4.6,
        r"/ \backslash": DIGIT,
        r"\pi \sigma \big/": 6.1,
        r"\cdot \biggl( \biggr) \biggl[ \biggr]": 7.4,
        r"\quad \sqrt": 10.1,
        r"m w M W": 11,
        r"+ - \times": 12.3,
        "=": 13.4,
        r"\sin \cos \sum": 17.8,
        r"\qquad": 20.1,
    }.items()
    for symbol in symbols.split()
}
_SMALL_LETTER = 6.6
_OTHER_SYMBOL = 9.6


class Atom(NamedTuple):
    """A symbol, a number or a fraction with its scripts, or a pair of brackets with their contents.

    Brackets without scripts have `parts`: the opening one, each atom inside, and the closing one.
    """

    tex: str
    width: float
    parts: tuple["Atom", ...] = ()


def _symbol_width(name: str) -> float:
    if name[0].isdigit():
        return DIGIT * len(name) - 2.2 * name.count(".")
    if name in _WIDTHS:
        return _WIDTHS[name]
    return _SMALL_LETTER if name.lstrip("\\").islower() and name[-1].isalpha() else _OTHER_SYMBOL


def together(*atoms: Atom) -> Atom:
    """Atoms side by side, as one."""
    return Atom("".join(x.tex for x in atoms), sum(x.width for x in atoms))


def _nucleus(tokens: list[str]) -> Atom:
    """Take the next atom, without its scripts, from tokens that are in reverse order."""
    name = (token := tokens.pop()).strip()
    first = Atom(token, _symbol_width(name))
    if _OPENING.fullmatch(name):
        inside = _sequence(tokens)
        closing = tokens.pop()
        parts = first, *inside, Atom(closing, _symbol_width(closing.strip()))
        return together(*parts)._replace(parts=parts if name != "{" else ())
    arguments = [_nucleus(tokens) for _ in range(_ARGUMENT_COUNTS.get(name, 0))]
    widest = max((x.width for x in arguments), default=0)
    return Atom(together(first, *arguments).tex, first.width + widest)


def _sequence(tokens: list[str]) -> list[Atom]:
    """Take the atoms up to the bracket that closes them, or to the end."""
    atoms = []
    while tokens and not _CLOSING.fullmatch(tokens[-1].strip()):
        atom = _nucleus(tokens)
        tex, widest = atom.tex, 0.0
        while tokens and tokens[-1][0] in "^_":
            tex += tokens.pop() + (script := _nucleus(tokens)).tex
            # A sign in a script has no space around it.
            signs = script.tex.count("-") + script.tex.count("+")
            widest = max(widest, _SCRIPT_SCALE * (script.width - 4.4 * signs) + 0.5)
        atoms.append(Atom(tex, atom.width + widest) if widest else atom)
    return atoms


def atoms_of(tex: str) -> list[Atom]:
    r"""The atoms of a formula whose brackets are balanced.

    >>> [(x.tex, round(x.width)) for x in atoms_of(r"-\frac{64}{9\pi^{2}} (1+x)")]
    [('-', 12), ('\\frac{64}{9\\pi^{2}} ', 18), ('(1+x)', 32)]
    """
    tokens = _TOKEN.findall(tex)[::-1]
    atoms = _sequence(tokens)
    assert not tokens, tex
    return atoms


def symbol(tex: str) -> Atom:
    """One token, such as a bracket without its partner."""
    return Atom(tex, _symbol_width(tex.strip()))


def width_of(tex: str) -> float:
    """An upper bound on the width of a formula."""
    return together(*atoms_of(tex)).width
