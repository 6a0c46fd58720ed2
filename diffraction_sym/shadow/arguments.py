"""Angles and walls as the caller gave them, kept exact: a phase k r magnifies any rounding."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from flint import acb, arb

from ..core.arrays import FloatArray, real_array
from ..core.errors import InputError
from ..core.inputs import choice, exact_number, shown, whole_number
from ..core.precision import to_ball, working_precision

SMALLEST, LARGEST = Fraction(1, 10**30), Fraction(10**30)
MAX_DIGITS = 15
BOUNDARIES = ("hard", "soft")

# A sign that starts the imaginary part: not the first character, and not that of an exponent.
_SECOND_SIGN = re.compile(r"(?<=[^eE])(?=[+-])")


def size(value: Any, name: str, *, zero: bool = False) -> Fraction:
    """A length or a wavenumber from 1e-30 to 1e30, or zero if that is allowed."""
    number = exact_number(value, name)
    if number < 0 or (number == 0 and not zero):
        raise InputError(f"{name} must be positive{' or zero' if zero else ''}")
    if number and not SMALLEST * Fraction(99, 100) < number < LARGEST * Fraction(101, 100):
        raise InputError(f"{name} must be from 1e-30 to 1e30")
    return number


def tolerance(digits: Any) -> float:
    """The relative error that `digits` significant digits allow."""
    return 10.0 ** -whole_number(digits, "digits", 1, MAX_DIGITS)


class Angles:
    """Angles from -pi to pi: flat, as doubles in `radians`, and exact through `ball`."""

    def __init__(self, values: Any, name: str, degrees: bool) -> None:
        doubles = real_array(values, name)
        self.shape = doubles.shape
        self._given = np.asarray(values, dtype=object).ravel()
        self._name, self._degrees = name, degrees
        self.radians: FloatArray = np.radians(doubles.ravel()) if degrees else doubles.ravel()
        outside = np.abs(self.radians) > math.pi
        if outside.any():
            span = "-180 to 180 degrees" if degrees else "-pi to pi (it is in radians)"
            raise InputError(f"{name} must be from {span}, not {doubles.ravel()[outside][0]:g}")

    def _exact(self, index: int) -> Fraction:
        return exact_number(self._given[index], self._name)

    def is_half_turn(self, index: int) -> bool:
        """Whether an angle is 180 degrees either way. The double nearest to pi counts as pi."""
        return abs(self._exact(index)) >= (180 if self._degrees else math.pi)

    def ball(self, index: int = 0) -> arb:
        """One angle in radians, at the working precision."""
        given = self._given[index]
        number = arb(given) if isinstance(given, float) else to_ball(self._exact(index))
        return number * arb.pi() / 180 if self._degrees else number


def one_angle(value: Any, name: str, degrees: bool) -> Angles:
    """A single angle."""
    return Angles(exact_number(value, name), name, degrees)


def obliquity_angle(value: Any, degrees: bool) -> Angles:
    """The angle between the incident wave and the plane normal to the edge."""
    angle = one_angle(value, "obliquity", degrees)
    if abs(angle.radians[0]) > math.radians(89.9990001):
        raise InputError("obliquity must be less than a right angle: at most 89.999 degrees")
    return angle


def projection(obliquity: Angles) -> float:
    """cos(obliquity), the factor on k (Leppington A, eq. 6-6), correct to a rounding."""
    with working_precision(128):
        return float(obliquity.ball().cos())


def complex_parts(value: Any, name: str) -> tuple[Fraction, Fraction]:
    """The exact parts of a number, or of text such as `0.1-0.2i`, `0.1-0.2j` or `0.1,-0.2`.

    >>> [str(part) for part in complex_parts("1e-1-2i", "admittance")]
    ['1/10', '-2']
    """
    parts: list[Any] = [getattr(value, "real", value), getattr(value, "imag", 0)]
    if isinstance(value, str):
        text = "".join(value.replace("\N{MINUS SIGN}", "-").split()).strip("()")
        if text.endswith(("i", "j")):
            parts = ["0", *_SECOND_SIGN.split(text[:-1], maxsplit=1)][-2:]
            parts[1] += "1" if parts[1] in ("", "+", "-") else ""
        else:
            parts = [*text.split(",", 1), "0"][:2]
    try:
        real, imaginary = (exact_number(part, name) for part in parts)
    except InputError:
        raise InputError(
            f"{name} must be a finite complex number such as 0.1-0.2j, not {shown(value)}"
        ) from None
    if max(abs(real), abs(imaginary)) > LARGEST:
        raise InputError(f"{name} must be at most 1e30 in size: use the soft boundary")
    return real, imaginary


@dataclass(frozen=True)
class Wall:
    """The condition dp/dn = -i k beta p, with n into the fluid, or p = 0 if `name` is soft."""

    name: str
    conductance: Fraction = Fraction(0)
    susceptance: Fraction = Fraction(0)

    @property
    def admittance(self) -> complex | None:
        """beta, for an impedance wall."""
        return complex(self.conductance, self.susceptance) if self.name == "impedance" else None

    def ball(self) -> acb:
        """beta at the working precision."""
        return acb(to_ball(self.conductance), to_ball(self.susceptance))

    def fock_parameter(self, ka: float, cosine: float) -> complex | None:
        """Q = i beta M, with k cos(L) for k and beta/cos(L) for beta. None stands for soft."""
        if self.name == "soft":
            return None
        return 1j * (self.admittance or 0) / cosine * math.cbrt(ka * cosine / 2)


def read_wall(boundary: Any, admittance: Any) -> Wall:
    """The wall that `boundary` names, or a passive wall of the given admittance."""
    name = choice(boundary, "boundary", (*BOUNDARIES, "impedance"))
    if admittance is None:
        if name == "impedance":
            raise InputError("an impedance wall needs an admittance")
        return Wall(name)
    if name == "soft":
        raise InputError("a soft wall has infinite admittance: give one or the other")
    real, imaginary = complex_parts(admittance, "admittance")
    if real < 0:
        raise InputError("the wall is not passive: the admittance needs a real part of 0 or more")
    return Wall("impedance", real, imaginary)


def read_fock_parameter(boundary: Any, q: Any) -> complex | None:
    """Q = i beta M of a passive wall, given directly: 0 for hard and None for soft."""
    soft = choice(boundary, "boundary", BOUNDARIES) == "soft"
    if q is None:
        return None if soft else 0j
    if soft:
        raise InputError("a soft wall has infinite q: give one or the other")
    real, imaginary = complex_parts(q, "q")
    if imaginary < 0:
        raise InputError("the wall is not passive: q needs an imaginary part of 0 or more")
    return complex(real, imaginary)
