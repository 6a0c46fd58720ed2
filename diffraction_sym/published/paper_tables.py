"""The document with the papers' tables that `tables` writes, beside a fresh computation of it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..core.errors import InputError
from ..core.problems import PROBLEMS
from ..core.progress import Progress
from ..export.paper_tables import paper_tables_document
from ..low_frequency.api import series
from ..low_frequency.limits import DEFAULT_DIGITS, LATEX_ORDER, MAX_NUMERIC_ORDER
from ..low_frequency.methods import DEFAULT_METHOD
from ..low_frequency.results.numeric import numeric_series
from .finding import Finding, compare_exact, side_by_side
from .latex_table import equations_in, without_comments

_ORDER = re.compile(r"decimals\s+run\s+through\s+order\s+(\d{1,5}),")
_TITLE = re.compile(r"\\subsection\*\{(Table \d\.\d(?:, continued)?)\}")
_DIVISOR = re.compile(r"\$\\tilde[^$]*\$")
_TABULAR = re.compile(r"\\begin\{tabular\}\S*(.*?)\\end\{tabular\}", re.DOTALL)


class PaperTables(NamedTuple):
    """The `order` that a document states, and its `entries` under their tables and symbols."""

    order: int
    entries: dict[str, str]


def _exact_entries(section: str) -> Iterator[tuple[str, str]]:
    for formula in _DIVISOR.findall(section):
        yield "the normalization", "".join(formula.split())
    # The quantity that opens a series is absent here, and a letter stands in its place.
    for display in re.findall(r"\\begin\{align\*\}.*?\\endgroup", section, re.DOTALL):
        equations = equations_in(display.replace(r"\begin{align*}", r"\begin{align*}x", 1))
        if equations.opening != "x":
            yield "the start of the display", equations.opening[1:]
        yield from equations.coefficients.items()


def _decimal_entries(section: str) -> Iterator[tuple[str, str]]:
    for tabular in _TABULAR.findall(section):
        cells = re.sub(r"\\hline|\\phantom\{-\}|\\multicolumn\{1\}\{c\}|[\s$]", "", tabular)
        heading, *rows = (row.split("&") for row in cells.removesuffix("\\\\").split("\\\\"))
        for row in rows:
            if len(row) != len(heading) or len(row) % 2:
                raise InputError("a row of a table has too many or too few cells")
            for symbol, n, value in zip(heading[1::2], row[::2], row[1::2], strict=True):
                if n or value:
                    yield f"{symbol[1:-1]}, n = {n}", value


def read_paper_tables(text: str) -> PaperTables:
    """Every entry of the document, without its spaces. Of its prose, only the order is read."""
    text, end, _ = without_comments(text).partition(r"\end{document}")
    opening, *sections = _TITLE.split(text)
    order = _ORDER.search(opening)
    if not end or not order:
        raise InputError("it is truncated, or is not the document of the papers' tables")
    if int(order[1]) > MAX_NUMERIC_ORDER:
        raise InputError(f"its order is past the limit of {MAX_NUMERIC_ORDER}")
    entries = [
        (f"{title}, {name}", value)
        for title, section in zip(sections[::2], sections[1::2], strict=True)
        for name, value in (*_exact_entries(section), *_decimal_entries(section))
    ]
    if len(dict(entries)) < len(entries):
        raise InputError("it gives an entry twice")
    return PaperTables(int(order[1]), dict(entries))


def findings(path: str, found: PaperTables, progress: Progress | None) -> Iterator[Finding]:
    """Each entry against the default method. One that is missing or is too many is a mismatch."""
    order = found.order
    exact = {x: series(x, min(order, LATEX_ORDER), progress=progress) for x in PROBLEMS}
    decimal = {
        x: numeric_series(x, order, digits=DEFAULT_DIGITS, progress=progress) for x in PROBLEMS
    }
    true = read_paper_tables(paper_tables_document(order, exact, decimal)).entries
    for entry, *sides in side_by_side(found.entries, true):
        yield compare_exact(path, entry, DEFAULT_METHOD, *sides)
