"""`read_points`: the points in a user's file, such as the nodes of a mesh."""

from __future__ import annotations

from array import array
from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from typing import IO, Any

from ..core.arguments import choice, shown
from ..core.arrays import FloatArray
from ..core.errors import InputError
from ..core.exact_reals import Exact, rational
from ..core.text_files import PathLike, source_name
from ..core.units import UNITS
from ..disk.arguments.positions import Decimals, Positions
from .cells import counts_from
from .choices import Choices, chosen_columns, read_choices, with_chosen
from .columns import FileTable
from .headings import among
from .read import naming, read_table
from .remarks import check_origin, refuse_remark, remark_with, stated_unit
from .units import ONE, Unit, read_unit

_LENGTHS = r"lengths?|coord\w*|dimensions|positions?|distances|points|nodes|mesh|grid|[xyz]"
_IN_RADII = (
    rf"\b({_LENGTHS})\b[^.;]*\b(in radii|(in units of|(normali[sz]ed|scaled|divided) (by|to)) "
    r"(the )?(dis[ck] )?(radius|a\b(?! \w)))|\bunits?\W+radii\b"
)
_IN_WAVELENGTHS = rf"\b({_LENGTHS})\b.* in (units of )?(wavelengths|lambda)"
_SCALED = (
    rf"\b({_LENGTHS}) ((is|are) )?(normali[sz]ed|scaled) (by|to)"
    r"|(^\W*|\b(length|mesh) )scal(e|ing)( factor)?\s*[:=]\s*(?!1(\.0*)?\s*$)\d"
)
# Signs that unnamed columns are not x, y and z in that order, or that two of them are not x and y.
_OTHER_AXES = (
    r"\b(y(?![-\w]).*\bx|z(?![-\w]).*\b[xy]|x(?![-\w])[^y]*\bz|(r|rho)\W+(theta|phi|z))(?![-\w])"
    r"|(cylindrical|spherical|polar) coord"
)
_OTHER_PLANE = r"\b([xy]-?z|z-?[xy])\b"
_RADII = Unit("radii", "length")
_NAME_THEM = "name them with --column, as in --column x=2"


def coordinate_columns(table: FileTable, chosen: Mapping[str, int]) -> dict[str, int]:
    """The index of each of x, y and z that the table has, unless it is among the `chosen`."""
    check_origin(table, "add the offset to the coordinates and delete that line")
    found = {name: chosen[name] for name in "xyz" if name in chosen}
    free = [j for j, x in enumerate(table.columns) if not x.setting and j not in chosen.values()]
    if not table.is_named and not found:
        numbered = len(free) == 4 and counts_from(table.columns[free[0]].cells) is not None
        if len(free) - numbered not in (2, 3):
            raise InputError(f"it has {len(free)} columns and no header: {_NAME_THEM}")
        # A header that does not match the rows still says in which order they are.
        signs = _OTHER_AXES if len(free) > 2 else f"{_OTHER_AXES}|{_OTHER_PLANE}"
        if remark := remark_with(table, signs):
            refuse_remark(remark, f"the columns may not be x, y and z, so {_NAME_THEM}")
        return dict(zip("xyz", free[numbered:], strict=False))
    for name in (name for name in "xyz" if name not in found):
        matches = [j for j in free if table.columns[j].heading.name == name]
        if len(matches) > 1:
            raise InputError(f"it has {len(matches)} columns named {name}: {_NAME_THEM}")
        found |= dict(zip(name, matches, strict=False))
    if not found:
        raise InputError(f"it has no column x, y or z ({table.listed()}): {_NAME_THEM}")
    return dict(sorted(found.items()))


def coordinate_units(
    table: FileTable, columns: Mapping[str, int], choices: Choices, unit: Any, radius: Exact | None
) -> dict[str, Unit]:
    """The unit of each coordinate, or nothing if they have none. `unit` is the caller's.

    Coordinates in radii have the `radius` for their unit, and without a radius they have none.
    """
    given = None if unit is None else read_unit(str(unit))
    if unit is not None and (given is None or given.kind != "length"):
        raise InputError(f"unknown unit {shown(unit)}: choose from {', '.join(UNITS['length'])}")
    units, remarked = {}, cache(lambda: _remarked_unit(table, given))
    for name, j in columns.items():
        own = (name in choices and choices[name].unit) or table.columns[j].heading.unit
        if own is None:
            own = remarked() or given or read_unit(table.vendor.length_unit or "")
        if own is not None and own.name in ("a", "radius", "radii"):
            if given is not None:
                raise InputError(f"{table.called(j)} is in radii: drop --unit")
            own = ONE if radius is None else _RADII._replace(size=radius)
        if own is not None and own.kind not in ("length", "number"):
            raise InputError(f"{table.called(j)} has {shown(own.name)} for a unit of length")
        if (own := own if own and own.kind == "length" else given) is not None:
            if given is not None and own.size != given.size:
                raise InputError(f"{table.called(j)} has its own unit, {own.name}: drop --unit")
            units[name] = own
    if units and len(units) < len(columns):
        raise InputError(f"give every coordinate a unit, or none: {table.listed()}")
    return units


def _remarked_unit(table: FileTable, given: Unit | None) -> Unit | None:
    """The unit of length in the titles and comments. One that is `given` settles a vague one."""
    if remark_with(table, _IN_RADII):
        return _RADII
    if remark := remark_with(table, _IN_WAVELENGTHS):
        refuse_remark(remark, "convert the coordinates to metres or radii, and delete that line")
    advice = "give the coordinates' --unit"
    if given is None and (remark := remark_with(table, _SCALED)):
        refuse_remark(remark, advice)
    return stated_unit(table, _LENGTHS, ("length",), advice, given)


def points_in(
    source: PathLike | IO[Any],
    unit: str | None,
    sheet: str | None,
    transpose: bool,
    columns: Any,
    radius: Exact | None = None,
) -> tuple[Positions, bool]:
    """The coordinates that a file has, and whether a unit has put them in metres."""
    choices = read_choices(columns, lambda role: choice(role, "role", (*"xyz",)))
    table = read_table(source, with_chosen(among(*"xyz"), choices), sheet, transpose)
    with naming(source):
        found = coordinate_columns(table, chosen_columns(table, choices))
        units, texts = coordinate_units(table, found, choices, unit, radius), table.numbers(found)
    read = {
        x: Decimals(texts[x], x, rational(units[x].size) if units else Fraction(1)) for x in found
    }
    notes = (*table.described(found, units), *table.notes)
    return Positions({**read}, source_name(source), array("l", table.lines), notes), bool(units)


def read_points(
    source: PathLike | IO[Any],
    *,
    unit: str | None = None,
    sheet: str | None = None,
    transpose: bool = False,
    columns: Mapping[str, int | str] | None = None,
) -> dict[str, FloatArray]:
    """The columns x, y and z of a table, or those of them that it has, as keywords for `field`.

    Columns that have a unit come back in metres, so `field` then needs a radius. Those in radii,
    such as x/a, stay in radii. Without a header the columns are x, y and z in order, after a column
    of node numbers if there are four. A VTK file gives each of its nodes once, in the order in
    which they first come.

    Args:
        source: A path or an open file, of any kind that `compare` reads.
        unit: The unit of columns that name none, such as "mm".
        sheet: The sheet of a workbook, or the array or group of a .npz, .mat or HDF5 file.
        transpose: Take the rows for columns.
        columns: For x, y or z, its column: a name or a number from 1, and after a colon the unit
            if the file lacks it, as in `{"x": "2:mm"}`.

    Returns:
        An array for each of "x", "y" and "z" that the file has: in metres, or as it is written.

    Raises:
        InputError: If the file is unreadable, or its columns, unit or origin are unclear.

    >>> from io import StringIO
    >>> read_points(StringIO("node,x (mm),y (mm),z (mm)\\n1,5,0,20\\n"))
    {'x': array([0.005]), 'y': array([0.]), 'z': array([0.02])}
    """
    positions, _ = points_in(source, unit, sheet, transpose, columns)
    return {name: numbers.nearest for name, numbers in positions.coordinates.items()}
