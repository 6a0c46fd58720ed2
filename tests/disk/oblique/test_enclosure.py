"""The enclosures contain the truth, and each remainder of docs/proof.md bounds its own error.

The bounds are slack, so that a far field seldom misses for the lack of one. Each is therefore
tested alone, at a precision that leaves no round-off to hide behind.
"""

import math
import random
from fractions import Fraction
from functools import cache

import numpy as np
import pytest
from flint import acb, arb, fmpq
from oracles.disk_factorisation import Factorisation

from benchmarks.nystrom import Nystrom
from diffraction_sym.core.exact_reals import constant, sin_cos
from diffraction_sym.core.precision import working_precision
from diffraction_sym.disk.arguments.rays import Rays
from diffraction_sym.disk.arguments.wave import read_directions, read_wave
from diffraction_sym.disk.oblique import far_field_balls, far_field_enclosed
from diffraction_sym.disk.oblique.enclosure import Enclosure, Plan, plan_for
from diffraction_sym.disk.oblique.far_field_enclosed import Pattern

WAVES = [("soft", None), ("hard", None), ("em", "te"), ("em", "tm")]
KINDS = ["soft", "hard", "te", "tm"]
BITS = 900
# A ka, and the least level that the proof allows for it.
at_least_levels = pytest.mark.parametrize(
    "ka, level", [(Fraction(1, 100), 2), (Fraction(1, 2), 2), (Fraction(3), 7), (Fraction(8), 17)]
)


@pytest.fixture(autouse=True)
def precise(precision_is_restored):
    with working_precision(BITS):
        yield


@cache
def truth(ka):
    """An enclosure from a far higher level, whose radii are negligible."""
    return Enclosure(ka, plan_for(math.log2(ka), 500))


def coarse(ka, level, powers=200):
    return Enclosure(ka, Plan(level, powers, BITS, BITS, BITS))


def trigonometry(*angles):
    return [x for angle in angles for x in sin_cos(Fraction(angle))]


def enclosed(problem, polarization, ka, incidence, theta, phi, bits):
    wave = read_wave(problem, ka, incidence=incidence, polarization=polarization)
    rays = Rays(wave, read_directions(theta, phi))
    return rays, next(far_field_enclosed.far_fields(rays, np.arange(1), bits, lambda done: None))


@pytest.mark.parametrize("seed", range(8))
def test_the_balls_contain_nystrom_s_solution(seed):
    generator = random.Random(seed)
    ka, theta = Fraction(10 ** generator.uniform(-4, 1.4)), generator.uniform(0, 3.14)
    solver = Nystrom(ka, 70)
    for problem in ("soft", "hard"):
        _, [ball] = enclosed(problem, None, ka, 0, theta, 0, 50)
        assert ball.contains(solver.far_field(problem, arb(theta).cos()).mid())
        assert ball.rad() < 2**-40 * abs(ball)


@pytest.mark.parametrize("seed", range(12))
def test_the_balls_contain_the_other_solutions_at_any_incidence(seed):
    """Galerkin's method is in doubles. The Painleve route is taken to many more digits."""
    generator = random.Random(seed)
    ka = 10 ** generator.uniform(-2, 1.3)
    incidence, theta, phi = (generator.uniform(-3.14, 3.14) for _ in range(3))
    problem, polarization = WAVES[seed % 4]
    rays, balls = enclosed(problem, polarization, ka, incidence, theta, phi, 50)
    precise = far_field_balls.far_fields(rays, np.arange(1), 200, lambda done: None)[0]
    assert all(ball.contains(x.mid()) for ball, x in zip(balls, precise, strict=True))
    galerkin = Factorisation(ka).far_field(problem, polarization, incidence, [theta], phi)[:, 0]
    assert np.abs(np.array(balls, complex) - galerkin).max() < 1e-12 * np.abs(galerkin).max()


def test_with_sizes_that_are_too_small_a_ball_widens_and_never_excludes_the_truth():
    generator, radii = random.Random(0), []
    for _ in range(240):
        ka = generator.choice([Fraction(1, 100), Fraction(1, 2), Fraction(3)])
        good = plan_for(math.log2(ka), 50)
        sizes = [x if generator.random() < 0.6 else generator.randint(2, x) for x in good]
        kind = generator.choice(KINDS)
        angles = trigonometry(*(generator.choice([0, 1e-9, 0.7, -1.57, 3.14]) for _ in range(3)))
        balls = Pattern(kind, Enclosure(ka, Plan(*sizes))).far_field(*angles)
        for ball, value in zip(balls, Pattern(kind, truth(ka)).far_field(*angles), strict=True):
            assert not ball.is_finite() or ball.contains(value)
            radii.append(float(ball.rad()) if ball.is_finite() else math.inf)
    assert sum(1e-10 < x < math.inf for x in radii) > 30 and math.inf in radii


def test_a_level_below_2_ka_plus_1_decides_nothing():
    assert coarse(Fraction(3), 7).top()[0].is_finite()
    assert not coarse(Fraction(301, 100), 7).top()[0].is_finite()


@pytest.mark.parametrize("change", [{"t": arb(0.21)}, {"u": arb(3)}, {"u": arb(-1, 2.5)}])
def test_each_supposition_is_checked_for_the_whole_ball(change, monkeypatch):
    static = coarse(Fraction(3), 7).static._replace(**change)
    monkeypatch.setattr(f"{Enclosure.__module__}.static_level", lambda *_: static)
    assert not coarse(Fraction(3), 7).bound.is_finite()


def test_a_radiating_part_that_is_not_small_decides_nothing(monkeypatch):
    monkeypatch.setattr(f"{Enclosure.__module__}.size_bound", lambda *_: arb(0.07))
    assert not coarse(Fraction(3), 7).bound.is_finite()


@at_least_levels
def test_the_size_of_the_functions(ka, level):
    """The bounds (22), which are within a factor of 2 of the truth on the axis at small ka."""
    true, bound = truth(ka), coarse(ka, level).bound
    for mu in arb(0), arb(0.6), arb(1):
        A, B = true.functions(mu)[:, level]
        assert abs(true.g[level] * A * A) < bound and abs(true.h[level] * B * B) < bound
    assert ka > 1 or abs(true.g[level]) > bound / 2


@at_least_levels
def test_the_remainders_at_the_top_level(ka, level):
    """The bounds (21) on t and r, and (18) on S."""
    true = truth(ka)
    S = true.g + true.h
    t, above = true.h[level : level + 2] / S[level : level + 2]
    half = (2 * level + 3 - (2 * level + 4) * above - (2 * level + 2) * t) / (2 * true.alpha)
    r = 1 / (half + (half * half + 1).sqrt())  # the root of (12) within the unit circle
    for ball, value in zip(coarse(ka, level).top(), (t, r, S[level]), strict=True):
        assert ball.contains(value) and abs(ball.mid() - value) > 2**100 * value.rad()


@at_least_levels
@pytest.mark.parametrize("powers", [1, 2, 200])
def test_the_remainders_of_the_top_functions(ka, level, powers):
    """With many powers of mu the bound (18) stands alone. With few, (24) is what counts."""
    true, enclosure = truth(ka), coarse(ka, level, powers)
    assert (enclosure.series_tail() > enclosure.bound**2) == (powers < 200)
    for mu in arb(0), arb(0.6), arb(1):
        values = true.functions(mu)[:, level] * [true.g[level], true.h[level]]
        for ball, value in zip(enclosure.top_functions(mu * mu), values, strict=True):
            assert ball.contains(value)


@at_least_levels
@pytest.mark.parametrize("kind", KINDS)
def test_the_tail_of_the_sums(ka, level, kind):
    """The terms below the level are the true ones, so that the bound (23) stands alone."""
    true, cut = truth(ka), coarse(ka, level)
    cut.g, cut.h, cut.functions = true.g, true.h, true.functions
    for angles in trigonometry(1.5, 1.4, 0.1), trigonometry(0.3, -2, 2):
        values = Pattern(kind, true).far_field(*angles)
        for ball, value in zip(Pattern(kind, cut).far_field(*angles), values, strict=True):
            assert ball.contains(value) and abs(ball.mid() - value) > 2**100 * value.rad()


def test_two_angles_with_one_midpoint_do_not_share_their_functions():
    pattern, one, zero = Pattern("soft", truth(Fraction(3))), arb(1), arb(0)
    narrow, wide = (
        pattern.far_field(zero, one, arb(0.8), arb(0.6, radius), zero, one)[0]
        for radius in (1e-60, 1e-30)
    )
    assert narrow.rad() < 1e-40 < wide.rad() and isinstance(wide, acb)


@at_least_levels
def test_lambda_covers_the_sum_that_the_proof_of_16_ends_with(ka, level):
    """That is 4/3 of the sum of P_n over every other n from the level on."""

    def P(n):
        ratio = ka**n / math.prod(range(1, 2 * n + 2, 2))
        return 2 * ka / math.pi * (2 * n + 1) * float(ratio) ** 2

    needed = 4 / 3 * sum(P(n) for n in range(level, level + 20, 2))
    assert needed < float(coarse(ka, level).bound) < 1.13 * needed


@at_least_levels
def test_lambda_bounds_the_odd_function_that_is_largest_on_the_axis(ka, level):
    """By (16), h without radiation is at most the next Lambda. It is more than 2/3 of it."""
    static = coarse(ka, level).static
    assert static.S * static.t < coarse(ka, level + 1).bound < 1.5 * static.S * static.t


def test_t_and_r_are_widened_by_the_whole_of_cauchy_s_estimate(monkeypatch):
    """The true remainders are far below (21). At the largest Lambda, its sum has no slack."""
    largest = Fraction(1, 16)
    monkeypatch.setattr(f"{Enclosure.__module__}.size_bound", lambda *_: arb(float(largest)))
    needed = float(sum((8 * largest) ** j for j in range(2, 40)))
    t, r, _ = coarse(Fraction(3), 7).top()
    for part in t.real, t.imag, r.real, r.imag:
        assert part.rad() >= needed


def test_the_radius_of_ka_reaches_the_far_field():
    """The ball of this ka never narrows, so a far field must hold for both its ends, or be NaN."""
    radius = Fraction(1, 2**200)
    ka = constant(lambda: arb(3, float(radius)))
    angles = trigonometry(0.3, 1, 2)
    [ball] = Pattern("soft", Enclosure(ka, truth(Fraction(3)).plan)).far_field(*angles)
    for end in 3 - radius, 3 + radius:
        [value] = Pattern("soft", truth(end)).far_field(*angles)
        assert not ball.is_finite() or ball.contains(value)


def test_a_rational_ka_is_inside_its_ball():
    assert coarse(Fraction(1, 3), 2).alpha.contains(fmpq(1, 3))
