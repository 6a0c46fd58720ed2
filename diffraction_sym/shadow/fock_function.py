"""Leppington's Fock function g, and the sum of creeping waves i/zeta - g.

Eq. 5-7 is the integral of exp(i zeta t) times a ratio of Airy functions along two rays from 0.
Its poles t = a_n e^(i pi/3) lie just above the positive real axis when a reactive wall carries
a surface wave, so that ray is lowered by 15 degrees. The other follows the negative real axis,
where its integrand has modulus at most 1, past the saddle -zeta^2/4 of the reflected wave.
A passive wall has no pole between these paths and the printed ones.
"""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from scipy.special import airy, roots_legendre

from ..core.arrays import ComplexArray, FloatArray, Numbers
from ..core.types import Complexes, Reals
from .airy_modes import THIRD_TURN, all_modes
from .arguments import Complex, read_fock_parameter
from .refinement import EPSILON

MIN_ZETA = -20.0
# Above this the modes left out are below a rounding; below it the integral is used.
MODES_FROM = 2.5
_REACHES = (2.5, 6.0, 12.0, -MIN_ZETA)
_SIXTH_TURN = cmath.exp(1j * math.pi / 3)
_BLOCK = 256


@dataclass(frozen=True)
class Sampled:
    """A function of zeta, a bound on its numerical error, and its second derivative."""

    value: ComplexArray
    error: FloatArray
    second: ComplexArray


def fock(zeta: Reals, *, boundary: str = "hard", q: Complex | None = None) -> Complexes:
    """The Fock function g(zeta) of Leppington A, eq. 5-7.

    It tends to i/zeta in the shadow, zeta > 0, and is not the surface-current function that is
    also called g.

    Args:
        zeta: (ka/2)^(1/3) times the angle into the shadow: a number or an array, from -20 up.
        boundary: "hard" or "soft".
        q: i beta (ka/2)^(1/3), for an impedance wall of admittance beta.

    Returns:
        The complex g, in the shape of `zeta`.

    Raises:
        InputError: An argument is malformed or out of its range.

    >>> print(f"{fock(0):.8f}")
    -0.54444429-0.94300518j
    """
    values = Numbers.read(zeta, "zeta").within(MIN_ZETA, 1e12, f"{MIN_ZETA:g} to 1e12").nearest
    sampled = fock_values(values.ravel(), read_fock_parameter(boundary, q))
    return sampled.value.reshape(values.shape)[()]


def fock_values(zeta: FloatArray, q: complex | None) -> Sampled:
    """g on a flat array."""
    result = _empty(zeta.size)
    deep = zeta > MODES_FROM
    if deep.any():
        _store(result, deep, _complement(zeta[deep], mode_sum(zeta[deep], q)))
    tier = np.where(deep, -1, np.searchsorted(_REACHES, -zeta))
    for index, reach in enumerate(_REACHES):
        if (chosen := tier == index).any():
            _store(result, chosen, _exponential_sum(zeta[chosen], *_quadrature(q, reach)))
    return result


def creeping_values(zeta: FloatArray, q: complex | None) -> Sampled:
    """The sum of all the modes, i/zeta - g, on a flat array of positive zeta."""
    result = _empty(zeta.size)
    deep = zeta > MODES_FROM
    if deep.any():
        _store(result, deep, mode_sum(zeta[deep], q))
    _store(result, ~deep, _complement(zeta[~deep], fock_values(zeta[~deep], q)))
    return result


def mode_sum(zeta: FloatArray, q: complex | None, count: int | None = None) -> Sampled:
    """e^(i pi/3) times the sum of exp(-a_n e^(-i pi/6) zeta)/N_n over the first `count` modes."""
    modes = all_modes(q)
    poles, weights = _SIXTH_TURN * modes.roots[:count], _SIXTH_TURN * modes.weights[:count]
    # The rounding of Q moves a root by dQ/(Q^2 - t), without limit where two roots meet.
    # Their two changes then cancel in the sum, which is analytic in Q, so the factor is capped.
    drift = np.minimum(np.abs(q / (q * q - poles)), 100) if q else np.zeros(poles.size)
    spread = 4 * EPSILON * (1 + drift * (1 + np.abs(poles)))
    return _exponential_sum(zeta, poles, weights, spread)


def _empty(count: int) -> Sampled:
    return Sampled(np.zeros(count, complex), np.zeros(count), np.zeros(count, complex))


def _store(whole: Sampled, where: Any, part: Sampled) -> None:
    whole.value[where], whole.error[where] = part.value, part.error
    whole.second[where] = part.second


def _complement(zeta: FloatArray, other: Sampled) -> Sampled:
    """i/zeta minus a function: this turns g into the modes, and the modes into g."""
    return Sampled(
        1j / zeta - other.value, other.error + 4 * EPSILON / zeta, 2j / zeta**3 - other.second
    )


def _exponential_sum(
    zeta: FloatArray, nodes: ComplexArray, weights: ComplexArray, spread: FloatArray
) -> Sampled:
    """The sum of weights times exp(i zeta nodes); `spread` is each weight's relative error."""
    result = _empty(zeta.size)
    for start in range(0, zeta.size, _BLOCK):
        block = slice(start, start + _BLOCK)
        terms = np.exp(1j * np.outer(zeta[block], nodes)) * weights
        sizes = np.abs(terms)
        error = sizes @ spread + np.abs(zeta[block]) * (sizes @ (8 * EPSILON * np.abs(nodes)))
        _store(result, block, Sampled(terms.sum(axis=1), error, terms @ -(nodes**2)))
    return result


def _segment(start: complex, end: complex, panel: float) -> tuple[ComplexArray, ComplexArray]:
    """Gauss-Legendre nodes and weights on a straight line, in panels no longer than `panel`."""
    count = math.ceil(abs(end - start) / panel)
    x, w = roots_legendre(20)
    step = complex(end - start) / count
    nodes = start + step * np.add.outer(np.arange(count), (x + 1) / 2).ravel()
    return nodes, step * np.tile(w / 2, count)


@lru_cache(maxsize=64)
def _quadrature(q: complex | None, reach: float) -> tuple[ComplexArray, ComplexArray, FloatArray]:
    """Nodes, weights and their relative errors that give g for -reach <= zeta <= MODES_FROM."""

    def wall(t: ComplexArray, turn: complex) -> ComplexArray:
        """The boundary operator on Ai(t turn)."""
        value, slope, _, _ = airy(t * turn)
        applied: ComplexArray = value if q is None else turn * slope - q * value
        return applied

    panel, corner = min(0.8, 20 / reach), -(reach**2) / 4
    right, right_weights = _segment(0, 11 * cmath.exp(-1j * math.pi / 12), panel)
    along = _segment(0, corner, panel)
    away = _segment(corner, corner + (10 + reach) * cmath.exp(0.75j * math.pi), panel)
    left, left_weights = (np.concatenate(pair) for pair in zip(along, away, strict=True))
    left_weights *= wall(left, 1 / THIRD_TURN) / wall(left, THIRD_TURN) / _SIXTH_TURN
    right_weights *= wall(right, 1) / wall(right, THIRD_TURN) * _SIXTH_TURN
    nodes = np.concatenate([left, right])
    # SciPy's complex Airy functions are good to about 1e-14, less the rounding of their phase.
    spread = 2e-14 + 4 * EPSILON * np.abs(nodes) ** 1.5
    return nodes, np.concatenate([left_weights, right_weights]), spread
