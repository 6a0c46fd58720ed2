"""Arrays of angles. One that is given as 90 degrees or as pi/2 is an exact right angle."""

import math
from fractions import Fraction
from functools import cache, cached_property
from typing import Any

import numpy as np

from .arguments import exact_real
from .arrays import FloatArray, Numbers
from .decimals import certain_numbers
from .errors import warn_range
from .exact_reals import Exact, Irrational, nearest_double, sin_cos
from .limits import MAX_ANGLE
from .units import DEGREE, in_radians

SINGLE_PI = float(np.float32(math.pi))
"""pi as single precision holds it, which is larger than pi by 9e-8."""

# A larger number of radians is too large to have been meant as degrees.
_MOST_DEGREES = 720


def _quarters(value: Fraction, right_angle: Fraction) -> tuple[int, float]:
    """The nearest number of right angles modulo 4, and the rest in radians."""
    top = value.numerator * right_angle.denominator
    bottom = value.denominator * right_angle.numerator
    count = (2 * top + bottom) // (2 * bottom)
    rest = top - count * bottom
    tiny = math.ulp(0) * ((rest > 0) - (rest < 0))
    return count % 4, rest / bottom * (math.pi / 2) or tiny


class Angles:
    """Angles as they were `given`: in degrees if `degrees` is set, and otherwise in radians.

    >>> Angles.read([90, -180], "theta", degrees=True).sin_cos
    (array([1., 0.]), array([ 0., -1.]))
    """

    def __init__(self, given: Numbers, degrees: bool) -> None:
        self.given = given
        self.degrees = degrees
        self.shape = given.shape

    @classmethod
    def read(cls, values: Any, name: str, degrees: bool = False) -> "Angles":
        """Validate a caller's argument. An `Angles` object is returned as it is."""
        if isinstance(values, Angles):
            return values
        if type(values) is int and not values:
            return _zero(name, degrees)
        return cls(Numbers.read(values, name, exact_real if degrees else in_radians), degrees)

    @cached_property
    def radians(self) -> FloatArray:
        """The angles in radians, as the nearest doubles."""
        return np.asarray(np.radians(self.given.nearest) if self.degrees else self.given.nearest)

    @cached_property
    def largest(self) -> float:
        """The largest modulus among the angles as they were given."""
        sizes = abs(self.given.nearest)
        return float(sizes.item(sizes.argmax())) if sizes.size else 0.0  # sooner than max

    def item(self, place: int) -> Exact:
        """One exact value in radians, by its index in the flattened array."""
        return self.given.item(place) * DEGREE if self.degrees else self.given.item(place)

    @cached_property
    def exact(self) -> list[Exact]:
        """The exact values in radians, in a flat list."""
        return [x * DEGREE for x in self.given.exact] if self.degrees else self.given.exact

    def _reduced(self, value: Exact) -> tuple[int, float]:
        """One given angle as a count of right angles and a remainder in radians."""
        if isinstance(value, Fraction):
            return _quarters(value, Fraction(90)) if self.degrees else (0, nearest_double(value))
        value = value * DEGREE if self.degrees else value
        if isinstance(value, Irrational) and value.over_pi is not None:
            return _quarters(value.over_pi, Fraction(1, 2))
        return 0, nearest_double(value)

    @cached_property
    def sin_cos(self) -> tuple[FloatArray, FloatArray]:
        """The sines and the cosines as doubles. Each is zero only where its exact value is."""
        given = self.given.nearest
        if self.given.is_exact:
            pairs = np.array([self._reduced(x) for x in self.given.exact]).reshape(*self.shape, 2)
            count = pairs[..., 0]
            rest = pairs[..., 1]
        elif self.degrees:
            count = np.rint(given / 90)
            rest = np.radians(given - 90 * count)
        else:
            return np.asarray(np.sin(given)), np.asarray(np.cos(given))
        sine = np.sin(rest)
        cosine = np.cos(rest)
        odd = count % 2 == 1
        sign = np.where(count % 4 < 2, 1, -1)
        sine, cosine = np.where(odd, cosine, sine), np.where(odd, -sine, cosine)
        return np.asarray(sign * sine + 0.0), np.asarray(sign * cosine + 0.0)

    def within(self, half_turns: int) -> "Angles":
        """These angles, if none is past so many times 180 degrees, either way.

        Single precision holds the limit as a slightly larger number, which is allowed too. A whole
        turn is no boundary, so there every angle stays as it is. A half turn may be a screen with
        nothing beyond it, so that one number stands for the screen.
        """
        if self.degrees:
            limit = 180 * half_turns
            self.given.within(-limit, limit, f"-{limit} to {limit} degrees")
            return self
        end = half_turns * math.pi
        if self.largest < end:
            return self
        if half_turns == 1:
            angles = self._with_half_turns_in_doubles()
            angles.given.within(-end - 1e-15, end + 1e-15, "-pi to pi (it is in radians)")
            return angles
        most = float(np.float32(end))
        self.given.within(-most, most, f"-{half_turns} pi to {half_turns} pi (it is in radians)")
        return self

    def _with_half_turns_in_doubles(self) -> "Angles":
        """The same radians, with the double nearest to pi in place of pi in single precision."""
        nearest = self.given.nearest.ravel()
        candidates = np.flatnonzero(abs(nearest) == SINGLE_PI).tolist()
        places = [j for j in candidates if abs(self.given.item(j)) == SINGLE_PI]
        if not places:
            return self
        moved = self.given.array.astype(object)
        moved.flat[places] = np.copysign(math.pi, nearest[places])
        return Angles(Numbers.read(moved.tolist(), self.given.name), degrees=False)

    @cached_property
    def cosine_signs(self) -> FloatArray:
        """-1, 0 or 1 for each angle. It is right even within round-off of a right angle."""
        cosines = self.sin_cos[1]
        signs = np.asarray(np.sign(cosines))
        for j in np.flatnonzero(self.given.is_exact & (cosines != 0) & (abs(cosines) < 1e-9)):
            [cosine] = certain_numbers(lambda: sin_cos(self.item(int(j)))[1:], 1)  # noqa: B023
            signs.flat[j] = -1 if cosine.ball < 0 else 1
        return signs

    @property
    def hemispheres(self) -> FloatArray:
        """`cosine_signs`, but 0 for a double that is a right angle in radians but for rounding."""
        signs = self.cosine_signs.copy()
        for j in np.flatnonzero((signs != 0) & (abs(self.sin_cos[1]) < 1e-15)).tolist():
            if not self.degrees and self.given.item(j) == self.given.nearest.item(j):
                signs.flat[j] = 0
        return signs

    def warn_if_like_degrees(self) -> None:
        """Warn of radians that were probably meant as degrees, such as [0, 30, 60, 90].

        The sign of that is a largest angle which is past a whole turn, and a short decimal.
        """
        largest = self.largest
        if 7 <= largest <= _MOST_DEGREES and abs(largest - round(largest, 2)) < 1e-9:
            warn_range(
                f"{self.given.name} is in radians, and {largest:g} is more than a whole turn: "
                f'for degrees use numpy.radians, or text such as "{largest:g}deg"'
            )


@cache
def _zero(name: str, degrees: bool) -> Angles:
    """The angle 0. It is the default of phi and of the incidence, so most calls share it."""
    angles = Angles(Numbers(np.array(0), name), degrees)
    for array in angles.given.array, angles.given.nearest, angles.radians, *angles.sin_cos:
        array.flags.writeable = False
    return angles


def read_direction(values: Any, name: str) -> Angles:
    """An angle of observation, in radians or as `Angles`, if it is within its limits."""
    angles = Angles.read(values, name)
    if angles.degrees:
        return angles.within(2)
    if angles.largest > MAX_ANGLE:
        angles.given.within(-MAX_ANGLE, MAX_ANGLE, f"-{MAX_ANGLE} to {MAX_ANGLE} radians")
    angles.warn_if_like_degrees()
    return angles
