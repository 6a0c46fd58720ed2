"""Read saved series, and name the files in their folder that are none."""

import csv
import os
from collections.abc import Callable, Collection
from decimal import Decimal
from functools import partial
from itertools import zip_longest
from typing import NamedTuple, TypeVar

from ..core.errors import InputError
from ..core.problems import PROBLEMS
from ..core.text_files import read_text
from ..export.paper_tables import PAPER_TABLES_FILE
from ..export.series import table
from ..export.stored import MAX_MEGABYTES, Stored, is_decimal, read_json, read_stored
from ..export.tables import ENDINGS, TABLES
from ..low_frequency.results.base import AnySeries, layout_of
from ..low_frequency.spec import SeriesSpec
from .finding import figures
from .latex_table import LatexTable, equations_in, read_latex
from .paper_tables import PaperTables, read_paper_tables
from .saved_asymptotic import AsymptoticFiles, from_csv, from_json

T = TypeVar("T")


class SeriesFiles(NamedTuple):
    """The files of one series: the JSON, the CSV's values in order, and the LaTeX.

    `csv` and `latex` are None if their files are absent.
    """

    stem: str
    stored: Stored
    csv: list[str] | None
    latex: LatexTable | None


class PaperTablesFile(NamedTuple):
    """The document with the papers' tables."""

    path: str
    tables: PaperTables


class Folder(NamedTuple):
    """The `series` in a folder, and the paths of all else that it holds."""

    series: list[SeriesFiles | AsymptoticFiles | PaperTablesFile]
    unchecked: tuple[str, ...]


def _csv_values(text: str, series: AnySeries) -> list[str]:
    """The last column, if the others are those of the series."""
    lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    report = table(series, "csv", 1)
    wanted = [[*map(str, row[:-1])] for row in (report.columns, *report.rows)]
    values = []
    for line, start in zip_longest(lines, wanted):
        if line is None:
            raise InputError(f"it is truncated before {','.join(start)!r}")
        try:
            *cells, value = (cell.strip() for cell in next(csv.reader([line[1].strip().lower()])))
        except csv.Error:
            cells = []
            value = ""
        if cells != start or not (start is wanted[0] or is_decimal(value)):
            raise InputError(f"line {line[0]} is not a row of the series in the JSON file")
        values.append(value)
    del values[0]
    lengths = [figures(x) for x in values if Decimal(x)]
    if lengths and lengths[-1] < min(lengths[:-1], default=0):
        raise InputError("its last value is truncated")
    return values


def _read_if_there(
    stem: str, ending: str, wanted: Collection[str], read: Callable[[str], T]
) -> T | None:
    path = f"{stem}.{ending}"
    if ending not in wanted or not os.path.exists(path):
        return None
    text = read_text(path, MAX_MEGABYTES)
    try:
        return read(text)
    except InputError as error:
        raise InputError(f"cannot load {path!r}: {error}") from None


def _read_files(
    stem: str, endings: Collection[str], spec_of_table: SeriesSpec | None = None
) -> SeriesFiles:
    """The JSON and the files with the other `endings`. One of `TABLES` must hold its own series."""
    stored = read_stored(f"{stem}.json")
    spec = layout_of(stored.series).spec
    if spec_of_table not in (None, spec._replace(aperture=False)):
        raise InputError(f"{stem + '.json'!r} holds the problem {spec}")
    values = _read_if_there(stem, "csv", endings, lambda text: _csv_values(text, stored.series))
    latex = _read_if_there(stem, "tex", endings, lambda text: read_latex(text, spec))
    return SeriesFiles(stem, stored, values, latex)


def _read_asymptotic(stem: str, endings: Collection[str]) -> AsymptoticFiles:
    stored = read_json(f"{stem}.json", from_json)
    rows = _read_if_there(stem, "csv", endings, from_csv)
    return AsymptoticFiles(stem, stored, rows, _read_if_there(stem, "tex", endings, equations_in))


_Reader = Callable[[str, Collection[str]], SeriesFiles | AsymptoticFiles]
# By the field that only their JSON has: how the files of each kind of series are read.
_READERS: dict[str, _Reader] = {"prefactor": _read_files, "harmonic": _read_asymptotic}


def _reader_for(path: str) -> _Reader | None:
    """The reader of a JSON file that holds a series. It need not be whole to be recognized."""
    try:
        text = read_text(path, MAX_MEGABYTES) if os.path.isfile(path) else ""
    except InputError:
        return None
    for mark, reader in _READERS.items():
        if all(f'"{name}"' in text for name in ("format", "problem", "aperture", mark)):
            return reader
    return None


def holds_a_series(path: str) -> bool:
    """Whether there is a JSON file of a series at this path, whole or not."""
    return _reader_for(path) is not None


def read_saved(stem: str, endings: Collection[str]) -> SeriesFiles | AsymptoticFiles:
    """The series in the JSON file of this stem, with its files that have these `endings`."""
    files = (_reader_for(f"{stem}.json") or _read_files)(stem, endings)
    if isinstance(files, SeriesFiles) and not files.stored.values:
        raise InputError(f"{stem + '.json'!r} has no terms")
    return files


def read_paper_tables_file(stem: str) -> PaperTablesFile:
    """The document with the papers' tables, in the LaTeX file of this stem."""
    tables = _read_if_there(stem, "tex", ENDINGS, read_paper_tables)
    if tables is None:
        raise InputError(f"cannot read {stem + '.tex'!r}")
    return PaperTablesFile(f"{stem}.tex", tables)


def read_folder(folder: str) -> Folder:
    """Every series, so that a damaged one is refused before any is computed.

    Only the tables of sigma at normal incidence must be there: release 1.0.0 wrote no others.
    """
    try:
        entries = sorted(os.listdir(folder))
    except OSError as error:
        raise InputError(f"cannot read {folder!r}: {error.strerror}") from None
    readers: dict[str, _Reader] = {
        name: partial(_read_files, spec_of_table=TABLES[name][0])
        for name in TABLES
        if name in PROBLEMS or any(f"{name}.{ending}" in entries for ending in ENDINGS)
    }
    for name, ending in map(os.path.splitext, entries):
        is_other = ending == ".json" and name not in readers
        if is_other and (reader := _reader_for(os.path.join(folder, name + ending))):
            readers[name] = reader
    read = {f"{name}.{ending}" for name in readers for ending in ENDINGS} | {PAPER_TABLES_FILE}
    unchecked = tuple(os.path.join(folder, x) for x in entries if x not in read)
    series = [reader(os.path.join(folder, name), ENDINGS) for name, reader in readers.items()]
    stem = os.path.join(folder, PAPER_TABLES_FILE.removesuffix(".tex"))
    documents = [read_paper_tables_file(stem)] if PAPER_TABLES_FILE in entries else []
    return Folder([*series, *documents], unchecked)
