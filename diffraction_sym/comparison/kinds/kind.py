"""What a row of the table of quantities has to say."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...core.arrays import ComplexArray, FloatArray
from ...core.evaluation import Rows, Values
from ...core.progress import Progress
from ...readers.units import Unit
from ..limits import COORDINATES
from ..result import Comparison
from ..samples import Points, Setup, SolverRows

VANISHING = 1e-9
"""Below this share of the whole field's peak, a component is taken to vanish by symmetry."""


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
        needs: The variables that place a complex value of it, besides the size.
        options: Those that it takes, of the options that not every quantity takes.
        has_direction: Whether it is observed in a direction.
        check: Raises `InputError` if the disk of a setup has no such quantity or component.
        check_limits: Raises `InputError` if the size of some rows is past a limit. It is quick.
        mistakes: What the search for a hint tries.
        title: The first line of a result.
        symbol: The label of a plot's axis, without the unit.
    """

    name: str
    needs: tuple[str, ...]
    options: frozenset[str]
    has_direction: bool
    check: Callable[[Setup], None] = lambda setup: None
    check_limits: Callable[[Setup, Points], object]
    mistakes: tuple[Mistake, ...]
    title: Callable[[Comparison], str]
    symbol: Callable[[Comparison], str]

    @property
    def is_at_points(self) -> bool:
        """Whether it is observed at points with an x, a y and a z."""
        return self.needs == COORDINATES


class ExactPowers(NamedTuple):
    """Each row's exact `value`, the `total` of both components, and the value's error `bound`."""

    value: FloatArray
    total: FloatArray
    bound: FloatArray

    def take(self, rows: Rows) -> "ExactPowers":
        """The powers of some of the rows."""
        return ExactPowers(*(x[rows] for x in self))


@dataclass(frozen=True, kw_only=True)
class PowerKind(Kind):
    """A power. Each row is measured against its own exact value, and decided in balls if need be.

    Attributes:
        names: A regular expression for the whole name of a column of it.
        words: One for some words of a longer name.
        values: The exact powers in the setup's unit, never in dB. A component is followed by the
            total.
        sole_unit: The only unit that it can have, if there is one.
        is_usually_an_area: Whether values with no unit may well be in square metres.
        is_quick_on_axis: Whether all its digits are cheap at normal incidence.
        of_far_field: The unit and the values that the squared norms of a far field give.
        advice: For a familiar factor by its name and for disk or hole, its likely cause.
    """

    names: str
    words: str
    values: Callable[[Setup, Points], Values]
    sole_unit: Unit | None = None
    is_usually_an_area: bool = False
    is_quick_on_axis: bool = False
    of_far_field: Callable[[Setup, FloatArray], tuple[Unit, FloatArray]] | None = None
    advice: Mapping[tuple[str, bool], str] = field(default_factory=dict)

    def exact(self, setup: Setup, points: Points, progress: Progress | None = None) -> ExactPowers:
        """The exact powers in doubles. The error bound is inf where more precision is needed."""
        values, bounds = self.values(setup, points).estimate(progress)
        return ExactPowers(values[0], values[-1], bounds[0])


def norm(components: ArrayLike) -> FloatArray:
    """The norm of the components in each row."""
    return np.asarray(np.hypot.reduce(np.abs(components), axis=0))


class ExactFields(NamedTuple):
    """Every component for a unit wave in exp(-i omega t), with NaN where a point has no value.

    Attributes:
        components: The values, by the name of the component.
        total: The norm of the whole field.
        bound: That of its error.
        stand_in: Where the whole field vanishes, the size that errors are measured against in its
            place. It is 0 in the other rows, and where nothing can stand in.
        note: How many points have no value, and why.
    """

    components: dict[str, ComplexArray]
    total: FloatArray
    bound: FloatArray
    stand_in: FloatArray
    note: str = ""

    def take(self, rows: Rows) -> "ExactFields":
        """The fields of some of the rows."""
        components = {name: x[rows] for name, x in self.components.items()}
        return ExactFields(
            components, self.total[rows], self.bound[rows], self.stand_in[rows], self.note
        )


@dataclass(frozen=True, kw_only=True)
class FieldKind(Kind):
    """A complex field. Each row is measured in doubles, against a scale that its pattern shares.

    Attributes:
        exact: The exact fields. The lines name the rows in a message.
        scale: From the norms of a field for a unit wave, the scale of each row.
        phases: The factor by which a solver's origin of phases multiplies each row.
        placed: The rows at the places where they are to be judged, given the tolerance.
    """

    exact: Callable[[Setup, Points, Sequence[int], Progress | None], ExactFields]
    scale: Callable[[Setup, Points, FloatArray], FloatArray]
    phases: Callable[[Setup, Points], ComplexArray | float] = lambda setup, points: 1.0
    placed: Callable[[SolverRows, float], SolverRows] = lambda rows, limit: rows

    def expected(
        self, setup: Setup, points: Points, exact: ExactFields, names: Iterable[str]
    ) -> ComplexArray:
        """What a perfect solver with the setup's conventions gives, indexed by [component, row]."""
        values = np.array([exact.components[name] for name in names]) * self.phases(setup, points)
        return in_conventions(setup, values)


def in_conventions(setup: Setup, values: ComplexArray) -> ComplexArray:
    """Fields of a unit wave in exp(-i omega t), for the solver's amplitude and time factor."""
    return setup.amplitude * (values.conj() if setup.time_factor == "engineering" else values)
