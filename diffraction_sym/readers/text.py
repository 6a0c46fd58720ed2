"""A table in a text. Whatever is ambiguous is an error that names its line."""

import re
from collections.abc import Iterator
from itertools import zip_longest

from recurrences.arithmetic.ring import Tick, silent

from ..core.errors import InputError
from .cells import complex_number, is_value
from .columns import Column, FileTable
from .header import bare
from .headings import Familiarity
from .layout import Layout
from .limits import MAX_TITLE
from .lines import Numbered, lines_and_comments
from .logs import find_in_log
from .remarks import refuse_remark
from .separators import SPACE, TRAILING_COMMENT, split, value_positions
from .settings import settings_of
from .vendors import Vendor, vendor_of

_WORDED = re.compile(r"[\W_]*+[^\W\d]")
_FRACTION_PART = re.compile(r"\d+([eEdD][+-]?\d+)?")


def _check_commas(layout: Layout) -> None:
    """Refuse commas that may be decimal marks, which look like more columns of whole numbers."""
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
    """Refuse rows of different lengths: between spaces, a missing cell shifts those after it."""
    first = layout.rows[0]
    count = len(value_positions(first.cells))
    for row in layout.rows:
        if len(row.cells) != len(first.cells) and len(value_positions(row.cells)) != count:
            raise InputError(
                f"line {row.number} has {len(row.cells)} cells and line {first.number} has "
                f"{len(first.cells)}, so its columns cannot be told"
            )


def _drop_padding(lines: list[list[str]]) -> None:
    """Drop the empty cells if they only align the table, so that each line has as many others."""
    if len({len(line) - line.count("") for line in lines}) == 1:
        for line in lines:
            line[:] = filter(None, line)


def _notes(layout: Layout) -> Iterator[str]:
    """What is passed over: titles, the rest of a log, and comments that look like rows."""
    top, shape = layout.rows[0].number, value_positions(layout.rows[0].cells)
    if layout.titles:
        first, last = layout.titles[0][0], layout.titles[-1][0]
        span = f"line {first}" if first == last else f"lines {first} to {last}"
        outside = f"the rows start on line {top}; {len(layout.titles)} other lines are passed over"
        yield f"{span} taken as a title" if last < top else outside
    below = (x for x in layout.comments if x[0] > (layout.header or layout.rows[0]).number)
    rows = [
        number
        for number, text in below
        if shape in (value_positions(split(x, layout.separator)) for x in (bare(text), text))
    ]
    if rows:
        yield f"comments that look like rows are skipped: {len(rows)}, from line {rows[0]}"


def _trailing_comments(lines: Numbered) -> Numbered:
    """The different comments that follow the numbers of a row, each with its first line."""
    marked = ((number, text) for number, text in reversed(lines) if "#" in text or "%" in text)
    found = {x[0]: number for number, text in marked if (x := TRAILING_COMMENT.search(text))}
    return [(number, text) for text, number in found.items()][-MAX_TITLE:]


def _vendor(lines: Numbered) -> Vendor:
    """The format that the lines with words show. A line that the format refuses is an error."""
    worded = {text: line for line, text in reversed(lines) if _WORDED.match(text)}
    vendor = vendor_of("\n".join(worded))
    for pattern, reason in vendor.refused:
        for text in (x for x in worded if re.search(pattern, bare(x), re.IGNORECASE)):
            refuse_remark((worded[text], text), reason)
    return vendor


def _meant(label: str, vendor: Vendor) -> str:
    """A label with what the format leaves out, such as its unit."""
    for pattern, meaning in vendor.labels:
        if found := re.fullmatch(pattern, label, re.IGNORECASE):
            return found.expand(meaning)
    return label


def _list_of_complex(others: Numbered, comments: Numbered) -> FileTable | None:
    """The table of a text with one complex number on each line, such as a list of eigenvalues.

    Its label is the line above the numbers, or failing that the last comment above them.
    """
    if not others or not complex_number(others[-1][1].strip()):
        return None
    cells = [(line, text.strip().strip('"')) for line, text in others]
    header = None if is_value(cells[0][1]) else cells.pop(0)
    if not all(is_value(text) for _, text in cells):
        return None
    header = header or next(((n, bare(x)) for n, x in reversed(comments) if n < cells[0][0]), None)
    lines, numbers = zip(*cells, strict=True)
    column = Column(header[1] if header else "", numbers)
    return FileTable([column], lines, header and header[0], remarks=comments)


def text_table(
    text: str, familiarity: Familiarity, padded: bool = True, tick: Tick = silent
) -> FileTable:
    """The table in a text. If it may be `padded`, a run of tabs can be a single separator."""
    others, comments = lines_and_comments(text)
    tick(0.25)
    if listed := _list_of_complex(others, comments):
        return listed
    vendor = _vendor(others + comments)
    layout = find_in_log(others, comments, familiarity)
    tick(0.75)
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
    columns = [
        Column(_meant(x[0], vendor), x[1:]) for x in zip_longest(labels, *rows, fillvalue="")
    ]
    columns += settings_of(remarks, lines, vendor)
    remarks = sorted(remarks + _trailing_comments(others))
    return FileTable(columns, lines, header, (*_notes(layout),), remarks, vendor)
