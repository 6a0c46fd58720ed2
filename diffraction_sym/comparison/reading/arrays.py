"""A caller's arrays as a solver's samples."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ...core.arguments import shown
from ...core.arrays import Numbers, common_shape
from ...core.errors import InputError
from ...disk.arguments.positions import Positions
from ...disk.arguments.wave import check_phi_has_theta
from ...disk.resonances import Resonances
from ...readers.choices import named_unit
from ...readers.units import DECIBEL, ONE, in_decibels
from ..kinds.kind import FieldKind, PowerKind
from ..kinds.table import kind_as, kind_of, with_quantity
from ..limits import COORDINATES, LENGTHS, SIZES
from ..options import Arguments, Request, decimals, from_the_plane, spread
from ..samples import Origin, Setup, SolverRows
from .field_arrays import fields_of, is_complex, real_values
from .field_values import checked_for_quantity, from_parts
from .units import checked_unit


def _levels(values: Any) -> tuple[Any, Any]:
    """Levels with 0 in place of each -inf, and where those were."""
    if np.ma.is_masked(values) or not isinstance(values, np.ndarray | list | tuple | float):
        return values, False
    items = np.array(values, dtype=None if isinstance(values, np.ndarray) else object)
    nulls = np.asarray(items == -np.inf)
    return (np.where(nulls, 0, items) if nulls.any() else values), nulls


def _power_samples(values: Any, arguments: Arguments, request: Request) -> SolverRows:
    setup, quantity = request.setup, request.quantity or ""
    kind = kind_as(PowerKind, setup, quantity)
    if kind.is_ratio and kind.has_direction and "theta" not in arguments:
        raise InputError(f"{quantity} needs a theta")
    unit = checked_unit(request.unit and named_unit(request.unit, "the values"), kind)
    unit = in_decibels(ONE) if unit == DECIBEL else unit or ONE
    if unit.kind == "area" and setup.radius is None:
        raise InputError(f"the unit {unit.name} needs a radius")
    if request.monostatic and "theta" in arguments:
        if "incidence" in arguments:
            raise InputError("with monostatic, theta is the incidence: give one of the two")
        arguments["incidence"] = arguments.pop("theta")
        arguments.pop("phi", None)
    if "theta" in arguments and not kind.has_direction:
        raise InputError(f"theta is for a quantity with a direction, and not for {quantity}")
    check_phi_has_theta(arguments.get("theta"), arguments.get("phi"))
    values, nulls = _levels(values) if unit.db else (values, False)
    missing = np.zeros((), bool)
    if setup.skip_missing and (array := np.ma.asarray(values)).dtype.kind == "f":
        missing = np.isnan(array.filled(np.nan))
        values = np.where(missing, 0, array.data)
    numbers = Numbers.read(values, "values")
    texts = decimals(numbers, numbers.shape)
    for j in np.flatnonzero(nulls):
        texts[j] = "-inf"
    if missing.all() or not texts:
        raise InputError("there are no values")
    setup = with_quantity(setup, quantity, unit=unit, component=request.component)
    samples = SolverRows(setup, spread(arguments, numbers.shape), range(1, len(texts) + 1), texts)
    if missing.any():
        return replace(samples.without(missing.ravel()), skipped=int(missing.sum()))
    return samples


def _with_impedances(setup: Setup, parts: Mapping[str, Any]) -> tuple[Setup, Any, Origin]:
    """The values of a resistance, and perhaps of a reactance, which need no time factor."""
    if {*parts} - {"reactance"} != {"resistance"}:
        raise InputError(f"an impedance has a resistance and a reactance, not {shown([*parts])}")
    arrays = {name: real_values(x, name) for name, x in parts.items()}
    if len({x.shape for x in arrays.values()}) > 1:
        raise InputError("the resistance and the reactance must have one shape")
    part = None if "reactance" in parts else "resistance"
    setup = replace(setup, part=part, time_factor=setup.time_factor or "physics")
    return setup, from_parts(setup, arrays), Origin(is_timeless=True)


def _field_samples(values: Any, arguments: Arguments, request: Request) -> SolverRows:
    setup, unit = with_quantity(request.setup, request.quantity or ""), request.unit
    places = {name: x for name, (x, _) in arguments.items() if name in LENGTHS}
    if places and unit is not None and (length := named_unit(unit, "unit")).kind == "length":
        if setup.radius is None:
            raise InputError(f"coordinates in {length.name} need a radius")
        arguments, unit = arguments | {name: (x, length) for name, x in places.items()}, None
    if places:  # As in `field`, a coordinate that is left out is 0.
        needs = [x for x in kind_of(setup).needs if x == "z" or "rho" not in places]
        arguments = {x: (Numbers.read(0, x), ONE) for x in needs if x in COORDINATES} | arguments
    shape = common_shape(**{name: x for name, (x, _) in arguments.items()})
    origin = Origin()
    if isinstance(values, Mapping) and "resistance" in kind_of(setup).options:
        setup, values, origin = _with_impedances(setup, values)
    elif isinstance(values, Resonances):
        values = np.array(values, complex)
    fields = fields_of(values, setup, request.component, shape, unit, request.h_unit)
    first = next(iter(fields.values()))
    if not first.size:
        raise InputError("there are no values")
    if places and setup.mask is None:
        setup = replace(setup, mask=Positions(places).is_map)
    if not isinstance(kind_of(setup), PowerKind):
        setup = with_quantity(setup, setup.quantity, component=request.component)
    flat = {name: x.ravel() for name, x in fields.items()}
    variables, lines = spread(arguments, first.shape), range(1, first.size + 1)
    return SolverRows(setup, variables, lines, fields=flat, origin=origin)


def samples_of(values: Any, arguments: Arguments, request: Request) -> SolverRows:
    """The samples of powers or of a complex field, at the variables among the `arguments`."""
    kind = kind_of(request.setup, request.quantity)
    is_field = not isinstance(kind, PowerKind) or bool(kind.of_far_field and is_complex(values))
    if request.setup.part and not isinstance(kind, FieldKind):
        raise InputError(f"magnitudes is for complex fields, and not for {kind.name}")
    if "ka" in kind.options and not {*SIZES} & {*arguments}:
        raise InputError("the size is missing: give ka, or a radius and a frequency or wavelength")
    samples = (_field_samples if is_field else _power_samples)(values, arguments, request)
    if request.setup.from_plane:
        samples = replace(samples, variables=from_the_plane(samples.variables))
    return checked_for_quantity(samples, request.monostatic) if is_field else samples
