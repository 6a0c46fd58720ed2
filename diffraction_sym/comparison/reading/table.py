"""Which quantity a table has, and its samples."""

from dataclasses import replace

from ...core.errors import InputError
from ...readers.columns import FileTable
from ...readers.headings import Familiarity, Heading
from ..kinds import source
from ..kinds.far_field import FAR_FIELD
from ..kinds.kind import FieldKind, PoleKind
from ..kinds.near_field import NEAR_FIELD
from ..kinds.surface import SURFACE
from ..kinds.table import kind_of, usual_quantity, with_quantity
from ..limits import COORDINATES, LENGTHS, OF_POLES, ROLES
from ..options import Request
from ..samples import PLANE_WAVE, SolverRows
from . import names
from .assign import named_for, values_by_name
from .conventions import own_kinds, time_factor_of, with_blanks
from .field_columns import FieldColumns
from .field_names import field_name
from .field_table import field_samples
from .places import is_cylindrical
from .pole_table import pole_samples
from .power_table import power_samples


def familiarity_for(request: Request) -> Familiarity:
    """How surely a name belongs to the table that is asked for, since a log may have others."""
    kind = kind_of(request.setup, request.quantity or FAR_FIELD.name)
    places = OF_POLES if isinstance(kind, PoleKind) else kind.needs or FAR_FIELD.needs
    unwanted = {"e": "h", "h": "e"}.get((request.component or "")[:1])
    ratios = () if request.setup.excitation == PLANE_WAVE else (source.POWER, source.DIRECTIVITY)

    def familiarity(heading: Heading) -> int:
        name = field_name(heading.text)
        if name and (name.part or name.axis or (name.unit and name.unit.kind == "field")):
            return 1 if name.vector == unwanted else 2
        if heading.name in places:
            return 3
        if any(names.rank_as_ratio(heading, x) for x in ratios):
            return 2
        return names.familiarity(heading) or int(bool(name) or heading.name in COORDINATES)

    return familiarity


def _has_points(table: FileTable, request: Request) -> bool:
    named = {x.heading.name for x in table.columns if not x.setting}
    return bool({*COORDINATES} & named) or "rho" in named or "rho" in request.choices


def _quantity_of_a_source(table: FileTable, request: Request) -> str:
    """What a table for a point source or a radiator has, by the variables of its rows."""
    stated = {*request.choices, *request.stated}
    if "theta" in stated or named_for(table, "theta", {}):
        pattern = replace(request, quantity=source.DIRECTIVITY.name)
        is_named = "value" in stated or values_by_name(table, pattern, {})
        setup = request.setup
        is_complex = setup.scattered or setup.time_factor or request.component
        return (source.DIRECTIVITY if is_named and not is_complex else FAR_FIELD).name
    named = {x.heading.name for x in table.columns if not x.setting}
    # An impedance may have the columns R and X, or Z.
    has_points = {*LENGTHS} & stated or {"y", "rho"} & named or {"x", "z"} <= named
    if has_points or ("z" in named and is_cylindrical(table, request, {})):
        return NEAR_FIELD.name
    return usual_quantity(request.setup)


def _with_quantity_settled(table: FileTable, request: Request) -> Request:
    """The request with its quantity, unless that is a plane wave's and must be told by names."""
    own = own_kinds(table, request)
    quantity = request.quantity or (own[0].name if len(own) == 1 else None)
    if quantity is None and request.setup.excitation != PLANE_WAVE:
        quantity = _quantity_of_a_source(table, request)
    setup, is_own = request.setup, bool(own) or table.vendor.is_own
    named = {x.heading.name for x in table.columns}
    if quantity is None and is_own and "x" in named:
        quantity = (NEAR_FIELD if "z" in named else SURFACE).name
    # Our own maps leave the points empty that have no value.
    if is_own and quantity and setup.mask is None and "mask" in kind_of(setup, quantity).options:
        setup = replace(setup, mask=True)
    return replace(request, setup=setup, quantity=quantity, is_own=is_own)


def samples_in(table: FileTable, request: Request) -> SolverRows:
    """The samples in a table. Unless a field is asked for, a column of powers comes first."""
    request = _with_quantity_settled(table, request)
    table = with_blanks(table) if request.is_own else table
    is_near = _has_points(table, request)
    quantity = request.quantity or (NEAR_FIELD if is_near else FAR_FIELD).name
    kind = kind_of(request.setup, quantity)
    if isinstance(kind, PoleKind):
        return pole_samples(table, request, with_quantity(request.setup, quantity))
    found = FieldColumns(table, request, with_quantity(request.setup, quantity))
    if request.quantity and isinstance(kind, FieldKind):
        return field_samples(found)
    chosen = found.chosen
    has_powers = "value" in chosen or values_by_name(table, request, chosen)
    is_placed = request.quantity or is_near or named_for(table, "theta", {})
    has_values = found.has_phases or found.has_units or (is_near and found.setup.part)
    is_field = (is_placed and has_values) or {*chosen} - {*ROLES}
    if is_field and not has_powers and kind.needs and request.setup.excitation == PLANE_WAVE:
        return field_samples(found)
    if request.unit is not None:
        raise InputError(
            "--unit is for fields: give a power its unit with --column value=COLUMN:UNIT"
        )
    samples = power_samples(table, request)
    is_shared = [chosen.get("value")] in found.parts.values() and len(found.parts) == 1
    if found.has_phases and kind_of(samples.setup).has_direction and not is_shared:
        more = "" if time_factor_of(table, request)[0] else " and --time-factor"
        note = f"it has phases too: to compare them, pass --quantity far-field{more}"
        samples = samples.with_notes(note)
    return samples
