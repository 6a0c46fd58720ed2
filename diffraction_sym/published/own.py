"""A user's own coefficients, beside a fresh computation of them."""

from collections.abc import Iterator, Sequence
from decimal import Decimal, localcontext
from fractions import Fraction

from ..core.decimals import round_exact
from ..core.errors import InputError
from ..core.problems import PROBLEMS
from ..core.progress import Progress
from ..export.series import Place, table_entries
from ..low_frequency.api import SeriesRequest
from ..low_frequency.appearance.quantities import build_layout
from ..low_frequency.methods import AXIAL_SIGMA
from ..low_frequency.results.numeric import numeric_series
from ..low_frequency.spec import SeriesSpec
from ..low_frequency.terms.coefficient import Coefficient
from ..low_frequency.terms.printing import decimal
from ..notation.digits import MAX_DIGITS
from .finding import Finding, Status, compare_exact, figures
from .own_table import OwnEntry, OwnTable
from .saved import entry_label

# A decimal is judged against a true value with so many more digits.
_GUARD_DIGITS = 20
# A hint is sought among the entries up to this power.
_HINT_ORDER = 20
_LISTED = 10


def is_rounded_or_cut(given: str, true: str) -> bool:
    """Whether a decimal is a longer one, rounded or cut to its digits. Only 0 stands for 0.

    >>> [is_rounded_or_cut(x, "-0.12389") for x in ("-0.124", "-0.123", "-0.122", "0.124", "0")]
    [True, True, False, False, False]
    """
    ours, theirs = Decimal(true), Decimal(given)
    if not ours or not theirs or (ours < 0) != (theirs < 0):
        return not ours and not theirs
    _, digits, exponent = theirs.as_tuple()
    with localcontext(prec=len(digits) + 3):
        unit = Decimal(1).scaleb(int(exponent))
        # With significant digits, the numbers just below a power of ten have a finer last place.
        is_power_of_ten = "e" in given and digits[0] == 1 and not any(digits[1:])
        below = unit / 20 if is_power_of_ten else unit / 2
        return abs(theirs) - below <= ours.copy_abs() < abs(theirs) + unit


class _TrueValues:
    """The values of a series at the places of some entries. What is not a term is 0."""

    def __init__(
        self,
        entries: Sequence[OwnEntry],
        spec: SeriesSpec,
        normalized: bool,
        progress: Progress | None,
    ) -> None:
        longest = max((figures(x.value) for x in entries if isinstance(x.value, str)), default=1)
        self._digits = min(longest + _GUARD_DIGITS, MAX_DIGITS)
        # Decimals of sigma need no exact series, and may go far beyond it.
        exact = [x for x in entries if spec.kind != AXIAL_SIGMA or not isinstance(x.value, str)]
        request = SeriesRequest.read(spec, max((x.place.power for x in exact), default=0))
        self.method = request.method
        self._exact = dict(table_entries(request.run(progress, normalized), self._digits))
        self._decimals = self._exact
        if (order := max(x.place.power for x in entries)) > request.order:
            numeric = numeric_series(
                spec.problem,
                order,
                digits=self._digits,
                normalized=normalized,
                aperture=spec.aperture,
                progress=progress,
            )
            self._decimals = dict(table_entries(numeric, self._digits))

    def places(self) -> list[Place]:
        """Where the series has a term that is not zero, up to the highest power of the entries."""
        return [place for place, value in self._decimals.items() if value != "0"]

    def finding(self, source: str, label: str, entry: OwnEntry) -> Finding:
        """The entry beside its true value."""
        if not isinstance(entry.value, str):
            true = self._exact.get(entry.place, "0")
            exact = Coefficient() if isinstance(true, str) else true
            return compare_exact(source, label, self.method, entry.value, exact)
        text = decimal(self._decimals.get(entry.place, "0"), self._digits)
        status: Status = "matched" if is_rounded_or_cut(entry.value, text) else "mismatch"
        digits = max(figures(entry.value), 3 if status == "mismatch" else 1)
        shown = round_exact(Fraction(Decimal(text)), digits)
        return Finding(source, label, self.method, entry.text, shown, status)


def _hint(table: OwnTable, normalized: bool) -> Iterator[str]:
    """The options under which the first entries of a table of sigma would match, if they do not."""
    spec = table.spec
    first = [x for x in table.entries if x.place.power <= _HINT_ORDER]

    def fits(spec: SeriesSpec, normalized: bool) -> bool:
        true = _TrueValues(first, spec, normalized, None)
        has_a_term = {x.place for x in first} & {*true.places()}
        return bool(has_a_term) and all(true.finding("", "", x).status == "matched" for x in first)

    if spec.kind != AXIAL_SIGMA or not first or fits(spec, normalized):
        return
    for problem in dict.fromkeys([spec.problem, *PROBLEMS]):
        for option in ("", " --normalized", " --aperture"):
            if fits(SeriesSpec(problem, aperture="aperture" in option), "normalized" in option):
                yield f"its first entries match with --problem {problem}{option}"
                return


def _notes(table: OwnTable, true: _TrueValues) -> Iterator[str]:
    """How much the table leaves unsaid."""
    lengths = {figures(x.value) for x in table.entries if isinstance(x.value, str) and _nonzero(x)}
    if lengths:
        span = " to ".join(map(str, sorted({min(lengths), max(lengths)})))
        yield f"its decimals are judged at their own significant digits: {span}"
    given = {x.place for x in table.entries}
    if missing := [x for x in true.places() if x not in given]:
        labels = [entry_label(build_layout(table.spec), *x) for x in missing[:_LISTED]]
        yield f"it has no row for {', '.join(labels)}" + ", ..." * (len(missing) > _LISTED)


def _nonzero(entry: OwnEntry) -> bool:
    return bool(Decimal(entry.value) if isinstance(entry.value, str) else entry.value)


def judge(
    table: OwnTable, normalized: bool, progress: Progress | None
) -> tuple[list[Finding], list[str]]:
    """A finding for each entry, and notes on the table. One that says nothing is refused."""
    layout = build_layout(table.spec)
    true = _TrueValues(table.entries, table.spec, normalized, progress)
    found = [
        true.finding(table.name, f"line {x.line}, {entry_label(layout, *x.place)}, {x.column}", x)
        for x in table.entries
    ]
    notes = [*table.notes, *_notes(table, true)]
    if any(x.status == "mismatch" for x in found):
        notes += _hint(table, normalized)
    elif not any(map(_nonzero, table.entries)):
        raise InputError(f"{table.name!r} has only zeros, and no term of the series")
    return found, [f"{table.name}: {note}" for note in notes]
