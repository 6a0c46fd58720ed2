"""What the caller says about a solver's results, checked once."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from ..core.angles import Angles
from ..core.arguments import choice, exact_number
from ..core.arrays import Numbers
from ..core.decimals import echo, round_exact, short
from ..core.errors import InputError
from ..core.exact_reals import PI, Exact, rational
from ..core.units import in_si, read_quantity
from ..disk.arguments.problems import problem_named, read_polarization
from ..readers.choices import Choice, read_choices
from ..readers.units import DEGREE, ONE, RADIAN, Unit
from .columns.names import KINDS
from .limits import ANGLES, DEFAULT_RTOL, MAX_FLOOR, ROLES
from .setup import Setup, Variable

_SI = {"ka": ONE, "frequency": Unit("Hz", "frequency"), "wavelength": Unit("m", "length")}


class Tolerance(NamedTuple):
    """The largest error that passes: relative, or `in_db`. `floor` is None unless it was given."""

    limit: Fraction
    in_db: bool
    floor: Fraction | None


@dataclass(frozen=True)
class Request:
    """How the caller wants a file read: the options of `compare`, checked.

    The `setup` still lacks what the file says. Each variable that is `given` has one value.
    """

    setup: Setup
    given: Mapping[str, Variable]
    choices: Mapping[str, Choice]
    quantity: str | None
    monostatic: bool
    from_plane: bool
    skip_missing: bool


def _as_printed(value: Any, name: str) -> Fraction:
    """A tolerance as an exact number. A float stands for the decimal that it prints as."""
    number = exact_number(str(value) if isinstance(value, float) else value, name)
    if number < 0:
        raise InputError(f"{name} must be zero or more, not {short(number)}")
    return number


def read_tolerance(rtol: Any, db_tol: Any, floor: Any) -> Tolerance:
    """The tolerance that a caller's arguments give."""
    limit = _as_printed(rtol, "rtol")
    if db_tol is not None:
        if not (isinstance(rtol, str) and rtol == DEFAULT_RTOL):
            raise InputError("both rtol and db_tol are given: choose one")
        limit = _as_printed(db_tol, "db_tol")
    depth = None if floor is None else exact_number(str(floor), "floor")
    if depth is not None and not 0 < depth <= MAX_FLOOR:
        raise InputError(
            f"floor is how many dB below the peak, more than 0 and at most {MAX_FLOOR}, "
            f"and not {short(depth)}"
        )
    return Tolerance(limit, db_tol is not None, depth)


def read_setup(
    problem: Any, aperture: Any, polarization: Any, radar: Any, radius: Any, speed: Any
) -> Setup:
    """The setup, as far as the arguments of the disk give it."""
    disk = problem_named(problem)
    return Setup(
        disk,
        bool(aperture),
        None if polarization is None else read_polarization(disk, polarization, True),
        bool(radar),
        None if radius is None else in_si(radius, "radius", "length"),
        None if speed is None else in_si(speed, "speed", "speed"),
    )


def _decimal(value: Exact) -> str:
    """A double as it prints, and any other number to at most 100 digits."""
    number = rational(value)
    if abs(number) < 1e300 and number == float(number):
        return repr(float(number))
    return echo(Fraction(round_exact(number, 100)))


def decimals(numbers: Numbers, shape: tuple[int, ...]) -> list[str]:
    """The numbers as decimals, spread over a shape."""
    if numbers.is_exact or numbers.array.dtype.kind != "f":
        texts = [_decimal(x) for x in numbers.exact]
    else:
        texts = [repr(x) for x in numbers.array.ravel().tolist()]
    try:
        return list(np.broadcast_to(np.array(texts, object).reshape(numbers.shape), shape).flat)
    except ValueError:
        rule = f"the shape {shape} of the values, or broadcast to it" if shape else "one value"
        raise InputError(f"{numbers.name} must have {rule}, not {numbers.shape}") from None


def read_variables(arguments: Mapping[str, Any], shape: tuple[int, ...]) -> dict[str, Variable]:
    """The arguments that are not None, each with a decimal for each point of a shape."""
    variables = {}
    for name, value in ((name, x) for name, x in arguments.items() if x is not None):
        if name not in ANGLES:
            sizes = Numbers.read(value, name) if name == "ka" else None
            numbers, unit = sizes or read_quantity(value, name, KINDS[name]), _SI[name]
        elif (angles := Angles.read(value, name)).degrees or not angles.given.is_exact:
            numbers, unit = angles.given, DEGREE if angles.degrees else RADIAN
        else:
            degrees = np.array([x * 180 / PI for x in angles.exact], object)
            numbers, unit = Numbers(degrees.reshape(angles.shape), name), DEGREE
        variables[name] = Variable(decimals(numbers, shape), unit)
    return variables


def from_the_plane(variables: Mapping[str, Variable]) -> dict[str, Variable]:
    """The variables, with polar angles that are from the plane of the disk taken from the axis."""
    turned = dict(variables)
    for name in {"incidence", "theta"} & {*variables}:
        texts, size = variables[name].texts, variables[name].unit.size
        rests = {x: _decimal(90 - rational(Fraction(x) * size)) for x in set(texts)}
        turned[name] = Variable([rests[x] for x in texts], DEGREE)
    return turned


def read_columns(columns: Any, ka_column: Any, sigma_column: Any) -> dict[str, Choice]:
    """The column of each role that the caller names."""
    choices = read_choices(columns, lambda role: choice(role, "role", ROLES))
    for role, column, option in (("ka", ka_column, "ka"), ("value", sigma_column, "sigma")):
        if column is not None:
            if role in choices:
                raise InputError(f"both --{option}-column and --column {role} are given")
            choices[role] = Choice(column, None, f"--{option}-column")
    return choices
