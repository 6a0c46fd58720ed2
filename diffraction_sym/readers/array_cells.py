"""The cells of a column that is an array of numbers."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

# Many checks look at only the first cells of a column, so they are made a few at a time.
_BATCH = 1000


class ArrayCells(Sequence[str]):
    """A vector's numbers as their shortest decimals in its precision, made when asked for."""

    def __init__(self, vector: NDArray[Any]) -> None:
        self.vector = vector

    def __len__(self) -> int:
        return len(self.vector)

    def __getitem__(self, index: Any) -> Any:
        return str(self.vector[index])

    def __iter__(self) -> Iterator[str]:
        batches = (self.vector[j : j + _BATCH] for j in range(0, len(self), _BATCH))
        # Python prints its own doubles faster than NumPy does, and with the same digits.
        is_double = self.vector.dtype == np.float64
        return chain.from_iterable(map(str, x.tolist() if is_double else x) for x in batches)

    @property
    def are_moderate(self) -> bool:
        """Whether all are finite, and far enough within the range of doubles to need no check."""
        with np.errstate(all="ignore"):
            sizes = abs(self.vector.astype(complex if self.vector.dtype.kind == "c" else float))
        return bool((((sizes > 1e-300) & (sizes < 1e300)) | (self.vector == 0)).all())


def cells_of(vector: NDArray[Any]) -> Sequence[str]:
    """The cells of a vector of numbers or of text."""
    if vector.dtype.kind == "U":
        return [x.strip() for x in vector.tolist()]
    return ArrayCells(vector)


def cells_in(cells: Sequence[str], rows: Sequence[int]) -> Sequence[str]:
    """The cells in some rows. A column that was left empty stays so."""
    if isinstance(cells, ArrayCells):
        return ArrayCells(cells.vector[np.asarray(rows, int)])
    return cells and [cells[j] for j in rows]
