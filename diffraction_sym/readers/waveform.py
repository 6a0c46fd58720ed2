"""`read_waveform`: the samples of an incident pulse in a user's file."""

from __future__ import annotations

from fractions import Fraction
from typing import IO, Any

from ..core.arguments import shown
from ..core.arrays import FloatArray
from ..core.errors import InputError
from ..core.text_files import PathLike
from ..core.units import unit_size
from ..disk.arguments.positions import Decimals
from .columns import Table
from .headings import among
from .read import naming, read_table

_NAMES = {
    "time": ("t", "time", "times"),
    "sample": ("g", "sample", "samples", "value", "amplitude", "signal", "waveform", "pressure"),
}


def _columns(table: Table, chosen: dict[str, Any]) -> dict[str, int]:
    """The columns that were `chosen`, or have a known name, or are the only ones left."""
    found = {role: table.find(x, role) for role, x in chosen.items() if x is not None}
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
    if found["time"] == found["sample"]:
        raise InputError(f"{table.called(found['time'])} cannot be both the time and the sample")
    return found


def waveform_in(
    source: PathLike | IO[Any], unit: str | None, sheet: str | None, transpose: bool, **chosen: Any
) -> tuple[Decimals, FloatArray, bool | None]:
    """The times, the samples, and whether the times are in seconds, or None if nothing says."""
    table = read_table(source, among(*_NAMES["time"], *_NAMES["sample"]), sheet, transpose)
    with naming(source):
        columns = _columns(table, chosen)
        own, level = (table.columns[columns[role]].heading.unit for role in _NAMES)
        if level and level.db:
            raise InputError("its samples are in dB, and a waveform needs signed values")
        stated = [str(x) for x in (unit, own and own.name) if x]
        sizes = {unit_size(x, "time") or x for x in stated}
        if len(sizes) > 1:
            raise InputError(f"its times have their own unit, {stated[1]}, which is not {unit}")
        size = next(iter(sizes), None)
        if isinstance(size, str) and size not in ("1", "a/c"):
            raise InputError(f"{shown(size)} is not a unit of time, such as s, ms, ns or a/c")
        texts = table.numbers(columns)
    times = Decimals(texts["time"], "time", size if isinstance(size, Fraction) else Fraction(1))
    samples = Decimals(texts["sample"], "sample", Fraction(1)).nearest
    return times, samples, None if size is None else isinstance(size, Fraction)


def read_waveform(
    source: PathLike | IO[Any],
    *,
    time: int | str | None = None,
    sample: int | str | None = None,
    unit: str | None = None,
    sheet: str | None = None,
    transpose: bool = False,
) -> tuple[FloatArray, FloatArray]:
    """Read a table of an incident pulse, for the `waveform` of `pulse`.

    Args:
        source: A path or an open file, of any kind that `compare` reads.
        time, sample: The columns, by name or by number from 1, if the header does not settle them.
        unit: The unit of the times if the header names none, such as "ns".
        sheet, transpose: As for `read_points`.

    Returns:
        The times and the samples. Times with a unit are in seconds, so `pulse` needs a radius.

    Raises:
        InputError: The file cannot be read, or its columns or its unit are unclear.
    """
    times, samples, _ = waveform_in(source, unit, sheet, transpose, time=time, sample=sample)
    return times.nearest, samples
