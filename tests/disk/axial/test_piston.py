"""Each radius that the baffled piston adds to its balls is needed to contain mpmath's value."""

from types import SimpleNamespace

import mpmath
import numpy as np
import pytest
from flint import arb

from diffraction_sym.core.arrays import Numbers
from diffraction_sym.core.exact_reals import constant
from diffraction_sym.core.precision import working_precision
from diffraction_sym.disk.axial import piston


def as_ball(value):
    return arb(mpmath.nstr(value, 50), 1e-45)


@pytest.mark.parametrize("z", [21, 40, 1000])
def test_the_remainder_of_the_asymptotic_series(z, monkeypatch):
    """The series stops at 20 bits, and is summed with 200, so no round-off hides the remainder."""
    monkeypatch.setattr(piston, "ctx", SimpleNamespace(prec=20))
    with working_precision(200), mpmath.workdps(50):
        ball = piston._struve_less_neumann(arb(z))
        assert ball.contains(as_ball(mpmath.struveh(1, z) - mpmath.bessely(1, z)))
        assert ball.rad() < 2**-19


@pytest.mark.parametrize("ka", [0.5, 2.25, 2.5, 5.5, 200])
def test_the_radius_of_ka_reaches_the_impedance(ka):
    """The ball of this ka never narrows, so that the impedance at both its ends must be inside."""
    radius = 2.0**-40
    solver = piston.Piston(Numbers.read(constant(lambda: arb(ka, radius)), "ka"), ())
    [[ball]] = next(solver.attempts(15, None))(np.arange(1))
    assert ball.rad() < 1e-8
    with working_precision(200), mpmath.workdps(50):
        for end in mpmath.mpf(ka) - radius, mpmath.mpf(ka) + radius:
            assert ball.real.contains(as_ball(1 - mpmath.besselj(1, 2 * end) / end))
            assert ball.imag.contains(as_ball(-mpmath.struveh(1, 2 * end) / end))
