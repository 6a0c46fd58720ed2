"""A table and the caller's options, put together as a solver's samples."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...core.errors import InputError
from ...readers import cells
from ...readers.columns import Column, Table
from ...readers.units import ONE
from ..limits import ANGLES, SIZES
from ..options import Request
from ..setup import Samples, Scene, Variable, is_on_axis, is_plain
from .assign import Roles, find_roles, named_for
from .names import has, implied_unit, is_angle, is_from_radar, meaning, variable
from .units import check_values, read_quantity, read_value_unit, read_variable

Variables = dict[str, Variable]

_DIMENSIONS = ("a", "radius", "diameter", "c", "speed", "soundspeed", "mediumc")
_POLARIZATIONS = ("pol", "polarization", "polarisation")


def _is_zero(column: Column) -> bool:
    return not any(float(cells.number(cell) or 1) for cell in set(column.cells))


def _follows(column: Column, others: list[Sequence[str]]) -> bool:
    """Whether the column changes only where one of the others does."""
    rows = set(zip(column.cells, *others, strict=True))
    return len(rows) == len({row[1:] for row in rows})


def _agree(a: Variable, b: Variable) -> bool:
    return bool(np.allclose(a.doubles, b.doubles, rtol=1e-7, atol=0))


def _with_options(table: Table, request: Request, roles: Roles, found: Variables) -> Variables:
    """An option stands for what the file does not hold, or repeats it."""
    variables, size = dict(found), next((x for x in SIZES if x in found), None)
    for role, given in request.given.items():
        held = role if role in found else size if role in SIZES else None
        if held is None:
            variables[role] = Variable([*given.texts] * len(table.lines), given.unit)
            continue
        stated = [found[role]] if held == role else []
        for j in named_for(table, role, roles)[: held != role]:
            texts = table.numbers({role: j})[role]
            stated.append(Variable(texts, table.columns[j].heading.unit or given.unit))
        if not (stated and _agree(stated[0], given)):
            raise InputError(f"{table.called(roles[held])} gives the {held}: drop --{role}")
    return variables


def _geometry(
    table: Table, request: Request, roles: Roles, quantity: str, variables: Variables
) -> Variables:
    """The variables, with a theta only if the values are bistatic."""
    heading, variables = table.columns[roles["value"]].heading, dict(variables)
    monostatic = request.monostatic or has(heading, r"monostatic|backscatter\w*")
    theta = variables.get("theta")
    called = table.called(roles["theta"]) if "theta" in roles else "--theta"
    option = f"--column incidence={roles['theta'] + 1}" if "theta" in roles else "--incidence"
    if quantity == "sigma" and theta and theta.doubles.any():
        if not request.quantity or not (monostatic or "incidence" in variables):
            raise InputError(
                f"{called} is an angle, and sigma has no direction of observation: pass "
                f"--quantity rcs if the values are an rcs, or {option} if it is the incidence"
            )
    elif quantity != "sigma" and not monostatic:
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
    if theta and matters and not _agree(variables.setdefault("incidence", theta), theta):
        raise InputError(f"the values are monostatic, but {called} is not the incidence")
    return {x: variables[x] for x in (*SIZES, "incidence") if x in variables}


def _check_unread(table: Table, request: Request, roles: Roles, variables: Variables) -> None:
    """Refuse to pass over a column or a setting on which the exact values would depend."""
    size = next(x for x in SIZES if x in variables)
    unsettled = "incidence" not in variables or ("theta" in variables and "phi" not in variables)
    angles = [table.columns[j].cells for role, j in roles.items() if role in ANGLES]
    for j, column in enumerate(table.columns):
        heading, called = column.heading, table.called(j)
        if j in roles.values() or not column.label:
            continue
        angular = is_angle(heading) and column.is_numeric and not _is_zero(column)
        if angular and (unsettled or not _follows(column, angles)):
            raise InputError(
                f"{called} is an angle that is not read: say which with --column, as in --column "
                f"incidence={j + 1}, or give the angles with --incidence and --phi"
            )
        role = (variable(heading) or [""])[0] if column.loose else ""
        swept = role in ANGLES or (role in SIZES and size not in roles)
        sized = heading.name in _DIMENSIONS and request.scene.radius is not None
        if (swept or sized or heading.name in _POLARIZATIONS) and len(set(column.cells)) > 1:
            advice = f"pass --column {role}={j + 1}" if swept else "give each its own file"
            raise InputError(f"{called} has several values: {advice}")


def _check_size(table: Table, request: Request, roles: Roles) -> None:
    """Ask for what turns a frequency or a wavelength into ka."""
    scene, size = request.scene, next(x for x in (*roles, *request.given) if x in SIZES)
    needs = ["--radius"] * (size != "ka" and scene.radius is None)
    in_sound = scene.problem.name != "em"
    needs += ["--speed"] * (size == "frequency" and in_sound and scene.speed is None)
    if needs:
        source = f"{table.called(roles[size])} is a {size}, which" if size in roles else f"a {size}"
        raise InputError(f"{source} needs {' and '.join(needs)}")


def _scene(table: Table, request: Request, roles: Roles) -> Scene:
    """The scene, with what the labels say of it."""
    value, scene = roles["value"], request.scene
    quantity = read_quantity(table, request, value, {*roles, *request.given} - {"value"})
    unit = read_value_unit(table, request, value, quantity)
    if unit.kind == "area" and scene.radius is None:
        raise InputError(f"{table.called(value)} is in {unit.name}, which needs --radius")
    component = meaning(table.columns[value].heading).component if quantity == "rcs" else None
    radar = "incidence" in roles and is_from_radar(table.columns[roles["incidence"]].heading)
    return replace(
        scene, quantity=quantity, unit=unit, component=component, radar=scene.radar or radar
    )


def _notes(scene: Scene, called: Mapping[str, str], variables: Variables) -> list[str]:
    if is_plain(scene, variables) and "ka" in called:
        return [f"ka is {called['ka']} and the value is {called['value']}"]
    notes = [
        f"{role} is {called[role]}" + f", in {x.unit.name}" * (x.unit != ONE)
        for role, x in variables.items()
        if role in called
    ]
    quantity = "t" if scene.aperture else scene.quantity
    unit = "over pi a^2" if scene.unit == ONE else f"in {scene.unit.name}"
    part = f"the {scene.component} component of " if scene.component else ""
    return [*notes, f"the value is {called['value']}: {part}{quantity}, {unit}"]


def interpret(table: Table, request: Request) -> Samples:
    """The samples in a table."""
    table, roles = find_roles(table, request)
    _check_size(table, request, roles)
    scene, value = _scene(table, request, roles), roles["value"]
    if scene.quantity == "sigma" and "ka" in roles:
        idle = [x for x in {*ANGLES} - {*request.given} if x in roles]
        roles = {x: j for x, j in roles.items() if x not in idle or not _is_zero(table.columns[j])}
    wanted = {role: j for role, j in roles.items() if role != "value"}
    texts = table.numbers({**wanted, scene.quantity: value}, scene.quantity * scene.unit.db)
    if not scene.unit.db:
        check_values(table, request, value, texts[scene.quantity])
    variables = {x: read_variable(table, request, x, j, texts[x]) for x, j in wanted.items()}
    variables = _with_options(table, request, roles, variables)
    variables = _geometry(table, request, roles, scene.quantity, variables)
    variables = {x: variables[x] for x in (*SIZES, *ANGLES) if x in variables}
    _check_unread(table, request, roles, variables)
    if scene.problem.name == "em" and scene.polarization is None and not is_on_axis(variables):
        raise InputError("the wave is off the axis, so em needs --polarization te or tm")
    called = {role: table.called(j) for role, j in roles.items()}
    if "theta" in called and "incidence" not in request.given:
        called.setdefault("incidence", called["theta"])
    notes = (*_notes(scene, called, variables), *table.notes)
    return Samples(scene, variables, texts[scene.quantity], table.lines, notes)
