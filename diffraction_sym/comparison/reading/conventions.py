"""The conventions that a file states, or that it has because we wrote it."""

import re
from dataclasses import replace

from ...readers.columns import FileTable
from ...readers.remarks import place_of, refuse_remark, remark_with
from ..kinds.kind import FieldKind, Kind
from ..kinds.table import KINDS
from ..limits import TIME_FACTORS
from ..options import Request

_SAYS = r"time.(factor|convention|dependence)\W+{}|\be(xp)?[ ^(]+{} ?[ij][ *]*(omega|w)[ *]*t\b"
_STATED = {"physics": _SAYS.format("physics", "-"), "engineering": _SAYS.format("eng", r"\+?")}


def time_factor_of(table: FileTable, request: Request) -> tuple[str | None, list[str]]:
    """The time factor that the caller, a remark or the format states, and a note of which."""
    given = request.setup.time_factor
    stated = {x: remark for x in TIME_FACTORS if (remark := remark_with(table, _STATED[x]))}
    if len(stated) == 1:
        ((name, remark),) = stated.items()
        if given not in (None, name):
            refuse_remark(remark, f"that is not --time-factor {given}")
        return name, [f"{place_of(remark[0])} states the time factor"]
    if request.is_own and not given:
        return "physics", ["the file is laid out as our own output, so the time factor is ours"]
    if given or stated or not table.vendor.time_factor:
        return given, []
    return table.vendor.time_factor, [f"the time factor is that of {table.vendor.name}'s format"]


def own_kinds(table: FileTable, request: Request) -> list[Kind]:
    """The quantities whose own command writes a table with exactly this header."""
    labels = [x.label for x in table.columns if not x.setting]
    kinds = [x for x in KINDS[request.setup.excitation].values() if x.header]
    # With a radius, our own far fields list their incidence.
    is_bare = request.setup.radius is not None and "incidence" not in labels
    kinds = [x for x in kinds if not (is_bare and isinstance(x, FieldKind) and x.is_a_length)]
    return [x for x in kinds if re.fullmatch(x.header, ",".join(labels))]


def with_blanks(table: FileTable) -> FileTable:
    """A table of our own, with an empty cell wherever our text has a dash for no value."""
    if table.vendor.is_own:  # An archive has NaN there.
        return table
    columns = [
        replace(x, cells=["" if cell == "-" else cell for cell in x.cells]) if "-" in x.cells else x
        for x in table.columns
    ]
    return replace(table, columns=columns)
