"""The nodes of a mesh, which many programs write once for each element that they belong to."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.evaluation import Rows

# Repeats agree to these shares of their size, in single and in double precision.
_SINGLE, _DOUBLE = 2.0**-21, 1e-12
# No grid has two nodes at the same distance along this direction. Its components add up to 1.
_DIRECTION = np.array([1, 2**0.5 * np.pi, np.e]) / (1 + 2**0.5 * np.pi + np.e)
_MOST_VALUES = 100  # at one place; any further rows there are all kept
_BATCH = 1 << 20


def _rounding(array: NDArray[Any]) -> tuple[float, float]:
    """The share of a number that rounding may change, and the usual size of the array's numbers.

    That is not their largest size, since a few wild numbers must not make the others agree.
    """
    sample = abs(array[:: max(len(array) // 10_000, 1)].astype(float))
    sample = sample[np.isfinite(sample)]
    usual = float(np.quantile(sample, 0.9, method="lower")) if sample.size else 0
    return _SINGLE if array.dtype.itemsize < 8 else _DOUBLE, usual


def _agree(array: NDArray[Any], rows: Rows, others: Rows) -> NDArray[np.bool_]:
    """Whether each of the rows of an array is the same as its other row, up to rounding."""
    share, usual = _rounding(array) if array.dtype.kind == "f" else (0, 0)
    agree = np.empty(len(rows), bool)
    for j in range(0, len(rows), _BATCH):
        a, b = array[rows[j : j + _BATCH]], array[others[j : j + _BATCH]]
        same = np.isclose(a, b, share, share * usual, equal_nan=True) if share else a == b
        agree[j : j + _BATCH] = same.reshape(len(a), -1).all(axis=1)
    return agree


def _neighbours(points: NDArray[Any]) -> tuple[Rows, Rows]:
    """The rows that may be repeats, and the number of each one's group, which never falls."""
    share, usual = _rounding(points)
    along = sum(x * points[:, j] for j, x in enumerate(_DIRECTION))
    order = np.argsort(along).astype(np.int32)
    along = np.take(along, order)
    is_near = np.diff(along) <= 4 * share * usual
    joins_last, joins_next = np.r_[False, is_near], np.r_[is_near, False]
    has_company = joins_last | joins_next
    return order[has_company], np.cumsum(~joins_last[has_company], dtype=np.int32)


def distinct_rows(points: NDArray[Any], arrays: Sequence[NDArray[Any]]) -> Rows:
    """The rows, in order, that do not repeat an earlier one in both its place and its values.

    >>> points = np.array([[0, 0, 1], [0, 0, 1 + 2e-16], [0, 0, 1], [1, 0, 0]])
    >>> distinct_rows(points, [np.array([5.0, 5, -5, 5])])
    array([0, 2, 3])
    """
    is_kept = np.ones(len(points), bool)
    with np.errstate(all="ignore"):
        rows, groups = _neighbours(points)
        # In each round, the first row of every group absorbs its repeats, and they all leave it.
        for _ in range(_MOST_VALUES):
            if not rows.size:
                break
            starts = np.flatnonzero(np.r_[True, groups[1:] != groups[:-1]])
            firsts = np.repeat(np.minimum.reduceat(rows, starts), np.diff(starts, append=len(rows)))
            same = np.ones(len(rows), bool)
            for array in (points, *arrays):
                same &= _agree(array, rows, firsts)
            is_kept[rows[same & (rows != firsts)]] = False
            rows, groups = rows[~same], groups[~same]
    return np.flatnonzero(is_kept)
