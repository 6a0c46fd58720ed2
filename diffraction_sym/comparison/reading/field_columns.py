"""The columns of a table that make up a complex field, and the numbers in them."""

from collections import defaultdict
from itertools import islice

import numpy as np

from ...core.arrays import ComplexArray, FloatArray
from ...core.errors import InputError
from ...readers import cells
from ...readers.choices import chosen_columns, named_unit
from ...readers.columns import Column, FileTable
from ...readers.remarks import remark_with, stated_unit
from ...readers.units import DECIBEL, DEGREE, ONE, Unit
from ..kinds.table import KINDS, POWERS
from ..limits import COORDINATES, VARIABLES, role_of
from ..options import Request
from ..samples import RowVariable, Setup, powers_of
from .assign import are_one_sweep
from .field_names import FieldName, field_name
from .field_values import component_name, unit_factor, wanted_components
from .names import variable
from .units import may_be_radians

Parts = dict[tuple[str, str], list[int]]
"""The columns that are named for each part of each component. The part "" is a+bi in one cell."""

_SEARCHED = 1000
_FORMS = (("re", "im"), ("magnitude", "phase"), ("",))
_UNNAMED = FieldName("", "", "", None, False)


def is_complex(column: Column) -> bool:
    """Whether a column has a complex number among its first cells."""
    return any(map(cells.complex_number, islice(column.cells, _SEARCHED)))


def _how_to_name(setup: Setup) -> str:
    """Advice on `--column`, with roles that this problem and quantity have."""
    example = "ex" if KINDS[setup.quantity].is_at_points else "theta"
    component = example if setup.problem.name == "em" else ""
    re, im, magnitude, phase, whole = (role_of(component, x) for form in _FORMS for x in form)
    return (
        f"name them with --column, as in {re}=3 and {im}=4, or {magnitude}=3 and {phase}=4:deg, "
        f"or {whole}=3 for a+bi in one cell"
    )


def _is_variable(column: Column) -> bool:
    return bool(variable(column.heading)) or column.heading.name in COORDINATES


def _name_of(table: FileTable, request: Request, j: int, role: str | None) -> FieldName | None:
    """What a column has of a field: by its `role` if the caller chose one, or by its label."""
    column = table.columns[j]
    own = field_name(column.heading.text)
    if role is not None:
        name = (own or _UNNAMED)._replace(part="") if role == "value" else field_name(role)
        unit = request.choices[role].unit or (own.unit if own else column.heading.unit)
        return name and name._replace(unit=unit)
    if not column.setting and is_complex(column) and (own or not _is_variable(column)):
        return (own or _UNNAMED._replace(unit=column.heading.unit))._replace(part="")
    return own if own and (own.part or own.axis) and not column.setting else None


class FieldColumns:
    """The `names` of a table's columns that belong to a field, and the `parts` to be compared."""

    def __init__(self, table: FileTable, request: Request, setup: Setup) -> None:
        self.table = table
        self.request = request
        self.setup = setup
        self.kind = KINDS[setup.quantity]
        self.chosen = chosen_columns(table, request.choices)
        roles = {j: role for role, j in self.chosen.items()}
        unassigned = (
            j for j in range(len(table.columns)) if roles.get(j, "value") not in VARIABLES
        )
        named = {j: _name_of(table, request, j, roles.get(j)) for j in unassigned}
        self.names = {j: name for j, name in named.items() if name}
        found: Parts = defaultdict(list)
        for j, name in self.names.items():
            component = component_name(setup, name.vector, name.axis)
            if component is None and j in roles and not name.axis:
                component = request.component
            if component is not None:
                found[component, name.part].append(j)
        self.parts: Parts = {}
        for component in wanted_components(dict.fromkeys(x for x, _ in found), request.component):
            forms = ({(component, part): found[component, part] for part in x} for x in _FORMS)
            form = max(forms, key=self._merit)
            self.parts |= {key: self._preferred(columns) for key, columns in form.items()}

    def _merit(self, form: Parts) -> tuple[bool, bool, bool]:
        """A form that the caller chose comes first, and then one that is complete."""
        is_chosen = any(j in self.chosen.values() for columns in form.values() for j in columns)
        return is_chosen, all(form.values()), any(form.values())

    def _preferred(self, columns: list[int]) -> list[int]:
        """Of several columns the chosen one, or those for the total or the scattered field."""
        scattered = self.setup.scattered or not self.kind.is_at_points
        alike = [j for j in columns if self.names[j].is_scattered == scattered]
        return [j for j in columns if j in self.chosen.values()] or alike or columns

    @property
    def has_phases(self) -> bool:
        """Whether there is a whole complex number for each component that there is a part of."""
        return bool(self.parts) and all(self.parts.values()) and not self._real_wholes()

    @property
    def has_units(self) -> bool:
        """Whether some magnitude is in a unit that only a field has."""
        units = (self.names[j].unit for columns in self.parts.values() for j in columns)
        return any(unit and unit.kind == "field" for unit in units)

    def _real_wholes(self) -> list[int]:
        """The columns that are named for whole components, if none has a complex number."""
        wholes = [j for (_, part), columns in self.parts.items() if not part for j in columns]
        return [] if any(is_complex(self.table.columns[j]) for j in wholes) else wholes

    def single(self) -> tuple[FileTable, dict[tuple[str, str], int]]:
        """The table with one column for each part, and those columns."""
        table, is_power = self.table, self.setup.quantity in POWERS
        parts = {key: x for key, x in self.parts.items() if not (is_power and key[1] == "phase")}
        advice = _how_to_name(self.setup)
        if not parts:
            what = self.request.component or f"a complex {self.setup.quantity}"
            raise InputError(f"no columns are named for {what} ({table.listed()}): {advice}")
        for j in self._real_wholes():
            raise InputError(f"{table.called(j)} is real: for the parts of the field, {advice}")
        for (component, part), columns in parts.items():
            role = role_of(component, part)
            if not columns:
                raise InputError(
                    f"no column is {role} ({table.listed()}): pass --column {role}=COLUMN"
                )
            if not are_one_sweep(table, columns):
                table.only(columns, role, f"--column {role}=COLUMN")
        if any(are_one_sweep(table, columns) for columns in parts.values()):
            table = table.stacked([*parts.values()], kept=self.chosen.values())
        return table, {key: columns[0] for key, columns in parts.items()}

    def _unit(self, table: FileTable, component: str, j: int) -> Unit | None:
        """The unit of a column of values: its own, or that which an option or a remark gives."""
        own, request = self.names[j].unit, self.request
        if component.startswith("h") and (request.h_unit or own is None):
            if remark_with(table, r"\bH\b.* times the impedance") and not request.h_unit:
                return ONE
            remarked = stated_unit(table, "h", ("magnetic field",), "pass --h-unit")
            return request.h_unit or remarked
        if not self.kind.is_at_points and request.unit is not None:
            given = named_unit(request.unit, "the far field")
            return given._replace(db=given.db or bool(own and own.db))
        return own or stated_unit(table, "values|fields?|e|pressure", ("field",), "pass its unit")

    def _part(
        self, table: FileTable, component: str, part: str, j: int
    ) -> FloatArray | ComplexArray:
        """One column: a phase in radians, and any other part in the unit of the exact values."""
        what, unit = role_of(component, part), self.names[j].unit
        advice = f"pass --column {what}={j + 1}:UNIT"
        if part == "phase":
            texts = table.numbers({what: j})[what]
            unit = unit or stated_unit(table, "phases?|angles", ("angle",), advice)
            if unit is None and may_be_radians(RowVariable(texts, DEGREE), False):
                raise InputError(f"{table.called(j)} may be in degrees or in radians: {advice}")
            if unit and unit.kind != "angle":
                raise InputError(f"{table.called(j)} is a phase, in deg or rad: {advice}")
            return np.radians(RowVariable(texts, unit or DEGREE).doubles)
        unit = self._unit(table, component, j)
        is_level = bool(unit and unit.db)
        if part:
            texts = table.numbers({what: j}, what if is_level else "")[what]
        numbers = RowVariable(texts, ONE).doubles if part else table.complex_numbers(j, what)
        if part == "magnitude" and is_level:
            numbers = np.sqrt(powers_of(numbers.real))
        elif is_level or (part == "magnitude" and numbers.real.min() < 0):
            raise InputError(f"{table.called(j)} may be in dB, as a magnitude can be: {advice}")
        if part == "magnitude" and unit and unit.kind == "area":  # an rcs, which is 4 pi |f|^2
            power = numbers.real**2 if is_level else numbers.real
            numbers, unit = np.sqrt(power * float(unit.size) / (4 * np.pi)), Unit("m", "length")
        return numbers * unit_factor(self.setup, component, None if unit == DECIBEL else unit)

    def fields(
        self, table: FileTable, columns: dict[tuple[str, str], int]
    ) -> dict[str, ComplexArray]:
        """Each component in each row, with NaN where a part is missing."""
        rows = table.complete_rows([*columns.values()])
        complete = table.take(rows)
        parts = {key: self._part(complete, *key, j) for key, j in columns.items()}
        fields = {component: np.full(len(table.lines), np.nan, complex) for component, _ in parts}
        for component, values in fields.items():
            own = {part: x for (name, part), x in parts.items() if name == component}
            polar = own.get("magnitude", 0) * np.exp(1j * own.get("phase", 0))
            values[rows] = own.get("", 0) + own.get("re", 0) + 1j * own.get("im", 0) + polar
        return fields
