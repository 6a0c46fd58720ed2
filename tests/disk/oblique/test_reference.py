"""Any incidence against stored values, against Galerkin's method, and balls against doubles."""

import json
from fractions import Fraction
from pathlib import Path

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles.disk_factorisation import Factorisation

import diffraction_sym as ds
from diffraction_sym.disk.oblique import amplitudes

CASES = json.loads((Path(__file__).parents[2] / "data" / "disk_oblique.json").read_text())["cases"]
WAVES = [("soft", None), ("hard", None), ("em", "te"), ("em", "tm")]
every_wave = pytest.mark.parametrize("problem, polarization", WAVES)


def components(problem, *arguments, **keywords):
    f = ds.far_field(problem, *arguments, **keywords)
    return np.array([f.theta, f.phi] if problem == "em" else [f])


def ways_to_solve():
    """Every case is proved. The estimates are slow at a middling ka, so those cases are long."""
    for case in CASES:
        name = f"{case['problem']}-{case['ka']}-{case['incidence']}"
        marks = [pytest.mark.long] if 5 < float(case["ka"]) < 200 else []
        yield pytest.param(case, ["--prove"], id=f"proved-{name}")
        yield pytest.param(case, [], id=f"estimated-{name}", marks=marks)


@pytest.mark.parametrize("case, prove", [*ways_to_solve()])
def test_reference(case, prove, run, monkeypatch):
    if not prove:
        monkeypatch.setattr(amplitudes, "MAX_PROVED_KA", 0)
        monkeypatch.setattr(amplitudes.Amplitudes, "_tiny_ka", 0)

    def printed(command, *more):
        names = ["ka", "incidence", *["polarization"] * (case["problem"] == "em"), *more]
        options = [word for name in names for word in (f"--{name}", case[name])]
        out = run(
            command, case["problem"], *options, "--digits", 25, *prove, "--format", "json"
        ).out
        assert json.loads(out)["proved"] is bool(prove)
        return [Fraction(x) for x in json.loads(out)["rows"][0].values()][len(more) + 2 :]

    expected = [Fraction(x) for x in (case["sigma"], *case["f"])]
    found = printed("sigma") + printed("far-field", "theta", "phi")
    if "rcs" in case:
        expected, found = [*expected, Fraction(case["rcs"])], found + printed("rcs")
    assert all(abs(x - y) <= abs(y) / 10**23 for x, y in zip(found, expected, strict=True))

    incidence, theta, phi = np.radians([float(case[x]) for x in ("incidence", "theta", "phi")])
    wave = {"incidence": incidence, "polarization": case["polarization"]}
    f = components(case["problem"], float(case["ka"]), theta, phi, **wave)
    parts = np.array(case["f"], float)
    assert np.abs(f - parts[::2] - 1j * parts[1::2]).max() < 1e-12 * np.abs(parts).max()
    sigma = ds.sigma(case["problem"], float(case["ka"]), **wave)
    assert sigma == pytest.approx(float(case["sigma"]), rel=1e-12, abs=0)


@settings(max_examples=30)
@given(st.floats(-3, 1.9), st.integers(-360, 360), st.integers(0, 99))
def test_galerkin(power, half_degrees, seed):
    incidence = np.radians(half_degrees / 2)
    ka, (theta, phi) = 10**power, np.random.default_rng(seed).uniform(-6, 6, (2, 12))
    theta[:2], phi[0] = (incidence, 0), 0
    galerkin = Factorisation(ka)
    for problem, polarization in WAVES:
        f = components(problem, ka, theta, phi, incidence=incidence, polarization=polarization)
        expected = galerkin.far_field(problem, polarization, incidence, theta, phi)
        assert np.abs(f - expected).max() < 3e-13 * np.abs(expected).max()


def assert_doubles_hold(problem, polarization, ka):
    """At the forward peak and elsewhere; beside a null, near grazing, and at both ends."""
    generator = np.random.default_rng(int(ka))
    incidence = np.array([[0], [3.83 / ka % 1.5], [0.9], [1.57 - 0.5 / (1 + ka)], [np.pi / 2]])
    theta = np.hstack([incidence, generator.uniform(0, np.pi, (5, 2))])
    phi = [0, np.pi, generator.uniform(-3, 3)]
    wave = {"incidence": incidence, "polarization": polarization}
    f, exact = (components(problem, ka, theta, phi, digits=x, **wave) for x in (None, 16))
    exact = exact.astype(complex)
    error, peak = np.abs(f - exact).max(axis=(0, 2)), np.abs(exact).max(axis=(0, 2))
    assert (error < min(1e-11, 1e-13 + 2e-15 * ka) * peak).all()
    assert 0 < error.max() < amplitudes.error_bound(problem, ka) / 4
    forward = int(polarization == "te"), slice(None), 0
    np.testing.assert_allclose(f[forward].imag, exact[forward].imag, rtol=2e-12 + 1e-15 * ka)


@every_wave
@pytest.mark.parametrize("ka", [1e-25, 1e-4, 0.999, 1.001, 2.2, 26.5, 250])
def test_doubles_against_balls(problem, polarization, ka):
    assert_doubles_hold(problem, polarization, ka)


@pytest.mark.long
@every_wave
@pytest.mark.parametrize("ka", [1234.5, 6789.1, 10_000])
def test_doubles_against_balls_at_the_limit(problem, polarization, ka):
    assert_doubles_hold(problem, polarization, ka)


@pytest.mark.long
@every_wave
def test_galerkin_at_ka_1000(problem, polarization):
    theta, phi = np.array([[0.7, 0.3, 1.5, 2.9], [0, 1, 2, np.pi]])
    f = components(problem, 1000, theta, phi, incidence=0.7, polarization=polarization)
    expected = Factorisation(1000).far_field(problem, polarization, 0.7, theta, phi)
    assert np.abs(f - expected).max() < 1e-11 * np.abs(expected).max()


def test_a_hundred_digits_obey_reciprocity_and_the_optical_theorem():
    """The radiated power is a trigonometric polynomial in both angles, but for a tiny tail."""
    ka, count, wave = "1e-7", 9, {"incidence": "1.1", "digits": 105}
    with mpmath.workdps(120):
        theta = np.array([mpmath.pi * (j + 0.5) / (4 * count) for j in range(2 * count)])
        weights = [  # Fejer's rule in cos(theta), on one half
            (1 - 2 * sum(mpmath.cos(2 * k * t) / (4 * k * k - 1) for k in range(1, 2 * count)))
            / (2 * count)
            for t in theta
        ]
        phi = np.array([mpmath.pi * (j + 0.5) / count for j in range(count)])
        rcs = ds.rcs("em", ka, theta[:, None], phi, polarization="tm", **wave)
        power = sum(weights * rcs.sum(axis=1)) / count
        assert abs(power / ds.sigma("em", ka, polarization="tm", **wave) - 1) < 1e-100
        one, other = (
            ds.far_field("hard", "7.5", a, 2, incidence=b, digits=100)
            for a, b in (("0.3", "1.2"), ("1.2", "0.3"))
        )
        assert abs(one / other - 1) < 1e-100


@pytest.mark.parametrize("digits", [3, 8, 10])
def test_short_results_come_from_doubles_and_are_correctly_rounded(digits, run, monkeypatch):
    """The TM values near grazing and the small imaginary parts are beyond the doubles' bound."""
    monkeypatch.setattr(amplitudes, "_UNNOTICED_SECONDS", 0)
    line = "em --ka 0.0001,3 --incidence 40,89.9999 --polarization tm --theta 0:179.99999:5"
    short, long = (
        run("far-field", *line.split(), "--phi", "0,30", "--digits", x, "--format", "csv").out
        for x in (digits, 20)
    )
    for row, precise in zip(short.split()[1:], long.split()[1:], strict=True):
        for x, y in zip(row.split(",")[4:], precise.split(",")[4:], strict=True):
            with mpmath.workdps(30):
                assert Fraction(x) == Fraction(mpmath.nstr(mpmath.mpf(y), digits))


def test_a_value_on_the_edge_of_a_rounding_is_not_left_to_doubles(run, monkeypatch):
    """Radii that put the area 1e-18 to either side of 1.00005."""
    monkeypatch.setattr(amplitudes, "_UNNOTICED_SECONDS", 0)
    with mpmath.workdps(40):
        unit = ds.rcs("soft", 9, incidence="40deg", radius=1, unit="m^2", digits=30)
        for gap, text in (1e-18, "1.0001"), (-1e-18, "1.0000"):
            radius = mpmath.nstr(mpmath.sqrt((mpmath.mpf("1.00005") + gap) / unit), 30)
            line = f"rcs soft --ka 9 --incidence 40 --radius {radius} --digits 5 --format json"
            assert json.loads(run(*line.split()).out)["rows"][0]["area"] == text
