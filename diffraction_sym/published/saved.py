"""The files of a saved low-frequency series, beside a fresh computation of it."""

from collections.abc import Iterator
from decimal import Decimal
from functools import cache, partial

from ..core.progress import Progress
from ..export.series import Place, table_entries
from ..export.stored import Decimals, Stored
from ..low_frequency.api import SeriesRequest, is_normalizable, normalize
from ..low_frequency.appearance.layout import Layout
from ..low_frequency.limits import DEFAULT_DIGITS
from ..low_frequency.methods import AXIAL_SIGMA
from ..low_frequency.results.base import AnySeries, exact_terms, latex_of, layout_of, values
from ..low_frequency.results.exact import ExactSeries, Expansion
from ..low_frequency.results.numeric import NumericSeries, numeric_series
from ..low_frequency.spec import SeriesSpec
from ..low_frequency.terms.coefficient import Coefficient
from ..low_frequency.terms.printing import decimal, plain_product
from ..notation.plain import TEXT
from .finding import Finding, compare_exact, compare_rounded, side_by_side
from .folder import SeriesFiles
from .latex_table import LatexTable, equations_in


def entry_label(layout: Layout, part: str, power: int, exponents: tuple[int, ...] = ()) -> str:
    """The name of a coefficient, or of one product of symbols in it."""
    product = plain_product(layout.free_symbols if exponents else (), exponents, TEXT)
    return f"{part} ({layout.variable})^{power} {product}".strip()


class _Recomputed:
    """The series `old`, computed afresh with the options of each of its files."""

    def __init__(self, old: AnySeries, progress: Progress | None) -> None:
        self._old = old
        self._layout = layout_of(old)
        self._progress = progress
        self._exact = cache(self._compute)
        self._entries = cache(self._list_entries)
        self.label = partial(entry_label, self._layout)
        self.method = SeriesRequest.read(self._layout.spec, 0).method

    def _compute(self, spec: SeriesSpec, order: int) -> ExactSeries | Expansion:
        return SeriesRequest.read(spec, order).run(self._progress)

    def series(
        self, spec: SeriesSpec, order: int, normalized: bool, digits: int | None
    ) -> AnySeries:
        """The exact series, or with `digits` the numeric one if there is one."""
        if digits and spec.kind == AXIAL_SIGMA:
            return numeric_series(
                spec.problem,
                order,
                digits=digits,
                normalized=normalized,
                aperture=spec.aperture,
                progress=self._progress,
            )
        if normalized and is_normalizable(spec):
            return normalize(self._exact(spec, order), order)
        return self._exact(spec, order)

    def _list_entries(self, normalized: bool, digits: int) -> dict[Place, Coefficient | str]:
        numeric_digits = digits if isinstance(self._old, NumericSeries) else None
        fresh = self.series(self._layout.spec, self._old.order, normalized, numeric_digits)
        return dict(table_entries(fresh, digits))

    def decimal(self, place: Place, normalized: bool, digits: int) -> str:
        """The value at one place, correctly rounded."""
        return decimal(self._entries(normalized, digits).get(place, "0"), digits)


def _prefactor_findings(path: str, stored: Stored, method: str) -> Iterator[Finding]:
    if stored.prefactor not in (None, stored.series.prefactor):
        yield compare_exact(path, "prefactor", method, stored.prefactor, stored.series.prefactor)


def _stored_decimals(stored: Stored) -> dict[tuple[str, int], Decimals]:
    """A far field at one incidence has a decimal for each product of symbols. One left out is 0."""
    decimals = {key: dict(x) for key, x in stored.values.items()}
    if layout_of(stored.series).spec.angle:
        for (part, power, exponents), _ in table_entries(stored.series, 1):
            decimals[part, power].setdefault(exponents, "0")
    return decimals


def _json_findings(path: str, stored: Stored, fresh: _Recomputed) -> Iterator[Finding]:
    old = stored.series
    yield from _prefactor_findings(path, stored, fresh.method)
    true = {}
    if not isinstance(old, NumericSeries):
        exact = fresh.series(layout_of(old).spec, old.order, old.normalized, None)
        true = {(x.part, x.power): x.coefficient for x in exact_terms(exact)}
    decimals = _stored_decimals(stored)
    for part, power, coefficient in values(old):
        if (part, power) in true:
            entry = fresh.label(part, power)
            yield compare_exact(path, entry, fresh.method, coefficient, true[part, power])
        for exponents, value in decimals[part, power].items():
            place = Place(part, power, exponents)
            rounded = partial(fresh.decimal, place, old.normalized)
            yield compare_rounded(
                path, f"{fresh.label(*place)}, value", fresh.method, value, rounded
            )


def own_consistency(path: str, stored: Stored, order: int) -> Iterator[Finding]:
    """A file's prefactor, and its decimals through `order`, against its own exact coefficients."""
    method = "its exact coefficients"
    entries = cache(lambda digits: dict(table_entries(stored.series, digits)))

    def rounded(place: Place, digits: int) -> str:
        return decimal(entries(digits).get(place, "0"), digits)

    yield from _prefactor_findings(path, stored, method)
    for (part, power), decimals in _stored_decimals(stored).items():
        for exponents, value in decimals.items() if power <= order else ():
            place = Place(part, power, exponents)
            entry = f"{entry_label(layout_of(stored.series), *place)}, value"
            yield compare_rounded(path, entry, method, value, partial(rounded, place))


def _csv_findings(
    path: str, column: list[str], old: AnySeries, fresh: _Recomputed
) -> Iterator[Finding]:
    """A CSV file states no options. It is normalized if it starts with 1, as no plain one does."""
    normalized = bool(column) and Decimal(column[0]) == 1
    for (place, _), value in zip(table_entries(old, 1), column, strict=True):
        rounded = partial(fresh.decimal, place, normalized)
        yield compare_rounded(path, fresh.label(*place), fresh.method, value, rounded)


def _latex_findings(path: str, latex: LatexTable, fresh: _Recomputed) -> Iterator[Finding]:
    series = fresh.series(latex.spec, latex.order, latex.normalized, latex.digits)
    found = latex.equations
    true = equations_in(latex_of(series, latex.digits or DEFAULT_DIGITS, standalone=False))
    if found.opening != true.opening:
        yield compare_exact(path, "the sum", fresh.method, found.opening, true.opening)
    parts = {part.name: part for part in layout_of(series).parts}
    labels = {
        parts[name].coefficient(power, series.normalized): fresh.label(name, power)
        for name, power, _ in values(series)
    }
    for symbol, *sides in side_by_side(found.coefficients, true.coefficients):
        yield compare_exact(path, labels.get(symbol, symbol), fresh.method, *sides)


def findings(files: SeriesFiles, progress: Progress | None) -> Iterator[Finding]:
    """Each stored coefficient and decimal, against the default method.

    What stands before the coefficients, such as the prefactor, is a finding only if it is wrong.
    """
    old = files.stored.series
    fresh = _Recomputed(old, progress)
    yield from _json_findings(f"{files.stem}.json", files.stored, fresh)
    if files.csv is not None:
        yield from _csv_findings(f"{files.stem}.csv", files.csv, old, fresh)
    if files.latex is not None:
        yield from _latex_findings(f"{files.stem}.tex", files.latex, fresh)
