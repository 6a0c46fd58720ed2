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
_NAMED_POLES = 5


@public
class ComparedRow(NamedTuple):
    """A `line` of the file, its `ka` and `value`, the `exact` value, and `|value/exact - 1|`.

    The numbers are decimal strings, the last two correctly rounded. `exact` is in the unit of
    `value`, and the error is that of the powers, also where they are given in dB. `passed` says
    whether the error is within the tolerance. For a complex field, `value` and `exact` are norms,
    and the error is the norm of the difference over the scale of its pattern or map. For a pole
    they are complex values of ka. `ka` is "" for a pole and for a pulse.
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
        problem: "soft", "hard" or "em", or the name of a radiator.
        aperture: Whether the values are those of the complementary hole.
        rtol: The largest relative error that passes, or None if the tolerance is in dB.
        rows: One for each value, in the order of the file.
        hint: A mismatch of conventions that would explain the values, or None.
        notes: What each column was taken for, and which lines were taken as a title.
        quantity: What was compared, as `compare` names it.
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
            The values are real for a pulse, and where only a `part` was compared.
        time_factor: "physics" or "engineering" for complex values, and otherwise None.
        phase_centre: The point from which a far field's phases are taken, or None for the centre.
        scattered: Whether a near field leaves out the incident wave.
        face: The side on which the points with z = 0 are, or None.
        masked: How many points were passed over because the field has no value there.
        order_of: "max" or "rms", for the error whose order `min_order` judges.
        part: "magnitude" or "resistance" if only that of a complex value was compared, or None.
        left_out: How many points were outside the region of `max_distance` and `rim_margin`.
        max_distance: The largest distance from the centre that was judged, or None.
        rim_margin: The least distance from the rim that was judged, or None.
        diffuse: Whether sigma is the mean over all directions of incidence.
        source: "monopole", "electric" or "magnetic" for a point source, or None.
        at: The source's x, y and z, or None.
        moment: That of a dipole, or None.
        pulse: The incident pulse in words, or None.
        within: The modulus of ka below which no pole may be missing, or None.
        exact_m: For each row of poles, the azimuthal order of the exact pole that it is nearest to.
        missing: The azimuthal order and the ka of each exact pole that no row has.
        spurious: The lines of the rows that have no exact pole of their own.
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
    part: str | None = None
    left_out: int = 0
    max_distance: str | None = None
    rim_margin: str | None = None
    diffuse: bool = False
    source: str | None = None
    at: tuple[str, ...] | None = None
    moment: tuple[complex, ...] | None = None
    pulse: str | None = None
    within: str | None = None
    exact_m: tuple[int, ...] = ()
    missing: tuple[tuple[int, str], ...] = ()
    spurious: tuple[int, ...] = ()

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
        """Whether every row is within the tolerance, no pole is missing, and the order suffices."""
        is_within = all(self.rows[j].passed for j in self.judged)
        return is_within and not self.missing and self._has_order(self.order_of)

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
        if self.within is not None:
            lacking = f"{len(self.missing) or 'none'} of the poles with |ka| < {self.within}"
            verb = "are" if len(self.missing) > 1 else "is"
            parts.insert(
                0 if self.missing and not failed else len(parts), f"{lacking} {verb} missing"
            )
        parts += [f"{self.left_out} left out of the region"] if self.left_out else []
        parts += [f"{self.skipped} skipped for a missing value"] if self.skipped else []
        parts += [f"{self.masked} masked"] if self.masked else []
        return f"{'passed' if self.passed else 'FAILED'}: {'; '.join(parts)}"

    def _unmatched_poles(self) -> Iterator[str]:
        """A line that names the missing poles, and one that names the spurious ones."""
        lines = {*self.spurious}
        judged = (self.rows[j] for j in self.judged) if lines else ()
        spurious = [f"line {x.line}, ka = {x.value}" for x in judged if x.line in lines]
        missing = [f"m = {m}, ka = {ka}" for m, ka in self.missing]
        for word, names in (("missing", missing), ("spurious", spurious)):
            if names:
                more = len(names) - _NAMED_POLES
                yield f"{word}: {'; '.join(names[:_NAMED_POLES])}" + f"; and {more} more" * (
                    more > 0
                )

    def summary(self) -> list[str]:
        """The result in words.

        Returns:
            A line for each mesh, the worst row, the mean error, any poles that are missing or
            spurious, any hint, and the verdict.
        """
        j = self.worst_index
        meshes = [
            ", ".join(f"{name} = {x}" for name, x in mesh_cells(mesh).items() if x is not None)
            for mesh in self.meshes
        ]
        error = "relative error {}" if self.db_tol is None else "error {} dB"
        place = [f"{name} = {x[j]}{_UNITS.get(name, '')}" for name, x in self.inputs if x[j]]
        ka = [f"ka = {self.worst.ka}"] if self.worst.ka else []
        place = [f"line {self.worst.line}", *ka, *place]
        worst = f"worst: {', '.join(place)}, {error.format(self.errors[j])}"
        mean = f"mean: {error.format(self.mean_error)}"
        causes = [*self._unmatched_poles(), *filter(None, [self.hint])]
        return [*meshes, worst, mean, *causes, self._verdict()]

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
        exact_m=some(result.exact_m),
        fields=tuple((name, some(x), some(exact)) for name, x, exact in result.fields),
    )


def _parts(result: Comparison) -> Iterator[tuple[str, Iterator[str]]]:
    """The columns of each component. A real scalar has none, since it is its own `value`."""
    members = {"re": "real", "im": "imag"} if result.time_factor else {result.part or "": "real"}
    for name, *both in (x for x in result.fields if x[0] or result.time_factor):
        for prefix, values in zip(("", "exact_"), both, strict=True):
            for part, member in members.items():
                texts = map("{:.10g}".format, map(attrgetter(member), values))
                yield prefix + role_of(name, part), texts


def tabulate(result: Comparison) -> tuple[list[str], Iterator[tuple[Any, ...]]]:
    """The names of a comparison's columns, and its rows with their inputs and components."""
    line, ka, *numbers, passed = zip(
        ComparedRow._fields, zip(*result.rows, strict=True), strict=True
    )
    size = [ka] if result.rows[0].ka else []
    more = [
        (name, x) for name, x in (("db_error", result.db_errors), ("exact_m", result.exact_m)) if x
    ]
    columns: dict[str, Any]
    columns = dict([line, *size, *result.inputs, *_parts(result), *numbers, *more, passed])
    return [*columns], zip(*columns.values(), strict=True)
