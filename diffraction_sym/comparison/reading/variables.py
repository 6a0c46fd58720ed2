"""The sizes and angles of a table's rows, and the checks that none of them is passed over."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.arguments import shown
from ...core.errors import InputError
from ...core.evaluation import Rows
from ...core.units import UNITS
from ...readers import cells
from ...readers.columns import Column, FileTable
from ...readers.headings import read_heading
from ...readers.remarks import refuse_remark, remark_with
from ...readers.units import ONE, Unit
from ..limits import ANGLES, LENGTHS, MESHES, SIZES
from ..options import Request, from_the_plane, mesh_variable
from ..samples import Origin, RowVariable, SolverRows, Variables, check_finest_mesh, is_on_axis
from .assign import Roles, named_for
from .names import is_angle, is_from_radar, variable
from .repeats import check_repeats, mesh_advice
from .units import ASSUMED_HERTZ, read_variable

Texts = Mapping[str, list[str]]

_FROM_PLANE = (
    r"from the (\S+ )?plane(?![ -]?wave)|broadside\W+((is|at) )*90|\bgrazing angle"
    r"|\b(theta|angles?|incidence)\W+((is|are|the|an) )*elevation"
)
_NOT_ZERO_DEGREES = r"(?<![\d.])(?!(0|180)(\.0*)?(?![\d.]))\d[\d.]* ?(deg\w*|°)"
_OBLIQUE = (
    rf"\binciden(ce|t)( angle)?( (of|at|is))? {_NOT_ZERO_DEGREES}"
    rf"|{_NOT_ZERO_DEGREES} (of )?incidence"
)
# A comment may give a value with as few as three digits.
_ROUNDED = 5e-3
_DIMENSIONS = ("a", "radius", "diameter", "c", "speed", "soundspeed", "mediumc")
_POLARIZATIONS = ("pol", "polarization", "polarisation")


def is_zero(column: Column) -> bool:
    """Whether every cell is 0."""
    return not any(float(cells.number(cell) or 1) for cell in set(column.cells))


def unused_columns(table: FileTable, used: Collection[int]) -> list[int]:
    """The columns that are neither settings nor among the `used`."""
    return [j for j, x in enumerate(table.columns) if not x.setting and j not in used]


def _follows(column: Column, others: list[Sequence[str]]) -> bool:
    """Whether the column changes only where one of the others does."""
    rows = set(zip(column.cells, *others, strict=True))
    return len(rows) == len({row[1:] for row in rows})


def agree(a: RowVariable, b: RowVariable) -> bool:
    """Whether two variables have the same values, to the digits that files usually have."""
    # An angle of 0 may be written as the rounding error of a larger one.
    least = 1e-8 if a.unit.kind == "angle" else 0
    return bool(np.allclose(a.doubles, b.doubles, rtol=1e-7, atol=least))


def with_label_units(table: FileTable, request: Request) -> Request:
    """The request, in which a choice of a setting in the labels, as in "p @ freq=4", is its unit.

    Such a setting is chosen by its name, or by the number of a column whose label has it.
    """
    choices, units = dict(request.choices), {}
    for role, (chosen, unit, _) in request.choices.items():
        for j, column in enumerate(table.columns):
            names = [
                x for x, _ in column.heading.settings if variable(read_heading(x)) == (role, True)
            ]
            if unit and names and str(chosen) in (*names, str(j + 1)):
                units[role] = unit
                choices.pop(role, None)
    return replace(request, choices=choices, label_units=units)


def _in_unit_that_agrees(found: RowVariable, given: RowVariable) -> RowVariable:
    """A frequency whose unit was assumed, in the unit in which it is the one that is `given`."""
    units = (Unit(name, "frequency", size) for name, size in UNITS["frequency"].items())
    return next((x for unit in units if agree(x := replace(found, unit=unit), given)), found)


def _with_options(table: FileTable, request: Request, roles: Roles, found: Variables) -> Variables:
    """The variables, with those that options give. An option may also repeat what the file says."""
    variables, size = dict(found), next((x for x in SIZES if x in found), None)
    if {*SIZES} & {*request.given} and {*SIZES} & {*request.swept}:
        raise InputError("give only one of --ka, --frequency and --wavelength")
    for role in request.swept.keys() - {*found, *(SIZES if size else ()), "ka_im"}:
        raise InputError(f"--{role} takes one value here: a sweep belongs in the file")
    for role, given in request.given.items():
        present = role if role in found else size if role in SIZES else None
        if present is None:
            variables[role] = RowVariable([*given.texts] * len(table.lines), given.unit)
            continue
        if present == role and found[role].unit == ASSUMED_HERTZ:
            variables[role] = _in_unit_that_agrees(found[role], given)
        stated = [variables[role]] if present == role else []
        for j in named_for(table, role, roles)[: present != role]:
            texts = table.numbers({role: j})[role]
            stated.append(RowVariable(texts, table.columns[j].heading.unit or given.unit))
        if not (stated and agree(stated[0], given)):
            option = role.removesuffix("_im")
            raise InputError(f"{table.called(roles[present])} gives the {present}: drop --{option}")
    return variables


def table_variables(
    table: FileTable, request: Request, roles: Roles, texts: Texts, others: Variables | None = None
) -> Variables:
    """The variables of each row: from the `texts` of their columns, `others`, or the options."""
    found = {
        role: read_variable(table, request, role, j, texts[role])
        for role, j in roles.items()
        if role in (*SIZES, *ANGLES)
    }
    found |= others or {}
    found |= {role: mesh_variable(role, texts[role]) for role in MESHES if role in roles}
    if request.setup.from_plane:
        if not {"incidence", "theta"} & {*found}:
            raise InputError("it has no polar angle for --from-plane to apply to")
        found = from_the_plane(found)
    elif {"incidence", "theta"} & {*found} and (remark := remark_with(table, _FROM_PLANE)):
        refuse_remark(remark, "if the polar angles are from the plane, pass --from-plane")
    return _with_options(table, request, roles, found)


def check_swept(rows: SolverRows, request: Request) -> None:
    """Refuse an option with several values, unless the file has just those."""
    for name, swept in request.swept.items():
        if name in SIZES:
            sizes = {x: v.doubles for x, v in request.swept.items() if x in (name, "ka_im")}
            given, found = (rows.setup.wave(x).ka.nearest for x in (sizes, rows.points))
        elif name in rows.variables and name != "ka_im":
            given, found = swept.doubles, rows.variables[name].doubles
        else:
            continue
        if (lacking := _not_among(given, found)).size:
            raise InputError(f"no row has {name} = {swept.texts[lacking[0]]}, which --{name} lists")
        if (further := _not_among(found, given)).size:
            raise InputError(f"line {rows.lines[further[0]]}: its {name} is not among --{name}")


def _not_among(numbers: NDArray[Any], others: NDArray[Any]) -> Rows:
    """The places of the numbers that agree with none of the others."""
    from scipy.spatial import KDTree

    tree = KDTree(np.c_[(distinct := np.unique(others)).real, distinct.imag])
    gaps = tree.query(np.c_[numbers.real, numbers.imag])[0]
    return np.flatnonzero(gaps > 1e-6 * abs(numbers) + 1e-12 * abs(others).max())


def check_unread(
    table: FileTable, request: Request, roles: Roles, variables: Variables, values: NDArray[Any]
) -> None:
    """Refuse to pass over anything on which the exact values would depend."""
    if not table.is_named and not {*ANGLES} & {*roles}:
        unread = sum(x.is_numeric and not x.setting for x in table.columns) > len(roles)
        if unread and (remark := remark_with(table, r"\b(theta|phi)\b(?!\W*[:=])")):
            refuse_remark(remark, "say which columns are angles, as in --column theta=1")
    if "incidence" not in variables and (remark := remark_with(table, _OBLIQUE)):
        refuse_remark(remark, "pass that angle as --incidence")
    if table.vendor.mixes_polarizations:
        check_repeats(table, variables, values)
    size = next((x for x in SIZES if x in variables), "")
    unsettled = "incidence" not in variables or ("theta" in variables and "phi" not in variables)
    angles = [table.columns[j].cells for role, j in roles.items() if role in ANGLES]
    for j, column in enumerate(table.columns):
        heading, called = column.heading, table.called(j)
        if j in roles.values() or not column.label:
            continue
        angular = is_angle(heading) and column.is_numeric and not is_zero(column)
        role = (variable(heading) or [""])[0] if column.informal else ""
        if angular and role not in request.given and (unsettled or not _follows(column, angles)):
            raise InputError(
                f"{called} is an angle that is not read: say which with --column, as in --column "
                f"incidence={j + 1}, or give the angles with --incidence and --phi"
            )
        swept = role in ANGLES or (role in SIZES and size not in roles)
        sized = heading.name in _DIMENSIONS and request.setup.radius is not None
        sized |= size not in roles and heading.name in ("k", "k0", "wavenumber", "omega")
        if (swept or sized or heading.name in _POLARIZATIONS) and len(set(column.cells)) > 1:
            advice = f"pass --column {role}={j + 1}" if swept else "give each its own file"
            raise InputError(f"{called} has several values: {advice}")
    setup = request.setup
    if setup.problem.name == "em" and not setup.polarization and not is_on_axis(variables):
        raise InputError("the wave is off the axis, so em needs --polarization te or tm")


def check_size(table: FileTable, request: Request, roles: Roles) -> None:
    """Ask for what turns a frequency or a wavelength into ka."""
    setup, size = request.setup, next(x for x in (*roles, *request.stated) if x in SIZES)
    needs = ["--radius"] if size != "ka" and setup.radius is None else []
    if size == "frequency" and setup.problem.name != "em" and setup.speed is None:
        needs.append("--speed")
    if needs:
        source = f"{table.called(roles[size])} is a {size}, which" if size in roles else f"a {size}"
        raise InputError(f"{source} needs {' and '.join(needs)}")


def comes_from_radar(table: FileTable, request: Request, roles: Roles) -> bool:
    """Whether the option or the column's name says that the incidence is whence the wave comes."""
    named = "incidence" in roles and is_from_radar(table.columns[roles["incidence"]].heading)
    return request.setup.radar or named


def overridden_settings(table: FileTable, request: Request) -> Iterator[str]:
    """A note for each size or angle that a comment sets to one value, and an option to another."""
    given = {role: x.doubles[0] for role, x in request.given.items()}
    given |= {} if request.setup.radius is None else {"radius": float(request.setup.radius)}
    for column in (x for x in table.columns if x.informal):
        heading, text = column.heading, cells.number(column.cells[0])
        role = "radius" if heading.name == "radius" else (variable(heading) or [""])[0]
        if role in given and text and (heading.unit or role in ("ka", *ANGLES)):
            stated = RowVariable([text], heading.unit or ONE).doubles[0]
            if not math.isclose(stated, given[role], rel_tol=_ROUNDED):
                yield f"a comment sets {shown(column.label)} to {text}, but --{role} is used"


def variable_notes(called: Mapping[str, str], request: Request, variables: Variables) -> list[str]:
    """Which column each size and angle was taken from, and in which unit."""
    notes = [
        f"{role} is {called[role]}" + ("" if x.unit == ONE else f", in {x.unit.name}")
        for role, x in variables.items()
        if role in called and role not in LENGTHS
    ]
    if request.setup.from_plane:
        notes.append("polar angles are from the plane in the file, and from the axis below")
    return notes


def origin_of(table: FileTable, request: Request, roles: Roles, variables: Variables) -> Origin:
    """Where the variables come from. All the columns that were read have `roles`."""
    return Origin(
        columns={role: j for role, j in roles.items() if not table.columns[j].setting},
        from_options={*request.given},
        assumes_hertz=any(x.unit == ASSUMED_HERTZ for x in variables.values()),
        mesh_advice=mesh_advice(table, variables, roles.values()),
    )


def with_values(table: FileTable, request: Request, roles: Roles) -> FileTable:
    """The table, in which each row has a value. Others are skipped or refused."""
    column = roles["value"]
    if request.setup.skip_missing:
        kept = table.complete_rows([column])
        for name in {*MESHES} & {*roles}:
            sizes = np.array(
                [float(cells.number(x) or "nan") for x in table.columns[roles[name]].cells]
            )
            check_finest_mesh(name, sizes[kept], np.delete(sizes, kept))
        return table.take(kept)
    written = table.columns[column].cells
    for cell in filter(cells.is_missing, dict.fromkeys(written)):
        raise InputError(
            f"line {table.lines[written.index(cell)]}: "
            f"{f'{cell!r} is not a finite number' if cell else 'there is no value'} "
            f"in {table.called(column)}: to pass over such rows, give --skip-missing"
        )
    return table
