"""What the format of each solver states and its files leave out: one row of data for each."""

import re
from typing import NamedTuple


class Vendor(NamedTuple):
    """A format, which its `signature` in a title, a comment or a header gives away.

    The patterns are regular expressions, in any letter case. Each of the `labels` is rewritten to
    what it means. A line that matches one of the `settings` gives values to the columns named
    beside it, and one that matches a pattern in `refused` stops the reading for the reason beside
    it. `time_factor` and `length_unit` are None unless the `source` confirms them. With
    `mixes_polarizations`, blocks that look alike may belong to different incident waves. With
    `has_study_unit`, a frequency in a label is in a unit that the file need not state. A file that
    `is_own` comes from one of our commands.
    """

    name: str = ""
    signature: str = ""
    source: str = ""
    time_factor: str | None = None
    length_unit: str | None = None
    labels: tuple[tuple[str, str], ...] = ()
    settings: tuple[tuple[str, tuple[str, ...]], ...] = ()
    refused: tuple[tuple[str, str], ...] = ()
    mixes_polarizations: bool = False
    has_study_unit: bool = False
    is_own: bool = False


_NUMBER = r"\s*([+-]?[\d.]+(?:e[+-]?\d+)?)\s*"
_ZERO, _ONE = r"[\s,;]*[+-]?0(\.0*)?(e[+-]?\d+)?", r"[\s,;]*\+?1(\.0*)?(e[+-]?0+)?"
# FEKO, NEC-2 and HFSS give the direction that the wave comes from, which these names stand for.
_WHENCE = ("Incident Wave Direction theta [deg]", "Incident Wave Direction phi [deg]")
_NOT_GLOBAL = "only global coordinates are read: spherical for far fields, Cartesian for near ones"
_DEGREES = (r"theta|phi|.* phase", r"\g<0> [deg]")
_ELLIPSE = (r"polari[sz]ation\b.*|angle", "")

_FEKO = Vendor(
    "FEKO",
    r"File Type:\s*Far Field",
    "public .ffe and .efe files; the time factor is stated in FEKO's .out files",
    time_factor="engineering",
    length_unit="m",
    labels=(_DEGREES, (r"rcs\(\w+\)", r"\g<0> [m^2]"), (r"..\(H.\)", r"\g<0> [A/m]")),
    settings=(
        (rf"^frequency:{_NUMBER}", ("Frequency [Hz]",)),
        (rf"^incident wave direction:\W*?{_NUMBER}[,; ]{_NUMBER}", _WHENCE),
    ),
    refused=(
        (r"^coordinate system:(?!\s*spherical\W*$)", _NOT_GLOBAL),
        (rf"^u-vector:(?![\s(]*{_ONE}{_ZERO}{_ZERO}\W*$)", _NOT_GLOBAL),
        (rf"^v-vector:(?![\s(]*{_ZERO}{_ONE}{_ZERO}\W*$)", _NOT_GLOBAL),
        (rf"^incident wave direction:(?!\W*?{_NUMBER}[,; ]{_NUMBER}\W*$)", "not (theta, phi)"),
    ),
    mixes_polarizations=True,
)

VENDORS = (
    _FEKO,
    _FEKO._replace(
        signature=r"File Type:\s*(Electric|Magnetic) Near Field",
        refused=((r"^coordinate system:(?!\s*cartesian\W*$)", _NOT_GLOBAL), *_FEKO.refused[1:]),
    ),
    Vendor(
        "FEKO",
        r"VALUES OF THE (SCATTERED )?(ELECTRIC|MAGNETIC) FIELD STRENGTH",
        "public readers of .out files, which state the factor e^(-j*BETA*R)/R",
        time_factor="engineering",
        labels=(
            _DEGREES,
            _ELLIPSE,
            (r"scattering cross sect\.(.*)", r"RCS\1"),
            (r"H[xyz] magn\.", r"\g<0> [A/m]"),
        ),
        settings=(
            (rf"^frequency in hz:\s*freq ={_NUMBER}", ("Frequency [Hz]",)),
            (rf"^direction of incidence:\s*theta ={_NUMBER}phi ={_NUMBER}", _WHENCE),
            (rf"\beta ={_NUMBER}", ("polarization",)),
        ),
    ),
    Vendor(
        "NEC-2",
        r"- (RADIATION PATTERNS|NEAR (ELECTRIC|MAGNETIC) FIELDS) -",
        "runs of NEC-2: under a plane wave its gains are the RCS over the squared wavelength",
        time_factor="engineering",
        labels=(
            _ELLIPSE,
            (r"\w+ gains total \[db\]", "RCS(Total) [dB(lambda^2)]"),
            (r"\w+ gains vert\S* \[db\]", "RCS(Theta) [dB(lambda^2)]"),
            (r"\w+ gains hor\S* \[db\]", "RCS(Phi) [dB(lambda^2)]"),
        ),
        settings=(
            (rf"^frequency ?[:=]{_NUMBER}mhz", ("Frequency [MHz]",)),
            (rf"^plane wave\W+theta[:=]{_NUMBER}deg,\s*phi[:=]{_NUMBER}", _WHENCE),
            (rf"\beta={_NUMBER}", ("polarization",)),
        ),
        refused=((r"^exp\(-jkr\)/r", "its fields are for a range: leave that off the RP card"),),
    ),
    Vendor("Palace", r"r\*Re\{E_x\}", "Palace's manual", time_factor="engineering"),
    Vendor(
        "HFSS",
        r"Grid Output Min|X, Y, Z, [a-z ]{1,20} data \W",
        "public .fld files",
        length_unit="m",
    ),
    Vendor(
        "COMSOL",
        r"Version\W{1,40}COMSOL",
        "public exports",
        has_study_unit=True,
    ),
    Vendor(
        "ParaView",
        r"\bPoints[:_]0\b",
        "public readers of its CSV files",
        labels=tuple((f"Points[:_]{j}", axis) for j, axis in enumerate("xyz")),
    ),
    Vendor(
        "CST",
        r"CST Farfield Source File",
        "public .ffs files",
        refused=((r"source file", "this kind is not read: export the far field as ASCII text"),),
    ),
)


def vendor_of(text: str) -> Vendor:
    """The format whose signature is in the text, or one that states nothing."""
    found = (x for x in VENDORS if re.search(x.signature, text, re.IGNORECASE))
    return next(found, Vendor())
