"""Which rows make up a pattern, and so share a peak and a floor beneath it."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ...core.arrays import FloatArray
from ...core.evaluation import Rows
from ..limits import DEFAULT_FLOOR, MESHES, SIZES
from ..setup import Points


class Floor(NamedTuple):
    """A floor, so many `decibels` below the exact total of a row's `peak`, which is another row."""

    decibels: Fraction
    peak: Rows


def groups(points: Points, names: list[str]) -> Rows:
    """Group the rows by the variables with these names, and return each row's group number."""
    labels = np.zeros(len(next(iter(points.values()))), np.intp)
    for name in (name for name in names if name in points):
        own = np.unique(points[name], return_inverse=True)[1]
        labels = np.unique(labels * len(labels) + own, return_inverse=True)[1]
    return labels


def _strongest(labels: Rows, sizes: FloatArray) -> Rows:
    """For each row, the row of its group that has the largest size."""
    order = np.lexsort((sizes, labels))
    return order[np.flatnonzero(np.diff(labels[order], append=-1))][labels]


def pattern_peaks(points: Points, total: FloatArray) -> Rows | None:
    """For each row, the strongest row of its pattern or map. It is None if only the size varies.

    The rows of one wave are a pattern. If each wave is seen in one place, those of one size are.
    Each mesh has patterns of its own.
    """
    runs = [*SIZES, "ka_im", *MESHES]
    waves, sizes = groups(points, [*runs, "incidence", "incident_phi"]), groups(points, runs)
    for patterns in (waves, sizes):
        first = np.unique(patterns, return_index=True)[1][patterns]
        if any((x != x[first]).any() for x in points.values()):
            break
    else:
        return None
    peak = _strongest(patterns, total)
    # A grazing wave may scatter nothing at all.
    return np.where(total[peak] == 0, _strongest(sizes, total), peak)


def find_floor(points: Points, total: FloatArray, decibels: Fraction | None) -> Floor | None:
    """The floor of each pattern. Without patterns there is one only if `decibels` are given."""
    peak = pattern_peaks(points, total)
    if peak is None and decibels is not None:
        peak = _strongest(np.zeros(len(total), np.intp), total)
    return None if peak is None else Floor(decibels or Fraction(DEFAULT_FLOOR), peak)
