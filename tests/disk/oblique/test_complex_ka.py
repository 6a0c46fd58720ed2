"""The far field at a complex ka: stored values, Galerkin's method, symmetry, poles and limits."""

import json
from fractions import Fraction
from pathlib import Path

import mpmath
import numpy as np
import pytest
import sympy
from flint import acb, arb
from oracles.disk_factorisation import Factorisation

import diffraction_sym as ds
from diffraction_sym.core.complex_numbers import complex_values
from diffraction_sym.disk.arguments.wave import read_directions, read_wave
from diffraction_sym.disk.axial.pattern_balls import pattern
from diffraction_sym.disk.axial.state import Axial
from diffraction_sym.disk.far_field import far_field_of

DATA = Path(__file__).parents[2] / "data" / "disk_complex_far_field.json"
WAVES = [("soft", None), ("hard", None), ("em", "te"), ("em", "tm")]
every_wave = pytest.mark.parametrize("problem, polarization", WAVES)


def components(problem, *arguments, **keywords):
    f = ds.far_field(problem, *arguments, **keywords)
    return np.array([f.theta, f.phi] if problem == "em" else [f])


@pytest.mark.parametrize("case", json.loads(DATA.read_text())["cases"], ids=lambda x: str(x["ka"]))
def test_reference(case, run):
    ka = "{}+{}j".format(*case["ka"]).replace("+-", "-")
    names = [x for x in ("incidence", "theta", "phi", "polarization") if case[x] is not None]
    options = [f"--{name}={case[name]}" for name in names]
    out = run("far-field", case["problem"], "--ka", ka, *options, "--digits=25", "--format=json")
    result, expected = json.loads(out.out), case.get("f") or case["f_theta"] + case["f_phi"]
    [row] = result["rows"]
    assert [*map(Fraction, [*row.values()][4:])] == [*map(Fraction, expected)]
    assert row["ka"] == ka and result["proved"] is False

    incidence, theta, phi = np.radians([case[x] for x in names[:3]])
    wave = {"incidence": incidence, "polarization": case["polarization"]}
    f = components(case["problem"], complex(ka), theta, phi, **wave)
    np.testing.assert_allclose(f, np.array(expected, float).view(complex), rtol=1e-12)


@pytest.mark.parametrize("seed", range(12))
def test_galerkin_and_the_mirror_image(seed):
    generator = np.random.default_rng(seed)
    ka = 10 ** generator.uniform(-1, 1.5) + 1j * generator.uniform(-2, 2)
    incidence, (theta, phi) = generator.uniform(-3, 3), generator.uniform(-3, 3, (2, 4))
    galerkin = Factorisation(ka)
    for problem, polarization in WAVES:
        wave = {"incidence": incidence, "polarization": polarization}
        expected = galerkin.far_field(problem, polarization, incidence, theta, phi)
        for digits in None, 14:
            f = components(problem, [[ka], [-ka.conjugate()]], theta, phi, digits=digits, **wave)
            f = f.astype(complex)
            assert np.abs(f[:, 0] - expected).max() < 1e-11 * np.abs(expected).max()
            assert (f[:, 1] == f[:, 0].conj()).all()


@every_wave
def test_the_left_half_plane_continues_the_right_one(problem, polarization):
    """The mean of an analytic function on a circle is its value at the centre, which is real."""
    wave = {"theta": 1, "phi": 2, "incidence": 0.6, "polarization": polarization}
    circle = 1.5j + 0.6 * np.exp(2j * np.pi * np.arange(32) / 32)
    centre = components(problem, 1.5j, **wave)
    np.testing.assert_allclose(components(problem, circle, **wave).mean(axis=1), centre, rtol=1e-12)
    assert not centre.imag.any()


@every_wave
def test_doubles_keep_their_bound_or_leave_the_row_to_balls(problem, polarization):
    ka = np.array([0.4j, 0.6 + 1e-5j, 0.8j, 1.2 + 0.01j, -2 + 2j, 26.9 + 0.1j, 20 + 19j, 30j, 3, 0])
    wave = read_wave(problem, ka[:, None], incidence=1, polarization=polarization, complex_ka=True)
    values = far_field_of(wave, read_directions([1, 0.3, 2], [0, 1, np.pi]))
    exact = np.array([[float(x.ball) for x in row] for row in values.rounded(17)]).T
    found, bounds = values.estimate()
    assert (np.abs(found - exact) <= bounds / 4).all()
    assert np.isinf(bounds[0].reshape(-1, 3)[:, 0]).tolist() == [0, 0, 0, 0, 0, 0, 1, 1, 0, 1]
    error = np.linalg.norm(values.doubles() - exact, axis=0)
    assert (error <= 2e-11 * np.linalg.norm(exact, axis=0)).all()


def test_a_vanishing_loss_meets_the_real_axis_and_a_tiny_ka_its_limit():
    wave = {"theta": 1, "phi": 2, "incidence": 0.6, "digits": 30}
    with mpmath.workdps(40):
        lossy, real = (ds.far_field("hard", x, **wave) for x in ("40+1e-40j", 40))
        assert abs(lossy / real - 1) < 1e-30
        tiny = ds.far_field("hard", "1e-400+2e-400j", 0, digits=20)
        assert abs(tiny * 1.5 * mpmath.pi / mpmath.mpc("1e-400", "2e-400") ** 2 - 1) < 1e-20


@pytest.mark.parametrize("turns", ["1/2", "1", "-3/2"])
def test_multiples_of_i_pi_are_ordinary_points(turns):
    ka = sympy.I * sympy.pi * sympy.Rational(turns)
    exact, near = (ds.far_field("hard", x, 1, incidence=0.5, digits=18) for x in (ka, complex(ka)))
    assert exact.imag == 0 and complex(exact) == pytest.approx(complex(near), rel=1e-13)


@pytest.mark.parametrize("problem, incidence", [("hard", 0), ("soft", 0), ("soft", 1)])
def test_near_a_pole_the_digits_are_right(problem, incidence):
    """There the distance times f is the residue, to within the distance."""
    found = ds.radius(problem, digits=150, incidence=incidence)
    with mpmath.workdps(150):
        gaps = [mpmath.mpf(10) ** -n for n in (16, 40, 100)]
        ka = [found.resonance + x for x in gaps]
        residues = ds.far_field(problem, ka, 0.4, incidence=incidence, digits=30) * gaps
        assert abs(residues[0] / residues[2] - 1) < 1e-14 and abs(residues[2]) > 1e-3
        assert abs(residues[1] / residues[2] - 1) < 1e-29


@pytest.mark.long
def test_too_near_a_pole_is_a_precision_error():
    pole = ds.radius("hard", digits=1500).resonance
    with pytest.raises(ds.PrecisionError, match=r"uncertain at ka = .*j"):
        ds.far_field("hard", pole, 0.4)


def test_the_series_of_a_pattern_ends_if_the_state_is_not_finite():
    state = Axial(arb(3), acb(0), acb(1), acb(1), acb(1))
    with pytest.raises(ds.PrecisionError, match="does not converge"):
        pattern(state, [arb(0.5)], 50, lambda done: None)


@pytest.mark.parametrize(
    "text, expected",
    [
        ("5+0.5j,3i,-j,2,(1-2J)", [5 + 0.5j, 3j, -1j, 2, 1 - 2j]),
        ("1e-3-2e+1i, 5 - j0.5, 1/2+1/4j", [0.001 - 20j, 5 - 0.5j, 0.5 + 0.25j]),
        ("pi,2pi+pij,pi*i", [np.pi, 2 * np.pi + 1j * np.pi, 1j * np.pi]),
        ("-1+1j:1+1j:3", [-1 + 1j, 1j, 1 + 1j]),
        ("2:2-4j:3", [2, 2 - 2j, 2 - 4j]),
        ("1-0.1j:100-10j:3:log", [1 - 0.1j, 10 - 1j, 100 - 10j]),
        ("1j:4j:3:log", [1j, 2j, 4j]),
    ],
)
def test_complex_text(text, expected):
    assert [complex(x) for x in complex_values(text, "ka")] == pytest.approx(expected, rel=1e-15)


def test_every_kind_of_complex_number_is_taken_exactly():
    kas = [2 + 0.5j, "2+1/2i", mpmath.mpc(2, 0.5), 2 + sympy.I / 2, np.complex64(2 + 0.5j)]
    assert len({*ds.far_field("soft", kas, 1, digits=30)}) == 1
    assert ds.sigma("soft", 2 + 0j) == ds.sigma("soft", 2)
    for ka in "-2+0j", -2 + 0j:
        assert ds.far_field("soft", ka, 1) == pytest.approx(ds.far_field("soft", 2, 1).conjugate())


def test_a_table_keeps_its_columns_and_explains_the_sign(run, tmp_path):
    line = "far-field", "soft", "--ka", "-1+1j:1+1j:3", "--theta", 10
    header, *rows = run(*line, "--format", "csv").out.split()
    assert header == "ka,theta,re,im" and rows[1].endswith(",0")
    assert [x.split(",")[0] for x in rows] == ["-1+1j", "0+1j", "1+1j"]
    assert "Im ka > 0 is a lossy medium" in run(*line, "--plot", tmp_path / "a.png").out


@pytest.mark.parametrize(
    "ka, theta, x, label",
    [
        ([3 + 1j, 1 + 1j], 1, [1, 3], "Re $ka$"),
        ([2 + 1j, 2 - 1j, 2], 1, [-1, 0, 1], "Im $ka$"),
        (2 + 1j, [0, np.pi], [0, 180], r"$\theta$ (degrees)"),
    ],
)
def test_a_plot_is_drawn_along_the_part_that_varies(ka, theta, x, label):
    axes = ds.plot_far_field("soft", ka, theta).axes[0]
    assert (axes.lines[0].get_xdata().tolist(), axes.get_xlabel()) == (x, label)


@pytest.mark.parametrize(
    "line, message",
    [
        ("sigma soft --ka 1,5+1j", "not 5+1j: only the far field"),
        ("sigma soft --ka=-1+0j", "from 0 to 1e9"),
        ("far-field soft --theta 1 --ka=-1", "from 0 to 1e9"),
        ("rcs soft --ka 5+1j", "only the far field"),
        ("directivity baffled --theta 0 --ka 5+1j", "only the far field"),
        ("t-matrix soft --ka 5+1j --output a.npz", "only the far field"),
        ("field soft --ka 5+1j --z 1", "only the far field"),
        ("surface soft --ka 5+1j --x 0", "only the far field"),
        ("far-field soft --theta 1 --ka 5+1j --prove", "a proof needs a real ka"),
        ("far-field soft --theta 30 --ka 99+1j --method newby", "needs a real ka"),
        ("far-field soft --theta 1 --ka 1000+1j", "at most 1000 in modulus"),
        ("far-field soft --theta 1 --ka 1e400+1e400j", "at most 1000 in modulus"),
        ("far-field soft --theta 1 --ka 5-21j", "from -20 to 100 in its imaginary part"),
        ("far-field soft --theta 1 --ka 101j", "from -20 to 100 in its imaginary part"),
        ("far-field soft --theta 1 --ka 1j+1j", "real or complex number"),
        ("far-field soft --theta 1 --ka 1+1j:9+1j:3:log", "ends of one phase"),
    ],
)
def test_refusals(line, message, refused, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert message in refused(*line.split())


@pytest.mark.parametrize("ka", [complex(1, np.nan), np.array([1j, np.inf]), "nanj"])
def test_a_complex_ka_must_be_finite(ka):
    with pytest.raises(ds.InputError, match="finite"):
        ds.far_field("soft", ka, 0)
