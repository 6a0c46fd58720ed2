"""The files of a saved high-frequency series, beside a fresh computation of it."""

import csv
import json
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ..core.arguments import choice, whole_number
from ..core.errors import InputError
from ..core.problems import PROBLEMS
from ..core.progress import Progress
from ..disk.asymptotic import AsymptoticSeries, asymptotic
from ..export.documents import render
from ..export.stored import field_of, is_decimal
from ..low_frequency.limits import MAX_ASYMPTOTIC_ORDER
from .finding import Finding, compare_exact, compare_rounded
from .latex_table import Equations, equations_in

_METHOD = "high-frequency series"


class Entry(NamedTuple):
    """One term of a file: its decimal, and all else that the file says of it."""

    form: Any
    value: str


class StoredAsymptotic(NamedTuple):
    """The arguments of `asymptotic` that a JSON file states, and its terms."""

    problem: str
    order: int
    aperture: bool
    entries: list[Entry]


class AsymptoticFiles(NamedTuple):
    """The files of one high-frequency series. `csv` and `latex` are None if theirs are absent."""

    stem: str
    stored: StoredAsymptotic
    csv: list[Entry] | None
    latex: Equations | None


def _with_decimals(entries: list[Entry]) -> list[Entry]:
    if not all(is_decimal(entry.value) for entry in entries):
        raise InputError("it is truncated, or has a value that is not a decimal")
    return entries


def from_json(document: Any) -> StoredAsymptotic:
    """What the JSON of `asymptotic` holds."""
    problem = choice(field_of(document, "problem", str), "problem", PROBLEMS)
    order = whole_number(field_of(document, "order", int), "the order", 0, MAX_ASYMPTOTIC_ORDER)
    entries = []
    for item in field_of(document, "terms", list):
        value = field_of(item, "value", str, "a term")
        form = {name: item.get(name) for name in ("power", "harmonic", "function", "wave", "exact")}
        entries.append(Entry(form, value))
    aperture = field_of(document, "aperture", bool)
    return StoredAsymptotic(problem, order, aperture, _with_decimals(entries))


def from_csv(text: str) -> list[Entry]:
    """The rows of the CSV of `asymptotic`."""
    try:
        rows = [[cell.strip() for cell in row] for row in csv.reader(text.split("\n")) if row]
    except csv.Error as error:
        raise InputError(f"it is not CSV: {error}") from None
    return _with_decimals([Entry(row[:-1], row[-1]) for row in rows[1:]])


def _compare(
    path: str, found: Sequence[Entry], true: Sequence[Entry], fresh: AsymptoticSeries
) -> Iterator[Finding]:
    if len(found) != len(true):
        yield compare_exact(path, "the number of terms", _METHOD, len(found), len(true))
    for old, new, term in zip(found, true, fresh, strict=False):
        entry = f"(ka)^({term.power}), harmonic {term.harmonic}"
        yield compare_exact(path, entry, _METHOD, old.form, new.form)
        yield compare_rounded(path, f"{entry}, value", _METHOD, old.value, term.decimal)


def findings(files: AsymptoticFiles, progress: Progress | None) -> Iterator[Finding]:
    """Each term of the JSON and the CSV, and the one equation of the LaTeX."""
    stored = files.stored
    fresh = asymptotic(stored.problem, stored.order, aperture=stored.aperture, progress=progress)
    true = from_json(json.loads(render(fresh, "json"))).entries
    yield from _compare(f"{files.stem}.json", stored.entries, true, fresh)
    if files.csv is not None:
        yield from _compare(f"{files.stem}.csv", files.csv, from_csv(render(fresh, "csv")), fresh)
    if files.latex is not None:
        written = equations_in(fresh.latex())
        yield compare_exact(f"{files.stem}.tex", "the sum", _METHOD, files.latex, written)
