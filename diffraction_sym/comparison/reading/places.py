"""The columns that place a table's rows in space and in time."""

from ...core.arguments import shown
from ...core.errors import InputError
from ...readers.columns import FileTable
from ...readers.points import coordinate_columns
from ...readers.remarks import check_origin, stated_unit
from ...readers.units import ONE, SECOND, TRANSIT
from ..limits import LABELS
from ..options import Request, label_places
from ..samples import RowVariable
from .assign import Roles

_NAMES = {
    "rho": ("rho", "r"),
    "time": ("t", "time", "times"),
    "face": ("face", "side"),
}


def _named(table: FileTable, role: str, roles: Roles) -> list[int]:
    """The columns that have no role yet, and have one of the names of this one."""
    free = (j for j, x in enumerate(table.columns) if not x.setting and j not in roles.values())
    return [j for j in free if table.columns[j].heading.name in _NAMES.get(role, (role,))]


def column_of(table: FileTable, role: str, roles: Roles) -> Roles:
    """The column that is chosen or named for a role, if there is one."""
    found = [roles[role]] if role in roles else _named(table, role, roles)
    index = table.only(found, role, f"--column {role}=COLUMN")
    return {} if index is None else {role: index}


def is_cylindrical(table: FileTable, request: Request, roles: Roles) -> bool:
    """Whether the points are given by rho, phi and z. Beside a theta, r is a spherical radius."""
    stated = {*roles, *request.stated}
    others = {"x", "y"} & stated or any(_named(table, x, roles) for x in ("x", "y", "theta"))
    return "rho" in stated or (not others and bool(_named(table, "rho", roles)))


def length_columns(table: FileTable, request: Request, roles: Roles) -> Roles:
    """The index of each of x, y and z, or of rho and z, that the table has."""
    if not is_cylindrical(table, request, roles):
        return coordinate_columns(table, roles)
    check_origin(table, "add the offset to the coordinates and delete that line")
    chosen = {name: roles[name] for name in "xy" if name in roles}
    return column_of(table, "rho", roles) | chosen | column_of(table, "z", roles)


def face_column(table: FileTable, roles: Roles) -> Roles:
    """The column of faces. One that is not chosen must have their words, and not numbers."""
    if "face" in roles:
        return {"face": roles["face"]}
    words = {j: {*table.columns[j].cells} - {""} for j in _named(table, "face", roles)}
    found = [j for j in words if words[j] and {*map(str.lower, words[j])} <= {*LABELS["face"]}]
    return {} if (j := table.only(found, "face", "--column face=COLUMN")) is None else {"face": j}


def label_variable(table: FileTable, role: str, j: int) -> RowVariable:
    """A column of words, such as faces."""
    places = label_places(role, [*table.columns[j].cells], table.lines)
    return RowVariable([*map(str, places.astype(int).tolist())], ONE)


def time_variable(table: FileTable, request: Request, j: int, texts: list[str]) -> RowVariable:
    """A column of times: in seconds if the disk has a radius, and otherwise in units of a/c."""
    choice, scale = request.choices.get("time"), request.setup.scale
    advice = f"pass --column time={j + 1}:UNIT, such as s, ns or a/c"
    unit = (choice and choice.unit) or table.columns[j].heading.unit
    if unit is None and request.is_own:
        unit = SECOND if scale.radius else TRANSIT
    unit = unit or stated_unit(table, "times?|t", ("time",), advice)
    if unit is None and scale.radius:
        raise InputError(f"{table.called(j)} is a time with no unit: {advice}")
    if unit is None or unit == TRANSIT:
        return RowVariable(texts, TRANSIT._replace(size=scale.transit))
    if unit.kind != "time":
        raise InputError(f"{table.called(j)}: {shown(unit.name)} is no unit of time: {advice}")
    if not scale.radius:
        raise InputError(f"{table.called(j)} is in {unit.name}, which needs --radius")
    return RowVariable(texts, unit)
