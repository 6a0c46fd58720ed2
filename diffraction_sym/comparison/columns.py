"""Which columns hold ka and sigma."""

from ..core.errors import InputError
from ..core.inputs import shown
from . import cells
from .layout import Layout

Column = int | str | None
"""A column's number from 1, or its name, or None to have it found."""


def check_meaning(layout: Layout, column: int, quantity: str) -> None:
    """Refuse a column whose name shows that it holds something else."""
    names = layout.header.cells if layout.header else []
    name = names[column] if column < len(names) else ""
    if cause := cells.other_quantity(name):
        raise InputError(f"column {column + 1} ({shown(name)}) is {cause}, and not {quantity}")


def _listed(layout: Layout) -> str:
    assert layout.header
    names = ", ".join(shown(name) for name in layout.header.cells[:12] if name)
    return f"line {layout.header.number} names {names}"


def _only(found: list[int], what: str, option: str, layout: Layout) -> int | None:
    if len(found) > 1:
        numbers = " and ".join(str(j + 1) for j in found[:12])
        raise InputError(
            f"columns {numbers} could each be {what} ({_listed(layout)}): choose with {option}"
        )
    return found[0] if found else None


def _chosen(column: int | str, option: str, layout: Layout) -> int:
    text = shown(column) if not isinstance(column, str) else column.strip()
    if text.isascii() and text.lstrip("+-").isdigit() and len(text) < 10:
        width = max(len(row.cells) for row in layout.rows)
        if text.count("-") + text.count("+") > 1 or not 1 <= int(text) <= width:
            raise InputError(f"{option} must be a name or a number from 1 to {width}, not {text}")
        return int(text) - 1
    if layout.header is None:
        raise InputError(f"it has no header to name {shown(column)}: give {option} a number")
    for simplified in (str, str.casefold, cells.plain_name):
        found = [j for j, x in enumerate(layout.header.cells) if simplified(x) == simplified(text)]
        if (index := _only(found, shown(column), option, layout)) is not None:
            return index
    raise InputError(f"there is no column {shown(column)}: {_listed(layout)}")


def _by_name(
    quantities: tuple[str, ...], option: str, layout: Layout, taken: int | None
) -> int | None:
    """An exact name of any of the quantities comes before a name that only hints at one."""
    names = [
        (j, x) for j, x in enumerate(layout.header.cells if layout.header else []) if j != taken
    ]
    exact = ([j for j, name in names if cells.role(name) == x] for x in quantities)
    hinted = ([j for j, name in names if cells.hints_at(name, x)] for x in quantities)
    found = next(filter(None, (*exact, *hinted)), [])
    return _only(found, quantities[0], option, layout)


def find_columns(layout: Layout, ka: Column, sigma: Column, aperture: bool) -> tuple[int, int]:
    """The two indices. Where nothing names them, they are the first two that hold numbers."""
    x = None if ka is None else _chosen(ka, "--ka-column", layout)
    y = None if sigma is None else _chosen(sigma, "--sigma-column", layout)
    if x is None:
        x = _by_name(("ka",), "--ka-column", layout, y)
    if y is None:
        y = _by_name(("t", "sigma") if aperture else ("sigma",), "--sigma-column", layout, x)
    if x is not None and y is not None:
        if x == y:
            raise InputError(f"ka and sigma cannot both be column {x + 1}")
        return x, y
    filled: set[int] = set()
    for row in layout.rows:
        filled.update(
            j for j, cell in enumerate(row.cells) if j not in filled and cells.is_value(cell)
        )
    free = sorted(filled - {x, y})
    needed = [name for name, index in (("ka", x), ("sigma", y)) if index is None]
    if len(free) < len(needed) or (layout.header and len(free) > len(needed)):
        where = f" ({_listed(layout)})" if layout.header else ""
        raise InputError(f"no column is named {needed[0]}{where}: choose with --{needed[0]}-column")
    return free.pop(0) if x is None else x, free[0] if y is None else y
