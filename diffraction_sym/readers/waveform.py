"""`read_waveform`: the samples of an incident pulse in a user's file."""

from __future__ import annotations

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import IO, Any, NamedTuple

from ..core.arguments import choice, shown
from ..core.arrays import FloatArray, Numbers
from ..core.errors import InputError
from ..core.exact_reals import rational
from ..core.progress import Progress
from ..core.text_files import PathLike
from ..disk.arguments.positions import Decimals
from . import cells
from .choices import Choices, chosen_columns, named_unit, read_choices, with_chosen
from .columns import Column, FileTable
from .headings import among
from .read import naming, read_table
from .remarks import stated_unit
from .timebase import Timebase, has_own_units, states_step, timebase_of
from .units import ONE, TRANSIT, Unit, read_unit

_NAMES = {
    "time": ("t", "time", "times"),
    "sample": ("g", "sample", "samples", "value", "amplitude", "signal", "waveform", "pressure"),
}
_SAMPLE_NUMBERS = re.compile(r"(sample|point)?(n|nr|no|number|index)|idx|seq(uence)?")


class Waveform(NamedTuple):
    """A file's `times` and `samples`, the `unit` of the times if any, and `notes` on both."""

    times: Numbers
    samples: FloatArray
    unit: Unit | None
    notes: tuple[str, ...]


def _own_unit(column: Column) -> Unit | None:
    """The unit in a column's label. An oscilloscope may write only that, as "Second" or "in s"."""
    return column.heading.unit or read_unit(column.label.removeprefix("in "))


def _has_known_name(column: Column) -> bool:
    return any(column.heading.name in names for names in _NAMES.values())


def _first_number(column: Column) -> int | None:
    """The first of the cells, if they are whole numbers that count up by one."""
    first = float(cells.number(column.cells[0]) or "nan")
    if not first.is_integer() or len(column.cells) < 2:
        return None
    counts = (float(cells.number(x) or "nan") == n for n, x in enumerate(column.cells, int(first)))
    return int(first) if all(counts) else None


def _candidates(table: FileTable, role: str, left: list[int]) -> list[int]:
    """The columns named for a role. Failing that, a unit or a stated step may show the time."""
    named = [j for j in left if table.columns[j].heading.name in _NAMES[role]]
    if named or role != "time":
        return named
    timed = [j for j in left if (unit := _own_unit(table.columns[j])) and unit.kind == "time"]
    return timed or _numbering(table, left)


def _numbering(table: FileTable, left: list[int]) -> list[int]:
    """The first column that numbers the samples, if the file states their step."""
    counting = [j for j in left if _first_number(table.columns[j]) is not None]
    return counting[:1] if counting and states_step(table) else []


def _columns(table: FileTable, choices: Choices) -> dict[str, int]:
    """The columns that the caller chose, or that have a known name, or are the only ones left."""
    found = chosen_columns(table, choices)
    numeric = [j for j, x in enumerate(table.columns) if x.is_numeric and not x.setting]
    # Some oscilloscopes keep their settings beside the first rows, in columns that then end.
    half = len(table.lines) // 2
    filled = [
        j
        for j in numeric
        if _has_known_name(table.columns[j]) or any(table.columns[j].cells[half:])
    ]
    for role in (x for x in _NAMES if x not in found):
        left = [j for j in (filled if len(filled) > 1 else numeric) if j not in found.values()]
        matches = _candidates(table, role, left)
        if len(found) + len(left) == 2 and (found or not table.is_named):
            matches = matches or left[:1]
        if (index := table.only(matches, f"the {role}", f"--column {role}=N")) is None:
            raise InputError(
                f"no column is clearly the {role} ({table.listed()}): give --column {role}=N"
            )
        found[role] = index
    return found


def _time_unit(table: FileTable, own: Unit | None, unit: str | None) -> Unit | None:
    """The unit of the times: their column's `own`, that in a remark, or the caller's `unit`."""
    given = None if unit is None else named_unit(unit, "--unit")
    own = own or stated_unit(table, "t|times?", ("time",), "give the times' --unit", given)
    own, given = (TRANSIT if x == ONE else x for x in (own, given))
    for other in (x for x in (own, given) if x and x.kind != "time"):
        raise InputError(f"{shown(other.name)} is not a unit of time, such as s, ms, ns or a/c")
    if own and given and (own.size, own == TRANSIT) != (given.size, given == TRANSIT):
        raise InputError(f"its times have their own unit, {own.name}, which is not {unit}")
    return own or given


def _timebase(
    table: FileTable, index: int, chosen: Unit | None, unit: str | None
) -> Timebase | None:
    """The times that the file states elsewhere, if that column has only the samples' numbers."""
    column = table.columns[index]
    own = _own_unit(column)
    if (own and own.kind == "time") or (first := _first_number(column)) is None:
        return None
    is_given = bool(chosen or unit)
    default = None if has_own_units(table) and not is_given else _time_unit(table, chosen, unit)
    is_called_time = column.heading.name in _NAMES["time"]
    found = timebase_of(table, first, default, is_given, is_called_time)
    if found is None and default is None and _SAMPLE_NUMBERS.fullmatch(column.heading.name):
        raise InputError(
            f"{table.called(index)} has sample numbers, and no step is stated: "
            "add a line '# step = TIME', or if they are times give their --unit"
        )
    return found


def waveform_in(
    source: PathLike | IO[Any],
    unit: str | None,
    sheet: str | None,
    transpose: bool,
    columns: Any,
    progress: Progress | None = None,
) -> Waveform:
    """The waveform in a file. Its times are in seconds if their unit has a size in SI."""
    choices = read_choices(columns, lambda role: choice(role, "role", (*_NAMES,)))
    familiarity = with_chosen(among(*_NAMES["time"], *_NAMES["sample"]), choices)
    table = read_table(source, familiarity, sheet, transpose, progress)
    times: Numbers
    with naming(source):
        found = _columns(table, choices)
        chosen = {role: choices[role].unit if role in choices else None for role in found}
        units = {role: chosen[role] or table.columns[j].heading.unit for role, j in found.items()}
        if units["sample"] and units["sample"].db:
            raise InputError("its samples are in dB, and a waveform needs signed values")
        texts = table.numbers(found)
        if timebase := _timebase(table, found["time"], chosen["time"], unit):
            times = timebase.times(len(table.lines))
            units["time"] = None
            time_unit = timebase.unit
            notes = [timebase.note]
        else:
            own = _own_unit(table.columns[found["time"]])
            own = units["time"] or (own if own and own.kind == "time" else None)
            units["time"] = time_unit = _time_unit(table, own, unit)
            times = Decimals(texts["time"], "time", rational((time_unit or ONE).size))
            notes = []
    samples = Decimals(texts["sample"], "sample", Fraction(1)).nearest
    return Waveform(
        times, samples, time_unit, (*table.described(found, units), *notes, *table.notes)
    )


def read_waveform(
    source: PathLike | IO[Any],
    *,
    unit: str | None = None,
    sheet: str | None = None,
    transpose: bool = False,
    columns: Mapping[str, int | str] | None = None,
    progress: Progress | None = None,
) -> tuple[FloatArray, FloatArray]:
    """Read a table of an incident pulse, for the `waveform` of `pulse`.

    In place of times it may have sample numbers, with a start and a step above them.

    Args:
        source: A path or an open file, of any kind that `compare` reads.
        unit: The unit of the times if the file names none, such as "ns".
        sheet, transpose: As for `read_points`.
        columns: For "time" or "sample", its column: a name or a number from 1, and after a colon
            the unit if the file lacks it, as in `{"time": "2:ns"}`.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        The times and the samples. Times with a unit are in seconds, so `pulse` needs a radius.
        The samples stay in the file's unit.

    Raises:
        InputError: The file cannot be read, or its columns or its unit are unclear.
    """
    found = waveform_in(source, unit, sheet, transpose, columns, progress)
    return found.times.nearest, found.samples
