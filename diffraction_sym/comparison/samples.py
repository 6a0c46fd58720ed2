"""What a solver computed: the settings that its rows share, and the variables of each row."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.angles import Angles
from ..core.arrays import FloatArray
from ..core.decimals import echo, round_exact
from ..core.errors import InputError
from ..core.evaluation import Rows
from ..core.exact_reals import Exact, rational
from ..core.problems import Problem
from ..core.units import SPEED_OF_LIGHT
from ..disk.arguments.signals import Signal
from ..disk.arguments.transients import Scale, read_scale
from ..disk.arguments.wave import Directions, Wave, read_wave
from ..readers.units import DEGREE, ONE, Unit
from .limits import MESHES, SIZES

SAME_MESH = 1e-6
"""Two sizes of a mesh that differ by less than this share are one size, written in two ways."""

PLANE_WAVE, POINT_SOURCE, RADIATOR = "a plane wave", "a point source", "a radiator"

_PERMEABILITY = 1.25663706127e-6  # of space, in H/m (CODATA 2022)

Points = Mapping[str, NDArray[Any]]
"""For each variable, its value in each row, in SI or degrees: doubles, or exact numbers."""

Flags = NDArray[np.bool_]


def decimal_text(value: Exact) -> str:
    """A double as it prints, and any other number to at most 100 digits."""
    number = rational(value)
    if abs(number) < 1e300 and number == float(number):
        return repr(float(number))
    return echo(Fraction(round_exact(number, 100)))


def complex_text(number: complex, digits: int = 15) -> str:
    """A number as `--amplitude` takes it, down to so many digits of its modulus."""
    places = digits - 1 - int(np.floor(np.log10(abs(number) or 1)))
    real, imaginary = (round(x, places) + 0.0 for x in (number.real, number.imag))
    if real and imaginary:
        return f"{real:.15g}{imaginary:+.15g}j"
    return f"{imaginary:.15g}j" if imaginary else f"{real:.15g}"


@dataclass(frozen=True)
class RowVariable:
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

    def times(self, factor: Exact | int) -> "RowVariable":
        """The variable with every value multiplied by a factor."""
        return RowVariable(self.texts, self.unit._replace(size=self.unit.size * factor))

    def complement(self) -> "RowVariable":
        """90 degrees less each angle, which turns angles from the plane into ones from the axis."""
        size = self.unit.size
        rests = {x: decimal_text(90 - rational(Fraction(x) * size)) for x in set(self.texts)}
        return RowVariable([rests[x] for x in self.texts], DEGREE)


Variables = dict[str, RowVariable]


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


def points_at(points: Points, rows: Rows | Flags | int) -> Points:
    """The variables of some rows, or of one."""
    return {name: x[rows] for name, x in points.items()}


def is_on_axis(variables: Mapping[str, RowVariable]) -> bool:
    """Whether every wave travels along the axis."""
    return not ("incidence" in variables and (variables["incidence"].doubles % 180).any())


class PointExcitation(NamedTuple):
    """A "monopole", or an "electric" or a "magnetic" dipole with its `moment`, `at` a point."""

    kind: str
    at: tuple[Exact, ...]
    moment: tuple[complex, ...]


@dataclass(frozen=True)
class Setup:
    """The settings that all rows share: the disk, what excites it, the quantity and its unit.

    A plane wave excites the disk, unless there is a point `source`, or the disk is a `radiator`.
    The wave may be `diffuse`, or be a pulse with a `signal` that includes a `delay`.
    `quantity` is "" until it is known, and `complex_ka` says whether it may have a complex ka.
    `component` is "theta" or "phi" for the cross-section of one received polarization.
    `part` is "magnitude" or "resistance" if the solver gives only that of a complex value.
    `amplitude` is that of the solver's excitation. The settings after it are as for `compare`.
    """

    problem: Problem
    aperture: bool = False
    polarization: str | None = None
    radar: bool = False
    radius: Exact | None = None
    speed: Exact | None = None
    source: PointExcitation | None = None
    radiator: str | None = None
    diffuse: bool = False
    signal: Signal | None = None
    delay: Exact = Fraction(0)
    quantity: str = ""
    complex_ka: bool = False
    unit: Unit = ONE
    component: str | None = None
    part: str | None = None
    amplitude: complex = 1
    time_factor: str | None = None
    phase_centre: tuple[float, ...] | None = None
    scattered: bool = False
    face: str | None = None
    mask: bool | None = None
    skip_missing: bool = False
    from_plane: bool = False
    conjugate_ka: bool = False
    max_distance: Exact | None = None
    rim_margin: Exact | None = None
    within: Exact | None = None
    m: int | None = None

    @property
    def excitation(self) -> str:
        """What excites the disk, in words."""
        return RADIATOR if self.radiator else POINT_SOURCE if self.source else PLANE_WAVE

    @property
    def length(self) -> float:
        """The radius in the unit of coordinates and far fields: metres, or else radii."""
        return 1.0 if self.radius is None else float(self.radius)

    @property
    def scale(self) -> Scale:
        """The unit of a pulse's times, and of the frequencies of poles."""
        return read_scale(self.problem, self.radius, self.speed)

    @property
    def impedance(self) -> float:
        """The wave impedance of the medium in ohms, on the assumption that it is not magnetic."""
        return _PERMEABILITY * float(self.speed or SPEED_OF_LIGHT)

    def wave(self, points: Points) -> Wave:
        """The incident wave of each row. A pulse has no size, and gets ka = 0."""
        sizes: dict[str, Any] = {x: points[x] for x in SIZES if x in points} or {"ka": 0}
        if "ka_im" in points:
            sizes["ka"] = points["ka"].astype(float) + 1j * points["ka_im"].astype(float)
        incidence = _angles(points["incidence"], "incidence") if "incidence" in points else 0
        return read_wave(
            self.radiator or self.problem.name,
            **sizes,
            incidence="diffuse" if self.diffuse else incidence,
            polarization=self.polarization,
            radius=self.radius,
            speed=self.speed if "frequency" in points else None,
            radar=self.radar,
            aperture=self.aperture,
            complex_ka=self.complex_ka,
            diffuse=True,
            radiators=True,
        )


@dataclass(frozen=True)
class Origin:
    """How a file was read into rows. For a caller's arrays all of it is empty.

    Attributes:
        notes: What each column was taken for, in words.
        columns: The index of the column of each role that has one.
        parts: The index of the column of each part of each complex component.
        from_options: The variables that options gave.
        assumes_hertz: Whether a frequency that has no unit in the file was taken in Hz.
        doubt: A question to ask in place of a verdict, if the values are far from the exact ones.
            There is one if a column with an unknown name was taken by its place.
        mesh_advice: How to name the column that seems to tell meshes apart, if none is named.
        is_timeless: Whether the values mean the same in either time factor, as a reactance does.
    """

    notes: tuple[str, ...] = ()
    columns: Mapping[str, int] = field(default_factory=dict)
    parts: Mapping[tuple[str, str], int] = field(default_factory=dict)
    from_options: Collection[str] = ()
    assumes_hertz: bool = False
    doubt: str = ""
    mesh_advice: str = ""
    is_timeless: bool = False


def check_finest_mesh(name: str, kept: FloatArray, left_out: FloatArray) -> None:
    """Refuse to leave out every row of the finest mesh, since a coarser one would be judged.

    The arrays have the variable of that `name`, in the rows that are kept and in the others.
    """
    finer = left_out[left_out < kept.min() * (1 - SAME_MESH)]
    if name == "unknowns":
        finer = left_out[left_out > kept.max()]
    if finer.size:
        raise InputError(
            f"the finest mesh has no value to compare, with {name} = {finer[0]:g}: "
            "run it again, or delete its rows"
        )


@dataclass(frozen=True)
class SolverRows:
    """A solver's values, with the `lines` that they are on and their `variables`.

    Powers are decimals in `values`, and with a theta among the variables they are bistatic.
    Other values are in `fields` instead, by component and in the solver's time factor. They are
    complex, unless they are a waveform or only one part of complex values. `skipped` counts the
    rows that had no value, and `left_out` those outside the region that is judged.
    """

    setup: Setup
    variables: Mapping[str, RowVariable]
    lines: Sequence[int]
    values: Sequence[str] = ()
    fields: Mapping[str, NDArray[Any]] = field(default_factory=dict)
    skipped: int = 0
    left_out: int = 0
    origin: Origin = field(default_factory=Origin)

    def take(self, rows: Rows) -> "SolverRows":
        """Some of the rows, which are in order."""
        if len(rows) == len(self.lines):
            return self

        def some(items: Sequence[Any]) -> list[Any]:
            return [items[j] for j in rows.tolist()] if items else []

        return replace(
            self,
            variables={x: RowVariable(some(v.texts), v.unit) for x, v in self.variables.items()},
            values=some(self.values),
            lines=some(self.lines),
            fields={name: x[rows] for name, x in self.fields.items()},
        )

    def without(self, left_out: Flags) -> "SolverRows":
        """The rows that are not flagged. The finest mesh must have some of them."""
        for name in {*MESHES} & {*self.variables}:
            sizes = self.variables[name].doubles
            check_finest_mesh(name, sizes[~left_out], sizes[left_out])
        return self.take(np.flatnonzero(~left_out))

    def without_missing(self) -> "SolverRows":
        """The rows whose field is not NaN, if the caller lets the others be skipped."""
        missing = np.asarray(np.isnan([*self.fields.values()]).any(axis=0))
        if missing.all():
            raise InputError("every value is missing")
        if missing.any() and not self.setup.skip_missing:
            raise InputError(
                f"line {self.lines[int(missing.argmax())]}: the value is missing or not a number: "
                "to pass over such rows, give --skip-missing"
            )
        return replace(self.without(missing), skipped=int(missing.sum()))

    def check_moderate(self) -> None:
        """Refuse a field so large that its square would overflow."""
        if any((abs(x) > 1e100).any() for x in self.fields.values()):
            raise InputError("a value is larger than the limit of 1e100")

    def with_setup(self, **changes: Any) -> "SolverRows":
        """A copy of the rows, whose setup has those fields changed."""
        return replace(self, setup=replace(self.setup, **changes))

    def with_variables(self, **changes: RowVariable) -> "SolverRows":
        """A copy of the rows, with those variables changed."""
        return replace(self, variables={**self.variables, **changes})

    def with_notes(self, *notes: str) -> "SolverRows":
        """A copy of the rows, with more notes on how they were read. Empty ones are left out."""
        notes = (*self.origin.notes, *filter(None, notes))
        return replace(self, origin=replace(self.origin, notes=notes))

    @property
    def is_complex(self) -> bool:
        """Whether the values have phases, and so a time factor."""
        return any(map(np.iscomplexobj, self.fields.values()))

    @property
    def points(self) -> dict[str, FloatArray]:
        """The variables as doubles."""
        return {name: x.doubles for name, x in self.variables.items()}

    @cached_property
    def numbers(self) -> FloatArray:
        """The values as doubles."""
        return RowVariable(self.values, ONE).doubles

    @property
    def powers(self) -> FloatArray:
        """The values as powers in the unit, also if they are written in dB."""
        return powers_of(self.numbers) if self.setup.unit.db else self.numbers

    def exact_points(self, rows: Rows) -> Points:
        """The variables of some rows, as exact numbers."""
        return {name: x.exact(rows) for name, x in self.variables.items()}
