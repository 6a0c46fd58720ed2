"""The limits and choices of near fields. The help reads them too, so this imports nothing."""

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
