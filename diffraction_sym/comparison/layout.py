"""Where the table is in a file: its titles, its header and its rows."""

import re
from collections.abc import Collection
from typing import NamedTuple

from ..core.errors import InputError
from . import cells
from .lines import MAX_TITLE, check_row_count, lines_and_comments
from .separators import SPACE, detect, split, value_positions

_SAMPLE = 100
_PROSE = re.compile(r"\s(vs\.?|versus|against|of|for|and)\s", re.IGNORECASE)


class Line(NamedTuple):
    """A line's number in the file, and its cells."""

    number: int
    cells: list[str]


class Layout(NamedTuple):
    """`titles` are the numbers of the lines that are neither comments, header nor rows."""

    separator: str
    titles: list[int]
    header: Line | None
    rows: list[Line]


def _named(names: list[str], wanted: Collection[str]) -> int:
    """How many cells are names that we look for. One name beside a number is a setting."""
    exact = [bool(cells.role(x) or cells.plain_name(x) in wanted) for x in names]
    hinted = (known or cells.hints_at(x, "sigma") for known, x in zip(exact, names, strict=True))
    return sum(hinted) if sum(exact) > bool(value_positions(names)) else 0


def _names(text: str, separator: str, width: int) -> list[str] | None:
    """A header's cells. Between spaces they must be as many as the rows have."""
    if separator == "\t" and "\t" not in text:
        separator = SPACE
    names = split(text, separator)
    if separator != SPACE:
        return names if len(names) > 1 else None
    words = [] if _PROSE.search(text) else names
    choices = words, re.split(r"\s{2,}|\t", text.strip()), [x.strip() for x in text.split(",")]
    return next((x for x in choices if len(x) == width), None)


def _is_row(line: list[str], model: list[str]) -> bool:
    """Whether a line above the first good row is a damaged row rather than a title."""
    places, shape = value_positions(line), value_positions(model)
    filled = sum(map(bool, line))
    if len(line) == len(model) and all(re.match(r"[+-]?[.,]?\d", line[j]) for j in shape):
        return True
    near = filled <= len(model) or 2 * len(places) > filled
    return near and (shape[0] in places or (len(line) == len(model) and bool({*shape} & {*places})))


def _first_good_row(lines: list[tuple[int, str]], separator: str, model: list[str]) -> int:
    """Where the first line is that has numbers as the model has, further columns apart."""
    shape = value_positions(model)
    for index, (_, line) in enumerate(lines[:MAX_TITLE]):
        row = split(line, separator)
        places = value_positions(row)
        if {*shape} <= {*places} or (
            len(places) > 1 and shape[0] in places and _is_row(row, model)
        ):
            return index
    raise InputError(f"there is no row of numbers from line 1 to line {lines[:MAX_TITLE][-1][0]}")


def _header(
    above: list[tuple[int, str]], separator: str, model: list[str], wanted: Collection[str]
) -> tuple[Line | None, int]:
    """The header among the lines above the first good row, and how many of those are no rows.

    The last line with a name that we know is the header, and whatever stands above it is a title.
    Failing that, it is the line just above the rows.
    """
    names = [_names(text, separator, len(model)) or [] for _, text in above]
    known = [j for j, line in enumerate(names) if _named(line, wanted)]
    if known:
        end = known[-1] + 1
        while end < len(above) and cells.is_rule(split(above[end][1], separator)):
            end += 1
        return Line(above[known[-1]][0], names[known[-1]]), end
    rows = (j for j, (_, text) in enumerate(above) if _is_row(split(text, separator), model))
    end = next(rows, len(above))
    last = names[end - 1] if end else []
    if value_positions(last) or any(map(_PROSE.search, last)):
        return None, end
    if len(last) == len(model) and sum(map(bool, last)) > 1:
        return Line(above[end - 1][0], last), end
    return None, end


def _commented_header(
    comments: list[tuple[int, str]], separator: str, width: int, wanted: Collection[str]
) -> Line | None:
    """NumPy and COMSOL put the header in a comment. Prose is told from it by its names."""
    for number, text in reversed(comments[-_SAMPLE:]):
        bare = text.lstrip().lstrip("#%").lstrip()
        for names in (_names(bare, x, width) for x in (separator, SPACE)):
            if names and len(names) == width and _named(names, wanted) >= 2:
                return Line(number, names)
    for number, text in reversed(comments[-_SAMPLE:]):
        bare = text.lstrip().lstrip("#%").lstrip()
        for names in (_names(bare, x, width) for x in (separator, SPACE)):
            if names and len(names) == width and any(map(cells.other_quantity, names)):
                return Line(number, names)
    return None


def _drop_padding(lines: list[Line]) -> None:
    """Runs of tabs that align a table leave as many cells filled on every line."""
    if len({len(line.cells) - line.cells.count("") for line in lines}) == 1:
        for line in lines:
            line.cells[:] = filter(None, line.cells)


def _titles(lines: list[tuple[int, str]]) -> list[int]:
    """The numbers of the lines above the table, none of which may be a stray row."""
    for number, text in lines:
        words = re.findall(r'[^\s,;|"]+', text)
        if len(words) > 1 and all(map(cells.is_value, words)):
            raise InputError(
                f"line {number} is all numbers, but is not a row like the others "
                "(start a title with #)"
            )
    return [number for number, _ in lines]


def find_table(text: str, wanted: Collection[str]) -> Layout:
    """The layout of a text. `wanted` are further names that mark a header."""
    lines, comments = lines_and_comments(text)
    if not lines:
        raise InputError("it has no rows")
    sample = lines if len(lines) <= 2 * _SAMPLE else lines[:_SAMPLE] + lines[-_SAMPLE:]
    found = detect([line for _, line in sample])
    if found is None:
        number, last = lines[-1]
        raise InputError(
            f"no line has two numbers, for ka and sigma: line {number} is {last[:60]!r}"
        )
    separator, model = found
    first = _first_good_row(lines, separator, model)
    header, start = _header(lines[:first], separator, model, wanted)
    titles = _titles([x for x in lines[:start] if header is None or x[0] < header.number])
    if header is None:
        above = [line for line in comments if line[0] < lines[start][0]]
        header = _commented_header(above, separator, len(model), wanted)
    rows = [Line(number, split(line, separator)) for number, line in lines[start:]]
    rows = [row for row in rows if header is None or row.cells != header.cells]
    if not rows:
        raise InputError("it has no rows but its header")
    check_row_count(len(rows))
    if separator == "\t":
        _drop_padding([header, *rows] if header else rows)
    return Layout(separator, titles, header, rows)
