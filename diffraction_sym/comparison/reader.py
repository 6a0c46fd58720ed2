"""The rows of a user's file. Whatever is doubtful is an error that names its line."""

import re
from typing import IO, Any, NamedTuple

from ..core.errors import InputError
from ..core.inputs import exact_number, shown
from ..core.text_files import PathLike, read_text, source_name
from ..disk.inputs.points import MAX_KA, check_ka
from . import cells
from .columns import Column, check_meaning, find_columns
from .layout import Layout, Line, find_table
from .separators import SPACE, value_positions

MAX_MEGABYTES = 100
MAX_CELL = 150

_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_FRACTION_PART = re.compile(r"\d+([eEdD][+-]?\d+)?")


class Row(NamedTuple):
    """A line's number, and its ka and sigma as decimals."""

    line: int
    ka: str
    value: str


class Table(NamedTuple):
    """The rows, and `notes` on how the file was read."""

    rows: list[Row]
    notes: tuple[str, ...]


def checked_row(line: int, ka: str, value: str) -> Row:
    """A row whose numbers are within the limits. Doubles settle all but the extreme ones."""
    if max(len(ka), len(value)) > MAX_CELL:
        raise InputError(f"a number is longer than the limit of {MAX_CELL} characters")
    if not 1e-300 < float(ka) < MAX_KA:
        check_ka([exact_number(ka, "ka")])
    if not 1e-300 < abs(float(value)) < 1e300:
        exact_number(value, "sigma")
    return Row(line, ka, value)


def _number(row: Line, index: int, name: str) -> str:
    cell = row.cells[index] if index < len(row.cells) else ""
    if text := cells.number(cell):
        return text
    cause = f"{shown(cell)} is not a finite number" if cell else "there is no value"
    raise InputError(f"{cause} for {name} in column {index + 1}")


def _check_commas(layout: Layout) -> None:
    """Decimal commas between comma separators look like more columns of whole numbers."""
    first = layout.header or layout.rows[0]
    for row in layout.rows:
        extra = row.cells[len(first.cells) :]
        if extra and _FRACTION_PART.fullmatch(extra[0]):
            raise InputError(
                f"line {row.number} has {len(row.cells)} cells and line {first.number} has "
                f"{len(first.cells)}: if its commas are decimal marks, separate with semicolons"
            )
    wide = len(value_positions(first.cells)) > 2
    if wide and not any(set(cell) & set(".,") for row in layout.rows for cell in row.cells):
        raise InputError(
            f"line {first.number} is ambiguous, since its commas may be decimal marks: "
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


def _check_row_names(layout: Layout) -> None:
    """R leaves the column of row numbers out of the header, which shifts every name."""
    header, rows = layout.header, layout.rows
    if header and all(
        row.cells[0] == str(j) and len(row.cells) == len(header.cells) + 1 and row.cells[-1]
        for j, row in enumerate(rows, 1)
    ):
        raise InputError(
            f"line {rows[0].number} has more cells than the header on line {header.number}: "
            "name every column"
        )


def _check_marks(layout: Layout, columns: tuple[int, int]) -> None:
    """Beside a decimal point, 1,000 may be a thousand; and so may 1.000 beside a decimal comma."""
    used = [(row.number, row.cells[j]) for row in layout.rows for j in columns]
    if all(any(mark in cell for _, cell in used) for mark in ".,"):
        for line, cell in used:
            if _GROUPED.fullmatch(cell):
                raise InputError(
                    f"line {line}: {cell!r} is ambiguous in a file with both points and commas: "
                    "use one decimal mark, and none between thousands"
                )


def _notes(layout: Layout, columns: tuple[int, int]) -> tuple[str, ...]:
    names = layout.header.cells if layout.header else []
    x, y = (
        f"column {j + 1}" + (f" ({shown(names[j])})" if j < len(names) else "") for j in columns
    )
    notes = [f"ka is {x} and the value is {y}"]
    if layout.titles:
        first, last = layout.titles[0], layout.titles[-1]
        span = f"line {first}" if first == last else f"lines {first} to {last}"
        notes.append(f"{span} taken as a title")
    return tuple(notes)


def _table(text: str, ka: Column, sigma: Column, aperture: bool) -> Table:
    layout = find_table(text, {cells.plain_name(x) for x in (ka, sigma) if isinstance(x, str)})
    if layout.separator == ",":
        _check_commas(layout)
    _check_row_names(layout)
    x, y = columns = find_columns(layout, ka, sigma, aperture)
    check_meaning(layout, x, "ka")
    check_meaning(layout, y, "sigma")
    rows = []
    for row in layout.rows:
        try:
            rows.append(checked_row(row.number, _number(row, x, "ka"), _number(row, y, "sigma")))
        except InputError as error:
            may_be_title = not rows and not layout.header
            advice = " (start a title with #)" if may_be_title else ""
            raise InputError(f"line {row.number}: {error}{advice}") from None
    if layout.separator == SPACE:
        _check_spaces(layout)
    _check_marks(layout, columns)
    return Table(rows, _notes(layout, columns))


def read_table(
    source: PathLike | IO[Any], ka: Column = None, sigma: Column = None, aperture: bool = False
) -> Table:
    """The table in a path or an open file.

    >>> from io import StringIO
    >>> read_table(StringIO("My solver\\nSigma;KA\\n1,68;1\\n")).rows
    [Row(line=3, ka='1', value='1.68')]
    """
    text = read_text(source, MAX_MEGABYTES)
    try:
        return _table(text, ka, sigma, aperture)
    except InputError as error:
        raise InputError(f"{source_name(source)}: {error}") from None
