"""A file of any kind as a table. Its content tells the kind, and never its name."""

import io
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from importlib.util import find_spec
from itertools import chain
from typing import IO, Any
from zipfile import ZipFile

from recurrences.arithmetic.ring import Tick

from ..core.arguments import shown
from ..core.errors import InputError
from ..core.progress import Progress, for_task
from ..core.text_files import PathLike, as_text, read_blocks, source_name
from .apart import copied, read_apart
from .arrays import arrays_table, matrix_table
from .columns import FileTable
from .hdf5 import is_hdf5, read_hdf5
from .headings import Familiarity, read_heading
from .limits import MAX_MEGABYTES, MAX_MESH_MEGABYTES, check_unpacked
from .mesh import mesh_table
from .numpy_files import is_mat, read_mat, read_npy, read_npz
from .other_meshes import check_start
from .own_archive import OWN_ARCHIVE, own_contents
from .remarks import with_side_remarks
from .text import text_table
from .vtk_files import check_single, is_vtk, without_lead
from .workbook import check_workbook, workbook_table

# Python's warning filters belong to the whole process, so one thread at a time may change them.
_WARNING_FILTERS = threading.Lock()


@contextmanager
def naming(source: PathLike | IO[Any]) -> Iterator[None]:
    """Put the file's name before the message of any `InputError`."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{source_name(source)}: {error}") from None


@contextmanager
def _library(kind: str) -> Iterator[None]:
    """Silence the libraries that read this `kind` of file, and make their errors `InputError`."""
    try:
        with _WARNING_FILTERS, warnings.catch_warnings():
            warnings.filterwarnings("ignore", module=r"openpyxl|scipy|numpy|.*\.readers\.")
            yield
    except (InputError, MemoryError, ImportError):
        raise
    except Exception as error:
        raise InputError(f"it is not a whole {kind}: {shown(str(error), 80)}") from None


def _turned(table: FileTable, familiarity: Familiarity, transpose: bool) -> FileTable:
    """The table, transposed if that is asked for or if each row starts with a known name."""
    names = table.columns[0].cells
    labelled = not table.is_named and len(names) > 1 and len(set(names)) == len(names)
    if transpose or (labelled and all(familiarity(read_heading(x)) for x in names)):
        return table.transposed()
    return table


def _check_extra(kind: str, module: str, package: str, extra: str) -> None:
    if find_spec(module) is None:
        raise InputError(
            f"it is {kind} file, which needs {package}, the extra {extra!r}: "
            f"run 'python -m pip install {package}'"
        )


def _large_table(
    head: bytes, path: str, familiarity: Familiarity, sheet: str | None, transpose: bool
) -> FileTable:
    """The table in the HDF5 or VTK file at a path."""
    if is_hdf5(head):
        _check_extra("an HDF5", "h5py", "h5py", "hdf5")
        if contents := read_apart("HDF5 file", read_hdf5, path):
            return arrays_table(contents, familiarity, sheet, transpose)
    check_single(head)
    if sheet is not None or transpose:
        raise InputError("--sheet and --transpose are not for a mesh: choose arrays with --column")
    _check_extra("a VTK", "vtkmodules", "vtk", "vtk")
    return mesh_table(path, familiarity)


def _is_large(head: str | bytes) -> bool:
    """Whether a file is of a kind that is read from the disk, and may be larger than the others."""
    return is_hdf5(head) or is_vtk(head)


def _table(
    data: str | bytes, familiarity: Familiarity, sheet: str | None, transpose: bool, tick: Tick
) -> FileTable:
    if isinstance(data, bytes) and data.startswith(b"PK\x03\x04"):
        with _library("workbook or .npz file"), ZipFile(io.BytesIO(data)) as archive:
            check_unpacked(sum(x.file_size for x in archive.infolist()))
            names = archive.namelist()
            if all(name.endswith(".npy") for name in names):
                own = own_contents(contents := read_npz(archive))
                table = arrays_table(own or contents, familiarity, sheet, transpose)
                return replace(table, vendor=OWN_ARCHIVE) if own else table
            if "xl/workbook.xml" not in names:
                raise InputError("it is an archive, and not .xlsx or .npz: save the table as CSV")
            check_workbook(archive)
            table = workbook_table(data, archive, familiarity, sheet)
            return _turned(table, familiarity, transpose)
    if isinstance(data, bytes) and is_mat(data):
        if data.startswith(b"MATLAB 7.3"):
            raise InputError("it is not a whole .mat file: no HDF5 data follow its header")
        with _library(".mat file"):
            return arrays_table(read_mat(data), familiarity, sheet, transpose)
    if sheet is not None:
        raise InputError("it has no sheets or arrays to choose from with --sheet")
    if isinstance(data, bytes) and data.startswith(b"\x93NUMPY"):
        with _library(".npy file"):
            return matrix_table(read_npy(io.BytesIO(data)), transpose)
    check_start(data)
    return _turned(text_table(as_text(data), familiarity, tick=tick), familiarity, transpose)


def read_table(
    source: PathLike | IO[Any],
    familiarity: Familiarity,
    sheet: str | None = None,
    transpose: bool = False,
    progress: Progress | None = None,
) -> FileTable:
    """The table in a path or an open file. `familiarity` tells a header from a title.

    >>> from io import StringIO
    >>> from diffraction_sym.readers.headings import among
    >>> table = read_table(StringIO("My mesh\\nY;X (mm)\\n1,68;1\\n"), among("x", "y"))
    >>> table.numbers({"y": table.find("y", "--y")}), table.columns[1].heading.unit.size
    ({'y': ['1.68']}, Fraction(1, 1000))
    """
    blocks = read_blocks(source, lambda x: MAX_MESH_MEGABYTES if _is_large(x) else MAX_MEGABYTES)
    if _is_large(head := next(blocks)):
        head = head if is_hdf5(head) else without_lead(head)
        with copied(chain([head], blocks)) as path, naming(source):
            table = _large_table(head, path, familiarity, sheet, transpose)
    else:
        data = head[:0].join([head, *blocks])
        with naming(source):
            table = _table(data, familiarity, sheet, transpose, for_task(progress, "reading"))
    return with_side_remarks(table)
