"""The function F(tau) of Leppington B, Fig. 5, which gives the height of a slender profile."""

from __future__ import annotations

from fractions import Fraction

import numpy as np
from flint import acb

from ..core.arrays import Numbers
from ..core.errors import InputError
from ..core.exact_reals import rational, to_ball
from ..core.precision import working_precision
from ..core.types import Floats, Reals
from .limits import MAX_POINTS


def lemniscate_integral(tau: Reals) -> Floats:
    """F(tau), the integral of (1 - s^4)^(-1/2) from 0 to tau: Leppington B, eq. 5-7, corrected.

    A slender optimum profile that ends upright has y/height = F(tau)/F(1), where tau^2 is the
    sine of its tangent angle. F is tau R_F(1 - tau^2, 1 + tau^2, 1), with Carlson's R_F.

    Args:
        tau: A number or an array, from 0 to 1.

    Returns:
        F, in the shape of `tau`.

    Raises:
        InputError: tau is out of its range, or has more than 10,000 values.

    >>> print(f"{lemniscate_integral(1):.12f}")
    1.311028777146
    """
    given = Numbers.read(tau, "tau").within(0, 1, "0 to 1")
    if given.nearest.size > MAX_POINTS:
        raise InputError(f"tau takes at most {MAX_POINTS} values")
    exact = [rational(x) for x in given.exact]
    if any(x > 1 for x in exact):
        raise InputError("tau must be from 0 to 1, and is just above 1")
    # `doubles` refuses a tau that is too small for them, as F then is.
    return np.reshape([*map(_integral, exact)], given.doubles.shape)[()]


def _integral(tau: Fraction) -> float:
    """F has an infinite slope at 1, so 1 - tau^2 is formed exactly."""
    with working_precision(128):
        below, above = (acb(to_ball(x)) for x in (1 - tau**2, 1 + tau**2))
        return float(to_ball(tau) * acb.elliptic_rf(below, above, acb(1)).real)
