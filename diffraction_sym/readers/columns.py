"""The table that every kind of file becomes."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product

import numpy as np

from ..core.arguments import exact_number, shown
from ..core.arrays import ComplexArray
from ..core.errors import InputError
from ..core.units import split_unit
from . import cells
from .array_cells import ArrayCells, cells_in
from .headings import Heading, read_heading
from .limits import MAX_CELL, check_size
from .units import Unit
from .vendors import Vendor

# An imaginary part is round-off up to the larger of these shares of its own real part, and of the
# largest in the column.
_ROUND_OFF, _COLUMN_ROUND_OFF = 1e-6, 1e-14
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_PLAIN = re.compile(rf"(?:[\d.eE+-]{{1,{MAX_CELL}}}+\n)*+", re.ASCII)
_LISTED = 12

NO_LINE = -1
"""The line number of a remark that is an attribute, or the title of a mesh."""


@dataclass(frozen=True)
class Column:
    """A `label` as it was written, or "", and a cell for each row.

    A `setting` is no column of the file, but a value that it states once for many rows. It is
    `informal` if it comes from a comment that follows no program's format, and it is `in_label`
    if it comes from the labels of other columns. A `title` is read in place of the label, where
    the file says more than that does, as with a unit in an attribute.
    """

    label: str
    cells: Sequence[str]
    setting: bool = False
    informal: bool = False
    in_label: bool = False
    title: str = ""

    @property
    def heading(self) -> Heading:
        """The name and the unit."""
        return read_heading(self.title or self.label)

    @property
    def is_numeric(self) -> bool:
        """Whether any cell is a number."""
        return any(map(cells.is_value, self.cells))


def setting_column(name: str, values: Sequence[str], informal: bool = False) -> Column:
    """The column of a setting whose values may carry a unit, as "5GHz" does."""
    parts = {value: split_unit(value) for value in set(values)}
    units = {unit for _, unit in parts.values()}
    if len(units) > 1:
        return Column(name, values, True, informal)
    label = f"{name} [{unit}]" if (unit := units.pop()) else name
    return Column(label, [parts[value][0] for value in values], True, informal)


@dataclass(frozen=True)
class FileTable:
    """Named `columns`, with the line number of each row in `lines`, and of the names in `header`.

    `notes` say how the file was read, `remarks` are its titles and comments with their line
    numbers, and `vendor` is what its format states. A remark among arrays has the line 0.
    `omissions` are those of the notes that name what the file has beside the columns.
    """

    columns: Sequence[Column]
    lines: Sequence[int]
    header: int | None = None
    notes: tuple[str, ...] = ()
    remarks: Sequence[tuple[int, str]] = ()
    vendor: Vendor = field(default_factory=Vendor)
    omissions: tuple[str, ...] = ()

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

    def described(self, roles: Mapping[str, int], units: Mapping[str, Unit | None]) -> list[str]:
        """For each role, a note of the column and of the unit that it was taken in."""
        names = {role: f"in {unit.name}" for role, unit in units.items() if unit}
        return [
            f"{x} is {self.called(j)}, {names.get(x, 'with no unit')}" for x, j in roles.items()
        ]

    def listed(self) -> str:
        """The names, for a message."""
        labels = [shown(x.label) for x in self.columns if x.label and not x.setting]
        names = ", ".join(labels if len(labels) <= _LISTED else [*labels[:_LISTED], "..."])
        said = f"line {self.header} names {names}" if self.header else f"it names {names or 'none'}"
        return "; ".join([said, *self.omissions])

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
        labels, titles = [x.label for x in self.columns], [x.title for x in self.columns]
        # An array within groups or structures also goes by its own name.
        own = [re.split("[./]", x.label)[-1] if x.title else "" for x in self.columns]
        ways = (str, str.casefold, _words, lambda x: read_heading(x).name or x)
        # Without this, E[3] would be taken for E in the unit 3, and u/abs for u/real.
        is_path = any(titles) and re.search(r"\[\d+\]$|/", text)
        text = text.removeprefix("/") if is_path else text  # HDF5's tools show the root so.
        for simplified, names in product(ways[:2] if is_path else ways, (labels, titles, own)):
            wanted = simplified(text)
            found = [j for j, x in enumerate(names) if x and simplified(x) == wanted]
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

    def complex_numbers(self, index: int, what: str) -> ComplexArray:
        """The doubles of a column whose cells are written as a+bi."""
        column, place = self.columns[index], f"for {what} in column {index + 1}"
        if isinstance(column.cells, ArrayCells) and column.cells.are_moderate:
            return column.cells.vector.astype(complex)
        numbers = np.empty(len(self.lines), complex)
        for row, cell in enumerate(column.cells):
            try:
                parts = cells.complex_number(cell) or (cells.number(cell), "0")
                numbers[row] = complex(*(float(_checked(x, cell, what, place)) for x in parts))
            except InputError as error:
                raise InputError(f"line {self.lines[row]}: {error}") from None
        return numbers

    def complete_rows(self, indices: Sequence[int]) -> list[int]:
        """The rows in which none of these columns is empty, NaN or NA. There must be some."""
        kept = list(range(len(self.lines)))
        for j in indices:
            if isinstance(written := self.columns[j].cells, ArrayCells):
                kept = np.array(kept)[~np.isnan(written.vector[kept])].tolist()
            elif "" in written or "n" in "".join(written).lower():
                kept = [row for row in kept if not cells.is_missing(written[row])]
            if not kept:
                raise InputError(f"every value in {self.called(j)} is missing")
        return kept

    def take(self, rows: Sequence[int]) -> "FileTable":
        """The table of some of the rows, which are in order."""
        if len(rows) == len(self.lines):
            return self
        columns = [replace(x, cells=cells_in(x.cells, rows)) for x in self.columns]
        return replace(self, columns=columns, lines=[self.lines[j] for j in rows])

    def _numbers(self, index: int, what: str, levels: bool) -> list[str]:
        column = self.columns[index]
        written = list(column.cells)
        if isinstance(column.cells, ArrayCells) and column.cells.vector.dtype.kind != "c":
            if column.cells.are_moderate:
                return written
        elif _are_plain(written):
            return written
        place = f"for {what} in " + (
            self.called(index) if column.setting else f"column {index + 1}"
        )
        numbers: list[str] = []
        imaginary: dict[int, float] = {}
        for row, cell in enumerate(written):
            text = cells.number(cell)
            if text is None and (parts := cells.complex_number(cell)):
                text, imaginary[row] = parts[0], abs(float(parts[1]))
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
        """Refuse 1,000 or 1.000 in a file that has both marks, since it may be a thousand."""
        written = [x.cells for x in used if not (x.setting or isinstance(x.cells, ArrayCells))]
        if all(any(mark in "".join(x) for x in written) for mark in ",."):
            for line, *row in zip(self.lines, *written, strict=True):
                for cell in filter(_GROUPED.fullmatch, row):
                    raise InputError(
                        f"line {line}: {cell!r} is ambiguous in a file with both points and "
                        "commas: use one decimal mark, and none between thousands"
                    )

    def transposed(self) -> "FileTable":
        """The table whose columns are these rows. A first column of words names them."""
        columns = [x for x in self.columns if not x.setting]
        if self.is_named:
            raise InputError(f"it cannot be transposed, since {self.listed()}")
        labels = [""] * len(self.lines) if columns[0].is_numeric else columns.pop(0).cells
        check_size(len(columns), len(labels))
        rows = zip(labels, zip(*(x.cells for x in columns), strict=True), strict=True)
        note = "the rows are taken as columns, so a line is a place in a row"
        turned = [Column(label, row) for label, row in rows]
        return FileTable(
            turned, range(1, len(columns) + 1), None, (*self.notes, note), self.remarks
        )

    def stacked(self, groups: Sequence[Sequence[int]], kept: Collection[int] = ()) -> "FileTable":
        """The table with each group of columns end to end, in the place of the group's first.

        The settings in their labels, which must be the same in all groups, become columns.
        Other columns with settings are left empty, unless they are to be `kept`.
        """
        stated = [[self.columns[j].heading.settings for j in group] for group in groups]
        if any(x != stated[0] for x in stated):
            raise InputError(f"the values are not all given for the same settings: {self.listed()}")
        count, settings = len(self.lines), [dict(x) for x in stated[0]]
        check_size(count * len(settings), sum(not x.heading.settings for x in self.columns))
        columns = [
            Column("", ())
            if x.heading.settings and j not in kept
            else replace(x, cells=[*x.cells] * len(settings))
            for j, x in enumerate(self.columns)
        ]
        for group in groups:
            joined = [cell for j in group for cell in self.columns[j].cells]
            columns[group[0]] = replace(self.columns[group[0]], cells=joined)
        for name in dict.fromkeys(name for x in settings for name in x):
            values = [value for x in settings for value in [x.get(name, "")] * count]
            columns.append(replace(setting_column(name, values), in_label=True))
        return replace(self, columns=columns, lines=[*self.lines] * len(settings))


def _are_plain(texts: list[str]) -> bool:
    """Whether all cells are decimals of a moderate size as Python writes them: the usual case."""
    try:
        if not _PLAIN.fullmatch("\n".join(texts) + "\n"):
            return False
        sizes = np.abs(np.fromiter(map(float, texts), float))
    except ValueError:
        return False
    extreme = {texts[j] for j in np.flatnonzero((sizes < 1e-300) | (sizes > 1e300)).tolist()}
    return all(re.fullmatch(r"[+-]?[0.]+([eE][+-]?\d{1,3})?", x) for x in extreme)


def _words(label: str) -> str:
    return " ".join(read_heading(label).words) or label


def _checked(text: str | None, cell: str, what: str, place: str) -> str:
    """The `text` of a cell's number, if there is one and its length and exponent are in range."""
    if cell == cells.UNSAVED:
        raise InputError(
            f"the formula {place} has no saved value: recalculate the workbook and save it"
        )
    if text is None:
        cause = f"{shown(cell)} is not a finite number" if cell else "there is no value"
        raise InputError(f"{cause} {place}")
    if len(text) > MAX_CELL:
        raise InputError(f"a number is longer than the limit of {MAX_CELL} characters")
    if text != "0" and not 1e-300 < abs(float(text)) < 1e300:
        exact_number(text, what)
    return text
