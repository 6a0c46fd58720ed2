"""A text as numbered lines, within the limits on size, and with the comments apart."""

import re
from collections.abc import Iterator

from ..core.errors import InputError
from .cells import is_comment
from .limits import MAX_LINE, MAX_LINES, MAX_ROWS, MAX_TITLE, check_size

Numbered = list[tuple[int, str]]

_QUOTED_CELL = re.compile(r'(?<![^,;\t\n])"(?:[^"]|""){0,500}"(?![^,;\t\n])')
_TWO_NUMBERS = re.compile(r"\d\s*[,;|\s]\s*[+-]?\.?\d")


def _unwrapped(cell: re.Match[str]) -> str:
    """The cell on one line, unless it has two numbers: then its quotes are stray, around rows."""
    if _TWO_NUMBERS.search(cell[0].partition("\n")[2]):
        return cell[0]
    return cell[0].replace("\n", "\r")


def _numbered(text: str) -> Iterator[tuple[int, str]]:
    """The lines. A quoted cell that a spreadsheet wrapped is put on the line where it starts."""
    number = 1
    for line in (_QUOTED_CELL.sub(_unwrapped, text) if '"' in text else text).split("\n"):
        yield number, line.replace("\r", " ")
        number += 1 + line.count("\r")


def lines_and_comments(text: str) -> tuple[Numbered, Numbered]:
    """The lines that are neither empty nor comments, and the comments, with their numbers."""
    if text.count("\n") > MAX_LINES:
        raise InputError(f"it has more than the limit of {MAX_LINES} lines, or {MAX_ROWS} rows")
    kinds: tuple[Numbered, Numbered] = [], []
    for number, line in _numbered(text.replace("\N{NO-BREAK SPACE}", " ")):
        if len(line) > MAX_LINE:
            raise InputError(f"line {number} is longer than the limit of {MAX_LINE} characters")
        if line.strip().strip(',;|"`\t '):
            kinds[is_comment(line, bool(kinds[0]))].append((number, line))
            check_size(len(kinds[0]) - MAX_TITLE)
    return kinds
