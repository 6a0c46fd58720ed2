"""Rows that repeat a wave and a place, as those of several meshes or polarizations do."""

from collections.abc import Collection
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.errors import InputError
from ...core.evaluation import Rows
from ...readers import cells
from ...readers.columns import FileTable
from ..limits import MESHES
from ..patterns import groups
from ..samples import Variables
from .names import has

_MOST_MESHES = 50
_MESH_WORDS = r"h|[lh] ?(max|min)|maxh|lc|d[xh]|mesh\w*|size|n?dofs?|unknowns|elements"


def _first_alike(variables: Variables) -> Rows:
    """For each row, the first row that agrees with it in every variable."""
    labels = groups({name: x.doubles for name, x in variables.items()}, variables)
    return np.unique(labels, return_index=True)[1][labels]


def check_repeats(table: FileTable, variables: Variables, values: NDArray[Any]) -> None:
    """Refuse rows that agree in every variable and differ in their values."""
    first = _first_alike(variables)
    values = np.nan_to_num(values)
    gaps = abs(values - values[first]).reshape(len(first), -1).max(axis=1)
    if gaps[row := gaps.argmax()] > 1e-4 * abs(values).max():
        raise InputError(
            f"lines {table.lines[first[row]]} and {table.lines[row]} have the same wave and place "
            "but other values, as two polarizations would: export each to a file of its own"
        )


def _sizes_in(table: FileTable, j: int) -> list[float]:
    """The few different positive numbers that a column consists of, or else none."""
    written: set[str] = set()
    for cell in table.columns[j].cells:
        written.add(cell)
        if len(written) > _MOST_MESHES:
            return []
    sizes = [float(cells.number(x) or 0) for x in written]
    return sizes if len(sizes) > 1 and min(sizes) > 0 else []


def mesh_advice(table: FileTable, variables: Variables, used: Collection[int]) -> str:
    """How to name an unused column that tells repeated rows apart, or "" if there is none."""
    unused = [j for j in range(len(table.columns)) if j not in used and _sizes_in(table, j)]
    if not unused or not variables or {*MESHES} & {*variables}:
        return ""
    first = _first_alike(variables).tolist()
    most_repeats = np.bincount(first).max()
    for j in sorted(unused, key=lambda j: not has(table.columns[j].heading, _MESH_WORDS)):
        column, sizes = table.columns[j], _sizes_in(table, j)
        tells_apart = len(set(zip(first, column.cells, strict=True))) == len(first)
        if most_repeats > 1 and tells_apart and len(sizes) <= 2 * most_repeats:
            name = column.label if column.label.isidentifier() else j + 1
            advice = f"if it is the size of a mesh's elements, pass --column mesh={name}"
            if not any(x % 1 for x in sizes):
                advice += f", or if it counts unknowns, unknowns={name}"
            return f"rows repeat, and {table.called(j)} tells them apart: {advice}"
    return ""
