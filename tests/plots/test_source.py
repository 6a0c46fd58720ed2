"""Plots of point sources and of radiators show their values."""

import numpy as np
import pytest

import diffraction_sym as ds

SIDE = np.linspace(-2, 2, 6)


def test_a_polar_pattern_for_each_size():
    s, theta = ds.source("hard", [1, 3], at=(0, 0, 0), face="+z"), np.linspace(0, 3, 7)
    [axes] = ds.plot_source(s, theta, polar=True).axes
    assert axes.name == "polar" and "incidence" not in axes.get_title()
    expected = 10 * np.log10(s.directivity(theta[:, None]))
    assert axes.lines[1].get_xydata() == pytest.approx(np.column_stack([theta, expected[:, 1]]))


def test_the_power_against_the_frequency():
    s = ds.source("em", radius="1cm", frequency=[1e9, 5e9], at=(0, 0, "2mm"), magnetic=(1, 0, 0))
    [axes] = ds.plot_source(s).axes
    assert axes.get_xlabel() == "frequency (GHz)" and "incidence" not in axes.lines[0].get_label()
    assert axes.lines[0].get_xydata() == pytest.approx(np.column_stack([[1, 5], s.power]))


@pytest.mark.parametrize(("y", "hollow"), [("1mm", False), (0, True)])
def test_a_map_has_the_source_marked(y, hollow):
    s = ds.source("soft", 2, radius="1cm", at=("3mm", "1mm", "-15mm"))
    axes = ds.plot_source(s, x=SIDE / 100, y=y, z=SIDE / 100).axes[0]
    expected = np.abs(s.field(SIDE[:, None] / 100, y, SIDE / 100))
    assert axes.collections[0].get_array().data == pytest.approx(expected)
    assert axes.lines[-1].get_xydata()[0] == pytest.approx([-15, 3])
    assert (axes.lines[-1].get_markerfacecolor() == "none") == hollow


def test_a_radiator():
    [line] = ds.plot_directivity("baffled", 2).axes[0].lines
    theta, levels = line.get_data()
    assert levels == pytest.approx(10 * np.log10(ds.directivity("baffled", 2, np.radians(theta))))


def test_bad_input():
    with pytest.raises(ds.InputError, match="what source"):
        ds.plot_source("em")
    with pytest.raises(ds.InputError, match="either angles"):
        ds.plot_source(ds.source("soft", 1, at=(0, 0, 1)), [0, 1], z=SIDE)
