"""Each short-wave formula against an exact solution."""

import math
import warnings

import mpmath
import numpy as np
import pytest
from oracles.shadow import Ellipse
from scipy.optimize import brentq

from diffraction_sym import RangeWarning, shadow
from diffraction_sym.shadow import cylinder, rounded_edge

SIZES = (25, 250, 2500)
SOFT = {"boundary": "soft"}
unwarned = pytest.mark.filterwarnings("ignore::diffraction_sym.RangeWarning")


def both(ka, zeta, method, distance=2, modes=None, **options):
    turn = np.asarray(zeta) / math.cbrt(ka / 2)
    approximate = cylinder(ka, distance, turn, method=method, modes=modes, **options)
    return approximate.ratio, cylinder(ka, distance, turn, digits=8, **options).ratio


@unwarned
@pytest.mark.parametrize(
    ("side", "options", "errors"),
    [
        (1, {}, (0.015, 0.0022, 0.0005)),
        (1, SOFT, (0.0050, 0.0013, 0.0004)),
        (1, {"admittance": 0.1 - 0.1j}, (0.0094, 0.0013, 0.0003)),
        (-1, {}, (0.015, 0.0041, 0.0013)),
        (1, {"source_distance": 4}, (0.019, 0.0029, 0.0008)),
        (-1, {"source_distance": 4}, (0.02, 0.006, 0.002)),
        (1, {"admittance": 0.2j, "obliquity": 0.5}, (0.01, 0.002, 0.0005)),
    ],
)
def test_transition_formula(side, options, errors):
    for ka, error in zip(SIZES, errors, strict=True):
        approximate, exact = both(ka, side * np.linspace(0, 1, 11), "fock", **options)
        assert abs(approximate - exact).max() < 1.2 * error


@unwarned
@pytest.mark.parametrize(
    ("modes", "options", "errors"),
    [
        (1, {}, (0.037, 0.018)),
        (1, SOFT, (0.13, 0.063)),
        (None, {"admittance": 0.2}, (0.064, 0.043)),
    ],
)
def test_creeping_waves(modes, options, errors):
    for ka, error in zip(SIZES[1:], errors, strict=True):
        approximate, exact = both(ka, 2, "creeping", modes=modes, **options)
        assert abs(approximate / exact - 1) == pytest.approx(error, rel=0.1)


def test_surface_wave_of_a_reactive_wall():
    # Q = 2 puts a pole within 2e-4 of the printed path, and its wave barely decays.
    approximate, exact = both(10000, [0.5, 1], "blended", 5, admittance=-2j / math.cbrt(5000))
    assert approximate == pytest.approx(exact, rel=0.02)


def test_surface_wave_that_circles_the_cylinder_is_not_silently_dropped():
    with pytest.warns(RangeWarning, match="use method 'exact'"):
        approximate, exact = both(40, 1.2, "blended", 3, admittance=-0.42j)
    assert abs(approximate / exact - 1) > 0.1


def test_transition_formula_fails_in_deep_shadow_and_says_so():
    with pytest.warns(RangeWarning, match="use method 'exact'"):
        approximate, exact = both(2500, 5, "fock", 1, **SOFT)
    assert abs(approximate / exact - 1) > 3


@pytest.mark.long
def test_what_does_not_warn_is_close():
    random, errors = np.random.default_rng(5), []
    for _ in range(60):
        ka, distance = 10 ** random.uniform(0.5, 3.3), 10 ** random.uniform(-0.5, 1.5)
        beta = 10 ** random.uniform(-2, 0.5) * np.exp(1j * random.uniform(-1.57, 1.57))
        options = [{}, SOFT, {"admittance": beta}, {"source_distance": 3}][random.integers(4)]
        turn = np.clip(
            random.uniform(-2, 4, 4) / math.cbrt(ka / 2), -0.3, math.atan(0.5 / distance)
        )
        exact = cylinder(ka, distance, turn, digits=4, **options).ratio
        for method in ("fock", "creeping", "blended"):
            for angle, value in zip(turn, exact, strict=True):
                with warnings.catch_warnings(record=True, action="always") as caught:
                    field = cylinder(ka, distance, angle, method=method, **options)
                if not caught:
                    errors.append(abs(field.ratio / value - 1))
    assert len(errors) > 250 and max(errors) < 0.12


@pytest.mark.parametrize(
    ("ka", "distance", "turn", "options"),
    [
        (1, 2, 0.1, {"method": "fock"}),
        (2500, 0.01, 0, {"method": "fock"}),
        (2500, 2, -1, {"method": "fock"}),
        (2500, 2, 0.005, {"method": "creeping"}),
        (2500, 9, 0.03, {"method": "creeping", "modes": 1}),
    ],
)
def test_warns_out_of_range(ka, distance, turn, options):
    with pytest.warns(RangeWarning, match="use method 'exact'"):
        cylinder(ka, distance, turn, **options)
    with pytest.warns(RangeWarning, match="use method 'blended'"):
        rounded_edge(ka, distance, turn, **options)


def test_creeping_waves_give_way_on_the_lit_side():
    with pytest.warns(RangeWarning, match="use method 'fock'"):
        field = rounded_edge(2500, 2, [-0.05, 0], method="creeping")
    assert (field.ratio == rounded_edge(2500, 2, [-0.05, 0], method="fock").ratio).all()


@pytest.mark.parametrize("t0", [None, 5])
def test_both_sides_of_the_cylinder(t0):
    axis = math.atan(1 / 3) + (math.atan(1 / t0) if t0 else 0)
    zeta = math.cbrt(1250) * (2 * axis + np.array([-0.2, 0, 0.1]))
    approximate, exact = both(2500, zeta, "blended", 3, source_distance=t0)
    assert approximate == pytest.approx(exact, rel=0.04)


def test_first_mode_is_the_formula_with_its_constants():
    for boundary in ("hard", "soft"):
        wall = shadow.constants(boundary)
        field = rounded_edge(1e6, 4, 0.05, boundary=boundary, method="creeping", modes=1)
        expected = wall.amplitude * 100 / 2000 * math.exp(-wall.decay * 5)
        assert abs(field.ratio) == pytest.approx(expected, rel=1e-12)


def test_phase_of_a_long_ray_is_within_its_bound():
    field = rounded_edge(2e6, 300, 0.25, method="creeping", modes=1)
    with mpmath.workdps(40):
        turn, root = mpmath.mpf(0.25), -mpmath.airyaizero(1, 1)
        phase = 2e6 * (300 * (1 - mpmath.cos(turn)) + turn - mpmath.sin(turn)) + mpmath.pi / 12
        wave = mpmath.exp(1j * phase - 25 * root * mpmath.expjpi(-mpmath.mpf(1) / 6))
        expected = wave / (2 * mpmath.sqrt(30000 * mpmath.pi) * root * mpmath.airyai(-root) ** 2)
    assert abs(field.ratio - complex(expected)) <= field.error < 1e-6 * abs(field.ratio)


def test_rounded_and_sharp_edges_share_their_phase_near_the_boundary():
    turn = np.linspace(-2, 2, 9) / math.sqrt(5e7)
    sharp = shadow.half_plane(5e7, 1.5, 1.5 + turn).ratio
    assert rounded_edge(1e4, 5000, turn).ratio == pytest.approx(sharp, abs=3e-3)


@pytest.mark.parametrize("options", [{}, SOFT, {"admittance": 0.05 - 0.05j}])
def test_shift_of_the_shadow_boundary(options):
    ka, distance = 4000, 60
    turn = brentq(lambda d: abs(rounded_edge(ka, distance, d, **options).ratio) - 0.5, -1e-3, 1e-3)
    assert shadow.shadow_shift(ka, **options) == pytest.approx(turn * distance, rel=0.06)


@pytest.mark.parametrize(("boundary", "expected"), [("hard", 1.268), ("soft", -1.215)])
def test_shift_in_the_exact_field(boundary, expected):
    turn = np.linspace(-0.005, 0.005, 21)
    far_side = rounded_edge(2500, 2, 2 * math.atan(0.5) - turn, boundary=boundary).ratio
    size = abs(cylinder(2500, 2, turn, boundary=boundary).ratio - far_side)
    shift = 2 * np.interp(-0.5, -size, turn)
    assert shift * 2500 ** (2 / 3) == pytest.approx(expected, abs=0.003)
    assert shift == pytest.approx(shadow.shadow_shift(2500, boundary=boundary), rel=0.12)


@pytest.mark.parametrize("boundary", ["hard", "soft"])
def test_smooth_to_sharp_against_the_two_exact_fields(boundary):
    ka, distance, turn = 25000, 3, np.array([0.1, 0.15])
    smooth = cylinder(ka, distance, turn, boundary=boundary, digits=4).ratio
    # The mean of the two screens is the first Fresnel term, all that eq. 4-12 keeps.
    sharp = sum(
        shadow.half_plane(ka * distance, 1.5, 1.5 + turn, boundary=wall).ratio / 2
        for wall in ("hard", "soft")
    )
    ratio = shadow.smooth_to_sharp(ka, turn, boundary=boundary)
    assert ratio == pytest.approx(abs(smooth / sharp), rel=0.03)


def test_shift_and_ratio_warn():
    with pytest.warns(RangeWarning, match="exact"):
        shadow.shadow_shift(3)
    with pytest.warns(RangeWarning, match="blended"):
        shadow.smooth_to_sharp(250, 0.01)


@unwarned
@pytest.mark.parametrize("boundary", ["hard", "soft"])
def test_varying_radius_against_an_ellipse(boundary):
    def edge(k, distance, turn):
        return rounded_edge(k, distance, turn, boundary=boundary, radius=Ellipse.radius).ratio

    turns, errors = np.array([-0.05, 0, 0.05, 0.15, 0.25]), []
    for k in (25, 100):
        ellipse = Ellipse(k, boundary)
        assert ellipse.residual < 1e-8
        rays = [edge(k, 3, turn) + edge(k, *Ellipse.far_ray(3, turn)) for turn in turns]
        errors.append(abs(rays - ellipse.ratio(3, turns)).max())
    assert errors[0] < 0.015 and errors[1] < 0.0055


def test_constant_radius_is_the_circle():
    turn = np.array([-0.05, 0, 1e-9, 0.1, 0.7])
    scaled = rounded_edge(500, 12, turn, radius=lambda _: 4)
    circle = rounded_edge(2000, 3, turn)
    assert (abs(scaled.ratio - circle.ratio) <= scaled.error + circle.error).all()


@unwarned
def test_optimum_profile_decays_by_its_integral():
    profile, hard = shadow.optimum(6, 1, 0, math.pi / 2), shadow.constants("hard")
    options = {"radius": profile.radius_after, "method": "creeping", "modes": 1}
    field = rounded_edge(1e3, 100, math.pi / 2, **options)
    launch = hard.amplitude * (profile.radius[0] * profile.radius[-1] / 1e3) ** (1 / 6) / 10
    expected = launch * math.exp(-hard.decay * 10 * profile.integral)
    assert abs(field.ratio) == pytest.approx(expected, rel=1e-10)
