"""Values of Newby's high-frequency far field of the soft disk: in doubles, or to any digits."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np
from flint import acb, arb

from ...core.array_value import ArrayValue
from ...core.arrays import FloatArray, common_shape, real_array
from ...core.decimals import certain_numbers
from ...core.errors import InputError, warn_range
from ...core.inputs import whole_number
from ...core.precision import to_ball
from ...core.public import public
from ..inputs.points import ComplexNumber, complex_results, ka_and_theta, shaped
from .terms import Maths, contributions

MIN_KA, MAX_KA = 1e-6, 1e9
MAX_DIGITS = 10_000

# The least ka sin(theta) and ka (1 - sin(theta)) that keep the error within 1% of the lobes.
_LEAST_FROM_AXIS, _LEAST_FROM_PLANE = 3, 1
# Doubles cannot tell an angle this near to pi/2 or pi from it.
_SINGULAR = 1e-15
_DOUBLES = Maths(1j, np.pi, np.sqrt, np.exp)


@public
@dataclass(frozen=True, eq=False)
class NewbyFarField(ArrayValue):
    """Newby's contributions to f(theta)/a, where u_s ~ f exp(ikR)/R, and their sum.

    Order n is the field diffracted n times across the disk after it first meets the rim.
    The values are read-only arrays of one shape, or scalars.
    """

    ka: Any
    theta: Any
    zero_order: Any
    first_order: Any
    second_order: Any
    total: Any


def _check_ka(ka: FloatArray) -> None:
    outside = ka[(ka < MIN_KA) | (ka > MAX_KA)]
    if outside.size:
        raise InputError(f"Newby's formula takes ka from 1e-6 to 1e9, not {outside[0]:.15g}")


def _check_angles(ka: FloatArray, theta: FloatArray) -> None:
    """Refuse the axis and the plane of the disk, and warn near them."""
    outside = theta[(theta < 0) | (theta > np.pi + _SINGULAR)]
    if outside.size:
        raise InputError(f"theta must be from 0 to pi radians, not {outside[0]:.15g}")
    s = np.sin(theta)
    if ((s < _SINGULAR) | (np.abs(np.cos(theta)) < _SINGULAR)).any():
        raise InputError(
            "Newby's formula is infinite on the axis and at grazing (0, 90 and 180 degrees): "
            "leave those angles out, or use the exact method"
        )
    for place, name, margin, least in (
        ("the axis", "ka sin(theta)", ka * s, _LEAST_FROM_AXIS),
        ("grazing", "ka (1 - sin(theta))", ka * _one_less_sine(theta), _LEAST_FROM_PLANE),
    ):
        if (margin < least).any():
            warn_range(
                f"Newby's formula fails near {place}, where {name} < {least}: use the exact method"
            )


def _one_less_sine(theta: FloatArray) -> FloatArray:
    minus: FloatArray = np.cos(theta) ** 2 / (1 + np.sin(theta))
    return minus


def _parts(ka: Fraction, theta: Fraction, degrees: bool) -> list[arb]:
    """Real and imaginary parts of the contributions and their sum, at the working precision."""
    s, c = to_ball(theta / 180).sin_cos_pi() if degrees else to_ball(theta).sin_cos()
    maths = Maths(acb(0, 1), arb.pi(), lambda x: acb(x).sqrt(), acb.exp)
    values = contributions(to_ball(ka), s, c * c / (1 + s), maths)
    return [part for value in (*values, sum(values, acb())) for part in (value.real, value.imag)]


def newby_numbers(
    points: Sequence[tuple[Fraction, Fraction]], digits: int, *, degrees: bool = True
) -> list[list[ComplexNumber]]:
    """At each exact (ka, theta), the three contributions and their sum, to `digits` digits.

    The digits are those of the formula, in both the real and the imaginary part.

    >>> [[*_, (re, im)]] = newby_numbers([(Fraction(100), Fraction(30))], 20)
    >>> re.text
    '-0.028917236835685164252'
    """
    whole_number(digits, "digits", 1, MAX_DIGITS)
    size = real_array([ka for ka, _ in points], "ka")
    angles = real_array([theta for _, theta in points], "theta")
    _check_ka(size)
    if degrees and (outside := [theta for _, theta in points if not 0 <= theta <= 180]):
        raise InputError(f"theta must be from 0 to 180 degrees, not {float(outside[0]):.15g}")
    _check_angles(size, np.radians(angles) if degrees else angles)
    results = []
    for ka, theta in points:
        parts = certain_numbers(partial(_parts, ka, theta, degrees), digits, int(ka).bit_length())
        results.append(list(zip(parts[::2], parts[1::2], strict=True)))
    return results


def _to_digits(ka: Any, theta: Any, digits: int) -> NewbyFarField:
    points, shape = ka_and_theta(ka, theta)
    rows = newby_numbers(points, digits, degrees=False)
    arguments = (shaped([point[j] for point in points], shape, object) for j in range(2))
    values = (complex_results([row[j] for row in rows], shape, digits) for j in range(4))
    return NewbyFarField(*arguments, *values)


def newby_far_field(ka: Any, theta: Any, *, digits: int | None = None) -> NewbyFarField:
    """Newby's approximation to the far field of the soft disk, with error O(ka^(-7/2)).

    `theta` is in radians from the forward axis, 0 to pi, and broadcasts with `ka`. With `digits`
    the values are mpmath numbers. It warns near the axis and near grazing. The source is
    Newby (1971), eqs. 56, 65 and 66, corrected.

    >>> field = newby_far_field(100, np.radians(30))
    >>> print(f"{field.total:.6f} {field.first_order:.2e}")
    -0.028917-0.188446j 7.91e-06+4.68e-06j
    """
    if digits is not None:
        return _to_digits(ka, theta, digits)
    size, angle = real_array(ka, "ka"), real_array(theta, "theta")
    shape = common_shape(ka=size, theta=angle)
    _check_ka(size)
    _check_angles(size, angle)
    values = contributions(size, np.sin(angle), _one_less_sine(angle), _DOUBLES)
    arrays = (size, angle, *values, sum(values))
    return NewbyFarField(*(np.broadcast_to(array, shape) for array in arrays))
