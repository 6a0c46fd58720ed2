"""A table in the arrays of NumPy or MATLAB. Nothing is ever unpickled."""

import io
import math
import re
import struct
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import IO, Any
from zipfile import ZipFile

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from ..core.arguments import shown
from ..core.errors import InputError
from .columns import Column, FileTable
from .headings import Familiarity, read_heading
from .limits import check_size, check_unpacked

Arrays = dict[str, NDArray[Any]]

_MAT_HEADER, _MAT_COMPRESSED = 128, 15
# The type, the rows, the columns, whether it is complex, and the length of the name that follows.
_MAT_4 = re.compile(rb"(?s)(.\0\0\0.{8}[\0\1]\0{3}.\0{3}|\0\0[\3\4].{9}\0{3}[\0\1]\0{3}.)\w+\0")
_STATEMENT = re.compile("unit|origin|convention|time factor", re.IGNORECASE)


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
        raise InputError("it has Python objects, which only pickle could read: save numbers")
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


def is_mat(data: bytes) -> bool:
    """Whether these are the bytes of a .mat file. Version 4 starts with its first matrix."""
    if data.startswith(b"MATLAB"):
        return data[126:128] in (b"IM", b"MI")
    return bool(_MAT_4.match(data))


def _check_mat(data: bytes) -> None:
    """Refuse variables that unpack to too much. They are unpacked piece by piece to learn that."""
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

    if data.startswith(b"MATLAB"):
        _check_mat(data)
    wanted = [
        name
        for name, shape, kind in whosmat(io.BytesIO(data))
        if kind.startswith(("double", "single", "int", "uint", "char"))
        or (kind, shape) == ("struct", (1, 1))
    ]
    arrays, loaded = {}, loadmat(io.BytesIO(data), variable_names=wanted)
    for name in (name for name in wanted if not name.startswith("__")):
        value = loaded[name]
        fields = value.dtype.names
        arrays.update({f"{name}.{x}": value[x].item() for x in fields} if fields else {name: value})
    return {name: x for name, x in arrays.items() if isinstance(x, np.ndarray)}


def _table(columns: list[Column], notes: tuple[str, ...] = ()) -> FileTable:
    columns.sort(key=lambda column: column.setting)
    return FileTable(columns, range(1, len(columns[0].cells) + 1), None, notes)


def matrix_table(array: NDArray[Any], transpose: bool) -> FileTable:
    """The table in one matrix, or in one array of records."""
    if names := array.dtype.names:
        check_size(array.size, len(names))
        return vectors_table({name: array[name] for name in names}, lambda _: 0)
    if array.ndim != 2 or not array.size or array.dtype.kind not in "fiuc":
        raise InputError(f"its array of {array.dtype} has the shape {array.shape}, and is no table")
    array = array.T if transpose else array
    check_size(*array.shape)
    return _table([Column("", _Cells(column)) for column in array.T])


def _spread(name: str, array: NDArray[Any], shape: tuple[int, ...]) -> NDArray[Any]:
    """An array at every point of a grid. It is one number, an axis, or the whole grid."""
    if array.shape not in ((), shape):
        if shape.count(len(array)) > 1:
            raise InputError(
                f"{shown(name)} could run along either axis of a grid of the shape {shape}: "
                "save it in that shape, as meshgrid gives it"
            )
        array = array.reshape(-1, *[1] * (len(shape) - 1 - shape.index(len(array))))
    return np.broadcast_to(array, shape).ravel()


def _fits(array: NDArray[Any], shape: tuple[int, ...]) -> bool:
    return array.shape in ((), shape, *((length,) for length in shape))


def vectors_table(arrays: Arrays, familiarity: Familiarity) -> FileTable:
    """The table whose columns are named arrays, in the shape that suits the most known names."""
    arrays = {name: x.squeeze() for name, x in arrays.items() if x.dtype.kind in "fiuc" and x.size}
    if not arrays:
        raise InputError("it has no array of numbers (a MATLAB table needs table2array)")
    shapes = {x.shape for x in arrays.values()}
    for name in [x for x in ("E", "H") if x in arrays and arrays[x].shape[-1:] == (3,)]:
        if arrays[name].shape[:-1] in shapes:
            vector = arrays.pop(name)
            arrays |= {name + axis: vector[..., j] for j, axis in enumerate("xyz")}
    ranks = {name: familiarity(read_heading(name)) for name, x in arrays.items() if x.size > 1}

    def merit(name: str) -> tuple[int, int]:
        fitting = (x for x in ranks if _fits(arrays[x], arrays[name].shape))
        return sum(ranks[x] for x in fitting), arrays[name].size

    chief = max([x for x in ranks if ranks[x]] or arrays, key=merit)
    shape = arrays[chief].shape
    check_size(arrays[chief].size, len(arrays))
    spread = {name: _spread(name, x, shape) for name, x in arrays.items() if _fits(x, shape)}
    left = [name for name in arrays if name not in spread]
    notes = (f"{shown(left, 100)} left out, for another shape than {shown(chief)}",) if left else ()
    # NumPy numbers the arrays that are saved without a name. One number among many is a setting.
    columns = [
        Column(re.sub(r"^arr_\d+$", "", name), _Cells(x), len(x) > arrays[name].size == 1)
        for name, x in spread.items()
    ]
    return _table(columns, notes)


def _remarks(arrays: Arrays) -> list[tuple[int, str]]:
    """The short arrays that state a unit, an origin or a convention, each as "name: contents"."""
    texts = (
        f"{name.replace('_', ' ')}: {', '.join(map(str, array.ravel().tolist()))}"
        for name, array in arrays.items()
        if array.size <= 3 and (array.dtype.kind == "U" or name.lower() == "origin")
    )
    return [(0, text) for text in texts if _STATEMENT.search(text)]


def arrays_table(
    arrays: Arrays, familiarity: Familiarity, name: str | None, transpose: bool
) -> FileTable:
    """The table in the matrix or structure of that `name`, in the only matrix, or in vectors."""
    remarks = _remarks(arrays)
    arrays = {x: array for x, array in arrays.items() if array.dtype.kind != "U"}
    if name is not None:
        names = [*arrays]
        arrays = {x: arrays[x] for x in names if name in (x, x.partition(".")[0])}
        if not arrays:
            raise InputError(f"there is no array {shown(name)}: it has {shown(names, 100)}")
    short = {x.rpartition(".")[2]: array for x, array in arrays.items()}
    arrays = short if len(short) == len(arrays) else arrays
    large = {x: a for x, a in arrays.items() if a.size > 1 and a.dtype.kind in "fiucV"}
    if len(large) == 1:
        ((label, array),) = large.items()
        is_only_row = len(arrays) == 1 and not familiarity(read_heading(label))
        if array.squeeze().ndim > 1 or array.dtype.names or is_only_row:
            remarks += [(0, label.replace("_", " "))] if read_heading(label).unit else []
            return replace(matrix_table(array, transpose), remarks=remarks)
    matrices = [x for x, array in large.items() if array.squeeze().ndim > 1]
    if matrices and not any(familiarity(read_heading(x)) for x in large):
        raise InputError(f"it has the arrays {shown([*large], 100)}: choose the table with --sheet")
    return replace(vectors_table(arrays, familiarity), remarks=remarks)
