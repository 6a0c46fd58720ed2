"""Lengths, frequencies and speeds: SI numbers, or text with a unit."""

import re
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Any

from .arguments import exact_real, read_values, shown
from .errors import InputError
from .exact_reals import Exact

if TYPE_CHECKING:
    from .arrays import Numbers

SPEED_OF_LIGHT = Fraction(299_792_458)

_INCH = Fraction(254, 10_000)
_TEN = Fraction(10)

UNITS: dict[str, dict[str, Fraction]] = {
    "length": {
        **{f"{x}m": _TEN**n for x, n in (("", 0), ("k", 3), ("c", -2), ("m", -3), ("u", -6))},
        **{"nm": _TEN**-9, "in": _INCH, "ft": 12 * _INCH, "mil": _INCH / 1000},
    },
    "frequency": {f"{x}Hz": _TEN ** (3 * n) for n, x in enumerate(["", *"kMGTP"])},
    "speed": {"m/s": _TEN**0, "km/s": _TEN**3, "ft/s": 12 * _INCH},
}
"""For each kind of quantity, the size of each unit in SI."""

_MICRO = str.maketrans("\N{MICRO SIGN}\N{GREEK SMALL LETTER MU}", "uu")
_NUMBER_AND_UNIT = re.compile(
    r"(.*?[\d.](?: *\*? *pi)?|[+-]?pi) *(?!pi$)([^\W\d][^\d]*)", re.DOTALL
)


def unit_size(unit: str, kind: str) -> Fraction | None:
    """The size in SI of a unit of that kind, or None if there is no such unit.

    Letter case is free, except where a prefix is m or M with a capital elsewhere: mHz is not MHz.

    >>> unit_size("ghz", "frequency"), unit_size("mHz", "frequency"), unit_size("MM", "length")
    (Fraction(1000000000, 1), None, Fraction(1, 1000))
    """
    unit = unit.strip().translate(_MICRO)
    if unit in ("mHz", "Mm"):
        return None
    return next((x for name, x in UNITS[kind].items() if name.lower() == unit.lower()), None)


def split_unit(text: str) -> tuple[str, str]:
    """The number, and the unit or "" if there is none."""
    parts = _NUMBER_AND_UNIT.fullmatch(text.strip()) if len(text) < 5000 else None
    return (parts[1], parts[2]) if parts else (text, "")


def in_si(value: Any, name: str, kind: str) -> Exact:
    """One number in SI, or one text with a unit.

    >>> in_si("225 mm", "radius", "length")
    Fraction(9, 40)
    """
    number, unit = split_unit(value) if isinstance(value, str) else (value, "")
    size = unit_size(unit, kind) if unit else Fraction(1)
    if size is None:
        known = ", ".join(UNITS[kind])
        raise InputError(f"unknown unit {shown(unit)} for {name}: choose from {known}")
    return exact_real(number, name) * size


def values_in_si(text: str, name: str, kind: str) -> list[Exact]:
    """VALUES with units. A bare 1 in `1:5GHz:9` might mean 1 Hz or 1 GHz, so it is refused."""
    items = text.split(":")[:2] if ":" in text else text.split(",")
    values = read_values(text, name, partial(in_si, kind=kind))
    bare = [x for x in items if not split_unit(x)[1]]
    if len(bare) < len(items) and any(exact_real(x, name) for x in bare):
        raise InputError(f"give every number in {name} a unit, or none: not {shown(text)}")
    return values


def read_quantity(values: Any, name: str, kind: str) -> "Numbers":
    """A number or an array, in SI."""
    from .arrays import Numbers

    if hasattr(values, "to") and (hasattr(values, "unit") or hasattr(values, "units")):
        raise InputError(f"{name} carries units that are not read: give SI numbers, or text")
    return Numbers.read(values, name, partial(in_si, kind=kind))
