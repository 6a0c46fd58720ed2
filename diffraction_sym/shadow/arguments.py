"""Sizes, angles and walls, kept exact: a phase k r magnifies any rounding."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, SupportsComplex, TypeAlias

from flint import acb, arb

from ..core.angles import Angles
from ..core.arguments import choice, shown, whole_number
from ..core.arrays import Numbers
from ..core.errors import InputError
from ..core.exact_reals import PI, rational, to_ball
from ..core.precision import working_precision
from ..core.types import Real, Reals
from .limits import BOUNDARIES, LARGEST, MAX_DIGITS, MAX_OBLIQUITY, SIZE_SPAN, SMALLEST, WALLS

Complex: TypeAlias = complex | SupportsComplex | Real
"""A number, or text such as "0.1-0.2j"."""

# A sign that starts the imaginary part: not the first character, and not that of an exponent.
_SECOND_SIGN = re.compile(r"(?<=[^eE])(?=[+-])")


def _check_single(numbers: Numbers) -> None:
    if numbers.shape:
        raise InputError(f"{numbers.name} must be one number, not an array")


def one_number(value: Real, name: str) -> Fraction:
    """A single number."""
    _check_single(numbers := Numbers.read(value, name))
    return rational(numbers.exact[0])


def size(value: Real, name: str, *, zero: bool = False) -> Fraction:
    """A length or a wavenumber within the limits, or zero if that is allowed."""
    number = one_number(value, name)
    if number < 0 or (number == 0 and not zero):
        raise InputError(f"{name} must be positive{' or zero' if zero else ''}")
    if number and not 0.99 * SMALLEST < number < 1.01 * LARGEST:
        raise InputError(f"{name} must be from {SIZE_SPAN}")
    return number


def tolerance(digits: int) -> float:
    """The relative error that `digits` significant digits allow."""
    return 10.0 ** -whole_number(digits, "digits", 1, MAX_DIGITS)


def read_angles(values: Reals, name: str, degrees: bool) -> Angles:
    """Angles from -pi to pi."""
    return Angles.read(values, name, degrees).within(1)


def one_angle(value: Real, name: str, degrees: bool) -> Angles:
    """A single angle from -pi to pi."""
    _check_single((angle := read_angles(value, name, degrees)).given)
    return angle


def angle_ball(angles: Angles, index: int = 0) -> arb:
    """One of the angles in radians, at the working precision."""
    given = angles.given.array.flat[index]
    number = arb(given) if isinstance(given, float) else to_ball(angles.given.exact[index])
    return number * arb.pi() / 180 if angles.degrees else number


def is_half_turn(angles: Angles, index: int = 0) -> bool:
    """Whether one of the angles is 180 degrees either way. The double nearest to pi counts."""
    turn = abs(angles.given.exact[index])
    return turn >= 180 if angles.degrees else turn == math.pi or turn >= PI


def obliquity_angle(value: Real, degrees: bool) -> Angles:
    """The angle between the incident wave and the plane normal to the edge."""
    angle = one_angle(value, "obliquity", degrees)
    if abs(angle.radians) > math.radians(MAX_OBLIQUITY + 1e-7):
        raise InputError(
            f"obliquity must be less than a right angle: at most {MAX_OBLIQUITY} degrees"
        )
    return angle


def projection(obliquity: Angles) -> float:
    """cos(obliquity), the factor on k (Leppington A, eq. 6-6), correct to a rounding."""
    with working_precision(128):
        return float(angle_ball(obliquity).cos())


def complex_parts(value: Complex, name: str) -> tuple[Fraction, Fraction]:
    """The exact parts of a number, or of text such as `0.1-0.2i`, `0.1-0.2j` or `0.1,-0.2`.

    >>> [str(part) for part in complex_parts("1e-1-2i", "admittance")]
    ['1/10', '-2']
    """
    parts: list[Any] = [value, 0]
    if hasattr(value, "as_real_imag"):
        parts = list(value.as_real_imag())
    elif hasattr(value, "real") and hasattr(value, "imag") and not isinstance(value, bool):
        parts = [value.real, value.imag]
    elif isinstance(value, str):
        text = "".join(value.replace("\N{MINUS SIGN}", "-").split()).strip("()")
        if text.endswith(("i", "j")) and not text.endswith("pi"):
            parts = ["0", *_SECOND_SIGN.split(text[:-1], maxsplit=1)][-2:]
            parts[1] += "1" if parts[1] in ("", "+", "-") else ""
        else:
            parts = [*text.split(",", 1), "0"][:2]
    try:
        real, imaginary = (one_number(part, name) for part in parts)
    except InputError:
        raise InputError(
            f"{name} must be a finite complex number such as 0.1-0.2j, not {shown(value)}"
        ) from None
    if max(abs(real), abs(imaginary)) > LARGEST:
        raise InputError(f"{name} must be at most {LARGEST:g} in size: use the soft boundary")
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


def read_wall(boundary: str, admittance: Complex | None) -> Wall:
    """The wall that `boundary` names, or a passive wall of the given admittance."""
    name = choice(boundary, "boundary", WALLS)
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


def read_fock_parameter(boundary: str, q: Complex | None) -> complex | None:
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
