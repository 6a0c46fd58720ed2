"""How large a user's file may be."""

from ..core.errors import InputError

MAX_MEGABYTES = 100
"""Of the file, and of what it unpacks to."""

MAX_MESH_MEGABYTES = 1000
"""The same for a VTK or an HDF5 file, whose elements take far more room than its nodes."""

MAX_MESH_ITEMS = 30_000_000
"""Of the cells of a mesh, and of its points before the repeats among them are merged."""

MAX_ROWS = 1_000_000
MAX_COLUMNS = 50_000
MAX_CELLS = 20_000_000
MAX_LINES = 3 * MAX_ROWS
MAX_LINE = 100_000
MAX_TITLE = 1000
MAX_CELL = 150


def check_size(rows: int, columns: int = 1) -> None:
    """Refuse a table that is too large."""
    if rows > MAX_ROWS:
        raise InputError(f"it has more than the limit of {MAX_ROWS} rows")
    if columns > MAX_COLUMNS:
        raise InputError(
            f"it has more than the limit of {MAX_COLUMNS} columns: "
            "if they are its rows, pass --transpose"
        )
    if rows * columns > MAX_CELLS:
        raise InputError(f"it has more than the limit of {MAX_CELLS} cells")


def check_unpacked(size: int, megabytes: int = MAX_MEGABYTES) -> None:
    """Refuse so many bytes, if they are too many."""
    if size > megabytes * 10**6:
        raise InputError(f"unpacked, it is larger than the limit of {megabytes} MB")
