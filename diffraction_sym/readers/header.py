"""The names of the columns, wherever a text keeps them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..core.errors import InputError
from .cells import counts_from
from .headings import Familiarity, read_heading
from .lines import Numbered
from .separators import SPACE, split, value_positions
from .units import ONE, read_unit

PROSE = re.compile(r"\s(vs\.?|versus|against|of|for|and)\s", re.IGNORECASE)

_SEARCHED = 100
_BRACKETS = r"\[[^\[\]]*\]|\((?:[^()]|\([^()]*\))*\)"
# A word, with whatever follows it in brackets, after a slash, or as settings in quotes or after @.
_NAME = re.compile(
    rf'"([^"]*)"(?!\S)|((?:{_BRACKETS}|\S)'
    rf"(?:\s*(?:{_BRACKETS})|\s*/\s*|(?: -)? \w+='[^']*'|\s+@ ?(?:\d+: )?|=[\d.eE+-]+ \w?Hz\b|\S)*)"
)
_ONE_WORD = re.compile(r"[^\W\d][\w./]{0,9}|%")
_RULE = re.compile(r"[-=:_+|\s\N{EN DASH}]*")
_NUMBERED = re.compile(
    r"(?:col(?:umns?|s?\.?)\s*)?[(\[]?(\d{1,3})(?:(?: ?[,-] ?| )(\d{1,3}))*[)\]]?"
    r"\s*[-:.=]?\s+(\D.*)",
    re.IGNORECASE,
)
_COMPLEX_DATA = re.compile(r'(.*?)\bcomplex(?: vector)?(?: data)?\s+"?(.*)', re.IGNORECASE)
_COMPONENT = re.compile(r"[EH]_?(x|y|z|theta|phi)\b.*", re.IGNORECASE)
_PAIRED = re.compile(rf"\bcomplex\b|\b{_COMPONENT.pattern}", re.IGNORECASE)
_DECORATION = re.compile(r"^\s*(//|!)[ >]*|(?<=[)\]]): *$")
_INTRODUCTION = re.compile(r"^(columns?|fields|variables)\s*[:=]\s*", re.IGNORECASE)


class Header(NamedTuple):
    """A line's number in the file, and the labels on it."""

    number: int
    labels: list[str]


def bare(comment: str) -> str:
    """A comment without its mark, and without the quotes and empty cells of a spreadsheet."""
    return re.sub(r'^"([#%][^"]*)"[,;\s]*$', r"\1", comment.strip()).lstrip("#%").strip()


def _between_spaces(text: str) -> Iterator[list[str]]:
    """The ways to split a line into names, which may themselves contain spaces."""
    if not PROSE.search(text) or '"' in text:
        yield [quoted.strip() or name.rstrip(",") for quoted, name in _NAME.findall(text)]
    yield re.split(r"\s{2,}|\t", text)
    yield split(text, ",")
    yield re.split(r"(?<=[)\]])\s+(?![(\[])", text)
    yield text.split() if text.startswith(("(", "[")) else []


def _with_pairs(text: str, width: int) -> list[str]:
    """The labels of a header in which each complex component has one name for its two columns.

    Only a header that calls them complex says that these are the real and the imaginary part.
    """
    if found := _COMPLEX_DATA.fullmatch(text):
        first = re.findall(r"[^\s,;]+", found[1]) or [*"XYZ"]
        names = re.sub(r'.*<|[>"]', "", found[2]).split(",")
        if len(names) == 1 and width == len(first) + 6:
            names = [f"{names[0]} {axis}" for axis in "xyz"]
        return first + [f"{part}({name.strip()})" for name in names for part in ("Re", "Im")]
    words = [quoted or name for quoted, name in _NAME.findall(text.replace(",", " "))]
    return [x for name in words for x in [name] * (2 if _COMPONENT.fullmatch(name) else 1)]


def labels(text: str, separator: str, width: int) -> list[str]:
    """A header's cells, or none. Between spaces they must be as many as the rows have."""
    text, is_short = _DECORATION.sub("", text), len(text) < 200 * width
    if separator == SPACE or (separator == "\t" and "\t" not in text):
        ways = _between_spaces(text.strip()) if is_short else iter(())
        names = next((x for x in ways if len(x) == width), [])
    else:
        names = split(text, separator)
    if is_short and _PAIRED.search(text) and (len(names) < width or ' data "' in text.lower()):
        paired = _with_pairs(text.strip().replace(";", " "), width)
        names = paired if len(paired) == width else names
    return names if len(names) > 1 else []


def is_familiar(names: list[str], familiarity: Familiarity) -> bool:
    """Whether a line has a name that is looked for. One name beside a number is a setting."""
    count = sum(familiarity(read_heading(x)) >= 2 for x in names[:_SEARCHED])
    return count > bool(value_positions(names))


def is_rule(text: str) -> bool:
    """Whether a line only underlines."""
    return bool(_RULE.fullmatch(re.sub('[,;"]', "", text)))


def with_units(header: Header, text: str, separator: str) -> Header | None:
    """The header with the units that a line below it gives, if that is a line of units."""
    units = labels(text, separator, len(header.labels))
    bracketed = [bool(re.fullmatch(r"[\[(].*[\])]", x)) for x in units]
    pairs = zip(units, bracketed, strict=True)
    unknown = [x for x, closed in pairs if x and not closed and not read_unit(x)]
    # Beside a unit of time, an instrument may give a unit of its own, such as "counts".
    is_timed = any(x and x.kind == "time" for x in map(read_unit, units))
    if not units or (unknown and not (is_timed and all(map(_ONE_WORD.fullmatch, unknown)))):
        return None
    if all(x in ("", "1") for x in units):
        return None
    merged = list(header.labels)
    for j, unit in enumerate(units[: len(merged)]):
        if unit and read_unit(unit.strip("[]")) != ONE:
            merged[j] += f" {unit}" if bracketed[j] else f" [{unit}]"
    return Header(header.number, merged)


def _named_in(
    comment: str, separator: str, width: int, familiarity: Familiarity, indexed: bool
) -> list[str]:
    """The labels in a comment. Prose is told from a header by its names and units.

    If the rows are `indexed`, the comment's mark may be the name of their first column.
    """
    text = _INTRODUCTION.sub("", bare(comment))
    ways = [labels(text, x, width) for x in (separator, SPACE)]
    if (indexed or separator == "\t") and split(comment.strip(), separator)[0] == "#":
        ways.append(labels(comment.strip(), separator, width))
    for names in ways:
        headings = [read_heading(x) for x in names] if len(names) == width else []
        known = [familiarity(x) for x in headings]
        units = sum(x.unit is not None and x.unit.kind != "unknown" for x in headings)
        if (max(known, default=0) >= 2 or units) and sum(map(bool, known)) + units >= 2:
            return names
    return []


def _each_of(text: str, count: int) -> list[str]:
    """The labels of `count` columns that one comment names, as "real, imag Ex" or "x,y,z (mm)"."""
    head, inside = (x.strip(" )]") for x in [*re.split(r"\s[(\[]", text, maxsplit=1), ""][:2])
    rest = text[len(head) :]
    if len(parts := re.split(r"\s*[,/]\s*| and ", inside)) == count > 1 and not read_unit(inside):
        return [f"{head} {part}" for part in parts]
    parts = re.split(r"\s*[,/]\s*| and ", head)
    parts = parts if len(parts) == count else head.split()
    if len(parts) != count or count == 1:
        return [text] * count
    if not any(" " in x for x in parts[:-1]):
        parts[-1], space, shared = parts[-1].partition(" ")
        rest = space + shared + rest
    return [x + rest for x in parts]


def _numbered(comments: Numbered, width: int) -> Header | None:
    """A comment for each column or run of columns, as in "# 2 scattered power (watts)"."""
    header, start = None, 0
    for line, text in comments:
        if found := _NUMBERED.fullmatch(bare(text)):
            first, last = int(found[1]), int(found[2] or found[1])
            if header is None or first != start + len(header.labels):
                header, start = (Header(line, []) if first < 2 else None), first
            if header:
                header.labels.extend(_each_of(found[3], last - first + 1))
    return header if header and 1 < len(header.labels) <= width else None


def commented_header(
    comments: Numbered, rows: Numbered, separator: str, width: int, familiarity: Familiarity
) -> Header | None:
    """The header in the comments above the `rows`. Each later block must have the same."""
    first_row, index = rows[0][0], [split(text, separator)[0] for _, text in rows[:_SEARCHED]]
    indexed = width > 3 and index[0].isdigit() and counts_from(index) is not None
    above = [x for x in comments if x[0] < first_row][-_SEARCHED:]
    header = _numbered(above, width)
    if header and any(familiarity(x) or x.unit for x in map(read_heading, header.labels)):
        return header
    for place, (line, text) in reversed(list(enumerate(above))):
        names = _named_in(text, separator, width, familiarity, indexed)
        if names and any(read_heading(x).name for x in names):
            later = {text: line for line, text in reversed(comments) if line > first_row}
            for other, number in later.items():
                if _named_in(other, separator, width, familiarity, indexed) not in ([], names):
                    raise InputError(
                        f"line {number} names other columns than line {line}: "
                        "give each table a file of its own"
                    )
            header = Header(line, names)
            for _, below in above[place + 1 :]:
                header = with_units(header, bare(below), separator) or header
            return header
    return None
