"""The comparison of a solver's values with the exact ones."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from html import escape
from typing import IO, Any

from ..core.decimals import echo, round_exact
from ..core.errors import InputError
from ..core.inputs import exact_number
from ..core.progress import Progress
from ..core.public import public
from ..core.text_files import PathLike
from ..disk.inputs.points import exact_points, short
from ..disk.inputs.problems import problem_named
from .columns import Column
from .deviation import ComparedRow, compare_rows
from .normalisation import normalisation_hint
from .reader import Table, checked_row, read_table

DEFAULT_RTOL = "0.001"

_NOTEBOOK_ROWS = 20


@public
@dataclass(frozen=True, repr=False)
class Comparison:
    """The `rows` in the order of the file. It is true if it `passed`.

    `hint` says that the normalisation probably differs, or is None. `notes` say which columns
    were read, and which lines were taken as a title.
    """

    problem: str
    aperture: bool
    rtol: str
    rows: tuple[ComparedRow, ...]
    hint: str | None
    notes: tuple[str, ...]

    @property
    def passed(self) -> bool:
        """Whether every row is within the tolerance."""
        return all(row.passed for row in self.rows)

    @property
    def worst(self) -> ComparedRow:
        """The first row with the largest relative error."""
        return max(self.rows, key=lambda row: (not row.passed, Decimal(row.relative_error)))

    def summary(self) -> list[str]:
        """The worst row, the hint if there is one, and the verdict."""
        worst, count = self.worst, len(self.rows)
        failed = sum(not row.passed for row in self.rows)
        if failed:
            verdict = f"FAILED: {failed} of {count} rows are past rtol = {self.rtol}"
        else:
            verdict = f"passed: {count} of {count} rows are within rtol = {self.rtol}"
        place = f"worst: line {worst.line}, ka = {worst.ka}, relative error {worst.relative_error}"
        return [place, *filter(None, [self.hint]), verdict]

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return f"<Comparison {'; '.join(reversed(self.summary()))}>"

    def _repr_html_(self) -> str:
        def line(cells: Any, tag: str) -> str:
            return "<tr>" + "".join(f"<{tag}>{escape(str(x))}</{tag}>" for x in cells) + "</tr>"

        rows = [line(row, "td") for row in self.rows[:_NOTEBOOK_ROWS]]
        more = line(["..."], "td") if len(self.rows) > _NOTEBOOK_ROWS else ""
        table = f"<table>{line(ComparedRow._fields, 'th')}{''.join(rows)}{more}</table>"
        return f"{table}<p>{'<br>'.join(map(escape, self.summary()))}</p>"


def _tolerance(problem: str, rtol: Any) -> Fraction:
    """A float stands for the decimal that it prints as."""
    problem_named(problem)
    tolerance = exact_number(str(rtol) if isinstance(rtol, float) else rtol, "rtol")
    if tolerance < 0:
        raise InputError(f"rtol must be zero or more, not {short(tolerance)}")
    return tolerance


def _compared(
    problem: str, table: Table, rtol: Fraction, aperture: bool, progress: Progress | None
) -> Comparison:
    rows = tuple(compare_rows(problem, table.rows, rtol, aperture, progress))
    hint = normalisation_hint(rows, aperture)
    return Comparison(problem, aperture, echo(rtol), rows, hint, table.notes)


def compare(
    problem: str,
    file: PathLike | IO[Any],
    *,
    rtol: Any = DEFAULT_RTOL,
    aperture: bool = False,
    ka_column: Column = None,
    sigma_column: Column = None,
    progress: Progress | None = None,
) -> Comparison:
    """Hold a table of ka and sigma, in a path or an open file, against the exact values.

    A column is a name from the header or a number from 1. With `aperture` the values are
    transmission coefficients. A file that is ambiguous or unreadable raises `InputError`.

    >>> from io import StringIO
    >>> compare("soft", StringIO("ka,sigma\\n1,1.683\\n2,1.835\\n")).worst.relative_error
    '0.000171'
    """
    tolerance = _tolerance(problem, rtol)
    table = read_table(file, ka_column, sigma_column, aperture)
    return _compared(problem, table, tolerance, bool(aperture), progress)


def _decimal(value: Fraction) -> str:
    """A double as it prints, and any other number to at most 100 digits."""
    if abs(value) < 1e300 and value == float(value):
        return repr(float(value))
    return echo(Fraction(round_exact(value, 100)))


def compare_values(
    problem: str,
    ka: Any,
    sigma: Any,
    *,
    rtol: Any = DEFAULT_RTOL,
    aperture: bool = False,
    progress: Progress | None = None,
) -> Comparison:
    """`compare` for two arrays of one shape. A row's `line` is its position, from 1.

    >>> compare_values("em", [1, 2], [1.009, 3.2], rtol=0.01).passed
    False
    """
    tolerance = _tolerance(problem, rtol)
    kas, values = exact_points(ka, "ka"), exact_points(sigma, "sigma")
    if kas.shape != values.shape or not kas.values:
        shapes = f"{kas.shape} and {values.shape}"
        raise InputError(f"ka and sigma must have one shape that is not empty, not {shapes}")
    pairs = enumerate(zip(kas.values, values.values, strict=True), 1)
    rows = [checked_row(line, _decimal(x), _decimal(y)) for line, (x, y) in pairs]
    return _compared(problem, Table(rows, ()), tolerance, bool(aperture), progress)
