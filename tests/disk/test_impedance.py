"""The three radiators against stored values, Rayleigh's integrals and their limits."""

import json
from fractions import Fraction
from pathlib import Path

import mpmath
import numpy as np
import pytest
import sympy

import diffraction_sym as ds

DATA = json.loads((Path(__file__).parent.parent / "data" / "disk_oblique.json").read_text())
every_kind = pytest.mark.parametrize("kind", ["baffled", "unbaffled", "resilient"])


@pytest.mark.parametrize("kind", ["unbaffled", "resilient"])
def test_reference(kind, run):
    kas = ",".join(x["ka"] for x in DATA["impedances"])
    out = run("impedance", kind, "--ka", kas, "--digits", 25, "--prove", "--format", "json").out
    for row, case in zip(json.loads(out)["rows"], DATA["impedances"], strict=True):
        re, im = map(Fraction, case[kind])
        assert (Fraction(row["resistance"]), Fraction(row["reactance"])) == (re, -im)


@pytest.mark.parametrize("ka", ["1e-9", "0.3", "7", "70", "150", "1e9"])
def test_the_baffled_piston_is_bessel_and_struve(ka):
    z = ds.impedance("baffled", ka, digits=40)
    with mpmath.workdps(80):
        x = mpmath.mpf(ka)
        assert abs(z.real / (1 - mpmath.besselj(1, 2 * x) / x) - 1) < 1e-40
        assert abs(z.imag * x / mpmath.struveh(1, 2 * x) + 1) < 1e-40


@pytest.mark.parametrize("ka", [3, 2 + 0.3j, -2 + 0.3j, 5 - 2j, 4j, 12 + 9j])
def test_the_baffled_piston_is_rayleigh_s_integral(ka):
    """The distance between two points of the disk is 2 cos(t), with a known density."""
    z = mpmath.quad(
        lambda t: mpmath.exp(2j * ka * mpmath.cos(t)) * (2 * t - mpmath.sin(2 * t)) * mpmath.sin(t),
        mpmath.linspace(0, mpmath.pi / 2, 4),
    )
    assert ds.impedance("baffled", ka) == pytest.approx(complex(-2j * ka * z / np.pi), rel=1e-13)


@every_kind
def test_both_parts_of_a_double_are_accurate(kind):
    kas = [1e-40, 1e-20, 1e-3, 0.9, 1.1, 20, 30, 1e4, 1e9]
    z, precise = ds.impedance(kind, kas), ds.impedance(kind, kas, digits=18).astype(complex)
    np.testing.assert_allclose(z.real, precise.real, rtol=2e-14)
    np.testing.assert_allclose(z.imag, precise.imag, rtol=2e-14)


def test_the_classical_limits():
    """The end corrections 8a/(3 pi) and pi a/4, and the added mass 8 rho a^3/3 of a free disk."""
    ka = 1e-7
    for kind, resistance, mass in (
        ("baffled", ka**2 / 2, 8 / (3 * np.pi)),
        ("unbaffled", 8 * ka**4 / (27 * np.pi**2), 4 / (3 * np.pi)),
        ("resilient", ka**2 / 2, np.pi / 4),
    ):
        zero, small, large = ds.impedance(kind, [0, ka, 1e8])
        assert [small.real, -small.imag] == pytest.approx([resistance, mass * ka], rel=1e-12, abs=0)
        assert zero == 0 and large == pytest.approx(1, rel=1e-7)


@every_kind
def test_the_exact_series_meets_the_values(kind, run):
    error = abs(ds.impedance_series(kind, 15).evaluate(0.2) / ds.impedance(kind, 0.2) - 1)
    assert (
        error
        < 1e-13
        < abs(ds.impedance_series(kind, 7).evaluate(0.2) / ds.impedance(kind, 0.2) - 1)
    )
    out = run("impedance", kind, "--order", 7, "--format", "json").out
    assert out == ds.render(ds.impedance_series(kind, 7), "json")


@pytest.mark.parametrize("ka", ["1e-9+1e-12j", "70+100j", "600-20j"])
def test_proved_digits_of_the_baffled_piston_at_a_complex_ka(ka):
    z = ds.impedance("baffled", ka, digits=30, prove=True)
    with mpmath.workdps(150):
        x = mpmath.mpmathify(ka)
        exact = 1 - (mpmath.besselj(1, 2 * x) + 1j * mpmath.struveh(1, 2 * x)) / x
        assert abs(z.real / exact.real - 1) < 1e-30 > abs(z.imag / exact.imag - 1)


@every_kind
def test_a_complex_ka_continues_the_exact_series(kind):
    kas = np.array([0.3 + 0.1j, -0.3 + 0.1j, 0.2 - 0.25j, -0.1 - 0.2j, 0.35j, -0.35j, -0.3, 0.3])
    resistance, reactance = ds.impedance_series(kind, 36).to_sympy(digits=20).values()
    expected = sympy.lambdify([*resistance.free_symbols], resistance - sympy.I * reactance)(kas)
    np.testing.assert_allclose(ds.impedance(kind, kas), expected, rtol=1e-14)
    np.testing.assert_allclose(ds.impedance(kind, kas, digits=17).astype(complex), expected, 1e-15)


@every_kind
def test_doubles_at_a_complex_ka_are_accurate(kind):
    uniform = np.random.default_rng(3).uniform
    kas = 10 ** uniform(-3, 1.6, 12) * np.exp(1j * uniform(0, np.pi, 12))
    precise = ds.impedance(kind, kas, digits=17).astype(complex)
    np.testing.assert_allclose(ds.impedance(kind, kas), precise, rtol=1e-13)


@every_kind
def test_resistance_and_reactance_are_the_parts_of_z_in_a_lossy_medium(kind, run):
    text = run("impedance", kind, "--ka", "2+0.3j,3j,0").out
    assert "lossy medium" in text and ("is proved" in text) == (kind == "baffled")
    lossy, imaginary, static = (line.split() for line in text.splitlines()[-3:])
    z = float(lossy[1]) - 1j * float(lossy[2])
    assert lossy[0] == "2+0.3j" and z == pytest.approx(ds.impedance(kind, 2 + 0.3j), rel=1e-13)
    assert imaginary[2] == "0" and static == ["0", "0", "0"]


def test_a_proof_refuses_a_constant_without_an_enclosure_in_a_complex_ka():
    with pytest.raises(ds.InputError, match="rational"):
        ds.impedance("baffled", 2 + sympy.sqrt(2) * sympy.I, digits=10, prove=True)


def test_a_plot_follows_the_part_of_ka_that_varies():
    kas = 2 + 1j * np.linspace(0, 3, 4)
    axes = ds.plot_impedance("unbaffled", kas).axes[0]
    assert axes.get_xlabel() == "Im $ka$" and "2+0j to 2+3j" in axes.get_title()
    z = ds.impedance("unbaffled", kas)
    np.testing.assert_allclose([x.get_ydata() for x in axes.lines], [z.real, -z.imag])


def test_units_and_the_plot(run, tmp_path):
    line = "impedance Baffled --radius 8cm --frequency 0Hz:2kHz:3 --speed 343 --format csv"
    header, *rows = run(*line.split(), "--plot", tmp_path / "a.png").out.split()
    ka, frequency, resistance, reactance = np.array([x.split(",") for x in rows], float).T
    assert header == "ka,frequency,resistance,reactance" and (tmp_path / "a.png").exists()
    np.testing.assert_allclose(ka, 2 * np.pi * frequency * 0.08 / 343)
    np.testing.assert_allclose(resistance - 1j * reactance, ds.impedance("baffled", ka))
    drawn = [line.get_ydata() for line in ds.plot_impedance("baffled", ka).axes[0].lines]
    np.testing.assert_allclose(drawn, [resistance, reactance])


@pytest.mark.parametrize(
    "line, message",
    [
        ("loud --ka 1", "choose from baffled, unbaffled, resilient"),
        ("baffled", "size is missing"),
        ("baffled --ka 1 --order 4", "drop --ka"),
        ("baffled --ka 1 --format latex", "give --order"),
        ("baffled --radius 1 --frequency 1kHz", "needs a speed"),
        ("unbaffled --ka 2+1j --prove", "a proof needs a real ka"),
        ("baffled --ka 1000+1j", "at most 1000 in modulus"),
        ("resilient --ka 5-21j", "from -20 to 100"),
    ],
)
def test_bad_input(line, message, refused):
    assert message in refused("impedance", *line.split())
