"""The errors of all rows at once, in doubles, with bounds on their own uncertainty."""

import math
from typing import NamedTuple

import numpy as np

from ...core.arrays import FloatArray
from ..kinds.exact import ExactPowers
from .floors import Floor

PER_NEPER = 10 / math.log(10)

_ROUNDING = 1e-15
# Only one component's error bound is known. That of the total is far below this share of it.
_FLOOR_BOUND = 1e-9


class Errors(NamedTuple):
    """|value/exact - 1| and the same in dB, each with an error bound (NaN or inf if unknown)."""

    relative: FloatArray
    relative_bound: FloatArray
    level: FloatArray
    level_bound: FloatArray


def errors_of(powers: FloatArray, estimate: ExactPowers, floor: Floor | None) -> Errors:
    """The errors of a solver's `powers`, which are in the unit and are not levels."""
    exact, total, bound = estimate
    with np.errstate(all="ignore"):
        share, hidden = np.zeros_like(exact), np.zeros(len(exact), bool)
        if floor:
            least = total[floor.peak] * 10 ** (-float(floor.decibels) / 10)
            slack = _FLOOR_BOUND + bound[floor.peak] / total[floor.peak]
            hidden = np.maximum(powers, exact + bound) < least * (1 - slack)
            share = np.where(np.minimum(powers, exact - bound) > least * (1 + slack), 0, slack)
            powers, exact = np.maximum(powers, least), np.maximum(exact, least)
        ratio = np.where(powers == exact, 1, powers / exact)
        # A power that comes from a level has an error in proportion to its logarithm.
        size = np.where(powers > 0, abs(np.log(powers)), 0)
        share = np.where(hidden, 0, 1.01 * (share + bound / exact) + _ROUNDING * (1 + size))
        share[(share > 1e-3) | (size > 650)] = np.inf
        level = np.where(ratio > 0, PER_NEPER * abs(np.log(ratio)), np.inf)
        return Errors(abs(ratio - 1), share * np.maximum(abs(ratio), 1), level, PER_NEPER * share)
