"""Lengths, frequencies, speeds, times and angles: plain numbers, or text with a unit."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Any

from .arguments import exact_real, is_duration, read_values, shown
from .errors import InputError, warn_range
from .exact_reals import PI, Exact

if TYPE_CHECKING:
    from .arrays import Numbers

SPEED_OF_LIGHT = Fraction(299_792_458)
DEGREE = PI / 180

_INCH = Fraction(254, 10_000)
_TEN = Fraction(10)

UNITS: dict[str, dict[str, Fraction]] = {
    "length": {
        **{f"{x}m": _TEN**n for x, n in (("", 0), ("k", 3), ("c", -2), ("m", -3), ("u", -6))},
        **{"nm": _TEN**-9, "in": _INCH, "ft": 12 * _INCH, "mil": _INCH / 1000},
    },
    "frequency": {f"{x}Hz": _TEN ** (3 * n) for n, x in enumerate(["", *"kMGTP"])},
    "speed": {"m/s": _TEN**0, "km/s": _TEN**3, "ft/s": 12 * _INCH},
    "time": {f"{x}s": _TEN ** (-3 * n) for n, x in enumerate(["", *"munpf"])},
}
"""For each kind of quantity, the size of each unit in SI."""

# The seconds in each unit of NumPy's timedelta64.
_DURATIONS: dict[str, Fraction | int] = {
    **UNITS["time"],
    "as": _TEN**-18,
    "m": 60,
    "h": 3600,
    "D": 86_400,
    "W": 604_800,
}

_ANGLE_UNITS: dict[str, Exact] = {
    **dict.fromkeys(("deg", "degree", "degrees", "\N{DEGREE SIGN}"), DEGREE),
    **dict.fromkeys(("rad", "radian", "radians"), Fraction(1)),
}
_ANGLE_AND_UNIT = re.compile(f"(.*?)({'|'.join(_ANGLE_UNITS)})?", re.DOTALL | re.IGNORECASE)
_MICRO = str.maketrans("\N{MICRO SIGN}\N{GREEK SMALL LETTER MU}", "uu")
_NUMBER_AND_UNIT = re.compile(
    r"(.*?[\d.](?: *\*? *pi)?|[+-]?pi) *(?!pi$)([^\W\d][^\d]*)", re.DOTALL
)


def unit_size(unit: str, kind: str) -> Fraction | None:
    """The size in SI of a unit of that kind, or None if there is no such unit.

    Letter case is ignored, except that a correctly spelled mHz, Mm or Ms is never taken for MHz,
    mm or ms.

    >>> unit_size("ghz", "frequency"), unit_size("mHz", "frequency"), unit_size("MM", "length")
    (Fraction(1000000000, 1), None, Fraction(1, 1000))
    """
    unit = unit.strip().translate(_MICRO)
    if unit in ("mHz", "Mm", "Ms"):
        return None
    return next((x for name, x in UNITS[kind].items() if name.lower() == unit.lower()), None)


def split_unit(text: str) -> tuple[str, str]:
    """Split a text into its number and its unit. The unit is "" if there is none."""
    parts = _NUMBER_AND_UNIT.fullmatch(text.strip()) if len(text) < 5000 else None
    return (parts[1], parts[2]) if parts else (text, "")


def _in_seconds(duration: Any, name: str) -> Fraction:
    """The exact seconds in a duration. A month and a year have no fixed length."""
    import numpy as np

    # pandas keeps nanoseconds, which NumPy would drop if it read the duration as Python's.
    is_of_pandas = hasattr(duration, "to_timedelta64")
    span = duration.to_timedelta64() if is_of_pandas else np.timedelta64(duration)
    unit, multiple = np.datetime_data(span.dtype)
    if np.isnat(span) or unit not in _DURATIONS:
        raise InputError(f"{name} must be a definite span of time, not {shown(duration)}")
    return int(span.astype(np.int64)) * multiple * Fraction(_DURATIONS[unit])


def in_si(value: Any, name: str, kind: str) -> Exact:
    """The value in SI of a plain number, which is in SI already, or of a text with a unit.

    >>> in_si("225 mm", "radius", "length")
    Fraction(9, 40)
    """
    if kind == "time" and is_duration(value):
        return _in_seconds(value, name)
    number, unit = split_unit(value) if isinstance(value, str) else (value, "")
    size = unit_size(unit, kind) if unit else Fraction(1)
    if size is None:
        known = ", ".join(UNITS[kind])
        raise InputError(f"unknown unit {shown(unit)} for {name}: choose from {known}")
    return exact_real(number, name) * size


def _numbers_in(text: str) -> list[str]:
    """The items of a list, or the two ends of a range."""
    return text.split(":")[:2] if ":" in text else text.split(",")


def _check_all_have_units(text: str, name: str, bare: list[str]) -> None:
    """Refuse the `bare` numbers of a text in which others have a unit. Zero needs none."""
    if any(exact_real(x, name) for x in bare):
        raise InputError(f"give every number in {name} a unit, or none: not {shown(text)}")


def values_in_si(text: str, name: str, kind: str) -> Sequence[Exact]:
    """A list or range in SI. The 1 in `1:5GHz:9` might mean 1 Hz or 1 GHz, so it is refused."""
    values = read_values(text, name, partial(in_si, kind=kind))
    items = _numbers_in(text)
    if len(bare := [x for x in items if not split_unit(x)[1]]) < len(items):
        _check_all_have_units(text, name, bare)
    return values


def split_angle(text: str) -> tuple[str, Exact | None]:
    """The number in an angle, and the size of its unit in radians if it has a unit."""
    parts = _ANGLE_AND_UNIT.fullmatch(text.strip())
    assert parts
    return (parts[1], _ANGLE_UNITS[parts[2].casefold()]) if parts[1] and parts[2] else (text, None)


def in_radians(value: Any, name: str) -> Exact:
    """An angle as Python calls take it: radians, or text with a unit such as "30deg"."""
    number, unit = split_angle(value) if isinstance(value, str) else (value, None)
    return exact_real(number, name) * (unit or 1)


def in_degrees(text: str, name: str) -> Exact:
    """An angle as the command line takes it: a number of degrees, or a number with its unit.

    >>> in_degrees("30", "theta"), in_degrees("30deg", "theta"), in_degrees("pi/2rad", "theta")
    (Fraction(30, 1), Fraction(30, 1), Fraction(90, 1))
    """
    number, unit = split_angle(text)
    value = exact_real(number, name)
    if unit is not None:
        return value * unit / DEGREE
    if not isinstance(value, Fraction):
        warn_range(
            f"{name} is in degrees, so {text.strip()} means {float(value):.4g} degrees: "
            "for radians add rad, as in pi/2rad"
        )
    return value


def values_in_degrees(text: str, name: str) -> Sequence[Exact]:
    """A list or range in degrees. The 1 in `1:2rad:5` might be in either unit, so it is refused."""
    parts = [split_angle(x) for x in _numbers_in(text)]
    if any(unit == 1 for _, unit in parts):
        _check_all_have_units(text, name, [x for x, unit in parts if unit is None])
    return read_values(text, name, in_degrees)


def read_quantity(values: Any, name: str, kind: str) -> "Numbers":
    """Validate a number or an array whose items may carry units, and return it in SI."""
    from .arrays import Numbers

    if hasattr(values, "to") and (hasattr(values, "unit") or hasattr(values, "units")):
        raise InputError(f"{name} carries units that are not read: give SI numbers, or text")
    return Numbers.read(values, name, partial(in_si, kind=kind))
