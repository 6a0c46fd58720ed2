"""The measure of complex fields: each row's difference, over a scale that its pattern shares."""

from collections.abc import Iterator
from typing import Any, Self

import numpy as np

from ...core.arrays import FloatArray
from ...core.errors import InputError, PrecisionError
from ...core.exact_reals import nearest_double
from ...core.progress import Progress
from ..kinds.kind import VANISHING, ExactFields, norm
from ..kinds.table import FIELDS
from ..limits import TIME_FACTORS
from ..options import Tolerance
from ..patterns import patterns_of
from ..samples import SolverRows
from .deviation import error_texts
from .fits import fitted_amplitude, fitted_centre
from .measure import OWN_ERROR, Factor, Fit, Listing, Measure
from .meshes import rows_by_mesh


def _to_place(values: Any, sizes: FloatArray, bounds: FloatArray) -> Any:
    """Values without the digits past the tenth of each row's size, or within its error bound."""
    unit = 10 ** np.ceil(np.log10(np.maximum(2 * bounds, 1.0000001e-10 * sizes) + 1e-300))
    return np.rint(values / unit) * unit + 0.0


class FieldMeasure(Measure):
    """A complex field beside the `expected` one. `masked` counts the points that were left out.

    A row's error is the norm of its difference over its scale, which its `FieldKind` gives.
    Components that vanish throughout a pattern have the scale of the whole field.
    """

    exact: ExactFields
    masked = 0

    def __init__(self, rows: SolverRows, exact: ExactFields, tolerance: Tolerance) -> None:
        super().__init__(rows, exact, tolerance)
        setup, points = rows.setup, rows.points
        self.kind = FIELDS[setup.quantity]
        self.amplitudes = np.array([*rows.fields.values()])
        self.expected = self.kind.expected(setup, points, exact, rows.fields)
        strength = abs(setup.amplitude)
        own = self.kind.scale(setup, points, norm(self.expected) / strength)
        whole = self.kind.scale(setup, points, exact.total)
        is_there = own > VANISHING * whole
        scale = np.where(is_there, own, whole)
        if exact.stand_in.any():
            has_field = exact.stand_in == 0
            if (patterns := patterns_of(points)) is not None:
                has_field = np.isin(patterns, patterns[has_field])
            scale = np.where(has_field, scale, exact.stand_in)
            is_there &= has_field
        self.scale = strength * scale
        self.model = self.expected if is_there.all() else self.expected * is_there

    @classmethod
    def solved(cls, rows: SolverRows, tolerance: Tolerance, progress: Progress | None) -> Self:
        exact = FIELDS[rows.setup.quantity].exact(rows.setup, rows.points, (), progress)
        return cls(rows, exact, tolerance)

    @classmethod
    def judged(cls, rows: SolverRows, tolerance: Tolerance, progress: Progress | None) -> Self:
        kind = FIELDS[rows.setup.quantity]
        rows = kind.placed(rows, nearest_double(tolerance.limit))
        exact = kind.exact(rows.setup, rows.points, rows.lines, progress)
        masked = np.isnan(exact.total)
        if masked.all():
            raise InputError(f"no row is left to compare: {exact.note}")
        kept = np.flatnonzero(~masked & ~np.isnan([*rows.fields.values()]).any(axis=0))
        rows = rows.without(masked).without_missing().with_notes(exact.note)
        measure = cls(rows, exact.take(kept), tolerance)
        if rows.setup.time_factor is None:
            raise measure.take(rows_by_mesh(rows)[-1]).question_of_time_factor()
        measure.masked = int(masked.sum())
        return measure

    def question_of_time_factor(self) -> InputError:
        """The error for values whose time factor nothing states. It says which would fit."""
        trials = {
            name: FieldMeasure(self.rows.with_setup(time_factor=name), self.exact, self.tolerance)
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

    def errors(self, factor: Factor = 1) -> FloatArray:
        gaps = norm(self.amplitudes - factor * self.expected)
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where(gaps == 0, 0, gaps / (self.scale * abs(factor)))

    def listing(self, progress: Progress | None) -> Listing:
        setup, errors, sizes = self.rows.setup, self.errors(), norm(self.expected)
        bounds = abs(setup.amplitude) * self.exact.bound + 1e-15 * sizes
        shares = bounds / np.where(self.scale > 0, self.scale, np.inf)
        margins = shares + (shares + 1e-15) * np.nan_to_num(errors, posinf=0)
        undecided = (abs(errors - self.limit) < margins) & (margins > 1e-3 * self.limit)
        if undecided.any():
            row = int(undecided.argmax())
            raise PrecisionError(
                f"the exact field of line {self.rows.lines[row]} is good to only "
                f"{margins[row]:.0e} of its peak: choose a larger rtol"
            )
        norms, exact_norms = (
            [*map("{:.10g}".format, x.tolist())]
            for x in (norm(self.amplitudes), _to_place(sizes, sizes, bounds))
        )
        parts = self.amplitudes.tolist(), _to_place(self.expected, sizes, bounds).tolist()
        more = {
            "fields": tuple(zip(self.rows.fields, *(map(tuple, x) for x in parts), strict=True)),
            "time_factor": setup.time_factor,
            "phase_centre": setup.phase_centre,
            "scattered": setup.scattered,
            "face": setup.face,
            "masked": self.masked,
        }
        passed = (errors <= self.limit).tolist()
        return Listing(norms, exact_norms, error_texts(errors, margins), (), passed, more)

    def is_own_error(self, factor: complex, is_alone: bool) -> bool:
        return abs(factor - 1) <= (min(3 * self.limit, OWN_ERROR) if is_alone else OWN_ERROR)

    def fits(self, is_alone: bool) -> Iterator[Fit]:
        yield from fitted_amplitude(self, is_alone)
        if "phase-centre" in self.kind.options:
            yield from fitted_centre(self, is_alone)
