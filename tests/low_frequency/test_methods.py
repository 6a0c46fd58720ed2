"""Each exact method against the others, the paper's claims and literal transcriptions."""

import subprocess
import sys

import mpmath
import pytest
import sympy
from oracles import disk_literal as literal
from tiers import tiers

import diffraction_sym as ds
from benchmarks import baselines
from diffraction_sym.low_frequency.methods import AXIAL_SIGMA, methods_for
from diffraction_sym.low_frequency.terms.coefficient import from_ring

PROBLEMS = ["soft", "hard", "em"]
every_method = pytest.mark.parametrize(
    "row", methods_for(AXIAL_SIGMA), ids=lambda row: f"{row.case}-{row.name}"
)


@pytest.fixture(scope="module", params=PROBLEMS)
def checked(request):
    return ds.cross_check(request.param, 100)


def test_all_methods_agree_to_order_100(checked):
    names = ["painleve", "picard", "bouwkamp"] + ["de-hoop"] * (checked.problem == "hard")
    assert checked.agreement == tuple(ds.Agreement(name, 100) for name in names)
    assert len(checked) == (51 if checked.problem == "soft" else 49)


def test_the_papers_degrees_and_leading_term(checked):
    for term in checked:
        n, exact = term.power // 2, (term.coefficient / checked.terms[0].coefficient).exact
        degree = n if checked.problem == "soft" else (n - 2) // 3
        assert set(exact) <= set(range(0, 2 * degree + 1, 2)) and max(exact) == 2 * degree
        if checked.problem == "soft":
            assert exact[2 * n] == (-4) ** n


@every_method
def test_every_low_order_is_a_truncation(row):
    longest = ds.series(row.case, 13)
    for order in range(13):
        expected = tuple(term for term in longest if term.power <= order)
        assert ds.series(row.case, order, method=row.name).terms == expected


@pytest.mark.parametrize("problem, order", tiers([("hard", 8)], [("soft", 6), ("em", 6)]))
def test_picard_in_sympy(problem, order):
    ours = ds.series(problem, order, method="picard").to_sympy(literal.alpha)
    assert sympy.expand(ours) == literal.picard_sigma(problem, order) != 0


@pytest.mark.parametrize("problem, names", [("soft", "g"), ("hard", "f"), ("em", "f0 g0 g1 C0 C")])
def test_picards_unknowns_in_sympy(problem, names):
    sums = dict.fromkeys(names.split(), 0)
    for entry in ds.coefficients(problem, 7, method="picard"):
        n, j = (*entry.indices, 0)[:2]
        sums[entry.name] += entry.to_sympy() * literal.alpha**n * literal.t**j
    for name, ours in sums.items():
        expected = literal.constants(7)[name == "C"] if "C" in name else literal.picard(name, 7)
        assert sympy.expand(ours) == expected


@pytest.mark.parametrize(
    "problem, oracle, count", [("soft", literal.a, 30), ("hard", literal.b, 25)]
)
def test_bouwkamps_scalar_unknowns_in_sympy(problem, oracle, count):
    entries = ds.coefficients(problem, 9, method="bouwkamp")
    assert len(entries) == count
    assert [x.to_sympy() for x in entries] == [oracle(*x.indices) for x in entries]


def test_bouwkamps_em_system_in_sympy():
    entries = ds.coefficients("em", 6, method="bouwkamp")
    assert {(x.name, *x.indices): x.to_sympy() for x in entries} == literal.bouwkamp_em(6)


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("baseline", [baselines.termwise, baselines.folded])
def test_the_benchmarks_baselines_do_the_same_work(problem, baseline):
    ours = ds.series(problem, 24)
    assert list(map(from_ring, baseline(problem, 24))) == [ours[n] for n in range(0, 25, 2)]


def test_the_sympy_baseline_does_the_same_work():
    assert baselines.sympy_soft(6) == [x.coefficient.to_sympy() for x in ds.series("soft", 6)]


@pytest.fixture(scope="module")
def de_hoop():
    return {
        (x.name, *x.indices): x.coefficient for x in ds.coefficients("hard", 24, method="de-hoop")
    }


@pytest.mark.parametrize("m, n", tiers([(0, 0), (1, 3)], [(0, 1), (1, 1), (2, 0)]))
def test_l_is_the_integral_of_eq_2_05(de_hoop, m, n):
    """Beyond v = 3 the Bessel functions are split into waves, on paths where they decay."""
    ka, mu, nu = mpmath.mpf(1.25), 2 * m + 1.5, 2 * n + 1.5

    def waves(order, z):
        degree = int(order)
        terms = [
            mpmath.fac(degree + k) / (mpmath.fac(k) * mpmath.fac(degree - k) * (2 * z) ** k)
            for k in range(degree + 1)
        ]
        return [
            mpmath.exp(i * z)
            * (-i) ** (degree + 1)
            * mpmath.polyval(terms[::-1], i)
            / mpmath.sqrt(2 * mpmath.pi * z)
            for i in (1j, -1j)
        ]

    def weight(v):
        return mpmath.sqrt(v - 1) * mpmath.sqrt(v + 1) / v**2

    def steady(v):
        return weight(v) * 2 * (waves(mu, ka * v)[0] * waves(nu, ka * v)[1]).real

    def rising(y):
        v = 3 + 1j * y
        return 2 * (1j * weight(v) * waves(mu, ka * v)[0] * waves(nu, ka * v)[0]).real

    def whole(v):
        return abs(weight(v)) * mpmath.besselj(mu, ka * v) * mpmath.besselj(nu, ka * v)

    with mpmath.workdps(25):
        real = mpmath.quad(whole, [1, 3]) + mpmath.quad(steady, [3, mpmath.inf])
        real += mpmath.quad(rising, [0, 3, 30])
        front = mpmath.gammaprod([m + 1.5, n + 1.5], [m + 1, n + 1])
        expected = complex(front * (real - 1j * mpmath.quad(whole, [0, 1])))
    ours = sum(float(de_hoop.get(("l", r, m, n), 0)) * 1.25j**r for r in range(25))
    assert ours.real == pytest.approx(expected.real, rel=1e-12, abs=0)
    assert ours.imag == pytest.approx(expected.imag, rel=1e-9, abs=0)


def test_de_hoops_unknowns_solve_his_equations(de_hoop):
    """L = L^(0) S (eqs. 3.13-3.14) and L xi = eta (eq. 2.12), order by order."""

    def get(*key):
        return de_hoop.get(key, 0)

    for r in range(12):
        for m in range(7):
            terms = (
                get("l", j, m, n) * get("xi", r - j, n) for j in range(r + 1) for n in range(7)
            )
            assert sum(terms) == (r == m == 0)
            assert all(get("l", r, m, n) == get("l", 0, m, m) * get("s", r, m, n) for n in range(7))


def test_painleves_unknowns_keep_the_first_integral():
    """s'^2 - d'^2 = 4 s^2, which the recurrence does not use."""
    x, entries = sympy.Symbol("x"), ds.coefficients("soft", 9)
    S, D = (sum(e.to_sympy() * x ** e.indices[0] for e in entries if e.name == n) for n in "SD")
    rest = sympy.expand(S.diff(x) ** 2 - D.diff(x) ** 2 + 4 * S**2)
    assert [rest.coeff(x, n) == 0 for n in range(10)] == [True] * 9 + [False]


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("scaling", [{}, {"normalized": True}, {"aperture": True}])
def test_numeric_decimals_are_those_of_the_exact_series(problem, scaling):
    numeric = ds.numeric_series(problem, 130, digits=40, **scaling)
    exact = ds.series(problem, 130, **scaling)
    assert [(x.power, x.value) for x in numeric] == [
        (x.power, x.coefficient.decimal(40)) for x in exact
    ]


def test_numeric_coefficients_at_order_2000_decay_with_the_radius():
    series = ds.numeric_series("em", 2000)
    near, far = (
        max(abs(series[n + k]) * 1.32335252421269**k for k in range(0, 40, 2)) for n in (960, 1960)
    )
    assert float((near / far) ** 0.001) == pytest.approx(1.32335252421269, rel=1e-4)


def test_small_orders_load_no_heavy_library():
    code = "import sys; from diffraction_sym.cli.main import main"
    code += "; main(['series', 'soft', '--order', '18'])"
    code += "; main(['--help']); sys.exit(bool({'numpy', 'sympy', 'mpmath'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0
