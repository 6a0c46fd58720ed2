"""I_max and F(tau), the graphs of Leppington B, Figs. 2 and 5."""

import json
import math
import pickle

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib import pyplot
from oracles.shadow import best_chain_of_arcs
from scipy.integrate import quad

import diffraction_sym as ds
from diffraction_sym.shadow import greatest_integral, lemniscate_integral, optimum

unwarned = pytest.mark.filterwarnings("ignore::diffraction_sym.RangeWarning")


@pytest.mark.parametrize(
    "end", [0.2, *(pytest.param(x, marks=pytest.mark.long) for x in (1 / 9, 1 / 3, 1, 2.2))]
)
def test_a_search_over_chains_of_arcs_comes_just_below_the_maximum(end):
    height, integral = best_chain_of_arcs(6, 1, end)
    maximum = greatest_integral(6, 1, end)
    assert 0 < maximum.integral / integral - 1 < 1e-3
    assert maximum.height == pytest.approx(height, rel=1e-3)


@settings(max_examples=15)
@given(st.floats(0.01, 1.5))
def test_below_the_cap_the_maximum_has_a_closed_form(end):
    secant = quad(lambda t: math.cos(t) ** -0.5, 0, end, epsabs=0, epsrel=1e-13)[0]
    assert greatest_integral(3, 100, end).integral == pytest.approx(
        math.cbrt(3 * secant**2), rel=1e-12
    )


def test_no_profile_rises_above_the_maximum_on_its_way():
    """Section 3: I(theta) is at most I_max(theta), and equals it at the curve's own end."""
    profile = optimum(6, 1, 0, 1.2, points=7)
    maximum = np.asarray(greatest_integral(6, 1, profile.angle))
    assert (profile.running_integral[1:-1] < maximum[1:-1]).all()
    assert (maximum[0], maximum[-1]) == (0, profile.integral)


@unwarned
@pytest.mark.parametrize("end", [1 / 9, 1 / 3, 0.5, 2.5])
def test_the_limits_are_the_papers_formulas(end):
    a, b = 6, 1
    small = (a * end**2) ** (1 / 3) if end <= 2 * b / a else (4 * b * (end - b / a)) ** (1 / 3)
    j = float(mpmath.quad(lambda s: 2 * s / mpmath.sqrt(mpmath.sin(s * s)), [0, end**0.5]))
    for method, expected in ("small-angle", small), ("slender", (j * j * b) ** (1 / 3)):
        ours = greatest_integral(a, b, end, method=method).integral
        assert ours == pytest.approx(expected, rel=1e-13)


def test_a_limit_warns_once_and_only_where_it_is_off():
    greatest_integral(6, 1, [0, 0.1, 1], method="small-angle")
    with pytest.warns(ds.RangeWarning, match="at 2 of 3 angles") as caught:
        greatest_integral(6, 1, [0.1, 0.5, 1.5], method="slender")
    assert len(caught) == 1


def test_a_maximum_has_the_shape_of_its_angles_and_pickles():
    maximum = greatest_integral(6, 1, [[10], [90]], degrees=True)
    assert maximum.end.shape == maximum.height.shape == maximum.integral.shape == (2, 1)
    assert pickle.loads(pickle.dumps(maximum)) == maximum
    assert greatest_integral(6, 1, []).integral.shape == lemniscate_integral([]).shape == (0,)


@pytest.mark.parametrize("tau", ["1e-30", "0.3", "0.9", "0.99999999999999999999", "1"])
def test_f_is_its_integral(tau):
    """With s = sin(x), the integrand has no singularity."""
    with mpmath.workdps(50):
        top = mpmath.asin(mpmath.mpf(tau))
        true = top * mpmath.quad(lambda x: (1 + mpmath.sin(top * x) ** 2) ** -0.5, [0, 1])
    assert lemniscate_integral(tau) == float(true)


def test_f_gives_the_height_along_a_slender_profile():
    """Eq. 5-13."""
    profile = optimum(1, 1e-8, 0, 90, points=5, degrees=True)
    f = lemniscate_integral(np.sqrt(np.sin(profile.angle)))
    assert profile.y == pytest.approx(1e-8 * f / f[-1], rel=1e-7)


def test_the_commands_print_and_draw(run, tmp_path):
    for line, column, expected in (
        ("maximum --width 6 --height 1 --end 0,90", "integral", ["0", "1.84021"]),
        ("lemniscate --tau 0:1:2", "F", ["0", "1.31103"]),
    ):
        plot = tmp_path / f"{column}.svg"
        done = run("shadow", *line.split(), "--digits", 6, "--format", "json", "--plot", plot)
        assert [row[column] for row in json.loads(done.out)["rows"]] == expected
        assert done.err == "" and plot.stat().st_size


@unwarned
def test_the_plots_show_the_values():
    _, (first, second) = pyplot.subplots(2)
    ds.plot_shadow_maximum(greatest_integral(6, 1, [1, 0.1], method="slender"), ax=first)
    *curves, corner = first.lines
    for curve, method in zip(curves, ("exact", "small-angle", "slender"), strict=True):
        assert [*curve.get_ydata()] == [*greatest_integral(6, 1, [0.1, 1], method=method).integral]
    assert corner.get_xdata()[0] == pytest.approx(math.degrees(1 / 3))
    ds.plot_shadow_lemniscate(ax=second)
    assert second.lines[0].get_xydata()[-1] == pytest.approx([1, 1.3110287771])
    with pytest.raises(ds.InputError, match="must be a result"):
        ds.plot_shadow_maximum([1, 2])


@pytest.mark.parametrize(
    "line, message",
    [
        ("maximum --width 6 --height 1 --end 10,180", "below 180 degrees"),
        ("maximum --width 6 --height 1 --end -5", "end must be 0, or"),
        ("maximum --width 6 --height 0 --end 5", "height must be positive"),
        ("maximum --width 6 --height 1e-20 --end 5", "infeasible"),
        ("maximum --width 6 --height 1 --end 0:90:10001", "at most 10000"),
        ("lemniscate --tau 1.5", "from 0 to 1"),
        ("lemniscate --tau 1.00000000000000000001", "from 0 to 1"),
        ("lemniscate --tau 1e-400", "too small"),
        ("lemniscate --tau 0:1:10001", "at most 10000"),
    ],
)
def test_bad_input(line, message, refused):
    assert message in refused("shadow", *line.split())
