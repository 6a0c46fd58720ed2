"""The plots of the quantities that are no plane wave's cross-section or field."""

import numpy as np
import pytest

import diffraction_sym as ds

KA, TIMES, X = np.array([0.5, 1, 2]), np.linspace(-2, 4, 9), np.linspace(0, 0.8, 5)
PHYSICS = {"time_factor": "physics"}


def marks_and_curve(figure):
    lines = {x.get_label(): x.get_xydata() for x in figure.axes[0].lines}
    return lines["your values"], lines["exact"]


RESULTS = {
    "impedance": lambda: ds.compare_values("baffled", KA, ds.impedance("baffled", KA), **PHYSICS),
    "directivity": lambda: ds.compare_values(
        "hard",
        2,
        ds.source("hard", 2, at="0,0,1").directivity(X),
        at="0,0,1",
        theta=X,
        quantity="directivity",
    ),
    "pulse": lambda: ds.compare_values(
        "soft", values=ds.pulse("soft", TIMES, 3, width=1), time=TIMES, theta=3, width=1
    ),
    "magnitudes": lambda: ds.compare_values(
        "baffled",
        5,
        abs(ds.field("baffled", 5, X, 0, 1)),
        rho=X,
        z=1,
        quantity="field",
        magnitudes=True,
    ),
    "surface": lambda: ds.compare_values(
        "hard", 2, ds.surface("hard", 2, X), x=X, quantity="surface", **PHYSICS
    ),
    "diffuse": lambda: ds.compare_values(
        "em", KA, ds.sigma("em", KA, incidence="diffuse"), incidence="diffuse"
    ),
}


@pytest.mark.parametrize("name", RESULTS)
def test_right_values_lie_on_the_exact_curve(name):
    marks, curve = marks_and_curve(ds.plot_comparison(RESULTS[name]()))
    assert np.interp(marks[:, 0], *curve.T) == pytest.approx(marks[:, 1], rel=1e-3)


def test_poles_are_drawn_with_the_missing_and_the_spurious():
    first, second = np.array(ds.resonances("hard", 3), complex)
    result = ds.compare_values("hard", values=[first, 1 - 0.1j], within=3, **PHYSICS)
    lines = {
        x.get_label(): x.get_xydata() @ [1, 1j] for x in ds.plot_comparison(result).axes[0].lines
    }
    assert lines["missing"] == pytest.approx([second]) and lines["spurious"] == [1 - 0.1j]


def test_a_cloud_of_points_has_its_errors_against_two_distances():
    x, y, z = np.random.default_rng(0).uniform(-2, 2, (3, 30))
    u = ds.field("soft", 1, x, y, z)
    figure = ds.plot_comparison(
        ds.compare_values("soft", 1, u, x=x, y=y, z=z, quantity="field", **PHYSICS)
    )
    to_centre, to_rim = (axes.lines[0].get_xdata() for axes in figure.axes)
    assert to_centre == pytest.approx(np.sqrt(x * x + y * y + z * z))
    assert to_rim == pytest.approx(np.hypot(np.hypot(x, y) - 1, z))
