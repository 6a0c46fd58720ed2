"""The quantity and the unit of each chosen column. If one is unclear, an error names its option."""

import numpy as np

from ...core.arguments import shown
from ...core.errors import InputError
from ...readers.columns import FileTable
from ...readers.remarks import stated_unit
from ...readers.units import (
    DECIBEL,
    DEGREE,
    ISOTROPIC,
    ONE,
    RADIAN,
    SQUARE_METRE,
    Unit,
    in_decibels,
)
from ..kinds.kind import PowerKind
from ..kinds.powers import RCS, SIGMA
from ..kinds.table import CROSS_SECTIONS, kind_as
from ..limits import ANGLES, SIZES
from ..options import Request
from ..samples import RowVariable
from .names import (
    TRANSMISSION,
    UNIT_KINDS,
    conflicting_meaning,
    has,
    implied_unit,
    is_other_value,
    meaning,
    variable,
)

_OWN_LABELS = {*SIZES, *ANGLES, *CROSS_SECTIONS, TRANSMISSION, "area", "dbsm"}
_EXAMPLES = {"ka": "1", "frequency": "Hz, kHz or GHz", "wavelength": "m, mm or nm"}
_VALUE_KINDS = ("number", "area", "square wavelength", "")
_AREA_WORDS = "rcs|radar|cross ?section|c ?sca|scs"
_FULL_TURN = 6.3

ASSUMED_HERTZ = Unit("Hz, which is assumed since the file does not say", "frequency")
"""The unit of a frequency that is in the unit of the solver's study, which is most often Hz."""


def _is_own(table: FileTable) -> bool:
    """Whether the header is one that `sigma` or `rcs` writes."""
    labels = [x.label for x in table.columns if not x.setting]
    return labels[0] == "ka" and {*labels} <= _OWN_LABELS


def _stated(request: Request, role: str) -> Unit | None:
    return request.choices[role].unit if role in request.choices else request.label_units.get(role)


def may_be_radians(angles: RowVariable, own: bool) -> bool:
    """Whether the angles are small and have fractions, as radians would.

    In a table of our `own`, they must also come to whole degrees if they are read as radians.
    """
    x = angles.doubles
    if abs(x).max() > _FULL_TURN or not (x % 1).any():
        return False
    degrees = x * float(RADIAN.size)
    return not own or bool(abs(degrees - np.rint(degrees)).max() < 0.003)


def read_variable(
    table: FileTable, request: Request, role: str, j: int, texts: list[str]
) -> RowVariable:
    """A column of sizes or angles, with its unit."""
    heading, stated = table.columns[j].heading, _stated(request, role)
    unit = stated or heading.unit
    is_in_label = table.columns[j].in_label
    option = f"--column {role}={heading.name if is_in_label else j + 1}"
    advice = f"pass {option}:UNIT, such as {_EXAMPLES.get(role, 'deg or rad')}"
    if unit is None and role != "ka":
        subject = f"{heading.name or role}|{role}" + ("|angles?" if role in ANGLES else "")
        unit = stated_unit(table, subject, (UNIT_KINDS.get(role, "angle"),), advice)
    named = heading.name == "k" or (variable(heading) or [""])[0] == "ka"
    if role == "ka" and not (stated or named) and (what := conflicting_meaning(heading)):
        raise InputError(f"{table.called(j)} is {what}, and not ka: if it is, pass {option}:1")
    if unit is None and role in ANGLES:
        if may_be_radians(RowVariable(texts, DEGREE), request.is_own or _is_own(table)):
            raise InputError(f"{table.called(j)} may be in degrees or in radians: {advice}")
        unit = DEGREE
    if unit is None and role == "frequency" and is_in_label and table.vendor.has_study_unit:
        unit = ASSUMED_HERTZ
    if unit is None and role != "ka":
        raise InputError(f"{table.called(j)} is a {role} with no unit: {advice}")
    if unit and (unit.db or unit.kind != UNIT_KINDS.get(role, "angle")):
        raise InputError(f"{table.called(j)}: {shown(unit.name)} is no unit of {role}: {advice}")
    return RowVariable(texts, unit or ONE)


def read_quantity(table: FileTable, request: Request, j: int, variables: set[str]) -> str:
    """The power that is asked for or named. A transmission coefficient counts as sigma."""
    heading, stated = table.columns[j].heading, _stated(request, "value")
    named = meaning(heading).quantity
    unit = stated or heading.unit
    called = table.called(j)
    is_only_sigma_likely = variables == {"ka"} or request.setup.aperture
    if has(heading, "^total rcs") and "theta" not in variables:
        named, is_only_sigma_likely = "", False
    is_directional = named in CROSS_SECTIONS and CROSS_SECTIONS[named].has_direction
    if request.quantity:
        if is_directional and named != request.quantity and not stated:
            raise InputError(
                f"{called} is named as {named} is, and not {request.quantity}: "
                f"drop --quantity, or give its unit with --column value={j + 1}:UNIT"
            )
        return request.quantity
    in_dbsm = unit is not None and unit.db and unit.kind == "area"
    if named == TRANSMISSION and not is_only_sigma_likely:
        raise InputError(f"{called} is a transmission coefficient: pass --aperture")
    if is_directional or (in_dbsm and not named and not has(heading, "rcs")):
        return named or RCS.name
    silent = conflicting_meaning(heading) is None and not is_other_value(heading)
    if not in_dbsm and (named or (is_only_sigma_likely and silent)):
        return SIGMA.name
    raise InputError(
        f"{called} may be the total cross-section sigma, an rcs or a target strength: "
        f"choose with --quantity {'|'.join(CROSS_SECTIONS)}"
    )


def checked_unit(unit: Unit | None, kind: PowerKind) -> Unit | None:
    """The unit, if the quantity can have it. A target strength has but one."""
    sole_unit, quantity = kind.sole_unit, kind.name
    if kind.is_ratio:
        if (
            unit
            and unit.kind not in ("number", "")
            and not (kind.has_direction and unit == ISOTROPIC)
        ):
            raise InputError(f"{shown(unit.name)} is no unit of {quantity}, which is a ratio")
        return in_decibels(ONE) if unit and unit.db else ONE
    if sole_unit and unit in (None, DECIBEL, in_decibels(SQUARE_METRE)):
        return sole_unit
    if unit and (sole_unit or unit.kind not in _VALUE_KINDS):
        raise InputError(f"{shown(unit.name)} is no unit of {quantity}")
    return unit


def read_value_unit(table: FileTable, request: Request, j: int, quantity: str) -> Unit:
    """The unit of the values. With none, they are over pi a^2 only if nothing suggests an area."""
    heading, stated = table.columns[j].heading, _stated(request, "value")
    unit, called = stated or heading.unit, table.called(j)
    kind = kind_as(PowerKind, request.setup, quantity)
    examples = "dB" if kind.sole_unit else "m^2, dBsm, or 1 and dB(1) for values over pi a^2"
    examples = "1 or dB" if kind.is_ratio else examples
    advice = f"pass --column value={j + 1}:UNIT, such as {examples}"
    if unit is None and table.is_named and not request.is_own:
        # The heading of our own tables gives the units of several columns, each by its name.
        others = "" if _is_own(table) else f"|{quantity}|values|cross.sections?"
        subject = (heading.name or quantity) + others
        unit = stated_unit(table, subject, ("area", "square wavelength", ""), advice)
    try:
        unit = checked_unit(unit, kind)
    except InputError as error:
        raise InputError(f"{called}: {error}: {advice}") from None
    if unit is None and is_other_value(heading):
        raise InputError(f"{called} has no unit, and is not named as {quantity} is: {advice}")
    if unit and unit != DECIBEL:
        return unit
    reference = implied_unit(heading)
    suggests_area = kind.is_usually_an_area or has(heading, _AREA_WORDS)
    beside_area = _is_own(table) and any(x.label == "area" for x in table.columns)
    if not reference and suggests_area and request.setup.radius is not None and not beside_area:
        cause = "does not say what its dB refer to" if unit else "has no unit"
        raise InputError(f"{called} {cause}: {advice}")
    return in_decibels(reference or ONE) if unit else reference or ONE


def check_values(table: FileTable, request: Request, j: int, values: list[str]) -> None:
    """Refuse values without a unit that cannot be what they would be taken for."""
    heading = table.columns[j].heading
    named = CROSS_SECTIONS.get(meaning(heading).quantity)
    if heading.unit or _stated(request, "value") or (named and not named.has_direction):
        return
    numbers = RowVariable(values, ONE).doubles
    advice = f"pass --column value={j + 1}:UNIT, such as dB or dBsm, or 1 if it has none"
    if numbers.min() < -1:
        raise InputError(f"{table.called(j)} has negative values, so it may be in dB: {advice}")
    wide = sum(x.is_numeric for x in table.columns if not x.setting) > 2
    if wide and not table.is_named and "value" not in request.choices and not numbers[1:].all():
        raise InputError(f"{table.called(j)} has zeros, so it may be an angle: if not, {advice}")
