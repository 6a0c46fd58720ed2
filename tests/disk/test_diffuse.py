"""The diffuse mean of sigma against its exact series, Gauss's rule and the T-matrix."""

import json
from types import SimpleNamespace

import mpmath
import numpy as np
import pytest
from flint import arb

import diffraction_sym as ds
from diffraction_sym.core.precision import working_precision
from diffraction_sym.disk import diffuse

every_wave = pytest.mark.parametrize(
    "problem, polarization", [("soft", None), ("hard", None), ("em", "te"), ("em", "tm")]
)


def mean(problem, ka, **keywords):
    return ds.sigma(problem, ka, incidence="diffuse", **keywords)


@pytest.mark.parametrize(
    "problem, keywords",
    [
        ("soft", {}),
        ("hard", {"aperture": True}),
        ("em", {}),
        ("em", {"polarization": "tm"}),
        ("em", {"polarization": "tm", "aperture": True}),
    ],
)
def test_the_exact_series(problem, keywords):
    kas = ["0", "1e-40", "0.02"]
    expected = ds.series(problem, 16, incidence="diffuse", **keywords).evaluate(kas, digits=22)
    with mpmath.workdps(30):
        assert (abs(mean(problem, kas, digits=22, **keywords) - expected) <= 1e-21 * expected).all()
    np.testing.assert_allclose(mean(problem, kas, **keywords), expected.astype(float), rtol=1e-14)


@every_wave
def test_gauss_s_rule_in_the_cosine(problem, polarization):
    kas = np.array([0.5, 1.01, 6, 45])
    nodes, weights = np.polynomial.legendre.leggauss(70)
    angles = np.arccos((1 + nodes) / 2)
    sigmas = ds.sigma(problem, kas[:, None], incidence=angles, polarization=polarization)
    found = mean(problem, kas, polarization=polarization)
    np.testing.assert_allclose(found, sigmas @ weights / 2, rtol=2e-13)


def test_forty_digits_by_gauss_s_rule():
    with working_precision(200), mpmath.workdps(60):
        rule = [arb.legendre_p_root(48, j, weight=True) for j in range(24)]
        nodes, weights = (
            [mpmath.mpf(x.mid().str(60, radius=False)) for x in y] for y in zip(*rule, strict=True)
        )
        sigmas = ds.sigma("hard", 5, incidence=[*map(mpmath.acos, nodes)], digits=45)
        assert abs(mean("hard", 5, digits=40) / mpmath.fdot(sigmas, weights) - 1) < 1e-40


@pytest.mark.parametrize("problem, waves", [("soft", 1), ("hard", 1), ("em", 2)])
def test_the_trace_of_the_t_matrix(problem, waves):
    """The mean extinction is a trace, which needs no rule over directions."""
    ka = 3
    trace = np.trace(np.asarray(ds.t_matrix(problem, ka, degree=16)))
    assert mean(problem, ka) == pytest.approx(-4 * trace.real / (waves * ka**2), rel=1e-12)


@every_wave
@pytest.mark.parametrize(
    "kas", [[1e-20, 0.99, 1.0123, 9.3], pytest.param([27.1, 38.46, 250.3], marks=pytest.mark.long)]
)
def test_the_bound_on_doubles_holds(problem, polarization, kas):
    precise = mean(problem, kas, polarization=polarization, digits=17).astype(float)
    error = abs(mean(problem, kas, polarization=polarization) / precise - 1)
    assert (error < diffuse.relative_error(np.array(kas)) / 5).all()


def test_too_few_angles_decide_no_digits(monkeypatch):
    monkeypatch.setattr(diffuse, "_MORE_STEPS", 0)
    monkeypatch.setattr(diffuse, "far_field_balls", SimpleNamespace(terms_needed=lambda *_: 6))
    with pytest.raises(ds.PrecisionError, match="uncertain"):
        mean("soft", 5, digits=12)


@pytest.mark.long
def test_a_large_disk_scatters_twice_its_mean_shadow():
    assert mean("em", 1000) == pytest.approx(1, rel=1e-4)


def test_arguments_broadcast_and_take_units():
    areas = mean("hard", [[2], [1], [2]], radius=[1, 3], unit="m^2")
    alone = [[mean("hard", ka)] for ka in (2, 1, 2)]
    np.testing.assert_allclose(areas, np.pi * np.array(alone) * [1, 9], rtol=1e-14)


def test_the_command_states_the_mean_and_claims_no_proof(run):
    line = ["sigma", "em", "--ka", "1,2", "--incidence", "Diffuse"]
    text = run(*line).out
    assert "all directions of incidence and both polarizations" in text and "proved" not in text
    document = json.loads(run(*line, "--polarization", "te", "--format", "json").out)
    assert [document[x] for x in ("incidence", "polarization", "proved")] == [
        "diffuse",
        "te",
        False,
    ]
    assert [[*row] for row in document["rows"]] == [["ka", "sigma"]] * 2
    printed = [float(row["sigma"]) for row in document["rows"]]
    np.testing.assert_allclose(printed, mean("em", [1, 2], polarization="te"), rtol=1e-13)


def test_the_plot():
    axes = ds.plot_sigma("hard", [1, 2, 3], incidence="diffuse").axes[0]
    assert axes.get_title() == "Hard disk, diffuse incidence"
    np.testing.assert_allclose(axes.lines[0].get_ydata(), mean("hard", [1, 2, 3]))


@pytest.mark.parametrize(
    "line, message",
    [
        ("soft --ka 1 --prove", "cannot be proved"),
        ("soft --ka 1 --radar", "drop radar"),
        ("soft --ka 1 --polarization te", "only em has a polarization"),
        ("soft --ka 1001", "at most 1000 for diffuse incidence"),
        ("soft --ka=-1", "from 0 to 1000"),
        ("soft --ka 1 --digits 161", "from 1 to 160"),
    ],
)
def test_bad_input(line, message, refused):
    assert message in refused("sigma", *line.split(), "--incidence", "diffuse")


def test_nothing_else_has_a_diffuse_mean():
    for call in ds.rcs, ds.field, ds.plot_field:
        with pytest.raises(ds.InputError, match="only sigma has a diffuse mean"):
            call("soft", 1, incidence="diffuse")
