"""What a text states once for a block of rows: in a solver's own words, or as `name = value`."""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence

from .columns import Column, setting_column
from .header import bare
from .lines import Numbered
from .vendors import Vendor

_MAX_SETTINGS = 50
_ASSIGNMENT = re.compile(
    r"(?:^|[;,{])\s*([^\W\d][\w ()\[\]]{0,40}?)\s*[=:]\s*"
    r"([+-]?\.?\d[^\s;,}]{0,40}(?: [^\W\d]+| °)?)\s*(?=$|[;}]|,\D)"
)


def _stated(text: str, vendor: Vendor) -> Iterator[tuple[str, str]]:
    """The name and the value of each setting in a line."""
    if not vendor.settings:
        yield from _ASSIGNMENT.findall(text)
    for pattern, names in vendor.settings:
        if found := re.search(pattern, text, re.IGNORECASE):
            yield from zip(names, found.groups(), strict=True)


def settings_of(remarks: Numbered, lines: Sequence[int], vendor: Vendor) -> list[Column]:
    """A column for each setting in `remarks`, with its latest value above each of the `lines`."""
    changes: dict[str, list[tuple[int, str]]] = {}
    for line, text in remarks:
        for name, value in _stated(bare(text)[:2000], vendor) if line < lines[-1] else ():
            if name in changes or len(changes) < _MAX_SETTINGS:
                changes.setdefault(name, []).append((line, value))
    return [setting_column(x, _spread(changes[x], lines), not vendor.settings) for x in changes]


def _spread(changes: list[tuple[int, str]], lines: Sequence[int]) -> list[str]:
    """For each line, the value of the last change above it."""
    values: list[str] = []
    value = ""
    for line, next_value in changes:
        values += [value] * (bisect(lines, line) - len(values))
        value = next_value
    return values + [value] * (len(lines) - len(values))
