"""The limits of the disk's values. The help reads them too, so this imports nothing."""

MAX_OBLIQUE_KA = 10_000
MAX_PROVED_KA = 3000
"""The largest ka at which digits can be proved by an enclosure."""

MAX_DIFFUSE_KA = 1000
"""The mean over all directions takes about ka of them, each at a cost in proportion to ka."""

MAX_AXIAL_DIGITS = 1000
"""The most digits of sigma at normal incidence, and of the impedances."""

MAX_PATTERN_DIGITS = 200
"""The most digits of a result that depends on an angle. They can be had at every ka."""

FAR_FIELD_METHODS = ("exact", "newby")

T_KA_RANGE = (1e-30, 100)
MAX_T_DEGREE = 100
MAX_T_ENTRIES = 64_000_000
"""The most entries in all the T-matrices of one result. They take 1 GB."""

MAX_NEAR_KA = 1000
MAX_NEAR_OBLIQUE_KA = 300
"""Off the axis, the modes take time and memory in proportion to (ka)^3."""

MAX_BAFFLED_KA = 1_000_000
"""For the baffled piston's near field. Its phases lose a digit with each factor of ten in ka."""

SOURCE_KA_RANGE = (1e-30, MAX_NEAR_OBLIQUE_KA)

MAX_NEAR_DIGITS = 15

MAX_DISTANCE = 1e15
"""The largest coordinate of a point, in radii."""

RIM = 1e-14
"""A point within so many radii of the rim is on it, as (0.6, 0.8, 0) is meant to be in doubles."""

SIGNED_FACES = ("+z", "-z")
FACES = ("lit", "shadow", *SIGNED_FACES)
PARTS = ("abs", "db", "re", "im", "phase")
