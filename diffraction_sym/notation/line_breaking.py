"""The rows of an alignment, broken again for a text of another width.

A row is broken between the terms of its sum. A term that is too wide is broken inside its brackets
or between its factors, then a fraction at its bar, and last a number between two digits.
"""

import re
from collections.abc import Iterator, Sequence

from ..core.errors import InputError
from .tex_atoms import DIGIT, Atom, atoms_of, symbol, together, width_of

_NOTHING = Atom("", 0)
_INDENT = symbol(r"\quad ")
_MORE = symbol(r"\backslash")
_STARTS_TERM = ("+", "-", "=", r"\quad", r"\qquad")
_NUMBER = re.compile(r"[\d.]+\s*")
_POWER = r"\\(?:pi|alpha)(?:\^\{[\d/]+\})?"
_FRACTION = re.compile(rf"\\frac\{{(\d*)({_POWER})?\}}\{{(\d*)((?:{_POWER})*)\}}")
# A fraction with fewer digits than this above and below its bar stays whole.
_LONG_NUMBER = 10


def with_slashes(tex: str) -> str:
    r"""The formula with each long fraction in the form in which it can be broken over lines.

    >>> print(with_slashes(r"\frac{1}{2} + \frac{3}{12345678901\pi^{2}}"))
    \frac{1}{2} + \bigl(3\big/12345678901\bigr)\pi^{-2}
    """

    def slashed(fraction: re.Match[str]) -> str:
        p, above, q, below = fraction.groups("")
        if max(len(p), len(q)) < _LONG_NUMBER:
            return fraction[0]
        powers = re.findall(r"(\\[a-z]+)(?:\^\{(.*?)\})?", below)
        inverses = "".join(f"{base}^{{-{exponent or 1}}}" for base, exponent in powers)
        return (rf"\bigl({p or 1}\big/{q}\bigr)" if q else p) + above + inverses

    return _FRACTION.sub(slashed, tex)


def _terms(atoms: Sequence[Atom]) -> list[list[Atom]]:
    """The atoms in runs: the terms of a sum, or the two sides of a slash."""
    terms: list[list[Atom]] = [[]]
    previous = "="
    for atom in atoms:
        name = atom.tex.strip()
        if previous == r"\big/" or (name in _STARTS_TERM and previous not in _STARTS_TERM):
            terms.append([])
        terms[-1].append(atom)
        previous = name
    return terms


def number_pieces(
    number: str, room: float, before: Atom = _NOTHING, after: Atom = _NOTHING
) -> Iterator[Atom]:
    """A number over several lines. A backslash ends each line that it continues from."""
    start = 0
    while start + 1 < len(number) and (
        before.width + DIGIT * (len(number) - start) + after.width > room
    ):
        count = int((room - before.width - _MORE.width) // DIGIT)
        end = min(start + max(count, 1), len(number) - 1)
        yield together(before, Atom(number[start:end], DIGIT * (end - start)), _MORE)
        start, before = end, _NOTHING
    yield together(before, Atom(number[start:], DIGIT * (len(number) - start)), after)


def _of_fixed_size(bracket: Atom) -> Atom:
    r"""`\left` and `\right` must stand on one line."""
    return symbol(bracket.tex.replace(r"\left", r"\biggl").replace(r"\right", r"\biggr"))


def _can_break(atom: Atom) -> bool:
    return bool(atom.parts or _NUMBER.fullmatch(atom.tex) or with_slashes(atom.tex) != atom.tex)


def _atom_pieces(atom: Atom, room: float, before: Atom, after: Atom) -> Iterator[Atom]:
    if atom.parts:
        opening, *inside, closing = atom.parts
        ends = together(before, _of_fixed_size(opening)), together(_of_fixed_size(closing), after)
        yield from _pieces(inside, room, *ends)
    elif _NUMBER.fullmatch(atom.tex):
        yield from number_pieces(atom.tex.strip(), room, before, after)
    elif (slashed := with_slashes(atom.tex)) != atom.tex:
        yield from _pieces(atoms_of(slashed), room, before, after)
    else:
        yield together(before, atom, after)


def _pieces(atoms: Sequence[Atom], room: float, before: Atom, after: Atom) -> Iterator[Atom]:
    """The atoms, between `before` and `after`, in the largest pieces that each fit on a line."""
    whole = together(before, *atoms, after)
    if whole.width <= room or not atoms:
        yield whole
    elif len(terms := _terms(atoms)) > 1:
        for term in terms:
            is_first, is_last = term is terms[0], term is terms[-1]
            yield from _pieces(
                term, room, before if is_first else _NOTHING, after if is_last else _NOTHING
            )
    else:
        yield from _factor_pieces(atoms, room, before, after)


def _factor_pieces(atoms: Sequence[Atom], room: float, before: Atom, after: Atom) -> Iterator[Atom]:
    """A product. Its widest factor is broken, and keeps its neighbours if they leave it room."""
    first = next(j for j, x in enumerate(atoms) if x.tex.strip() not in _STARTS_TERM)
    widest = max(range(first, len(atoms)), key=lambda j: atoms[j].width)
    head = together(before, *atoms[:widest])
    tail = together(*atoms[widest + 1 :], after)
    limit = room / 2 if _can_break(atoms[widest]) else 0
    if widest > first and head.width > limit:
        cut = widest
    elif widest + 1 < len(atoms) and tail.width > limit:
        cut = widest + 1
    else:
        yield from _atom_pieces(atoms[widest], room, head, tail)
        return
    times = _NOTHING if atoms[cut].tex.startswith((r"\cdot", r"\big/")) else symbol(r"\times ")
    yield from _pieces(atoms[:cut], room, before, _NOTHING)
    yield from _pieces(atoms[cut:], room, times, after)


def _equations(rows: Sequence[str]) -> list[tuple[str, str]]:
    """The two sides of each row, with the rows that continue it joined to it."""
    text = "\n".join(rows).replace("\n&" + _INDENT.tex, " ").replace(_MORE.tex + " ", "")
    return [(left, right) for left, _, right in (row.partition("&") for row in text.split("\n"))]


def fitted(rows: Sequence[str], width: float) -> list[str]:
    r"""Rows of the form `left & right`, so broken that their alignment is within `width` points.

    >>> fitted([r"x &= 100000 + 200000", r"&\quad + 300000 + 400000"], 160)
    ['x &= 100000 + 200000 + 300000', '&\\quad + 400000']
    """
    equations = _equations(rows)
    room = width - max(width_of(left) for left, _ in equations)
    result = []
    for left, right in equations:
        indent = _INDENT if right.startswith("=") else _NOTHING
        lines = [Atom(f"{left}&", 0)]
        for piece in _pieces(atoms_of(right), room - indent.width, _NOTHING, _NOTHING):
            if piece.width > room - indent.width:
                raise InputError(f"this formula cannot be broken to a width of {width:.0f}pt")
            if lines[-1].width + piece.width > room or lines[-1].tex.endswith(_MORE.tex):
                lines.append(together(Atom("&", 0), indent))
            lines[-1] = together(lines[-1], piece)
        result += [line.tex.rstrip() for line in lines]
    return result
