"""What a series is of: a caller's arguments, checked once."""

from fractions import Fraction
from typing import Any, NamedTuple

from ...core import units
from ...core.arguments import MAX_NUMBER_LENGTH, choice, exact_real, shown
from ...core.decimals import echo
from ...core.errors import InputError
from ...core.exact_reals import PI, Exact
from ..arguments.problems import (
    POLARIZATIONS,
    complementary,
    problem_named,
    radiator_named,
    read_polarization,
)
from .methods import AXIAL, QUANTITIES

WORDS = ("any", "diffuse")
"""The incidences that are no angle."""


class Subject(NamedTuple):
    """`incidence` is "0", one of `WORDS`, or an exact angle: "30deg", or "0.5" in radians.

    The `problem` of an impedance is a radiator. `polarization` is that of the wave on the disk or
    the hole. It is None where there is none, and for the mean over both.
    """

    problem: str
    quantity: str = "sigma"
    incidence: str = "0"
    polarization: str | None = None
    aperture: bool = False

    @property
    def kind(self) -> str:
        """The kind of series, in the table of methods."""
        return AXIAL if (self.quantity, self.incidence) == ("sigma", "0") else self.quantity

    @property
    def cases(self) -> tuple[str, ...]:
        """What the kernels have to solve. A hole goes with the disk in the other polarization."""
        if self.problem != "em" or self.kind in (AXIAL, "surface", "determinant"):
            return (self.problem,)
        own = complementary(self.polarization) if self.aperture else self.polarization
        return (own,) if own else POLARIZATIONS

    @property
    def angle(self) -> str | None:
        """The incidence, if it is a number and the coefficients are decimals because of it."""
        return None if self.incidence in ("0", *WORDS) else self.incidence

    def __str__(self) -> str:
        incidence = {"0": None, "diffuse": "diffuse"}.get(self.incidence, "oblique")
        quantity = None if self.quantity == "sigma" else self.quantity
        return " ".join(filter(None, [incidence, self.problem, self.polarization, quantity]))


def angle_parts(angle: str) -> tuple[Fraction, bool]:
    """The number in a subject's angle, and whether it counts degrees."""
    return Fraction(angle.removesuffix("deg")), angle.endswith("deg")


def radians(angle: str) -> Exact:
    """A subject's angle, exactly."""
    number, degrees = angle_parts(angle)
    return number * PI / 180 if degrees else number


def _written(number: Fraction) -> str:
    if number.denominator.bit_length() > MAX_NUMBER_LENGTH // 2:
        raise InputError('that incidence has too many digits: use "any"')
    decimal = echo(number)
    return decimal if Fraction(decimal) == number else str(number)


def _read_incidence(value: Any) -> str:
    if isinstance(value, str) and value.lower() in WORDS:
        return value.lower()
    if type(value) in (int, str) and value in (0, "0"):  # without NumPy, which is slow to import
        return "0"
    from ...core.angles import Angles

    try:
        angles = Angles.read(value, "incidence")
    except InputError:
        raise InputError(
            f"incidence must be {', '.join(WORDS)} or one angle, not {shown(value)}"
        ) from None
    if angles.shape:
        raise InputError('a series has one incidence: use "any", and give the angles to evaluate')
    [angle] = angles.within(2).exact
    if isinstance(angle, Fraction):
        return _written(angle)
    if angle.over_pi is None:
        raise InputError('that incidence is not rational in degrees or radians: use "any"')
    return _written(180 * angle.over_pi) + "deg"


def in_degrees(text: str) -> Any:
    """An incidence as the command line and JSON give it, for `read_subject`."""
    if text.lower() in WORDS or text == "0":
        return text
    from ...core.angles import Angles

    try:
        # A bare multiple of pi needs no warning here, since a series refuses it.
        read = exact_real if units.split_angle(text)[1] is None else units.in_degrees
        return Angles.read(read(text, "incidence"), "incidence", degrees=True)
    except InputError:
        raise InputError(
            f"incidence must be {', '.join(WORDS)} or one angle in degrees, not {shown(text)}"
        ) from None


def read_subject(
    problem: object,
    quantity: object = "sigma",
    incidence: Any = 0,
    polarization: object = None,
    aperture: object = False,
) -> Subject:
    """The subject of `series`."""
    disk, quantity = problem_named(problem), choice(quantity, "quantity", QUANTITIES)
    angle = _read_incidence(incidence)
    on_axis = angle in ("0", "180deg", "-180deg")
    if on_axis and quantity in ("sigma", "rcs"):
        angle = "0"
    if quantity == "surface" and angle != "0":
        raise InputError("the surface has a series at normal incidence only")
    if quantity == "far-field" and angle == "diffuse":
        raise InputError("the far field has no diffuse mean: choose the incidence any, or an angle")
    if quantity == "rcs" and aperture:
        raise InputError("an aperture has no rcs: choose sigma or far-field")
    subject = Subject(disk.name, quantity, angle, None, bool(aperture))
    if quantity == "far-field" and aperture and subject.angle and abs(radians(angle)) > PI / 2:
        raise InputError("the far field of an aperture has a series up to 90 degrees of incidence")
    if polarization is None and angle == "diffuse":
        return subject
    chosen = read_polarization(disk, polarization, on_axis)
    return subject if subject.kind == AXIAL else subject._replace(polarization=chosen)


def determinant_subject(problem: object) -> Subject:
    """The subject of `determinant`."""
    return Subject(problem_named(problem).name, "determinant")


def impedance_subject(kind: object) -> Subject:
    """The subject of `impedance_series`."""
    return Subject(radiator_named(kind), "impedance")
