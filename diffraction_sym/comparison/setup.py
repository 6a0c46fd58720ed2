"""What a solver computed: the disk, the quantity and its unit, and the points of its sweep."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.angles import Angles
from ..core.arrays import FloatArray, Numbers
from ..core.errors import InputError
from ..core.evaluation import Context, Rows, Values
from ..core.exact_reals import PI, Exact
from ..core.progress import Progress
from ..disk.arguments.problems import Problem
from ..disk.arguments.wave import Directions, Wave, read_wave
from ..disk.rcs import rcs_of
from ..disk.sigma import sigma_of
from ..readers.units import ONE, Unit
from .limits import SIZES

TARGET_STRENGTH = Unit("dB re 1 m^2", "area", 4 * PI, db=True)
"""20 log10(|f|/1 m) is the level of the radar cross-section 4 pi |f|^2 over 4 pi m^2."""

Points = Mapping[str, NDArray[Any]]
"""For each variable, its value in each row, in SI or degrees: doubles, or exact numbers."""


@dataclass(frozen=True)
class Variable:
    """A decimal in the `unit` for each row."""

    texts: Sequence[str]
    unit: Unit

    @cached_property
    def doubles(self) -> FloatArray:
        """In SI or degrees."""
        with np.errstate(over="ignore"):
            return np.asarray(np.fromiter(map(float, self.texts), float) * float(self.unit.size))

    def exact(self, rows: Rows) -> NDArray[Any]:
        """The same for some rows, as exact numbers."""
        texts = [self.texts[j] for j in rows]
        numbers = {text: Fraction(text) * self.unit.size for text in set(texts)}
        return np.array([numbers[text] for text in texts], dtype=object)


class Estimate(NamedTuple):
    """Doubles for each row: the `value`, the `total` of both components, and their `doubt`."""

    value: FloatArray
    total: FloatArray
    doubt: FloatArray


def powers_of(levels: FloatArray) -> FloatArray:
    """The inverse of 10 log10."""
    with np.errstate(over="ignore"):
        return 10 ** (levels / 10)


def _angles(degrees: NDArray[Any], name: str) -> Angles:
    """From -180 to 180."""
    turns = np.rint(degrees.astype(float) / 360).astype(int)
    return Angles.read(degrees - 360 * turns.astype(degrees.dtype), name, degrees=True)


@dataclass(frozen=True)
class Scene:
    """All but the points. `component` is "theta" or "phi" for a part of a cross-section."""

    problem: Problem
    aperture: bool = False
    polarization: str | None = None
    radar: bool = False
    radius: Exact | None = None
    speed: Exact | None = None
    quantity: str = "sigma"
    unit: Unit = ONE
    component: str | None = None

    def __post_init__(self) -> None:
        if self.aperture and self.quantity != "sigma":
            raise InputError(f"an aperture has a transmission coefficient, and no {self.quantity}")
        if self.problem.name == "em" and self.quantity == "ts":
            raise InputError("target strength is for soft and hard: em has an rcs")
        if self.component and (self.problem.name, self.quantity) != ("em", "rcs"):
            raise InputError(f"only the rcs of em has a {self.component} component")

    def wave(self, points: Points) -> Wave:
        """The incident wave of each row."""
        return read_wave(
            self.problem.name,
            **{name: points[name] for name in SIZES if name in points},
            incidence=_angles(points["incidence"], "incidence") if "incidence" in points else 0,
            polarization=self.polarization,
            radius=self.radius,
            speed=self.speed if "frequency" in points else None,
            radar=self.radar,
            aperture=self.aperture,
        )

    def values(self, points: Points) -> Values:
        """The exact value, in the unit and not as a level. After a component comes the total."""
        wave, directions = self.wave(points), None
        if "theta" in points:
            zeros = 0 * points["theta"]
            phi = points.get("phi", zeros) - points.get("incident_phi", zeros)
            directions = Directions(_angles(points["theta"], "theta"), _angles(phi, "phi"))
        whole = sigma_of(wave) if self.quantity == "sigma" else rcs_of(wave, directions)

        def formula(numbers: Sequence[Any], at: Context) -> list[Any]:
            scale = 1 / at.argument("unit")
            if self.unit.kind == "area":
                scale = scale * at.pi * at.argument("radius") ** 2
            elif self.unit.kind == "square wavelength":
                scale = scale * at.argument("ka") ** 2 / (4 * at.pi)
            parts = [[numbers[self.component == "phi"]], numbers] if self.component else [numbers]
            return [scale * whole.formula(x, at)[0] for x in parts]

        arguments = {**whole.arguments, "unit": Numbers.read(self.unit.size, "unit")}
        return Values(
            whole.solver, ("value", "total")[: 1 + bool(self.component)], formula, arguments
        )

    def estimate(self, points: Points, progress: Progress | None = None) -> Estimate:
        """Reference values in doubles. The error bound is inf where more precision is needed."""
        values, bounds = self.values(points).estimate(progress)
        return Estimate(values[0], values[-1], bounds[0])


def is_on_axis(variables: Mapping[str, Variable]) -> bool:
    """Whether every wave travels along the axis."""
    return not ("incidence" in variables and (variables["incidence"].doubles % 180).any())


def is_plain(scene: Scene, variables: Mapping[str, Variable]) -> bool:
    """Whether it is sigma over pi a^2 against ka, and no more."""
    return [*variables] == ["ka"] and (scene.quantity, scene.unit) == ("sigma", ONE)


@dataclass(frozen=True)
class Samples:
    """A solver's `values` as decimals, with the `lines` that they are on and their `variables`.

    With a theta among the variables they are bistatic. `notes` say how a file was read.
    """

    scene: Scene
    variables: Mapping[str, Variable]
    values: Sequence[str]
    lines: Sequence[int]
    notes: tuple[str, ...] = ()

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
        """The same in the unit, and not as levels."""
        return powers_of(self.numbers) if self.scene.unit.db else self.numbers

    def exact_points(self, rows: Rows) -> Points:
        """The variables of some rows, as exact numbers."""
        return {name: x.exact(rows) for name, x in self.variables.items()}
