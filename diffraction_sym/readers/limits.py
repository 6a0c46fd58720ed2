"""How large a user's file may be."""

from ..core.errors import InputError

MAX_MEGABYTES = 100
"""Of the file, and of what it unpacks to."""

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


def check_unpacked(size: int) -> None:
    """Refuse so many bytes, if they are too many."""
    if size > MAX_MEGABYTES * 10**6:
        raise InputError(f"unpacked, it is larger than the limit of {MAX_MEGABYTES} MB")
