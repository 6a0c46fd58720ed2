"""The complex values that a caller passes as arrays, by component."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.arguments import shown
from ...core.arrays import ComplexArray, FloatArray
from ...core.errors import InputError
from ...disk.far_field import FarField
from ...disk.field import NearField
from ...readers.choices import named_unit
from ...readers.units import ONE
from ..kinds.field_mistakes import is_magnetic
from ..kinds.kind import FieldKind, Kind, PoleKind
from ..kinds.table import kind_of
from ..limits import COORDINATES
from ..samples import Setup
from .field_names import field_name
from .field_values import component_name, norm_name, unit_factor, wanted_components


def is_complex(values: Any) -> bool:
    """Whether the values are those of a field, and not powers."""
    if isinstance(values, list | tuple):
        return any(map(is_complex, values))
    is_array = hasattr(values, "__array__") and np.iscomplexobj(np.asarray(values))
    return is_array or isinstance(values, complex | FarField | Mapping)


def _array(values: Any) -> ComplexArray:
    """Complex doubles, with NaN in place of masked entries."""
    try:
        return np.asarray(np.ma.filled(np.ma.asarray(values, dtype=complex), np.nan))
    except (TypeError, ValueError):
        raise InputError(
            f"values must be an array of complex numbers, not {shown(values)}"
        ) from None


def real_values(values: Any, what: str) -> FloatArray:
    """Doubles of values that must be real, with NaN in place of masked entries."""
    if np.nan_to_num((array := _array(values)).imag).any():
        raise InputError(f"{what} must be real")
    return array.real


def _by_axis(values: Any, vector: str, shape: tuple[int, ...], kind: Kind) -> dict[str, Any]:
    """The components of one vector: the items of a tuple, or an array's last or else first axis."""
    axes: dict[int, tuple[str, ...]] = {3: COORDINATES}
    if kind.needs != COORDINATES:
        axes[2] = ("x", "y") if kind.is_at_points else ("theta", "phi")
    if not isinstance(values, tuple):
        array = _array(values)
        if array.ndim > len(shape) and array.shape[:-1] == shape:
            array = np.moveaxis(array, -1, 0)
        values = (*array,) if array.ndim > len(shape) else ()
    if len(values) not in axes:
        wanted = " or ".join(f"({', '.join(x)})" for x in axes.values())
        raise InputError(f"em needs the components {wanted} of each value, or a component")
    return {vector + axis: x for axis, x in zip(axes[len(values)], values, strict=True)}


def _labelled(values: Any, setup: Setup, component: str | None, shape: tuple[int, ...]) -> Any:
    """The values by labels such as "ex", in whichever way the caller has laid them out."""
    kind = kind_of(setup)
    if isinstance(values, Mapping):
        return values
    if setup.problem.name != "em" or isinstance(kind, PoleKind):
        return {"u": values}
    # A pandas table and a NumPy array of records name their components, in any order.
    names = getattr(values, "columns", getattr(getattr(values, "dtype", None), "names", None))
    if names is not None and all(isinstance(name, str) for name in names):
        return {name: values[name] for name in names}
    if isinstance(values, FarField | NearField):
        values = (*vars(values).values(),)
    vectors = kind.vectors(setup) if isinstance(kind, FieldKind) else ""
    if len(vectors) == 2 and isinstance(values, tuple) and len(values) == 2:
        return _by_axis(values[0], "e", shape, kind) | _by_axis(values[1], "h", shape, kind)
    is_single = component not in (None, "e", "h", "k") or setup.part
    vector = next((x for x in vectors if (component or "").startswith(x)), vectors[:1] or "e")
    if is_single and not isinstance(values, tuple) and _array(values).ndim <= len(shape):
        return {component or vector: values}
    return _by_axis(values, vector, shape, kind)


def fields_of(
    values: Any, setup: Setup, component: str | None, shape: tuple[int, ...], unit: Any, h_unit: Any
) -> dict[str, NDArray[Any]]:
    """The wanted components in the units of the exact values. `shape` is that of the variables."""
    given = None if unit is None else named_unit(unit, "the values")
    of_h = given if given and given.kind == "magnetic field" else None
    of_others = None if of_h else given
    if h_unit is not None:
        of_h = h_unit
    elif isinstance(values, NearField):
        of_h = of_h or ONE
    kind = kind_of(setup)
    real = f"a {setup.part or kind.name}" if setup.part or getattr(kind, "is_real", False) else ""
    arrays: dict[str, NDArray[Any]] = {}
    for label, array in _labelled(values, setup, component, shape).items():
        name = field_name(str(label)) or field_name(f"f{label}")
        key = component_name(setup, name.vector, name.axis) if name and not name.part else None
        if key is None and name and not name.axis:
            is_pole = isinstance(kind, PoleKind)
            key = "" if is_pole else norm_name(setup, name.vector) if setup.part else None
        if key is None:
            raise InputError(f"this {setup.quantity} has no component {shown(label)}")
        arrays[key] = real_values(array, real) if real else _array(array)
    wanted = wanted_components(arrays, component)
    if not wanted or len({arrays[x].shape for x in wanted}) > 1:
        raise InputError(f"the values must have {component or 'components'}, all of one shape")
    units = {x: of_h if is_magnetic(x) else of_others for x in wanted}
    if any(x and x.db for x in units.values()):
        raise InputError("complex values cannot be in dB")
    if setup.part == "magnitude" and any((arrays[x] < 0).any() for x in wanted):
        raise InputError("a magnitude cannot be negative")
    if any(np.isinf(arrays[x]).any() for x in wanted):
        raise InputError("a value is infinite: give NaN for one that is to be skipped")
    return {x: arrays[x] * unit_factor(setup, x, units[x]) for x in wanted}
