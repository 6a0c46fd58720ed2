"""Angles as the caller gave them. A right angle in degrees, or as pi/2, is exactly one."""

import math
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from .arguments import exact_real
from .arrays import FloatArray, Numbers
from .exact_reals import PI, Exact, Irrational, nearest_double

_DEGREE = PI / 180


def _radians(value: Any, name: str) -> Exact:
    """Text may give an angle in degrees, as "30deg"."""
    if isinstance(value, str):
        for unit in ("deg", "\N{DEGREE SIGN}"):
            if value.rstrip().endswith(unit):
                return exact_real(value.rstrip().removesuffix(unit), name) * _DEGREE
    return exact_real(value, name)


def _quarters(value: Fraction, right_angle: Fraction) -> tuple[int, float]:
    """The nearest number of right angles modulo 4, and the rest in radians."""
    top = value.numerator * right_angle.denominator
    bottom = value.denominator * right_angle.numerator
    count = (2 * top + bottom) // (2 * bottom)
    rest = top - count * bottom
    tiny = math.ulp(0) * ((rest > 0) - (rest < 0))
    return count % 4, rest / bottom * (math.pi / 2) or tiny


class Angles:
    """The `given` numbers, in `degrees` or else in radians.

    >>> Angles.read([90, -180], "theta", degrees=True).sin_cos
    (array([1., 0.]), array([ 0., -1.]))
    """

    def __init__(self, given: Numbers, degrees: bool) -> None:
        self.given, self.degrees, self.shape = given, degrees, given.shape

    @classmethod
    def read(cls, values: Any, name: str, degrees: bool = False) -> "Angles":
        """Check an argument. Angles that have been read stay as they are."""
        if isinstance(values, Angles):
            return values
        return cls(Numbers.read(values, name, exact_real if degrees else _radians), degrees)

    @cached_property
    def radians(self) -> FloatArray:
        """The nearest doubles."""
        return np.asarray(np.radians(self.given.nearest) if self.degrees else self.given.nearest)

    def item(self, place: int) -> Exact:
        """One exact value in radians, by its place in the flat order."""
        return self.given.item(place) * _DEGREE if self.degrees else self.given.item(place)

    @cached_property
    def exact(self) -> list[Exact]:
        """The exact values in radians, in a flat list."""
        return [x * _DEGREE for x in self.given.exact] if self.degrees else self.given.exact

    def _reduced(self, value: Exact) -> tuple[int, float]:
        if isinstance(value, Fraction):
            return _quarters(value, Fraction(90)) if self.degrees else (0, nearest_double(value))
        value = value * _DEGREE if self.degrees else value
        if isinstance(value, Irrational) and value.over_pi is not None:
            return _quarters(value.over_pi, Fraction(1, 2))
        return 0, nearest_double(value)

    @cached_property
    def sin_cos(self) -> tuple[FloatArray, FloatArray]:
        """Both as doubles. One is zero only where the exact value is."""
        given = self.given.nearest
        if self.given.is_exact:
            pairs = np.array([self._reduced(x) for x in self.given.exact]).reshape(*self.shape, 2)
            count, rest = pairs[..., 0], pairs[..., 1]
        elif self.degrees:
            count = np.rint(given / 90)
            rest = np.radians(given - 90 * count)
        else:
            return np.asarray(np.sin(given)), np.asarray(np.cos(given))
        sine, cosine, odd = np.sin(rest), np.cos(rest), count % 2 == 1
        sign = np.where(count % 4 < 2, 1, -1)
        sine, cosine = np.where(odd, cosine, sine), np.where(odd, -sine, cosine)
        return np.asarray(sign * sine + 0.0), np.asarray(sign * cosine + 0.0)

    def within(self, half_turns: int) -> "Angles":
        """These angles, if none is past so many times 180 degrees, either way."""
        if self.degrees:
            limit = 180 * half_turns
            self.given.within(-limit, limit, f"-{limit} to {limit} degrees")
        else:
            word = "pi" if half_turns == 1 else f"{half_turns} pi"
            most = half_turns * (math.pi + 1e-15)
            self.given.within(-most, most, f"-{word} to {word} (it is in radians)")
        return self
