"""A solver's complex values in the units of the exact ones, and the samples that they make."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from ...core.arguments import shown
from ...core.errors import InputError
from ...readers.units import DEGREE, ONE, SQUARE_METRE, Unit
from ..limits import COORDINATES
from ..setup import TARGET_STRENGTH, Samples, Setup, Variable


def component_name(setup: Setup, vector: str, axis: str) -> str | None:
    """What a component is called in the setup's quantity, or None if that has no such one."""
    if setup.problem.name != "em":
        return None if axis or vector == "h" else ""
    if setup.quantity == "field":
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
    is_near, kinds = setup.quantity == "field", ["number", "field"]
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


def _with_places(samples: Samples, monostatic: bool) -> Samples:
    """The samples, if each row has a point or a direction. Backscatter is in radar angles."""
    variables, quantity = dict(samples.variables), samples.setup.quantity
    if quantity == "field":
        for name in (name for name in COORDINATES if name not in variables):
            raise InputError(f"nothing gives {name}: pass --{name}, or --column {name}=COLUMN")
        if monostatic or {"theta", "phi"} & {*variables}:
            raise InputError("theta, phi and monostatic are for far fields, and not for a field")
        return samples
    if not monostatic:
        if "theta" not in variables:
            raise InputError("nothing gives theta: pass --theta, --column theta or --monostatic")
        return samples
    zeros = Variable(["0"] * len(samples.lines), DEGREE)
    for incident, observed in (("incidence", "theta"), ("incident_phi", "phi")):
        angles = variables.get(observed) or variables.get(incident, zeros)
        if not np.allclose(variables.get(incident, angles).doubles, angles.doubles, rtol=1e-7):
            raise InputError(f"the values are monostatic, but {observed} is not the {incident}")
        variables |= {incident: angles, observed: angles}
    return replace(samples, variables=variables).within(radar=True)


def _as_powers(samples: Samples) -> Samples:
    """The cross-section or the target strength of a far field."""
    setup, names = samples.setup, sorted(samples.fields)
    if {*names} & {*COORDINATES} and names != [*COORDINATES]:
        raise InputError(f"an rcs needs all of x, y and z, and not only {' and '.join(names)}")
    if setup.quantity == "ts" and setup.radius is None:
        raise InputError("a target strength needs --radius")
    squares = np.sum([abs(x) ** 2 for x in samples.fields.values()], axis=0)
    with np.errstate(divide="ignore"):
        if setup.quantity == "ts":
            unit, values = TARGET_STRENGTH, 10 * np.log10(squares)
        elif setup.radius is not None:
            unit, values = SQUARE_METRE, 4 * np.pi * squares
        else:
            unit, values = ONE, 4 * squares
    component = (names[0] or None) if len(names) == 1 else None
    samples = replace(samples, values=[f"{x:.15g}" for x in values.tolist()], fields={})
    return samples.within(unit=unit, component=component)


def finished(samples: Samples, monostatic: bool) -> Samples:
    """The samples of some `fields` as their quantity needs them, which may be as powers."""
    samples = _with_places(samples, monostatic)
    if any((abs(x) > 1e100).any() for x in samples.fields.values()):
        raise InputError("a value is larger than the limit of 1e100")
    if samples.setup.quantity in ("rcs", "ts"):
        return _as_powers(without_missing(samples))
    in_metres = samples.setup.radius is not None and samples.setup.quantity == "far-field"
    return samples.within(unit=Unit("m", "length") if in_metres else ONE)


def without_missing(samples: Samples) -> Samples:
    """The samples without the rows whose field is NaN, if the caller lets those be skipped."""
    missing = np.isnan([*samples.fields.values()]).any(axis=0)
    if missing.all():
        raise InputError("every value is missing")
    if missing.any() and not samples.setup.skip_missing:
        raise InputError(
            f"line {samples.lines[int(missing.argmax())]}: the value is missing or not a number: "
            "to pass over such rows, give --skip-missing"
        )
    return replace(samples.take(np.flatnonzero(~missing)), skipped=int(missing.sum()))
