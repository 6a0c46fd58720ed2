"""The Fresnel function that carries every field across a shadow boundary."""

import cmath
import math
from typing import Any

import numpy as np
from flint import acb, arb
from scipy.special import wofz

from ..core.arrays import ComplexArray, FloatArray, real_array
from ..core.errors import InputError

EIGHTH_TURN = cmath.exp(0.25j * math.pi)
# Relative error of SciPy's wofz on the diagonal. The tests hold it against ball arithmetic.
FADDEEVA_ERROR = 5e-14
_MOST_NEGATIVE = -1e4


def edge_wave(x: FloatArray) -> ComplexArray:
    """e^(-i pi/4) F(|x|)/sqrt(pi): 1/2 at 0, and smooth and decaying from there."""
    wave: ComplexArray = wofz(EIGHTH_TURN * np.abs(x)) / 2
    return wave


def scaled_fresnel_ball(x: arb) -> acb:
    """e^(-i pi/4) F(x)/sqrt(pi) for either sign of x, at the working precision."""
    return acb(0, -x * x).exp() * (acb(1, -1) * x / arb(2).sqrt()).erfc() / 2


def fresnel(x: Any) -> ComplexArray:
    """F(x) = exp(-i x^2) times the integral of exp(i t^2) from x to infinity.

    Leppington A, eq. 3-3. For x < 0 the phase x^2 is rounded, so x must be at least -1e4.

    >>> print(f"{fresnel(0):.6f}")
    0.626657+0.626657j
    """
    values = real_array(x, "x")
    if (values < _MOST_NEGATIVE).any():
        raise InputError(f"x must be at least {_MOST_NEGATIVE:g}")
    wave = edge_wave(values)
    lit = np.exp(-1j * np.minimum(values, 0) ** 2) - wave
    result: ComplexArray = math.sqrt(math.pi) * EIGHTH_TURN * np.where(values < 0, lit, wave)
    return result
