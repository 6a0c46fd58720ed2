"""Sums of monomials as LaTeX, broken into lines that fit the page."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from .monomial import Monomial

# Widths in points, in 10-point Computer Modern. Lines are filled for the default article class.
# One fraction may be wider than that, up to what the standalone document has room for.
_DIGIT = 5.0
_LINE = 285.0
_WIDEST_FRACTION = 410.0
_DIGITS_PER_LINE = 54
# TeX holds a whole alignment in memory.
_LINES_PER_BLOCK = 150
# The standalone document's two margins of 2 cm.
_MARGINS = 113.82


class Piece(NamedTuple):
    """LaTeX that is never broken, and an upper bound on its width."""

    tex: str
    width: float


def latex_power(base: str, exponent: int | Fraction) -> Piece:
    """A power of one letter."""
    if exponent == 0:
        return Piece("", 0)
    if exponent == 1:
        return Piece(base, 7)
    return Piece(f"{base}^{{{exponent}}}", 7.5 + 4.1 * len(str(exponent)))


def _wave(term: Monomial) -> Piece:
    if not term.harmonic:
        return Piece("", 0)
    if term.harmonic % 2:
        return Piece(
            rf"\{term.function}\bigl({2 * term.harmonic}\alpha-\tfrac{{\pi}}{{4}}\bigr)", 68
        )
    return Piece(rf"\{term.function} {2 * term.harmonic}\alpha", 40)


def _long_number(digits: str) -> Iterator[Piece]:
    """A number over several lines. A backslash ends each line that it continues from."""
    for start in range(0, len(digits), _DIGITS_PER_LINE):
        more = r"\backslash" if start + _DIGITS_PER_LINE < len(digits) else ""
        part = digits[start : start + _DIGITS_PER_LINE]
        yield Piece(part + more, _DIGIT * (len(part) + 1))


def _term(term: Monomial, sign: str) -> list[Piece]:
    p = str(abs(term.rational.p))
    q = str(term.rational.q)
    above = latex_power(r"\pi", max(-term.pi_power, 0))
    wave = _wave(term)
    below = [latex_power(r"\pi", max(term.pi_power, 0)), latex_power(r"\alpha", term.ka_power)]
    top = above.tex if above.tex and p == "1" else p + above.tex
    bottom = ("" if q == "1" else q) + "".join(x.tex for x in below)
    width = max(_DIGIT * len(p) + above.width, _DIGIT * len(q) + sum(x.width for x in below))
    if width + wave.width <= _WIDEST_FRACTION:
        fraction = rf"\frac{{{top}}}{{{bottom}}}" if bottom else top
        return [Piece(sign + fraction + wave.tex, 15 + width + wave.width)]
    factors = latex_power(r"\pi", -term.pi_power).tex + latex_power(r"\alpha", -term.ka_power).tex
    return [
        Piece(rf"{sign}\bigl(", _LINE),
        *_long_number(p),
        Piece(r"\big/", 8),
        *_long_number(q),
        Piece(rf"\bigr){factors}{wave.tex}", 70 + wave.width),
    ]


def latex_sum(terms: Iterable[Monomial]) -> list[Piece]:
    r"""The sum, in the order given. ka is written alpha.

    >>> from flint import fmpq
    >>> [piece.tex for piece in latex_sum([Monomial(fmpq(-4), 2), Monomial(fmpq(4, 9), 0)])]
    ['-\\frac{4}{\\pi^{2}}', '+ \\frac{4}{9}']
    """
    pieces: list[Piece] = []
    for term in terms:
        signs = ("+ ", "- ") if pieces else ("", "-")
        pieces += _term(term, signs[term.rational < 0])
    return pieces or [Piece("0", _DIGIT)]


def latex_decimal(text: str) -> list[Piece]:
    """A decimal string such as -1.2e-7."""
    mantissa, _, exponent = text.partition("e")
    scale = [Piece(rf"\cdot 10^{{{exponent}}}", 45)] if exponent else []
    return [*_long_number(mantissa), *scale]


def _together(pieces: Sequence[Piece]) -> Piece:
    return Piece(one_line(pieces), sum(piece.width for piece in pieces))


def latex_product(number: Sequence[Piece], factors: Sequence[Piece], sign: str) -> list[Piece]:
    """One term of a sum: its sign, a number and factors. It stays on one line if it fits."""
    head, *rest = number
    one = head.tex == "1" and not rest
    *start, end = Piece(sign + ("" if one else head.tex), head.width + 12), *rest
    ending = [end, _together(factors)]
    pieces = [*start, *(ending if end.width > _LINE else [_together(ending)])]
    whole = _together(pieces)
    return [whole] if whole.width <= _LINE else pieces


def bracketed(pieces: Sequence[Piece]) -> list[Piece]:
    """A sum of two or more pieces, in brackets."""
    first, *middle, last = pieces
    opened = Piece(rf"\biggl({first.tex}", first.width + 8)
    return [opened, *middle, Piece(rf"{last.tex}\biggr)", last.width + 8)]


def one_line(pieces: Iterable[Piece]) -> str:
    """The pieces, unbroken."""
    return " ".join(piece.tex for piece in pieces if piece.tex)


def equation_lines(left: str, pieces: Sequence[Piece], relation: str = "=") -> list[str]:
    """The rows of an alignment that say left = pieces."""
    rows: list[list[Piece]] = [[]]
    for piece in pieces:
        if rows[-1] and sum(x.width for x in rows[-1]) + piece.width > _LINE:
            rows.append([])
        rows[-1].append(piece)
    first, *rest = map(one_line, rows)
    return [f"{left} &{relation} {first}", *(rf"&\quad {row}" for row in rest)]


def alignment(lines: Sequence[str]) -> str:
    """Rows as one `align*` environment."""
    return "\\begin{align*}\n" + " \\\\\n".join(lines) + "\n\\end{align*}\n"


def display(lines: Sequence[str]) -> str:
    """Rows as displays that may break across pages."""
    starts = range(0, len(lines), _LINES_PER_BLOCK)
    blocks = "".join(alignment(lines[j : j + _LINES_PER_BLOCK]) for j in starts)
    return "\\begingroup\\allowdisplaybreaks\\setlength{\\jot}{7pt}\n" + blocks + "\\endgroup\n"


def _as_mathematics(sentence: str) -> str:
    """Text with formulas between dollar signs, turned inside out."""
    parts = enumerate(sentence.split("$"))
    return "".join(x if j % 2 else rf"\text{{{x}}}" for j, x in parts if x)


def notebook_display(lines: Sequence[str], caption: str = "", more: bool = False) -> str:
    """A caption and rows as the formula that Jupyter typesets, with dots if there are `more`."""
    rows = [*(f"&{_as_mathematics(x)}" for x in caption.splitlines()), *lines]
    rows += [r"&\;\;\vdots"] if more else []
    return "$\\displaystyle\\begin{aligned}" + " \\\\ ".join(rows) + "\\end{aligned}$"


def latex_document(body: str, width: float | None = None) -> str:
    """A document around `body` that needs only the packages amsmath and geometry.

    It is on A4, unless its text is to have a `width` in points.
    """
    paper = "" if width is None else f",paperwidth={width + _MARGINS:.2f}pt"
    return (
        "\\documentclass[10pt,a4paper]{article}\n"
        f"\\usepackage[margin=2cm{paper}]{{geometry}}\n"
        "\\usepackage{amsmath}\n"
        "\\setlength{\\parindent}{0pt}\n"
        "\\begin{document}\n"
        f"{body.rstrip()}\n"
        "\\end{document}\n"
    )


def latex_table(caption: str, lines: Sequence[str], standalone: bool) -> str:
    """A paragraph and the display that it introduces, as a fragment or as a document."""
    body = f"{caption}\n{display(lines)}"
    return latex_document(body) if standalone else body
