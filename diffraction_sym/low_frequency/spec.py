"""The specification of a series: which quantity, for which disk and wave, checked once."""

from fractions import Fraction
from typing import Any, NamedTuple

from ..core import units
from ..core.arguments import MAX_NUMBER_LENGTH, choice, exact_real, shown
from ..core.decimals import echo
from ..core.errors import InputError
from ..core.exact_reals import PI, Exact
from ..core.problems import (
    POLARIZATIONS,
    complementary,
    problem_named,
    radiator_named,
    read_polarization,
)
from .methods import AXIAL_SIGMA, QUANTITIES

NAMED_INCIDENCES = ("any", "diffuse")
"""The values of `incidence` that are words and not angles."""


class SeriesSpec(NamedTuple):
    """What a series expands. The `problem` of an impedance is a radiator.

    `incidence` is "0", "any", "diffuse", or an exact angle: "30deg", or "0.5" in radians.
    `polarization` is that of the wave on the disk or the hole. It is None for sound, for sigma at
    normal incidence, and for the mean over both.
    """

    problem: str
    quantity: str = "sigma"
    incidence: str = "0"
    polarization: str | None = None
    aperture: bool = False

    @property
    def kind(self) -> str:
        """The kind under which the table of methods lists this series."""
        return AXIAL_SIGMA if (self.quantity, self.incidence) == ("sigma", "0") else self.quantity

    @property
    def cases(self) -> tuple[str, ...]:
        """What the kernels are run for: the problem, or the conducting disk's polarizations."""
        if self.problem != "em" or self.kind in (AXIAL_SIGMA, "surface", "determinant"):
            return (self.problem,)
        # By Babinet's principle, a hole goes with the disk in the other polarization.
        own = complementary(self.polarization) if self.aperture else self.polarization
        return (own,) if own else POLARIZATIONS

    @property
    def angle(self) -> str | None:
        """The incidence if it is one angle other than 0, and otherwise None."""
        return None if self.incidence in ("0", *NAMED_INCIDENCES) else self.incidence

    def __str__(self) -> str:
        incidence = {"0": None, "diffuse": "diffuse"}.get(self.incidence, "oblique")
        quantity = None if self.quantity == "sigma" else self.quantity
        return " ".join(filter(None, [incidence, self.problem, self.polarization, quantity]))


def angle_parts(angle: str) -> tuple[Fraction, bool]:
    """The number in a `SeriesSpec.angle`, and whether it is in degrees."""
    return Fraction(angle.removesuffix("deg")), angle.endswith("deg")


def radians(angle: str) -> Exact:
    """A `SeriesSpec.angle` as an exact number of radians."""
    number, degrees = angle_parts(angle)
    return number * PI / 180 if degrees else number


def _exact_text(number: Fraction) -> str:
    if number.denominator.bit_length() > MAX_NUMBER_LENGTH // 2:
        raise InputError('that incidence has too many digits: use "any"')
    decimal = echo(number)
    return decimal if Fraction(decimal) == number else str(number)


def _read_incidence(value: Any) -> str:
    if isinstance(value, str) and value.lower() in NAMED_INCIDENCES:
        return value.lower()
    if type(value) in (int, str) and value in (0, "0"):  # without NumPy, which is slow to import
        return "0"
    from ..core.angles import Angles

    try:
        angles = Angles.read(value, "incidence")
    except InputError:
        message = f"incidence must be any, diffuse or one angle, not {shown(value)}"
        raise InputError(message) from None
    if angles.shape:
        raise InputError('a series has one incidence: use "any", and give the angles to evaluate')
    [angle] = angles.within(2).exact
    if isinstance(angle, Fraction):
        return _exact_text(angle)
    if angle.over_pi is None:
        advice = 'give a multiple of pi its unit, as in pi/6rad, or use "any"'
        raise InputError(f"that incidence is not rational in degrees or radians: {advice}")
    if abs(angle.over_pi) == 2:
        return "0"
    return _exact_text(180 * angle.over_pi) + "deg"


def in_degrees(text: str) -> Any:
    """An incidence as the command line and JSON give it, for `read_spec`."""
    if text.lower() in NAMED_INCIDENCES or text == "0":
        return text
    from ..core.angles import Angles

    try:
        # A bare multiple of pi needs no warning here, since a series refuses it.
        read = exact_real if units.split_angle(text)[1] is None else units.in_degrees
        return Angles.read(read(text, "incidence"), "incidence", degrees=True)
    except InputError:
        message = f"incidence must be any, diffuse or one angle in degrees, not {shown(text)}"
        raise InputError(message) from None


def read_spec(
    problem: object,
    quantity: object = "sigma",
    incidence: Any = 0,
    polarization: object = None,
    aperture: object = False,
) -> SeriesSpec:
    """The specification in the arguments of `series`, unless they conflict."""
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
    spec = SeriesSpec(disk.name, quantity, angle, None, bool(aperture))
    from_behind = spec.angle and PI / 2 < abs(radians(angle)) < 3 * PI / 2
    if quantity == "far-field" and aperture and from_behind:
        raise InputError("the far field of an aperture has a series up to 90 degrees from +z")
    if polarization is None and angle == "diffuse":
        return spec
    chosen = read_polarization(disk, polarization, on_axis)
    return spec if spec.kind == AXIAL_SIGMA else spec._replace(polarization=chosen)


def determinant_spec(problem: object) -> SeriesSpec:
    """The specification for `determinant`."""
    return SeriesSpec(problem_named(problem).name, "determinant")


def impedance_spec(kind: object) -> SeriesSpec:
    """The specification for `impedance_series`."""
    return SeriesSpec(radiator_named(kind), "impedance")
