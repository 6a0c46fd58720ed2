"""What the caller says about a solver's results, checked once."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from ..core.angles import Angles
from ..core.arguments import choice, exact_number, shown
from ..core.arrays import Numbers
from ..core.complex_numbers import ComplexNumbers, exact_complex, read_complex
from ..core.decimals import short
from ..core.errors import InputError
from ..core.exact_reals import PI
from ..core.ka import read_ka
from ..core.problems import problem_named, read_polarization
from ..core.units import in_si, read_quantity
from ..disk.arguments.limits import FACES
from ..disk.arguments.positions import read_lengths
from ..readers.choices import Choice, named_unit, read_choices
from ..readers.units import DEGREE, ONE, RADIAN, Unit
from .kinds.table import takes_complex_ka
from .limits import (
    COORDINATES,
    DEFAULT_RTOL,
    H_UNITS,
    MAX_FLOOR,
    MESHES,
    ORDERS,
    POLAR_ANGLES,
    ROLES,
    TIME_FACTORS,
)
from .samples import RowVariable, Setup, Variables, decimal_text

_COMPONENTS = ("e", "h", "theta", "phi", *(v + x for v in ("", "e", "h") for x in COORDINATES))
_FIELD_ROLE = re.compile(
    r"([eh]?[xyz]_|e?(theta|phi)_)?(re|im|magnitude|phase)|[eh][xyz]|etheta|ephi"
)
_SI = {"frequency": Unit("Hz", "frequency"), "wavelength": Unit("m", "length")}

Arguments = dict[str, tuple[Numbers, Unit]]
"""The numbers and the unit of each variable that a caller passes."""


class Tolerance(NamedTuple):
    """The largest error that passes: relative, or `in_db`. The others are as for `compare`."""

    limit: Fraction
    in_db: bool
    floor: Fraction | None
    min_order: Fraction | None
    order_of: str


@dataclass(frozen=True, kw_only=True)
class Request:
    """How the caller wants a file read: the options of `compare`, checked.

    The `setup` still lacks what the file says. Each variable that is `given` has one value.
    `label_units` are those that the caller gives to settings in labels, as in "p @ freq=4".
    """

    setup: Setup
    given: Mapping[str, RowVariable] = field(default_factory=dict)
    choices: Mapping[str, Choice] = field(default_factory=dict)
    label_units: Mapping[str, Unit] = field(default_factory=dict)
    quantity: str | None
    monostatic: bool
    component: str | None
    unit: Any
    h_unit: Unit | None


def _as_printed(value: Any, name: str) -> Fraction:
    """A tolerance as an exact number. A float stands for the decimal that it prints as."""
    number = exact_number(str(value) if isinstance(value, float) else value, name)
    if number < 0:
        raise InputError(f"{name} must be zero or more, not {short(number)}")
    return number


def read_tolerance(rtol: Any, db_tol: Any, floor: Any, min_order: Any, order_of: Any) -> Tolerance:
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
    order = None if min_order is None else _as_printed(min_order, "min_order")
    return Tolerance(limit, db_tol is not None, depth, order, choice(order_of, "order_of", ORDERS))


def read_setup(
    problem: Any, aperture: Any, polarization: Any, radar: Any, radius: Any, speed: Any
) -> Setup:
    """The settings that all rows share, as far as the caller's arguments give them."""
    disk = problem_named(problem)
    return Setup(
        disk,
        bool(aperture),
        None if polarization is None else read_polarization(disk, polarization, True),
        bool(radar),
        None if radius is None else in_si(radius, "radius", "length"),
        None if speed is None else in_si(speed, "speed", "speed"),
    )


def with_conventions(
    setup: Setup, amplitude: Any, time_factor: Any, phase_centre: Any, face: Any, **flags: Any
) -> Setup:
    """The setup with the solver's conventions. `flags` are its settings that are true or false."""
    if not 1e-100 < abs(number := complex(exact_complex(amplitude, "amplitude"))) < 1e100:
        raise InputError(f"amplitude must be other than 0, from 1e-100 to 1e100: not {number:g}")
    if phase_centre is not None:
        parts = phase_centre.split(",") if isinstance(phase_centre, str) else phase_centre
        centre = read_lengths(parts, "phase_centre", setup.radius is not None)
        if centre.shape != (3,):
            raise InputError(f"phase_centre is a point x,y,z, not {shown(phase_centre)}")
        setup = replace(setup, phase_centre=(*centre.doubles.tolist(),))
    return replace(
        setup,
        amplitude=number,
        time_factor=None
        if time_factor is None
        else choice(time_factor, "time_factor", TIME_FACTORS),
        face=None if face is None else choice(face, "face", FACES),
        **{name: None if x is None else bool(x) for name, x in flags.items()},  # type: ignore[arg-type]
    )


def read_component(component: Any) -> str | None:
    """The name of a component or a vector, in lower case."""
    return None if component is None else choice(str(component).lower(), "component", _COMPONENTS)


def read_h_unit(h_unit: Any) -> Unit | None:
    """The unit of H that the caller states."""
    return None if h_unit is None else named_unit(choice(h_unit, "h_unit", H_UNITS), "H")


def mesh_variable(name: str, texts: Sequence[str]) -> RowVariable:
    """The size of the elements, or the count of the unknowns, in each row."""
    if (variable := RowVariable(texts, ONE)).doubles.min() <= 0:
        raise InputError(f"{name} must be more than 0, not {variable.doubles.min():g}")
    if name == "unknowns" and (variable.doubles % 1).any():
        raise InputError("unknowns is a count, and must be whole")
    return variable


def decimals(numbers: Numbers, shape: tuple[int, ...]) -> list[str]:
    """The numbers as decimals, spread over a shape."""
    if numbers.is_exact or numbers.array.dtype.kind != "f":
        texts = [decimal_text(x) for x in numbers.exact]
    else:
        texts = [repr(x) for x in numbers.array.ravel().tolist()]
    try:
        return list(np.broadcast_to(np.array(texts, object).reshape(numbers.shape), shape).flat)
    except ValueError:
        rule = f"the shape {shape} of the values, or broadcast to it" if shape else "one value"
        raise InputError(f"{numbers.name} must have {rule}, not {numbers.shape}") from None


def read_arguments(arguments: Mapping[str, Any], setup: Setup, quantity: Any) -> Arguments:
    """The variables whose arguments are not None. A complex ka becomes our `ka` and `ka_im`."""
    read, lossy = {}, {}
    for name, value in ((name, x) for name, x in arguments.items() if x is not None):
        if name in COORDINATES:
            numbers, unit = read_lengths(value, name, setup.radius is not None), ONE
        elif name in MESHES:
            numbers, unit = Numbers.read(value, name), ONE
        elif name == "ka":
            numbers, unit = read_complex(value, name), ONE
            if isinstance(numbers, ComplexNumbers):
                if setup.conjugate_ka:
                    numbers = read_complex(numbers.nearest.conj(), name)
                ka: Any = read_ka(numbers, takes_complex_ka(quantity)).nearest
                numbers, lossy["ka_im"] = Numbers(ka.real, name), (Numbers(ka.imag, name), ONE)
        elif name in _SI:
            numbers, unit = read_quantity(value, name, _SI[name].kind), _SI[name]
        elif (angles := Angles.read(value, name)).degrees or not angles.given.is_exact:
            numbers, unit = angles.given, DEGREE if angles.degrees else RADIAN
        else:
            degrees = np.array([x * 180 / PI for x in angles.exact], object)
            numbers, unit = Numbers(degrees.reshape(angles.shape), name), DEGREE
        read[name] = numbers, unit
    return read | lossy


def spread(read: Arguments, shape: tuple[int, ...]) -> dict[str, RowVariable]:
    """The variables of `read_arguments`, each with a decimal for each point of a shape."""
    variables = {name: RowVariable(decimals(x, shape), unit) for name, (x, unit) in read.items()}
    return variables | {x: mesh_variable(x, variables[x].texts) for x in MESHES if x in variables}


def from_the_plane(variables: Mapping[str, RowVariable]) -> Variables:
    """The variables, with polar angles that are from the plane of the disk taken from the axis."""
    return {name: x.complement() if name in POLAR_ANGLES else x for name, x in variables.items()}


def _checked_role(role: Any) -> str:
    if isinstance(role, str) and role not in ROLES and _FIELD_ROLE.fullmatch(role):
        return role
    return choice(role, "role", (*ROLES, "re", "im", "magnitude", "phase", "ex_re", "theta_im"))


def read_columns(columns: Any, ka_column: Any, sigma_column: Any) -> dict[str, Choice]:
    """The column of each role that the caller names."""
    choices = read_choices(columns, _checked_role)
    for role, column, option in (("ka", ka_column, "ka"), ("value", sigma_column, "sigma")):
        if column is not None:
            if role in choices:
                raise InputError(f"both --{option}-column and --column {role} are given")
            choices[role] = Choice(column, None, f"--{option}-column")
    return choices
