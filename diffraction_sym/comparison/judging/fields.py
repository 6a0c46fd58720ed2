"""The measure of fields: each row's difference, over a scale that its pattern shares."""

from collections.abc import Iterator
from typing import Any, Self

import numpy as np

from ...core.arrays import FloatArray
from ...core.errors import InputError
from ...core.exact_reals import nearest_double
from ...core.progress import Progress
from ...disk.near.samples import masking_note
from ..kinds.exact import ExactFields, norm
from ..kinds.kind import VANISHING, FieldKind
from ..kinds.table import kind_as
from ..options import Tolerance
from ..patterns import patterns_of
from ..samples import SolverRows
from .deviation import error_texts
from .fits import fitted_amplitude, fitted_centre
from .measure import OWN_ERROR, Factor, Fit, Listing, Measure


def _to_place(values: Any, sizes: FloatArray, bounds: FloatArray) -> Any:
    """Values without the digits past the tenth of each row's size, or within its error bound."""
    unit = 10 ** np.ceil(np.log10(np.maximum(2 * bounds, 1.0000001e-10 * sizes) + 1e-300))
    return np.rint(values / unit) * unit + 0.0


class FieldMeasure(Measure):
    """A field or a waveform beside the `expected` one. `masked` counts the points without one.

    A row's error is the norm of its difference over its scale, which its `FieldKind` gives.
    Components that vanish throughout a pattern have the scale of the whole field.
    """

    exact: ExactFields
    masked = 0

    def __init__(self, rows: SolverRows, exact: ExactFields, tolerance: Tolerance) -> None:
        super().__init__(rows, exact, tolerance)
        setup, points = rows.setup, rows.points
        self.kind = kind_as(FieldKind, setup)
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
        exact = kind_as(FieldKind, rows.setup).exact(rows.setup, rows.points, (), progress)
        return cls(rows, exact, tolerance)

    @classmethod
    def judged(cls, rows: SolverRows, tolerance: Tolerance, progress: Progress | None) -> Self:
        kind = kind_as(FieldKind, rows.setup)
        rows = kind.placed(rows, nearest_double(tolerance.limit))
        exact = kind.exact(rows.setup, rows.points, rows.lines, progress)
        masked = np.isnan(exact.total)
        note = masking_note(exact.causes, masked.size)
        if masked.all():
            raise InputError(f"no row is left to compare: {note}")
        kept = np.flatnonzero(~masked & ~np.isnan([*rows.fields.values()]).any(axis=0))
        rows = rows.without(masked).without_missing().with_notes(note)
        measure = cls(rows, exact.take(kept), tolerance)
        measure.check_time_factor()
        measure.masked = int(masked.sum())
        return measure

    def errors(self, factor: Factor = 1) -> FloatArray:
        differences = self.amplitudes - factor * self.expected
        with np.errstate(divide="ignore", invalid="ignore"):
            if self.kind.gaps is None:
                gaps = norm(differences)
            else:
                amplitude = self.rows.setup.amplitude
                amplitude = amplitude if self.rows.is_complex else abs(amplitude)
                unit = factor * amplitude
                gaps = abs(unit) * self.kind.gaps(differences / unit, self.expected / amplitude)
            return np.where(gaps == 0, 0, gaps / (self.scale * abs(factor)))

    def listing(self, progress: Progress | None) -> Listing:
        setup, errors, sizes = self.rows.setup, self.errors(), norm(self.expected)
        bounds = abs(setup.amplitude) * self.exact.bound + 1e-15 * sizes
        shares = bounds / np.where(self.scale > 0, self.scale, np.inf)
        margins = shares + (shares + 1e-15) * np.nan_to_num(errors, posinf=0)
        self.check_decided(errors, margins)
        is_signed = not self.rows.is_complex and len(self.amplitudes) == 1
        own, right = (
            (self.amplitudes[0], self.expected[0]) if is_signed else (norm(self.amplitudes), sizes)
        )
        norms, exact_norms = (
            [*map("{:.10g}".format, x.tolist())] for x in (own, _to_place(right, sizes, bounds))
        )
        parts = self.amplitudes.tolist(), _to_place(self.expected, sizes, bounds).tolist()
        more = {
            "fields": tuple(zip(self.rows.fields, *(map(tuple, x) for x in parts), strict=True)),
            "time_factor": setup.time_factor if self.rows.is_complex else None,
            "phase_centre": setup.phase_centre,
            "scattered": setup.scattered,
            "masked": self.masked,
        }
        passed = (errors <= self.limit).tolist()
        return Listing(norms, exact_norms, error_texts(errors, margins), (), passed, more)

    def is_own_error(self, factor: complex, is_alone: bool) -> bool:
        return abs(factor - 1) <= (min(3 * self.limit, OWN_ERROR) if is_alone else OWN_ERROR)

    def fits(self, is_alone: bool) -> Iterator[Fit]:
        yield from fitted_amplitude(self, is_alone)
        if "phase-centre" in self.kind.options and self.rows.is_complex:
            yield from fitted_centre(self, is_alone)
