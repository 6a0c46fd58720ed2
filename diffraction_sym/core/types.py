"""The types in public signatures. Importing them loads no numerical library."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, SupportsFloat, TypeAlias, Union

if TYPE_CHECKING:
    import numpy as np
    from mpmath import mpc, mpf
    from numpy.typing import ArrayLike, NDArray

Real: TypeAlias = SupportsFloat | str
"""A float, a rational, a number or constant of mpmath or SymPy, or text such as "0.1" or "2pi"."""

Reals: TypeAlias = Union[Real, Sequence["Reals"], "ArrayLike"]
"""One `Real`, or an array of them."""

# What comes back: one number for scalar arguments, and otherwise an array of them. Which of the
# two it is depends on shapes, which types do not show, so `Any` lets a caller use it as either.
Floats: TypeAlias = Union["NDArray[np.float64]", Any]
Complexes: TypeAlias = Union["NDArray[np.complex128]", Any]
MpFloats: TypeAlias = Union["mpf", "NDArray[np.object_]"]
MpComplexes: TypeAlias = Union["mpc", "NDArray[np.object_]"]
