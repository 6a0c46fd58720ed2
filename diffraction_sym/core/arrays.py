"""The one reader of an argument that is a number or an array of them."""

import math
import sys
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from .arguments import exact_real, shown
from .decimals import short
from .errors import InputError
from .exact_reals import PI, Exact, Irrational, nearest_double
from .ranges import LazyValues, Range

FloatArray = NDArray[np.float64]
ComplexArray = NDArray[np.complex128]


def anywhere(marks: Any) -> bool:
    """Whether a number or some entry of an array is true. It is quicker than `np.any`."""
    return bool(np.count_nonzero(marks) if isinstance(marks, np.ndarray) else marks)


class Numbers:
    """Finite real numbers in the caller's `shape`, which is () for a scalar.

    They are kept as they came, and made doubles or exact numbers when those are asked for.

    >>> ka = Numbers.read([["0.1"], [2]], "ka")
    >>> ka.shape, ka.exact, ka.doubles.tolist()
    ((2, 1), [Fraction(1, 10), Fraction(2, 1)], [[0.1], [2.0]])
    """

    def __init__(self, array: NDArray[Any], name: str) -> None:
        """`array` contains finite machine numbers, or exact numbers as objects."""
        self.array = array
        self.name = name
        self.shape = array.shape

    @classmethod
    def read(
        cls, values: Any, name: str, read: Callable[[Any, str], Exact] = exact_real
    ) -> "Numbers":
        """Check an argument. `read` reads each item that is not a machine number."""
        if isinstance(values, Numbers):
            return values
        if isinstance(values, float) and math.isfinite(values):  # the commonest argument
            return cls(np.array(values), name)
        if isinstance(values, Range):
            return RangeNumbers(values, name)
        array = as_array(values, name)
        if array.dtype.kind not in "fiu":
            items = np.fromiter((read(item, name) for item in array.flat), object, array.size)
            return cls(items.reshape(array.shape), name)
        if anywhere(bad := ~np.isfinite(array)):
            raise InputError(f"{name} must be a finite real number, not {array[bad][0]}")
        return cls(array, name)

    @property
    def is_exact(self) -> bool:
        """Whether the numbers came as something other than machine numbers."""
        return bool(self.array.dtype == object)

    def along(self, later_axes: int) -> "Numbers":
        """The same numbers along one axis, after which come so many axes of length 1."""
        return type(self)(self.array.reshape(-1, *[1] * later_axes), self.name)

    def item(self, place: int) -> Exact:
        """One exact value, by its place in the flat order."""
        return exact_real(self.array.item(place), self.name)

    def written(self, place: int, write: Callable[[Exact], str] = short) -> str:
        """One value as text, by default for a message."""
        return write(self.item(place))

    @cached_property
    def exact(self) -> list[Exact]:
        """The exact values, in a flat list."""
        items = self.array.ravel().tolist()
        return items if self.is_exact else [exact_real(item, self.name) for item in items]

    @cached_property
    def nearest(self) -> FloatArray:
        """The nearest doubles. Past their range, a number keeps its sign and is finite."""
        if not self.is_exact:
            return self.array.astype(np.float64)
        return np.array([nearest_double(x) for x in self.exact], np.float64).reshape(self.shape)

    @cached_property
    def doubles(self) -> FloatArray:
        """The nearest doubles, if every number is within their range."""
        if self.is_exact:
            size = np.abs(self.nearest).ravel()
            for j in np.flatnonzero((size == sys.float_info.max) | (size == 5e-324)):
                if self.exact[j] != self.nearest.flat[j]:
                    too = "large" if size[j] > 1 else "small"
                    raise InputError(f"{self.name} is too {too} for double precision")
        return self.nearest

    def check_enclosed(self) -> None:
        """Refuse a constant of SymPy or mpmath other than pi, whose balls are no enclosures."""
        for x in self.exact if self.is_exact else ():
            if isinstance(x, Irrational) and dict(x.powers).keys() != dict(PI.powers).keys():
                raise InputError(
                    f"prove needs {self.name} as a rational number or a rational multiple of pi: "
                    "the digits of any other constant of SymPy or mpmath are not proved"
                )

    def quoted(self, bad: NDArray[np.bool_]) -> str:
        """For a message, the first of the numbers that are `bad`."""
        return self.written(int(bad.argmax()))

    def refuse(self, bad: NDArray[np.bool_], rule: str) -> None:
        """Raise `InputError` for the first number that is `bad`: "NAME must be RULE, not ..."."""
        if anywhere(bad):
            raise InputError(f"{self.name} must be {rule}, not {self.quoted(bad)}")

    def within(self, low: float, high: float, span: str) -> "Numbers":
        """These numbers, if all are from `low` to `high`, which `span` says in words."""
        values = self.nearest[()]  # a scalar, if it is one, compares sooner than an array
        self.refuse((values < low) | (values > high), f"from {span}")
        return self


class RangeNumbers(Numbers):
    """The `Numbers` of a range. Its limits are checked before any exact member is made."""

    def __init__(self, values: LazyValues, name: str, later_axes: int = 0) -> None:
        self._values = values
        self.name = name
        self.shape = (len(values), *[1] * later_axes)

    @cached_property
    def array(self) -> Any:  # type: ignore[override]
        return np.fromiter(self._values, object, len(self._values)).reshape(self.shape)

    @cached_property
    def nearest(self) -> Any:
        return self._values.doubles.reshape(self.shape)

    @property
    def is_exact(self) -> bool:
        return True

    def along(self, later_axes: int) -> Numbers:
        return type(self)(self._values, self.name, later_axes)

    def quoted(self, bad: NDArray[np.bool_]) -> str:
        """For a message, an end of the range if one is `bad`."""
        if not (bad.flat[0] or bad.flat[-1]):
            return super().quoted(bad)
        end = self._values.start if bad.flat[0] else self._values.stop
        return short(end) if isinstance(end, Exact) else str(end)


def _inner_arrays(values: Any) -> Iterator[Any]:
    """The argument itself if it may be an array, or else the arrays in its nested lists."""
    if isinstance(values, list | tuple):
        for item in values:
            if not isinstance(item, float | int):
                yield from _inner_arrays(item)
    elif hasattr(values, "dtype"):
        yield values


def _holds_times(array: Any) -> bool:
    return getattr(array.dtype, "kind", None) in ("m", "M")


def _with_time_scalars(values: Any) -> Any:
    """Each array of durations or dates as a list. As objects, NumPy would drop their unit."""
    if isinstance(values, list | tuple):
        return [*map(_with_time_scalars, values)]
    if not (hasattr(values, "dtype") and _holds_times(values)):
        return values
    array = np.asarray(values)
    return np.fromiter(array.flat, object, array.size).reshape(array.shape).tolist()


def as_array(values: Any, name: str, kinds_kept: str = "fiu") -> NDArray[Any]:
    """An array of machine numbers if that loses nothing, and otherwise of the items as they are."""
    if type(values) is np.ndarray and values.dtype == np.float64:  # it needs no search
        return values
    has_times = False
    for inner in _inner_arrays(values):
        if hasattr(inner, "recordmask") and np.any(inner.recordmask):
            raise InputError(f"{name} has masked entries: fill them, or leave them out")
        has_times |= _holds_times(inner)
    if has_times:
        return _as_objects(_with_time_scalars(values), name)
    if type(values) in (float, int, complex) or hasattr(values, "__array__"):
        array = np.asarray(values)
        if array.dtype.kind in kinds_kept and array.real.itemsize <= 8:
            return array
    return _as_objects(values, name)


def _as_objects(values: Any, name: str) -> NDArray[Any]:
    """A rectangular array of the items as they are, or of doubles if those hold them all."""
    if isinstance(values, np.timedelta64 | np.datetime64):
        return np.fromiter([values], object, 1).reshape(())
    try:
        array = np.asarray(values, dtype=object)
    except ValueError:
        array = np.array([None, []], dtype=object)
    kinds = set(map(type, array.flat))
    if kinds & {list, tuple} or any(getattr(x, "ndim", 0) for x in array.flat[:1]):
        raise InputError(f"{name} must be a rectangular array, not {shown(values)}")
    if np.ndarray in kinds:
        items = (x[()] if isinstance(x, np.ndarray) else x for x in array.flat)
        return np.fromiter(items, object, array.size).reshape(array.shape)
    whole = (x for x in array.flat if type(x) is int)
    if kinds <= {float, np.float64, int} and all(abs(x) < 2**53 for x in whole):
        return array.astype(np.float64)
    return array


def real_array(values: Any, name: str) -> FloatArray:
    """Finite real numbers as doubles, in their own shape."""
    return Numbers.read(values, name).doubles


def real_number(value: Any, name: str) -> float:
    """The double nearest to one finite real number."""
    return float(real_array(exact_real(value, name), name))


class Shaped(Protocol):
    """An array, or a checked argument."""

    @property
    def shape(self) -> tuple[int, ...]: ...


def common_shape(**arrays: Shaped) -> tuple[int, ...]:
    """The shape to which the named arguments broadcast."""
    if len(distinct := {x.shape for x in arrays.values() if x.shape}) < 2:
        return distinct.pop() if distinct else ()
    try:
        return np.broadcast_shapes(*distinct)
    except ValueError:
        shapes = ", ".join(f"{name} {x.shape}" for name, x in arrays.items() if x.shape)
        raise InputError(f"these shapes do not broadcast together: {shapes}") from None


def flat_indices(argument: Shaped, shape: tuple[int, ...]) -> NDArray[np.intp]:
    """For each point of a broadcast `shape`, the place of its value in the flat argument."""
    places = np.empty(shape, np.intp)
    places[...] = np.arange(math.prod(argument.shape)).reshape(argument.shape)
    return places.ravel()
