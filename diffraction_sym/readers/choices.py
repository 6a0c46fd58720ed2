"""The columns that a caller names, as `--column ROLE=COLUMN[:UNIT]` does."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from ..core.arguments import shown
from ..core.errors import InputError
from .columns import FileTable
from .headings import Familiarity, among
from .units import Unit, read_unit


class Choice(NamedTuple):
    """The `column` and perhaps the `unit` that an `option` names."""

    column: int | str
    unit: Unit | None
    option: str


Choices = Mapping[str, Choice]

CHOSEN = 6
"""The familiarity of a name that the caller has chosen, or of the number of such a column."""


def named_unit(text: Any, name: str) -> Unit:
    """The unit that a caller names."""
    if not isinstance(text, str) or (unit := read_unit(text)) is None:
        raise InputError(f"unknown unit {shown(text)} for {name}")
    return unit


def read_choices(columns: Any, checked_role: Callable[[Any], str]) -> dict[str, Choice]:
    """The column of each role in a mapping whose values are NAME_OR_NUMBER[:UNIT]."""
    if not isinstance(columns, Mapping | None):
        raise InputError(f"columns must map each role to its column, not be {shown(columns)}")
    choices = {}
    for role, column in (columns or {}).items():
        name, colon, unit = column.rpartition(":") if isinstance(column, str) else ("", "", "")
        option = f"--column {checked_role(role)}"
        if colon and not unit.startswith(" "):
            choices[role] = Choice(name, named_unit(unit, option), option)
        else:
            choices[role] = Choice(column, None, option)
    return choices


def with_chosen(familiarity: Familiarity, choices: Choices) -> Familiarity:
    """The familiarity in which the names that the caller has chosen outweigh the others."""
    named = (x.column for x in choices.values())
    chosen = among(*(x if isinstance(x, str) else shown(x) for x in named))
    return lambda heading: CHOSEN if chosen(heading) else familiarity(heading)


def chosen_columns(table: FileTable, choices: Choices) -> dict[str, int]:
    """The index of the column of each role that the caller has chosen."""
    roles: dict[str, int] = {}
    for role, (column, _, option) in choices.items():
        index = table.find(column, option)
        for other in (x for x in roles if roles[x] == index):
            raise InputError(f"{other} and {role} cannot both be column {index + 1}")
        roles[role] = index
    return roles
