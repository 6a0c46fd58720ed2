"""The waves from the rim, against Taylor steps and against themselves with more bits."""

from fractions import Fraction

import pytest
from flint import arb

from diffraction_sym.core.precision import working_precision
from diffraction_sym.disk.axial import pattern_balls, state_balls
from diffraction_sym.disk.axial.state import State, axial
from recurrences.arithmetic.ring import silent

ANGLES = 1e-6, 1e-4, 0.01, 0.3, 0.8, 1.3, 1.57, 1.5707


def pattern(ka, bits):
    with working_precision(400):
        [state] = state_balls.states([Fraction(ka)], 200, silent)
        solution = axial(arb(ka), State(*(x.mid() for x in state)))
        cosines = [arb(angle).cos().mid() for angle in ANGLES]
        return [x for pair in pattern_balls.pattern(solution, cosines, bits, silent) for x in pair]


def bits_in_common(first, second):
    with working_precision(400):
        worst = max(abs(x / y - 1).mid() for x, y in zip(first, second, strict=True))
    return -float(worst.log() / arb(2).log())


def test_the_waves_are_the_taylor_steps(monkeypatch):
    steps = pattern(3000, 40)
    monkeypatch.setattr(pattern_balls, "_WAVES_PAY", 1)
    assert 32 < bits_in_common(pattern(3000, 40), steps) < 50


@pytest.mark.long
@pytest.mark.parametrize("bits", [40, 140])
def test_the_longest_pieces_lose_fewer_bits_than_ka_has(bits):
    """The caller adds twice as many for the phase."""
    assert bits_in_common(pattern(10**9, bits), pattern(10**9, bits + 30)) > bits - 20
