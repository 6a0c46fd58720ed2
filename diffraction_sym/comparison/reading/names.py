"""What the name of a column says about its contents."""

import re
from functools import lru_cache
from typing import NamedTuple

from ...readers.headings import Heading
from ...readers.units import ISOTROPIC, SQUARE_METRE, SQUARE_WAVELENGTH, Unit
from ..kinds.kind import PowerKind
from ..kinds.powers import RCS
from ..kinds.table import CROSS_SECTIONS

UNIT_KINDS = {"ka": "number", "frequency": "frequency", "wavelength": "length"}
"""The kind of unit of each size. Every other variable is an angle."""

_SIZE_NAMES = {
    "ka": "k0?a|alpha|sizeparameter",
    "frequency": "f0?|nu|freqs?|frequenc(y|ies|e)|frequenz",
    "wavelength": "(lambda|lam|lda)0?|wl|wavelengths?",
}
_SIZE_WORDS = {
    "ka": "ka|alpha|k r|(k|wavenumber) radius",
    "frequency": "freq.*",
    "wavelength": "lambda|wavelength",
}
_INCIDENT = (
    "(?:angle(?:of)?)?(?:i|in|inc|incident|incidence|iwave|planewave|incidentwave(?:direction)?)"
)
_OBSERVED = "(?:s|sc|sca|scat|obs|observation|observer)"
_ANGLE_NAMES = {
    "incidence": f"{_INCIDENT}(theta|angle)|(theta|angle){_INCIDENT}|theta0|aoi"
    "|(angleof)?inc(idence)?",
    "incident_phi": f"{_INCIDENT}phi|phi{_INCIDENT}|phi0",
    "theta": f"(observation|observer|obs|aspect|polar)?(angles?|thetas?)|theta{_OBSERVED}",
    "phi": f"(observation|observer|obs)?phis?|phi{_OBSERVED}",
}
TRANSMISSION = "t"
"""What the name of a column may give in place of a quantity: the sigma of an aperture."""

_VALUE_NAMES = {name: x.names for name, x in CROSS_SECTIONS.items()}
_VALUE_NAMES[TRANSMISSION] = "t|tau|transmission(coefficient)?"
# Each is looked for in the words of a name, with spaces between them. The total comes last.
_VALUE_WORDS = {
    x.name: x.words for x in sorted(CROSS_SECTIONS.values(), key=lambda x: not x.has_direction)
}
_VALUE_WORDS[TRANSMISSION] = "t|tau|transmission"
# Names that say that a column has a solver's results, and not what those are.
_NEUTRAL = (
    r"[a-z]|val\w*|results?|data|out\w*|col\w*|var\w*|unnamed|series|num\w*|comput\w+|calc\w*"
    r"|sim\w*|approx\w*|solver|solution|model|mine|my|ours|bem|fem|mom|fdtd"
)
_OTHER_VALUE = (
    r"err|error|diff|differen\w+|delta|std|phase|arg|ang|im|imag\w*|complex|log|ln|sqrt|ratio|reduced"
    r"|abs\w+|sigma abs|qabs|acs|bs|q?back|forward|fwd|hv|vh|[cx]o?pol|cross ?pol\w*|left|right"
    r"|[lr]hcp?|ludwig|horiz\w*|verti\w*|theta theta|theta phi|phi theta|phi phi"
)
_OTHER_QUANTITY = (
    "gain|directivity|power|pressure|intensity|amplitude|field|force|spl|purcell|ldos|decay"
    "|impedance|admittance|resistance|reactance|energy|flux|current|voltage|velocity|residual"
)
_SHOWN = {
    "a frequency": r"f|freq\w*|omega",
    "a wavelength": r"lambda|wavelength",
    "a wavenumber": r"k|wavenumber",
    "a length": r"radius|diameter",
    "an angle": r"theta|phi|angles?|elevation|azimuth|aspect",
    "a radar cross-section": r"rcs|backscatter\w*",
    "a target strength": r"ts|target strength",
    "an area": r"area",
}
_ANGLE_WORDS = r"theta|phi|angles?|inc|incidence|el|elevation|az|azimuth|aspect|pitch|tilt|grazing"


class Meaning(NamedTuple):
    """A value's `quantity`, which is "" if the name leaves it open. `exact` names say no more."""

    quantity: str
    exact: bool = False
    component: str | None = None


def has(heading: Heading, pattern: str) -> bool:
    """Whether some words of the name, one after another, match the pattern."""
    return bool(re.search(rf"\b(?:{pattern})\b", " ".join(heading.words)))


def _kind(heading: Heading) -> str | None:
    return heading.unit.kind if heading.unit else None


def _is_value_unit(heading: Heading) -> bool:
    return _kind(heading) in ("area", "square wavelength", ISOTROPIC.kind, "")


@lru_cache(maxsize=4096)
def variable(heading: Heading) -> tuple[str, bool] | None:
    """The variable that a column gives, and whether its name is exactly one of that variable's."""
    if _is_value_unit(heading) or (heading.name == "alpha" and _kind(heading) == "angle"):
        return None
    for role, names in (_SIZE_NAMES | _ANGLE_NAMES).items():
        if re.fullmatch(names, heading.name):
            return role, True
    if has(heading, "angular|normali[sz]ed|omega") or meaning(heading).quantity:
        return None
    hinted = (role for role, words in _SIZE_WORDS.items() if has(heading, words))
    role_hinted = "frequency" if _kind(heading) == "frequency" else next(hinted, None)
    return (role_hinted, False) if role_hinted else None


def is_other_value(heading: Heading) -> bool:
    """Whether the name is that of a value which is not compared, such as an error or a phase."""
    ours = has(heading, "sigma|rcs|ts") or _kind(heading) == "area"
    return has(heading, _OTHER_VALUE) or (has(heading, _OTHER_QUANTITY) and not ours)


@lru_cache(maxsize=4096)
def meaning(heading: Heading) -> Meaning:
    """What the name of a column of values says that they are."""
    if is_other_value(heading) or _kind(heading) in ("frequency", "length", "time", "angle"):
        return Meaning("")
    component = next(
        (x for x in ("theta", "phi") if has(heading, rf"(?<!vs )(?<!versus ){x}")), None
    )
    for quantity, names in _VALUE_NAMES.items():
        if re.fullmatch(names, heading.name):
            return Meaning(quantity, True, component)
    for quantity, words in _VALUE_WORDS.items():
        is_total = quantity in CROSS_SECTIONS and not CROSS_SECTIONS[quantity].has_direction
        if has(heading, words) and not (is_total and has(heading, r"back\w+|\w+static")):
            return Meaning(quantity, False, component)
    # CST calls the components Abs(Theta) and Abs(Phi), and gives their unit.
    if _kind(heading) == "area" and heading.unit and (heading.unit.db or heading.name == component):
        return Meaning(RCS.name, False, component)
    return Meaning("")


def rank_as_ratio(heading: Heading, kind: PowerKind) -> int:
    """2 if a name is one of those of a ratio such as a directivity, 1 if it hints at it, or 0."""
    if has(heading, f"{_OTHER_VALUE}|theta|phi") or _kind(heading) in (
        "frequency",
        "length",
        "angle",
    ):
        return 0
    is_hinted = has(heading, kind.words) or (kind.has_direction and heading.unit == ISOTROPIC)
    return 2 if re.fullmatch(kind.names, heading.name) else int(is_hinted)


def is_unknown(heading: Heading) -> bool:
    """Whether a name may say what the column is, in words that are not understood."""
    is_known = variable(heading) or meaning(heading).quantity or has(heading, _NEUTRAL)
    return bool(heading.words) and not is_known


def implied_unit(heading: Heading) -> Unit | None:
    """The unit that HFSS leaves out after its own names, and that our `area` has."""
    hfss = re.fullmatch("(normalized)?(mono|bi)staticrcs(total|theta|phi)", heading.name)
    if hfss and hfss[1]:
        return SQUARE_WAVELENGTH
    return SQUARE_METRE if hfss or heading.name == "area" else None


def is_from_radar(heading: Heading) -> bool:
    """Whether the name is one that HFSS or FEKO gives the direction that the wave comes from."""
    return heading.name.startswith(("iwave", "planewave", "incidentwavedirection"))


def is_angle(heading: Heading) -> bool:
    """Whether the column may be the angle of some direction."""
    if has(heading, "phase|arg|ang|cang"):
        return False
    named = has(heading, _ANGLE_WORDS) and not has(heading, "[efh]|re|im|rcs|ts|sigma")
    unit = heading.unit.name if heading.unit and _kind(heading) == "unknown" else ""
    return _kind(heading) == "angle" or "deg" in unit or (named and not _is_value_unit(heading))


def conflicting_meaning(heading: Heading) -> str | None:
    """What a name or its unit shows, if that is neither ka nor sigma."""
    named = next((what for what, words in _SHOWN.items() if has(heading, words)), None)
    if named is None and heading.unit and (heading.unit.db or _kind(heading) != "number"):
        return f"in {heading.unit.name}" if _kind(heading) != "unknown" else "in an unknown unit"
    return named


def familiarity(heading: Heading) -> int:
    """How surely the name belongs in the header of a solver's table, as `Familiarity` ranks it."""
    role, value = variable(heading), meaning(heading)
    if value.exact or (role and role[1]):
        return 2
    other = is_other_value(heading) or any(has(heading, words) for words in _SHOWN.values())
    return int(bool(role or value.quantity or other))
