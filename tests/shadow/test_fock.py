"""The Fock function and the creeping modes."""

import cmath
import math

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles.shadow import W, count_modes, fock_as_printed

from diffraction_sym.shadow import creeping_modes, fock
from diffraction_sym.shadow.fock_function import creeping_values, fock_values, mode_sum


def double_root():
    """The first Q at which two modes meet: there a = Q^2 e^(-i pi/3)."""
    with mpmath.workdps(30):
        w = mpmath.expjpi(mpmath.mpf(2) / 3)
        return complex(
            mpmath.findroot(
                lambda q: mpmath.airyai(q * q * w, 1) - q / w * mpmath.airyai(q * q * w), 1.6 + 0.6j
            )
        )


@pytest.mark.parametrize("q", [0, 1j, -2, 0.7, 1.5, 1.6 + 0.6j, 3 + 0.5j])
@pytest.mark.parametrize("zeta", [-3, 0.4, 4])
def test_agrees_with_the_printed_paths(zeta, q):
    assert fock(zeta, q=q) == pytest.approx(fock_as_printed(zeta, q), rel=1e-9)


@settings(max_examples=40)
@given(st.floats(-2, 1.5), st.floats(0, 0.6) | st.floats(0, math.pi))
def test_modes_and_integral_agree_within_their_bounds(power, phase):
    q, zeta = cmath.rect(10**power, phase), np.array([2.2, 2.5])
    integral, modes = creeping_values(zeta, q), mode_sum(zeta, q)
    assert (abs(integral.value - modes.value) <= integral.error + modes.error).all()
    assert integral.error.max() < 1e-12


@pytest.mark.parametrize("q", [0.9, 2.5, 5.9, 6.1, 8, 4 + 1.6j, 6.2 + 1j, 3j, -5, 1e20j])
def test_no_mode_is_missed_or_repeated(q):
    roots = creeping_modes(24, q=q).roots
    damping = (roots * cmath.exp(-1j * math.pi / 6)).real
    assert (np.diff(damping) > 0).all() and damping[0] > -1e-13
    # A box in t = a e^(i pi/3), from below the real axis to between the last two modes.
    top = damping[-2:].mean()
    corners = np.array([-5 - 1j, 70 - 1j, 70 + 1j * top, -5 + 1j * top]) * -W
    assert count_modes(q, list(corners)) == 23


@pytest.mark.parametrize("offset", [0, 1e-12, 1e-6])
def test_two_modes_that_meet(offset):
    q, zeta = double_root() + offset, np.array([2.5])
    first, second = creeping_modes(2, q=q).roots
    assert 0 < abs(first - second) < 1e-2
    integral, modes = creeping_values(zeta, q), mode_sum(zeta, q)
    assert abs(integral.value - modes.value) <= modes.error < 1e-5


@pytest.mark.parametrize("q", [None, 0j, 2 + 0j, 1j])
def test_far_lit_side_is_the_reflected_wave(q):
    zeta = np.array([-5.9, -11.9, -20])
    slope = -0.5j * zeta
    reflection = -1 if q is None else (slope - q) / (slope + q)
    ray = -reflection * np.sqrt(-math.pi * zeta) * np.exp(1j * (math.pi / 4 - zeta**3 / 12))
    gap = abs(fock_values(zeta, q).value - 1j / zeta - ray) / np.sqrt(-math.pi * zeta)
    assert (gap < 6 / abs(zeta) ** 3).all()


@pytest.mark.parametrize("q", [None, 0j, 2 + 0j])
def test_paths_of_different_reach_agree(q):
    for edge in (-2.5, -6, -12):
        sampled = fock_values(np.array([edge, np.nextafter(edge, -99)]), q)
        assert abs(np.diff(sampled.value)) <= sampled.error.sum() < 1e-9


def test_large_q_is_the_soft_wall():
    zeta = [-2, 0, 1, 5]
    assert fock(zeta, q=1e14j) == pytest.approx(fock(zeta, boundary="soft"), rel=1e-12)
