"""Read all that a caller names: folders, saved series, and tables of their own."""

import os
from collections.abc import Sequence
from typing import IO, Any, NamedTuple

from ..core.errors import InputError
from ..core.text_files import PathLike, checked_path
from ..export.paper_tables import PAPER_TABLES_FILE
from ..low_frequency.spec import SeriesSpec
from .folder import Folder, holds_a_series, read_folder, read_paper_tables_file, read_saved
from .own_table import OwnTable, read_own_table

Source = PathLike | IO[Any]


class NamedFiles(NamedTuple):
    """The `saved` series of all folders and files, and the user's own `tables`."""

    saved: Folder
    tables: list[OwnTable]
    has_folder: bool


def _is_saved(stem: str, ending: str, spec: SeriesSpec | None) -> bool:
    """Whether a file is a saved series, or is described by the JSON of one beside it."""
    is_companion = ending == "tex" or (ending == "csv" and spec is None)
    return ending == "json" or (is_companion and holds_a_series(f"{stem}.json"))


def read_named(sources: Sequence[Source], spec: SeriesSpec | None) -> NamedFiles:
    """Every file, so that a damaged one is refused before anything is computed.

    `spec` is the series that the caller's own tables hold, if the caller has named one.
    """
    folders: list[Folder] = []
    tables = []
    documents = []
    endings: dict[str, list[str]] = {}
    for source in sources:
        path = "" if hasattr(source, "read") else checked_path(source)
        stem, suffix = os.path.splitext(path)
        ending = suffix.removeprefix(".")
        if os.path.isdir(path):
            folders.append(read_folder(path))
        elif path and not os.path.exists(path):
            raise InputError(f"{path!r} is not a directory or a file")
        elif os.path.basename(path) == PAPER_TABLES_FILE:
            documents.append(read_paper_tables_file(stem))
        elif _is_saved(stem, ending, spec):
            endings.setdefault(stem, []).append(ending)
        elif ending == "tex":
            raise InputError(f"{path!r} can be checked only beside the JSON of the same series")
        else:
            tables.append(read_own_table(source, spec))
    series = [x for folder in folders for x in folder.series]
    series += (read_saved(stem, named) for stem, named in endings.items())
    unchecked = tuple(x for folder in folders for x in folder.unchecked)
    return NamedFiles(Folder([*series, *documents], unchecked), tables, bool(folders))
