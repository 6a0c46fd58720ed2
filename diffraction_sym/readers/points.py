"""`read_points`: the points in a user's file, such as the nodes of a mesh."""

from __future__ import annotations

from array import array
from fractions import Fraction
from typing import IO, Any

from ..core.arguments import shown
from ..core.arrays import FloatArray
from ..core.errors import InputError
from ..core.text_files import PathLike, source_name
from ..core.units import UNITS, unit_size
from ..disk.arguments.positions import Decimals, Positions
from .cells import counts_from
from .columns import Table
from .headings import among
from .read import naming, read_table


def _columns(table: Table) -> dict[str, int]:
    """The index of each of x, y and z that the table has."""
    real = [j for j, column in enumerate(table.columns) if not column.setting]
    if not table.is_named:
        numbered = len(real) == 4 and counts_from(table.columns[real[0]].cells) is not None
        if len(real) - numbered not in (2, 3):
            raise InputError(f"it has {len(real)} columns and no header: name them x, y and z")
        return dict(zip("xyz", real[numbered:], strict=False))
    found: dict[str, int] = {}
    for name in "xyz":
        matches = [j for j in real if table.columns[j].heading.name == name]
        if len(matches) > 1:
            raise InputError(f"it has {len(matches)} columns named {name}: {table.listed()}")
        found |= dict(zip(name, matches, strict=False))
    if not found:
        raise InputError(f"it has no column x, y or z: {table.listed()}")
    return found


def _units(table: Table, columns: dict[str, int], unit: str | None) -> dict[str, Fraction]:
    """The size in metres of each column's unit, or nothing if there are no units."""
    given = None if unit is None else unit_size(str(unit), "length")
    if unit is not None and given is None:
        raise InputError(f"unknown unit {shown(unit)}: choose from {', '.join(UNITS['length'])}")
    sizes = {}
    for name, j in columns.items():
        own = table.columns[j].heading.unit
        if own is not None and own.kind not in ("length", "number"):
            raise InputError(f"{table.called(j)} has {shown(own.name)} for a unit of length")
        size = own.size if own is not None and own.kind == "length" else given
        if given is not None and size != given:
            raise InputError(f"{table.called(j)} has its own unit, which is not {unit}")
        if isinstance(size, Fraction):
            sizes[name] = size
    if sizes and len(sizes) < len(columns):
        raise InputError(f"give every coordinate a unit, or none: {table.listed()}")
    return sizes


def points_in(
    source: PathLike | IO[Any], unit: str | None, sheet: str | None, transpose: bool
) -> tuple[Positions, bool]:
    """The coordinates that a file has, and whether a unit has put them in metres."""
    table = read_table(source, among(*"xyz"), sheet, transpose)
    with naming(source):
        columns = _columns(table)
        units, texts = _units(table, columns, unit), table.numbers(columns)
    read = {name: Decimals(texts[name], name, units.get(name, Fraction(1))) for name in columns}
    return Positions({**read}, source_name(source), array("l", table.lines)), bool(units)


def read_points(
    source: PathLike | IO[Any],
    *,
    unit: str | None = None,
    sheet: str | None = None,
    transpose: bool = False,
) -> dict[str, FloatArray]:
    """The columns x, y and z of a table, or those of them that it has, as keywords for `field`.

    Columns that have a unit come back in metres, so `field` then needs a radius. Without a header
    the columns are x, y and z in order, after a column of node numbers if there are four.

    Args:
        source: A path or an open file, of any kind that `compare` reads.
        unit: The unit of columns that name none, such as "mm".
        sheet: The sheet of a workbook, or the array of a .npz or .mat file.
        transpose: Take the rows for columns.

    >>> from io import StringIO
    >>> read_points(StringIO("node,x (mm),y (mm),z (mm)\\n1,5,0,20\\n"))
    {'x': array([0.005]), 'y': array([0.]), 'z': array([0.02])}
    """
    positions, _ = points_in(source, unit, sheet, transpose)
    return {name: numbers.nearest for name, numbers in positions.coordinates.items()}
