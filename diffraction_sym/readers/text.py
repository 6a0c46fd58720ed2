"""A table in a text. Whatever is doubtful is an error that names its line."""

import re
from itertools import zip_longest

from ..core.errors import InputError
from .columns import Column, Table
from .headings import Familiarity
from .layout import Layout, find_table
from .separators import SPACE, value_positions
from .settings import settings_of, with_implied_units

_FRACTION_PART = re.compile(r"\d+([eEdD][+-]?\d+)?")


def _check_commas(layout: Layout) -> None:
    """Decimal commas between comma separators look like more columns of whole numbers."""
    number, first = layout.header or layout.rows[0]
    for row in layout.rows:
        extra = row.cells[len(first) :]
        if extra and _FRACTION_PART.fullmatch(extra[0]):
            raise InputError(
                f"line {row.number} has {len(row.cells)} cells and line {number} has "
                f"{len(first)}: if its commas are decimal marks, separate with semicolons"
            )
    wide = len(value_positions(first)) > 2
    if wide and not any(set(cell) & set(".,") for row in layout.rows for cell in row.cells):
        raise InputError(
            f"line {number} is ambiguous, since its commas may be decimal marks: "
            "add a header, or separate with semicolons"
        )


def _check_spaces(layout: Layout) -> None:
    """Between spaces a missing cell leaves no gap, and shifts the ones after it."""
    first = layout.rows[0]
    count = len(value_positions(first.cells))
    for row in layout.rows:
        if len(row.cells) != len(first.cells) and len(value_positions(row.cells)) != count:
            raise InputError(
                f"line {row.number} has {len(row.cells)} cells and line {first.number} has "
                f"{len(first.cells)}, so its columns cannot be told"
            )


def _drop_padding(lines: list[list[str]]) -> None:
    """Runs of tabs that align a table leave as many cells filled on every line."""
    if len({len(line) - line.count("") for line in lines}) == 1:
        for line in lines:
            line[:] = filter(None, line)


def _notes(layout: Layout) -> tuple[str, ...]:
    if not layout.titles:
        return ()
    first, last = layout.titles[0][0], layout.titles[-1][0]
    span = f"line {first}" if first == last else f"lines {first} to {last}"
    return (f"{span} taken as a title",)


def text_table(text: str, familiarity: Familiarity, padded: bool = True) -> Table:
    """The table in a text. Unless it may be `padded`, every tab parts two cells."""
    layout = find_table(text, familiarity)
    labels = layout.header.labels if layout.header else []
    lines, rows = [x.number for x in layout.rows], [x.cells for x in layout.rows]
    if layout.separator == ",":
        _check_commas(layout)
    elif layout.separator == SPACE:
        _check_spaces(layout)
    elif layout.separator == "\t" and padded:
        _drop_padding([labels, *rows] if labels else rows)
    header = layout.header.number if layout.header else None
    remarks = sorted(x for x in layout.titles + layout.comments if x[0] != header)
    labels = with_implied_units(labels, remarks)
    columns = [Column(x[0], x[1:]) for x in zip_longest(labels, *rows, fillvalue="")]
    above = [x for x in remarks if x[0] < lines[0]]
    return Table([*columns, *settings_of(remarks, lines)], lines, header, _notes(layout), above)
