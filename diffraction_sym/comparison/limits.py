"""The names and defaults of a comparison. The help reads them too, so this imports nothing."""

SIZES = ("ka", "frequency", "wavelength")
ANGLES = ("incidence", "incident_phi", "theta", "phi")
COORDINATES = ("x", "y", "z")
MESHES = ("mesh", "unknowns")
ROLES = (*SIZES, *ANGLES, *COORDINATES, *MESHES, "value")
POWERS = ("sigma", "rcs", "ts")
FIELDS = ("far-field", "field")
QUANTITIES = (*POWERS, *FIELDS)
TIME_FACTORS = {"physics": "exp(-i omega t)", "engineering": "exp(+j omega t)"}
H_UNITS = ("A/m", "V/m")

DEFAULT_RTOL = "0.001"
DEFAULT_FLOOR = 60
MAX_FLOOR = 1000
