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
        table = [self.columns, *self.rows]
        widths = [max(len(_shown(row[j])) for row in table) for j in range(len(self.columns))]
        lines = ["  ".join(map(str.ljust, map(_shown, row), widths)).rstrip() for row in table]
        above, below = ([f"# {line}" for line in part] for part in (self.heading, self.summary))
        return "\n".join([*above, *lines, *below]) + "\n"

    def _json(self) -> str:
        """The rows are laid out here: `json` would take a gigabyte for a million of them."""
        start = json_document({**self.fields, "rows": []})
        if not self.rows:
            return start
        keys = [f"   {json.dumps(name)}: " for name in self.columns]
        items = (
            ",\n".join(key + json.dumps(cell) for key, cell in zip(keys, row, strict=True))
            for row in self.rows
        )
        rows = "\n  },\n  {\n".join(items)
        return "".join([start.removesuffix("]\n}\n"), "\n  {\n", rows, "\n  }\n ]\n}\n"])

    def _csv(self) -> str:
        out = io.StringIO()
        writer = csv.writer(out, lineterminator="\n")
        writer.writerows(map(_inert, row) for row in (self.columns, *self.rows))
        return out.getvalue()


def _shown(cell: Cell) -> str:
    return "-" if cell is None else str(cell)


def _inert(cell: Cell) -> Cell:
    """Keep a spreadsheet from running text as a formula."""
    risky = isinstance(cell, str) and cell.startswith(tuple("=+-@\t\r"))
    return f"'{cell}" if risky and not _NUMBER.fullmatch(str(cell)) else cell


def json_document(fields: Mapping[str, Any]) -> str:
    """One JSON object that states its format version."""
    return json.dumps({"format": FORMAT_VERSION, **fields}, indent=1, allow_nan=False) + "\n"
