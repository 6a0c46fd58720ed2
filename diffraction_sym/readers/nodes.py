"""The nodes of a mesh, which many programs write once for each element that they belong to."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.evaluation import Rows

# Rows are counted in 32 bits where there may be tens of millions.
Indices = NDArray[np.signedinteger[Any]]

# Repeats agree to these shares of their size, in single and in double precision.
_SINGLE, _DOUBLE = 2.0**-21, 1e-12
# Points are sorted into cubes whose side is so many times their rounding. A face may part two
# repeats, but not in all of four grids that are shifted along the diagonal.
_SIDE, _SHIFTS = 16, (0.375, 0.625, 0.875, 0.125)
_HASH = np.array([0x1E3779B97F4A7C15, 0x42B2AE3D27D4EB4F, 0x165667B19E3779F9])
_MOST_VALUES = 100  # in one group; any further rows there are all kept
_BATCH = 1 << 20


def _rounding(array: NDArray[Any]) -> tuple[float, float]:
    """The share of a number that rounding may change, and the usual size of the array's numbers.

    That is not their largest size, since a few wild numbers must not make the others agree.
    """
    sample = abs(array[:: max(len(array) // 10_000, 1)].astype(float))
    sample = sample[np.isfinite(sample)]
    usual = float(np.quantile(sample, 0.9, method="lower")) if sample.size else 0
    return _SINGLE if array.dtype.itemsize < 8 else _DOUBLE, usual


def _agree(arrays: Sequence[NDArray[Any]], rows: Indices, others: Indices) -> NDArray[np.bool_]:
    """Whether each of the rows is the same as its other row in all arrays, up to rounding."""
    agree = np.ones(len(rows), bool)
    for array in arrays:
        share, usual = _rounding(array) if array.dtype.kind == "f" else (0, 0)
        for start in range(0, len(rows), _BATCH):
            some = start + np.flatnonzero(agree[start : start + _BATCH])
            a, b = array.take(rows[some], 0), array.take(others[some], 0)
            same = a == b
            if share and not same.all():
                same = np.isclose(a, b, share, share * usual, equal_nan=True)
            agree[some] = same.all(axis=1) if same.ndim > 1 else same
    return agree


def _link(firsts: Indices, rows: Indices, groups: Indices, arrays: Sequence[NDArray[Any]]) -> None:
    """Set `firsts` of each row to the first of its group that agrees with it in the arrays."""
    for _ in range(_MOST_VALUES):
        if not rows.size:
            break
        least = np.full(groups.max() + 1, len(firsts), rows.dtype)
        np.minimum.at(least, groups, rows)
        is_later = rows != least[groups]
        rows, groups = rows[is_later], groups[is_later]
        same = _agree(arrays, rows, least[groups])
        firsts[rows[same]] = least[groups[same]]
        rows, groups = rows[~same], groups[~same]


def _places(points: NDArray[Any]) -> Indices:
    """For each point, the first one in the same place."""
    share, usual = _rounding(points)
    side, every = _SIDE * share * (usual or 1), np.arange(len(points), dtype=np.int32)
    firsts = every.copy()

    def link(rows: Indices, shift: float) -> None:
        cubes = np.floor(points.take(rows, 0).astype(float) / side + shift).astype(np.int64)
        _link(firsts, rows, np.unique(cubes @ _HASH, return_inverse=True)[1], [points])

    # Most repeats are near each other in the file, and a batch needs little memory to find them.
    for start in range(0, len(points), _BATCH) if len(points) > _BATCH else ():
        link(every[start : start + _BATCH], _SHIFTS[0])
    for shift in _SHIFTS:
        link(every[firsts == every], shift)
        firsts[:] = firsts[firsts]
    return firsts


def distinct_rows(points: NDArray[Any], arrays: Sequence[NDArray[Any]]) -> Rows:
    """The rows, in order, that do not repeat an earlier one in both its place and its values.

    >>> points = np.array([[0, 0, 1], [0, 0, 1 + 2e-16], [0, 0, 1], [1, 0, 0]])
    >>> distinct_rows(points, [np.array([5.0, 5, -5, 5])])
    array([0, 2, 3])
    """
    with np.errstate(all="ignore"):
        places, every = _places(points), np.arange(len(points), dtype=np.int32)
        _link(firsts := every.copy(), every, places, arrays)
    return np.flatnonzero(firsts == every)
