"""The series at any incidence: against each other, stored values and the laws of scattering."""

import json
from functools import cache
from itertools import pairwise
from math import comb
from pathlib import Path

import pytest
import sympy
from flint import fmpq

from recurrences import painleve
from recurrences.arithmetic import ring
from recurrences.arithmetic.angles import S0, ZERO, C, S, U, by_square, diffuse
from recurrences.oblique import bouwkamp as oblique_bouwkamp
from recurrences.oblique import galerkin as oblique_galerkin
from recurrences.oblique import painleve as oblique_painleve
from recurrences.oblique import picard as oblique_picard

STORED = json.loads((Path(__file__).parents[1] / "data/oblique_series.json").read_text())
SCALAR, CONDUCTING = (oblique_picard, oblique_bouwkamp), (oblique_galerkin, oblique_painleve)
METHODS = {"soft": SCALAR, "hard": SCALAR, "te": CONDUCTING, "tm": CONDUCTING}
QUANTITIES = ["sigma", "rcs", "amplitude"]
ORDER = 24

every_case = pytest.mark.parametrize("case", METHODS)


@cache
def computed(quantity, case, order=ORDER, method=0):
    return getattr(METHODS[case][method], quantity)(case, order)


def parsed(text):
    variables = {"u": U, "S": S**2, "S0": S0**2, "C": S * S0 * C}
    total = ZERO
    for powers, rational in sympy.Poly(text, *sympy.symbols(list(variables))).terms():
        term = fmpq(rational.p, rational.q)
        for variable, power in zip(variables.values(), powers, strict=True):
            term *= variable**power
        total += term
    return total


def read(table):
    """`S` is a name of SymPy's own."""
    names = {name: sympy.Symbol(name) for name in ("S", "C")}
    return {int(n): parsed(sympy.sympify(text, locals=names)) for n, text in table.items()}


@every_case
def test_sigma_is_the_stored_series(case):
    stored = read(STORED["sigma"][case])
    assert computed("sigma", case, 10) == [by_square(stored.get(n, ZERO)) for n in range(0, 11, 2)]


@pytest.mark.parametrize("case", ["soft", "hard"])
def test_the_amplitude_and_the_diffuse_mean_are_the_stored_series(case):
    assert computed("amplitude", case, 10) == (list(read(STORED["amplitude"][case]).values()),)
    means = [[x] if x else [] for x in diffuse(computed("sigma", case, 10))]
    assert means == [by_square(x) for x in read(STORED["diffuse"][case]).values()]


def test_the_diffuse_mean_of_the_conducting_disk_takes_both_polarizations():
    """(128/27) u^2 times the mean of 1 + s0^2/4 and 1 - s0^2, where s0^2 has the mean 2/3."""
    mean = diffuse(computed("sigma", "te", 4), computed("sigma", "tm", 4))
    assert mean == [0, 0, fmpq(128, 27) * fmpq(3, 4) * ring.U**2]


@every_case
@pytest.mark.parametrize("quantity", QUANTITIES)
def test_the_two_methods_agree(case, quantity):
    assert computed(quantity, case) == computed(quantity, case, method=1)


@pytest.mark.long
@every_case
@pytest.mark.parametrize("quantity, order", [("sigma", 60), ("rcs", 60), ("amplitude", 40)])
def test_the_two_methods_agree_at_high_order(case, quantity, order):
    assert computed(quantity, case, order) == computed(quantity, case, order, method=1)


@every_case
@pytest.mark.parametrize("method", [0, 1])
def test_every_low_order_is_a_truncation(case, method):
    for order in range(10):
        for quantity in ("sigma", "rcs"):
            expected = computed(quantity, case)[: order // 2 + 1]
            assert computed(quantity, case, order, method) == expected
        expected = tuple(f[: order + 1] for f in computed("amplitude", case))
        assert computed("amplitude", case, order, method) == expected


@every_case
@pytest.mark.long
def test_incidence_zero_gives_the_series_on_the_axis(case):
    on_axis = [x[0] if x else 0 for x in computed("sigma", case, 40)]
    assert on_axis == painleve.sigma(case if case in ("soft", "hard") else "em", ring.U, 40)


def swapped(f):
    return [x.compose(U, S0, S, C) for x in f]


def test_reciprocity():
    (soft,), (hard,), te, tm = (computed("amplitude", case) for case in METHODS)
    for f in (soft, hard, te[1], tm[0]):
        assert swapped(f) == f and f[ORDER]
    assert swapped(te[0]) == [-x for x in tm[1]] != te[0]


def squared(case, k):
    """The coefficient of (ka)^(2k) in |f|^2, with the factors that the kernels leave out."""
    mu2, mu02, sine2 = 1 - S**2, 1 - S0**2, 1 - C**2
    factors = {
        "soft": [1],
        "hard": [mu2 * mu02],
        "te": [mu2 * sine2, 1],
        "tm": [mu2 * mu02, mu02 * sine2],
    }
    return sum(
        factor * sum((-1) ** (k + n) * f[n] * f[2 * k - n] for n in range(2 * k + 1))
        for factor, f in zip(factors[case], computed("amplitude", case), strict=True)
    )


@cache
def sphere_mean(s_power, c_power):
    if c_power % 2:
        return 0
    assert s_power % 2 == 0
    j = s_power // 2
    polar = sum(fmpq((-1) ** i * comb(j, i), 2 * i + 1) for i in range(j + 1))
    return polar * fmpq(comb(int(c_power), int(c_power) // 2), 2**c_power)


@every_case
def test_the_optical_theorem(case):
    """The scattered power over pi a^2 is 4 times the mean of |f|^2 over the sphere."""
    for k, sigma in enumerate(computed("sigma", case)):
        terms = squared(case, k).terms()
        power = sum((x * sphere_mean(i, l) * U**h * S0**j for (h, i, j, l), x in terms), ZERO)
        assert by_square(4 * power) == sigma


@every_case
def test_the_rcs_is_the_square_of_the_backward_amplitude(case):
    for k, rcs in enumerate(computed("rcs", case)[:9]):
        assert by_square(4 * squared(case, k).compose(U, S0, S0, ZERO - 1)) == rcs


def test_the_leading_rcs_is_that_of_bethes_dipoles():
    front = fmpq(16, 9) * U**2
    assert computed("rcs", "te")[:3] == [[], [], by_square(front * (2 + S0**2) ** 2)]
    assert computed("rcs", "tm")[:3] == [[], [], by_square(front * 4 * (1 - S0**2) ** 2)]


def test_te_and_tm_are_one_wave_at_normal_incidence():
    te, tm = (
        [x.subs({"s0": 0}) for f in computed("amplitude", p) for x in f] for p in ("te", "tm")
    )
    assert [C * x for x in te[: ORDER + 1]] == tm[: ORDER + 1]
    assert te[ORDER + 1 :] == [-C * x for x in tm[ORDER + 1 :]]


@every_case
@pytest.mark.parametrize("method", [0, 1])
@pytest.mark.parametrize("quantity", QUANTITIES)
def test_progress_only_advances(case, method, quantity):
    done = [0]
    getattr(METHODS[case][method], quantity)(case, 8, done.append)
    assert all(b > a - 1e-12 for a, b in pairwise(done)) and 0.99 < done[-1] <= 1
