"""The radius of a state holds its distance from a much more precise one."""

from fractions import Fraction

import pytest

from diffraction_sym.core.precision import working_precision
from diffraction_sym.disk.axial.state_balls import states, switch

BITS = 50


@pytest.mark.parametrize(
    "ka", [Fraction(1, 2), Fraction(7, 3), switch(BITS) - 1, switch(BITS), 900]
)
def test_the_estimate_encloses_the_state(ka):
    with working_precision(300):
        [rough], [fine] = (states([Fraction(ka)], x, lambda done: None) for x in (BITS, 2 * BITS))
        for ball, precise in zip(rough, fine, strict=True):
            assert ball.contains(precise.mid()) and ball.mid() != precise.mid()
            assert ball.rad() < 2.0 ** (20 - BITS) * abs(fine.Y)
