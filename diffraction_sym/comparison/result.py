"""The result of a comparison."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from html import escape
from itertools import islice
from operator import attrgetter
from typing import Any, NamedTuple

from ..core.decimals import round_exact
from ..core.public import public
from .limits import ORDERS, role_of

ERROR_DIGITS = 3

_NOTEBOOK_ROWS = 20
_UNITS = {"frequency": " Hz", "wavelength": " m"}


@public
class ComparedRow(NamedTuple):
    """A `line` of the file, its `ka` and `value`, the `exact` value, and `|value/exact - 1|`.

    The numbers are decimal strings, the last two correctly rounded. `exact` is in the unit of
    `value`, and the error is that of the powers, also where they are given in dB. `passed` says
    whether the error is within the tolerance. For a complex field, `value` and `exact` are norms,
    and the error is the norm of the difference over the scale of its pattern or map.
    """

    line: int
    ka: str
    value: str
    exact: str
    relative_error: str
    passed: bool


class _MeshErrors(NamedTuple):
    mesh: float | None
    unknowns: int | None
    max_error: float
    rms_error: float
    order: float | None


@public
class ComparedMesh(_MeshErrors):
    """The errors of the rows that come from one mesh. It is a tuple of the first five attributes.

    Attributes:
        mesh: The size of its elements as it was given, or None.
        unknowns: The count of its unknowns, or None.
        max_error: The largest error of its rows.
        rms_error: The root mean square of their errors.
        order: The power of the elements' size with which `max_error` has fallen from the mesh
            before. The size is taken as the inverse square root of the unknowns. It is None for
            the coarsest mesh, beside an error of 0 or infinity, and where a note says why.
        rms_order: The same for `rms_error`.
    """

    rms_order: float | None = None

    def __new__(
        cls,
        mesh: float | None,
        unknowns: int | None,
        max_error: float,
        rms_error: float,
        order: float | None,
        rms_order: float | None = None,
    ) -> ComparedMesh:
        self = super().__new__(cls, mesh, unknowns, max_error, rms_error, order)
        self.rms_order = rms_order
        return self


def root_mean_square(errors: Sequence[float]) -> float:
    """The root mean square, without overflow."""
    return math.hypot(*errors) / math.sqrt(len(errors))


def rounded_error(error: float, digits: int = ERROR_DIGITS) -> str:
    """An error as a decimal, by default with as many digits as those of the rows have."""
    return round_exact(Fraction(error), digits) if math.isfinite(error) else "inf"


def mesh_cells(mesh: ComparedMesh) -> dict[str, str | int | None]:
    """The numbers of a mesh as they are written."""
    name = {"unknowns": mesh.unknowns} if mesh.mesh is None else {"mesh": f"{mesh.mesh:.12g}"}
    errors = {
        "max_error": rounded_error(mesh.max_error),
        "rms_error": rounded_error(mesh.rms_error),
    }
    orders = {"order": mesh.order, "rms_order": mesh.rms_order}
    return {**name, **errors, **{x: None if v is None else f"{v:z.2f}" for x, v in orders.items()}}


@public
@dataclass(frozen=True, repr=False)
class Comparison:
    """A solver's values against the exact ones. It is true if it `passed`.

    Numbers are decimal strings, except in `max_error`, `rms_error`, `meshes` and `fields`. With
    several meshes, the verdict and the worst, mean, largest and rms error are those of the finest.

    Attributes:
        problem: "soft", "hard" or "em".
        aperture: Whether the values are those of the complementary hole.
        rtol: The largest relative error that passes, or None if the tolerance is in dB.
        rows: One for each value, in the order of the file.
        hint: A mismatch of conventions that would explain the values, or None.
        notes: What each column was taken for, and which lines were taken as a title.
        quantity: "sigma", "rcs", "ts", "far-field" or "field".
        unit: That of the values and the exact values. "1" is over pi a^2 for a power, over a for a
            far field, and over the unit incident wave for a field.
        component: The one component or vector that was compared, or None.
        inputs: Pairs of a variable other than ka and its value in each row, in SI or degrees.
        polarization: "te" or "tm", or None where it does not matter.
        radar: Whether the incidence is the direction that the wave comes from.
        radius: In metres, or None where it does not matter.
        db_tol: The largest error in dB that passes, or None.
        db_errors: With `db_tol`, each row's `|10 log10(value/exact)|`.
        floor: How many dB below the peak the values were raised to, or None if they were not.
        skipped: How many rows were passed over because their value was missing.
        amplitude: That of the solver's incident wave.
        meshes: The errors of each mesh from coarse to fine, if the rows come from meshes.
        min_order: The least order between the two finest meshes that passes, or None.
        fields: For each complex component its name ("" for a scalar), the solver's values and the
            exact ones, both in the solver's time factor. A row's `value` and `exact` are norms.
        time_factor: "physics" or "engineering" for complex values, and otherwise None.
        phase_centre: The point from which a far field's phases are taken, or None for the centre.
        scattered: Whether a near field leaves out the incident wave.
        face: The side on which the points with z = 0 are, or None.
        masked: How many points were passed over because the field has no value there.
        order_of: "max" or "rms", for the error whose order `min_order` judges.
    """

    problem: str
    aperture: bool
    rtol: str | None
    rows: tuple[ComparedRow, ...]
    hint: str | None
    notes: tuple[str, ...]
    quantity: str = "sigma"
    unit: str = "1"
    component: str | None = None
    inputs: tuple[tuple[str, tuple[str, ...]], ...] = ()
    polarization: str | None = None
    radar: bool = False
    radius: str | None = None
    db_tol: str | None = None
    db_errors: tuple[str, ...] = ()
    floor: str | None = None
    skipped: int = 0
    amplitude: str = "1"
    meshes: tuple[ComparedMesh, ...] = ()
    min_order: str | None = None
    fields: tuple[tuple[str, tuple[complex, ...], tuple[complex, ...]], ...] = ()
    time_factor: str | None = None
    phase_centre: tuple[float, ...] | None = None
    scattered: bool = False
    face: str | None = None
    masked: int = 0
    order_of: str = "max"

    @cached_property
    def judged(self) -> Sequence[int]:
        """The places in `rows` on which the verdict rests: those of the finest mesh, or all."""
        if not self.meshes:
            return range(len(self.rows))
        name, finest = next(iter(mesh_cells(self.meshes[-1]).items()))
        return [j for j, x in enumerate(dict(self.inputs)[name]) if float(x) == float(finest or 0)]

    def _judged_errors(self) -> list[str]:
        return [self.errors[j] for j in self.judged]

    def _order(self, order_of: str) -> float | None:
        return self.meshes[-1].order if order_of == "max" else self.meshes[-1].rms_order

    def _has_order(self, order_of: str) -> bool:
        """Whether an order is high enough. An error that has fallen to 0 has any order."""
        if self.min_order is None:
            return True
        order = self._order(order_of)
        return not self.max_error if order is None else order >= float(self.min_order)

    @cached_property
    def passed(self) -> bool:
        """Whether every row is within the tolerance, and the order is at least `min_order`."""
        return all(self.rows[j].passed for j in self.judged) and self._has_order(self.order_of)

    @cached_property
    def errors(self) -> tuple[str, ...]:
        """Each row's error as the tolerance measures it: relative, or in dB."""
        return self.db_errors or tuple(row.relative_error for row in self.rows)

    @cached_property
    def worst_index(self) -> int:
        """The place in `rows` of the first row with the largest error."""
        errors, rows = self.errors, self.rows
        return max(self.judged, key=lambda j: (not rows[j].passed, Decimal(errors[j])))

    @property
    def worst(self) -> ComparedRow:
        """The first row with the largest error."""
        return self.rows[self.worst_index]

    @property
    def mean_error(self) -> str:
        """The mean of the `errors` as they are listed."""
        total = sum(map(Decimal, self._judged_errors()), Decimal(0))
        if not total.is_finite():
            return "inf"
        return round_exact(Fraction(total) / len(self.judged), ERROR_DIGITS)

    @property
    def max_error(self) -> float:
        """The largest of the `errors`."""
        return max(map(float, self._judged_errors()))

    @property
    def rms_error(self) -> float:
        """The root mean square of the `errors`."""
        return root_mean_square([*map(float, self._judged_errors())])

    def assert_passed(self) -> None:
        """Fail a test unless the comparison has passed.

        Raises:
            AssertionError: With the `summary`, which includes the hint.
        """
        __tracebackhide__ = True  # pytest then shows the caller's line, and not this one
        if not self.passed:
            raise AssertionError("\n".join(reversed(self.summary())))

    def _verdict_on_order(self) -> str:
        if self._has_order(self.order_of):
            whose = "" if self.order_of == "max" else f" of the {ORDERS[self.order_of]}"
            return f"the order{whose} is at least {self.min_order}"
        words = f"the order is below {self.min_order} for the {ORDERS[self.order_of]}"
        for other in filter(self._has_order, ORDERS):
            words += f", though not for the {ORDERS[other]}, which --order-of {other} would judge"
        return words

    def _verdict(self) -> str:
        """The last line of the summary. If something has failed, that comes first."""
        count = len(self.judged)
        failed = sum(not self.rows[j].passed for j in self.judged)
        limit = f"rtol = {self.rtol}" if self.db_tol is None else f"{self.db_tol} dB"
        rows = f"{failed or count} of {count} rows{' of the finest mesh' if self.meshes else ''}"
        parts = [f"{rows} are {'past' if failed else 'within'} {limit}"]
        if self.min_order is not None:
            parts.insert(int(self.passed or failed > 0), self._verdict_on_order())
        parts += [f"{self.skipped} skipped for a missing value"] if self.skipped else []
        parts += [f"{self.masked} masked"] if self.masked else []
        return f"{'passed' if self.passed else 'FAILED'}: {'; '.join(parts)}"

    def summary(self) -> list[str]:
        """The result in words.

        Returns:
            A line for each mesh, the worst row, the mean error, any hint, and the verdict.
        """
        j = self.worst_index
        meshes = [
            ", ".join(f"{name} = {x}" for name, x in mesh_cells(mesh).items() if x is not None)
            for mesh in self.meshes
        ]
        error = "relative error {}" if self.db_tol is None else "error {} dB"
        place = [f"{name} = {x[j]}{_UNITS.get(name, '')}" for name, x in self.inputs]
        place = [f"line {self.worst.line}", f"ka = {self.worst.ka}", *place]
        worst = f"worst: {', '.join(place)}, {error.format(self.errors[j])}"
        mean = f"mean: {error.format(self.mean_error)}"
        return [*meshes, worst, mean, *filter(None, [self.hint]), self._verdict()]

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return f"<Comparison {'; '.join(reversed(self.summary()))}>"

    def _repr_html_(self) -> str:
        def line(cells: Any, tag: str) -> str:
            return "<tr>" + "".join(f"<{tag}>{escape(str(x))}</{tag}>" for x in cells) + "</tr>"

        names, rows = tabulate(self)
        lines = [line(row, "td") for row in islice(rows, _NOTEBOOK_ROWS)]
        more = line(["..."], "td") if len(self.rows) > _NOTEBOOK_ROWS else ""
        table = f"<table>{line(names, 'th')}{''.join(lines)}{more}</table>"
        return f"{table}<p>{'<br>'.join(map(escape, self.summary()))}</p>"


def some_rows(result: Comparison, places: Sequence[int]) -> Comparison:
    """The comparison of the rows in those places alone."""

    def some(items: tuple[Any, ...]) -> tuple[Any, ...]:
        return items and tuple(items[j] for j in places)

    return replace(
        result,
        rows=some(result.rows),
        inputs=tuple((name, some(x)) for name, x in result.inputs),
        db_errors=some(result.db_errors),
        fields=tuple((name, some(x), some(exact)) for name, x, exact in result.fields),
    )


def tabulate(result: Comparison) -> tuple[list[str], Iterator[tuple[Any, ...]]]:
    """The names of a comparison's columns, and its rows with their inputs and components."""
    own = list(zip(ComparedRow._fields, zip(*result.rows, strict=True), strict=True))
    levels = [("db_error", result.db_errors)] if result.db_errors else []
    parts = [
        (prefix + role_of(name, part), map("{:.10g}".format, map(attrgetter(member), values)))
        for name, *both in result.fields
        for prefix, values in zip(("", "exact_"), both, strict=True)
        for part, member in (("re", "real"), ("im", "imag"))
    ]
    columns: dict[str, Any]
    columns = dict([*own[:2], *result.inputs, *parts, *own[2:-1], *levels, own[-1]])
    return [*columns], zip(*columns.values(), strict=True)
