"""The samples in a table: of a complex field, or else of powers."""

from dataclasses import replace

import numpy as np

from ...core.arguments import shown
from ...core.errors import InputError
from ...readers.columns import FileTable
from ...readers.headings import Familiarity, Heading
from ...readers.points import coordinate_columns, coordinate_units
from ...readers.remarks import check_origin, place_of, refuse_remark, remark_with
from ...readers.units import ONE
from ..kinds.far_field import FAR_FIELD
from ..kinds.near_field import NEAR_FIELD
from ..kinds.table import FIELDS, KINDS, with_quantity
from ..limits import (
    ANGLES,
    COORDINATES,
    INCIDENT_ANGLES,
    ROLES,
    SIZES,
    TIME_FACTORS,
    VARIABLES,
    role_of,
)
from ..options import Request
from ..samples import RowVariable, SolverRows
from . import names
from .assign import named_for, values_by_name, with_variables
from .field_columns import FieldColumns, is_complex
from .field_names import field_name
from .field_values import checked_for_quantity
from .power_table import power_samples
from .variables import (
    check_size,
    check_unread,
    comes_from_radar,
    origin_of,
    table_variables,
    variable_notes,
)

_SAYS = r"time.(factor|convention|dependence)\W+{}|\be(xp)?[ ^(]+{} ?[ij][ *]*(omega|w)[ *]*t\b"
_STATED = {"physics": _SAYS.format("physics", "-"), "engineering": _SAYS.format("eng", r"\+?")}


def familiarity_for(request: Request) -> Familiarity:
    """How surely a name belongs to the table that is asked for, since a log may have others."""
    places = KINDS[request.quantity or FAR_FIELD.name].needs or FAR_FIELD.needs
    unwanted = {"e": "h", "h": "e"}.get((request.component or "")[:1])

    def familiarity(heading: Heading) -> int:
        name = field_name(heading.text)
        if name and (name.part or name.axis or (name.unit and name.unit.kind == "field")):
            return 1 if name.vector == unwanted else 2
        if heading.name in places:
            return 3
        return names.familiarity(heading) or int(bool(name) or heading.name in COORDINATES)

    return familiarity


def _time_factor(table: FileTable, given: str | None) -> tuple[str | None, list[str]]:
    """The time factor that the caller, a remark or the format states, and a note of which."""
    stated = {x: remark for x in TIME_FACTORS if (remark := remark_with(table, _STATED[x]))}
    if len(stated) == 1:
        ((name, remark),) = stated.items()
        if given not in (None, name):
            refuse_remark(remark, f"that is not --time-factor {given}")
        return name, [f"{place_of(remark[0])} states the time factor"]
    if given or stated or not table.vendor.time_factor:
        return given, []
    return table.vendor.time_factor, [f"the time factor is that of {table.vendor.name}'s format"]


def _field_samples(found: FieldColumns) -> SolverRows:
    """The samples of the field in those columns, or of its power."""
    request, setup = found.request, found.setup
    table, columns = found.single()
    is_near = found.kind.is_at_points
    notes: list[str] = []
    roles = {role: j for role, j in found.chosen.items() if role in VARIABLES}
    taken = {f"field {j}": j for j in found.names}
    wanted = (*SIZES, *INCIDENT_ANGLES) if is_near else (*SIZES, *ANGLES)
    roles = with_variables(table, roles | taken, wanted)
    if not {*SIZES} & {*roles, *request.given}:
        raise InputError("nothing gives the size: pass --frequency, --wavelength or --ka")
    check_size(table, request, roles)
    places = coordinate_columns(table, roles) if is_near else {}
    unit = request.unit if is_near else None
    units = coordinate_units(table, places, request.choices, unit, setup.radius)
    if units and setup.radius is None:
        raise InputError("its lengths have a unit, so they need --radius")
    roles |= places
    real, texts = {role: j for role, j in roles.items() if role not in taken}, {}
    if "ka" in roles and setup.complex_ka and is_complex(table.columns[roles["ka"]]):
        ka, roles["ka_im"] = table.complex_numbers(real.pop("ka"), "ka"), roles["ka"]
        ka = ka.conj() if setup.conjugate_ka else ka
        texts = {"ka": [*map(repr, ka.real.tolist())], "ka_im": [*map(repr, ka.imag.tolist())]}
    texts |= table.numbers(real)
    more = {x: RowVariable(texts[x], units.get(x, ONE)) for x in (*places, "ka_im") if x in roles}
    variables = table_variables(table, request, roles, texts, more)
    fields = found.fields(table, columns)
    check_unread(table, request, roles, variables, np.transpose([*fields.values()]))
    if setup.quantity in FIELDS:
        if not is_near and setup.phase_centre is None:
            check_origin(table, "give that point as --phase-centre")
        time_factor, notes = _time_factor(table, setup.time_factor)
        setup = with_quantity(
            setup, setup.quantity, time_factor=time_factor, component=request.component
        )
    called = {role: table.called(j) for role, j in roles.items()}
    used = {*columns.values(), *(j for role, j in roles.items() if role not in taken)}
    others = [j for j, x in enumerate(table.columns) if x.label and not x.setting and j not in used]
    if others:
        notes.append(f"not compared: {shown([table.columns[j].label for j in others], 200)}")
    notes = [
        *variable_notes(called, request, variables),
        *table.described(places, units),
        *(f"{role_of(*key)} is {table.called(j)}" for key, j in columns.items()),
        *notes,
        *table.notes,
    ]
    setup = replace(setup, radar=comes_from_radar(table, request, roles))
    origin = replace(origin_of(table, request, roles, variables), notes=(*notes,), parts=columns)
    samples = SolverRows(setup, variables, table.lines, fields=fields, origin=origin)
    return checked_for_quantity(samples, request.monostatic)


def samples_in(table: FileTable, request: Request) -> SolverRows:
    """The samples in a table. Unless a field is asked for, a column of powers comes first."""
    is_near = {*COORDINATES} & {x.heading.name for x in table.columns if not x.setting}
    quantity = request.quantity or (NEAR_FIELD if is_near else FAR_FIELD).name
    found = FieldColumns(table, request, with_quantity(request.setup, quantity))
    chosen = found.chosen
    has_powers = "value" in chosen or values_by_name(table, request, chosen)
    is_placed = request.quantity or is_near or named_for(table, "theta", {})
    is_field = (is_placed and (found.has_phases or found.has_units)) or {*chosen} - {*ROLES}
    if request.quantity in FIELDS or (is_field and not has_powers and found.kind.needs):
        return _field_samples(found)
    if request.unit is not None:
        raise InputError(
            "--unit is for fields: give a power its unit with --column value=COLUMN:UNIT"
        )
    samples = power_samples(table, request)
    is_shared = [chosen.get("value")] in found.parts.values() and len(found.parts) == 1
    if found.has_phases and KINDS[samples.setup.quantity].has_direction and not is_shared:
        more = "" if _time_factor(table, None)[0] else " and --time-factor"
        note = f"it has phases too: to compare them, pass --quantity far-field{more}"
        samples = samples.with_notes(note)
    return samples
