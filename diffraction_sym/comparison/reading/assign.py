"""Which column gives each variable, and which gives the values."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ...core.arguments import shown
from ...core.errors import InputError
from ...readers import cells
from ...readers.choices import chosen_columns
from ...readers.columns import Column, FileTable
from ...readers.remarks import place_of
from ..kinds.kind import PowerKind
from ..kinds.powers import SIGMA
from ..kinds.table import CROSS_SECTIONS, kind_of
from ..limits import ANGLES, MESHES, SIZES
from ..options import Request
from .names import (
    TRANSMISSION,
    conflicting_meaning,
    is_other_value,
    is_unknown,
    meaning,
    rank_as_ratio,
    variable,
)

Roles = dict[str, int]
"""The index of the column of each role."""

_TELLING = re.compile(
    r"(?<![^\W_])(?:(?P<size>freq\w*|omega|wavelength|lambda|[kmgt]?hz|theta|angle|deg|degrees)"
    r"|(?P<unit>db\w*|[cm]?m\^?[2\N{SUPERSCRIPT TWO}])|(?P<quantity>rcs|ts))(?![^\W_])",
    re.IGNORECASE,
)
_SET_TO_ZERO = re.compile(r"[=:] *0(\.0*)? *(deg\w*)?$")
_DIGIT = re.compile(r"\d")
_NEAR_REMARKS = 30
_OWN_OPTIONS = ("ka", SIGMA.name)


def _chosen(table: FileTable, request: Request) -> Roles:
    roles = chosen_columns(table, request.choices)
    if len(sizes := [x for x in SIZES if x in roles]) > 1:
        raise InputError(f"both {sizes[0]} and {sizes[1]} are given a column: choose one")
    return roles


def _without_role(table: FileTable, roles: Roles) -> Iterator[int]:
    """The columns and formal settings that have no role yet."""
    return (j for j, x in enumerate(table.columns) if not x.informal and j not in roles.values())


def _written(table: FileTable, roles: Roles) -> Iterator[int]:
    """The columns that have no role yet, without the settings."""
    return (j for j in _without_role(table, roles) if not table.columns[j].setting)


def _has_digits(column: Column) -> bool:
    return any(map(_DIGIT.search, column.cells))


def named_for(table: FileTable, role: str, roles: Roles) -> list[int]:
    """The columns whose names are those of a variable, or failing those, hint at it."""
    columns = {j: table.columns[j] for j in _without_role(table, roles)}
    found = {j: variable(x.heading) for j, x in columns.items() if _has_digits(x)}
    exact, hinted = ([j for j in found if found[j] == (role, x)] for x in (True, False))
    return exact or hinted


def ratio_of(request: Request) -> PowerKind | None:
    """The quantity that is asked for, if it is a ratio such as a directivity."""
    kind = kind_of(request.setup, request.quantity) if request.quantity else None
    return kind if isinstance(kind, PowerKind) and kind.is_ratio else None


def values_by_name(table: FileTable, request: Request, roles: Roles) -> list[int]:
    """The best-named columns of values: a total before a component, an exact name before others."""
    if ratio := ratio_of(request):
        found = {j: rank_as_ratio(table.columns[j].heading, ratio) for j in _written(table, roles)}
        return [j for j in found if 0 < found[j] == max(found.values())]
    theta = [roles["theta"]] if "theta" in roles else named_for(table, "theta", roles)
    swept = any(len(set(table.columns[j].cells)) > 1 for j in theta)
    order = sorted(CROSS_SECTIONS, key=lambda name: CROSS_SECTIONS[name].has_direction != swept)
    if request.quantity or request.setup.aperture:
        order = [request.quantity or SIGMA.name]
    ranks = {}
    for j in _written(table, roles):
        quantity, exact, component = meaning(table.columns[j].heading)
        same = SIGMA.name if quantity == TRANSMISSION and request.setup.aperture else quantity
        if same in order and request.component in (None, component):
            ranks[j] = (order.index(same), bool(component), not exact, quantity != TRANSMISSION)
    return [j for j in ranks if ranks[j] == min(ranks.values())]


def are_one_sweep(table: FileTable, found: list[int]) -> bool:
    """Whether the columns differ only by a setting in their labels, such as a frequency."""
    headings = [table.columns[j].heading for j in found]
    same = len({(x.words, x.unit) for x in headings}) == 1
    return same and all(x.settings for x in headings) and len(set(headings)) == len(found)


def _looks_transposed(table: FileTable, unassigned: list[int]) -> bool:
    rows = len(table.lines)
    if not 1 < rows < len(unassigned):
        return False
    first = [float(cells.number(table.columns[j].cells[0]) or "nan") for j in unassigned]
    steps = [b - a for a, b in pairwise(first)]
    return len(unassigned) > 2 * rows or all(x > 0 for x in steps) or all(x < 0 for x in steps)


def _check_unnamed(table: FileTable, unassigned: list[int], roles: Roles, advice: str) -> None:
    if not roles and _looks_transposed(table, unassigned):
        raise InputError(
            f"with {len(table.lines)} rows of {len(unassigned)} numbers it looks transposed: "
            f"pass --transpose, or {advice}"
        )
    first = table.columns[unassigned[0]].cells
    if len(unassigned) + len(roles) > 2 and len(first) > 1 and cells.counts_from(first) in (0, 1):
        raise InputError(f"{table.called(unassigned[0])} looks like an index: {advice}")


def _check_remarks(table: FileTable, assumed: set[str], advice: str) -> None:
    """Refuse to assume a size, a unit or a quantity if a title or a comment names another."""
    above = [x for x in table.remarks if x[0] < table.lines[0]][-_NEAR_REMARKS:]
    remarks = [x for x in above if not _SET_TO_ZERO.search(x[1])]
    if any(re.search(r"\bka\b", text, re.IGNORECASE) for _, text in remarks):
        assumed = assumed - {"size"}
    for line, text in reversed(remarks):
        for found in _TELLING.finditer(text):
            if found.lastgroup in assumed:
                cause = f"{place_of(line)} speaks of {shown(found[0])}"
                raise InputError(f"{cause}, so the columns are unclear: {advice}")


def _is_index(table: FileTable, j: int) -> bool:
    column = table.columns[j]
    unnamed = column.heading.name in ("", "index", "unnamed0")
    return table.is_named and unnamed and cells.counts_from(column.cells) in (0, 1)


def _by_place(table: FileTable, request: Request, roles: Roles, needed: list[str]) -> Roles:
    """Where nothing says otherwise, the columns of numbers that are left are ka and the value."""
    real = _written(table, roles)
    unassigned = [j for j in real if table.columns[j].is_numeric and not _is_index(table, j)]
    setup = request.setup
    physical = setup.radius is not None or setup.speed is not None or request.monostatic
    if needed[0] == "ka" and (physical or {*roles} - {"value", *MESHES}):
        others = [j for j, x in enumerate(table.columns) if x.informal and variable(x.heading)]
        stated = "".join(f", perhaps for {table.called(j)}" for j in others[:1])
        raise InputError(
            "nothing gives the size: pass --frequency, --wavelength or --ka, "
            f"or name its column as in --column frequency=1:GHz{stated}"
        )
    quantity = request.quantity or SIGMA.name
    is_against_ka = {*roles} <= {"ka", "value", *MESHES} and not kind_of(
        setup, quantity
    ).has_direction
    spare = is_against_ka and not table.is_named and (needed[0] == "ka" or "ka" in roles)
    if len(unassigned) < len(needed) or (len(unassigned) > len(needed) and not spare):
        name = "ka" if needed[0] == "ka" else quantity
        where = f" ({table.listed()})" if table.is_named else ""
        option = f"--column {needed[0]}=COLUMN"
        option = f"--{name}-column or {option}" if name in _OWN_OPTIONS else option
        raise InputError(f"no column is named {name}{where}: choose with {option}")
    found = dict(zip(needed, unassigned, strict=False))
    advice = "say what they are with --column, as in --column ka=1 --column value=2"
    if not table.is_named:
        _check_unnamed(table, unassigned, roles, advice)
    if "ka" in found and (what := conflicting_meaning(table.columns[found["ka"]].heading)):
        raise InputError(f"{table.called(found['ka'])} is {what}, and not ka: {advice}")
    if "value" in found and is_other_value(table.columns[found["value"]].heading):
        names = quantity if ratio_of(request) else "sigma, an rcs or a target strength"
        raise InputError(
            f"{table.called(found['value'])} is not named as {names} "
            f"is: if it is one, pass --quantity and --column value={found['value'] + 1}:UNIT"
        )
    bare = "value" in found and table.columns[found["value"]].heading.unit is None
    assumed = {"size": "ka" in found, "unit": bare, "quantity": bare and not request.quantity}
    _check_remarks(table, {x for x in assumed if assumed[x]}, advice)
    return found


def find_roles(table: FileTable, request: Request) -> tuple[FileTable, Roles]:
    """The columns, and the table that they are in, which has one column of values."""
    roles = _chosen(table, request)
    found = [roles["value"]] if "value" in roles else values_by_name(table, request, roles)
    if found and are_one_sweep(table, found):
        table = table.stacked([found], kept=roles.values())
        found = found[:1]
    what = request.quantity or (found and meaning(table.columns[found[0]].heading).quantity)
    if (index := table.only(found, what or SIGMA.name, "--column value=COLUMN")) is not None:
        roles["value"] = index
    roles = with_variables(table, roles, (*SIZES, *ANGLES))
    needed = [] if {*SIZES} & {*roles, *request.stated} else ["ka"]
    needed += [] if "value" in roles else ["value"]
    return table, roles | (_by_place(table, request, roles, needed) if needed else {})


def doubt_of_names(table: FileTable, request: Request, roles: Roles) -> str:
    """The question to ask of a column with an unknown name that was taken by its place, or ""."""
    for role, what in (("value", request.quantity or SIGMA.name), ("ka", "ka")):
        j = roles.get(role)
        if j is None or role in request.choices or j in values_by_name(table, request, {}):
            continue
        if is_unknown(table.columns[j].heading):
            return (
                f"{table.called(j)} is not named as {what} is, and the values are far from the "
                f"exact ones, so it may be something else: if not, pass --column {role}={j + 1}"
            )
    return ""


def with_variables(table: FileTable, roles: Roles, variables: tuple[str, ...]) -> Roles:
    """The roles, and the column of each of the `variables` that the table names. One is a size."""
    roles = dict(roles)
    for role in variables:
        if role not in roles and not (role in SIZES and {*SIZES} & {*roles}):
            index = table.only(named_for(table, role, roles), role, f"--column {role}=COLUMN")
            roles |= {} if index is None else {role: index}
    return roles
