"""The Fresnel function that carries every field across a shadow boundary."""

from __future__ import annotations

import cmath
import math

import numpy as np
from flint import acb, arb
from scipy.special import wofz

from ..core.arrays import ComplexArray, FloatArray, Numbers
from ..core.exact_reals import to_ball
from ..core.precision import working_precision
from ..core.types import Complexes, Reals

EIGHTH_TURN = cmath.exp(0.25j * math.pi)
# Relative error of SciPy's wofz on the diagonal. The tests compare it with ball arithmetic.
FADDEEVA_ERROR = 5e-14
# Below this x, a double would round the phase x^2 by more than that.
_LONG_PHASE = -10


def edge_wave(x: FloatArray) -> ComplexArray:
    """e^(-i pi/4) F(|x|)/sqrt(pi): 1/2 at 0, and smooth and decaying from there."""
    wave: ComplexArray = wofz(EIGHTH_TURN * np.abs(x)) / 2
    return wave


def scaled_fresnel_ball(x: arb) -> acb:
    """e^(-i pi/4) F(x)/sqrt(pi) for either sign of x, at the working precision."""
    return acb(0, -x * x).exp() * (acb(1, -1) * x / arb(2).sqrt()).erfc() / 2


def fresnel(x: Reals) -> Complexes:
    """F(x) = exp(-i x^2) times the integral of exp(i t^2) from x to infinity.

    It is Leppington A, eq. 3-3.

    Args:
        x: A number or an array, from -1e4 to 1e300.

    Returns:
        The complex F, in the shape of `x`.

    Raises:
        InputError: x is out of its range.

    >>> print(f"{fresnel(0):.6f}")
    0.626657+0.626657j
    """
    given = Numbers.read(x, "x").within(-1e4, 1e300, "-1e4 to 1e300")
    values = given.nearest.ravel()
    wave, carrier = edge_wave(values), np.exp(-1j * np.minimum(values, 0) ** 2)
    with working_precision(128):
        for j in np.flatnonzero(values < _LONG_PHASE):
            carrier[j] = complex(acb(0, -(to_ball(given.exact[j]) ** 2)).exp())
    result = math.sqrt(math.pi) * EIGHTH_TURN * np.where(values < 0, carrier - wave, wave)
    return result.reshape(given.shape)[()]
