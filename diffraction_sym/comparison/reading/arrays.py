"""A caller's arrays as a solver's samples."""

from dataclasses import replace
from typing import Any

import numpy as np

from ...core.arrays import Numbers, common_shape
from ...core.errors import InputError
from ...disk.arguments.positions import Positions
from ...disk.arguments.wave import check_phi_has_theta
from ...readers.choices import named_unit
from ...readers.units import DECIBEL, ONE, in_decibels
from ..kinds.table import FIELDS, KINDS, with_quantity
from ..limits import COORDINATES
from ..options import Arguments, Request, decimals, from_the_plane, spread
from ..samples import SolverRows
from .field_arrays import fields_of, is_complex
from .field_values import checked_for_quantity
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
    unit = checked_unit(request.unit and named_unit(request.unit, "the values"), quantity)
    unit = in_decibels(ONE) if unit == DECIBEL else unit or ONE
    if unit.kind == "area" and setup.radius is None:
        raise InputError(f"the unit {unit.name} needs a radius")
    if request.monostatic and "theta" in arguments:
        if "incidence" in arguments:
            raise InputError("with monostatic, theta is the incidence: give one of the two")
        arguments["incidence"] = arguments.pop("theta")
        arguments.pop("phi", None)
    if "theta" in arguments and not KINDS[quantity].has_direction:
        raise InputError("theta is for the quantities rcs, ts and far-field")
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


def _field_samples(values: Any, arguments: Arguments, request: Request) -> SolverRows:
    setup, unit = with_quantity(request.setup, request.quantity or ""), request.unit
    places = {name: x for name, (x, _) in arguments.items() if name in COORDINATES}
    if places and unit is not None and (length := named_unit(unit, "unit")).kind == "length":
        if setup.radius is None:
            raise InputError(f"coordinates in {length.name} need a radius")
        arguments, unit = arguments | {name: (x, length) for name, x in places.items()}, None
    if places:  # As in `field`, a coordinate that is left out is 0.
        arguments = {name: (Numbers.read(0, name), ONE) for name in COORDINATES} | arguments
    shape = common_shape(**{name: x for name, (x, _) in arguments.items()})
    fields = fields_of(values, setup, request.component, shape, unit, request.h_unit)
    first = next(iter(fields.values()))
    if not first.size:
        raise InputError("there are no values")
    if places and setup.mask is None:
        setup = replace(setup, mask=Positions(places).is_map)
    if setup.quantity in FIELDS:
        setup = with_quantity(setup, setup.quantity, component=request.component)
    flat = {name: x.ravel() for name, x in fields.items()}
    return SolverRows(setup, spread(arguments, first.shape), range(1, first.size + 1), fields=flat)


def samples_of(values: Any, arguments: Arguments, request: Request) -> SolverRows:
    """The samples of powers or of a complex field, at the variables among the `arguments`."""
    is_field = request.quantity in FIELDS or (
        KINDS[request.quantity or ""].has_direction and is_complex(values)
    )
    samples = (_field_samples if is_field else _power_samples)(values, arguments, request)
    if request.setup.from_plane:
        samples = replace(samples, variables=from_the_plane(samples.variables))
    return checked_for_quantity(samples, request.monostatic) if is_field else samples
