"""A table inside a longer text, such as a solver's log, which may repeat it or have others."""

import re
from typing import NamedTuple

from ..core.errors import InputError
from .header import is_rule
from .headings import Familiarity, known_names
from .layout import Layout, find_table, is_row
from .lines import Numbered
from .separators import SPACE, split, value_positions

_STARTS_WITH_NUMBER = re.compile(r'[\s|"(]*[+-]?(?:[.,]?\d[\d.]*(?:[eEdD][+-]?\d+)?)(?![^\s,;|"])')
_HEADER_LINES = 4
_MAX_BLOCKS = 20_000


class _Block(NamedTuple):
    """The `lines` of a table and of its header, and the `layout` of its first row."""

    layout: Layout
    lines: Numbered

    def continues(self, line: tuple[int, str]) -> bool:
        """Whether a line of words just below the table is a damaged row, and not its end."""
        separator = self.layout.separator
        if separator != SPACE and line[0] == self.lines[-1][0] + 1:
            return True
        cells, model = split(line[1], separator), self.layout.rows[-1].cells
        # Fortran fills the place of a number with stars if the number does not fit.
        cells = ["nan" if set(cell) == {"*"} else cell for cell in cells]
        found, expected = len(value_positions(cells)), len(value_positions(model))
        is_labelled = found == expected == len(cells) - 1
        return is_labelled or (is_row(cells, model) and 2 * found >= expected)


def _blocks(lines: Numbered, familiarity: Familiarity) -> tuple[list[_Block], Numbered]:
    """The runs of rows below a header with known names, and the first lines of the other runs."""
    blocks, strays, words, is_open = list[_Block](), Numbered(), Numbered(), False
    for line in lines:
        is_numeric = _STARTS_WITH_NUMBER.match(line[1])
        if is_open and not words and (is_numeric or blocks[-1].continues(line)):
            blocks[-1].lines.append(line)
        elif not is_numeric:
            words.append(line)
        elif words and len(blocks) + len(strays) < _MAX_BLOCKS:
            try:
                layout = find_table(start := [*words[-_HEADER_LINES:], line], [], familiarity)
            except InputError:
                layout = None
            if layout and layout.header and len(known_names(layout.header.labels, familiarity)) > 1:
                blocks.append(_Block(layout, [x for x in start if x[0] >= layout.header.number]))
                is_open = True
            elif is_open and all("=" in text or is_rule(text) for _, text in words):
                blocks[-1].lines.append(line)
            else:
                strays.append(line)
                is_open = False
            words = []
        elif words:
            raise InputError(f"it has more than the limit of {_MAX_BLOCKS} tables")
    return blocks, strays


def find_in_log(lines: Numbered, comments: Numbered, familiarity: Familiarity) -> Layout:
    """The layout of the table with the best known names, with the rows of all its repetitions."""
    is_log = bool(lines) and not _STARTS_WITH_NUMBER.match(lines[0][1])
    if is_log:  # only if words come again below the first numbers
        numeric = (_STARTS_WITH_NUMBER.match(text) for _, text in lines)
        is_log = any(numeric) and not all(numeric)
    blocks, strays = _blocks(lines, familiarity) if is_log else ([], [])
    if not blocks:
        return find_table(lines, comments, familiarity)
    names = [x.layout.header.labels if x.layout.header else [] for x in blocks]
    ranks = [sum(known_names(x, familiarity).values()) for x in names]
    best = ranks.index(top := max(ranks))
    first, kept = blocks[best].layout, Numbered()
    for block, labels, rank in zip(blocks, names, ranks, strict=True):
        if labels == names[best]:
            kept += [x for x in block.lines if not kept or x[0] >= block.layout.rows[0].number]
        elif rank == top:
            raise InputError(
                f"line {block.lines[0][0]} names other columns than line {kept[0][0]}: "
                "give each table a file of its own, or choose between E and H with --component"
            )
    shape = value_positions(first.rows[-1].cells)
    for number, text in strays:
        if number > kept[0][0] and value_positions(split(text, first.separator)) == shape:
            raise InputError(
                f"line {number} looks like a row of the table, but words stand between them: "
                "start those lines with #, or give each table a file of its own"
            )
    numbers = {number for number, _ in kept}
    others = [x for x in lines if x[0] not in numbers]
    return find_table(kept, comments, familiarity)._replace(titles=others)
