"""The scattering coefficient of a whole array in double precision.

One integration in balls gives sigma as a polynomial on each step. Those polynomials, with the two
series on either side of them, are rounded to doubles once and kept.
"""

import sys
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import takewhile
from typing import Any, NamedTuple

import numpy as np
from flint import acb_poly, acb_series, arb
from numpy.polynomial.polynomial import polyval

from recurrences import high_frequency

from ...core.arrays import FloatArray, real_array
from ...core.errors import PrecisionError
from ...core.precision import series_length, to_ball, working_precision
from ..inputs.points import check_ka
from ..series.numeric import sigma_balls
from .high_frequency import order_needed
from .solve import EXTRA_BITS, switch
from .state import complex_sigma
from .taylor import SERIES_REACH, Step, steps

RELATIVE_ERROR = 1e-14
_SMALLEST = sys.float_info.min

_BITS = 62
_SERIES_ORDER = 48
_PIECE_TERMS = 30
_CHUNK = 8192


class _Model(NamedTuple):
    """`pieces[n, j]` multiplies (ka - centres[j])^n, and `harmonics[k, m]` multiplies z^k w^m."""

    series: FloatArray
    stops: FloatArray
    centres: FloatArray
    pieces: FloatArray
    harmonics: FloatArray


@cache
def _steps() -> list[Step]:
    with working_precision(_BITS + EXTRA_BITS):
        return list(takewhile(lambda step: step.start < switch(_BITS), steps(_BITS)))[1:]


def _piece(problem: str, step: Step) -> list[float]:
    """sigma about the middle of the step: the conducting disk has poles that X and Y have not."""
    shift = acb_poly([to_ball((step.stop - step.start) / 2), 1])
    X, Y = (acb_series(x(shift).coeffs()) for x in (step.X, step.Y))
    series = complex_sigma(problem, acb_series([to_ball((step.start + step.stop) / 2), 1]), X, Y)
    return [float(series[n].real) for n in range(_PIECE_TERMS)]


@cache
def _model(problem: str) -> _Model:
    with working_precision(_BITS + EXTRA_BITS), series_length(_PIECE_TERMS):
        series = [float(x) for x in sigma_balls(problem, _SERIES_ORDER)]
        pieces = [_piece(problem, step) for step in _steps()]
    order = order_needed(switch(_BITS), _BITS) or 0
    rows = high_frequency.sigma(problem, order)
    harmonics = [[float(row[k]) for row in rows] for k in range(order + 1)]
    stops = [float(step.stop) for step in _steps()]
    centres = [float((step.start + step.stop) / 2) for step in _steps()]
    return _Model(*map(np.array, (series, stops, centres, np.transpose(pieces), harmonics)))


def _evaluate(model: _Model, ka: FloatArray) -> FloatArray:
    values = np.empty_like(ka)
    low, high = ka <= float(SERIES_REACH), ka >= switch(_BITS)
    values[low] = polyval(ka[low] ** 2, model.series)

    middle = ~(low | high)
    piece = np.searchsorted(model.stops, ka[middle])
    values[middle] = polyval(
        ka[middle] - model.centres[piece], model.pieces[:, piece], tensor=False
    )

    alpha = ka[high]
    w = np.exp(2j * alpha) * (-1 + 1j) / np.sqrt(2 * np.pi * alpha)
    powers = np.vander(-1j / alpha, len(model.harmonics), increasing=True)
    values[high] = polyval(w, (powers @ model.harmonics).T, tensor=False).real
    return values


def double_values(problem: str, ka: FloatArray) -> FloatArray:
    """sigma at a flat array of checked values. It may underflow."""
    values = np.empty_like(ka)
    for start in range(0, len(ka), _CHUNK):
        values[start : start + _CHUNK] = _evaluate(_model(problem), ka[start : start + _CHUNK])
    return values


def double_balls(problem: str, kas: Sequence[Fraction]) -> Iterator[arb]:
    """The doubles with their error, for a caller that wants fewer digits than they hold."""
    for value in double_values(problem, np.array(kas, dtype=float)).tolist():
        yield arb(value, value * RELATIVE_ERROR + _SMALLEST)


def sigma_doubles(problem: str, ka: Any, aperture: bool) -> Any:
    """A float for a scalar, otherwise an array of the same shape."""
    alpha = real_array(ka, "ka")
    flat = alpha.ravel()
    check_ka([Fraction(flat.min(initial=0)), Fraction(flat.max(initial=0))])
    values = double_values(problem, flat) / (2 if aperture else 1)
    lost = flat[(values < _SMALLEST) & (flat > 0)]
    if lost.size:
        raise PrecisionError(f"sigma at ka = {lost[0]:g} is too small for a double: pass digits")
    return values.reshape(alpha.shape) if alpha.shape else float(values[0])
