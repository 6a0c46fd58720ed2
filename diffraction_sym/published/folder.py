"""A folder that `tables` wrote, beside a fresh computation of it."""

import csv
import os
import re
from collections.abc import Iterator
from functools import partial
from itertools import zip_longest
from typing import NamedTuple

from ..core.errors import InputError
from ..core.problems import PROBLEMS
from ..core.progress import Progress
from ..core.text_files import PathLike, checked_path, read_text
from ..export.series import table
from ..export.stored import MAX_MEGABYTES, Stored, is_decimal, read_stored
from ..export.tables import ENDINGS, TABLES, latex_file
from ..low_frequency.api import SeriesRequest
from ..low_frequency.limits import LATEX_ORDER
from ..low_frequency.printing import decimal, plain_product
from ..low_frequency.results.exact import ExactSeries, Expansion
from ..low_frequency.results.low_frequency import Row, exact_terms, layout_of, rows
from ..notation.plain import TEXT
from .finding import Finding, compare_exact, compare_rounded, figures

_COEFFICIENT = re.compile(r"((?:\\tilde\{\\sigma\}|[UV])_\{(?:\d,)?\d{1,4}\})=")
_LAYOUT = re.compile(r"(?<!\\)%.*|\\\\|\\quad|\\(?:begin|end)\{align\*\}|[\s&]")


class Table(NamedTuple):
    """One table's files: the CSV's values in order, and the LaTeX by the symbol of a coefficient.

    `csv` and `latex` are empty if their files are absent.
    """

    stem: str
    stored: Stored
    csv: list[str]
    latex: dict[str, str]


def _read_csv(path: str, stored: Stored) -> list[str]:
    text, values = read_text(path, MAX_MEGABYTES), []
    lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    report = table(stored.series, "csv", 1)
    wanted = [[*map(str, row[:-1])] for row in (report.columns, *report.rows)]
    for line, start in zip_longest(lines, wanted):
        if line is None:
            raise InputError(f"cannot load {path!r}: it is truncated before {','.join(start)!r}")
        try:
            *cells, value = (cell.strip() for cell in next(csv.reader([line[1].strip().lower()])))
        except csv.Error:
            cells, value = [], ""
        if cells != start or not (start is wanted[0] or is_decimal(value)):
            raise InputError(
                f"cannot load {path!r}: line {line[0]} is not the row that tables wrote"
            )
        values.append(value)
    del values[0]
    if values and figures(values[-1]) < figures([values[0], *stored.values.values()][-1]):
        raise InputError(f"cannot load {path!r}: its last value is truncated")
    return values


def _latex_coefficients(text: str) -> dict[str, str]:
    """The right side of each equation, without its spaces and line breaks."""
    _, *parts = _COEFFICIENT.split(_LAYOUT.sub("", text).partition(r"\endgroup")[0])
    return dict(zip(parts[::2], parts[1::2], strict=True))


def _latex_rows(series: ExactSeries | Expansion) -> dict[str, Row]:
    tilde = layout_of(series).spec.quantity == "sigma"
    listed = (row for row in rows(series, 1) if row.power <= LATEX_ORDER)
    return {row.part.coefficient(row.power, tilde): row for row in listed}


def _read_latex(path: str, stored: Stored) -> dict[str, str]:
    text = read_text(path, MAX_MEGABYTES)
    found = _latex_coefficients(text)
    if r"\end{document}" not in text or found.keys() != _latex_rows(stored.series).keys():
        raise InputError(f"cannot load {path!r}: it is truncated or has not the JSON's terms")
    return found


def read_folder(folder: PathLike) -> list[Table]:
    """Every table, so that a damaged one is refused before any is computed.

    Only those of sigma at normal incidence must be there: release 1.0.0 wrote no others.
    """
    folder, tables = checked_path(folder), []
    if not os.path.isdir(folder):
        raise InputError(f"{folder!r} is not a directory")
    for name, (spec, _) in TABLES.items():
        stem = os.path.join(folder, name)
        present = {x: f"{stem}.{x}" for x in ENDINGS if os.path.exists(f"{stem}.{x}")}
        if not present and name not in PROBLEMS:
            continue
        stored = read_stored(f"{stem}.json")
        if (found := layout_of(stored.series).spec._replace(aperture=False)) != spec:
            raise InputError(f"{stem + '.json'!r} holds the problem {found}")
        values = _read_csv(present["csv"], stored) if "csv" in present else []
        latex = _read_latex(present["tex"], stored) if "tex" in present else {}
        tables.append(Table(stem, stored, values, latex))
    return tables


def _compare(files: Table, fresh: ExactSeries | Expansion) -> Iterator[Finding]:
    stem, (stored, values) = files.stem, files.stored
    method, layout = fresh.method, layout_of(fresh)

    def label(part: str, power: int) -> str:
        return f"{part} ({layout.variable})^{power}".lstrip()

    for term, true in zip(exact_terms(stored), exact_terms(fresh), strict=True):
        entry, exact = label(term.part, term.power), true.coefficient
        yield compare_exact(f"{stem}.json", entry, method, term.coefficient, exact)
        if value := values.get((term.part, term.power)):
            yield compare_rounded(f"{stem}.json", f"{entry}, value", method, value, exact.decimal)
    true_values = {(x.part.name, x.power, j): y for x in rows(fresh, 1) for j, y in x.terms}
    keys = ((x.part.name, x.power, j) for x in rows(stored, 1) for j, _ in x.terms)
    for key, value in zip(keys, files.csv, strict=False):
        entry = f"{label(*key[:2])} {plain_product(layout.symbols, key[2], TEXT)}".rstrip()
        rounded = partial(decimal, true_values.get(key, "0"))
        yield compare_rounded(f"{stem}.csv", entry, method, value, rounded)
    if files.latex:
        latex = _latex_coefficients(latex_file(fresh))
        for symbol, row in _latex_rows(fresh).items():
            entry = label(row.part.name, row.power)
            yield compare_exact(f"{stem}.tex", entry, method, files.latex[symbol], latex[symbol])


def findings(tables: list[Table], progress: Progress | None) -> Iterator[Finding]:
    """Each stored coefficient and decimal, against the default method."""
    for files in tables:
        old = files.stored.series
        request = SeriesRequest.read(layout_of(old).spec, old.order)
        yield from _compare(files, request.run(progress, old.normalized))
