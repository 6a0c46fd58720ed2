"""The columns of a table that make up a complex field, and the numbers in them."""

from collections import defaultdict
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.arrays import ComplexArray, FloatArray
from ...core.errors import InputError
from ...readers import cells
from ...readers.choices import chosen_columns, named_unit
from ...readers.columns import Column, FileTable
from ...readers.remarks import remark_with, stated_unit
from ...readers.units import DECIBEL, DEGREE, ONE, Unit
from ..kinds.field_mistakes import is_magnetic
from ..kinds.kind import FieldKind, Kind, PowerKind
from ..kinds.table import kind_as, kind_of
from ..limits import COORDINATES, VARIABLES, role_of
from ..options import Request
from ..samples import RowVariable, Setup, powers_of
from .assign import are_one_sweep
from .field_names import FieldName, field_name
from .field_values import component_name, from_parts, norm_name, unit_factor, wanted_components
from .names import variable
from .units import may_be_radians

Parts = dict[tuple[str, str], list[int]]
"""The columns that are named for each part of each component. The part "" is a+bi in one cell."""

_SEARCHED = 1000
_FORMS = (("re", "im"), ("magnitude", "phase"), ("",))
_OF_IMPEDANCE = ("resistance", "reactance")
_SYMBOLS = dict(zip("rx", _OF_IMPEDANCE, strict=True))
_UNNAMED = FieldName("", "", "", None, False)


def is_complex(column: Column) -> bool:
    """Whether a column has a complex number among its first cells."""
    return any(map(cells.complex_number, islice(column.cells, _SEARCHED)))


def _how_to_name(setup: Setup) -> str:
    """Advice on `--column`, with roles that this problem and quantity have."""
    kind = kind_of(setup)
    example = f"{kind_as(FieldKind, setup).vectors(setup)[0]}x" if kind.is_at_points else "theta"
    component = example if setup.problem.name == "em" else ""
    re, im, magnitude, phase, whole = (role_of(component, x) for form in _FORMS for x in form)
    if _is_real(kind):
        return f"name them with --column, as in {whole}=2"
    if "resistance" in kind.options:
        re, im = _OF_IMPEDANCE
    return (
        f"name them with --column, as in {re}=3 and {im}=4, or {magnitude}=3 and {phase}=4:deg, "
        f"or {whole}=3 for a+bi in one cell"
    )


def _is_real(kind: Kind) -> bool:
    return isinstance(kind, FieldKind) and kind.is_real


def _is_variable(column: Column, kind: Kind) -> bool:
    is_impedance = column.heading.name == "z" and "resistance" in kind.options
    return not is_impedance and (
        bool(variable(column.heading)) or column.heading.name in COORDINATES
    )


def _name_of(column: Column, request: Request, kind: Kind, role: str | None) -> FieldName | None:
    """What a column has of a field: by its `role` if the caller chose one, or by its label."""
    own, heading = field_name(column.heading.text), column.heading
    if role is not None:
        name = (own or _UNNAMED)._replace(part="") if role == "value" else field_name(role)
        if own and role == "magnitude" and request.setup.problem.name == "em":
            name = own._replace(part=role)
        unit = request.choices[role].unit or (own.unit if own else heading.unit)
        return name and name._replace(unit=unit)
    if column.setting:
        return None
    if _is_real(kind):
        return own._replace(part="") if own and not own.part else None
    if "resistance" in kind.options and heading.name in _SYMBOLS:
        return _UNNAMED._replace(part=_SYMBOLS[heading.name], unit=heading.unit)
    if is_complex(column) and (own or not _is_variable(column, kind)):
        return (own or _UNNAMED._replace(unit=heading.unit))._replace(part="")
    return own if own and (own.part or own.axis) else None


class FieldColumns:
    """The `names` of a table's columns that belong to a field, and the `parts` to be compared.

    If those are magnitudes alone or a resistance alone, the `setup` says so in its `part`.
    """

    def __init__(self, table: FileTable, request: Request, setup: Setup) -> None:
        self.table = table
        self.request = request
        self.setup = setup
        self.kind = kind_of(setup)
        self.chosen = chosen_columns(table, request.choices)
        roles = {j: role for role, j in self.chosen.items()}
        unassigned = (
            j for j in range(len(table.columns)) if roles.get(j, "value") not in VARIABLES
        )
        named = {
            j: _name_of(table.columns[j], request, self.kind, roles.get(j)) for j in unassigned
        }
        self.names = {j: name for j, name in named.items() if name}
        found = self._by_component(roles)
        known = (*_FORMS, _OF_IMPEDANCE) if "resistance" in self.kind.options else _FORMS
        self.parts: Parts = {}
        for component in wanted_components(dict.fromkeys(x for x, _ in found), request.component):
            forms = ({(component, part): found[component, part] for part in x} for x in known)
            form = max(forms, key=self._merit)
            self.parts |= {key: self._preferred(columns) for key, columns in form.items()}
        there = {part for (_, part), columns in self.parts.items() if columns}
        if there in ({"magnitude"}, {"resistance"}) and isinstance(self.kind, FieldKind):
            self.setup = replace(setup, part=there.pop())

    def _by_component(self, roles: dict[int, str]) -> Parts:
        """The columns of each part. A vector's norm serves if it is chosen, or all there is."""
        found: Parts = defaultdict(list)
        norms: Parts = defaultdict(list)
        is_spherical = self.kind.is_at_points and any(
            x.axis == "theta" for x in self.names.values()
        )
        for j, name in self.names.items():
            if is_spherical and name.axis in ("rho", "phi") and j not in roles:
                continue
            component = component_name(self.setup, name.vector, name.axis)
            if component is None and not name.axis:
                component = self.request.component if j in roles else None
                if name.part == "magnitude" and component in (None, "e", "h", "k"):
                    if whole := norm_name(self.setup, name.vector or component or ""):
                        norms[whole, name.part].append(j)
                    continue
            if component is not None:
                found[component, name.part].append(j)
        is_chosen = any(j in roles for columns in norms.values() for j in columns)
        return norms if is_chosen or not found else found

    def _merit(self, form: Parts) -> tuple[bool, bool, bool]:
        """A form that the caller chose comes first, and then one that is complete."""
        is_chosen = any(j in self.chosen.values() for columns in form.values() for j in columns)
        return is_chosen, all(form.values()), any(form.values())

    def _preferred(self, columns: list[int]) -> list[int]:
        """Of several columns the chosen one, or those for the total or the scattered field."""
        kind = self.kind
        scattered = self.setup.scattered or not isinstance(kind, FieldKind) or kind.is_scattered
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
        are_right = _is_real(self.kind) or any(is_complex(self.table.columns[j]) for j in wholes)
        return [] if are_right else wholes

    def single(self) -> tuple[FileTable, dict[tuple[str, str], int]]:
        """The table with one column for each part, and those columns."""
        table = self.table
        is_partial = self.setup.part or isinstance(self.kind, PowerKind)
        unneeded = ("phase", "reactance") if is_partial else ()
        parts = {key: x for key, x in self.parts.items() if key[1] not in unneeded}
        advice = _how_to_name(self.setup)
        if not parts:
            what = (
                self.request.component
                or f"a {'' if _is_real(self.kind) else 'complex '}{self.kind.name}"
            )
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
        if is_magnetic(component) and (request.h_unit or own is None):
            is_scaled = request.is_own or remark_with(table, r"\bH\b.* times the impedance")
            if is_scaled and not request.h_unit:
                return ONE
            remarked = stated_unit(table, "h", ("magnetic field",), "pass --h-unit")
            return request.h_unit or remarked
        if not self.kind.is_at_points and request.unit is not None:
            given = named_unit(request.unit, "the far field")
            return given._replace(db=given.db or bool(own and own.db))
        if request.is_own and own is None:
            return ONE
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
        numbers: FloatArray | ComplexArray
        if part or _is_real(self.kind):
            texts = table.numbers({what: j}, what if is_level else "")[what]
            numbers = RowVariable(texts, ONE).doubles
        else:
            numbers = table.complex_numbers(j, what)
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
    ) -> dict[str, NDArray[Any]]:
        """Each component in each row, with NaN where a part is missing."""
        rows = table.complete_rows([*columns.values()])
        complete = table.take(rows)
        parts = {key: self._part(complete, *key, j) for key, j in columns.items()}
        fields = {}
        for component in dict.fromkeys(name for name, _ in parts):
            own = from_parts(
                self.setup, {x: v for (name, x), v in parts.items() if name == component}
            )
            fields[component] = np.full(len(table.lines), np.nan, own.dtype)
            fields[component][rows] = own
        return fields
