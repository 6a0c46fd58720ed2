"""Lines into cells, and which separator a file uses."""

import csv
import re
from collections import Counter
from collections.abc import Sequence

from .cells import is_value

SPACE = " "

# In order of preference: a comma may be a decimal mark, and spaces may be padding.
_SEPARATORS = ("\t", ";", "|", ",", SPACE)
_WORD = re.compile(r'"([^"]*)"(?!\S)|(\S+)')
_SPACED_SIGN = re.compile(r"(?<=\d) ([+-]) (?=[\d.]+(?:[eE][+-]?\d+)?(?:[ij]|im)\b)")
TRAILING_COMMENT = re.compile(r"(?<=[\d.])\s+(?:#|%\s+[^\W\d]).*")


def split(line: str, separator: str) -> list[str]:
    """The cells, without their quotes and padding.

    >>> split('"0,5", 1.6', ","), split('1  "a b"', SPACE)
    (['0,5', '1.6'], ['1', 'a b'])
    """
    if separator != "\t" and ("#" in line or "%" in line):
        line = TRAILING_COMMENT.sub("", line)
    if separator == SPACE:
        if " + " in line or " - " in line:
            line = _SPACED_SIGN.sub(r"\1", line)
        if '"' not in line:
            return line.split()
        return [quoted.strip() or bare for quoted, bare in _WORD.findall(line)]
    if '"' not in line:
        return [cell.strip() for cell in line.split(separator)]
    cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    return [cell.strip() for cell in cells]


def value_positions(cells: Sequence[str]) -> tuple[int, ...]:
    """Where the numbers are."""
    return tuple(j for j, cell in enumerate(cells) if is_value(cell))


def detect(sample: Sequence[str]) -> tuple[str, list[str]] | None:
    """The separator under which most lines have two or more numbers in the same places.

    It comes with the cells of one such line. Among equals, later lines count for more than
    earlier ones, which may be titles.
    """
    best, score = None, (0, 0)
    for separator in _SEPARATORS:
        rows = [split(line, separator) for line in reversed(sample)]
        shapes = [value_positions(cells) for cells in rows]
        for shape, count in Counter(x for x in shapes if len(x) >= 2).most_common(1):
            last = shapes.index(shape)
            if (count, -last) > score and not _splits_numbers(rows[last], separator):
                best, score = (separator, rows[last]), (count, -last)
    return best


def _splits_numbers(cells: Sequence[str], separator: str) -> bool:
    """Whether commas were taken for separators where they are decimal marks, as in "0,5 1,6"."""
    words = (cell.replace(";", " ").split() for cell in cells)
    return separator == "," and any(len(x) > 1 and all(map(is_value, x)) for x in words)
