"""The baffled piston's pressure in multiple precision, by a method of its own."""

import math
from fractions import Fraction
from functools import cache
from itertools import pairwise

from flint import acb, arb

from diffraction_sym.core.exact_reals import to_ball
from diffraction_sym.core.precision import working_precision

BITS = 250


@cache
def gauss_rule():
    return [arb.legendre_p_root(18, j, weight=True) for j in range(18)]


def graded_rule(ka, least):
    """Nodes and weights from 0 to pi/2, on panels that halve until they are below `least`."""
    halvings = max(math.ceil(-math.log2(least)), 0) + 2
    ends = [arb(0), *(arb.pi() / 2 ** (j + 1) for j in range(halvings, -1, -1))]
    for start, end in pairwise(ends):
        count = 1 + int(ka * float(end - start) / 5)
        half = (end - start) / (2 * count)
        for j in range(count):
            for node, weight in gauss_rule():
                yield start + half * (2 * j + 1 + node), half * weight


def rayleigh(ka, x, y, z):
    """Rayleigh's integral of -i ka exp(i ka R)/(2 pi R) over the piston, for exact arguments.

    The coordinates are polar, about the foot of the point. Along each ray the integral is exact: it
    is the change of exp(i ka R). The rays are summed from those that are tangent to the circle
    through the foot, or to the rim if the foot is beside the piston.
    """
    ka, x, y, z = map(Fraction, (ka, x, y, z))
    gap = x * x + y * y - 1
    with working_precision(BITS):
        alpha, height, square = to_ball(ka), to_ball(z), to_ball(gap + 1)

        def wave(length):
            return acb(0, alpha * (length * length + height * height).mid().sqrt()).exp()

        total = acb(0)
        for angle, weight in graded_rule(ka, math.sqrt(abs(gap)) or z or 1):
            sine = angle.sin()
            if gap < 0:
                along = square.sqrt() * sine
                half_chord = (along * along - to_ball(gap)).sqrt()
                change = 2 * wave(0) - wave(half_chord - along) - wave(half_chord + along)
            else:
                middle = (to_ball(gap) + sine * sine).sqrt()
                change = (wave(middle - sine) - wave(middle + sine)) * sine / middle
            total += weight * change
        return complex(total / arb.pi())
