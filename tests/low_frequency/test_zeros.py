"""The root finder, on functions whose zeros are known."""

import random

import pytest
from flint import acb, arb, arb_poly

from diffraction_sym.core.precision import working_precision
from diffraction_sym.low_frequency import zeros
from diffraction_sym.low_frequency.zeros import Entire, count_zeros, find_zeros


@pytest.fixture(autouse=True)
def precise():
    with working_precision(300):
        yield


def with_zeros(points, error="1e-40"):
    """A Gaussian times the real polynomial that has these zeros and their conjugates."""
    gaussian = [0 if n % 2 else arb(8) ** (-n // 2) / arb.fac_ui(n // 2) for n in range(160)]
    product = arb_poly(gaussian)
    for z in map(acb, points):
        product *= arb_poly([abs(z) ** 2, -2 * z.real, 1] if z.imag != 0 else [-z.real, 1])
    return Entire(arb_poly([x.mid() for x in product.coeffs()]), arb(error), arb(5))


@pytest.mark.parametrize("least_for_numpy", [0, 1000])
@pytest.mark.parametrize("seed", range(6))
def test_every_zero_is_found_and_enclosed(seed, least_for_numpy, monkeypatch):
    monkeypatch.setattr(zeros, "_LEAST_FOR_NUMPY", least_for_numpy)
    draw = random.Random(seed).uniform
    points = [complex(draw(-6, 6), draw(0.1, 6) if n % 4 else 0) for n in range(14)]
    inside = [z for z in points if abs(z) < 5]
    found = find_zeros(with_zeros(points), arb(5))
    assert len(found) == len(inside)
    for z in inside:
        [ball] = [x for x in found if x.contains(acb(z))]
        assert ball.rad() < 1e-35 and ball.imag.is_zero() == (z.imag == 0)


def test_the_zeros_of_an_even_function_are_found():
    assert len(find_zeros(with_zeros([1, -1, 2 + 1j, -2 + 1j]), arb(5))) == 4


@pytest.mark.parametrize("least_for_numpy", [0, 1000])
def test_a_matrix_that_is_not_finite_gives_no_starts(least_for_numpy, monkeypatch):
    monkeypatch.setattr(zeros, "_LEAST_FOR_NUMPY", least_for_numpy)
    assert zeros._eigenvalues([(arb.nan(), arb(1))] * 3) == []


def test_a_zero_within_its_error_of_the_circle_is_not_counted_either_way():
    near = [arb(5) - arb("1e-30"), 1]
    assert count_zeros(with_zeros(near), arb(5)) == 2
    assert count_zeros(with_zeros(near, "1e-20"), arb(5)) is None


def test_a_list_that_falls_short_of_the_count_is_not_returned(monkeypatch):
    monkeypatch.setattr(zeros, "_rough_zeros", lambda *_: [acb(1.01), acb(0.99)])
    assert find_zeros(with_zeros([1, 3]), arb(5)) is None
