"""A table and the caller's options, put together as the samples of a field or a waveform."""

from dataclasses import replace

import numpy as np

from ...core.arguments import shown
from ...core.errors import InputError
from ...readers.choices import Choice
from ...readers.columns import FileTable
from ...readers.points import coordinate_units
from ...readers.remarks import check_origin
from ...readers.units import ONE
from ..kinds.kind import FieldKind
from ..kinds.table import with_quantity
from ..limits import ANGLES, LABELS, SIZES, VARIABLES, role_of
from ..samples import RowVariable, SolverRows, Variables
from .assign import Roles, with_variables
from .conventions import time_factor_of
from .field_columns import FieldColumns, is_complex
from .field_values import checked_for_quantity
from .places import (
    column_of,
    face_column,
    is_cylindrical,
    label_variable,
    length_columns,
    time_variable,
)
from .variables import (
    check_size,
    check_unread,
    comes_from_radar,
    origin_of,
    table_variables,
    unused_columns,
    variable_notes,
)


def _with_waveform(found: FieldColumns) -> FieldColumns:
    """The columns of a pulse, where the one column of numbers beside the times is the waveform."""
    table, request = found.table, found.request
    if request.unit is not None:
        raise InputError(
            "give the times their unit with --column time=COLUMN:UNIT, and drop --unit"
        )
    roles = with_variables(table, found.chosen, ANGLES)
    roles |= column_of(table, "time", roles)
    free = [j for j in unused_columns(table, roles.values()) if table.columns[j].is_numeric]
    wanted = [x for x in ("time", "value") if x not in roles and not (x == "value" and found.parts)]
    if len(free) != len(wanted) or (table.is_named and "time" in wanted):
        return found
    placed = {x: Choice(j + 1, None, f"--column {x}") for x, j in zip(wanted, free, strict=True)}
    return FieldColumns(table, replace(request, choices={**request.choices, **placed}), found.setup)


def _roles(table: FileTable, found: FieldColumns) -> tuple[Roles, Roles]:
    """The column of each variable, and those among them that are lengths."""
    request, kind = found.request, found.kind
    roles = {role: j for role, j in found.chosen.items() if role in VARIABLES}
    taken = {f"field {j}": j for j in found.names}
    wanted = [x for x in (*SIZES, *ANGLES) if x in kind.options]
    if kind.is_at_points and not is_cylindrical(table, request, roles | taken):
        wanted.remove("phi")
    roles = with_variables(table, roles | taken, (*wanted,))
    if "ka" in kind.options:
        if not {*SIZES} & {*roles, *request.stated}:
            raise InputError("nothing gives the size: pass --frequency, --wavelength or --ka")
        check_size(table, request, roles)
    lengths = length_columns(table, request, roles) if kind.is_at_points else {}
    roles |= lengths
    roles |= face_column(table, roles) if kind.is_at_points and "face" in kind.options else {}
    roles |= column_of(table, "time", roles) if "time" in kind.options else {}
    return {role: j for role, j in roles.items() if role not in taken}, lengths


def _variables(
    table: FileTable, found: FieldColumns, roles: Roles, lengths: Roles
) -> tuple[Variables, list[str]]:
    """The variables of each row, and notes on its lengths. A complex ka adds to the `roles`."""
    request, setup = found.request, found.setup
    unit = request.unit if found.kind.is_at_points else None
    units = coordinate_units(table, lengths, request.choices, unit, setup.radius)
    if units and setup.radius is None:
        raise InputError("its lengths have a unit, so they need --radius")
    real, texts = {role: j for role, j in roles.items() if role not in LABELS}, {}
    if "ka" in roles and setup.complex_ka and is_complex(table.columns[roles["ka"]]):
        ka, roles["ka_im"] = table.complex_numbers(real.pop("ka"), "ka"), roles["ka"]
        ka = ka.conj() if setup.conjugate_ka else ka
        texts = {"ka": [*map(repr, ka.real.tolist())], "ka_im": [*map(repr, ka.imag.tolist())]}
    texts |= table.numbers(real)
    others = {
        x: RowVariable(texts[x], units.get(x, ONE)) for x in texts if x not in (*SIZES, *ANGLES)
    }
    others |= {x: label_variable(table, x, roles[x]) for x in LABELS if x in roles}
    if "time" in roles:
        others["time"] = time_variable(table, request, roles["time"], texts["time"])
    variables = table_variables(table, request, roles, texts, others)
    return variables, table.described(lengths, units)


def _check_is_all_there_is(found: FieldColumns, table: FileTable, unused: list[int]) -> None:
    """Refuse to compare one part by itself beside a column that may be the other part."""
    part = found.setup.part
    is_chosen = any(j in found.chosen.values() for x in found.parts.values() for j in x)
    if part and not is_chosen and any(table.columns[j].is_numeric for j in unused):
        lacking = next(role_of(*key) for key, columns in found.parts.items() if not columns)
        own, [j, *_] = next((role_of(*key), x) for key, x in found.parts.items() if x)
        raise InputError(
            f"no column is {lacking} ({table.listed()}): pass --column {lacking}=COLUMN, or for "
            f"the {part} alone, --column {own}={j + 1}"
        )


def field_samples(found: FieldColumns) -> SolverRows:
    """The samples of the field in those columns, or of its power."""
    kind = found.kind
    found = _with_waveform(found) if "time" in kind.needs else found
    request, setup = found.request, found.setup
    table, columns = found.single()
    roles, lengths = _roles(table, found)
    variables, notes = _variables(table, found, roles, lengths)
    fields = found.fields(table, columns)
    read = roles | {f"field {j}": j for j in found.names}
    check_unread(table, request, read, variables, np.transpose([*fields.values()]))
    notes += [f"{role_of(*key)} is {table.called(j)}" for key, j in columns.items()]
    unused = unused_columns(table, {*columns.values(), *roles.values()})
    _check_is_all_there_is(found, table, unused)
    is_timeless = any(part == "reactance" for _, part in columns)
    if isinstance(kind, FieldKind):
        if "phase-centre" in kind.options and setup.phase_centre is None and not setup.part:
            check_origin(table, "give that point as --phase-centre")
        time_factor = setup.time_factor or "physics" if is_timeless else None
        if not (is_timeless or setup.part or kind.is_real):
            time_factor, stated = time_factor_of(table, request)
            notes += stated
        setup = with_quantity(
            setup, kind.name, time_factor=time_factor, component=request.component
        )
    if labels := [table.columns[j].label for j in unused if table.columns[j].label]:
        notes.append(f"not compared: {shown(labels, 200)}")
    called = {role: table.called(j) for role, j in roles.items()}
    notes = [*variable_notes(called, request, variables), *notes, *table.notes]
    setup = replace(setup, radar=comes_from_radar(table, request, roles))
    origin = origin_of(table, request, read, variables)
    origin = replace(origin, notes=(*notes,), parts=columns, is_timeless=is_timeless)
    samples = SolverRows(setup, variables, table.lines, fields=fields, origin=origin)
    return checked_for_quantity(samples, request.monostatic)
