"""A user's own table of coefficients, read into entries that are ready to be judged."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import IO, Any, NamedTuple

from ..core.arguments import choice, shown
from ..core.errors import InputError
from ..core.text_files import PathLike, checked_path, read_text, source_name
from ..export.series import Place, exponent_columns
from ..export.stored import MAX_MEGABYTES
from ..low_frequency.appearance.layout import Layout
from ..low_frequency.appearance.quantities import build_layout
from ..low_frequency.appearance.symbols import SYMBOLS
from ..low_frequency.limits import MAX_NUMERIC_ORDER
from ..low_frequency.methods import AXIAL_SIGMA, methods_for
from ..low_frequency.spec import SeriesSpec
from ..low_frequency.terms.coefficient import Coefficient
from ..notation.digits import MAX_DIGITS
from ..notation.plain import TEXT
from ..readers.cells import number
from ..readers.coefficient_table import Row, coefficient_table
from ..readers.exact_entries import read_exact
from ..readers.read import naming
from .finding import figures

# The smallest coefficient of any series is near 1e-5300.
_MAX_EXPONENT = 99_999
_MAYBE_THOUSANDS = re.compile(r"[1-9]\d?[.,]000")
_PLACE_COLUMNS = ("part", "power", "factor", *exponent_columns(SYMBOLS.values()))


class OwnEntry(NamedTuple):
    """One cell of the `column` value or exact: its `text`, and its decimal or its exact `value`."""

    line: int
    column: str
    place: Place
    text: str
    value: Coefficient | str


class OwnTable(NamedTuple):
    """The `entries` of the series `spec` in the file `name`, and `notes` of what was not read."""

    name: str
    spec: SeriesSpec
    entries: list[OwnEntry]
    notes: list[str]


def _decimal(cell: str) -> str | None:
    """The cell as a decimal that Python reads, or None if it is not written as one."""
    if (text := number(cell)) is None:
        return None
    if len(text.partition("e")[2].lstrip("+-0")) > len(str(_MAX_EXPONENT)):
        raise InputError(f"{shown(cell)} has an exponent beyond {_MAX_EXPONENT}")
    if figures(text) > MAX_DIGITS:
        raise InputError(f"{shown(cell)} has more than the limit of {MAX_DIGITS} digits")
    return text


def _whole(cell: str, name: str, limit: int) -> int:
    """A power, which a program may have written as 2.0 or 2.000000e+00."""
    if _MAYBE_THOUSANDS.fullmatch(cell):
        raise InputError(f"{name} {shown(cell)} may be in thousands: write it without its mark")
    value = Decimal(_decimal(cell) or -1)
    if not 0 <= value <= limit or value != int(value):
        raise InputError(f"{name} must be a whole number from 0 to {limit}, not {shown(cell)}")
    return int(value)


def _exponents(layout: Layout, cells: dict[str, str], limit: int) -> tuple[int, ...]:
    """The exponents of the symbols: from their columns, or from a factor as our text has it."""
    if "factor" not in cells:
        return tuple(_whole(cells[x], x, limit) for x in exponent_columns(layout.free_symbols))
    given = [x.partition("^") for x in cells["factor"].split("*") if cells["factor"] != "1"]
    exponents = {symbol: exponent or "1" for symbol, _, exponent in given}
    symbols = [x.plain(TEXT) for x in layout.free_symbols]
    if len(exponents) < len(given) or not exponents.keys() <= {*symbols}:
        raise InputError(f"{shown(cells['factor'])} is no product of {', '.join(symbols)}")
    return tuple(_whole(exponents.get(x, "0"), "an exponent", limit) for x in symbols)


def _value(layout: Layout, column: str, cell: str) -> Coefficient | str:
    """A decimal or an exact value. The column value may also hold a formula."""
    if column == "value" and (text := _decimal(cell)):
        return text
    if column == "value" and not re.search("(?i)[/(]|pi|\N{GREEK SMALL LETTER PI}", cell):
        raise InputError(f"{shown(cell)} is not a finite number")
    if layout.spec.angle:
        raise InputError("at one angle of incidence the entries must be decimals")
    return read_exact(cell)


def _entries(layout: Layout, row: Row) -> Iterator[OwnEntry]:
    cells = row.cells
    values = {x: _value(layout, x, cells[x]) for x in ("value", "exact") if cells.get(x)}
    if not values:
        raise InputError("it has no coefficient")
    limit = methods_for(layout.spec.kind)[0].limit
    if layout.spec.kind == AXIAL_SIGMA and all(isinstance(x, str) for x in values.values()):
        limit = MAX_NUMERIC_ORDER
    part = choice(cells.get("part", ""), "part", [x.name for x in layout.parts])
    power = _whole(cells["power"], "the power", limit)
    place = Place(part, power, _exponents(layout, cells, limit + 2))
    for column, value in values.items():
        yield OwnEntry(row.line, column, place, cells[column], value)


def _check_columns(layout: Layout, names: list[str]) -> None:
    """Refuse a table unless its columns say where each entry stands in this series."""
    symbols = layout.free_symbols
    needed = ["part", "power"] if layout.parts[0].name else ["power"]
    needed += ["factor"] if symbols and "factor" in names else exponent_columns(symbols)
    for name in (x for x in needed if x not in names):
        raise InputError(f"it has no column {name}, which the {layout.spec} series needs")
    for name in (x for x in names if x in _PLACE_COLUMNS and x not in needed):
        raise InputError(
            f"the {layout.spec} series has no column {name}: give the table's --quantity "
            "and --incidence"
        )


def read_own_table(source: PathLike | IO[Any], spec: SeriesSpec | None) -> OwnTable:
    """Every entry of a table of the series `spec`, which is None if the caller has named none."""
    text = read_text(source, MAX_MEGABYTES)
    with naming(source):
        if text.lstrip().startswith("{"):
            raise InputError("a saved series must be a file whose name ends in .json")
        table = coefficient_table(text, (*_PLACE_COLUMNS, "value", "exact"))
        if spec is None:
            raise InputError("a table of coefficients needs --problem")
        layout = build_layout(spec)
        _check_columns(layout, table.names)
        entries: list[OwnEntry] = []
        for row in table.rows:
            try:
                entries += _entries(layout, row)
            except InputError as error:
                raise InputError(f"line {row.line}: {error}") from None
    name = source_name(source) if hasattr(source, "read") else checked_path(source)
    return OwnTable(name, spec, entries, table.notes)
