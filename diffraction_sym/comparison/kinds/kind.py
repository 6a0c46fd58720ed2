"""What a row of the table of quantities has to say."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...core.arrays import ComplexArray, FloatArray
from ...core.evaluation import Values
from ...core.problems import PROBLEMS, RADIATORS
from ...core.progress import Progress
from ...readers.units import Unit
from ..limits import INCIDENT_ANGLES, LENGTHS, SIZES, TIME_FACTORS
from ..result import Comparison
from ..samples import Points, Setup, SolverRows
from .exact import ExactFields, ExactPoles, ExactPowers, in_conventions

VANISHING = 1e-9
"""Below this share of the whole field's peak, a component is taken to vanish by symmetry."""

# The options that several quantities take. A variable counts as an option, by its own name.
OF_A_SIZE = frozenset(SIZES)
OF_A_WAVE = frozenset({*INCIDENT_ANGLES, "polarization", "radar", "aperture", "amplitude"})
OF_A_DIRECTION = frozenset({"theta", "phi"})
OF_A_POWER = frozenset({"db-tol", "floor"})
OF_POINTS = frozenset({*LENGTHS, "phi", "mask", "max-distance", "rim-margin"})

SIZE_COLUMNS = "ka(,frequency|,wavelength)?"
"""The columns with which our own CSV starts, as a regular expression."""


class Change(NamedTuple):
    """One way to read a solver's rows otherwise.

    Attributes:
        words: What the rows then are, to follow "every row fits with".
        options: The options that make the change, or "drop" and an option, or "" if none does.
        apply: Makes the change in some or all of the rows.
        remark: How the mistake may have come about.
        is_solved_anew: Whether the disk must be solved again for it.
        allows_factor: Whether a constant factor may be fitted after it.
        goes_with_others: Whether it is also tried together with each other change.
        components: Those that it alters, if it leaves the others as they are.
    """

    words: str
    options: str
    apply: Callable[[SolverRows], SolverRows] = lambda rows: rows
    remark: str = ""
    is_solved_anew: bool = False
    allows_factor: bool = True
    goes_with_others: bool = False
    components: tuple[str, ...] = ()


Mistake = Callable[[SolverRows], Iterable[Change]]
"""A usual mismatch of conventions. It yields each change that could undo it in these rows."""


@dataclass(frozen=True, kw_only=True)
class Kind:
    """A quantity that can be compared. Its subclass says how its errors are measured.

    Attributes:
        name: What `--quantity` calls it.
        needs: The variables that place a value of it, besides the size.
        options: Those that it takes, of the options and variables that not every quantity takes.
        header: A regular expression for the header of the CSV that our own command writes of it.
            Such a file is taken to have our conventions.
        check: Raises `InputError` if the disk of a setup has no such quantity or component.
        check_limits: Raises `InputError` if the size of some rows is past a limit. It is quick.
        mistakes: What the search for a hint tries.
        title: The first line of a result.
        symbol: What a plot calls it, on an axis or in a title, without the unit.
    """

    name: str
    needs: tuple[str, ...]
    options: frozenset[str]
    header: str = ""
    check: Callable[[Setup], None] = lambda setup: None
    check_limits: Callable[[Setup, Points], object] = lambda setup, points: None
    mistakes: tuple[Mistake, ...]
    title: Callable[[Comparison], str]
    symbol: Callable[[Comparison], str]

    @property
    def is_at_points(self) -> bool:
        """Whether it is observed at points."""
        return "x" in self.needs

    @property
    def has_direction(self) -> bool:
        """Whether it is observed in a direction."""
        return "theta" in self.needs


def subject(result: Comparison) -> str:
    """The disk, the hole or the radiator of a comparison in words, with any point source."""
    if result.problem in RADIATORS:
        return RADIATORS[result.problem]
    disk = PROBLEMS[result.problem].title(result.aperture)
    if result.source is None:
        return disk
    source = result.source if result.moment is None else f"{result.source} dipole"
    return f"{source} near a {disk}"


def field_title(result: Comparison, what: str) -> str:
    """The `subject`, `what` its values are, and their time factor if they have one."""
    title = f"{subject(result)}: {f'{result.part} of the ' if result.part else ''}{what}"
    return (
        f"{title}; time factor {TIME_FACTORS[result.time_factor]}" if result.time_factor else title
    )


@dataclass(frozen=True, kw_only=True)
class PowerKind(Kind):
    """A power. Each row is measured against its own exact value, and decided in balls if need be.

    Attributes:
        names: A regular expression for the whole name of a column of it.
        words: One for some words of a longer name.
        values: The exact powers in the setup's unit, never in dB. A component is followed by the
            total. It is None for a power that is known only `in_doubles`.
        in_doubles: The powers with their error bounds, where `values` does not give those.
        is_ratio: Whether it is a pure number that is no cross-section, such as a directivity.
        sole_unit: The only unit that it can have, if there is one.
        is_usually_an_area: Whether values with no unit may well be in square metres.
        is_quick_on_axis: Whether all its digits are cheap at normal incidence.
        of_far_field: The unit and the values that the squared norms of a far field give.
        advice: For a familiar factor by its name and for disk or hole, its likely cause.
    """

    names: str
    words: str
    values: Callable[[Setup, Points], Values] | None = None
    in_doubles: Callable[[Setup, Points, Progress | None], ExactPowers] | None = None
    is_ratio: bool = False
    sole_unit: Unit | None = None
    is_usually_an_area: bool = False
    is_quick_on_axis: bool = False
    of_far_field: Callable[[Setup, FloatArray], tuple[Unit, FloatArray]] | None = None
    advice: Mapping[tuple[str, bool], str] = field(default_factory=dict)

    def exact(self, setup: Setup, points: Points, progress: Progress | None = None) -> ExactPowers:
        """The exact powers in doubles. The error bound is inf where more precision is needed."""
        if self.in_doubles:
            return self.in_doubles(setup, points, progress)
        assert self.values is not None
        values, bounds = self.values(setup, points).estimate(progress)
        return ExactPowers(values[0], values[-1], bounds[0])


@dataclass(frozen=True, kw_only=True)
class FieldKind(Kind):
    """A field or a waveform. Each row is measured in doubles, against a scale that it may share.

    Attributes:
        exact: The exact fields. The lines name the rows in a message.
        scale: From the norms of a field for a unit wave, the scale of each row.
        measured_against: What that scale is, in words.
        vectors: The letters of its vectors at points, for "em". A bare axis belongs to the first.
        is_real: Whether its values are real, and so have no time factor.
        is_a_length: Whether it is in metres if the disk has a radius.
        is_scattered: Whether it leaves out the excitation, whatever the options say.
        phases: The factor by which a solver's origin of phases multiplies each row.
        placed: The rows at the places where they are to be judged, given the tolerance.
        gaps: The size of each row's differences, given the expected values for a unit amplitude.
    """

    exact: Callable[[Setup, Points, Sequence[int], Progress | None], ExactFields]
    scale: Callable[[Setup, Points, FloatArray], FloatArray]
    measured_against: str = "the scale of their pattern or map"
    vectors: Callable[[Setup], str] = lambda setup: ""
    is_real: bool = False
    is_a_length: bool = False
    is_scattered: bool = False
    phases: Callable[[Setup, Points], ComplexArray | float] = lambda setup, points: 1.0
    placed: Callable[[SolverRows, float], SolverRows] = lambda rows, limit: rows
    gaps: Callable[[NDArray[Any], NDArray[Any]], FloatArray] | None = None

    def expected(
        self, setup: Setup, points: Points, exact: ExactFields, names: Iterable[str]
    ) -> NDArray[Any]:
        """What a perfect solver with the setup's conventions gives, indexed by [component, row]."""
        values = np.array([exact.component(name, points) for name in names])
        values = in_conventions(setup, values * self.phases(setup, points))
        if setup.part == "magnitude":
            return np.abs(values)
        return values.real if setup.part or self.is_real else values


@dataclass(frozen=True, kw_only=True)
class PoleKind(Kind):
    """Poles in the plane of ka. Each row is measured against the nearest exact one.

    Attributes:
        exact: The poles below a modulus: all of them, or those of one azimuthal order.
    """

    exact: Callable[[Setup, float, int | None, Progress | None], ExactPoles]
