"""Doubles with error bounds, and their repair in higher precision where a bound is too wide."""

import sys
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from flint import acb

from ..core.arrays import ComplexArray, FloatArray
from ..core.errors import PrecisionError
from ..core.precision import working_precision

EPSILON = sys.float_info.epsilon
TINY = 1e-290
TOO_SMALL = "the field is below -5800 dB, past the range of double precision"
PRECISIONS = (128, 256, 512, 1024)
_DOUBLE_BITS = 54


@dataclass
class Bounded:
    """Complex doubles, and a bound on the absolute error of each."""

    value: ComplexArray
    error: FloatArray


def refine(estimate: Bounded, tolerance: float, evaluate: Callable[[int, int], acb]) -> None:
    """Replace each value whose relative error may exceed `tolerance` by a correctly rounded one.

    `evaluate(index, bits)` gives a ball. It is called at rising precision until that is narrow.
    """
    pending = np.flatnonzero(~(estimate.error <= tolerance * np.abs(estimate.value))).tolist()
    for bits in PRECISIONS:
        waiting = []
        with working_precision(bits):
            for index in pending:
                ball = evaluate(index, bits)
                value = complex(ball)
                if ball.is_zero() or (
                    ball.rel_accuracy_bits() > _DOUBLE_BITS and abs(value) > TINY
                ):
                    estimate.value[index], estimate.error[index] = value, EPSILON * abs(value)
                else:
                    waiting.append(index)
        if not waiting:
            return
        pending = waiting
    raise PrecisionError("the field at one of these angles is too small to resolve")
