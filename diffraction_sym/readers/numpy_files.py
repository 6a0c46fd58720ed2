"""The arrays in the files of NumPy, and of MATLAB up to version 7. Nothing is ever unpickled."""

import io
import math
import re
import struct
import zlib
from collections.abc import Iterator
from typing import IO, Any
from zipfile import ZipFile

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from ..core.errors import InputError
from .limits import MAX_ROWS, check_unpacked
from .named_arrays import Array, Contents, title_of

_MAT_HEADER, _MAT_COMPRESSED = 128, 15
# The type, the rows, the columns, whether it is complex, and the length of the name that follows.
_MAT_4 = re.compile(rb"(?s)(.\0\0\0.{8}[\0\1]\0{3}.\0{3}|\0\0[\3\4].{9}\0{3}[\0\1]\0{3}.)\w+\0")


def read_npy(file: IO[bytes]) -> NDArray[Any]:
    """One array, whose size is checked before any room is made for it."""
    first = npy.read_magic(file) == (1, 0)
    shape, _, dtype = (npy.read_array_header_1_0 if first else npy.read_array_header_2_0)(file)
    if dtype.hasobject:
        raise InputError("it has Python objects, which only pickle could read: save numbers")
    check_unpacked(math.prod(shape) * max(dtype.itemsize, 1))
    file.seek(0)
    return npy.read_array(file, allow_pickle=False)


def read_npz(archive: ZipFile) -> Contents:
    """The arrays."""
    arrays = []
    for name in archive.namelist():
        with archive.open(name) as file:
            arrays.append(Array(name.removesuffix(".npy"), read_npy(file)))
    return Contents(arrays)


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


def _mat_arrays(path: tuple[str, ...], value: Any) -> Iterator[Array]:
    """The array in a variable, or those in a structure. Cells of one text each are an array."""
    if not isinstance(value, np.ndarray):
        return
    if value.dtype.names:
        for name in value.dtype.names if value.size == 1 else ():
            yield from _mat_arrays((*path, name), value[name].item())
    elif not value.dtype.hasobject:
        yield Array(".".join(path), value, title_of(path))
    elif all(isinstance(x, np.ndarray) and x.dtype.kind == "U" for x in value.flat):
        texts = np.array(["".join(x.flat) for x in value.flat], str)
        yield from _mat_arrays(path, texts.reshape(value.shape))


def read_mat(data: bytes) -> Contents:
    """The arrays. The fields of a structure count as arrays."""
    from scipy.io import loadmat, whosmat

    if data.startswith(b"MATLAB"):
        _check_mat(data)
    wanted = [
        name
        for name, shape, kind in whosmat(io.BytesIO(data))
        if kind.startswith(("double", "single", "int", "uint", "char"))
        or (kind, shape) == ("struct", (1, 1))
        or (kind == "cell" and math.prod(shape) <= MAX_ROWS)
    ]
    loaded = loadmat(io.BytesIO(data), variable_names=wanted)
    names = (name for name in wanted if not name.startswith("__"))
    return Contents([x for name in names for x in _mat_arrays((name,), loaded[name])])
