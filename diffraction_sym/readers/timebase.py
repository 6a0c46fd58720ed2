"""The start and the step that an instrument states above a column of sample numbers."""

import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from ..core.arguments import exact_number
from ..core.arrays import Numbers
from ..core.decimals import short
from ..core.exact_reals import rational
from ..core.ranges import Range
from . import cells
from .columns import FileTable
from .header import bare
from .headings import read_heading
from .remarks import refuse_remark
from .units import ONE, SECOND, TRANSIT, Unit, read_unit

Remark = tuple[int, str]

_OF_TIME = "(?:x|t|h|time|horizontal|sample|sampling)"
_MEANINGS = {
    "step": re.compile(
        rf"{_OF_TIME}?(?:inc|incr|increment|interval|step|delta|spacing)"
        rf"|{_OF_TIME}(?:period|resolution)|(?:d|delta)[tx]|ts"
    ),
    "rate": re.compile(r"(?:sample|sampling|s)(?:rate|freq|frequency)|rate|fs"),
    "start": re.compile(r"(?:x|t|time)?start|starttime|[tx](?:0|org|origin|zero)|firstsampletime"),
}
# A name with one of these may bear on the times, in a way that differs from maker to maker.
_DOUBTFUL = re.compile(
    r"start|origin|delay|trig\w*?(?:point|time|pos|address)|pretrig|interval|increment|step|rate"
    rf"|timebase|^{_OF_TIME}(?:offset|pos|ref)|^offset"
)
_HARMLESS = re.compile(r"y|v(?:ert|olt)|ch\d|probe|.*version")
_NUMBER = r"[+-]?[.,]?\d[\d.,]*(?:[eE][+-]?\d+)?"
# A name, its number, and any word after it that is not the next name. Tabs separate the cells.
_STATEMENT = re.compile(
    rf"\b([^\W\d][^\t:=]{{0,40}}?)[\s:=]++(?:ch\d:)?((?>{_NUMBER}))(?![\d:/.-])"
    r"(?=([ \t]*)[(\[]?([^\W\d][\w/]*+)(?! *[:=])|)",
    re.IGNORECASE,
)
_PER_SECOND = re.compile(r"(?:Sa?|samples)/s|sps", re.IGNORECASE)
_ADVICE = "give it a column of times, or only the lines '# start = TIME' and '# step = TIME'"
_SEARCHED = 200


class Stated(NamedTuple):
    """A `name` with its `number` and the spelling of its `unit`, and the `remark` that has them."""

    name: str
    number: Fraction
    unit: str
    remark: Remark


class Time(NamedTuple):
    """A `value` and its `unit`, which is the second, a/c, or None if the file names none."""

    value: Fraction
    unit: Unit | None


class Timebase(NamedTuple):
    """The time of the first row and the step, in a `unit` as for `Time`."""

    start: Fraction
    step: Fraction
    unit: Unit | None

    def times(self, count: int) -> Numbers:
        """The exact times of so many rows."""
        return Numbers.read(Range(self.start, self.start + (count - 1) * self.step, count), "time")

    @property
    def note(self) -> str:
        """How the times were found, for a heading."""
        unit = f" {self.unit.name}" if self.unit else ""
        return (
            f"that column numbers the samples: the first is at {short(self.start)}{unit}, "
            f"and the step is {short(self.step)}{unit}"
        )


def _cells(text: str) -> list[str]:
    """The cells of a line. Beside semicolons and tabs, a comma is a decimal mark."""
    text = bare(text[:2000]).replace('"', "")
    found = re.split(r"[;\t|]" if re.search(r"[;\t|]", text) else ",", text)
    return [x.strip() for x in found]


def _statement(label: str, text: str, unit: str, remark: Remark) -> Iterator[Stated]:
    if number := cells.number(text.rstrip(",")):
        heading = read_heading(label)
        unit = unit or (heading.unit.name if heading.unit else "")
        name = heading.name or label.strip().lower()
        yield Stated(name, exact_number(number, label), unit, remark)


def _in_line(text: str, remark: Remark) -> Iterator[Stated]:
    """The names that have their numbers after them."""
    rest = "\t".join(_cells(text))
    while found := _STATEMENT.search(rest):
        label, number, gap, word = found.groups("")
        is_unit = word and ("\t" not in gap or read_unit(word) or _PER_SECOND.search(word))
        yield from _statement(label, number, word if is_unit else "", remark)
        rest = rest[found.end(4 if is_unit else 0) :]


def _in_two_lines(upper: Remark, lower: Remark) -> Iterator[Stated]:
    """The names that have their numbers below them, in a line that has no numbers itself."""
    names, numbers = _cells(upper[1]), _cells(lower[1])
    if len(names) == 1:
        names, numbers = names[0].split(), numbers[0].split()
        if len(names) != len(numbers):
            return
    if lower[0] == upper[0] + 1 and not any(map(cells.number, names)):
        for label, number in zip(names, numbers, strict=False):
            yield from _statement(label, number, "", upper)


def statements(table: FileTable) -> list[Stated]:
    """Every number that a table states once: in its remarks, its header or a column of its own."""
    remarks = table.remarks[:_SEARCHED]
    found = [x for remark in remarks for x in _in_line(remark[1], remark)]
    found += [x for pair in pairwise(remarks) for x in _in_two_lines(*pair)]
    for column in (x for x in table.columns if not x.informal):
        remark = table.header or 0, column.label
        found += _in_line(column.label, remark)
        if column.label and len(values := {*column.cells} - {""}) == 1:
            found += _statement(column.label, values.pop(), "", remark)
    return found


def _meaning(stated: Stated) -> str | None:
    return next((x for x, names in _MEANINGS.items() if names.fullmatch(stated.name)), None)


def states_step(table: FileTable) -> bool:
    """Whether the table states a step or a rate of sampling."""
    return any(_meaning(x) in ("step", "rate") for x in statements(table))


def has_own_units(table: FileTable) -> bool:
    """Whether the table states a step, and names the unit of that and of any start beside them."""
    return states_step(table) and all(x.unit for x in statements(table) if _meaning(x) and x.number)


def _time(stated: Stated, default: Unit | None) -> Time:
    """A start or a step, or the step of a rate. A rate with no unit is in hertz."""
    is_rate = _meaning(stated) == "rate"
    unit = read_unit(_PER_SECOND.sub("Hz", stated.unit)) if stated.unit else None
    if stated.unit and (unit is None or unit.kind != ("frequency" if is_rate else "time")):
        refuse_remark(stated.remark, f"its unit is unclear, so {_ADVICE}")
    if _meaning(stated) != "start" and stated.number <= 0:
        refuse_remark(stated.remark, "a step or a rate must be positive")
    if is_rate and (unit or default != TRANSIT):
        return Time(1 / (stated.number * rational((unit or ONE).size)), SECOND)
    if is_rate:
        return Time(1 / stated.number, TRANSIT)
    unit = unit or default
    if unit is None or unit == TRANSIT:
        return Time(stated.number, unit)
    return Time(stated.number * rational(unit.size), SECOND)


def _one_time(candidates: list[Stated], default: Unit | None) -> Time | None:
    """The time on which all the statements of a start, or all those of a step, agree."""
    times = [_time(x, default) for x in candidates]
    for stated, time in zip(candidates, times, strict=True):
        if abs(time.value - times[0].value) > abs(time.value) / 10**5:
            refuse_remark(stated.remark, f"that contradicts another statement, so {_ADVICE}")
    return max(times, key=lambda x: x.unit is not None, default=None)


def _doubts(table: FileTable, stated: list[Stated]) -> Iterator[Remark]:
    """The remarks with a number that is not understood, and that may move or stretch the times.

    Any fraction in a title is such a number, since its name may be in another language.
    """
    others = [x for x in stated if not _meaning(x) and not _HARMLESS.match(x.name)]
    yield from (x.remark for x in others if x.number and _DOUBTFUL.search(x.name))
    explained = {x.number for x in stated if x not in others}
    for line, text in table.remarks[:_SEARCHED]:
        cells_of_title = [] if text.lstrip().startswith(("#", "%")) else _cells(text)
        words = (
            y for x in cells_of_title for y in ([x] if cells.number(x) else re.split("[,:=]", x))
        )
        numbers = (cells.number(re.sub(r"[^\d.]+$", "", x.strip())) for x in words)
        values = (exact_number(x, "a number in a title") for x in numbers if x)
        if any(x.denominator > 1 and x not in explained for x in values):
            yield line, text


def timebase_of(
    table: FileTable, first: int, unit: Unit | None, is_given: bool, is_called_time: bool
) -> Timebase | None:
    """The times of rows that are numbered from `first`, or None if the numbers are the times.

    `unit` is that of a start or a step that has none, and `is_given` if the caller named it.
    The column `is_called_time` if its header says so. Whatever is unclear is an `InputError`.
    """
    stated = statements(table)
    steps = [x for x in stated if _meaning(x) in ("step", "rate")]
    starts = [x for x in stated if _meaning(x) == "start"]
    step = _one_time(steps, unit)
    start = _one_time(starts, unit)
    doubts = [*_doubts(table, stated)]
    if step is None:
        doubts += [x.remark for x in starts if x.number != first]
        if doubts and not is_given:
            advice = f"its times count up like sample numbers, so name their unit, or {_ADVICE}"
            refuse_remark(doubts[0], advice)
        return None
    if is_called_time and (start is None or start.value == first):
        # A solver may state its own step, and write its result at every whole time.
        if not is_given and step.value != 1:
            advice = "but the times count up by 1: name their unit, or call their column n"
            refuse_remark(steps[0].remark, advice)
        return None
    if start is None:
        # A step of one unit, written in seconds, shows that the numbers are times in that unit.
        if is_given and unit and unit.size in (step.value, steps[0].number):
            return None
        if doubts or first > 0:
            remark = doubts[0] if doubts else steps[0].remark
            refuse_remark(remark, f"the time of the first sample is unclear, so {_ADVICE}")
        return Timebase(first * step.value, step.value, step.unit)
    if first not in (0, 1) and start.value != first * step.value:
        refuse_remark(starts[0].remark, f"the sample numbers start at {first}, so {_ADVICE}")
    # Beside a rate, a start with no unit is in seconds.
    is_in_seconds = start.unit is None and any(_meaning(x) == "rate" for x in steps)
    if start.value and start.unit != step.unit and not is_in_seconds:
        refuse_remark(starts[0].remark, "give both the start and the step a unit, or neither")
    return Timebase(start.value, step.value, step.unit)
