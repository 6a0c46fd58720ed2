"""The names and defaults of a comparison. The help reads them too, so this imports no numerics."""

from ..core.problems import POLARIZATIONS
from ..disk.arguments.limits import FACES

SIZES = ("ka", "frequency", "wavelength")
INCIDENT_ANGLES = ("incidence", "incident_phi")
POLAR_ANGLES = ("incidence", "theta")
ANGLES = (*INCIDENT_ANGLES, "theta", "phi")
COORDINATES = ("x", "y", "z")
LENGTHS = ("rho", *COORDINATES)
MESHES = ("mesh", "unknowns")
OF_POLES = ("m", "family")
VARIABLES = (*SIZES, *ANGLES, *LENGTHS, "face", "time", *OF_POLES, *MESHES)
LABELS = {"face": FACES, "family": POLARIZATIONS}
"""The variables whose values are words. A row has the place of its word from 1, or 0 for none."""

ROLES = (*VARIABLES, "value")
QUANTITIES = (
    *("sigma", "rcs", "ts", "far-field", "field", "surface", "pulse", "resonances"),
    *("power", "directivity", "impedance"),
)
TIME_FACTORS = {"physics": "exp(-i omega t)", "engineering": "exp(+j omega t)"}
H_UNITS = ("A/m", "V/m")
ORDERS = {"max": "largest error", "rms": "rms error"}
"""For each choice of `order_of`, the error of a mesh whose order of convergence is judged."""

DEFAULT_RTOL = "0.001"
DEFAULT_FLOOR = 60
MAX_FLOOR = 1000


def role_of(component: str, part: str) -> str:
    """What `--column` calls a part of a component. The part "" is the whole complex number."""
    if not part and component in ("theta", "phi", *COORDINATES):
        return f"e{component}"
    return f"{component}_{part}".strip("_") or "value"


def label_of(name: str, place: float) -> str:
    """The word that a row has for one of the `LABELS`."""
    return ("", *LABELS[name])[int(place)]
