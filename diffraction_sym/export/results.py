"""The two kinds of `Results`: doubles with estimated errors, and values that a solver decides."""

import math
import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import FloatArray
from ..core.decimals import Rounded, layout, round_to_scale
from ..core.errors import PrecisionError
from ..core.evaluation import DOUBLE_DIGITS, Proved, Values
from ..core.progress import Progress
from .table import Arrays, Cells, by_column

_BLOCK = 10_000
# Below this, doubles lose their relative accuracy.
_LEAST_PLACE = -300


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


@dataclass(frozen=True)
class Estimated:
    """One result in doubles: its `values` in each row, and bounds on their absolute `errors`.

    The values may be complex, and have a last axis if they have components. Each real number has
    one of the `columns`, and all of a row end at the same place. Their digits count from the
    row's `scale` if that is given, and otherwise from its largest number. The arrays are called
    `name` and `name`_error.
    """

    name: str
    columns: Sequence[str]
    values: NDArray[Any]
    errors: FloatArray
    scale: FloatArray | None = None

    def cells(self, digits: int, progress: Progress | None) -> Cells:
        """Rows that are rounded as they are written."""
        if self.scale is None:
            return Cells(self._to_largest(digits))
        self._check_finite()
        return Cells(self._to_scale(self.scale, digits))

    def arrays(self, digits: int | None, progress: Progress | None) -> Arrays:
        """The doubles and their errors, whatever the digits."""
        if self.scale is not None:
            self._check_finite()
        # Adding 0 makes a copy, and leaves no -0.0.
        return Arrays({self.name: self.values + 0.0, f"{self.name}_error": self.errors + 0.0})

    def _check_finite(self) -> None:
        """A level in decibels may be -inf."""
        is_number = np.isfinite(self.values) | (self.values == -math.inf)
        if not (is_number.all() and np.isfinite(self.errors).all()):
            raise PrecisionError("a result is not finite in double precision")

    def _blocks(self) -> Iterator[tuple[slice, FloatArray]]:
        """Some rows at a time, with their real numbers by [row, column]."""
        for start in range(0, len(self.values), _BLOCK):
            rows = slice(start, start + _BLOCK)
            parts = np.ascontiguousarray(self.values[rows]).view(float)
            yield rows, parts.reshape(-1, len(self.columns))

    def _to_largest(self, digits: int) -> Iterator[Sequence[str]]:
        width = len(self.columns)
        for rows, parts in self._blocks():
            texts = rounded_parts(parts, self.errors[rows], digits)
            yield from (texts[j : j + width] for j in range(0, len(texts), width))

    def _to_scale(self, scale: FloatArray, digits: int) -> Iterator[Sequence[str]]:
        @lru_cache(maxsize=1)  # A result that does not depend on the last input repeats.
        def rounded(error: float, size: float, *parts: float) -> list[str]:
            return [
                "-inf" if x == -math.inf else round_to_scale(x, error, size, digits) for x in parts
            ]

        for rows, parts in self._blocks():
            each = zip(
                self.errors[rows].tolist(), scale[rows].tolist(), *parts.T.tolist(), strict=True
            )
            yield from (rounded(*row) for row in each)


def _fits_a_double(number: Rounded) -> bool:
    return number.text in ("0", "-inf") or sys.float_info.min <= abs(float(number.ball)) < math.inf


@dataclass(frozen=True)
class Solved:
    """The first columns of `values`, under the names `columns`, solved until each digit is decided.

    `complex_arrays` maps the name of a complex array to the columns that are its parts, in the
    order of `complex_columns`. Any other column is an array of its own.
    """

    values: Values
    columns: Sequence[str]
    complex_arrays: Mapping[str, Sequence[str]] = field(default_factory=dict)

    def cells(self, digits: int, progress: Progress | None) -> Cells:
        """All rows are solved first, since the heading says whether every digit is proved."""
        width = len(self.columns)
        lines = []  # One string for each row takes the least memory.
        proved = True
        for row in self.values.rounded(digits, progress):
            lines.append(" ".join(x.text for x in row[:width]))
            proved &= isinstance(row, Proved)
        return Cells(map(str.split, lines), proved)

    def arrays(self, digits: int | None, progress: Progress | None) -> Arrays:
        """Without `digits`, the quick doubles that the Python calls return."""
        width = len(self.columns)
        if digits is None:
            return Arrays(self._grouped(self.values.doubles(progress)[:width]), False)
        fits = digits <= sys.float_info.dig
        if digits > self.values.solver.quick_digits and fits:
            digits = DOUBLE_DIGITS  # Balls are needed anyway, and so may as well fill the doubles.
        doubles = np.empty((width, math.prod(self.values.shape)))
        lines = []
        proved = True
        for j, row in enumerate(self.values.rounded(digits, progress)):
            doubles[:, j] = [float(x.ball) for x in row[:width]]
            lines.append(" ".join(x.text for x in row[:width]))
            fits = fits and all(map(_fits_a_double, row[:width]))
            proved &= isinstance(row, Proved)
        decimals = None if fits else by_column(self.columns, [*map(str.split, lines)])
        return Arrays(self._grouped(doubles), proved, decimals)

    def _grouped(self, doubles: FloatArray) -> dict[str, NDArray[Any]]:
        """The arrays, from doubles by [column, row]."""
        real = dict(zip(self.columns, doubles + 0.0, strict=True))
        arrays: dict[str, NDArray[Any]] = {}
        for name, columns in self.complex_arrays.items():
            array = np.stack([real.pop(x) for x in columns], axis=1).view(complex)
            arrays[name] = array if len(columns) > 2 else array[:, 0]
        return arrays | real
