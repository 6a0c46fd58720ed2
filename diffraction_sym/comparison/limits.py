"""The names and defaults of a comparison. The help reads them too, so this imports nothing."""

SIZES = ("ka", "frequency", "wavelength")
INCIDENT_ANGLES = ("incidence", "incident_phi")
POLAR_ANGLES = ("incidence", "theta")
ANGLES = (*INCIDENT_ANGLES, "theta", "phi")
COORDINATES = ("x", "y", "z")
MESHES = ("mesh", "unknowns")
VARIABLES = (*SIZES, *ANGLES, *COORDINATES, *MESHES)
ROLES = (*VARIABLES, "value")
QUANTITIES = ("sigma", "rcs", "ts", "far-field", "field")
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
