"""The state at a whole array of ka, in double precision.

One integration in balls gives it as polynomials on each step. Those, and the high-frequency series
beyond them, are rounded to doubles once and kept.
"""

from functools import cache
from itertools import takewhile
from typing import Any, NamedTuple

import numpy as np
from flint import acb_poly

from recurrences import high_frequency

from ...core.arrays import ComplexArray, FloatArray
from ...core.precision import working_precision
from .high_frequency import order_needed
from .solve import switch
from .state import Axial
from .taylor import EXTRA_BITS, steps

RELATIVE_ERROR = 1e-14
"""Of sigma, and of the real and imaginary parts of U1 and W1 that do not oscillate."""

LEAST_KA = 1e-30
"""Below it, the smallest parts of a far field may underflow."""

_BITS = 62
_CHUNK = 4096


class _Steps(NamedTuple):
    """`terms[j, k, n]` multiplies (ka - starts[j])^n in X, X', X - iY and X + iY."""

    starts: FloatArray
    terms: ComplexArray


def _rounded(polynomial: acb_poly, count: int) -> list[complex]:
    """At ka = 0, terms of X + iY cancel exactly. They must not leave their round-off behind."""
    terms = (polynomial[n] for n in range(count))
    return [complex(*(0 if x.contains(0) else float(x) for x in (z.real, z.imag))) for z in terms]


@cache
def _steps() -> _Steps:
    with working_precision(_BITS + EXTRA_BITS):
        path = list(takewhile(lambda step: step.start < switch(_BITS), steps(_BITS)))
        count = max(len(step.X) for step in path)
        terms = [
            [_rounded(p, count) for p in (x.X, x.dX, x.X - 1j * x.Y, x.X + 1j * x.Y)] for x in path
        ]
    return _Steps(np.array([float(step.start) for step in path]), np.array(terms))


@cache
def _harmonics() -> FloatArray:
    """Entry [k, j, m] multiplies z^k w^m in C, L C and E."""
    order = order_needed(switch(_BITS), _BITS) or 0
    series = high_frequency.expansion(order)
    return np.array([[[float(row[k]) for row in x] for x in series] for k in range(order + 1)])


def _powers(x: Any, count: int) -> Any:
    """Column n holds x^(count - 1 - n): sums then take their small terms first."""
    return np.vander(x, count)


def _near(alpha: FloatArray) -> ComplexArray:
    starts, terms = _steps()
    j = np.searchsorted(starts, alpha) - 1
    powers = _powers(alpha - starts[j], terms.shape[2])
    values: ComplexArray = np.einsum("pkn,pn->kp", terms[j, :, ::-1], powers)
    values[2:] /= 2 * alpha
    return values


def _far(alpha: FloatArray) -> ComplexArray:
    harmonics = _harmonics()[::-1, :, ::-1]
    w = np.exp(2j * alpha) * (-1 + 1j) / np.sqrt(2 * np.pi * alpha)
    rows = np.tensordot(_powers(-1j / alpha, len(harmonics)), harmonics, 1)
    C, LC, E = np.einsum("pjm,pm->jp", rows, _powers(w, rows.shape[2]))
    iE = 1j * alpha * E
    return np.array([alpha * C, 1j * alpha * LC, (C - iE) / 2, (C + iE) / 2])


def axial_doubles(ka: FloatArray) -> Axial:
    """The state at a flat array of ka, none below `LEAST_KA`."""
    values = np.empty((4, len(ka)), complex)
    far = ka >= switch(_BITS)
    for method, rows in (_near, np.flatnonzero(~far)), (_far, np.flatnonzero(far)):
        for start in range(0, len(rows), _CHUNK):
            chunk = rows[start : start + _CHUNK]
            values[:, chunk] = method(ka[chunk])
    return Axial(ka, *values)


def double_values(problem: str, ka: FloatArray) -> FloatArray:
    """sigma, with 0 where it is out of the reach of doubles."""
    return np.where(ka < LEAST_KA, 0, axial_doubles(np.maximum(ka, LEAST_KA)).sigma(problem))
