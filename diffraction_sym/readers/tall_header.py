"""A header of several lines, whose top line names groups of columns."""

import re

from .header import Header, is_rule
from .headings import Familiarity, known_names, read_heading
from .lines import Numbered
from .separators import SPACE, split, value_positions
from .units import read_unit

# Words with single spaces between them. Dashes around a name show how far it reaches.
_PHRASE = re.compile(r"\S+(?: \S+)*")
_WIDE_DASHES = re.compile(r"-  (\w+)  -")
# A line such as "Length unit,mm" is a setting, although it has two cells.
_STATES_UNIT = re.compile(r"\bunits?\b", re.IGNORECASE)


def _distance(a: re.Match[str], b: re.Match[str]) -> int:
    """The gap between two pieces of different lines. It is negative where they overlap."""
    return max(a.start(), b.start()) - min(a.end(), b.end())


def _over_columns(text: str, row: str, separator: str, is_top: bool) -> list[str]:
    """What a line of the header has above each cell of the `row`."""
    width = len(split(row, separator))
    if separator != SPACE:
        cells = [*split(text, separator), *[""] * width][:width]
        for j in range(1, width) if is_top else ():
            cells[j] = cells[j] or cells[j - 1]
        return cells
    text, columns = text.expandtabs(), [*re.finditer(r"\S+", row.expandtabs())]
    if is_top:
        groups = [*_PHRASE.finditer(_WIDE_DASHES.sub(r"-- \1 --", text))]
        return [min(groups, key=lambda x: _distance(x, cell))[0].strip("- ") for cell in columns]
    if len(text.split()) == width:
        return text.split()
    words: list[list[str]] = [[] for _ in columns]
    for word in re.finditer(r"\S+", text):
        words[min(range(len(columns)), key=lambda j: _distance(word, columns[j]))].append(word[0])
    return [" ".join(x) for x in words]


def _label(group: str, lower: list[str], familiarity: Familiarity) -> str:
    """A column's own name and unit, after the name of its group unless that would obscure it."""
    units = [x.strip("[]()").removeprefix("in ") for x in lower]
    own = " ".join(f"[{u}]" if read_unit(u) else x for x, u in zip(lower, units, strict=True) if x)
    name = re.split(r"\s\(|\s*\[", group)[0]
    whole = f"{name} {own}{'' if read_heading(own).unit else group[len(name) :]}".strip()
    return whole if familiarity(read_heading(whole)) >= familiarity(read_heading(own)) else own


def tall_header(
    above: Numbered, row: str, separator: str, familiarity: Familiarity, single: Header | None
) -> Header | None:
    """The header in the last two or three lines `above` the first `row`.

    It is None unless it has other known names than the header of a `single` line, and no fewer.
    """
    unmarked = [(n, re.sub(r"^(\s*)[#%]", r"\1 ", text)) for n, text in above]
    written = [x for x in unmarked if not is_rule(x[1])]
    best, known = None, known_names(single.labels if single else [], familiarity)
    for lines in (written[-height:] for height in (2, 3) if height <= len(written)):
        top = lines[0][1]
        is_title = len(_PHRASE.findall(top) if separator == SPACE else split(top, separator)) < 2
        is_title = (is_title and not top.startswith("    ")) or ":" in top or "=" in top
        is_title |= any(_STATES_UNIT.search(text) for _, text in lines[:-1])
        if is_title or lines[-1][0] - lines[0][0] > len(lines):
            continue
        cells = [_over_columns(text, row, separator, text is top) for _, text in lines]
        labels = [_label(x[0], [*x[1:]], familiarity) for x in zip(*cells, strict=False)]
        names = known_names(labels, familiarity)
        is_better = len(names) > len(known) or (len(names) == len(known) and names != known)
        if is_better and len(names) > 1 and not any(map(value_positions, cells)):
            best, known = Header(lines[0][0], labels), names
    return best
