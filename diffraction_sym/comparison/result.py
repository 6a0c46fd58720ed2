"""The result of a comparison."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from html import escape
from itertools import islice
from typing import Any

from ..core.decimals import round_exact
from ..core.public import public
from .errors.deviation import ERROR_DIGITS, ComparedRow

_NOTEBOOK_ROWS = 20
_UNITS = {"frequency": " Hz", "wavelength": " m"}


@public
@dataclass(frozen=True, repr=False)
class Comparison:
    """A solver's values against the exact ones. It is true if it `passed`.

    Numbers are decimal strings, except `max_error` and `rms_error`.

    Attributes:
        problem: "soft", "hard" or "em".
        aperture: Whether the values are those of the complementary hole.
        rtol: The largest relative error that passes, or None if the tolerance is in dB.
        rows: One for each value, in the order of the file.
        hint: A mismatch of conventions that would explain the values, or None.
        notes: What each column was taken for, and which lines were taken as a title.
        quantity: "sigma", "rcs" or "ts".
        unit: That of the values and the exact values. "1" is over pi a^2.
        component: "theta" or "phi" if the values are one component of an rcs, or None.
        inputs: Pairs of a variable other than ka and its value in each row, in SI or degrees.
        polarization: "te" or "tm", or None where it does not matter.
        radar: Whether the incidence is the direction that the wave comes from.
        radius: In metres, or None where it does not matter.
        db_tol: The largest error in dB that passes, or None.
        db_errors: With `db_tol`, each row's `|10 log10(value/exact)|`.
        floor: How many dB below the peak the values were raised to, or None if they were not.
        skipped: How many rows were passed over because their value was missing.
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

    @property
    def passed(self) -> bool:
        """Whether every row is within the tolerance."""
        return all(row.passed for row in self.rows)

    @property
    def errors(self) -> tuple[str, ...]:
        """Each row's error as the tolerance measures it: relative, or in dB."""
        return self.db_errors or tuple(row.relative_error for row in self.rows)

    @cached_property
    def worst_index(self) -> int:
        """The place in `rows` of the first row with the largest error."""
        errors, rows = self.errors, self.rows
        return max(range(len(rows)), key=lambda j: (not rows[j].passed, Decimal(errors[j])))

    @property
    def worst(self) -> ComparedRow:
        """The first row with the largest error."""
        return self.rows[self.worst_index]

    @property
    def mean_error(self) -> str:
        """The mean of the `errors` as they are listed."""
        total = sum(map(Decimal, self.errors), Decimal(0))
        if not total.is_finite():
            return "inf"
        return round_exact(Fraction(total) / len(self.rows), ERROR_DIGITS)

    @property
    def max_error(self) -> float:
        """The largest of the `errors`."""
        return max(map(float, self.errors))

    @property
    def rms_error(self) -> float:
        """The root mean square of the `errors`."""
        return math.hypot(*map(float, self.errors)) / math.sqrt(len(self.rows))

    def assert_passed(self) -> None:
        """Fail a test unless the comparison has passed.

        Raises:
            AssertionError: With the `summary`, which includes the hint.
        """
        __tracebackhide__ = True  # pytest then shows the caller's line, and not this one
        if not self.passed:
            raise AssertionError("\n".join(reversed(self.summary())))

    def summary(self) -> list[str]:
        """The result in words.

        Returns:
            A line each for the worst row, the mean error, the hint if any, and the verdict.
        """
        j, count = self.worst_index, len(self.rows)
        failed = sum(not row.passed for row in self.rows)
        limit = f"rtol = {self.rtol}" if self.db_tol is None else f"{self.db_tol} dB"
        if failed:
            verdict = f"FAILED: {failed} of {count} rows are past {limit}"
        else:
            verdict = f"passed: {count} of {count} rows are within {limit}"
        verdict += f"; {self.skipped} skipped for a missing value" if self.skipped else ""
        error = "relative error {}" if self.db_tol is None else "error {} dB"
        place = [f"{name} = {x[j]}{_UNITS.get(name, '')}" for name, x in self.inputs]
        place = [f"line {self.worst.line}", f"ka = {self.worst.ka}", *place]
        worst = f"worst: {', '.join(place)}, {error.format(self.errors[j])}"
        mean = f"mean: {error.format(self.mean_error)}"
        return [worst, mean, *filter(None, [self.hint]), verdict]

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


def tabulate(result: Comparison) -> tuple[list[str], Iterator[tuple[Any, ...]]]:
    """The names of a comparison's columns, and its rows with their inputs and errors in dB."""
    own = list(zip(ComparedRow._fields, zip(*result.rows, strict=True), strict=True))
    levels = [("db_error", result.db_errors)] if result.db_errors else []
    columns = dict([*own[:2], *result.inputs, *own[2:-1], *levels, own[-1]])
    return [*columns], zip(*columns.values(), strict=True)
