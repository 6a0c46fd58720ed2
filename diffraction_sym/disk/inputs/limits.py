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
