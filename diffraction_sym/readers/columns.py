"""The table that every kind of file becomes."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from ..core.arguments import exact_number, shown
from ..core.errors import InputError
from ..core.units import split_unit
from . import cells
from .headings import Heading, read_heading
from .limits import MAX_CELL, check_size

# An imaginary part is round-off up to the larger of these shares of its own real part, and of the
# largest in the column.
_ROUND_OFF, _COLUMN_ROUND_OFF = 1e-6, 1e-14
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_LISTED = 12


@dataclass(frozen=True)
class Column:
    """A `label` as it was written, or "", and a cell for each row.

    A `setting` is no column of the file, but a value that it states once for many rows. It is
    `loose` if it comes from a comment that follows no program's format.
    """

    label: str
    cells: Sequence[str]
    setting: bool = False
    loose: bool = False

    @property
    def heading(self) -> Heading:
        """The name and the unit."""
        return read_heading(self.label)

    @property
    def is_numeric(self) -> bool:
        """Whether any cell is a number."""
        return any(map(cells.is_value, self.cells))


def setting_column(name: str, values: Sequence[str], loose: bool = False) -> Column:
    """The column of a setting whose values may carry a unit, as "5GHz" does."""
    parts = {value: split_unit(value) for value in set(values)}
    units = {unit for _, unit in parts.values()}
    if len(units) > 1:
        return Column(name, values, True, loose)
    label = f"{name} [{unit}]" if (unit := units.pop()) else name
    return Column(label, [parts[value][0] for value in values], True, loose)


@dataclass(frozen=True)
class Table:
    """`lines` are the rows' numbers in the file, and `header` is that of the names.

    `notes` say how the file was read. `remarks` are the titles and comments above the rows.
    """

    columns: Sequence[Column]
    lines: Sequence[int]
    header: int | None = None
    notes: tuple[str, ...] = ()
    remarks: Sequence[tuple[int, str]] = field(default_factory=tuple)

    @property
    def is_named(self) -> bool:
        """Whether the file names its columns."""
        return any(x.label for x in self.columns if not x.setting)

    def called(self, index: int) -> str:
        """A column, for a message."""
        column = self.columns[index]
        if column.setting:
            return f"the setting {shown(column.label)}"
        return f"column {index + 1}" + (f" ({shown(column.label)})" if self.is_named else "")

    def listed(self) -> str:
        """The names, for a message."""
        labels = [shown(x.label) for x in self.columns if x.label and not x.setting]
        names = ", ".join(labels[:_LISTED]) + ", ..." * (len(labels) > _LISTED)
        return f"line {self.header} names {names}" if self.header else f"it names {names or 'none'}"

    def only(self, found: Sequence[int], what: str, option: str) -> int | None:
        """The one column that was `found`, or None. Several are an error."""
        if len(found) > 1:
            numbers = " and ".join(str(j + 1) for j in found[:_LISTED])
            raise InputError(
                f"columns {numbers} could each be {what} ({self.listed()}): choose with {option}"
            )
        return found[0] if found else None

    def find(self, column: int | str, option: str) -> int:
        """The index of the column with that name, or that number from 1. `option` asked for it."""
        text = shown(column) if not isinstance(column, str) else column.strip()
        if re.fullmatch(r"[+-]?\d{1,9}", text, re.ASCII):
            if not 1 <= int(text) <= len(self.columns):
                span = f"from 1 to {len(self.columns)}"
                raise InputError(f"{option} must be a name or a number {span}, not {text}")
            return int(text) - 1
        for simplified in (str, str.casefold, _words, lambda x: read_heading(x).name or x):
            wanted = simplified(text)
            found = [j for j, x in enumerate(self.columns) if simplified(x.label) == wanted]
            if (index := self.only(found, shown(column), option)) is not None:
                return index
        if not self.is_named:
            raise InputError(f"it has no header to name {shown(column)}: give {option} a number")
        raise InputError(f"there is no column {shown(column)}: {self.listed()}")

    def numbers(self, wanted: Mapping[str, int], levels: str = "") -> dict[str, list[str]]:
        """The decimals of some columns, by what they stand for. The one of `levels` may be -inf."""
        found = {what: self._numbers(j, what, what == levels) for what, j in wanted.items()}
        self._check_marks([self.columns[j] for j in wanted.values()])
        return found

    def _numbers(self, index: int, what: str, levels: bool) -> list[str]:
        column = self.columns[index]
        place = f"for {what} in " + (
            self.called(index) if column.setting else f"column {index + 1}"
        )
        numbers: list[str] = []
        imaginary: dict[int, float] = {}
        for row, cell in enumerate(column.cells):
            text = cells.number(cell)
            if text is None and (parts := cells.complex_number(cell)):
                text, imaginary[row] = parts[0], float(parts[1])
            try:
                is_zero = text is None and levels and cells.is_minus_infinity(cell)
                numbers.append("-inf" if is_zero else _checked(text, cell, what, place))
            except InputError as error:
                advice = "" if row or self.is_named else " (start a title with #)"
                raise InputError(f"line {self.lines[row]}: {error}{advice}") from None
        largest = max((abs(float(numbers[row])) for row in imaginary), default=0)
        for row, size in imaginary.items():
            if size > max(_ROUND_OFF * abs(float(numbers[row])), _COLUMN_ROUND_OFF * largest):
                raise InputError(
                    f"line {self.lines[row]}: {shown(column.cells[row], 60)} {place} has an "
                    "imaginary part that is more than round-off, and must be real"
                )
        return numbers

    def _check_marks(self, used: list[Column]) -> None:
        """Beside a decimal point, 1,000 may be a thousand; and so may 1.000 beside a comma."""
        written = [x.cells for x in used if not x.setting]
        if all(any(mark in cell for x in written for cell in x) for mark in ",."):
            for line, *row in zip(self.lines, *written, strict=True):
                for cell in filter(_GROUPED.fullmatch, row):
                    raise InputError(
                        f"line {line}: {cell!r} is ambiguous in a file with both points and "
                        "commas: use one decimal mark, and none between thousands"
                    )

    def transposed(self) -> "Table":
        """The table whose columns are these rows. A first column of words names them."""
        columns = [x for x in self.columns if not x.setting]
        if self.is_named:
            raise InputError(f"it cannot be transposed, since {self.listed()}")
        labels = [""] * len(self.lines) if columns[0].is_numeric else columns.pop(0).cells
        check_size(len(columns), len(labels))
        rows = zip(labels, zip(*(x.cells for x in columns), strict=True), strict=True)
        note = "the rows are taken as columns, so a line is a place in a row"
        turned = [Column(label, row) for label, row in rows]
        return Table(turned, range(1, len(columns) + 1), None, (*self.notes, note), self.remarks)

    def stacked(self, indices: Sequence[int]) -> "Table":
        """These columns end to end in place of the first, and their labels' settings as columns."""
        count, parts = len(self.lines), [self.columns[j] for j in indices]
        check_size(count * len(parts), sum(not x.heading.settings for x in self.columns))
        settings = [dict(x.heading.settings) for x in parts]
        columns = [
            Column("", ()) if x.heading.settings else replace(x, cells=[*x.cells] * len(parts))
            for x in self.columns
        ]
        columns[indices[0]] = replace(parts[0], cells=[cell for x in parts for cell in x.cells])
        for name in dict.fromkeys(name for x in settings for name in x):
            values = [value for x in settings for value in [x.get(name, "")] * count]
            columns.append(setting_column(name, values))
        return replace(self, columns=columns, lines=[*self.lines] * len(parts))


def _words(label: str) -> str:
    return " ".join(read_heading(label).words) or label


def _checked(text: str | None, cell: str, what: str, place: str) -> str:
    """A decimal within the limits. Doubles settle all but the extreme ones."""
    if text is None:
        cause = f"{shown(cell)} is not a finite number" if cell else "there is no value"
        raise InputError(f"{cause} {place}")
    if len(text) > MAX_CELL:
        raise InputError(f"a number is longer than the limit of {MAX_CELL} characters")
    if text != "0" and not 1e-300 < abs(float(text)) < 1e300:
        exact_number(text, what)
    return text
