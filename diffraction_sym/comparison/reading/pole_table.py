"""A table and the caller's options, put together as a solver's poles."""

import re
from dataclasses import replace

import numpy as np

from ...core.arguments import shown
from ...core.arrays import ComplexArray, FloatArray
from ...core.errors import InputError
from ...readers.choices import chosen_columns
from ...readers.columns import FileTable
from ...readers.units import ONE
from ..limits import LABELS, MESHES, OF_POLES
from ..options import Request, azimuthal_orders
from ..samples import RowVariable, Setup, SolverRows
from .assign import Roles
from .conventions import time_factor_of
from .field_columns import is_complex
from .names import variable
from .places import column_of, label_variable
from .variables import check_unread, origin_of, table_variables, unused_columns, variable_notes

_OF_KA = "(?:k0?a|poles?|resonances?|roots?)?"
_OF_FREQUENCY = "(?:eigen|complex|resonan(?:t|ce))?(?:f|freq|frequency)"
_STEM = f"(?:{_OF_KA}|{_OF_FREQUENCY})"
_NAMES = {
    "re": f"(?:re|real){_STEM}|{_STEM}(?:re|real)",
    "im": f"(?:im|imag){_STEM}|{_STEM}(?:im|imag)",
    "frequency": _OF_FREQUENCY,
    "damping": "damping(?:rate)?|decayrate",
    "q": "q|qfactor|quality(?:factor)?",
}
_FORMS = (("re", "im"), ("value",), ("frequency", "damping"), ("frequency", "q"))
_PER_SECOND = re.compile(r"(1|np) ?/ ?s|s\^?-1", re.IGNORECASE)
_HOW_TO_NAME = (
    "name them with --column, as in re=1 and im=2 for ka, value=1 for a+bi in one cell, or "
    "frequency=1:Hz and either damping=2 or q=2"
)


def _letters(label: str) -> str:
    """A label in lower case, without a unit at its end, and without punctuation."""
    return re.sub(
        r"[\W_]",
        "",
        re.sub(r"(?i)\s*(\[.*\]|\((.?hz|1/s|np/s|s\^?-1|1)\)|[_/ ].?hz)$", "", label).lower(),
    )


def _value_columns(table: FileTable, chosen: Roles) -> Roles:
    """The columns of the form that the caller chose, or else of the first that is complete."""
    free = unused_columns(table, chosen.values())
    complex_columns = [j for j in free if is_complex(table.columns[j])]
    letters = {j: _letters(table.columns[j].label) for j in free if j not in complex_columns}
    named = {x: [j for j in letters if re.fullmatch(_NAMES[x], letters[j])] for x in _NAMES}
    named |= {"value": complex_columns} | {role: [j] for role, j in chosen.items()}
    asked = {x for form in _FORMS for x in form if x in chosen}
    for form in (x for x in _FORMS if asked <= {*x} and all(named[role] for role in x)):
        for role in form:
            table.only(named[role], role, f"--column {role}=COLUMN")
        return {role: named[role][0] for role in form}
    raise InputError(f"no columns are named for a pole ({table.listed()}): {_HOW_TO_NAME}")


def _ka_per_unit(table: FileTable, request: Request, role: str, j: int) -> float:
    """The ka that belongs to 1 in a column, which may be a frequency or a rate of damping."""
    column, choice = table.columns[j], request.choices.get(role)
    unit = (choice and choice.unit) or column.heading.unit
    advice = f"pass --column {role}={j + 1}:UNIT, such as Hz, or 1 for ka"
    if role == "damping":
        if not (_PER_SECOND.fullmatch(unit.name) if unit else choice):
            raise InputError(
                f"{table.called(j)} must be in 1/s, for a decay as exp(-damping t): "
                f"if it is, give it that unit or none, and pass --column damping={j + 1}"
            )
        size = 1.0
    elif unit and unit.kind == "frequency":
        size = 2 * np.pi * float(unit.size)
    else:
        stem = re.sub(r"^(real|re|imag|im)(?!s)|(real|re|imag|im)$", "", _letters(column.label))
        is_frequency = re.fullmatch(_OF_FREQUENCY, stem) or role == "frequency"
        is_ka = re.fullmatch(_OF_KA, stem) or variable(column.heading) == ("ka", True) or choice
        if (
            role == "q"
            or (unit == ONE and role != "frequency")
            or (not unit and is_ka and not is_frequency)
        ):
            return 1.0
        raise InputError(f"{table.called(j)} may be a ka or a frequency: {advice}")
    if request.setup.radius is None:
        raise InputError(f"{table.called(j)} is a rate in time, which needs --radius")
    return size * float(request.setup.scale.transit)


def _poles(table: FileTable, request: Request, columns: Roles) -> ComplexArray:
    """Each row's ka, with NaN where a part is missing.

    A rate of damping or a Q gives it in the setup's time factor, or else in exp(-i omega t).
    """
    rows = table.complete_rows([*columns.values()])
    complete, poles = table.take(rows), np.full(len(table.lines), np.nan, complex)
    factors = {role: _ka_per_unit(table, request, role, j) for role, j in columns.items()}
    if "value" in columns:
        poles[rows] = complete.complex_numbers(columns["value"], "the pole") * factors["value"]
        return poles
    texts = complete.numbers(columns)
    real, other = (RowVariable(texts[x], ONE).doubles * factors[x] for x in columns)
    if "q" in columns and not other.all():
        raise InputError(
            f"line {complete.lines[int(abs(other).argmin())]}: a Q of 0 gives no damping"
        )
    loss: FloatArray = abs(real) / (2 * other) if "q" in columns else other
    is_negated = "im" not in columns and request.setup.time_factor != "engineering"
    poles[rows] = real + 1j * (-loss if is_negated else loss)
    return poles


def pole_samples(table: FileTable, request: Request, setup: Setup) -> SolverRows:
    """The samples in a table of poles."""
    if request.unit is not None:
        raise InputError("give a pole its unit with --column, as in --column value=1:GHz")
    chosen = chosen_columns(table, request.choices)
    columns = _value_columns(table, chosen)
    for role in {*chosen} - {*columns, *OF_POLES, *MESHES}:
        raise InputError(f"a pole has no {role}: {_HOW_TO_NAME}")
    roles = {role: j for role, j in chosen.items() if role not in columns}
    for role in OF_POLES:
        roles |= column_of(table, role, roles | columns)
    texts = table.numbers({role: j for role, j in roles.items() if role not in LABELS})
    others = {x: label_variable(table, x, roles[x]) for x in LABELS if x in roles}
    if "m" in roles:
        orders = azimuthal_orders(RowVariable(texts["m"], ONE).doubles)
        others["m"] = RowVariable([*map(str, orders.astype(int).tolist())], ONE)
    variables = table_variables(table, request, roles, texts, others)
    poles = _poles(table, request, columns)
    read = roles | {f"pole {j}": j for j in columns.values()}
    check_unread(table, request, read, variables, poles)
    is_timeless = "frequency" in columns
    time_factor, stated = (
        (setup.time_factor or "physics", []) if is_timeless else time_factor_of(table, request)
    )
    unused = [table.columns[j].label or j + 1 for j in unused_columns(table, read.values())]
    notes = (
        *variable_notes({role: table.called(j) for role, j in roles.items()}, request, variables),
        *(f"{role} is {table.called(j)}" for role, j in columns.items()),
        *stated,
        *([f"not compared: {shown(unused, 200)}"] if unused else []),
        *table.notes,
    )
    origin = origin_of(table, request, read, variables)
    origin = replace(origin, notes=notes, is_timeless=is_timeless)
    setup = replace(setup, time_factor=time_factor)
    return SolverRows(setup, variables, table.lines, fields={"": poles}, origin=origin)
