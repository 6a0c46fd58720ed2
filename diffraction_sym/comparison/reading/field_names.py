"""Which part of which component of a complex field a label names."""

import re
from functools import lru_cache
from typing import NamedTuple

from ...readers.units import DECIBEL, Unit, in_decibels, plain_text, read_unit

_PARTS = {
    "re": "re|real",
    "im": "im|imag|imaginary",
    "magnitude": "abs|magn?|magnitude|amp|amplitude|norm|mod|modulus|db|db20",
    "phase": "phase|ph|arg|c?ang|angle",
}
_PART = f"(?:{'|'.join(_PARTS.values())})(?:deg|rad|db)?"
_FILLING = "(?:total|tot|scattered|scat|sca|rel|far|near|field|acoustic|sound|component|part|of)*"
_FIELD = (
    rf"{_FILLING}(?:r?(?P<vector>[ehfupkj]|pressure|electric|magnetic)(?P<kind>[ts]|ext)?)?{_FILLING}"
    rf"(?P<axis>[xyz]|theta|th|phi|rho|r)?{_FILLING}"
)
# A label in lower case with nothing between its words: the part comes before the field, or after.
_ORDERS = (rf"r?(?P<part>{_PART}){_FIELD}", rf"{_FIELD}(?P<part>{_PART})(?:part)?")
_NAMES = [re.compile(x) for x in (*_ORDERS, rf"{_FIELD}(?P<part>)")]
# A scalar may have any name, beside a real or an imaginary part that is set off from it.
_ANY_SCALAR = re.compile(r"(re|real|im|imag)(?:\(\w+\)|_\w+)|\w+_(re|real|im|imag)")
_OF_IMPEDANCE = re.compile(
    "(?:normali[sz]ed|specific|radiation|rad|acoustic)*(resistance|reactance)"
)
_VECTORS = {"e": "e", "electric": "e", "h": "h", "magnetic": "h", "k": "k", "j": "k"}
_UNIT = re.compile(
    r"(.+?)\s*(\[[^\[\]]*\]|\((?:[^()]|\([^()]*\))*\)|/\s*\S+"
    r"|[_ ](?:(?:deg|rad|db)\w*|m?(?:v|pa)|m))",
    re.IGNORECASE,
)


class FieldName(NamedTuple):
    """A `part`, such as "re", of the component along an `axis` of a `vector`, such as "e".

    The other vectors are "h", and "k" for a surface current. Each of the three is "" if the label
    leaves it out.
    """

    vector: str
    axis: str
    part: str
    unit: Unit | None
    is_scattered: bool


def _parsed(label: str, unit: Unit | None) -> FieldName | None:
    # COMSOL puts the name of a module before that of a variable, as in acpr.p_t.
    text = re.sub(r"[\W_]", "", re.sub(r"\b[a-z]{3,5}\d?\.(?=[a-z])", "", label.casefold()))
    if part_of_impedance := _OF_IMPEDANCE.fullmatch(text):
        return FieldName("", "", part_of_impedance[1], unit, False)
    matches = filter(None, (x.fullmatch(text) for x in _NAMES))
    # Only a vector has a radial component. By itself, rho or r is a density or a distance.
    found = next(
        (x for x in matches if x["axis"] not in ("rho", "r") or x["vector"] in _VECTORS), None
    )
    if scalar := _ANY_SCALAR.fullmatch(label.casefold()):
        part = (scalar[1] or scalar[2])[:2]
        if found is None or not found["part"].startswith(part):
            return FieldName("", "", part, unit, False)
    if found is None:
        return None
    written, vector = found["part"] or "", found["vector"] or ""
    part = next((x for x in _PARTS if re.fullmatch(f"({_PARTS[x]})(deg|rad|db)?", written)), "")
    if not vector and (not part or written.startswith("ang")):
        return None
    if not part and unit:
        part = "magnitude" if unit.db else "phase" if unit.kind == "angle" else ""
    if "db" in written:
        unit = in_decibels(unit) if unit else DECIBEL
    elif written.endswith(("deg", "rad")):
        unit = unit or read_unit(written[-3:])
    vector = _VECTORS.get(vector, "")
    is_scattered = (found["kind"] == "s" and vector != "k") or bool(re.search("sca|rel", text))
    axis = {"th": "theta", "r": "rho"}.get(found["axis"], found["axis"] or "")
    return FieldName(vector, axis, part, unit, is_scattered)


@lru_cache(maxsize=4096)
def field_name(label: str) -> FieldName | None:
    """What a label names, or None if that is no field.

    >>> [field_name(x)[:3] for x in ("re(rETheta) [mV]", "HxIm", "Phase(Phi)[deg.]", "p_re")]
    [('e', 'theta', 're'), ('h', 'x', 'im'), ('', 'phi', 'phase'), ('', '', 're')]
    """
    text = plain_text(label[:100]).replace("\N{ANGLE}", "phase ")
    text = f"abs {text.replace('|', '')}" if text.startswith("|") else text
    if (ending := _UNIT.fullmatch(text)) is None:
        return _parsed(text, None)
    spelling = ending[2][1:-1] if ending[2][0] in "[(" else ending[2][1:]
    # In Re(Hz), the brackets contain a component and not a unit.
    if (unit := read_unit(spelling)) and unit.kind not in ("frequency", "time"):
        return _parsed(ending[1], unit)
    unknown = Unit(spelling.strip(), "unknown") if spelling.strip() else None
    return _parsed(text, None) or _parsed(ending[1], unknown)
