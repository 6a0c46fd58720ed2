"""What the verdict and the search for a hint need from a way of measuring errors."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from ...core.arrays import FloatArray
from ...core.errors import InputError, PrecisionError
from ...core.evaluation import Rows
from ...core.exact_reals import nearest_double
from ...core.progress import Progress
from ..kinds.exact import norm
from ..kinds.kind import Change
from ..limits import TIME_FACTORS
from ..options import Tolerance
from ..samples import SolverRows
from .meshes import rows_by_mesh

Factor = Any
"""What the expected amplitudes are multiplied by: a complex constant, or one for each row."""

OWN_ERROR = 0.15
"""A constant factor that is nearer to 1 than this is more likely an error than a convention."""

_REWEIGHTINGS = 3


class Listing(NamedTuple):
    """Each row's numbers as they are listed.

    `db_errors` is empty unless the tolerance is in dB. `more` has further fields of the result.
    """

    values: Sequence[str]
    exact: Sequence[str]
    errors: Sequence[str]
    db_errors: Sequence[str]
    passed: Sequence[bool]
    more: Mapping[str, Any]


class Fit(NamedTuple):
    """A `factor` that was fitted to the values, and the `changes` that it amounts to.

    `parameters` counts the real numbers that were free to be chosen.
    """

    changes: tuple[Change, ...] = ()
    factor: Factor = 1
    parameters: int = 0


class Measure(ABC):
    """A solver's rows beside the exact values.

    A subclass gives the errors on which the verdict rests. For hints, it also gives `amplitudes`
    of the solver and a `model` of what they should be, both indexed by [component, row], and the
    `scale` of each row. The model is 0 where the exact values are 0 but for rounding.
    """

    amplitudes: Any
    model: Any
    scale: FloatArray

    def __init__(self, rows: SolverRows, exact: Any, tolerance: Tolerance) -> None:
        self.rows = rows
        self.exact = exact
        self.tolerance = tolerance
        self.limit = nearest_double(tolerance.limit)

    @classmethod
    @abstractmethod
    def solved(cls, rows: SolverRows, tolerance: Tolerance, progress: Progress | None) -> Self:
        """The measure of some rows, for which the disk is solved."""

    @classmethod
    def judged(cls, rows: SolverRows, tolerance: Tolerance, progress: Progress | None) -> Self:
        """The measure of those rows of a solver that are to be judged."""
        return cls.solved(rows, tolerance, progress)

    @abstractmethod
    def errors(self, factor: Factor = 1) -> FloatArray:
        """Each row's error as the tolerance measures it, if the model is times a factor."""

    @abstractmethod
    def listing(self, progress: Progress | None) -> Listing:
        """The numbers and the verdict of each row, with every digit right."""

    @abstractmethod
    def fits(self, is_alone: bool) -> Iterator[Fit]:
        """The factors that may explain the values, by themselves or else after other changes."""

    @abstractmethod
    def is_own_error(self, factor: complex, is_alone: bool) -> bool:
        """Whether a constant factor is too near to 1 to be put down to a convention."""

    def take(self, places: Rows) -> Self:
        """The measure of the rows in some places, which are in order."""
        if len(places) == len(self.rows.lines):
            return self
        return type(self)(self.rows.take(places), self.exact.take(places), self.tolerance)

    def check_time_factor(self) -> None:
        """Refuse complex values whose time factor nothing states, and say which would fit."""
        if self.rows.is_complex and self.rows.setup.time_factor is None:
            raise self.take(rows_by_mesh(self.rows)[-1])._question_of_time_factor()

    def _question_of_time_factor(self) -> InputError:
        trials = {
            name: type(self)(self.rows.with_setup(time_factor=name), self.exact, self.tolerance)
            for name in TIME_FACTORS
        }
        fitting = [name for name, x in trials.items() if x.errors().max() <= self.limit]
        with np.errstate(all="ignore"):
            misfits = {name: x.misfit(x.best_factor()) for name, x in trials.items()}
        nearer = min(misfits, key=misfits.__getitem__)
        is_clear = 3 * misfits[nearer] < max(misfits.values())
        verdicts = [
            f"neither fits, and {nearer} is nearer" if is_clear else "neither fits",
            f"{''.join(fitting)} would fit",
            "both fit",
        ]
        choices = " or ".join(f"{name} for {factor}" for name, factor in TIME_FACTORS.items())
        return InputError(
            "the values are complex, and nothing states their time factor "
            f"({verdicts[len(fitting)]}): pass --time-factor {choices}"
        )

    def check_decided(self, errors: FloatArray, margins: FloatArray) -> None:
        """Refuse a tolerance that is too fine for errors that are known only to those `margins`."""
        undecided = (abs(errors - self.limit) < margins) & (margins > 1e-3 * self.limit)
        if undecided.any():
            row = int(undecided.argmax())
            raise PrecisionError(
                f"the exact value of line {self.rows.lines[row]} is good to only "
                f"{margins[row]:.0e} of its scale: choose a larger rtol"
            )

    @cached_property
    def _sizes(self) -> FloatArray:
        return norm(self.amplitudes)

    def weights(self, factor: Factor = 1) -> FloatArray:
        """The weight of each row in a fit. It is such that no row can outweigh many others."""
        sizes = np.maximum(abs(factor) * self.scale, self._sizes)
        return np.asarray(1 / np.where(sizes > 0, sizes, np.inf))

    def misfit(self, factor: Factor = 1, components: Sequence[int] | slice = slice(None)) -> float:
        """The rms difference of the amplitudes and the model, over the larger of their rms sizes.

        It is 1 if either is negligible beside the other, and also if both are 0.
        """
        weights = self.weights(factor)
        values = self.amplitudes[components] * weights
        model = self.model[components] * (factor * weights)
        size = max(np.linalg.norm(values), np.linalg.norm(model))
        return float(np.linalg.norm(values - model) / size) if 0 < size < np.inf else 1.0

    def best_factor(self, shift: Factor = 1) -> complex:
        """The constant that, times a `shift` in each row, fits best in the least-squares sense."""
        factor = np.median(self._sizes / np.where(self.scale > 0, self.scale, np.inf) / abs(shift))
        for _ in range(_REWEIGHTINGS):
            weights = self.weights(factor * shift)
            model = self.model * (shift * weights)
            factor = np.vdot(model, self.amplitudes * weights) / (np.vdot(model, model).real or 1)
        return complex(factor) if np.isfinite(factor) else 0
