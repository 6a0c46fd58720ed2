"""Values of Newby's high-frequency far field of the soft disk: in doubles, or to any digits."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from flint import acb, arb

from ...core.angles import Angles
from ...core.array_value import ArrayValue
from ...core.arrays import ComplexArray, FloatArray, Numbers, common_shape, flat_indices
from ...core.errors import InputError, warn_range
from ...core.evaluation import Attempt, Context, Rows, Values, shaped
from ...core.exact_reals import rational, sin_cos, to_ball
from ...core.precision import bits_for, working_precision
from ...core.progress import Progress
from ...core.public import public
from ...core.types import Complexes, Floats, MpComplexes, Reals
from ...notation.digits import MAX_DIGITS
from .terms import CONTRIBUTIONS, NumberType, contributions

MIN_KA = 1e-6
MAX_KA = 1e9

# The least ka sin(theta) and ka (1 - sin(theta)) at which the error is 1% of the lobes' height.
_LEAST_FROM_AXIS = 3
_LEAST_FROM_PLANE = 1
# In doubles, an angle this near to pi/2 or pi cannot be told from it.
_SINGULAR = 1e-15
_DOUBLES = NumberType(1j, np.pi, np.sqrt, np.exp)


@public
@dataclass(frozen=True, eq=False)
class NewbyFarField(ArrayValue):
    """Newby's contributions to f(theta)/a, where u_s ~ f exp(ikR)/R, and their sum.

    Order n is the field diffracted n times across the disk after it first meets the rim.
    The values are read-only arrays of one shape, or scalars.
    """

    ka: Floats
    theta: Floats
    zero_order: Complexes | MpComplexes
    first_order: Complexes | MpComplexes
    second_order: Complexes | MpComplexes
    total: Complexes | MpComplexes


def _check_angles(ka: FloatArray, s: FloatArray, c: FloatArray) -> None:
    """Refuse the axis and the plane of the disk, and warn near them."""
    if ((s < _SINGULAR) | (np.abs(c) < _SINGULAR)).any():
        raise InputError(
            "Newby's formula is infinite on the axis and at grazing (0, 90 and 180 degrees): "
            "leave those angles out, or use the exact method"
        )
    for place, name, margin, least in (
        ("the axis", "ka sin(theta)", ka * s, _LEAST_FROM_AXIS),
        ("grazing", "ka (1 - sin(theta))", ka * c * c / (1 + s), _LEAST_FROM_PLANE),
    ):
        if (margin < least).any():
            warn_range(
                f"Newby's formula fails near {place}, where {name} < {least}: use the exact method"
            )


class _Formula:
    """The `Solver` of the three contributions. Its balls enclose the values of the formula."""

    max_digits = MAX_DIGITS
    quick_digits = 0

    def __init__(self, ka: Numbers, theta: Angles, shape: tuple[int, ...]) -> None:
        self._ka = ka
        self._theta = theta
        self.shape = shape
        self._indices = flat_indices(ka, shape), flat_indices(theta, shape)
        self.in_doubles = np.ones(len(self._indices[0]), bool)

    def doubles(self, rows: Rows, progress: Progress | None) -> ComplexArray:
        i, j = (x[rows] for x in self._indices)
        s, c = (x.ravel()[j] for x in self._theta.sin_cos)
        return np.array(contributions(self._ka.nearest.ravel()[i], s, c * c / (1 + s), _DOUBLES))

    def errors(self, rows: Rows, values: ComplexArray) -> FloatArray:
        return np.full(values.shape, np.inf)

    def attempts(self, digits: int, progress: Progress | None) -> Iterator[Attempt]:
        return (partial(self._balls, (bits_for(digits) + 64) << n) for n in range(9))

    def _balls(self, bits: int, rows: Rows) -> list[list[acb]]:
        with working_precision(bits):
            numbers = NumberType(acb(0, 1), arb.pi(), lambda x: acb(x).sqrt(), acb.exp)
            found = []
            for i, j in zip(*(x[rows] for x in self._indices), strict=True):
                s, c = sin_cos(self._theta.exact[j])
                found.append(contributions(to_ball(self._ka.exact[i]), s, c * c / (1 + s), numbers))
            return found


def newby_values(ka: Numbers, theta: Angles, shape: tuple[int, ...]) -> Values:
    """The real and imaginary parts of the sum, and then of each contribution."""
    ka.within(MIN_KA, MAX_KA, "1e-6 to 1e9 for Newby's formula")
    outside = (theta.radians < 0) | (theta.radians > np.pi + _SINGULAR)
    theta.given.refuse(outside, "from 0 to " + ("180 degrees" if theta.degrees else "pi radians"))
    _check_angles(ka.nearest, *theta.sin_cos)

    def formula(orders: Sequence[Any], at: Context) -> list[Any]:
        return [part for x in (sum(orders), *orders) for part in (x.real, x.imag)]

    names = ("", *(f"{name}_" for name in CONTRIBUTIONS))
    columns = tuple(name + part for name in names for part in ("re", "im"))
    return Values(_Formula(ka, theta, shape), columns, formula, {"ka": ka})


def newby_far_field(ka: Reals, theta: Reals, *, digits: int | None = None) -> NewbyFarField:
    """Newby's approximation to the far field of the soft disk, with error O(ka^(-7/2)).

    It is Newby (1971), eqs. 56, 65 and 66, corrected. It warns near the axis and near grazing.

    Args:
        ka: The wavenumber times the radius, from 1e-6 to 1e9.
        theta: Radians from the forward axis, from 0 to pi. It broadcasts with `ka`.
        digits: Give mpmath numbers with so many digits of the formula, and not doubles.

    Returns:
        The amplitude f/a, and its three contributions.

    Raises:
        InputError: An argument is out of range, or theta is 0, pi/2 or pi, where f is infinite.

    >>> field = newby_far_field(100, np.radians(30))
    >>> print(f"{field.total:.6f} {field.first_order:.2e}")
    -0.028917-0.188446j 7.91e-06+4.68e-06j
    """
    size = Numbers.read(ka, "ka")
    angle = Angles.read(theta, "theta")
    shape = common_shape(ka=size, theta=angle)
    total, *orders = newby_values(size, angle, shape).results(digits, None, is_complex=True)
    if digits is None:
        fields = (size.nearest, angle.radians, *orders, total)
        return NewbyFarField(*(np.broadcast_to(x, shape) for x in fields))
    exact = ([rational(x.exact[j]) for j in flat_indices(x, shape)] for x in (size, angle))
    return NewbyFarField(*[*(shaped(x, shape, object) for x in exact), *orders, total])
