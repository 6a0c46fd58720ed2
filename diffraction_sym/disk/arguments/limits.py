"""The limits of the disk's values. The help reads them too, so this imports nothing."""

MAX_KA = 10**9
MAX_OBLIQUE_KA = 10_000

MAX_AXIAL_DIGITS = 1000
"""Of sigma at normal incidence, and of the impedances."""

MAX_PATTERN_DIGITS = 200
"""Of whatever depends on an angle. So many can be had at every ka."""

MAX_ANGLE = 1000
"""Of a direction of observation, in radians."""

FAR_FIELD_METHODS = ("exact", "newby")

T_KA_RANGE = (1e-30, 100)
MAX_T_DEGREE = 100
MAX_T_ENTRIES = 64_000_000
"""Of all the T-matrices in one result, which is 1 GB."""

MAX_NEAR_KA = 1000
MAX_NEAR_OBLIQUE_KA = 150
"""Off the axis, the modes take time and memory in proportion to (ka)^3."""

MAX_NEAR_DIGITS = 15

MAX_DISTANCE = 1e15
"""Of a coordinate, in radii."""

RIM = 1e-14
"""A point within so many radii of the rim is on it, as (0.6, 0.8, 0) is meant to be in doubles."""

FACES = ("lit", "shadow", "+z", "-z")
PARTS = ("abs", "db", "re", "im", "phase")
