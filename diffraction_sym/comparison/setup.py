"""What a solver computed: the settings that its rows share, and the variables of each row."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.angles import Angles
from ..core.arrays import ComplexArray, FloatArray, Numbers
from ..core.errors import InputError
from ..core.evaluation import Context, Rows, Values
from ..core.exact_reals import PI, Exact
from ..core.problems import Problem
from ..core.progress import Progress
from ..core.units import SPEED_OF_LIGHT
from ..disk.arguments.wave import Directions, Wave, read_wave
from ..disk.rcs import rcs_of
from ..disk.sigma import sigma_of
from ..readers.units import ONE, Unit
from .limits import SIZES

TARGET_STRENGTH = Unit("dB re 1 m^2", "area", 4 * PI, db=True)
"""20 log10(|f|/1 m) is the level of the radar cross-section 4 pi |f|^2 over 4 pi m^2."""

_PERMEABILITY = 1.25663706127e-6  # of space, in H/m (CODATA 2022)

Points = Mapping[str, NDArray[Any]]
"""For each variable, its value in each row, in SI or degrees: doubles, or exact numbers."""


@dataclass(frozen=True)
class Variable:
    """A size, an angle or a coordinate: for each row, a decimal in the `unit`."""

    texts: Sequence[str]
    unit: Unit

    @cached_property
    def doubles(self) -> FloatArray:
        """The values in SI or degrees."""
        with np.errstate(over="ignore"):
            return np.asarray(np.fromiter(map(float, self.texts), float) * float(self.unit.size))

    def exact(self, rows: Rows) -> NDArray[Any]:
        """The values of some rows in SI or degrees, as exact numbers."""
        texts = [self.texts[j] for j in rows]
        numbers = {text: Fraction(text) * self.unit.size for text in set(texts)}
        return np.array([numbers[text] for text in texts], dtype=object)


class Estimate(NamedTuple):
    """Each row's exact `value`, the `total` of both components, and the value's error `bound`."""

    value: FloatArray
    total: FloatArray
    bound: FloatArray


def powers_of(levels: FloatArray) -> FloatArray:
    """The powers whose levels in dB these are."""
    with np.errstate(over="ignore"):
        return 10 ** (levels / 10)


def _angles(degrees: NDArray[Any], name: str) -> Angles:
    """The angles, reduced to the range from -180 to 180 degrees."""
    turns = np.rint(degrees.astype(float) / 360).astype(int)
    return Angles.read(degrees - 360 * turns.astype(degrees.dtype), name, degrees=True)


def directions_of(points: Points) -> Directions:
    """The direction of observation in each row, with phi from the plane of incidence."""
    zeros = 0 * points["theta"]
    phi = points.get("phi", zeros) - points.get("incident_phi", zeros)
    return Directions(_angles(points["theta"], "theta"), _angles(phi, "phi"))


@dataclass(frozen=True)
class Setup:
    """The settings that all rows share: the disk, the wave, the quantity and its unit.

    `component` is "theta" or "phi" for the cross-section of one received polarization.
    `amplitude` is that of the solver's incident wave. The settings after it are as for `compare`.
    """

    problem: Problem
    aperture: bool = False
    polarization: str | None = None
    radar: bool = False
    radius: Exact | None = None
    speed: Exact | None = None
    quantity: str = "sigma"
    unit: Unit = ONE
    component: str | None = None
    amplitude: complex = 1
    time_factor: str | None = None
    phase_centre: tuple[float, ...] | None = None
    scattered: bool = False
    face: str | None = None
    mask: bool | None = None
    skip_missing: bool = False

    def __post_init__(self) -> None:
        if self.aperture and self.quantity in ("rcs", "ts"):
            raise InputError(f"an aperture has a transmission coefficient, and no {self.quantity}")
        if self.problem.name == "em" and self.quantity == "ts":
            raise InputError("target strength is for soft and hard: em has an rcs")
        has_parts = self.problem.name == "em" and self.quantity != "sigma"
        if self.quantity == "rcs" and self.component not in (None, "theta", "phi"):
            raise InputError(f"an rcs has the components theta and phi, and no {self.component}")
        if self.component and not has_parts:
            raise InputError(f"only the rcs and the fields of em have a {self.component} component")

    @property
    def length(self) -> float:
        """The radius in the unit of coordinates and far fields: metres, or else radii."""
        return 1.0 if self.radius is None else float(self.radius)

    @property
    def impedance(self) -> float:
        """The wave impedance of the medium in ohms, on the assumption that it is not magnetic."""
        return _PERMEABILITY * float(self.speed or SPEED_OF_LIGHT)

    def wave(self, points: Points) -> Wave:
        """The incident wave of each row."""
        sizes = {name: points[name] for name in SIZES if name in points}
        if "ka_im" in points:
            sizes["ka"] = points["ka"].astype(float) + 1j * points["ka_im"].astype(float)
        return read_wave(
            self.problem.name,
            **sizes,
            incidence=_angles(points["incidence"], "incidence") if "incidence" in points else 0,
            polarization=self.polarization,
            radius=self.radius,
            speed=self.speed if "frequency" in points else None,
            radar=self.radar,
            aperture=self.aperture,
            complex_ka=self.quantity == "far-field",
        )

    def values(self, points: Points) -> Values:
        """The exact powers in the unit, never in dB. A component is followed by the total."""
        wave, directions = self.wave(points), directions_of(points) if "theta" in points else None
        whole = sigma_of(wave) if self.quantity == "sigma" else rcs_of(wave, directions)

        def formula(numbers: Sequence[Any], at: Context) -> list[Any]:
            scale = 1 / at.argument("unit")
            if self.unit.kind == "area":
                scale = scale * at.pi * at.argument("radius") ** 2
            elif self.unit.kind == "square wavelength":
                scale = scale * at.argument("ka") ** 2 / (4 * at.pi)
            parts = [[numbers[self.component == "phi"]], numbers] if self.component else [numbers]
            return [scale * whole.formula(x, at)[0] for x in parts]

        power = sum(Fraction(repr(x)) ** 2 for x in (self.amplitude.real, self.amplitude.imag))
        arguments = {**whole.arguments, "unit": Numbers.read(self.unit.size / power, "unit")}
        return Values(
            whole.solver, ("value", "total") if self.component else ("value",), formula, arguments
        )

    def estimate(self, points: Points, progress: Progress | None = None) -> Estimate:
        """Reference values in doubles. The error bound is inf where more precision is needed."""
        values, bounds = self.values(points).estimate(progress)
        return Estimate(values[0], values[-1], bounds[0])


def is_on_axis(variables: Mapping[str, Variable]) -> bool:
    """Whether every wave travels along the axis."""
    return not ("incidence" in variables and (variables["incidence"].doubles % 180).any())


def is_plain(setup: Setup, variables: Mapping[str, Variable]) -> bool:
    """Whether it is sigma over pi a^2 against ka, and no more."""
    return [*variables] == ["ka"] and (setup.quantity, setup.unit) == ("sigma", ONE)


@dataclass(frozen=True)
class Samples:
    """A solver's `values` as decimals, with the `lines` that they are on and their `variables`.

    With a theta among the variables they are bistatic. `notes` say how a file was read, and
    `skipped` counts its rows that had no value. Complex values are in `fields` instead, by
    component and in the solver's time factor, and `columns` are those that they came from.
    """

    setup: Setup
    variables: Mapping[str, Variable]
    values: Sequence[str]
    lines: Sequence[int]
    notes: tuple[str, ...] = ()
    skipped: int = 0
    fields: Mapping[str, ComplexArray] = field(default_factory=dict)
    columns: Mapping[tuple[str, str], int] = field(default_factory=dict)

    def take(self, rows: Rows) -> "Samples":
        """The samples of some of the rows, which are in order."""
        if len(rows) == len(self.lines):
            return self

        def some(items: Sequence[Any]) -> list[Any]:
            return [items[j] for j in rows.tolist()] if items else []

        return replace(
            self,
            variables={name: Variable(some(x.texts), x.unit) for name, x in self.variables.items()},
            values=some(self.values),
            lines=some(self.lines),
            fields={name: x[rows] for name, x in self.fields.items()},
        )

    def within(self, **changes: Any) -> "Samples":
        """A copy of the samples, whose setup has those fields changed."""
        return replace(self, setup=replace(self.setup, **changes))

    @property
    def points(self) -> dict[str, FloatArray]:
        """The variables as doubles."""
        return {name: x.doubles for name, x in self.variables.items()}

    @cached_property
    def numbers(self) -> FloatArray:
        """The values as doubles."""
        return Variable(self.values, ONE).doubles

    @property
    def powers(self) -> FloatArray:
        """The values as powers in the unit, also if they are written in dB."""
        return powers_of(self.numbers) if self.setup.unit.db else self.numbers

    def exact_points(self, rows: Rows) -> Points:
        """The variables of some rows, as exact numbers."""
        return {name: x.exact(rows) for name, x in self.variables.items()}
