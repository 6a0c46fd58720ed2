"""The state at a whole array of ka, in double precision.

One integration in balls gives it as polynomials on each step. Those, and the high-frequency series
beyond them, are rounded to doubles once and kept.
"""

from functools import cache
from itertools import takewhile
from typing import NamedTuple

import numpy as np
from flint import acb

from recurrences import high_frequency

from ...core.arrays import ComplexArray, FloatArray
from ...core.precision import working_precision
from .painleve_steps import EXTRA_BITS, steps
from .state import Axial
from .state_balls import order_needed, switch

RELATIVE_ERROR = 1e-14
"""Of sigma, and of the real and imaginary parts of U1 and W1 that do not oscillate."""

LEAST_KA = 1e-30
"""Below it, the smallest parts of a far field may underflow."""

_BITS = 62
_HARMONICS = 18
_CHUNK = 4096


class _Steps(NamedTuple):
    """`terms[j, n]` multiplies (ka - starts[j])^n in X, X', X - iY and X + iY."""

    starts: FloatArray
    terms: ComplexArray


def _rounded(term: acb) -> complex:
    """At ka = 0, terms of X + iY cancel exactly. They must not leave their round-off behind."""
    return complex(*(0 if x.contains(0) else float(x) for x in (term.real, term.imag)))


@cache
def _steps() -> _Steps:
    with working_precision(_BITS + EXTRA_BITS):
        path = list(takewhile(lambda step: step.start < switch(_BITS), steps(_BITS)))
        count = max(len(step.X) for step in path)
        rows = ((x.X, x.dX, x.X - 1j * x.Y, x.X + 1j * x.Y) for x in path)
        terms = [[[_rounded(x[n]) for x in row] for n in range(count)] for row in rows]
    return _Steps(np.array([float(step.start) for step in path]), np.array(terms))


@cache
def _harmonics() -> ComplexArray:
    """Entry [k, m] multiplies w^m/ka^k in C, L C and E. Each harmonic is some 18 times smaller."""
    order = order_needed(switch(_BITS), _BITS) or 0
    series = high_frequency.expansion(order)
    return np.array(
        [
            [[(1, -1j, -1, 1j)[k % 4] * float(x[m][k]) for x in series] for m in range(_HARMONICS)]
            for k in range(order + 1)
        ]
    )


def _polynomials(terms: ComplexArray, x: FloatArray) -> ComplexArray:
    """[point, ...] from `terms[power, ...]`, as one real product that takes small terms first."""
    table = np.ascontiguousarray(terms[::-1]).view(float).reshape(len(terms), -1)
    sums: ComplexArray = (np.vander(x, len(terms)) @ table).view(complex)
    return sums.reshape(len(x), *terms.shape[1:])


def _near(alpha: FloatArray) -> ComplexArray:
    starts, terms = _steps()
    places, values = starts.searchsorted(alpha) - 1, np.empty((4, len(alpha)), complex)
    for j in np.flatnonzero(np.bincount(places)):
        rows = places == j
        values[:, rows] = _polynomials(terms[j], alpha[rows] - starts[j]).T
    values[2:] /= 2 * alpha
    return values


def _far(alpha: FloatArray) -> ComplexArray:
    w = np.exp(2j * alpha) * (-1 + 1j) / np.sqrt(2 * np.pi * alpha)
    rows = _polynomials(_harmonics(), 1 / alpha)
    C, LC, E = (np.vander(w, _HARMONICS, increasing=True)[:, None] @ rows)[:, 0].T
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
