"""Every plot can be drawn in the caller's own axes, and leaves the rest of the figure alone."""

import inspect

import numpy as np
import pytest
from matplotlib import pyplot

import diffraction_sym as ds

LINE = np.linspace(0.1, 1.5, 12)
PLOTS = {
    "plot_coefficients": lambda: (ds.series("soft", 6),),
    "plot_comparison": lambda: (ds.compare_values("hard", [0.5, 1], [0.004061, 0.0821]),),
    "plot_far_field": lambda: ("soft", 2, LINE),
    "plot_field": lambda: ("soft", 2, LINE, 0, LINE),
    "plot_impedance": lambda: ("baffled", LINE),
    "plot_rcs": lambda: ("soft", LINE),
    "plot_shadow_field": lambda: (ds.shadow.half_plane(10, 1, LINE),),
    "plot_shadow_levels": lambda: (250,),
    "plot_shadow_profiles": lambda: (ds.shadow.optimum(6, 1, 0, 1.5),),
    "plot_sigma": lambda: ("soft", LINE),
    "plot_strip": lambda: (LINE, 1),
    "plot_surface": lambda: ("soft", 2, LINE / 2),
}


def test_every_plot_takes_axes():
    plots = [name for name in ds.__all__ if name.startswith("plot_")]
    assert {x for x in plots if "ax" in inspect.signature(getattr(ds, x)).parameters} == {*plots}


@pytest.mark.parametrize("name", PLOTS)
def test_only_the_given_axes_are_drawn_in(name):
    figure, (other, mine) = pyplot.subplots(1, 2, figsize=(9, 3))
    assert getattr(ds, name)(*PLOTS[name](), ax=mine) is figure
    assert mine.has_data() and not other.has_data() and not figure.legends
    assert not other.xaxis.get_gridlines()[0].get_visible()
    assert pyplot.get_fignums() == [figure.number] and tuple(figure.get_size_inches()) == (9, 3)


def test_a_plot_with_two_panels_fills_a_pair_of_axes():
    _, pair = pyplot.subplots(2)
    ds.plot_shadow_profiles(*PLOTS["plot_shadow_profiles"](), ax=pair)
    assert all(axes.has_data() for axes in pair)


def test_the_axes_must_suit_the_plot():
    polar = pyplot.figure().add_subplot(projection="polar")
    ds.plot_rcs("soft", 2, LINE, polar=True, ax=polar)
    assert polar.has_data() and polar.get_legend()
    for keywords in {"ax": polar}, {"ax": pyplot.figure().gca(), "polar": True}:
        with pytest.raises(ds.InputError, match="polar"):
            ds.plot_rcs("soft", 2, LINE, **keywords)
    with pytest.raises(ds.InputError, match="must be Matplotlib axes"):
        ds.plot_rcs("soft", 2, LINE, ax=polar.figure)


@pytest.mark.parametrize("unit", ["m^2", "dBsm", "ts"])
def test_the_rcs_is_drawn_in_the_unit_that_is_asked_for(unit):
    [line] = ds.plot_rcs("hard", LINE, radius="3cm", unit=unit).axes[0].lines
    np.testing.assert_allclose(line.get_ydata(), ds.rcs("hard", LINE, radius="3cm", unit=unit))
    with pytest.raises(ds.InputError, match="needs a radius"):
        ds.plot_rcs("hard", LINE, unit=unit)
