"""Rows of finished numbers as text, JSON or CSV."""

import csv
import io
import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

FORMAT_VERSION = 1
REPORT_FORMATS = ("text", "json", "csv")
FORMULA_FORMATS = ("latex", "mathematica", "sympy")

Cell = str | int | None

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+|/\d+)?|-inf")


@dataclass(frozen=True)
class Report:
    """A table whose numbers are already rounded.

    `heading` (what the numbers are, and their normalisation) and `summary` stand above and below
    the rows in text. JSON has `fields` in their place. CSV has the column names and rows alone.
    """

    heading: Sequence[str]
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    fields: Mapping[str, Any] = field(default_factory=dict)
    summary: Sequence[str] = ()

    def render(self, format: str) -> str:
        """The document, in one of `REPORT_FORMATS`."""
        return {"text": self._text, "json": self._json, "csv": self._csv}[format]()

    def _text(self) -> str:
        table = [self.columns, *(["-" if c is None else str(c) for c in row] for row in self.rows)]
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in table]
        above, below = ([f"# {line}" for line in part] for part in (self.heading, self.summary))
        return "\n".join([*above, *lines, *below]) + "\n"

    def _json(self) -> str:
        rows = [dict(zip(self.columns, row, strict=True)) for row in self.rows]
        return json_document({**self.fields, "rows": rows})

    def _csv(self) -> str:
        out = io.StringIO()
        writer = csv.writer(out, lineterminator="\n")
        writer.writerows(map(_inert, row) for row in (self.columns, *self.rows))
        return out.getvalue()


def _inert(cell: Cell) -> Cell:
    """Keep a spreadsheet from running text as a formula."""
    risky = isinstance(cell, str) and cell.startswith(tuple("=+-@\t\r"))
    return f"'{cell}" if risky and not _NUMBER.fullmatch(str(cell)) else cell


def json_document(fields: Mapping[str, Any]) -> str:
    """One JSON object that states its format version."""
    return json.dumps({"format": FORMAT_VERSION, **fields}, indent=1, allow_nan=False) + "\n"
