"""The table of every command that prints numbers: its inputs, then its results, in any format."""

import io
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain, product, repeat
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Numbers
from ..core.decimals import echo
from ..core.errors import warn_range
from ..core.evaluation import DOUBLE_DIGITS
from ..core.exact_reals import Exact, nearest_double
from ..core.progress import Progress
from .report import Cell, Report
from .results import TEXT_SUFFIX, Results

Axis = Mapping[str, Numbers]
"""The inputs that vary together, such as ka and the frequency. One that has one value repeats."""

_EXTRA_DIGITS = 5
_BLOCK = 10_000
_SHORT = 1000
_IN_DOUBLES = "solved in doubles, whose last digits are uncertain: --digits decides them"
_PROVED = "every digit is proved"


def echo_input(value: Exact, digits: int) -> str:
    """An input beside results of so many `digits`.

    A decimal is repeated exactly. Any other number gets five digits more than the results, and
    at least those that determine a double.

    >>> from fractions import Fraction
    >>> echo_input(Fraction(2, 3), 6), echo_input(Fraction(2, 3), 15), echo_input(Fraction(1, 8), 1)
    ('0.66666666666666667', '0.66666666666666666667', '0.125')
    """
    return echo(value, max(DOUBLE_DIGITS, digits + _EXTRA_DIGITS))


class Setting(NamedTuple):
    """A field that JSON has as `written`, so that no digit is lost, and an archive as `number`."""

    written: Any
    number: Any

    @classmethod
    def of(cls, value: Exact, digits: int) -> "Setting":
        """An input that all rows share, as `echo_input` writes it."""
        return cls(echo_input(value, digits), nearest_double(value))


def _echoes(numbers: Numbers, digits: int) -> NDArray[Any]:
    if getattr(numbers, "unit", None) == 1:  # a file's column, which already is text
        return numbers.array
    write = partial(echo_input, digits=digits)
    texts = [numbers.written(j, write) for j in range(math.prod(numbers.shape))]
    return np.array(texts, dtype=np.dtypes.StringDType())


def _unpacked(columns: Sequence[NDArray[Any]]) -> Iterator[tuple[str, ...]]:
    """The cells at each place of an axis. It may be a long file, and is never unpacked whole."""
    for start in range(0, len(columns[0]), _BLOCK):
        yield from zip(*(x[start : start + _BLOCK].tolist() for x in columns), strict=True)


def _input_cells(inputs: Sequence[Axis], digits: int) -> Iterator[tuple[str, ...]]:
    """The inputs of each row. The last axis varies fastest."""
    *outer, last = (
        np.broadcast_arrays(*(_echoes(x, digits) for x in axis.values())) for axis in inputs
    )
    short = [*_unpacked(last)] if len(last[0]) <= _BLOCK else None
    for cells in product(*map(_unpacked, outer)):
        start = sum(cells, ())
        for own in short or _unpacked(last):
            yield start + own


def _all_proved(flags: Iterable[bool | None]) -> bool | None:
    found = set(flags)
    return None if found == {None} else found == {True}


@dataclass(frozen=True)
class Table:
    """A row for each combination of the `inputs`, with the `results` there.

    Attributes:
        heading, summary: As for a `Report`.
        inputs: The axes, of which the last varies fastest. Without any, the results are a list.
        results: The columns of values.
        fields: What all rows share, for JSON and for an archive. A number is a `Setting`.
        digits: The significant digits that are asked of the results.
        masked: The rows that have no results.
        order: The names of the columns, if they are not in the order of the inputs and results.
    """

    heading: Sequence[str]
    inputs: Sequence[Axis]
    results: Sequence[Results]
    fields: Mapping[str, Any]
    digits: int
    masked: NDArray[np.bool_] | None = None
    summary: Sequence[str] = ()
    order: Sequence[str] = ()

    @property
    def shape(self) -> tuple[int, ...]:
        """The length of each axis."""
        return tuple(max(math.prod(x.shape) for x in axis.values()) for axis in self.inputs)

    def report(self, progress: Progress | None = None) -> Report:
        """The table for text, CSV and JSON. Its rows are put together as they are written."""
        found = [x.cells(self.digits, progress) for x in self.results]
        proved = _all_proved(x.proved for x in found)
        columns = [*chain(*self.inputs, *(x.columns for x in self.results))]
        rows = self._rows([x.rows for x in found])
        if self.order:
            rows = map(itemgetter(*map(columns.index, self.order)), rows)
        fields = {k: x.written if isinstance(x, Setting) else x for k, x in self.fields.items()}
        fields.setdefault("digits", self.digits)
        if proved is not None:
            fields["proved"] = proved
        heading = [*self.heading, _PROVED] if proved else self.heading
        return Report(heading, self.order or columns, rows, fields, self.summary)

    def _rows(self, results: list[Iterable[Sequence[Cell]]]) -> Iterator[Sequence[Cell]]:
        points = _input_cells(self.inputs, self.digits) if self.inputs else repeat(())
        masked = repeat(False) if self.masked is None else self.masked.tolist()
        blank = tuple(None for x in self.results for _ in x.columns)
        rows = zip(points, zip(*results, strict=True), strict=bool(self.inputs))
        for (point, groups), is_masked in zip(rows, masked, strict=False):
            yield point + blank if is_masked else (*point, *chain(*groups))

    def archive(self, keep_digits: bool, progress: Progress | None = None) -> bytes:
        """NumPy's .npz file. Its arrays have an axis for each input that has several values.

        The doubles have the table's digits, and if they cannot hold those, the archive also has
        each column as text. But a long table is solved in doubles, which is far quicker, unless it
        must `keep_digits`.
        """
        digits = self.digits if keep_digits or math.prod(self.shape) <= _SHORT else None
        arrays = self._input_arrays(lambda x: x.doubles)
        found = [x.arrays(digits, progress) for x in self.results]
        for name, array in chain(*(x.by_name.items() for x in found)):
            if self.masked is not None:
                array[self.masked] = np.nan
            arrays[name] = self._on_axes(array)
        if texts := [name for name in arrays if name.endswith(TEXT_SUFFIX)]:
            echoes = self._input_arrays(lambda x: _echoes(x, self.digits).tolist())
            arrays |= {name + TEXT_SUFFIX: x for name, x in echoes.items()}
            warn_range(
                f"doubles cannot hold these results to {self.digits} digits: "
                f"the archive has them in full as text, in arrays such as {texts[0]}"
            )
        if self.masked is not None:
            arrays["mask"] = self._on_axes(self.masked)
        proved = _all_proved(x.proved for x in found)
        for name, value in {**self.fields, "proved": proved}.items():
            if value is not None and name != "digits":
                number = value.number if isinstance(value, Setting) else value
                arrays.setdefault(name, np.array(number))  # A column keeps its name.
        is_undecided = digits is None and proved is not None
        about = [*self.heading, _IN_DOUBLES] if is_undecided else self.heading
        file = io.BytesIO()
        np.savez(file, about="\n".join(about), **arrays)
        return file.getvalue()

    def _on_axes(self, array: NDArray[Any]) -> NDArray[Any]:
        """An array by row, with the axes that have several values in place of its first."""
        if not self.inputs:
            return array
        return array.reshape(tuple(n for n in self.shape if n > 1) + array.shape[1:])

    def _input_arrays(self, items: Callable[[Numbers], Any]) -> dict[str, Any]:
        """The `items` of each input, repeated along the other axes."""
        axes = tuple(n for n in self.shape if n > 1)
        arrays = {}
        for later, axis in enumerate(reversed(self.inputs)):
            for name, numbers in axis.items():
                along = np.reshape(items(numbers), (-1, *[1] * later))
                arrays[name] = np.broadcast_to(along, self.shape).reshape(axes)
        return {name: arrays[name] for name in chain(*self.inputs)}
