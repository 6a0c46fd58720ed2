"""What titles and comments say about units and the origin. It is used, or it stops the reading."""

import re
from typing import NoReturn

from ..core.arguments import shown
from ..core.errors import InputError
from .columns import Table
from .units import DEGREE, Unit, plain_text, read_unit

# A word that may be a unit, after what introduces it. Before a number, it belongs to that number.
_MENTION = re.compile(
    r"(\bin\s+|\bunits?\b(?: (?:is|are|in)\b)?\W*|[(\[]|(?<![\d.\s])\s+|^)"
    r"(?=([^\W\d_][\w^/]*+)(?![)\]]?\s*[:=]?\s*[+-]?\.?\d))",
    re.IGNORECASE,
)
_ORIGIN = re.compile(r"\b(?:origin|offset|phase cent(?:re|er))\b[^\d:=]{0,20}[:=(\[]([^#]*)", re.I)
_NOT_ZERO = re.compile(r"(?<![\w.+-])[+-]?[0.]*[1-9]")


def refuse_remark(remark: tuple[int, str], advice: str) -> NoReturn:
    """Raise an `InputError` that quotes a numbered line."""
    raise InputError(f"line {remark[0]} says {shown(' '.join(remark[1].split()), 100)}: {advice}")


def remark_with(table: Table, pattern: str) -> tuple[int, str] | None:
    """The last title or comment in which a regular expression is found, in any letter case."""
    found = (x for x in reversed(table.remarks) if re.search(pattern, plain_text(x[1]), re.I))
    return next(found, None)


def stated_unit(table: Table, subject: str, kinds: tuple[str, ...], advice: str) -> Unit | None:
    """The unit of one of those `kinds` that the remarks give to the `subject`, which is a pattern.

    They do so as in "Length unit: mm" or "angles are in radians". A unit of length, or radians,
    that they mention in any other way raises `InputError` with the `advice`.
    """
    stated, unclear = {}, []
    for text, line in {text: line for line, text in table.remarks}.items():
        for clause in re.split(r";|\. ", plain_text(text[:2000])):
            for found in _MENTION.finditer(clause):
                unit, lead = read_unit(found[2]), found[1].strip().lower()
                named = re.search(rf"\b({subject})\b", clause[: found.start(2)], re.IGNORECASE)
                if unit is None or unit.kind not in kinds:
                    if named and unit is None and re.fullmatch(r"units?\W*[:=]\W*", lead):
                        unclear.append((line, text))
                elif (lead and named) or lead.startswith("unit"):
                    stated[unit.kind, unit.size, unit.db] = unit, (line, text)
                elif unit.kind in ("length", "angle") and unit != DEGREE:
                    is_word = len(found[2]) > 1 and found[2].lower() != "in"
                    unclear += [(line, text)] if is_word or lead == "in" else []
    if len(stated) > 1 or (unclear and not stated):
        refuse_remark([*unclear, *(x[1] for x in stated.values())][-1], advice)
    return next((x[0] for x in stated.values()), None)


def check_origin(table: Table, advice: str) -> None:
    """Refuse a table whose remarks move its origin from the centre of the disk."""
    for remark in table.remarks:
        if (found := _ORIGIN.search(remark[1][:2000])) and _NOT_ZERO.search(found[1]):
            refuse_remark(remark, f"the origin must be the centre of the disk, so {advice}")
