"""Doubles with estimated errors, as rows that show only right digits, or as NumPy's .npz."""

import io
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import FloatArray, Numbers
from ..core.decimals import echo, layout
from ..core.progress import Progress, for_task
from ..disk.arguments.positions import Decimals
from .report import Cell, Report

_BLOCK = 10_000
# Below this, doubles lose their relative accuracy.
_LEAST_PLACE = -300
# These fields are text in JSON, and numbers in a .npz file.
_NUMERIC_FIELDS = ("radius", "speed", "at", "moment")


def rounded_parts(values: FloatArray, errors: FloatArray, digits: int) -> list[str]:
    """Each row's numbers as text, down to significant digit `digits` of its largest one.

    They stop sooner where the row's error requires, so that each is within a unit in its last
    place. The rows follow each other in one flat list.

    >>> rounded_parts(np.array([[1.23456, -0.00123], [1.23456, 1e-17]]), np.array([0, 2e-3]), 5)
    ['1.2346', '-0.0012', '1.23', '0']
    """
    silent = np.isneginf(values)  # a level in decibels
    values = np.where(silent, 0, values)
    largest = np.abs(values).max(axis=1)
    with np.errstate(divide="ignore"):
        asked = np.floor(np.log10(largest * (1 + 0.5 * 10.0**-digits))) + 1 - digits
        certain = np.ceil(np.log10(2 * errors + 1e-15 * largest))
    last = np.maximum(np.maximum(asked, certain), _LEAST_PLACE).astype(int)
    wholes = np.rint(values / 10.0 ** last[:, None]).astype(np.int64).ravel().tolist()
    texts = [
        layout(whole < 0, figures := str(abs(whole)), place + len(figures) - 1) if whole else "0"
        for whole, place in zip(wholes, np.repeat(last, values.shape[1]).tolist(), strict=True)
    ]
    for j in np.flatnonzero(silent):
        texts[j] = "-inf"
    return texts


def _echoes(numbers: Numbers) -> NDArray[Any]:
    if isinstance(numbers, Decimals) and numbers.unit == 1:
        return numbers.array
    texts = [echo(numbers.item(j)) for j in range(numbers.nearest.size)]
    return np.array(texts, dtype=np.dtypes.StringDType())


def input_cells(inputs: list[dict[str, Numbers]]) -> Iterator[Iterable[str]]:
    """The inputs of each row. The last axis may be a long file, and so is never unpacked whole."""
    # A coordinate that a file lacks has one value for all its rows.
    *outer, last = (np.broadcast_arrays(*map(_echoes, axis.values())) for axis in inputs)
    for cells in product(*(zip(*axis, strict=True) for axis in outer)):
        for own in zip(*last, strict=True):
            yield chain(*cells, own)


class Result(NamedTuple):
    """The `values` in each row, with a last axis if they have components, and their `errors`.

    A real result has one column, its `name`. A complex one has two for each of the `stems`.
    """

    name: str
    values: NDArray[Any]
    errors: FloatArray | None
    stems: Sequence[str] = ("",)

    @property
    def columns(self) -> list[str]:
        """The names of its columns."""
        parts = [stem + part for stem in self.stems for part in ("re", "im")]
        return parts if np.iscomplexobj(self.values) else [self.name]

    def cells(self, rows: slice, digits: int) -> Iterator[Sequence[str]]:
        """The rounded cells of each of those rows."""
        assert self.errors is not None
        parts, width = np.ascontiguousarray(self.values[rows]).view(float), len(self.columns)
        texts = rounded_parts(parts.reshape(-1, width), self.errors[rows], digits)
        return (texts[j : j + width] for j in range(0, len(texts), width))


@dataclass(frozen=True)
class Table:
    """The `results` at each row of a flat `shape`. The other fields are those of a `Report`.

    `inputs` has, for each axis, the inputs that vary along it. A `masked` row has no results.
    """

    heading: list[str]
    inputs: list[dict[str, Numbers]]
    shape: tuple[int, ...]
    results: list[Result]
    fields: dict[str, Any]
    masked: NDArray[np.bool_] | None = None
    summary: Sequence[str] = ()

    def _cells(self, digits: int, progress: Progress | None) -> Iterator[Iterable[Cell]]:
        count, tick = len(self.results[0].values), for_task(progress, "rows")
        masked = np.zeros(count, bool) if self.masked is None else self.masked
        blank = [None for result in self.results for _ in result.columns]
        for start in range(0, count, _BLOCK):
            block = slice(start, start + _BLOCK)
            groups = (result.cells(block, digits) for result in self.results)
            for is_masked, *cells in zip(masked[block].tolist(), *groups, strict=True):
                yield blank if is_masked else chain(*cells)
            tick(min(block.stop / count, 1))

    def report(self, digits: int, progress: Progress | None) -> Report:
        """A report whose rows are rounded as it is written."""
        columns = [*chain(*self.inputs, *(result.columns for result in self.results))]
        halves = zip(input_cells(self.inputs), self._cells(digits, progress), strict=True)
        rows = ((*point, *values) for point, values in halves)
        return Report(self.heading, columns, rows, {**self.fields, "digits": digits}, self.summary)

    def arrays(self) -> bytes:
        """The .npz file. Its arrays have an axis for each input that has more than one value."""
        shape = tuple(n for n in self.shape if n > 1)
        arrays: dict[str, Any] = {
            name: np.broadcast_to(x.nearest, self.shape).reshape(shape)
            for axis in self.inputs
            for name, x in axis.items()
        }
        for name, values, errors, _ in self.results:
            for key, array in (name, values), (f"{name}_error", errors):
                if array is not None:
                    array = array + 0.0
                    array[[] if self.masked is None else self.masked] = np.nan
                    arrays[key] = array.reshape(shape + array.shape[1:])
        for name, value in self.fields.items():
            if value is not None:
                arrays[name] = np.array(value, float if name in _NUMERIC_FIELDS else None)
        if "moment" in arrays:
            arrays["moment"] = arrays["moment"] @ (1, 1j)
        if self.masked is not None:
            arrays["mask"] = self.masked.reshape(shape)
        file = io.BytesIO()
        np.savez(file, about="\n".join(self.heading), **arrays)
        return file.getvalue()
