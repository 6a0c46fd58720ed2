"""Which rows make up a pattern, and so share a peak and a floor beneath it."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ...core.arrays import FloatArray
from ...core.evaluation import Rows
from ..limits import DEFAULT_FLOOR, SIZES
from ..setup import Points


class Floor(NamedTuple):
    """So many `decibels` below the exact total in the row that is each row's `peak`."""

    decibels: Fraction
    peak: Rows


def groups(points: Points, names: list[str]) -> Rows:
    """For each row a number from 0, which those rows share that agree in the named variables."""
    labels = np.zeros(len(next(iter(points.values()))), np.intp)
    for name in (name for name in names if name in points):
        own = np.unique(points[name], return_inverse=True)[1]
        labels = np.unique(labels * len(labels) + own, return_inverse=True)[1]
    return labels


def _peaks(patterns: Rows, total: FloatArray) -> Rows:
    order = np.lexsort((total, patterns))
    return order[np.flatnonzero(np.diff(patterns[order], append=-1))][patterns]


def find_floor(points: Points, total: FloatArray, decibels: Fraction | None) -> Floor | None:
    """The rows of one wave are a pattern. If each wave has one direction, those of one size are.

    Where no angle varies there is no floor, unless the caller gives its `decibels`.
    """
    directions = groups(points, [*points]).max()
    waves, sizes = groups(points, [*SIZES, "incidence", "incident_phi"]), groups(points, [*SIZES])
    patterns = next((x for x in (waves, sizes) if x.max() < directions), None)
    if patterns is None:
        if decibels is None:
            return None
        patterns = np.zeros_like(sizes)
    peak = _peaks(patterns, total)
    # A grazing wave may scatter nothing at all.
    peak = np.where(total[peak] == 0, _peaks(sizes, total), peak)
    return Floor(decibels or Fraction(DEFAULT_FLOOR), peak)
