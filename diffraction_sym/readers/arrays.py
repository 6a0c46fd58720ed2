"""A table in the arrays of NumPy or MATLAB. Nothing is ever unpickled."""

import io
import math
import re
import struct
import zlib
from collections.abc import Iterator, Sequence
from typing import IO, Any
from zipfile import ZipFile

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from ..core.arguments import shown
from ..core.errors import InputError
from .columns import Column, Table
from .headings import Familiarity, read_heading
from .limits import check_size, check_unpacked

Arrays = dict[str, NDArray[Any]]

_MAT_HEADER, _MAT_COMPRESSED = 128, 15


class _Cells(Sequence[str]):
    """A vector's numbers as their shortest decimals, made when they are asked for."""

    def __init__(self, vector: NDArray[Any]) -> None:
        self._vector = vector

    def __len__(self) -> int:
        return len(self._vector)

    def __getitem__(self, index: Any) -> Any:
        return str(self._vector[index])

    def __iter__(self) -> Iterator[str]:
        return map(str, self._vector)


def read_npy(file: IO[bytes]) -> NDArray[Any]:
    """One array, whose size is checked before any room is made for it."""
    first = npy.read_magic(file) == (1, 0)
    shape, _, dtype = (npy.read_array_header_1_0 if first else npy.read_array_header_2_0)(file)
    if dtype.hasobject:
        raise InputError("it holds Python objects, which only pickle could read: save numbers")
    check_unpacked(math.prod(shape) * max(dtype.itemsize, 1))
    file.seek(0)
    return npy.read_array(file, allow_pickle=False)


def read_npz(archive: ZipFile) -> Arrays:
    """The arrays by their names."""
    arrays = {}
    for name in archive.namelist():
        with archive.open(name) as file:
            arrays[name.removesuffix(".npy")] = read_npy(file)
    return arrays


def _check_mat(data: bytes) -> None:
    """Unpack the variables piece by piece, to learn their size."""
    order, place, total = "<" if data[126:128] == b"IM" else ">", _MAT_HEADER, 0
    while place + 8 <= len(data):
        kind, size = struct.unpack_from(f"{order}II", data, place)
        start, place = place + 8, place + 8 + size
        stream = zlib.decompressobj()
        for at in range(start, min(place, len(data)), 1 << 14) if kind == _MAT_COMPRESSED else ():
            total += len(stream.decompress(data[at : min(at + (1 << 14), place)]))
            check_unpacked(total)


def read_mat(data: bytes) -> Arrays:
    """The arrays by their names. The fields of a structure count as arrays."""
    from scipy.io import loadmat, whosmat

    _check_mat(data)
    wanted = [
        name
        for name, shape, kind in whosmat(io.BytesIO(data))
        if kind.startswith(("double", "single", "int", "uint"))
        or (kind, shape) == ("struct", (1, 1))
    ]
    arrays, loaded = {}, loadmat(io.BytesIO(data), variable_names=wanted)
    for name in (name for name in wanted if not name.startswith("__")):
        value = loaded[name]
        fields = value.dtype.names
        arrays.update({f"{name}.{x}": value[x].item() for x in fields} if fields else {name: value})
    return {name: x for name, x in arrays.items() if isinstance(x, np.ndarray)}


def _table(columns: list[Column], notes: tuple[str, ...] = ()) -> Table:
    columns.sort(key=lambda column: column.setting)
    return Table(columns, range(1, len(columns[0].cells) + 1), None, notes)


def matrix_table(array: NDArray[Any], transpose: bool) -> Table:
    """The table in one matrix, or in one array of records."""
    if names := array.dtype.names:
        check_size(array.size, len(names))
        return vectors_table({name: array[name] for name in names}, lambda _: 0)
    if array.ndim != 2 or not array.size or array.dtype.kind not in "fiuc":
        raise InputError(f"its array of {array.dtype} has the shape {array.shape}, and is no table")
    array = array.T if transpose else array
    check_size(*array.shape)
    return _table([Column("", _Cells(column)) for column in array.T])


def _spread(name: str, array: NDArray[Any], shape: tuple[int, ...]) -> NDArray[Any] | None:
    """An array at every point of a grid, if it is a number, an axis or the whole of it."""
    if array.shape not in ((), shape):
        axes = [j for j, length in enumerate(shape) if array.shape == (length,)]
        if len(axes) > 1:
            raise InputError(
                f"{shown(name)} could run along either axis of a grid of the shape {shape}: "
                "save it in that shape, as meshgrid gives it"
            )
        if not axes:
            return None
        array = array.reshape(-1, *[1] * (len(shape) - 1 - axes[0]))
    return np.broadcast_to(array, shape).ravel()


def vectors_table(arrays: Arrays, familiarity: Familiarity) -> Table:
    """The table whose columns are named arrays. The largest of a known name sets its shape."""
    arrays = {name: x.squeeze() for name, x in arrays.items() if x.dtype.kind in "fiuc" and x.size}
    if not arrays:
        raise InputError("it holds no array of numbers (a MATLAB table needs table2array)")
    known = [x for x in arrays if arrays[x].size > 1 and familiarity(read_heading(x))]
    chief = max(known or arrays, key=lambda x: arrays[x].size)
    check_size(arrays[chief].size, len(arrays))
    spread = {name: _spread(name, x, arrays[chief].shape) for name, x in arrays.items()}
    left = [name for name, x in spread.items() if x is None]
    notes = (f"{shown(left, 100)} left out, for another shape than {shown(chief)}",) if left else ()
    # NumPy numbers the arrays that are saved without a name. One number among many is a setting.
    columns = [
        Column(re.sub(r"^arr_\d+$", "", name), _Cells(x), len(x) > arrays[name].size == 1)
        for name, x in spread.items()
        if x is not None
    ]
    return _table(columns, notes)


def arrays_table(
    arrays: Arrays, familiarity: Familiarity, name: str | None, transpose: bool
) -> Table:
    """The table in the matrix or structure of that `name`, in the only matrix, or in vectors."""
    if name is not None:
        names = [*arrays]
        arrays = {x: arrays[x] for x in names if name in (x, x.partition(".")[0])}
        if not arrays:
            raise InputError(f"there is no array {shown(name)}: it has {shown(names, 100)}")
    short = {x.rpartition(".")[2]: array for x, array in arrays.items()}
    arrays = short if len(short) == len(arrays) else arrays
    large = {x: a for x, a in arrays.items() if a.size > 1 and a.dtype.kind in "fiucV"}
    if len(large) == 1:
        (array,) = large.values()
        if array.squeeze().ndim > 1 or array.dtype.names or len(arrays) == 1:
            return matrix_table(array, transpose)
    matrices = [x for x, array in large.items() if array.squeeze().ndim > 1]
    if matrices and not any(familiarity(read_heading(x)) for x in large):
        raise InputError(f"it has the arrays {shown([*large], 100)}: choose the table with --sheet")
    return vectors_table(arrays, familiarity)
