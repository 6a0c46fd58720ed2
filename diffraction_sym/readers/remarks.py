"""What a file says about units and the origin, outside its header: it is used, or quoted."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NoReturn

from ..core.arguments import shown
from ..core.errors import InputError
from .cells import is_value
from .columns import NO_LINE, FileTable
from .units import DEGREE, Unit, plain_text, read_unit

# A word that may be a unit, after what introduces it. Before a number, it belongs to that number.
_MENTION = re.compile(
    r"(\bin\s+|\bunits?\b(?: (?:is|are|in)\b)?\W*|[(\[]|(?<![\d.\s])\s+|^)"
    r"(?=([^\W\d_][\w^/]*+)(?![)\]]?\s*[:=]?\s*[+-]?\.?\d))",
    re.IGNORECASE,
)
# Between a subject and a unit, these show that the unit is that of something else.
_OTHER_SUBJECT = re.compile(
    r",|\b(not|err\w*|diff\w*|tol\w*|size|step|spacing|radius|diameter)\b", re.IGNORECASE
)
_COORDINATE = r"[\s,;(\[]*(?:[xyz] ?= ?)?[+-]?\.?\d[\d.]*(?:e[+-]?\d+)?(?: ?[cmun]?m\b)?"
# What places the origin, as in "offset = 0, 0, 2", "centre of the disk: (0, 0, 2)" or "disk at
# z = 2", and then its coordinates.
_ORIGIN = re.compile(
    r"\b(?:(?:origin|offset|(?:phase|dis[ck]) cent(?:re|er)|cent(?:re|er) of (?:the )?dis[ck])\b"
    rf"(?:[^\d:=,]{{0,20}}[:=(\[]|(?=(?:{_COORDINATE}\b){{3}}))"
    r"|dis[ck] (?:is |lies )?(?:cent\w+ )?(?:at|in the plane) (?=[xyz] ?=|\([^)]*,)"
    rf"|(?:coordinates|points|nodes) (?:are )?(?:shifted|translated) by)((?:{_COORDINATE}){{1,3}})",
    re.IGNORECASE,
)
_SIDE_REMARK = re.compile(r"(?<![^\W_])(units?|origin)(?![^\W_])", re.IGNORECASE)
_SIDE_ROWS = 50
_NOT_ZERO = re.compile(r"(?<![\w.+-])[+-]?[0.]*[1-9]")


def refuse_remark(remark: tuple[int, str], advice: str) -> NoReturn:
    """Raise an `InputError` that quotes a numbered line."""
    line, text = remark
    raise InputError(f"{place_of(line)} says {shown(' '.join(text.split()), 100)}: {advice}")


def place_of(line: int) -> str:
    """Where a remark with that line number stands, for a message."""
    return {0: "an array", NO_LINE: "the file"}.get(line, f"line {line}")


def with_side_remarks(table: FileTable) -> FileTable:
    """The table, with its words about units or the origin beside the numbers among its remarks.

    They may fill a column that is named for them, or stand in a spare cell near the top.
    """
    found: dict[str, int] = {}
    for column in (x for x in table.columns if not x.setting):
        top = [*islice(column.cells, _SIDE_ROWS)]
        if any(map(is_value, top)):
            continue
        if _SIDE_REMARK.search(column.label) and any(top):
            lines = dict(zip(column.cells, table.lines, strict=True))
            found |= {f"{column.label}: {x}": lines[x] for x in islice(lines, _SIDE_ROWS) if x}
        else:
            placed = zip((column.label, *top), (table.header or 0, *table.lines), strict=False)
            found |= {text: line for text, line in placed if _SIDE_REMARK.search(text)}
    remarks = sorted([*table.remarks, *((line, text) for text, line in found.items())])
    return replace(table, remarks=remarks)


def remark_with(table: FileTable, pattern: str) -> tuple[int, str] | None:
    """The last title or comment in which a regular expression is found, in any letter case."""
    found = (x for x in reversed(table.remarks) if re.search(pattern, plain_text(x[1]), re.I))
    return next(found, None)


def _mentions(
    clause: str, subject: str, kinds: tuple[str, ...]
) -> Iterator[tuple[Unit | None, bool]]:
    """Each unit of those `kinds` that a clause may give the `subject`, and whether it surely does.

    The unit is None for an unknown word after "unit:".
    """
    for found in _MENTION.finditer(clause):
        word, lead, before = found[2], found[1].strip().lower(), clause[: found.start()]
        *subjects, since = re.split(rf"\b(?:{subject})\b", before, flags=re.IGNORECASE)
        is_named = bool(subjects) and not _OTHER_SUBJECT.search(since)
        if (unit := read_unit(word)) is None:
            is_meant = is_named or (not before.strip("#% ") and kinds[0] in ("length", "time"))
            if is_meant and re.fullmatch(r"units?\W*[:=,]\W*", lead) and word not in ("SI", "MKS"):
                yield None, False
        elif unit.kind in kinds and ((lead and is_named) or lead.startswith("unit")):
            yield unit, True
        elif unit.kind in kinds and unit.kind in ("length", "time", "angle") and unit != DEGREE:
            # Unless "in" comes before it, a single letter, "in" and initials are no units.
            is_initials = not lead and word.isupper() and not clause.isupper()
            if lead == "in" or not (len(word) == 1 or word.lower() == "in" or is_initials):
                yield unit, False


def stated_unit(
    table: FileTable, subject: str, kinds: tuple[str, ...], advice: str, given: Unit | None = None
) -> Unit | None:
    """The unit of one of those `kinds` that the remarks give to the `subject`, which is a pattern.

    They do so as in "Length unit: mm" or "angles are in radians". A unit of length or time, or
    radians, that they mention in any other way raises `InputError` with the `advice`. So does an
    unknown word after "unit:". If the caller has `given` a unit, that settles such cases.
    """
    stated, unclear = {}, []
    for text, line in {text: line for line, text in table.remarks}.items():
        for clause in re.split(r";|\. ", plain_text(text[:2000])):
            for unit, is_sure in _mentions(clause, subject, kinds):
                if unit and is_sure:
                    stated[unit.kind, unit.size, unit.db] = unit, (line, text)
                else:
                    unclear.append((line, text))
    if len(stated) > 1 or (unclear and not stated):
        if given is not None:
            return given
        refuse_remark([*unclear, *(x[1] for x in stated.values())][-1], advice)
    return next((x[0] for x in stated.values()), None)


def check_origin(table: FileTable, advice: str) -> None:
    """Refuse a table whose remarks move its origin from the centre of the disk."""
    for remark in table.remarks:
        if (found := _ORIGIN.search(remark[1][:2000])) and _NOT_ZERO.search(found[1]):
            refuse_remark(remark, f"the origin must be the centre of the disk, so {advice}")
