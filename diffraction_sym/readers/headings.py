"""A column's label, taken apart into its name and its unit."""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

from .units import DECIBEL, ONE, Unit, in_decibels, plain_text, read_unit

_MAX_LABEL = 300
_GROUP = re.compile(r"\[[^\[\]]*\]|\((?:[^()]|\([^()]*\))*\)")
_WRAPPED = re.compile(r"(db(?:10)?|10 ?\*? ?log10|abs|mag|re|real)\s*\((.*)\)(.*)", re.IGNORECASE)
_OVER = re.compile(
    rf"((?:[^/(\[]|{_GROUP.pattern})+)/\s*(dB\(.*?\)|\([^()]*\)|[^(\[]+)\s*([(\[].*)?"
)
_SETTING = re.compile(r"(\w+)='([^']*)'")
_AFTER_AT = re.compile(r"(\w+) ?= ?([^,=]+?)\s*(?=,|$|\s\w+=)")
_CUT = re.compile(
    r"(?<=.[\W_])(theta|phi|freq\w*(?= ?=)|ka(?= ?=))(?: ?= ?|_)?"
    r"(-?\d[\d.]*(?: ?(?:deg|°|[kmgt]?hz))?)",
    re.IGNORECASE,
)
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[^\W\d_A-Za-z]+")
_LEVEL = r"dB(?:sm|sw|m2|m|i|v|w|10|20)?"
# A unit as a word of its own, or run on to a name as in freqGHz.
_UNIT_WORD = re.compile(
    rf"(?:(?<![^\W_])(?:in[ _])?((?i:db[ _]re[ _].*|{_LEVEL}|(?:[kmgt][ _]?)?hz|deg(?:rees?)?"
    r"|rad(?:ians?)?|sqm|[cmun]?m\^?2|[cmun\N{GREEK SMALL LETTER MU}]m))|(?<=[ _])(m)$|(°)"
    r"|(?:(?<=^t[ _])(?!s)|(?<=[tT]ime[ _])|(?<=TIME[ _]))((?i:[munpf\N{GREEK SMALL LETTER MU}]?s))"
    rf"|(?<=[a-z])([kMGT]?Hz|{_LEVEL}|Deg|Rad)|(?<=[CT]S)((?i:{_LEVEL})))(?![^\W_])"
)
# What stands in brackets and is no unit. Anything else there is taken for a unit that is unknown.
_REMARK = re.compile(
    r"[A-Z]{3,}\d*|.*=.*|k.?a|FarField\w*|(?i:.*\b(real|imag\w*|magnitude|abs|phase|linear|total|theta|phi|te|tm|hh|vv|ka"
    r"|normali[sz]ed|\w*static|numeric\w*|comput\w+|calc\w*|simulat\w+|measured|exact|solver|mesh"
    r"|coordinates?|frequency|coarse|fine|soft|hard|rigid|disk|parameter|coefficient|efficiency"
    r"|mine|ours|bempp|comsol|feko|matlab|python)\b.*)|"
)


class Heading(NamedTuple):
    """The `name` in lower case with nothing between its `words`, and the `unit` if it has one.

    `settings` are those that a label states, as in "RCS (phi=0)", "RCS [] - Freq='5GHz'" or
    "p @ freq=500". `text` is the label without them.
    """

    name: str
    words: tuple[str, ...]
    unit: Unit | None
    settings: tuple[tuple[str, str], ...]
    text: str


Familiarity = Callable[[Heading], int]
"""2 or more for a name that a reader looks for, 1 for one that hints at it, and otherwise 0."""


def _one_unit(units: list[Unit]) -> Unit | None:
    """The unit that all the parts of a label give together."""
    named = list(dict.fromkeys(unit for unit in units if unit != DECIBEL))
    if len(named) > 1 and ONE in named:
        named.remove(ONE)
    if len(named) > 1:
        return Unit(" ".join(unit.name for unit in named), "unknown")
    if DECIBEL in units:
        return in_decibels(named[0]) if named else DECIBEL
    return named[0] if named else None


@lru_cache(maxsize=4096)
def read_heading(label: str) -> Heading:
    """The parts of a label.

    >>> [(x.name, x.unit.name) for x in map(read_heading, ["Frequency_kHz", "dB(RCS) [m^2]"])]
    [('frequency', 'kHz'), ('rcs', 'dBsm')]
    """
    text, units, remarks = plain_text(label[:_MAX_LABEL]), [], []

    def unit_of(spelling: str) -> str:
        units.append(read_unit(spelling) or Unit(spelling.strip(), "unknown"))
        return " "

    def group(found: re.Match[str]) -> str:
        inside = re.sub(r"(?i)^(magnitude )?in (?=\w)", "", found[0][1:-1].strip())
        if read_unit(inside) or not _REMARK.fullmatch(inside):
            return unit_of(inside)
        remarks.append(_UNIT_WORD.sub(word, inside))
        return " "

    def word(found: re.Match[str]) -> str:
        return unit_of(found[found.lastindex or 0])

    text, _, after = text.partition("@") if "=" in text.partition("@")[2] else (text, "", "")
    settings = _SETTING.findall(text) + _AFTER_AT.findall(after)
    text = whole = _SETTING.sub("", text).strip(" -")
    if re.search("rcs|sigma|ts", text, re.IGNORECASE):
        settings, text = settings + _CUT.findall(text), _CUT.sub("", text)
    text = re.sub(r"2[ *]*pi[ *]*a */ *lambda", "ka", text)
    while (call := _WRAPPED.fullmatch(text)) and not read_unit(f"{call[1]}({call[2]})"):
        units += [DECIBEL] if call[1][0] in "dD1" else []
        text = f"{call[2]} {call[3]}"
    if over := _OVER.fullmatch(text):
        below = "1" if over[2].strip() in ("A", "S", "area") else over[2]
        text = over[1] + unit_of(below) + (over[3] or "")
    text = _UNIT_WORD.sub(word, _GROUP.sub(group, text).strip())
    if "/" in text:
        text = text.partition("/")[0] + unit_of(text.partition("/")[2])
    words = tuple(x.lower() for x in _WORD.findall(" ".join([text, *remarks])))
    name = re.sub(r"[\W_]", "", text.casefold())
    return Heading(name, words, _one_unit(units), (*settings,), whole)


def among(*labels: str) -> Familiarity:
    """A function that scores a heading by whether it has one of these names."""
    names = {read_heading(label).name for label in labels} - {""}
    return lambda heading: 2 * (heading.name in names)


def known_names(labels: Iterable[str], familiarity: Familiarity) -> dict[str, int]:
    """The familiarity of each different name that is looked for, by its label without a unit."""
    ranks = {re.sub(r"\s*\[.*|\s\(.*", "", x): familiarity(read_heading(x)) for x in labels}
    return {name: rank for name, rank in ranks.items() if rank >= 2}
