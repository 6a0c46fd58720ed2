"""A folder that `tables` wrote, beside a fresh computation of it."""

import csv
import os
import re
from collections.abc import Iterator
from itertools import zip_longest
from typing import NamedTuple

from ..core.errors import InputError
from ..core.progress import Progress
from ..core.text_files import PathLike, checked_path, read_text
from ..disk.inputs.problems import PROBLEMS
from ..disk.series.exact import ExactSeries, series
from ..export.stored import MAX_MEGABYTES, Stored, is_decimal, read_stored
from ..export.tables import LATEX_ORDER, latex_file
from .finding import Finding, compare_exact, compare_rounded, figures

_COEFFICIENT = re.compile(r"\\tilde\{\\sigma\}_\{(?:\d,)?(\d{1,4})\}&?=")
_LAYOUT = re.compile(r"(?<!\\)%.*|\\\\|\\quad|\\(?:begin|end)\{align\*\}|[\s&]")


class Table(NamedTuple):
    """One problem's files. The CSV and the LaTeX are by power, and empty if they are absent."""

    stem: str
    stored: Stored
    csv: dict[int, str]
    latex: dict[int, str]


def _read_csv(path: str, stored: Stored) -> dict[int, str]:
    text, values = read_text(path, MAX_MEGABYTES), {}
    rows = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    wanted = ["power", *map(str, stored.series.powers)]
    for row, first in zip_longest(rows, wanted):
        if row is None:
            raise InputError(f"cannot load {path!r}: it is truncated before the row {first!r}")
        try:
            cells = [cell.strip() for cell in next(csv.reader([row[1].strip().lower()]))]
        except csv.Error:
            cells = []
        if len(cells) != 2 or cells[0] != first or not (first == "power" or is_decimal(cells[1])):
            raise InputError(
                f"cannot load {path!r}: line {row[0]} is not the row that tables wrote"
            )
        if first != "power":
            values[int(first)] = cells[1]
    if values and figures([*values.values()][-1]) < figures(stored.values[-1]):
        raise InputError(f"cannot load {path!r}: its last value is truncated")
    return values


def _latex_coefficients(text: str) -> dict[int, str]:
    """The right side of each equation, without its spaces and line breaks."""
    _, *parts = _COEFFICIENT.split(_LAYOUT.sub("", text).partition(r"\endgroup")[0])
    return dict(zip(map(int, parts[::2]), parts[1::2], strict=True))


def _read_latex(path: str, stored: Stored) -> dict[int, str]:
    text = read_text(path, MAX_MEGABYTES)
    found = _latex_coefficients(text)
    expected = {power for power in stored.series.powers if power <= LATEX_ORDER}
    if r"\end{document}" not in text or found.keys() != expected:
        raise InputError(f"cannot load {path!r}: it is truncated or has not the JSON's terms")
    return found


def read_folder(folder: PathLike) -> list[Table]:
    """Every table, so that a damaged one is refused before any is computed."""
    folder, tables = checked_path(folder), []
    if not os.path.isdir(folder):
        raise InputError(f"{folder!r} is not a directory")
    for problem in PROBLEMS:
        stem = os.path.join(folder, problem)
        stored = read_stored(f"{stem}.json")
        if stored.series.problem != problem:
            raise InputError(f"{stem + '.json'!r} holds the problem {stored.series.problem}")
        readers = (f"{stem}.csv", _read_csv), (f"{stem}.tex", _read_latex)
        others = (read(path, stored) if os.path.exists(path) else {} for path, read in readers)
        tables.append(Table(stem, stored, *others))
    return tables


def _compare(table: Table, fresh: ExactSeries) -> Iterator[Finding]:
    stem, (stored, values), method = table.stem, table.stored, fresh.method
    for term, value in zip(stored, values, strict=True):
        entry, true = f"(ka)^{term.power}", fresh[term.power]
        yield compare_exact(f"{stem}.json", entry, method, term.coefficient, true)
        yield compare_rounded(f"{stem}.json", f"{entry}, value", method, value, true.decimal)
    for power, value in table.csv.items():
        yield compare_rounded(f"{stem}.csv", f"(ka)^{power}", method, value, fresh[power].decimal)
    latex = _latex_coefficients(latex_file(fresh))
    for power, text in table.latex.items():
        yield compare_exact(f"{stem}.tex", f"(ka)^{power}", method, text, latex[power])


def findings(tables: list[Table], progress: Progress | None) -> Iterator[Finding]:
    """Each stored coefficient and decimal, against the default method."""
    for table in tables:
        old = table.stored.series
        fresh = series(
            old.problem,
            old.order,
            normalized=old.normalized,
            aperture=old.aperture,
            progress=progress,
        )
        yield from _compare(table, fresh)
