"""The table of every command that prints numbers: its inputs, and then its results.

`Table.report` gives text, CSV and JSON, and `archive` gives arrays. A table without inputs needs no
NumPy, which takes longer to load than a short list of resonances takes to find.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain, product
from operator import itemgetter
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from ..core.decimals import echo_input
from ..core.exact_reals import Exact, nearest_double
from ..core.progress import Progress, for_task
from .report import Cell, Report

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from ..core.arrays import Numbers

_BLOCK = 10_000


class Cells(NamedTuple):
    """The cells of each row. `proved` is None for results that no enclosure can decide."""

    rows: Iterable[Sequence[Cell]]
    proved: bool | None = None


class Arrays(NamedTuple):
    """Arrays whose first axis is the row. `proved` is as for `Cells`.

    If doubles cannot hold the digits, `decimals` has the cells of each column.
    """

    by_name: dict[str, NDArray[Any]]
    proved: bool | None = None
    decimals: dict[str, list[str]] | None = None


class Results(Protocol):
    """Some columns of a table. Whatever can fail does so in these calls, and not in a later row."""

    @property
    def columns(self) -> Sequence[str]:
        """Their names in text, CSV and JSON."""

    def cells(self, digits: int, progress: Progress | None) -> Cells:
        """The rows, rounded to at most so many digits."""

    def arrays(self, digits: int | None, progress: Progress | None) -> Arrays:
        """The numbers as doubles. If `digits` are asked for, none of those is lost."""


def complex_columns(stems: Iterable[str] = ("",)) -> list[str]:
    """The names of the real and the imaginary part of each component.

    >>> complex_columns(), complex_columns(["ex_"])
    (['re', 'im'], ['ex_re', 'ex_im'])
    """
    return [stem + part for stem in stems for part in ("re", "im")]


def by_column(columns: Sequence[str], rows: Sequence[Sequence[str]]) -> dict[str, list[str]]:
    """The cells of each of the named columns."""
    return {name: [row[j] for row in rows] for j, name in enumerate(columns)}


class Setting(NamedTuple):
    """A field that JSON has as `written`, so that no digit is lost, and an archive as `number`."""

    written: Any
    number: Any

    @classmethod
    def of(cls, value: Exact, digits: int) -> Setting:
        """An input that all rows share, as `echo_input` writes it."""
        return cls(echo_input(value, digits), nearest_double(value))


def echoes(numbers: Numbers, digits: int, progress: Progress | None = None) -> NDArray[Any]:
    """Each value of an input as `echo_input` writes it, packed in a flat array."""
    import numpy as np

    if getattr(numbers, "unit", None) == 1:  # a file's column, which already is text
        return numbers.array
    write = partial(echo_input, digits=digits)
    count = math.prod(numbers.shape)
    tick = for_task(progress if count > _BLOCK else None, f"listing {numbers.name}")
    texts: list[str] = []
    for start in range(0, count, _BLOCK):
        tick(start / count)
        texts += [numbers.written(j, write) for j in range(start, min(start + _BLOCK, count))]
    return np.array(texts, dtype=np.dtypes.StringDType())


def _unpacked(columns: Sequence[NDArray[Any]]) -> Iterator[tuple[str, ...]]:
    """The cells at each place of an axis. It may be a long file, and is never unpacked whole."""
    for start in range(0, len(columns[0]), _BLOCK):
        yield from zip(*(x[start : start + _BLOCK].tolist() for x in columns), strict=True)


def _joined(groups: Iterable[Sequence[Cell]]) -> tuple[Cell, ...]:
    return tuple(chain(*groups))


def _input_cells(
    inputs: Sequence[Mapping[str, Numbers]], digits: int, progress: Progress | None
) -> Iterator[tuple[Cell, ...]]:
    """The inputs of each row. The last axis varies fastest."""
    import numpy as np

    *outer, last = (
        np.broadcast_arrays(*(echoes(x, digits, progress) for x in axis.values()))
        for axis in inputs
    )
    if len(last[0]) <= _BLOCK:
        return map(_joined, product(*map(_unpacked, [*outer, last])))
    starts = map(_joined, product(*map(_unpacked, outer)))
    return (start + own for start in starts for own in _unpacked(last))


def all_proved(flags: Iterable[bool | None]) -> bool | None:
    """Whether all results are proved, or None if no enclosure can decide any of them."""
    found = set(flags)
    return None if found == {None} else found == {True}


@dataclass(frozen=True)
class Table:
    """A row for each combination of the `inputs`, with the `results` there.

    Attributes:
        heading, summary: As for a `Report`.
        inputs: For each axis, the inputs that vary along it, such as ka and the frequency. The
            last axis varies fastest. Without any, the results are a plain list.
        results: The columns of values.
        fields: What all rows share, for JSON and for an archive. A number is a `Setting`.
        digits: The significant digits that are asked of the results.
        masked: For each row, whether it has no results.
        order: The names of the columns, if they are not in the order of the inputs and results.
    """

    heading: Sequence[str]
    inputs: Sequence[Mapping[str, Numbers]]
    results: Sequence[Results]
    fields: Mapping[str, Any]
    digits: int
    masked: NDArray[Any] | None = None
    summary: Sequence[str] = ()
    order: Sequence[str] = ()

    @property
    def shape(self) -> tuple[int, ...]:
        """The length of each axis."""
        return tuple(max(math.prod(x.shape) for x in axis.values()) for axis in self.inputs)

    def report(self, progress: Progress | None = None) -> Report:
        """The table for text, CSV and JSON. Its rows are put together as they are written."""
        found = [x.cells(self.digits, progress) for x in self.results]
        proved = all_proved(x.proved for x in found)
        columns = [*chain(*self.inputs, *(x.columns for x in self.results))]
        rows = self._rows([x.rows for x in found], progress)
        if self.order:
            rows = map(itemgetter(*map(columns.index, self.order)), rows)
        fields = {k: x.written if isinstance(x, Setting) else x for k, x in self.fields.items()}
        fields.setdefault("digits", self.digits)
        if proved is not None:
            fields["proved"] = proved
        heading = [*self.heading, "every digit is proved"] if proved else self.heading
        return Report(heading, self.order or columns, rows, fields, self.summary)

    def _rows(
        self, results: list[Iterable[Sequence[Cell]]], progress: Progress | None
    ) -> Iterator[Sequence[Cell]]:
        points = [_input_cells(self.inputs, self.digits, progress)] if self.inputs else []
        rows = map(_joined, zip(*points, *results, strict=True))
        if self.masked is None:
            return rows
        blank = tuple(None for x in self.results for _ in x.columns)
        each = zip(rows, self.masked.tolist(), strict=True)
        return (row[: -len(blank)] + blank if is_masked else row for row, is_masked in each)
