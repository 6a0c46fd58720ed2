"""Rows of finished numbers as text, JSON or CSV."""

import csv
import io
import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import Any

FORMAT_VERSION = 1
REPORT_FORMATS = ("text", "json", "csv")
DOUBLE_FORMATS = ("c", "fortran", "julia")
"""The languages in which a formula is written with decimals."""
FUNCTION_FORMATS = (*DOUBLE_FORMATS, "maple")
EXPRESSION_FORMATS = ("latex", "mathematica", "sympy")
FORMULA_FORMATS = (*EXPRESSION_FORMATS, *FUNCTION_FORMATS)
ENDINGS = {
    ".txt": "text",
    ".json": "json",
    ".csv": "csv",
    ".tex": "latex",
    ".m": "mathematica",
    ".wl": "mathematica",
    ".py": "sympy",
    ".c": "c",
    ".f90": "fortran",
    ".jl": "julia",
    ".mpl": "maple",
    ".npz": "npz",
}
"""The format that the ending of a file's name asks for."""

Cell = str | int | None
_Block = Sequence[Sequence[Cell]]

_BLOCK = 20_000

_DECIMAL = r"(\d+\.?\d*|\.\d+)([eE][+-]?\d+|/\d+)?"
_NUMBER = re.compile(rf"[+-]?{_DECIMAL}([+-]{_DECIMAL}j)?|-inf")


@dataclass(frozen=True)
class Report:
    """A table whose numbers are already rounded.

    `heading` (what the numbers are, and their normalisation) and `summary` stand above and below
    the rows in text. JSON has `fields` in their place. CSV has the column names and rows alone.
    """

    heading: Sequence[str]
    columns: Sequence[str]
    rows: Iterable[Sequence[Cell]]
    fields: Mapping[str, Any] = field(default_factory=dict)
    summary: Sequence[str] = ()

    def render(self, format: str) -> str:
        """The document, in one of `REPORT_FORMATS`."""
        return "".join(self.pieces(format))

    def pieces(self, format: str, written: Callable[[int], None] | None = None) -> Iterator[str]:
        """The document a block of rows at a time, so that a long one is never held whole.

        After each block, `written` is called with the count of rows so far.
        """
        writer = {"text": self._text, "json": self._json, "csv": self._csv}[format]
        return writer(self._blocks(written))

    def _blocks(self, written: Callable[[int], None] | None) -> Iterator[_Block]:
        rows = iter(self.rows)
        count = 0
        while block := list(islice(rows, _BLOCK)):
            yield block
            count += len(block)
            if written:
                written(count)

    def _text(self, blocks: Iterator[_Block]) -> Iterator[str]:
        yield "".join(f"# {line}\n" for line in self.heading)
        widths = [0] * len(self.columns)
        for block in chain([[self.columns, *next(blocks, [])]], blocks):
            table = [[*map(_shown, row)] for row in block]
            widths = [max(n, *map(len, x)) for n, *x in zip(widths, *table, strict=True)]
            yield "".join("  ".join(map(str.ljust, row, widths)).rstrip() + "\n" for row in table)
        yield "".join(f"# {line}\n" for line in self.summary)

    def _json(self, blocks: Iterator[_Block]) -> Iterator[str]:
        """The rows are laid out here: `json` would take a gigabyte for a million of them."""
        yield json_document({**self.fields, "rows": []}).removesuffix("]\n}\n")
        keys = [f"   {json.dumps(name)}: " for name in self.columns]
        comma = ""
        for block in blocks:
            items = (
                ",\n".join(key + json.dumps(cell) for key, cell in zip(keys, row, strict=True))
                for row in block
            )
            yield comma + ",".join(f"\n  {{\n{item}\n  }}" for item in items)
            comma = ","
        yield "\n ]\n}\n" if comma else "]\n}\n"

    def _csv(self, blocks: Iterator[_Block]) -> Iterator[str]:
        for block in chain([[self.columns]], blocks):
            out = io.StringIO()
            csv.writer(out, lineterminator="\n").writerows(map(_inert, row) for row in block)
            yield out.getvalue()


def _shown(cell: Cell) -> str:
    return "-" if cell is None else str(cell)


def _inert(cell: Cell) -> Cell:
    """Keep a spreadsheet from running text as a formula."""
    risky = isinstance(cell, str) and cell.startswith(tuple("=+-@\t\r"))
    return f"'{cell}" if risky and not _NUMBER.fullmatch(str(cell)) else cell


def json_document(fields: Mapping[str, Any]) -> str:
    """One JSON object that states its format version."""
    return json.dumps({"format": FORMAT_VERSION, **fields}, indent=1, allow_nan=False) + "\n"
