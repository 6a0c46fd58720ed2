"""Cross-sections and patterns are drawn with the values that the calls give."""

import numpy as np
import pytest

import diffraction_sym as ds

ANGLES = np.linspace(0, 1.5, 40)


def curves(figure):
    return {line.get_label(): line.get_xydata().T for line in figure.axes[0].lines}


def test_both_polarizations_in_dbsm_against_the_aspect():
    wave = {"radius": "225mm", "frequency": "4.5GHz", "incidence": ANGLES}
    drawn = curves(ds.plot_rcs("pec", **wave))
    assert [*drawn] == ["TE", "TM"]
    for name, (degrees, level) in drawn.items():
        np.testing.assert_allclose(degrees, np.degrees(ANGLES))
        np.testing.assert_allclose(level, ds.rcs("em", polarization=name, unit="dBsm", **wave))


def test_target_strength_against_frequency():
    wave = {"radius": 0.01, "frequency": np.linspace(1e4, 2e5, 35), "speed": 1480}
    figure = ds.plot_rcs("rigid", incidence=[0, np.pi / 6], **wave)
    kilohertz, level = curves(figure)["incidence = 30\N{DEGREE SIGN}"]
    assert figure.axes[0].get_xlabel() == "frequency (kHz)" and kilohertz[-1] == 200
    np.testing.assert_allclose(level, ds.rcs("hard", incidence=np.pi / 6, unit="ts", **wave))


def test_a_polar_pattern_has_each_component():
    wave = {"incidence": 0.7, "polarization": "tm"}
    figure = ds.plot_far_field("em", 3, ANGLES, 0.5, polar=True, **wave)
    (theta, one), (_, other) = curves(figure).values()
    f = ds.far_field("em", 3, theta, 0.5, **wave)
    assert figure.axes[0].name == "polar"
    np.testing.assert_allclose(10 ** (np.array([one, other]) / 20), np.abs([f.theta, f.phi]))


def test_sigma_against_the_incidence():
    [(degrees, values)] = curves(ds.plot_sigma("soft", 2, incidence=ANGLES)).values()
    np.testing.assert_allclose(values, ds.sigma("soft", 2, incidence=np.radians(degrees)))


@pytest.mark.parametrize(
    "command",
    [
        "rcs em --ka 0 --incidence 90 --polarization tm",
        "rcs hard --ka 1e-200,1 --radius 1",
        "rcs soft --ka 2 --incidence 20 --theta 30 --phi 0:360:9 --polar",
        "sigma soft --radius 1 --wavelength 1mm,1km",
        "far-field em --ka 2 --theta 0:90:4 --aperture --polar",
    ],
)
@pytest.mark.long
def test_odd_plots_still_draw(command, run, tmp_path):
    assert run(*command.split(), "--digits", 4, "--plot", tmp_path / "a.svg").status == 0
    assert b"</svg>" in (tmp_path / "a.svg").read_bytes()
