"""`read_waveform`: the samples of an incident pulse in a user's file."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import IO, Any, NamedTuple

from ..core.arguments import choice, shown
from ..core.arrays import FloatArray
from ..core.errors import InputError
from ..core.exact_reals import rational
from ..core.text_files import PathLike
from ..disk.arguments.positions import Decimals
from .choices import Choices, chosen_columns, named_unit, read_choices, with_chosen
from .columns import Table
from .headings import among
from .read import naming, read_table
from .remarks import stated_unit
from .units import ONE, TRANSIT, Unit

_NAMES = {
    "time": ("t", "time", "times"),
    "sample": ("g", "sample", "samples", "value", "amplitude", "signal", "waveform", "pressure"),
}


class Waveform(NamedTuple):
    """A file's `times` and `samples`, the `unit` of the times if any, and `notes` on both."""

    times: Decimals
    samples: FloatArray
    unit: Unit | None
    notes: tuple[str, ...]


def _columns(table: Table, choices: Choices) -> dict[str, int]:
    """The columns that the caller chose, or that have a known name, or are the only ones left."""
    found = chosen_columns(table, choices)
    for role in (x for x in _NAMES if x not in found):
        left = [j for j, x in enumerate(table.columns) if x.is_numeric and not x.setting]
        left = [j for j in left if j not in found.values()]
        matches = [j for j in left if table.columns[j].heading.name in _NAMES[role]]
        if len(found) + len(left) == 2 and (found or not table.is_named):
            matches = left[:1]
        if (index := table.only(matches, f"the {role}", f"--column {role}=N")) is None:
            raise InputError(
                f"no column is clearly the {role} ({table.listed()}): give --column {role}=N"
            )
        found[role] = index
    return found


def _time_unit(table: Table, own: Unit | None, unit: str | None) -> Unit | None:
    """The unit of the times: their column's `own`, that in a remark, or the caller's `unit`."""
    given = None if unit is None else named_unit(unit, "--unit")
    own = own or stated_unit(table, "t|times?", ("time",), "give the times' --unit", given)
    own, given = (TRANSIT if x == ONE else x for x in (own, given))
    for other in (x for x in (own, given) if x and x.kind != "time"):
        raise InputError(f"{shown(other.name)} is not a unit of time, such as s, ms, ns or a/c")
    if own and given and (own.size, own == TRANSIT) != (given.size, given == TRANSIT):
        raise InputError(f"its times have their own unit, {own.name}, which is not {unit}")
    return own or given


def waveform_in(
    source: PathLike | IO[Any], unit: str | None, sheet: str | None, transpose: bool, columns: Any
) -> Waveform:
    """The waveform in a file. Its times are in seconds if their unit has a size in SI."""
    choices = read_choices(columns, lambda role: choice(role, "role", (*_NAMES,)))
    familiarity = with_chosen(among(*_NAMES["time"], *_NAMES["sample"]), choices)
    table = read_table(source, familiarity, sheet, transpose)
    with naming(source):
        found = _columns(table, choices)
        units = {
            role: (role in choices and choices[role].unit) or table.columns[j].heading.unit
            for role, j in found.items()
        }
        if units["sample"] and units["sample"].db:
            raise InputError("its samples are in dB, and a waveform needs signed values")
        units["time"] = time_unit = _time_unit(table, units["time"], unit)
        texts = table.numbers(found)
    times = Decimals(texts["time"], "time", rational((time_unit or ONE).size))
    samples = Decimals(texts["sample"], "sample", Fraction(1)).nearest
    return Waveform(times, samples, time_unit, (*table.described(found, units), *table.notes))


def read_waveform(
    source: PathLike | IO[Any],
    *,
    unit: str | None = None,
    sheet: str | None = None,
    transpose: bool = False,
    columns: Mapping[str, int | str] | None = None,
) -> tuple[FloatArray, FloatArray]:
    """Read a table of an incident pulse, for the `waveform` of `pulse`.

    Args:
        source: A path or an open file, of any kind that `compare` reads.
        unit: The unit of the times if the file names none, such as "ns".
        sheet, transpose: As for `read_points`.
        columns: For "time" or "sample", its column: a name or a number from 1, and after a colon
            the unit if the file lacks it, as in `{"time": "2:ns"}`.

    Returns:
        The times and the samples. Times with a unit are in seconds, so `pulse` needs a radius.
        The samples stay in the file's unit.

    Raises:
        InputError: The file cannot be read, or its columns or its unit are unclear.
    """
    found = waveform_in(source, unit, sheet, transpose, columns)
    return found.times.nearest, found.samples
