"""`resonances`, against reference values, Galerkin's matrices and `radius`."""

import json
import pickle
from functools import cache
from pathlib import Path
from shlex import split

import mpmath
import numpy as np
import pytest
from flint import acb, acb_mat, acb_poly, arb
from tiers import tiers

import diffraction_sym as ds
from diffraction_sym.core.precision import working_precision
from diffraction_sym.low_frequency import resonance
from recurrences.arithmetic.spherical import galerkin_term

DATA = json.loads((Path(__file__).parents[1] / "data/disk_transients.json").read_text())
PROBLEMS = ["soft", "hard", "em"]


@cache
def entry(h, l, k, terms):
    return acb_poly([galerkin_term(h, n, l, k) / arb.pi() ** (n % 2) for n in range(terms)])


def pivot(h, l, ka, size, terms):
    """d_l of Galerkin's matrix, which owes nothing to the equations of Painleve and Toda."""
    indices = range(l, l + 2 * size, 2)
    rows = [[entry(h, *sorted((i, k)), terms)(1j * ka) for k in indices] for i in indices]
    return 1 / acb_mat(rows).inv()[0, 0]


def galerkin_error(problem, pole, size=16, terms=130):
    """The distance from the pole's decimals to the zero of the pivot, by Newton's method."""

    def function(ka):
        m, d = pole.m, lambda h, l: pivot(h, l, ka, size, terms)
        if problem != "em":
            return d(h := int(problem == "hard"), m + h)
        if m == 0:
            return d(h := int(pole.family == "tm"), 1 + h)
        return ka**2 * d(0, m - 1) + (2 * m + 1) ** 2 * d(1, m)

    with working_precision(700):
        ka, step = acb(*pole.texts), arb("1e-15")
        value = function(ka)
        return float(abs(value * step / (function(ka + step) - value)))


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_lists_are_those_of_the_reference(problem):
    expected = DATA["resonances"][problem]
    found = ds.resonances(problem, expected["radius"], digits=25)
    rows = [(x["m"], x["re"], x["im"], x.get("family")) for x in expected["poles"]]
    assert [(x.m, *x.texts, x.family) for x in found] == rows


@pytest.mark.parametrize(("problem", "count"), [("soft", 79), ("hard", 62), ("em", 146)])
def test_the_counts_within_10(problem, count):
    """The expected counts were found apart from this package, as winding numbers of the pivots."""
    assert len(ds.resonances(problem, 10, digits=3)) == count


@pytest.mark.long
@pytest.mark.parametrize(
    ("problem", "count", "last"), [("soft", 554, 28), ("hard", 480, 25), ("em", 1044, 28)]
)
def test_within_20(problem, count, last):
    found = ds.resonances(problem, 20, digits=30)
    assert (len(found), found[-1].m) == (count, last)
    assert max(galerkin_error(problem, x, 32, 300) for x in found[::60]) < 1e-28
    least = [min(abs(complex(x)) for x in found if x.m == m) for m in range(1, last + 1)]
    assert least == sorted(least) and all(x > 0.66 * m + 0.65 for m, x in enumerate(least, 1))


@pytest.mark.parametrize(
    ("problem", "m"), tiers([("hard", 2), ("em", 0)], [("soft", 3), ("em", 2)])
)
def test_the_poles_are_zeros_of_galerkins_pivots(problem, m):
    found = ds.resonances(problem, 7.3, m=m, digits=30)
    assert len(found) > 2 and {x.m for x in found} == {m}
    assert max(galerkin_error(problem, x) for x in found) < 1e-29


def test_a_hundred_digits():
    [pole] = ds.resonances("em", 2, m=1, digits=100)
    assert galerkin_error("em", pole, 24, 120) < 1e-99


@pytest.mark.parametrize(
    ("problem", "m", "incidence"),
    [
        ("soft", None, "any"),
        ("hard", None, "any"),
        ("em", None, "any"),
        ("soft", 0, 0),
        ("em", 1, 0),
    ],
)
def test_the_nearest_pole_is_that_of_radius(problem, m, incidence):
    nearest = min(ds.resonances(problem, 5, m=m, digits=50), key=lambda x: abs(complex(x)))
    expected = ds.radius(problem, digits=50, incidence=incidence)
    assert nearest.texts == (expected.re_text, expected.im_text)


def test_a_pole_that_grazes_the_circle_is_settled_by_more_digits(monkeypatch):
    with mpmath.workdps(90):
        modulus = ds.radius("hard", digits=85).radius
        above, below = modulus + mpmath.mpf("1e-80"), modulus - mpmath.mpf("1e-80")
    assert [len(ds.resonances("hard", x, digits=5)) for x in (above, below)] == [1, 0]
    monkeypatch.setattr(resonance, "_GUARD_DIGITS", (8, 30))
    with pytest.raises(ds.PrecisionError, match="may lie on the circle"):
        ds.resonances("hard", above, digits=5)


def test_digits_that_the_series_lose_are_noticed(monkeypatch):
    monkeypatch.setitem(resonance._LEAST_POLE, "soft", 6)
    monkeypatch.setattr(resonance, "_BITS_PER_ORDER", -9)
    with pytest.raises(ds.PrecisionError):
        ds.resonances("soft", 6, digits=20)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_stated_error_of_a_determinant_covers_its_true_error(problem):
    def determinant(digits):
        determinants = resonance._Determinants(problem, 9, 2, digits, lambda _: None)
        with working_precision(determinants.bits):
            return determinants.of_order(2)[None]

    rough, fine = determinant(12), determinant(50)
    with working_precision(400):
        difference = rough.polynomial - fine.polynomial
        errors = [abs(difference(9 * acb(j / 8).exp_pi_i())) for j in range(9)]
    assert all(0 < x < rough.error < 1e-10 for x in errors)


def test_the_result_is_a_sequence_and_a_value():
    fractions = []
    found = ds.resonances("rigid", 4.1, progress=lambda _, x: fractions.append(x))
    assert fractions == sorted(fractions) and fractions[-1] == 1
    assert repr(found) == f"<Resonances: hard disk, poles with |ka| < 4.1: {len(found)}>"
    assert found[0] in found and list(found[1:]) == list(found)[1:]
    assert np.array(found, complex).tolist() == [complex(x) for x in found]
    assert pickle.loads(pickle.dumps(found)) == found
    assert list(ds.resonances("hard", 4.1, m=-1)) == [x for x in found if x.m == 1]
    assert not ds.resonances("hard", 2) and not ds.resonances("hard", 4, m=40)


def test_a_hole_has_the_same_poles_in_the_other_family():
    disk, hole = (ds.resonances("em", 3, m=0, aperture=x) for x in (False, True))
    assert [x.ka for x in disk] == [x.ka for x in hole]
    assert [x.family for x in (*disk, *hole)] == ["te", "tm", "tm", "te"]


def test_the_command_gives_frequency_and_damping(run):
    line = split("resonances hard --within 2.5 --radius 50mm --speed 343 --format")
    [row] = json.loads(run(*line, "json").out)["rows"]
    assert float(row["frequency"]) == pytest.approx(float(row["re"]) * 3430 / np.pi, rel=1e-14)
    assert float(row["damping"]) == pytest.approx(-float(row["im"]) * 6860, rel=1e-14)
    assert run(*line, "csv").out.split() == [",".join(row), ",".join(map(str, row.values()))]


def test_the_plot_has_each_pole_and_its_mirror_image(run, tmp_path):
    found = ds.resonances("soft", 4)
    points = ds.plot_resonances(found).axes[0].collections[0].get_offsets() @ [1, 1j]
    assert {*points} == {z for x in found for z in (complex(x), -complex(x).conjugate())}
    assert run("resonances", "soft", "--within", 1, "--plot", tmp_path / "none.svg").status == 0
    assert (tmp_path / "none.svg").stat().st_size


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("em --within 20.1", "at most 20"),
        ("em --within 0", "above 0"),
        ("em --within 3 --digits 101", "from 1 to 100"),
        ("em --within 3 --m 101", "m must be"),
        ("em --within 3 --speed 3", "needs a radius"),
        ("em --within 3 --radius 0", "must be positive"),
        ("soft --within 3 --radius 1", "speed of sound"),
    ],
)
def test_refusals(refused, line, cause):
    assert cause in refused("resonances", *line.split())


@pytest.mark.parametrize("format", ["text", "json", "csv"])
def test_render_gives_what_the_command_prints(run, format):
    printed = run("resonances", "hard", "--within", 3, "--format", format).out
    assert ds.render(ds.resonances("hard", 3), format) == printed
