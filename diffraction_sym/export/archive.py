"""A `Table` as NumPy's .npz file."""

import io
import math
from collections.abc import Callable
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import Numbers
from ..core.errors import warn_range
from ..core.progress import Progress
from .table import Setting, Table, all_proved, echoes

# Up to so many rows, deciding every digit costs little.
_SHORT = 1000
_IN_DOUBLES = "solved in doubles, whose last digits are uncertain: --digits decides them"


def _on_axes(table: Table, array: NDArray[Any]) -> NDArray[Any]:
    """An array by row, with the axes that have several values in place of its first."""
    if not table.inputs:
        return array
    return array.reshape(tuple(n for n in table.shape if n > 1) + array.shape[1:])


def _input_arrays(table: Table, items: Callable[[Numbers], Any]) -> dict[str, NDArray[Any]]:
    """The `items` of each input, repeated along the other axes."""
    axes = [n for n in table.shape if n > 1]
    arrays = {}
    for j, axis in enumerate(table.inputs, 1):
        for name, numbers in axis.items():
            along = np.reshape(items(numbers), (-1, *[1] * (len(table.inputs) - j)))
            arrays[name] = np.broadcast_to(along, table.shape).reshape(axes)
    return arrays


def _text_arrays(table: Table, decimals: dict[str, list[str]]) -> dict[str, NDArray[Any]]:
    """The inputs, and the columns that have `decimals`, as the rows show them."""
    texts = _input_arrays(table, lambda x: echoes(x, table.digits).tolist())
    texts |= {name: _on_axes(table, np.array(x, str)) for name, x in decimals.items()}
    return {f"{name}_text": x for name, x in texts.items()}


def archive(table: Table, keep_digits: bool, progress: Progress | None = None) -> bytes:
    """The file, whose arrays have an axis for each input that has several values.

    The doubles have the table's digits, and if they cannot hold those, the archive also has each
    column as text. But a long table is solved in doubles, which is far quicker, unless it must
    `keep_digits`.
    """
    digits = table.digits if keep_digits or math.prod(table.shape) <= _SHORT else None
    arrays = _input_arrays(table, lambda x: x.doubles)
    found = [x.arrays(digits, progress) for x in table.results]
    for name, array in chain(*(x.by_name.items() for x in found)):
        if table.masked is not None:
            array[table.masked] = np.nan
        arrays[name] = _on_axes(table, array)
    if decimals := {name: texts for x in found for name, texts in (x.decimals or {}).items()}:
        arrays |= _text_arrays(table, decimals)
        warn_range(
            f"doubles cannot hold these results to {table.digits} digits: "
            f"the archive has them in full as text, in arrays such as {next(iter(decimals))}_text"
        )
    if table.masked is not None:
        arrays["mask"] = _on_axes(table, table.masked)
    proved = all_proved(x.proved for x in found)
    for name, value in {**table.fields, "proved": proved}.items():
        # A column keeps its name, and the digits are no property of doubles.
        if value is not None and name not in arrays and name != "digits":
            arrays[name] = np.array(value.number if isinstance(value, Setting) else value)
    is_undecided = digits is None and proved is not None
    about = [*table.heading, _IN_DOUBLES] if is_undecided else table.heading
    contents: dict[str, Any] = {"about": "\n".join(about), **arrays}
    file = io.BytesIO()
    np.savez(file, **contents)
    return file.getvalue()
