"""A text as numbered lines, with the comments apart and the limits held."""

import re
from collections.abc import Iterator

from ..core.errors import InputError
from .cells import is_comment

MAX_ROWS = 1_000_000
MAX_LINES = 3 * MAX_ROWS
MAX_LINE = 100_000
MAX_TITLE = 1000

_QUOTED_CELL = re.compile(r'(?<![^,;\t\n])"(?:[^"]|""){0,500}"(?![^,;\t\n])')
_TWO_NUMBERS = re.compile(r"\d\s*[,;|\s]\s*[+-]?\.?\d")


def check_row_count(count: int) -> None:
    """Refuse too many rows."""
    if count > MAX_ROWS:
        raise InputError(f"it has more than the limit of {MAX_ROWS} rows")


def _unwrapped(cell: re.Match[str]) -> str:
    """Stray quotes must not swallow rows, so a cell that holds two numbers stays as it is."""
    if _TWO_NUMBERS.search(cell[0].partition("\n")[2]):
        return cell[0]
    return cell[0].replace("\n", "\r")


def _numbered(text: str) -> Iterator[tuple[int, str]]:
    """The lines. A quoted cell that a spreadsheet wrapped is put on the line where it starts."""
    number = 1
    for line in (_QUOTED_CELL.sub(_unwrapped, text) if '"' in text else text).split("\n"):
        yield number, line.replace("\r", " ")
        number += 1 + line.count("\r")


def lines_and_comments(text: str) -> tuple[list[tuple[int, str]], list[tuple[int, str]]]:
    """The numbered lines that are not empty: the others, and the comments."""
    if text.count("\n") > MAX_LINES:
        raise InputError(f"it has more than the limit of {MAX_LINES} lines, or {MAX_ROWS} rows")
    kinds: tuple[list[tuple[int, str]], list[tuple[int, str]]] = [], []
    for number, line in _numbered(text):
        if len(line) > MAX_LINE:
            raise InputError(f"line {number} is longer than the limit of {MAX_LINE} characters")
        if line.strip().strip(',;|"\t '):
            kinds[is_comment(line)].append((number, line))
            check_row_count(len(kinds[0]) - MAX_TITLE)
    return kinds
