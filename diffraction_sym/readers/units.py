"""The units that a column may have, however they are spelled."""

import re
import unicodedata
from fractions import Fraction
from typing import NamedTuple

from ..core.exact_reals import PI, Exact
from ..core.units import unit_size


class Unit(NamedTuple):
    """A `kind` of unit and its `size`, in SI or in degrees. With `db`, 10 log10 of so many.

    The kinds are frequency, length, time, angle, area, "square wavelength", field (electric or
    acoustic, also times a distance), "magnetic field", isotropic and number. A bare dB does not
    say what it refers to, and has the kind "". Any other unit has the kind "unknown".
    """

    name: str
    kind: str
    size: Exact = Fraction(1)
    db: bool = False


ONE = Unit("1", "number")
DEGREE = Unit("deg", "angle")
RADIAN = Unit("rad", "angle", 180 / PI)
SQUARE_METRE = Unit("m^2", "area")
SQUARE_WAVELENGTH = Unit("lambda^2", "square wavelength")
DECIBEL = Unit("dB", "", db=True)
ISOTROPIC = Unit("dBi", "isotropic", db=True)
SECOND = Unit("s", "time")
TRANSIT = Unit("a/c", "time")
"""The time in which the wave travels one radius. Unlike other units, it has no size in SI."""

_SPELLINGS = {
    r"1|-+|none|nounits?|non-?dim\w*|(dimension|unit)less|(\w+/)?pi[ar]\^?2": ONE,
    r"deg(\.|rees?)?|°": DEGREE,
    r"rad(ians?)?": RADIAN,
    r"sm|sqm": SQUARE_METRE,
    r"sw|(lambda|wavelength)\^?2": SQUARE_WAVELENGTH,
}
_FIELD = re.compile(r"([kmu\N{GREEK SMALL LETTER MU}]?)(?:v(?:olts?)?(?:/m)?|pam?|(a)(?:mps)?/m)")
_PREFIXES = {"k": Fraction(1000), "": Fraction(1), "m": Fraction(1, 1000)}
_WORDS = {"met(er|re)s?": "m", "^milli": "m", "^centi": "c", "^micro": "u", "^uns?$": "um"}
_WORDS |= {"^nano": "n", "^pico": "p", "^femto": "f", "sec(onds?)?$": "s"}
_WORDS |= {"^inch(es)?$": "in", "^f(oo|ee)t$": "ft", "^mils$": "mil"}
_GREEK = {
    "\N{GREEK SMALL LETTER ALPHA}": "alpha",
    "\N{GREEK SMALL LETTER THETA}": "theta",
    "\N{GREEK SMALL LETTER LAMDA}": "lambda",
    "\N{GREEK SMALL LETTER PI}": "pi",
    "\N{GREEK SMALL LETTER RHO}": "rho",
    "\N{GREEK SMALL LETTER SIGMA}": "sigma",
    "\N{GREEK CAPITAL LETTER SIGMA}": "sigma",
    "\N{GREEK SMALL LETTER TAU}": "tau",
    "\N{GREEK SMALL LETTER PHI}": "phi",
    "\N{GREEK SMALL LETTER OMEGA}": "omega",
}
_TYPOGRAPHY = str.maketrans(
    {**_GREEK, **dict.fromkeys("$\\{}", ""), "\N{EN DASH}": "-", "\N{MINUS SIGN}": "-"}
)
_FILLING = re.compile(r"[\s_()*\N{MIDDLE DOT}\N{DOT OPERATOR}]")
_DECIBELS = re.compile(r"db(?:10)?(?:ref?\.?)?(?:1(?=[a-z]))?(.*)", re.IGNORECASE)


def plain_text(text: str) -> str:
    """Text without its typography, and with Greek letters spelled out."""
    text = text.replace("\N{MASCULINE ORDINAL INDICATOR}", "°")
    return unicodedata.normalize("NFKC", text).translate(_TYPOGRAPHY).strip()


def in_decibels(unit: Unit) -> Unit:
    """The level of a quantity in that unit."""
    if unit.db or unit.kind == "unknown":
        return unit
    if unit.kind in ("frequency", "length", "time", "angle"):
        return Unit(f"dB({unit.name})", "unknown")
    return unit._replace(name="dBsm" if unit == SQUARE_METRE else f"dB({unit.name})", db=True)


def _linear(text: str) -> Unit | None:
    for spellings, unit in _SPELLINGS.items():
        if re.fullmatch(spellings, text, re.IGNORECASE):
            return unit
    for word, symbol in _WORDS.items():
        text = re.sub(word, symbol, text, flags=re.IGNORECASE)
    # A capital M before V or Pa is mega, unless the whole text is in capitals.
    if (field := _FIELD.fullmatch(text.lower())) and not text.startswith(("MV/m", "MPa")):
        factor = _PREFIXES.get(field[1], Fraction(1, 10**6))
        return Unit(text, "magnetic field" if field[2] else "field", factor)
    for kind in ("frequency", "length", "time"):
        if size := unit_size(text, kind):
            return Unit(text, kind, size)
    side = re.fullmatch(r"(\D+?)\^?2", text)
    if side and (size := unit_size(side[1], "length")):
        return Unit(f"{side[1].lower()}^2", "area", size**2)
    return None


def read_unit(text: str) -> Unit | None:
    """The unit that a text names, or None.

    >>> read_unit("dB(m²)").name, read_unit("dB re 1 m^2").name, read_unit("GHz").size
    ('dBsm', 'dBsm', Fraction(1000000000, 1))
    """
    text = _FILLING.sub("", re.sub(r"(?i)\bm ?\* ?m\b", "m^2", plain_text(text)))
    if text == TRANSIT.name:
        return TRANSIT
    if text.lower() == ISOTROPIC.name.lower():
        return ISOTROPIC
    if not (level := _DECIBELS.fullmatch(text)):
        return _linear(text)
    if not level[1]:
        return DECIBEL
    reference = _linear(level[1])
    return reference and in_decibels(reference)
