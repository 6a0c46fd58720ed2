"""A table in a sheet of an Excel workbook, which is laid out as a text is."""

import io
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from itertools import islice
from typing import Any
from zipfile import ZipFile

from ..core.arguments import shown
from ..core.errors import InputError
from .columns import Table
from .headings import Familiarity
from .limits import MAX_TITLE, check_size
from .separators import detect
from .text import text_table


def check_rows(archive: ZipFile) -> None:
    """Count the rows in the XML, which is far quicker than to read them."""
    for name in archive.namelist():
        if "worksheets/" in name:
            with archive.open(name) as sheet:
                blocks = iter(lambda: sheet.read(1 << 22), b"")
                check_size(sum(x.count(b"</row>") + x.count(b":row>") for x in blocks) - 1)


def _text(cell: Any) -> str:
    return "" if cell is None else " ".join(str(cell).replace('"', "'").split())


def _lines(sheet: Any) -> Iterator[str]:
    # The size that a sheet states may be wrong.
    sheet.reset_dimensions()
    width = 0
    for count, row in enumerate(sheet.iter_rows(values_only=True)):
        width = max(width, len(row))
        # A sheet that is formatted to its end has empty rows, a few more than the limit.
        check_size(count if any(row) else count // 2, width)
        yield "\t".join(map(_text, row)).rstrip("\t")


def _chosen(sheets: dict[str, Any], name: str | None) -> str:
    if name is None:
        shown_sheets = [x for x in sheets if sheets[x].sheet_state == "visible"]
        starts = {x: [*filter(None, islice(_lines(sheets[x]), MAX_TITLE))] for x in shown_sheets}
        found = [x for x in shown_sheets if detect(starts[x][-100:])] or [*sheets][:1]
        if len(found) == 1:
            return found[0]
        raise InputError(f"the sheets {shown(found, 100)} each hold a table: choose with --sheet")
    if name not in sheets:
        raise InputError(f"there is no sheet {shown(name)}: it has {shown([*sheets], 100)}")
    return name


def workbook_table(data: bytes, familiarity: Familiarity, sheet: str | None) -> Table:
    """The table in the `sheet` of that name, or in the only one that has a table."""
    from openpyxl import load_workbook  # type: ignore[import-untyped, unused-ignore]

    options = {"read_only": True, "data_only": True, "keep_links": False}
    with closing(load_workbook(io.BytesIO(data), **options)) as book:
        sheets = {x.title: x for x in book.worksheets}
        name = _chosen(sheets, sheet)
        text = "\n".join(_lines(sheets[name]))
    table = text_table(text, familiarity, padded=False)
    notes = [f"the sheet is {shown(name)}"] * (len(sheets) > 1)
    return replace(table, notes=(*table.notes, *notes))
