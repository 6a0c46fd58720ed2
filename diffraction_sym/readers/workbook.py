"""A table in a sheet of an Excel workbook, which is laid out as a text is."""

import io
import re
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from itertools import islice
from typing import Any
from zipfile import ZipFile

from ..core.arguments import shown
from ..core.errors import InputError
from .cells import UNSAVED
from .columns import FileTable
from .headings import Familiarity
from .limits import MAX_TITLE, check_size
from .separators import detect
from .text import text_table

_END_OF_FILLED_ROW = re.compile(rb"</(?:\w+:)?(?:v|is)></(?:\w+:)?c></(?:\w+:)?row>")


def check_workbook(archive: ZipFile) -> None:
    """Refuse a strict workbook, and one of too many rows, which are quickly counted in the XML."""
    if b"purl.oclc.org/ooxml" in archive.read("xl/workbook.xml"):
        raise InputError(
            "it is a Strict Open XML workbook: save it as an ordinary .xlsx, or as CSV"
        )
    for name in (name for name in archive.namelist() if "worksheets/" in name):
        with archive.open(name) as sheet:
            blocks = iter(lambda: sheet.read(1 << 22), b"")
            check_size(sum(1 for x in blocks for _ in _END_OF_FILLED_ROW.finditer(x)) - 1)


def _text(cell: Any) -> str:
    """A cell as a text would have it. One that starts as a comment does is quoted."""
    text = "" if cell is None else " ".join(str(cell).replace('"', "'").split())
    return f'"{text}"' if text.startswith(("#", "%")) else text


def _rows(sheet: Any) -> Iterator[list[Any]]:
    """The values in each row, without the cells at its end that are only formatted."""
    # The size that a sheet states may be wrong.
    sheet.reset_dimensions()
    width = 0
    for count, cells in enumerate(sheet.iter_rows(values_only=True)):
        row = list(cells)
        while row and row[-1] is None:
            row.pop()
        width = max(width, len(row))
        # A sheet that is formatted to its end has empty rows, a few more than the limit.
        check_size(*((count, width) if row else (count // 2, 1)))
        yield row


def _lines(rows: Iterable[list[Any]]) -> Iterator[str]:
    return ("\t".join(map(_text, row)) for row in rows)


def _mark_unsaved(rows: list[list[Any]], saved: Any, formulas: Any, is_stale: bool) -> None:
    """Put `UNSAVED` in the `rows` for each formula without a value.

    Some programs save 0 for every formula, and mark the workbook as one that `is_stale`.
    """
    formulas.reset_dimensions()
    found = [
        (row, j, cell)
        for row, cells, written in zip(rows, saved.rows, formulas.rows, strict=True)
        for j, cell in enumerate(cells)
        if written[j].data_type == "f"
    ]
    placeholders = is_stale and not any(cell.value for _, _, cell in found)
    for row, j, cell in found:
        if placeholders or (cell.value is None and cell.data_type != "str"):
            row.extend([None] * (j + 1 - len(row)))
            row[j] = UNSAVED


def _chosen(sheets: dict[str, Any], name: str | None) -> str:
    """The sheet of that `name`, or else the one visible sheet that has a table."""
    if name is None:
        visible = [x for x in sheets if sheets[x].sheet_state == "visible"]
        starts = {x: [*filter(None, _lines(islice(_rows(sheets[x]), MAX_TITLE)))] for x in visible}
        found = [x for x in visible if detect(starts[x][-100:])] or visible[:1]
        if len(found) == 1:
            return found[0]
        raise InputError(f"the sheets {shown(found, 100)} each have a table: choose with --sheet")
    if name not in sheets:
        raise InputError(f"there is no sheet {shown(name)}: it has {shown([*sheets], 100)}")
    return name


def workbook_table(
    data: bytes, archive: ZipFile, familiarity: Familiarity, sheet: str | None
) -> FileTable:
    """The table in the `sheet` of that name, or in the only one that has a table."""
    from openpyxl import load_workbook  # type: ignore[import-untyped, unused-ignore]

    def opened(data_only: bool) -> Any:
        return closing(load_workbook(io.BytesIO(data), True, data_only=data_only, keep_links=False))

    with opened(data_only=True) as book:
        sheets = {x.title: x for x in book.worksheets}
        name = _chosen(sheets, sheet)
        rows = list(_rows(sheets[name]))
        parts = (archive.read(x) for x in archive.namelist() if "worksheets/" in x)
        if any(re.search(rb"<(\w+:)?f[ >/]", xml) for xml in parts):
            stale = re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml"))
            with opened(data_only=False) as formulas:
                _mark_unsaved(rows, sheets[name], formulas[name], bool(stale))
    notes = (f"the sheet is {shown(name)}",) if len(sheets) > 1 else ()
    try:
        table = text_table("\n".join(_lines(rows)), familiarity, padded=False)
    except InputError as error:
        raise InputError("; ".join((str(error), *notes))) from None
    return replace(table, notes=(*table.notes, *notes))
