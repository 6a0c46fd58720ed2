"""A file of any kind as a table. Its content tells the kind, and never its name."""

import io
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any
from zipfile import ZipFile

from recurrences.arithmetic.ring import Tick

from ..core.arguments import shown
from ..core.errors import InputError
from ..core.progress import Progress, for_task
from ..core.text_files import PathLike, as_text, read_content, source_name
from .arrays import arrays_table, is_mat, matrix_table, read_mat, read_npy, read_npz
from .columns import FileTable
from .headings import Familiarity, read_heading
from .limits import MAX_MEGABYTES, check_unpacked
from .remarks import with_side_remarks
from .text import text_table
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


def _table(
    data: str | bytes, familiarity: Familiarity, sheet: str | None, transpose: bool, tick: Tick
) -> FileTable:
    if isinstance(data, bytes) and data.startswith(b"PK\x03\x04"):
        with _library("workbook or .npz file"), ZipFile(io.BytesIO(data)) as archive:
            check_unpacked(sum(x.file_size for x in archive.infolist()))
            names = archive.namelist()
            if all(name.endswith(".npy") for name in names):
                return arrays_table(read_npz(archive), familiarity, sheet, transpose)
            if "xl/workbook.xml" not in names:
                raise InputError("it is an archive, and not .xlsx or .npz: save the table as CSV")
            check_workbook(archive)
            table = workbook_table(data, archive, familiarity, sheet)
            return _turned(table, familiarity, transpose)
    if isinstance(data, bytes) and is_mat(data):
        if data.startswith(b"MATLAB 7.3"):
            raise InputError("it is in the HDF5 format of MATLAB 7.3: save it with '-v7'")
        with _library(".mat file"):
            return arrays_table(read_mat(data), familiarity, sheet, transpose)
    if sheet is not None:
        raise InputError("it has no sheets or arrays to choose from with --sheet")
    if isinstance(data, bytes) and data.startswith(b"\x93NUMPY"):
        with _library(".npy file"):
            return matrix_table(read_npy(io.BytesIO(data)), transpose)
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
    data = read_content(source, MAX_MEGABYTES)
    with naming(source):
        table = _table(data, familiarity, sheet, transpose, for_task(progress, "reading"))
    return with_side_remarks(table)
