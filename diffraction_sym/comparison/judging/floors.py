"""The floor beneath the peak of a pattern, to which powers are raised before they are compared."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ...core.arrays import FloatArray
from ...core.evaluation import Rows
from ..limits import DEFAULT_FLOOR
from ..patterns import pattern_peaks
from ..samples import Points


class Floor(NamedTuple):
    """A floor, so many `decibels` below the exact total of a row's `peak`, which is another row."""

    decibels: Fraction
    peak: Rows


def find_floor(points: Points, total: FloatArray, decibels: Fraction | None) -> Floor | None:
    """The floor of each pattern. Without patterns there is one only if `decibels` are given."""
    peak = pattern_peaks(points, total)
    if peak is None and decibels is not None:
        peak = np.full(len(total), total.argmax())
    return None if peak is None else Floor(decibels or Fraction(DEFAULT_FLOOR), peak)
