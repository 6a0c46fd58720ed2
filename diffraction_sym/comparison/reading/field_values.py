"""A solver's complex values in the units of the exact ones, and the samples that they make."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ...core.arguments import shown
from ...core.errors import InputError
from ...readers.units import DEGREE, ONE, Unit
from ..kinds.field_mistakes import is_magnetic
from ..kinds.kind import FieldKind, PowerKind
from ..kinds.table import kind_as, kind_of, with_quantity
from ..limits import COORDINATES
from ..samples import PLANE_WAVE, RowVariable, Setup, SolverRows, is_on_axis
from .variables import agree

_CYLINDRICAL = ("rho", "phi")


def component_name(setup: Setup, vector: str, axis: str) -> str | None:
    """What a component is called in the setup's quantity, or None if that has no such one."""
    kind = kind_of(setup)
    if setup.problem.name != "em":
        is_impedance = axis == "z" and "resistance" in kind.options
        return None if (axis and not is_impedance) or vector == "h" else ""
    if kind.is_at_points:
        vectors = kind_as(FieldKind, setup).vectors(setup)
        is_known = vector in vectors and axis in (*COORDINATES, *_CYLINDRICAL)
        return (vector or vectors[0]) + axis if is_known else None
    return axis if axis not in ("", "rho") and vector in ("", "e") else None


def norm_name(setup: Setup, vector: str) -> str | None:
    """What a vector's norm is called in the setup's quantity, or None if that has no such one."""
    kind = kind_of(setup)
    if setup.problem.name != "em" or not isinstance(kind, FieldKind):
        return None
    vectors = kind.vectors(setup) or "e"
    return vector or vectors[0] if vector in vectors else None


def wanted_components(names: Iterable[str], component: str | None) -> list[str]:
    """Those of the names that are a `component`, or belong to that vector. By default, all.

    Where a vector is given in two systems of coordinates, one of them is taken.
    """
    names = [*names]
    if component in (None, "e") and {"theta", "phi"} & {*names}:
        return [x for x in names if x in ("theta", "phi")]
    # The components of a far field are those of E, and have no letter for it.
    full = {x: f"e{x}" if x in ("theta", "phi", *COORDINATES) else x for x in names}
    names = [x for x in names if component in (None, x, full[x], full[x][:1])]
    return [
        x for x in names if x[1:] not in _CYLINDRICAL or not {f"{x[0]}x", f"{x[0]}y"} & {*names}
    ]


def _is_a_length(setup: Setup) -> bool:
    """Whether the values are a far field that is in metres if the disk has a radius."""
    kind = kind_of(setup)
    return kind.is_a_length if isinstance(kind, FieldKind) else True


def unit_factor(setup: Setup, name: str, unit: Unit | None) -> float:
    """What turns a component in that unit into f in metres or radii, or into u, E or Z H."""
    is_length = _is_a_length(setup)
    kinds = ["number", "field"]
    kinds += ["magnetic field"] if is_magnetic(name) else ["length"] if is_length else []
    if unit is None and is_magnetic(name):
        alone = ", or compare E alone with --component E" if name.startswith("h") else ""
        raise InputError(
            f"{name[0].upper()} has no unit: pass --h-unit A/m, or V/m if it is times the "
            f"impedance of space{alone}"
        )
    if unit is None:
        return 1.0
    if unit.kind not in kinds:
        raise InputError(f"{shown(unit.name)} is no unit of {name or f'the {setup.quantity}'}")
    if is_length and unit.kind != "number" and setup.radius is None:
        raise InputError(f"a far field in {unit.name} needs --radius")
    factors = {"magnetic field": setup.impedance, "number": setup.length if is_length else 1}
    return float(unit.size) * factors.get(unit.kind, 1)


def _is_axisymmetric(samples: SolverRows) -> bool:
    """Whether the components that the rows have are the same at every phi."""
    source = samples.setup.source
    if source is None:
        return samples.setup.problem.name != "em" and is_on_axis(samples.variables)
    is_tilted = len(source.moment) > 1 and any(source.moment[:2])
    return not (any(source.at[:2]) or is_tilted or any(x[1:] in ("x", "y") for x in samples.fields))


def _with_points(samples: SolverRows, monostatic: bool) -> SolverRows:
    """The samples, if each row has a point in Cartesian or in cylindrical coordinates."""
    variables, needs = samples.variables, {*kind_of(samples.setup).needs}
    is_cylindrical = "rho" in variables
    for name in sorted(needs - {*variables} - ({"x", "y"} if is_cylindrical else set())):
        raise InputError(f"nothing gives {name}: pass --{name}, or --column {name}=COLUMN")
    if monostatic or "theta" in variables or ("phi" in variables and not is_cylindrical):
        raise InputError("theta, phi and monostatic are for far fields, and not for a field")
    if not is_cylindrical:
        return samples
    if {"x", "y"} & {*variables}:
        raise InputError("the points have both rho and x or y: choose one system of coordinates")
    if (rho := variables["rho"].doubles).min() < 0:
        raise InputError(f"line {samples.lines[int(rho.argmin())]}: rho must be 0 or more")
    if "phi" in variables:
        return samples
    if not _is_axisymmetric(samples):
        raise InputError("this field varies about the axis: pass --phi, or --column phi=COLUMN")
    return samples.with_variables(phi=RowVariable(["0"] * len(rho), DEGREE))


def _with_directions(samples: SolverRows, monostatic: bool) -> SolverRows:
    """The samples, if each row has a direction. Backscatter is in radar angles."""
    variables = dict(samples.variables)
    if monostatic and samples.setup.excitation != PLANE_WAVE:
        raise InputError(f"--monostatic has no meaning for {samples.setup.excitation}")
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
    of_far_field = kind_as(PowerKind, setup).of_far_field
    assert of_far_field is not None
    samples.check_moderate()
    squares = np.sum([abs(x) ** 2 for x in samples.fields.values()], axis=0)
    unit, values = of_far_field(setup, squares)
    component = (names[0] or None) if len(names) == 1 else None
    samples = replace(samples, values=[f"{x:.15g}" for x in values.tolist()], fields={})
    return replace(
        samples, setup=with_quantity(setup, setup.quantity, unit=unit, component=component)
    )


def checked_for_quantity(samples: SolverRows, monostatic: bool) -> SolverRows:
    """The samples of some `fields` as their quantity needs them, which may be as powers."""
    kind = kind_of(samples.setup)
    if kind.is_at_points:
        samples = _with_points(samples, monostatic)
    elif kind.has_direction:
        samples = _with_directions(samples, monostatic)
    elif monostatic:
        raise InputError(f"--monostatic has no meaning for {kind.name}")
    if "time" in kind.needs and "time" not in samples.variables:
        raise InputError("nothing gives the time: pass --column time=COLUMN")
    if isinstance(kind, PowerKind):
        return _as_powers(samples.without_missing())
    in_metres = (
        samples.setup.radius is not None and isinstance(kind, FieldKind) and kind.is_a_length
    )
    return samples.with_setup(unit=Unit("m", "length") if in_metres else ONE)


def from_parts(setup: Setup, parts: Mapping[str, Any]) -> Any:
    """One component from its parts, such as "re" and "im". It is real if it has only one.

    A resistance and a reactance give z in the setup's time factor, or else in exp(-i omega t).
    """
    if len(parts) == 1:
        return next(iter(parts.values()))
    if "reactance" in parts:
        sign = 1 if setup.time_factor == "engineering" else -1
        return parts["resistance"] + sign * 1j * parts["reactance"]
    if "phase" in parts:
        return parts["magnitude"] * np.exp(1j * parts["phase"])
    return parts["re"] + 1j * parts["im"]
