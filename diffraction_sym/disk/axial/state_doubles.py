"""The state at one ka or at a whole array of them, in double precision.

One integration in balls gives it as polynomials on each step. Those, and the high-frequency series
beyond them, are rounded to doubles once and kept.
"""

from functools import cache
from itertools import takewhile
from typing import Any, NamedTuple

import numpy as np
from flint import acb
from numpy.polynomial.polynomial import polyder, polyval

from recurrences import high_frequency
from recurrences.painleve import Product

from ...core.arrays import ComplexArray, FloatArray
from ...core.precision import working_precision
from .painleve_steps import EXTRA_BITS, steps, taylor_terms
from .state import Axial, State
from .state_balls import order_needed, switch

RELATIVE_ERROR = 1e-14
"""The relative error of sigma, and of those parts of U1 and W1 that do not oscillate."""

LEAST_KA = 1e-30
"""Below it, the smallest parts of a far field may underflow."""

_BITS = 62
_HARMONICS = 18  # each power of w is some 18 times smaller than the one before
_CHUNK = 4096
# The lattice's nodes are at least 0.9 from every pole, so that so many terms span its spacing.
_SPACING = 0.25
_TERMS = 30


class _Steps(NamedTuple):
    """`terms[j, -1 - n]` multiplies (ka - starts[j])^n in X, X', X - iY and X + iY."""

    starts: FloatArray
    terms: ComplexArray


def _rounded(term: acb) -> complex:
    """The nearest double, but 0 for the terms of X + iY that cancel exactly at ka = 0."""
    return complex(*(0 if x.contains(0) else float(x) for x in (term.real, term.imag)))


@cache
def _steps() -> _Steps:
    with working_precision(_BITS + EXTRA_BITS):
        path = list(takewhile(lambda step: step.start < switch(_BITS), steps(_BITS)))
        count = max(len(step.X) for step in path)
        rows = ((x.X, x.dX, x.X - 1j * x.Y, x.X + 1j * x.Y) for x in path)
        terms = [[[_rounded(x[n]) for x in row] for n in reversed(range(count))] for row in rows]
    return _Steps(np.array([float(step.start) for step in path]), np.array(terms))


@cache
def _harmonics() -> ComplexArray:
    """The high-frequency series: [-1 - k, m] multiplies w^m/ka^k in X/ka, X'/(i ka) and Y/ka^2."""
    order = order_needed(switch(_BITS), _BITS) or 0
    series = high_frequency.expansion(order)
    return np.array(
        [
            [[(1, -1j, -1, 1j)[k % 4] * float(x[m][k]) for x in series] for m in range(_HARMONICS)]
            for k in range(order, -1, -1)
        ]
    )


def _falling_powers(x: Any, count: int) -> Any:
    """x^(count - 1) down to 1, on a last axis. x is a number or a flat array."""
    return np.vander(x, count) if isinstance(x, np.ndarray) else x ** np.arange(count - 1.0, -1, -1)


def _polynomials(terms: ComplexArray, x: Any) -> Any:
    """The values of polynomials, on a last axis, from `terms[-1 - power, ...]`.

    It is one matrix product that takes the small terms first, and a real one if x is real.
    """
    powers = _falling_powers(x, len(terms))
    return (powers @ terms.view(powers.dtype).reshape(len(terms), -1)).view(complex)


@cache
def _lattice() -> ComplexArray:
    """The Taylor terms of X, X' and Y about each node of a square lattice above the real axis.

    The index is [column, row, function, term]. Each row is integrated leftwards from the
    high-frequency series, since a path parallel to the real axis is stable and a rising one is not.
    """
    count = int(switch(_BITS) / _SPACING) + 1
    alpha = _SPACING * (count + 1j * (np.arange(count) + 0.5))
    X, dX, U1, W1 = _far(alpha)
    Y = -1j * alpha * (W1 - U1)
    columns = []
    for _ in range(count + 1):
        # Restore the first integral of (6), whose error would grow as 1/ka^2 on the way in.
        dY = (Y + X * X) / alpha
        Y = Y - alpha * (dX * dX + dY * dY - 4 * X * X) / (2 * dY)
        X, Y = map(np.array, taylor_terms(alpha, State(X, dX, Y), _TERMS + 1, Product))
        columns.append(np.array([X, [*polyder(X), 0 * alpha], Y]))
        X, dX, Y = (polyval(-_SPACING, terms) for terms in columns[-1])
        alpha = alpha - _SPACING
    return np.array(columns[::-1]).transpose(0, 3, 1, 2)


def _above_axis(alpha: Any) -> ComplexArray:
    """X, X', U1 and W1 from the nearest node of the lattice."""
    column = np.rint(alpha.real / _SPACING)
    row = np.floor(alpha.imag / _SPACING)
    terms = _lattice()[column.astype(int), row.astype(int)].T
    X, dX, Y = polyval(alpha - _SPACING * (column + 1j * (row + 0.5)), terms, tensor=False)
    return np.array([X, dX, (X - 1j * Y) / (2 * alpha), (X + 1j * Y) / (2 * alpha)])


def _near(alpha: Any) -> ComplexArray:
    """X, X', U1 and W1 from the Taylor steps. The first step serves complex ka too."""
    starts, terms = _steps()
    places = starts.searchsorted(abs(alpha)) - 1
    offsets = alpha - starts[places]
    values: ComplexArray
    if isinstance(alpha, np.ndarray):
        values = np.empty((4, len(alpha)), complex)
        for j in set(places.tolist()):
            rows = places == j
            values[:, rows] = _polynomials(terms[j], offsets[rows]).T
    else:
        values = _polynomials(terms[places], offsets)
    values[2:] /= 2 * alpha
    return values


def _far(alpha: Any) -> ComplexArray:
    """X, X', U1 and W1 from the high-frequency series."""
    w = np.exp(2j * alpha) * (-1 + 1j) / np.sqrt(2 * np.pi * alpha)
    rows = _polynomials(_harmonics(), 1 / alpha).reshape(*w.shape, _HARMONICS, 3)
    C, LC, E = (_falling_powers(w, _HARMONICS)[..., None, ::-1] @ rows)[..., 0, :].T
    iE = 1j * alpha * E
    return np.array([alpha * C, 1j * alpha * LC, (C - iE) / 2, (C + iE) / 2])


_METHODS = _near, _above_axis, _far


def _method_numbers(ka: Any, is_complex: bool) -> Any:
    """The place in `_METHODS` of the one that serves a ka, or each of an array of them."""
    size = abs(ka)
    return (size >= switch(_BITS)) * 2 + (size < switch(_BITS)) * (is_complex and size > 0.5)


def axial_at(ka: complex) -> Axial:
    """The state at one ka, in Python's own numbers, since they are far quicker than arrays."""
    method = _METHODS[_method_numbers(ka, isinstance(ka, complex))]
    return Axial(ka, *method(ka).tolist())


def axial_doubles(ka: Any) -> Axial:
    """The state at a flat array of ka in the first quadrant, none smaller than `LEAST_KA`."""
    values = np.empty((4, len(ka)), complex)
    numbers = _method_numbers(ka, np.iscomplexobj(ka))
    for number in set(numbers.tolist()):
        [rows] = (numbers == number).nonzero()
        for start in range(0, len(rows), _CHUNK):
            chunk = rows[start : start + _CHUNK]
            values[:, chunk] = _METHODS[number](ka[chunk])
    return Axial(ka, *values)
