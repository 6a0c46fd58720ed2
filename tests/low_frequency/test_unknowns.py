"""The methods' own steps: Picard's iterates, de Hoop's truncated system, and their entries."""

import csv
import json
import pickle
from fractions import Fraction
from itertools import product

import mpmath
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import disk_literal as literal

import diffraction_sym as ds
from diffraction_sym.low_frequency.methods import UNKNOWNS, methods_for
from diffraction_sym.published.finding import paper_values

KA, T = sympy.symbols("ka t")
SOLVE = "coefficients hard --method de-hoop --ka 2 --equations 3"
unwarned = pytest.mark.filterwarnings("ignore::diffraction_sym.RangeWarning")
every_method = pytest.mark.parametrize(
    "row", methods_for(UNKNOWNS), ids=lambda row: f"{row.case}-{row.name}"
)


def solved(ka, equations, **keywords):
    return ds.coefficients("hard", method="de-hoop", ka=ka, equations=equations, **keywords)


def as_literal(polynomial):
    return sympy.expand(polynomial.xreplace({KA: literal.alpha, T: literal.t}))


def check_iterate(problem, order, steps):
    ours = ds.coefficients(problem, order, method="picard", steps=steps).to_sympy()
    if problem != "em":
        assert as_literal(ours) == literal.picard("g" if problem == "soft" else "f", order, steps)
        return
    expected = {name: literal.picard(name, order, steps) for name in ("f0", "g0", "g1")}
    expected |= zip(("C0", "C"), literal.constants(order, steps), strict=True)
    assert {name: as_literal(x) for name, x in ours.items()} == expected


@pytest.mark.parametrize("steps", range(4))
@pytest.mark.parametrize("problem, order", [("soft", 5), ("hard", 7), ("em", 3)])
def test_the_iterates_are_those_of_the_literal_iteration(problem, order, steps):
    check_iterate(problem, order, steps)


@pytest.mark.long
@pytest.mark.parametrize("problem, last", [("soft", 8), ("hard", 13), ("em", 7)])
def test_every_iterate_up_to_the_solution(problem, last):
    for order, steps in [*product([0, 1, 2], range(3)), *product([last], range(9))]:
        check_iterate(problem, order, steps)


@pytest.mark.parametrize("steps", range(6))
@pytest.mark.parametrize("problem, gain, start", [("soft", 1, 0), ("hard", 3, 1)])
def test_a_step_gains_the_power_that_the_paper_says(problem, gain, start, steps):
    solution = ds.coefficients(problem, 20, method="picard")
    iterate = ds.coefficients(problem, 20, method="picard", steps=steps)
    assert min(x.indices[0] for x in {*solution} ^ {*iterate}) == start + gain * (steps + 1)


def test_an_iterate_says_that_it_is_one(run):
    line = "coefficients soft --method picard --order 3 --steps 0"
    for format in ("text", "latex", "sympy", "mathematica"):
        assert "iterate 0" in run(*line.split(), "--format", format).out
    document = json.loads(run(*line.split(), "--format", "json").out)
    assert document["steps"] == 0
    assert [x["indices"] for x in document["entries"]] == [[0, 0], [2, 2]]


def test_sympify_keeps_its_dictionary_of_entries():
    unknowns = ds.coefficients("soft", 1, method="picard")
    assert sympy.sympify(unknowns) == {("g", 0, 0): 1, ("g", 1, 0): -2 * sympy.I / sympy.pi}
    assert unknowns.to_sympy() == 1 - 2 * sympy.I * KA / sympy.pi
    assert str(unknowns.to_sympy(digits=3)) == "-0.637*I*ka + 1.0"
    assert ds.coefficients("hard", 0, method="picard").to_sympy() == 0


@every_method
def test_an_index_gives_zero_only_where_a_longer_result_has_zero(row):
    """An entry that a short result has not computed must be refused, and not taken for zero."""
    names = [None, "d"] if row.name == "de-hoop" else [None]
    for name, order in product(names, (0, 3)):
        short, long = (
            ds.coefficients(row.case, n, method=row.name, unknown=name) for n in (order, 10)
        )
        known = {(x.name, *x.indices): x for x in long}
        for family, count in {(x.name, len(x.indices)) for x in long}:
            for indices in product(range(-2, 5), repeat=count):
                try:
                    entry = short[family, *indices]
                except KeyError:
                    continue
                assert entry == known.get((family, *indices), 0)


@every_method
def test_the_legend_has_every_name_with_its_indices(row):
    unknowns = ds.coefficients(row.case, 4, method=row.name)
    listed = {(label.partition("[")[0], label.count(",") + 1) for label in unknowns.index_legend}
    assert listed == {(x.name, len(x.indices)) for x in unknowns}
    assert all(meaning in ds.render(unknowns) for meaning in unknowns.index_legend.values())
    assert json.loads(ds.render(unknowns, "json"))["index_legend"] == unknowns.index_legend


def test_the_zeros_that_the_papers_print():
    hoop = ds.coefficients("hard", 7, method="de-hoop")
    for r, printed in paper_values("de_hoop")["xi"].items():
        assert [bool(hoop["xi", int(r), m]) for m in range(9)] == [
            str(m) in printed for m in range(9)
        ]
    for m, n in product(range(4), repeat=2):  # the two patterns after his eq. 3.11
        assert (hoop["l", 2, m, n] == 0) == (abs(m - n) > 1)
        assert (hoop["l", 7, m, n] == 0) == (m + n > 2)
    assert ds.coefficients("hard", 1, method="bouwkamp")["b", 1, 0] == 0
    zero = ds.coefficients("soft", 2, method="picard")["g", 1, 1]
    assert (float(zero), zero.to_sympy(), repr(zero), hash(zero)) == (0, 0, "g[1,1] = 0", hash(0))
    assert ("xi", 1, 0) not in hoop and all(hoop)


@pytest.mark.parametrize(
    "key", [("xi", 5, 0), ("xi", 1), ("xi", 1, 0.5), ("l", 0, 3, 3), ("d", 0, 0, 0), 0, (), [1]]
)
def test_a_bad_index_gets_the_legend(key):
    with pytest.raises(KeyError, match=r"xi\[r,m\].* through order 4"):
        ds.coefficients("hard", 4, method="de-hoop")[key]


def test_one_unknown_alone():
    whole, xi = (ds.coefficients("hard", 5, method="de-hoop", unknown=x) for x in (None, "xi"))
    assert xi.entries == tuple(x for x in whole if x.name == "xi") != ()
    with pytest.raises(KeyError):
        xi["b", 0, 1]
    assert ds.coefficients("em", 2, method="picard", unknown="C").to_sympy() == 1 + 2 * KA**2 / 3


def test_entries_are_numbers():
    g = ds.coefficients("soft", 2, method="picard")
    real, imaginary = g["g", 2, 0], g["g", 1, 0]
    with mpmath.workdps(60):
        assert abs(mpmath.mpf(real) * mpmath.pi**2 + 4) < 1e-59
        assert abs(mpmath.mpc(imaginary) * mpmath.pi + 2j) < 1e-59
        assert mpmath.mpc(real) == mpmath.mpf(real) == mpmath.mpmathify(real)
        assert isinstance(mpmath.exp(real), mpmath.mpf) and abs(mpmath.exp(imaginary)) == 1
        assert float(real) == complex(real) == float(-4 / mpmath.pi**2)
        assert complex(imaginary) == complex(-2j / mpmath.pi)
    for convert in float, mpmath.mpf:
        with pytest.raises(TypeError):
            convert(imaginary)
    assert g["g", 2, 2] == Fraction(1, 2) and imaginary != imaginary.coefficient
    assert sympy.sympify(real) == -4 / sympy.pi**2


def test_an_entry_keeps_its_digits_where_its_terms_cancel():
    entry = ds.coefficients("soft", 60)["S", 60]
    assert float(entry) == pytest.approx(float(entry.to_sympy().evalf(20, maxn=999)), rel=3e-16)
    assert mpmath.mpf(entry) == float(entry)


def test_the_series_of_d_sums_to_its_value():
    series = ds.coefficients("hard", 24, method="de-hoop", unknown="d")
    sums = {}
    for x in series:
        r, m, n = x.indices
        if max(m, n) < 3:
            sums[m, n] = sums.get((m, n), 0) + float(x) * 0.75j**r
    values = {x.indices: complex(x) for x in solved(0.75, 3, unknown="d")}
    assert values == pytest.approx(sums, rel=1e-14)


@unwarned
@settings(max_examples=5)
@given(st.integers(1, 120), st.integers(1, 3), st.integers(1, 40))
def test_every_digit_is_that_of_the_literal_system(tenths, size, digits):
    ka = Fraction(tenths, 10)
    ours = [*solved(ka, size, digits=digits), *solved(ka, size, digits=digits, unknown="d")]
    with mpmath.workdps(90):
        d, b = literal.de_hoop_solution(mpmath.mpf(tenths) / 10, size)
        for entry, true in zip(ours, [*b, b[0].real * 2 / 3, *d], strict=True):
            expected = [Fraction(mpmath.nstr(x, digits)) for x in (true.real, true.imag)]
            assert [Fraction(entry.re), Fraction(entry.im)] == expected


def test_a_small_ka_gives_the_series_that_de_hoop_prints():
    """Section 4 has b_0 to b_3 through (i ka)^8, which four equations must reproduce."""
    solution = solved("1e-6", 4, digits=70)
    with mpmath.workdps(80):
        epsilon = mpmath.mpc(0, "1e-6")
        for n, series in paper_values("de_hoop")["b"].items():
            printed = sum(
                mpmath.mpmathify(x) / mpmath.pi ** int(k) * epsilon ** int(r)
                for r, exact in series.items()
                for k, x in exact.items()
            )
            assert 0 < abs(mpmath.mpc(solution["b", int(n)]) - printed) < 0.01 * abs(epsilon) ** 9
    assert solution.order == 8


@pytest.mark.parametrize("ka, sizes", [("0.5", (1, 3, 7)), ("5", (3, 7, 16)), ("20", (11, 18, 30))])
def test_the_solution_converges_to_sigma(ka, sizes):
    with mpmath.workdps(50):
        true = ds.sigma("hard", ka, aperture=True, digits=45)
        errors = [abs(solved(ka, n, digits=45).transmission / true - 1) for n in sizes]
    assert 1e-5 < errors[0] < 1e-2 and 1e-20 < errors[1] < 1e-12 and errors[2] < 1e-35


@pytest.mark.parametrize("size", [1, 2, 3, 4, 6, 10, pytest.param(50, marks=pytest.mark.long)])
def test_without_a_warning_t_is_within_one_per_cent(size):
    ka = 2 * size - 1
    assert solved(ka, size, digits=6).transmission == pytest.approx(
        ds.sigma("hard", ka) / 2, rel=0.01
    )
    with pytest.warns(ds.RangeWarning, match=f"at least {size + 1}$"):
        solved(ka + 0.5, size, digits=1)


def test_the_tiny_unknowns_at_a_tiny_ka_keep_their_digits():
    last = ds.coefficients("hard", 23, method="de-hoop", unknown="b")["b", 11, 23]
    entry = solved("1e-30", 12, digits=20)["b", 11]
    assert Fraction(entry.im) * 10**690 == -Fraction(last.coefficient.decimal(20))


def test_a_solution_is_a_frozen_value_with_only_its_own_entries():
    solution = solved("1/3", 2)
    assert pickle.loads(pickle.dumps(solution)) == solution == solved(Fraction(1, 3), 2)
    assert float(solution["t"]) == float(solution.transmission_text) and "t" in solution
    assert "2 equations" in repr(solution) and "approximation" in solution._repr_latex_()
    with pytest.raises(KeyError, match=r"at ka = 0\.333"):
        solution["b", 2]
    for call in (solution.to_sympy, lambda digits: ds.render(solution, digits=digits)):
        with pytest.raises(ds.InputError, match="has 15 digits"):
            call(digits=20)


def test_every_format_of_a_solution_has_the_same_numbers(run):
    def out(format):
        return run(*SOLVE.split(), "--digits", 12, "--format", format).out

    solution = solved(2, 3, digits=12)
    expected = [[x.label, x.re, x.im] for x in solution]
    assert [*csv.reader(out("csv").splitlines())] == [["unknown", "re", "im"], *expected]
    assert [x.split() for x in out("text").splitlines()[-4:]] == expected
    document = json.loads(out("json"))
    assert [[x["re"], x["im"]] for x in document["entries"]] == [x[1:] for x in expected]
    assert (document["transmission"], document["approximation"]) == (expected[-1][1], True)
    assert eval(out("sympy"), dict(vars(sympy))) == solution.to_sympy()
    for format in ("text", "latex", "sympy", "mathematica"):
        assert "an approximation to the true" in out(format)


@pytest.mark.long
@pytest.mark.parametrize(
    "line",
    [
        SOLVE + " --digits 80",
        SOLVE + " --digits 25 --unknown d",
        "coefficients em --method picard --order 8 --steps 3",
        "coefficients em --method bouwkamp --order 3",
        "coefficients hard --method bouwkamp --order 3",
        "coefficients hard --method de-hoop --order 3",
    ],
)
def test_the_latex_compiles_with_its_legend(line, run, compiles_and_fits):
    assert compiles_and_fits(run(*line.split(), "--format", "latex", "--standalone").out)


@pytest.mark.parametrize(
    "line, message",
    [
        ("soft", "give --order"),
        ("soft --order 2 --steps 1", "for the method picard, not painleve"),
        ("soft --order 2 --method picard --steps -1", "steps must be from 0 to 200"),
        ("soft --order 2 --method picard --unknown d", "choose from g"),
        ("hard --ka 1 --equations 2", "for the method de-hoop, not painleve"),
        ("soft --method de-hoop --ka 1 --equations 2", "only the problem hard"),
        ("hard --method de-hoop --ka 1", "both ka and equations"),
        ("hard --method de-hoop --equations 2", "both ka and equations"),
        ("hard --method de-hoop --order 2 --ka 1 --equations 2", "an order gives series"),
        ("hard --method de-hoop --ka 0 --equations 2", "from 1e-30 to 100"),
        ("hard --method de-hoop --ka 1e999 --equations 2", "from 1e-30 to 100"),
        ("hard --method de-hoop --ka 1,2 --equations 2", "finite real number"),
        ("hard --method de-hoop --ka 1 --equations 0", "from 1 to 100"),
        ("hard --method de-hoop --ka 1 --equations 2 --digits 1001", "from 1 to 1000"),
        ("hard --method de-hoop --ka 1 --equations 2 --unknown xi", "choose from b, t, d"),
    ],
)
def test_bad_input(line, message, refused):
    assert message in refused("coefficients", *line.split())


@pytest.mark.parametrize("keywords", [{}, {"order": 2, "digits": 5}, {"order": 2, "unknown": 1}])
def test_bad_keywords(keywords):
    with pytest.raises(ds.InputError):
        ds.coefficients("soft", **keywords)
