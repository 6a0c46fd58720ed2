"""The limits of ka and of angles, for a series and for a solver alike. This imports nothing."""

MAX_KA = 10**9

MAX_COMPLEX_KA = 1000
"""The largest modulus of a complex ka."""

IMAGINARY_KA_RANGE = (-20, 100)

MAX_ANGLE = 1000
"""The largest angle of observation, in radians."""
