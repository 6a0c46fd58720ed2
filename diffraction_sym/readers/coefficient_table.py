"""The rows of a user's table of coefficients, as text. Below its header no line is dropped unsaid.

The other readers find a table by its numbers. This one has formulas in its cells, with spaces and
commas in them, so it is found by its header: `power`, and `value` or `exact`.
"""

import csv
import re
from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import NamedTuple

from ..core.arguments import shown
from ..core.errors import InputError
from .cells import is_comment, number
from .limits import MAX_LINES, MAX_TITLE

_SEPARATORS = ("\t", ";", "|", ",", " ")
_PADDING = ',;|"`\t '
_RULE = re.compile(r"[-=+:|\s]*[-=]{3}[-=+:|\s]*")
_LIKE_A_ROW = re.compile(r"""[#%\s"'|,;]*+\d+(\.0*)?["']?[\s,;|]++["']?[-+(]*+(\.?\d|[pP]i\b)""")
_REMARK = re.compile(r"\s# .*")
_LONGEST_HEADER = 10_000


class Row(NamedTuple):
    """A line's number in the file, and its cells by the names of their columns."""

    line: int
    cells: dict[str, str]


class CoefficientTable(NamedTuple):
    """The `names` of the columns that are read, the `rows`, and `notes` of all that is not read."""

    names: list[str]
    rows: list[Row]
    notes: list[str]


def _split(line: str, separator: str) -> list[str]:
    """The cells, without their quotes and padding, or the empty ones at the end."""
    line = _REMARK.sub("", line)
    if separator == " ":
        line = line.replace("\t", " ").strip()
    if '"' in line:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    else:
        cells = line.split(None if separator == " " else separator)
    # A spreadsheet marks a cell as text with an apostrophe.
    cells = [cell.strip().strip("'") for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _names(line: str, separator: str) -> list[str]:
    return [x.lower() for x in _split(line.lstrip("#% "), separator)]


def _header(lines: list[tuple[int, str]]) -> tuple[int, str, list[str]]:
    """The index of the header, its separator and its names.

    It may be a comment, as NumPy writes it, unless a plain one follows before the first row.
    """
    found = None
    for index, (_, line) in enumerate(lines[:MAX_TITLE]):
        is_plain = not is_comment(line, False)
        if found and is_plain and _LIKE_A_ROW.match(line):
            break
        for separator in _SEPARATORS if len(line) < _LONGEST_HEADER else ():
            names = _names(line, separator)
            if "power" in names and {"value", "exact"} & {*names}:
                found = index, separator, names
                if is_plain and separator != " ":  # Between spaces, it might be a title.
                    return found
                break
    if found is None:
        raise InputError("no line names the columns power, and value or exact")
    return found


def _cells(line: str, separator: str, names: list[str], wanted: Collection[str]) -> dict[str, str]:
    """The cells of the wanted columns. An exact entry in the last column may hold separators."""
    cells = _split(line, separator)
    last = len(names) - 1
    if names[last] == "exact" and separator in ", ":
        cells[last:] = [separator.join(cells[last:])]
    if len(cells) > len(names):
        advice = ": if its commas are decimal marks, separate with semicolons" * (separator == ",")
        raise InputError(f"it has {len(cells)} cells and the header has {len(names)}{advice}")
    if separator == " " and len(cells) < len(names):
        raise InputError("it has fewer cells than the header, so its columns cannot be told")
    named = list(zip(names, cells + [""] * len(names), strict=False))
    for (name, cell), (next_name, next_cell) in pairwise(named):
        may_be_cut = separator == "," and name == "value" and next_name not in wanted
        if may_be_cut and next_cell[:1].isdigit() and number(f"{cell},{next_cell}"):
            raise InputError(f"{shown(f'{cell},{next_cell}')} may be one number or two cells")
    return {name: cell for name, cell in named if name in wanted}


def _listed(numbers: list[int]) -> str:
    shown_numbers = ", ".join(map(str, numbers[:10])) + ", ..." * (len(numbers) > 10)
    return f"line{'s' * (len(numbers) > 1)} {shown_numbers}"


def _written_lines(text: str) -> Iterator[tuple[int, str]]:
    """The numbered lines that are neither empty nor rules."""
    if text.count("\n") > MAX_LINES:
        raise InputError(f"it has more than the limit of {MAX_LINES} lines")
    for count, line in enumerate(text.replace("\N{NO-BREAK SPACE}", " ").split("\n"), 1):
        if line.strip().strip(_PADDING) and (len(line) > MAX_TITLE or not _RULE.fullmatch(line)):
            yield count, line


def coefficient_table(text: str, known: Collection[str]) -> CoefficientTable:
    """The table in a text. Of its columns, those that are `known` are read.

    >>> table = coefficient_table("power exact\\n2  4/9 - 4/pi^2\\n", ["power", "exact"])
    >>> table.rows
    [Row(line=2, cells={'power': '2', 'exact': '4/9 - 4/pi^2'})]
    """
    lines = list(_written_lines(text))
    if not lines:
        raise InputError("it is empty")
    start, separator, names = _header(lines)
    for name in (x for x in known if names.count(x) > 1):
        raise InputError(f"line {lines[start][0]} names the column {name} twice")
    rows, titles, commented = [], [], []
    for index, (count, line) in enumerate(lines):
        try:
            if is_comment(line, index > start):
                commented += [count] if _LIKE_A_ROW.match(line) else []
            elif index < start and _LIKE_A_ROW.match(line):
                raise InputError("it is like a row, but above the header (start a title with #)")
            elif index < start:
                titles.append(count)
            elif line != lines[start][1]:
                rows.append(Row(count, _cells(line, separator, names, known)))
        except (InputError, csv.Error) as error:
            raise InputError(f"line {count}: {error}") from None
    if not rows:
        raise InputError("it has no rows but its header")
    notes = [f"the column {shown(x)} is not read" for x in names if x and x not in known]
    for name in (x for x in names if x in known):
        if empty := [row.line for row in rows if not row.cells[name]]:
            notes.append(f"the column {name} is empty in {_listed(empty)}")
    if titles:
        notes.append(f"taken as a title: {_listed(titles)}")
    if commented:
        notes.append(f"skipped as a comment, though like a row: {_listed(commented)}")
    return CoefficientTable([x for x in names if x in known], rows, notes)
