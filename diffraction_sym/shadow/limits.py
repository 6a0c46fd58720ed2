"""The shadows' methods and limits. The help reads them too, so this loads no numerics."""

import sys

BOUNDARIES = ("hard", "soft")
WALLS = (*BOUNDARIES, "impedance")

HALF_PLANE_METHODS = ("exact", "deep-shadow", "fresnel")
EDGE_METHODS = ("creeping", "fock", "blended")
CYLINDER_METHODS = ("exact", *EDGE_METHODS)
PROFILE_METHODS = ("exact", "small-angle", "slender")

SIZE_SPAN = "1e-30 to 1e30"
SMALLEST, LARGEST = map(float, SIZE_SPAN.split(" to "))

MAX_DIGITS = sys.float_info.dig
MAX_EXACT_KA = 100_000
MAX_OBLIQUITY = 89.999
MAX_MODES = 24
MAX_POINTS = 10_000
