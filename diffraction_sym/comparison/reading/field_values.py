"""A solver's complex values in the units of the exact ones, and the samples that they make."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from ...core.arguments import shown
from ...core.errors import InputError
from ...readers.units import DEGREE, ONE, Unit
from ..kinds.table import KINDS, POWERS, with_quantity
from ..limits import COORDINATES
from ..samples import RowVariable, Setup, SolverRows
from .variables import agree


def component_name(setup: Setup, vector: str, axis: str) -> str | None:
    """What a component is called in the setup's quantity, or None if that has no such one."""
    if setup.problem.name != "em":
        return None if axis or vector == "h" else ""
    if KINDS[setup.quantity].is_at_points:
        return (vector or "e") + axis if axis in COORDINATES else None
    return axis if axis and vector != "h" else None


def wanted_components(names: Iterable[str], component: str | None) -> list[str]:
    """Those of the names that are a `component`, or belong to that vector. By default, all."""
    names = [*names]
    if component in (None, "e") and {"theta", "phi"} & {*names}:
        return [x for x in names if x in ("theta", "phi")]
    # The components of a far field are those of E, and have no letter for it.
    full = {x: f"e{x}" if x in ("theta", "phi", *COORDINATES) else x for x in names}
    return [x for x in names if component in (None, x, full[x], full[x][:1])]


def unit_factor(setup: Setup, name: str, unit: Unit | None) -> float:
    """What turns a component in that unit into f in metres or radii, or into u, E or Z H."""
    is_near = KINDS[setup.quantity].is_at_points
    kinds = ["number", "field"]
    kinds += ["magnetic field"] if name.startswith("h") else [] if is_near else ["length"]
    if unit is None and name.startswith("h"):
        raise InputError(
            "H has no unit: pass --h-unit A/m, or V/m if it is times the impedance of space, "
            "or compare E alone with --component E"
        )
    if unit is None:
        return 1.0
    if unit.kind not in kinds:
        raise InputError(f"{shown(unit.name)} is no unit of {name or 'the field'}")
    if not is_near and unit.kind != "number" and setup.radius is None:
        raise InputError(f"a far field in {unit.name} needs --radius")
    factors = {"magnetic field": setup.impedance, "number": 1 if is_near else setup.length}
    return float(unit.size) * factors.get(unit.kind, 1)


def _with_places(samples: SolverRows, monostatic: bool) -> SolverRows:
    """The samples, if each row has a point or a direction. Backscatter is in radar angles."""
    variables = dict(samples.variables)
    if KINDS[samples.setup.quantity].is_at_points:
        for name in (name for name in COORDINATES if name not in variables):
            raise InputError(f"nothing gives {name}: pass --{name}, or --column {name}=COLUMN")
        if monostatic or {"theta", "phi"} & {*variables}:
            raise InputError("theta, phi and monostatic are for far fields, and not for a field")
        return samples
    if not monostatic:
        if "theta" not in variables:
            raise InputError("nothing gives theta: pass --theta, --column theta or --monostatic")
        return samples
    zeros = RowVariable(["0"] * len(samples.lines), DEGREE)
    for incident, observed in (("incidence", "theta"), ("incident_phi", "phi")):
        angles = variables.get(observed) or variables.get(incident, zeros)
        if not agree(variables.get(incident, angles), angles):
            raise InputError(f"the values are monostatic, but {observed} is not the {incident}")
        variables |= {incident: angles, observed: angles}
    return replace(samples, variables=variables).with_setup(radar=True)


def _as_powers(samples: SolverRows) -> SolverRows:
    """The cross-section or the target strength of a far field."""
    setup, names = samples.setup, sorted(samples.fields)
    if {*names} & {*COORDINATES} and names != [*COORDINATES]:
        raise InputError(f"an rcs needs all of x, y and z, and not only {' and '.join(names)}")
    of_far_field = POWERS[setup.quantity].of_far_field
    assert of_far_field is not None
    squares = np.sum([abs(x) ** 2 for x in samples.fields.values()], axis=0)
    unit, values = of_far_field(setup, squares)
    component = (names[0] or None) if len(names) == 1 else None
    samples = replace(samples, values=[f"{x:.15g}" for x in values.tolist()], fields={})
    return replace(
        samples, setup=with_quantity(setup, setup.quantity, unit=unit, component=component)
    )


def checked_for_quantity(samples: SolverRows, monostatic: bool) -> SolverRows:
    """The samples of some `fields` as their quantity needs them, which may be as powers."""
    samples = _with_places(samples, monostatic)
    if any((abs(x) > 1e100).any() for x in samples.fields.values()):
        raise InputError("a value is larger than the limit of 1e100")
    if samples.setup.quantity in POWERS:
        return _as_powers(samples.without_missing())
    in_metres = samples.setup.radius is not None and KINDS[samples.setup.quantity].has_direction
    return samples.with_setup(unit=Unit("m", "length") if in_metres else ONE)
