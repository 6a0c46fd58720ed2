"""Where the table is in a text: its titles, its header and its rows."""

import re
from typing import NamedTuple

from ..core.errors import InputError
from . import cells
from .header import PROSE, Header, commented_header, is_familiar, is_rule, labels, with_units
from .headings import Familiarity
from .limits import MAX_TITLE, check_size
from .lines import Numbered
from .separators import SPACE, detect, split, value_positions
from .tall_header import tall_header

_SAMPLE = 100


class Line(NamedTuple):
    """A line's number in the file, and its cells."""

    number: int
    cells: list[str]


class Layout(NamedTuple):
    """`titles` are the lines that are neither comments, header nor rows."""

    separator: str
    titles: Numbered
    comments: Numbered
    header: Header | None
    rows: list[Line]


def is_row(line: list[str], model: list[str]) -> bool:
    """Whether a line is a row like the `model`, though perhaps damaged, rather than a title."""
    places, shape = value_positions(line), value_positions(model)
    filled = sum(map(bool, line))
    if len(line) == len(model) and all(re.match(r"[+-]?[.,]?\d", line[j]) for j in shape):
        return True
    near = filled <= len(model) or 2 * len(places) > filled
    return near and (shape[0] in places or (len(line) == len(model) and bool({*shape} & {*places})))


def _first_good_row(lines: Numbered, separator: str, model: list[str]) -> int:
    """The index of the first line that has numbers in the places where the `model` has them."""
    shape = value_positions(model)
    for index, (_, line) in enumerate(lines[:MAX_TITLE]):
        row = split(line, separator)
        places = value_positions(row)
        if {*shape} <= {*places} or (len(places) > 1 and shape[0] in places and is_row(row, model)):
            return index
    raise InputError(f"there is no row of numbers from line 1 to line {lines[:MAX_TITLE][-1][0]}")


def _above_units(
    above: Numbered, names: list[list[str]], separator: str, model: list[str]
) -> Header | None:
    """The header, if the last line above the rows has units, and the line above it has numbers.

    An oscilloscope names its channels 1 to 4, or ends its settings there. Neither is a row.
    """
    if len(above) < 2 or not any(is_row(split(x, separator), model) for _, x in above[:-1]):
        return None
    number, text = above[-1]
    units = with_units(Header(number, [""] * len(names[-1])), text, separator)
    if units is None or len(value_positions(model)) > sum(map(bool, units.labels)):
        return None
    upper = names[-2]
    are_channels = all(re.fullmatch(r"\d", upper[j]) for j in value_positions(upper))
    if len(upper) == len(units.labels) and are_channels:
        return with_units(Header(above[-2][0], upper), text, separator)
    return Header(number, names[-1])


def _header(
    above: Numbered, separator: str, model: list[str], familiarity: Familiarity
) -> tuple[Header | None, int]:
    """The header among the lines above the first good row, and how many of those are no rows.

    The last line with a name that we know is the header, and whatever stands above it is a title.
    Failing that, it is the line just above the rows.
    """
    names = [labels(text, separator, len(model)) for _, text in above]
    known = [j for j, line in enumerate(names) if is_familiar(line, familiarity)]
    if known:
        header, end = Header(above[known[-1]][0], names[known[-1]]), known[-1] + 1
        for _, text in above[end:]:
            fuller = header if is_rule(text) else with_units(header, text, separator)
            if fuller is None:
                break
            header, end = fuller, end + 1
        return header, end
    if header_of_units := _above_units(above, names, separator, model):
        return header_of_units, len(above)
    rows = (j for j, (_, text) in enumerate(above) if is_row(split(text, separator), model))
    end = next(rows, len(above))
    written = [j for j in range(end) if not is_rule(above[j][1])]
    last = names[written[-1]] if written else []
    if value_positions(last) or any(map(PROSE.search, last)):
        return None, end
    if len(last) != len(model) or sum(map(bool, last)) < 2:
        return None, end
    if len(written) > 1 and len(names[written[-2]]) == len(model):
        upper = Header(above[written[-2]][0], names[written[-2]])
        if fuller := with_units(upper, above[written[-1]][1], separator):
            return fuller, end
    return Header(above[written[-1]][0], last), end


def _header_above_index(
    lines: Numbered, first: int, separator: str, width: int, familiarity: Familiarity
) -> Header | None:
    """The header, if it lacks a name for an index in the first column, as pandas and R write it."""
    if not first or width < 3:
        return None
    (number, text), row = lines[first - 1], lines[first][1]
    names = labels(text, separator, width - 1)
    if len(names) != width - 1 or not is_familiar(names, familiarity):
        return None
    rows = [split(line, separator) for _, line in lines[first : first + _SAMPLE]]
    index = [x[0] for x in rows]
    if not all(len(x) == width and x[-1] and x[0].isascii() and x[0].isdigit() for x in rows):
        return None
    if separator == "," and any(x[-1].isdigit() for x in rows):
        return None
    indented = separator == SPACE and not text[: row.index(index[0]) + len(index[0])].strip()
    if indented and len(labels(text, separator, width)) < width:
        return Header(number, ["", *names])
    start = cells.counts_from(index)
    if start == 0 or (start == 1 and row.startswith('"1"') and row.count('"') == 2):
        return Header(number, ["", *names])
    if start == 1 and separator != SPACE:
        raise InputError(
            f"line {lines[first][0]} has more cells than the header on line {number}: "
            "name every column"
        )
    return None


def _titles(lines: Numbered) -> Numbered:
    """The lines above the table, none of which may be a stray row."""
    for number, text in lines:
        words = re.findall(r'[^\s,;|"]+', text)
        if len(words) > 1 and all(map(cells.is_value, words)):
            raise InputError(
                f"line {number} is all numbers, but is not a row like the others "
                "(start a title with #)"
            )
    return lines


def find_table(lines: Numbered, comments: Numbered, familiarity: Familiarity) -> Layout:
    """The layout of a text that has one table, and nothing below it."""
    if not lines:
        raise InputError("it has no rows")
    sample = lines if len(lines) <= 2 * _SAMPLE else lines[:_SAMPLE] + lines[-_SAMPLE:]
    found = detect([line for _, line in sample])
    if found is None:
        number, last = lines[-1]
        raise InputError(f"no line has two numbers: line {number} is {last[:60]!r}")
    separator, model = found
    start = good = _first_good_row(lines, separator, model)
    header = _header_above_index(lines, start, separator, len(model), familiarity)
    if header is None:
        header, start = _header(lines[:start], separator, model, familiarity)
    # A mesh's list of nodes may start with their count.
    is_count = lines[start][1].strip(" \t,;") == str(len(lines) - start - 1)
    if is_count and header is None and len(model) > 2:
        start += 1
    if header is None:
        header = commented_header(comments, lines[start:], separator, len(model), familiarity)
    above = lines[:good] or [x for x in comments if x[0] < lines[0][0]]
    if tall := tall_header(above[-_SAMPLE:], lines[good][1], separator, familiarity, header):
        header, start = tall, good
    end = header.number if header and header.number in dict(lines[:start]) else lines[start][0]
    titles = _titles([x for x in lines[:start] if x[0] < end])
    repeated = {line.strip() for _, line in lines[len(titles) : start]}
    rows = [Line(n, split(x, separator)) for n, x in lines[start:] if x.strip() not in repeated]
    rows = [row for row in rows if header is None or row.cells != header.labels]
    if not rows:
        raise InputError("it has no rows but its header")
    check_size(len(rows), max(len(row.cells) for row in rows))
    return Layout(separator, titles, comments, header, rows)
