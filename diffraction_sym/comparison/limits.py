"""The names and defaults of a comparison. The help reads them too, so this imports nothing."""

SIZES = ("ka", "frequency", "wavelength")
ANGLES = ("incidence", "incident_phi", "theta", "phi")
ROLES = (*SIZES, *ANGLES, "value")
QUANTITIES = ("sigma", "rcs", "ts")

DEFAULT_RTOL = "0.001"
DEFAULT_FLOOR = 60
MAX_FLOOR = 1000
