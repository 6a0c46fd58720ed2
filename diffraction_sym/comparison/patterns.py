"""Which rows make up a pattern or a map, and so share a peak."""

from collections.abc import Iterable

import numpy as np

from ..core.arrays import FloatArray
from ..core.evaluation import Rows
from .limits import INCIDENT_ANGLES, MESHES, SIZES
from .samples import Points

_RUNS = (*SIZES, "ka_im", *MESHES)


def groups(points: Points, names: Iterable[str]) -> Rows:
    """Group the rows by the variables with these names, and return each row's group number."""
    labels = np.zeros(len(next(iter(points.values()))), np.intp)
    for name in (name for name in names if name in points):
        if (points[name] != points[name][0]).any():
            own = np.unique(points[name], return_inverse=True)[1]
            labels = np.unique(labels * len(labels) + own, return_inverse=True)[1]
    return labels


def split(points: Points, names: Iterable[str]) -> list[Rows]:
    """The rows of each of the `groups`."""
    labels = groups(points, names)
    return np.split(np.argsort(labels, kind="stable"), np.cumsum(np.bincount(labels))[:-1])


def strongest(labels: Rows, sizes: FloatArray, passed_over: Rows | int = 0) -> Rows:
    """For each row, the row of its group that has the largest size.

    In each group, so many rows with still larger sizes may be `passed_over`.
    """
    order = np.lexsort((sizes, labels))
    return np.asarray(order[np.cumsum(np.bincount(labels)) - 1 - passed_over][labels])


def patterns_of(points: Points) -> Rows | None:
    """The number of each row's pattern or map. It is None if only the size varies.

    The rows of one wave are a pattern. If each wave is seen in one place, those of one size are.
    Each mesh has patterns of its own.
    """
    for shared in ((*_RUNS, *INCIDENT_ANGLES), _RUNS):
        labels = groups(points, shared)
        first = np.unique(labels, return_index=True)[1][labels]
        if any((x != x[first]).any() for x in points.values()):
            return labels
    return None


def pattern_peaks(points: Points, sizes: FloatArray) -> Rows | None:
    """For each row, the strongest row of its pattern or map. It is None if only the size varies."""
    if (labels := patterns_of(points)) is None:
        return None
    peaks = strongest(labels, sizes)
    # A grazing wave may scatter nothing at all.
    if (is_empty := sizes[peaks] == 0).any():
        return np.where(is_empty, strongest(groups(points, _RUNS), sizes), peaks)
    return peaks


def peak_sizes(points: Points, sizes: FloatArray) -> FloatArray:
    """For each row, the largest size in its pattern or map, or its own if it is in none."""
    return sizes if (peaks := pattern_peaks(points, sizes)) is None else sizes[peaks]
