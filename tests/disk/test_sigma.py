"""sigma at any ka against independent solutions, and across each change of method."""

import json
import random
from fractions import Fraction
from pathlib import Path

import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from tiers import tiers

import diffraction_sym as ds
from benchmarks.nystrom import Nystrom
from diffraction_sym.core.precision import bits_for, to_mpf
from diffraction_sym.disk.axial import state_balls as solve
from diffraction_sym.disk.axial import state_doubles as doubles
from diffraction_sym.disk.oblique import amplitudes

REFERENCE = json.loads((Path(__file__).parent.parent / "data" / "disk_sigma.json").read_text())
every_problem = pytest.mark.parametrize("problem", ["soft", "hard", "em"])


@pytest.fixture
def by_estimates(monkeypatch):
    """Leave the digits to the solvers that serve where enclosures would be slow."""
    monkeypatch.setattr(amplitudes, "MAX_PROVED_KA", 0.01)


def gap(a, b):
    with mpmath.workdps(300):
        return abs(mpmath.mpf(a) / b - 1)


def nystrom(problem, ka, digits):
    return to_mpf(Nystrom(ka, digits + 10).sigma(problem), digits + 10)


@every_problem
@pytest.mark.parametrize("prove", [["--prove"], []])
@pytest.mark.long
def test_all_forty_digits_of_the_reference(problem, prove, run, request):
    if not prove:
        request.getfixturevalue("by_estimates")
    kas = ",".join(row["ka"] for row in REFERENCE["values"])
    out = run("sigma", problem, "--ka", kas, "--digits", 40, *prove, "--format", "json").out
    printed = [Fraction(row["sigma"]) for row in json.loads(out)["rows"]]
    assert printed == [Fraction(row[problem]) for row in REFERENCE["values"]]


@every_problem
def test_nystrom_at_random_ka(problem):
    generator = random.Random(problem)
    kas = [Fraction(f"{10 ** generator.uniform(-5, 1.9):.6e}") for _ in range(10)]
    for ka, value, double in zip(
        kas, ds.sigma(problem, kas, digits=25), ds.sigma(problem, kas), strict=True
    ):
        expected = nystrom(problem, ka, 25)
        assert gap(value, expected) < 1e-25 and gap(double, expected) < 1e-14


@every_problem
@pytest.mark.parametrize("digits", tiers([None, 13], [12, 20]))
def test_both_sides_of_each_switch(problem, digits, by_estimates):
    """Low-frequency series to integration, and integration to high-frequency series."""
    bits = doubles._BITS if (digits or 0) <= 12 else bits_for(digits) + 36
    step = Fraction(1, 2**40)
    for ka in (x + k * step for x in (Fraction(1, 2), solve.switch(bits)) for k in (-1, 0, 1)):
        value = ds.sigma(problem, ka, digits=digits)
        assert gap(value, nystrom(problem, ka, 20)) < 10.0 ** -(digits or 14)


@every_problem
def test_doubles_hold_their_bound_at_the_ends_of_every_piece(problem):
    stops = doubles._steps().starts[1:]
    kas = np.concatenate([stops, np.nextafter(stops, 99), np.geomspace(1e-30, 1e9, 300)])
    precise = ds.sigma(problem, kas, digits=18).astype(float)
    np.testing.assert_allclose(ds.sigma(problem, kas), precise, rtol=2e-15)


def test_two_hundred_digits():
    assert gap(ds.sigma("em", "2.5", digits=200), nystrom("em", Fraction(5, 2), 200)) < 1e-200


def test_the_ends_of_the_range():
    assert (ds.sigma("hard", 0), ds.sigma("em", 0, digits=30)) == (0, 0)
    assert ds.sigma("soft", 0) == pytest.approx(16 / np.pi**2, rel=1e-15)
    with mpmath.workdps(60):
        ka = mpmath.mpf(10) ** 9
        expected = 2 - 4 * mpmath.sin(2 * ka - mpmath.pi / 4) / mpmath.sqrt(mpmath.pi * ka**3)
        expected -= (0.5 + 2 * mpmath.cos(4 * ka) / mpmath.pi) / ka**2
        assert gap(ds.sigma("hard", "1e9", digits=200), expected) < 1e-22
        tiny = 16 / (27 * mpmath.pi**2) * mpmath.mpf("1e-800")
        assert gap(ds.sigma("hard", "1e-200", digits=40), tiny) < 1e-40


@given(st.lists(st.floats(1e-6, 1e9) | st.floats(0.1, 40), max_size=8))
def test_an_array_in_any_order_gives_the_values_of_its_scalars(kas):
    values = ds.sigma("em", np.array(kas).reshape(-1, 1), aperture=True)
    assert values.shape == (len(kas), 1) and values.dtype == np.float64
    np.testing.assert_allclose(2 * values[:, 0], [ds.sigma("em", ka) for ka in kas], rtol=1e-15)


@pytest.mark.parametrize("digits", tiers([12], [1, 5, 15]))
def test_printed_digits_are_correctly_rounded(digits, run, by_estimates):
    out = run("sigma", "hard", "--ka", "0.1:60:300", "--digits", digits, "--format", "csv").out
    precise = ds.sigma(
        "hard", [Fraction(1, 10) + Fraction(599 * j, 2990) for j in range(300)], digits=24
    )
    expected = [Fraction(mpmath.nstr(x, digits)) for x in precise]
    assert [Fraction(line.split(",")[1]) for line in out.split()[1:]] == expected


@pytest.mark.parametrize(
    "ka, digits, message",
    [
        (-1, None, "0 to 1e9"),
        (2e9, 20, "0 to 1e9"),
        ([1, np.nan], None, "finite"),
        (np.inf, 20, "finite"),
        (1j, None, "real"),
        ("1..2", None, "real"),
        ([[1], [1, 2]], None, "rectangular"),
        (None, None, "size is missing"),
        (1, 0, "digits"),
        (1, 2.5, "digits"),
        (1e-100, None, "too small for a double"),
        (3100, 1000, "out of reach"),
    ],
)
def test_bad_calls(ka, digits, message):
    with pytest.raises(ds.DiffractionError, match=message):
        ds.sigma("hard", ka, digits=digits)


def test_a_constant_is_taken_exactly(run):
    with mpmath.workdps(70):
        decimals = [mpmath.nstr(x * mpmath.pi, 65) for x in (1, 0.5, 2, 100, 0.1)]
    constants = [mpmath.pi, sympy.pi / 2, "2pi", 100 * sympy.pi, sympy.Float(0.1) * sympy.pi]
    found, expected = ds.sigma("em", constants, digits=40), ds.sigma("em", decimals, digits=45)
    assert max(map(gap, found, expected)) < 1e-40
    out = run("sigma", "em", "--ka", "2pi", "--digits", 40, "--format", "csv").out
    ka, value = out.split()[1].split(",")
    assert gap(ka, mpmath.mpf(decimals[2], dps=70)) < 1e-44 and value == mpmath.nstr(
        expected[2], 40
    )


def test_masked_entries_are_refused():
    for digits in (None, 20):
        with pytest.raises(ds.InputError, match="masked"):
            ds.sigma("em", np.ma.array([1.0, 2.0], mask=[False, True]), digits=digits)


def test_a_sweep_of_small_ka_keeps_its_digits_although_the_state_cancels(monkeypatch):
    kas = [Fraction(1, 10**n) for n in range(1, 10)]
    monkeypatch.setattr(amplitudes, "_UNNOTICED_SECONDS", -1)
    estimated = ds.sigma("hard", kas, digits=20)
    monkeypatch.undo()
    assert max(map(gap, estimated, ds.sigma("hard", kas, digits=25, prove=True))) < 1e-20


def test_a_dense_sweep_is_integrated_past_the_switch_and_keeps_its_digits(by_estimates):
    kas = [Fraction(j, 50) for j in range(1900, 3000)]
    assert solve._split(kas, bits_for(15) + 36) == len(kas)
    sweep, points = ds.sigma("em", kas, digits=15)[::100], ds.sigma("em", kas[::100], digits=20)
    assert max(map(gap, sweep, points)) < 1e-20
