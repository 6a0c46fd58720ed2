"""A table and the caller's options, put together as a solver's samples."""

from collections.abc import Mapping
from dataclasses import replace

from ...core.errors import InputError
from ...readers.columns import FileTable
from ...readers.units import ONE
from ..kinds.table import is_bare_sigma, kind_of, with_quantity
from ..limits import ANGLES, COORDINATES, MESHES, ROLES, SIZES
from ..options import Request
from ..samples import Setup, SolverRows, Variables
from .assign import Roles, doubt_of_names, find_roles, ratio_of
from .names import TRANSMISSION, has, implied_unit, meaning
from .units import check_values, read_quantity, read_value_unit
from .variables import (
    agree,
    check_size,
    check_unread,
    comes_from_radar,
    is_zero,
    origin_of,
    table_variables,
    variable_notes,
    with_values,
)


def _geometry(
    table: FileTable, request: Request, roles: Roles, quantity: str, variables: Variables
) -> Variables:
    """The variables, with a theta only if the values are bistatic."""
    heading, variables = table.columns[roles["value"]].heading, dict(variables)
    monostatic = request.monostatic or has(heading, r"monostatic|backscatter\w*")
    theta = variables.get("theta")
    called = table.called(roles["theta"]) if "theta" in roles else "--theta"
    option = f"--column incidence={roles['theta'] + 1}" if "theta" in roles else "--incidence"
    has_direction = kind_of(request.setup, quantity).has_direction
    if ratio_of(request):
        if has_direction and not theta:
            raise InputError("nothing gives theta: pass --theta, or --column theta=COLUMN")
        if request.monostatic:
            raise InputError(f"--monostatic has no meaning for {request.setup.excitation}")
        return {x: v for x, v in variables.items() if has_direction or x not in ("theta", "phi")}
    if not has_direction and theta and theta.doubles.any():
        if not request.quantity or not (monostatic or "incidence" in variables):
            raise InputError(
                f"{called} is an angle, and sigma has no direction of observation: pass "
                f"--quantity rcs if the values are an rcs, or {option} if it is the incidence"
            )
    elif has_direction and not monostatic:
        if theta and "theta" in roles and "incidence" not in variables:
            raise InputError(
                f"{called} may be the incidence too, or a direction of observation: "
                "pass --monostatic, or --incidence"
            )
        if theta and "phi" not in variables and has(heading, "plane|cut"):
            raise InputError(f"{table.called(roles['value'])} is a cut: give its --phi")
        if theta:
            return {x: v for x, v in variables.items() if x != "incident_phi" or v.doubles.any()}
        if has(heading, "bistatic") or ("phi" in variables and variables["phi"].doubles.any()):
            raise InputError(
                "the values seem bistatic, with no theta: pass --theta, or --monostatic"
            )
    # HFSS's monostatic values do not depend on its theta.
    matters = monostatic and not (implied_unit(heading) and "incidence" in roles)
    if theta and matters and not agree(variables.setdefault("incidence", theta), theta):
        raise InputError(f"the values are monostatic, but {called} is not the incidence")
    return {x: variables[x] for x in variables if x == "incidence" or x not in ANGLES}


def _setup(table: FileTable, request: Request, roles: Roles) -> Setup:
    """The settings that all rows share, completed by what the column labels state."""
    value, setup = roles["value"], request.setup
    quantity = read_quantity(table, request, value, {*roles, *request.given} - {"value", *MESHES})
    unit = read_value_unit(table, request, value, quantity)
    if unit.kind == "area" and setup.radius is None:
        raise InputError(f"{table.called(value)} is in {unit.name}, which needs --radius")
    has_components = "component" in kind_of(setup, quantity).options
    component = meaning(table.columns[value].heading).component if has_components else None
    if component and request.component not in (None, component):
        raise InputError(f"{table.called(value)} is the {component} component: drop --component")
    component = request.component or component
    radar = comes_from_radar(table, request, roles)
    return with_quantity(setup, quantity, unit=unit, component=component, radar=radar)


def _notes(
    setup: Setup, request: Request, called: Mapping[str, str], variables: Variables
) -> list[str]:
    is_sigma_against_ka = is_bare_sigma(setup.quantity, setup.unit.name) and [*variables] == ["ka"]
    if is_sigma_against_ka and "ka" in called:
        return [f"ka is {called['ka']} and the value is {called['value']}"]
    notes = variable_notes(called, request, variables)
    quantity = TRANSMISSION if setup.aperture else setup.quantity
    unit = "over pi a^2" if setup.unit == ONE else f"in {setup.unit.name}"
    if ratio_of(request):
        quantity, unit = setup.quantity, "in dB" if setup.unit.db else "as a ratio"
    part = f"the {setup.component} component of " if setup.component else ""
    return [*notes, f"the value is {called['value']}: {part}{quantity}, {unit}"]


def power_samples(whole: FileTable, request: Request) -> SolverRows:
    """The samples in a table of powers or levels."""
    whole, roles = find_roles(whole, request)
    check_size(whole, request, roles)
    setup, value = _setup(whole, request, roles), roles["value"]
    table = with_values(whole, request, roles)
    if not kind_of(setup).has_direction and "ka" in roles and not request.setup.from_plane:
        idle = [x for x in {*ANGLES} - {*request.given} if x in roles]
        roles = {x: j for x, j in roles.items() if x not in idle or not is_zero(table.columns[j])}
    for role in {*roles} - {*SIZES, *ANGLES, *MESHES, *COORDINATES, "value"}:
        raise InputError(f"{setup.quantity} has no {role}: drop --column {role}")
    wanted = {role: j for role, j in roles.items() if role != "value"}
    texts = table.numbers(
        {**wanted, setup.quantity: value}, setup.quantity if setup.unit.db else ""
    )
    if not setup.unit.db:
        check_values(table, request, value, texts[setup.quantity])
    variables = table_variables(table, request, roles, texts)
    variables = _geometry(table, request, roles, setup.quantity, variables)
    variables = {x: variables[x] for x in ROLES if x in variables}
    called = {role: table.called(j) for role, j in roles.items()}
    if "theta" in called and "incidence" not in request.given and not ratio_of(request):
        called.setdefault("incidence", called["theta"])
    notes = (*_notes(setup, request, called, variables), *table.notes)
    origin = origin_of(table, request, roles, variables)
    samples = SolverRows(
        setup,
        variables,
        table.lines,
        values=texts[setup.quantity],
        skipped=len(whole.lines) - len(table.lines),
        origin=replace(origin, notes=notes, doubt=doubt_of_names(table, request, roles)),
    )
    check_unread(table, request, roles, variables, samples.powers)
    return samples
