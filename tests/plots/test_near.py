"""Maps and curves of near fields show the values, the disk and what is masked."""

from types import SimpleNamespace

import numpy as np
import pytest

import diffraction_sym as ds

SIDE = np.linspace(-2, 2, 9)


def test_a_map_shows_the_field_and_the_disk():
    z = np.linspace(3, -1, 9)
    axes = ds.plot_field("em", 2, SIDE, 0, z, component="Hy", part="re").axes[0]
    expected = ds.field("em", 2, SIDE[:, None], 0, z[::-1], mask=True).H[..., 1].real
    shown = axes.collections[0].get_array()
    assert (shown.mask == expected.mask).all() and np.ma.allclose(shown, expected)
    assert "5 points masked" in axes.get_title()
    assert (axes.get_xlabel(), axes.get_xlim()) == ("z/a", (-1.25, 3.25))
    assert axes.lines[0].get_xydata().tolist() == [[0, -1], [0, 1]]


def test_a_screen_is_marked_where_the_plane_cuts_it():
    figure = ds.plot_field("soft", 1, "3mm", SIDE / 100, SIDE / 100, radius="5mm", aperture=True)
    [axes] = figure.axes
    assert axes.get_ylabel() == "y (mm)" and "x = 3 mm" in axes.get_title()
    assert axes.lines[0].get_ydata()[[1, 3]] == pytest.approx([-4, 4])


def test_a_map_of_the_current_has_the_rim():
    axes = ds.plot_surface("em", 2, SIDE / 2, SIDE / 2, part="db").axes[0]
    current = ds.surface("em", 2, SIDE / 2, SIDE[:, None] / 2, mask=True).filled()
    expected = 20 * np.log10(np.linalg.norm(current, axis=-1))
    np.testing.assert_allclose(axes.collections[0].get_array().filled(np.nan), expected)
    assert np.hypot(*axes.lines[0].get_data()) == pytest.approx(1)


def test_a_line_has_a_curve_for_each_other_value():
    axes = ds.plot_field("hard", [1, 2], z=SIDE, part="phase").axes[0]
    assert [line.get_label() for line in axes.lines] == ["$ka$ = 1", "$ka$ = 2"]
    expected = np.angle(ds.field("hard", 2, z=SIDE, mask=True).filled(), deg=True)
    np.testing.assert_allclose(axes.lines[1].get_ydata(), expected)


@pytest.mark.parametrize("part", ["abs", "db", "phase", "im"])
def test_rounding_errors_are_not_drawn(part):
    """On the soft disk the field is zero, and has neither a level nor a phase."""
    axes = ds.plot_field("soft", 3, SIDE / 4, SIDE / 4, part=part).axes[0]
    shown = axes.collections[0].get_array()
    assert shown.mask.all() if part in ("db", "phase") else not shown.any()


def test_the_command_saves_the_plot(run, tmp_path):
    line = ["surface", "soft", "--ka", "2", "--x", "-1:1:5", "--plot"]
    assert "2 of 5 points are masked" in run(*line, tmp_path / "a.svg").out
    assert b"<svg" in (tmp_path / "a.svg").read_bytes()


def test_a_map_that_is_drawn_does_not_flood_the_terminal(run, tmp_path, monkeypatch):
    terminal = SimpleNamespace(stdout=SimpleNamespace(isatty=lambda: True))
    monkeypatch.setattr("diffraction_sym.cli.delivery.sys", terminal)
    line = "field soft --ka 2 --x -1:1:9 --z 1:2:9"
    assert run(*line.split(), "--plot", tmp_path / "a.svg")[:2] == (0, "")
    assert run(*line.split()).out.count("\n") > 81


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"x": SIDE, "z": SIDE, "y": [0, 1]}, "one plane"),
        ({"x": SIDE, "part": "re"}, "one component, such as ex"),
        ({"x": SIDE, "component": "kx"}, "unknown component"),
        ({"x": SIDE, "part": "size"}, "unknown part"),
        ({"x": np.ones((9, 9))}, "one value or a list"),
        ({"x": SIDE, "ka": 2000, "path": "a.txt"}, "must end in"),
        ({"x": []}, "nothing to plot"),
        ({"x": SIDE, "y": [1, 2, 3, 4], "z": [1, 2, 3]}, "12 curves"),
    ],
)
def test_bad_input(keywords, message):
    with pytest.raises(ds.InputError, match=message):
        ds.plot_field("em", **{"ka": 1, **keywords})
