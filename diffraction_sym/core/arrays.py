"""Checks for arguments that are used in double precision."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .errors import InputError
from .inputs import exact_number, shown

FloatArray = NDArray[np.float64]
ComplexArray = NDArray[np.complex128]


def real_number(value: Any, name: str) -> float:
    """The double nearest to a finite real number."""
    exact = exact_number(value, name)
    try:
        number = float(exact)
    except OverflowError:
        raise InputError(f"{name} is too large for double precision") from None
    if exact and not number:
        raise InputError(f"{name} is too small for double precision")
    return number


def real_array(values: Any, name: str) -> FloatArray:
    """Finite real numbers as doubles, in their own shape. A scalar has shape ()."""
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError(f"{name} must be a rectangular array, not {shown(values)}") from None
    if array.dtype.kind not in "fiu":
        items = [real_number(item, name) for item in array.ravel().tolist()]
        return np.array(items, dtype=np.float64).reshape(array.shape)
    doubles = array.astype(np.float64)
    finite = np.isfinite(doubles)
    if not finite.all():
        raise InputError(f"{name} must be a finite real number, not {doubles[~finite][0]}")
    return doubles


def common_shape(**arrays: FloatArray) -> tuple[int, ...]:
    """The shape to which the named arguments broadcast."""
    try:
        return np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items())
        raise InputError(f"these shapes do not broadcast together: {shapes}") from None
