"""What the caller says about a solver's results, checked once."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from ..core.angles import Angles
from ..core.arguments import choice, exact_number, shown
from ..core.arrays import FloatArray, Numbers
from ..core.complex_numbers import ComplexNumbers, read_complex
from ..core.decimals import short
from ..core.errors import InputError
from ..core.exact_reals import PI
from ..core.ka import read_ka
from ..core.units import read_quantity
from ..disk.arguments.positions import read_lengths
from ..disk.arguments.signals import read_scaled
from ..disk.arguments.transients import MAX_POLE_ORDER
from ..readers import cells
from ..readers.choices import Choice, named_unit, read_choices
from ..readers.units import DEGREE, ONE, RADIAN, Unit, plain_text
from .kinds.table import takes_complex_ka
from .limits import (
    COORDINATES,
    DEFAULT_RTOL,
    H_UNITS,
    LABELS,
    LENGTHS,
    MAX_FLOOR,
    MESHES,
    ORDERS,
    POLAR_ANGLES,
    ROLES,
)
from .samples import RowVariable, Setup, Variables, decimal_text

_COMPONENTS = (
    *("e", "h", "k", "theta", "phi", *COORDINATES),
    *(vector + axis for vector in "ehk" for axis in (*COORDINATES, "rho", "phi")),
)
_FIELD_ROLE = re.compile(
    r"([ehk]?[xyz]_|e?theta_|[ehk]?phi_|[ehk]rho_)?(re|im|magnitude|phase)"
    r"|[ehk]([xyz]|rho|phi|_magnitude)|etheta"
)
_SIGNS = {"+": "+z", "1": "+z", "-": "-z", "-1": "-z", "0": ""}
_OTHER_ROLES = ("resistance", "reactance", "damping", "q")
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

    The `setup` still lacks what the file says. Each variable that is `given` has one value, and
    each that is `swept` has the several that the file should have. `label_units` are those that
    the caller gives to settings in labels, as in "p @ freq=4". `is_own` says that the file has the
    header of our own CSV.
    """

    setup: Setup
    given: Mapping[str, RowVariable] = field(default_factory=dict)
    swept: Mapping[str, RowVariable] = field(default_factory=dict)
    choices: Mapping[str, Choice] = field(default_factory=dict)
    label_units: Mapping[str, Unit] = field(default_factory=dict)
    quantity: str | None
    monostatic: bool
    component: str | None
    unit: Any
    h_unit: Unit | None
    is_own: bool = False

    @property
    def stated(self) -> set[str]:
        """The variables that options give, with one value or with several."""
        return {*self.given, *self.swept}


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


def read_mesh_sizes(sizes: Any, files: int) -> list[str] | None:
    """The size of the elements for each of so many files, as decimals, if they are given."""
    if not files:
        raise InputError("there is no file to compare")
    if sizes is None:
        return None
    numbers = Numbers.read(sizes.split(",") if isinstance(sizes, str) else sizes, "mesh_sizes")
    if (count := numbers.nearest.size) != files:
        raise InputError(f"mesh_sizes must have one size for each file: {files}, and not {count}")
    return [f"{x:.12g}" for x in numbers.nearest.ravel().tolist()]


def label_places(name: str, words: Sequence[str], lines: Sequence[int] = ()) -> FloatArray:
    """The place of each word among the `LABELS` of a variable, from 1, or 0 for an empty one.

    A face may also be the sign of z, as + or 1, and as - or -1.
    """
    known = {word: j for j, word in enumerate(("", *LABELS[name]))}
    signs = _SIGNS if "+z" in known else {}
    places = {}
    for word in dict.fromkeys(words):
        number = cells.number(word)
        text = f"{float(number):zg}" if number else plain_text(word).lower()
        text = "" if cells.is_missing(word) else signs.get(text, text)
        if text not in known:
            line = f"line {lines[words.index(word)]}: " if lines else ""
            allowed = ", ".join([*LABELS[name], *(["1", "-1"] if signs else [])])
            raise InputError(f"{line}{shown(word)} is no {name}: choose from {allowed}")
        places[word] = known[text]
    return np.array([places[word] for word in words], float)


def azimuthal_orders(numbers: FloatArray) -> FloatArray:
    """The moduli of some orders m, since -m has the same poles."""
    if (numbers % 1).any() or (abs(numbers) > MAX_POLE_ORDER).any():
        raise InputError(f"m must be a whole number from -{MAX_POLE_ORDER} to {MAX_POLE_ORDER}")
    return np.asarray(abs(numbers))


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
        if name in LENGTHS:
            numbers, unit = read_lengths(value, name, setup.radius is not None), ONE
        elif name in LABELS:
            words = np.array(value, object)
            places = label_places(name, [str(x or "") for x in words.flat])
            numbers, unit = Numbers(places.reshape(words.shape), name), ONE
        elif name == "time":
            numbers, unit = read_scaled(value, name, setup.scale), ONE
        elif name == "m":
            numbers, unit = Numbers(azimuthal_orders(Numbers.read(value, name).nearest), name), ONE
        elif name in MESHES:
            numbers, unit = Numbers.read(value, name), ONE
        elif name == "ka":
            numbers, unit = read_complex(value, name), ONE
            if isinstance(numbers, ComplexNumbers):
                if setup.conjugate_ka:
                    numbers = read_complex(numbers.nearest.conj(), name)
                ka: Any = read_ka(numbers, takes_complex_ka(setup, quantity)).nearest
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
    return choice(
        role, "role", (*ROLES, "re", "im", "magnitude", "phase", "ex_re", "theta_im", *_OTHER_ROLES)
    )


def read_columns(columns: Any, ka_column: Any, sigma_column: Any) -> dict[str, Choice]:
    """The column of each role that the caller names."""
    choices = read_choices(columns, _checked_role)
    for role, column, option in (("ka", ka_column, "ka"), ("value", sigma_column, "sigma")):
        if column is not None:
            if role in choices:
                raise InputError(f"both --{option}-column and --column {role} are given")
            choices[role] = Choice(column, None, f"--{option}-column")
    return choices
