"""The disk's plots show the numbers, and are written whole."""

import numpy as np
import pytest

import diffraction_sym as ds
from diffraction_sym.plots import figure


def lines(figure, index=0):
    return {line.get_label().split()[0]: line.get_xydata().T for line in figure.axes[index].lines}


def test_sigma_with_both_series_and_the_radius():
    drawn = lines(ds.plot_sigma("em", (0, 10), aperture=True))
    for name, low, high in (("exact", 0, 10), ("low-frequency", 0, 0.8), ("high-frequency", 6, 10)):
        ka, values = drawn[name][:, (drawn[name][0] > low) & (drawn[name][0] < high)]
        np.testing.assert_allclose(values, ds.sigma("em", ka) / 2, rtol=2e-3)
    ka, values = drawn["determinant"][:, 1:]
    np.testing.assert_allclose(values, ds.sigma("em", ka) / 2, rtol=1e-4)
    assert ka[-1] > 9.9 and drawn["radius"][0, 0] == pytest.approx(1.32335, rel=1e-5)


def test_pattern_in_decibels():
    degrees, level = lines(ds.plot_far_field("hard", 4))["$ka$"]
    np.testing.assert_allclose(
        10 ** (level / 20), abs(ds.far_field("hard", 4, np.radians(degrees)))
    )


def test_coefficients_below_the_range_of_doubles():
    drawn = lines(ds.plot_coefficients(ds.numeric_series("soft", 800)))
    powers, level = drawn["negative"]
    assert level[-1] == pytest.approx(-powers[-1] * np.log10(3.39879), rel=0.01)


def test_comparison():
    result = ds.compare_values("soft", [1, 2], [1.7, 1.8])
    plot = ds.plot_comparison(result)
    assert plot._repr_png_().startswith(b"\x89PNG")
    assert lines(plot)["your"].tolist() == [[1, 2], [1.7, 1.8]]
    assert lines(plot, 1)["worst:"].tolist() == [[2], [0.0189]]


@pytest.mark.parametrize(
    "ka, values", [([0], [0]), ([0, 1], [1, "1e400"]), (["1e-400", 1e9], [0, -1]), ([1], [1e308])]
)
@pytest.mark.long
def test_an_odd_comparison_still_draws(ka, values, tmp_path):
    ds.plot_comparison(ds.compare_values("hard", ka, values), path=tmp_path / "a.svg")
    assert b"</svg>" in (tmp_path / "a.svg").read_bytes()


@pytest.mark.parametrize(
    "command",
    [
        "series hard --order 4",
        "sigma soft --ka 0",
        "sigma hard --ka 1e-200,1e9",
        "asymptotic em --order 3",
        "far-field hard --ka 2 --theta 90",
        "far-field soft --ka 30,40 --theta 20:60:41 --method newby",
    ],
)
def test_commands_plot(command, run, tmp_path):
    status, out, _ = run(*command.split(), "--plot", tmp_path / "a.png")
    assert (status, out) == run(*command.split())[:2]
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_without_matplotlib_it_says_what_to_install(refused, monkeypatch, tmp_path):
    monkeypatch.setattr(figure, "find_spec", lambda name: None)
    assert "pip install matplotlib" in refused(
        "sigma", "em", "--ka", 1, "--plot", tmp_path / "a.png"
    )
