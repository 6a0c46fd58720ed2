"""Every way from an exact result to a double, although the powers of 1/pi cancel."""

import csv
import io
import math
from decimal import Decimal
from fractions import Fraction
from functools import cache

import mpmath
import numpy as np
import pytest
import sympy
from series_kinds import KINDS, make

import diffraction_sym as ds

HALF_RADIUS = {"soft": 3.39879 / 2, "hard": 2.12548 / 2, "em": 1.32335 / 2}
POINT = {"incidence": 0.7, "theta": 1.1, "phi": 0.4, "rho": 0.6}

exact_series = cache(ds.series)


def true_sum(series, ka):
    """The sum by mpmath alone, from the rationals, with more digits than can cancel."""
    with mpmath.workdps(60 + series.order):
        u = 1 / mpmath.pi
        return mpmath.fsum(
            mpmath.mpf(x.numerator) / x.denominator * u**k * mpmath.mpf(ka) ** term.power
            for term in series
            for k, x in term.coefficient.exact.items()
        )


def from_c(series, ka):
    """The C code is also Python, given `pow`."""
    return eval(sympy.ccode(series.to_sympy(digits=17)), {"ka": ka, "pow": math.pow})


def from_csv(series, ka):
    rows = csv.DictReader(io.StringIO(ds.render(series, "csv", digits=17)))
    return sum(float(row["value"]) * ka ** int(row["power"]) for row in rows)


def numeric(series):
    return ds.numeric_series(series.problem, series.order, digits=17)


def from_export(result):
    return sympy.sympify(ds.render(result, "sympy"))


WAYS = {
    "evaluate": lambda s, ka: s.evaluate(ka),
    "float": lambda s, ka: s.to_sympy(ka),
    "n": lambda s, ka: s.to_sympy(ka).n(),
    "lambdify": lambda s, ka: sympy.lambdify("ka", s.to_sympy(digits=17))(np.array([ka]))[0],
    "subs": lambda s, ka: s.to_sympy(digits=17).subs("ka", ka),
    "ccode": from_c,
    "coefficients": lambda s, ka: sum(float(x.coefficient) * ka**x.power for x in s),
    "csv": from_csv,
    "numeric": lambda s, ka: numeric(s).to_sympy(ka),
    "numeric export": lambda s, ka: sympy.lambdify("ka", from_export(numeric(s)))(ka),
}


@pytest.mark.parametrize("order", [20, 100, pytest.param(300, marks=pytest.mark.long)])
@pytest.mark.parametrize("problem", HALF_RADIUS)
def test_every_way_to_a_double_gives_the_sum(problem, order):
    series = exact_series(problem, order)
    ka = HALF_RADIUS[problem]
    found = {name: float(way(series, ka)) for name, way in WAYS.items()}
    assert found == pytest.approx(dict.fromkeys(WAYS, float(true_sum(series, ka))), rel=1e-13)


@pytest.mark.parametrize(
    "order", [20, *(pytest.param(n, marks=pytest.mark.long) for n in (100, 300))]
)
@pytest.mark.parametrize("problem", HALF_RADIUS)
def test_the_advice_in_an_export_gives_the_sum(problem, order):
    series = exact_series(problem, order)
    ka = HALF_RADIUS[problem]
    assert "evalf(17, maxn=10000)" in ds.render(series, "sympy")
    value = from_export(series).subs("ka", sympy.Rational(ka)).evalf(17, maxn=10000)
    assert float(value) == pytest.approx(float(true_sum(series, ka)), rel=1e-13)


@pytest.mark.parametrize("format", ["sympy", "mathematica"])
def test_only_exact_exports_warn_of_the_cancellation(format):
    for result in (make("soft any", 4), make("em determinant", 4), ds.coefficients("soft", 4)):
        assert "the powers of 1/pi cancel" in ds.render(result, format)
    assert "cancel" not in ds.render(ds.numeric_series("soft", 4), format)


@pytest.mark.parametrize(
    "kind", [float, np.float64, np.float32, np.longdouble, mpmath.mpf, sympy.Float, Decimal]
)
def test_every_kind_of_float_is_exact(kind):
    series = exact_series("soft", 100)
    value = series.to_sympy(kind(2.125))
    assert value.is_Float and float(value) == pytest.approx(true_sum(series, 2.125), rel=2e-16)


def test_a_long_float_keeps_its_digits():
    series = exact_series("soft", 100)
    with mpmath.workdps(50):
        ka = mpmath.mpf(5) / 3
    for given in (ka, sympy.Float(ka, 50)):
        assert abs(series.to_sympy(given) / sympy.Float(true_sum(series, ka), 60) - 1) < 1e-48
    assert str(series.to_sympy(0.1, digits=40)) == mpmath.nstr(true_sum(series, 0.1), 40)


def test_a_float_inside_an_expression_or_a_complex_number():
    series = exact_series("soft", 100)
    x = sympy.Symbol("x")
    scaled = sympy.lambdify(x, series.to_sympy(0.5 * x))
    assert scaled(4.0) == pytest.approx(float(true_sum(series, 2)), rel=1e-14)
    true = sum(float(term.coefficient) * (2 + 0.5j) ** term.power for term in series)
    for ka in (2 + 0.5j, mpmath.mpc(2, 0.5)):
        assert complex(series.to_sympy(ka)) == pytest.approx(true, rel=1e-14)


def as_parts(expressions):
    return list(expressions.values()) if isinstance(expressions, dict) else [expressions]


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_series_rounds_its_exact_form(kind):
    series = make(kind, 5)
    exact = as_parts(series.to_sympy())
    names = {str(x) for part in exact for x in part.free_symbols} - {"ka"}
    angles = {name: POINT[name] for name in names}
    point = {"ka": 0.9, **angles}
    rationals = {name: sympy.Rational(x) for name, x in point.items()}
    true = [complex(x.subs(rationals).n(30)) for x in exact]
    for given in ({"digits": 17}, {"ka": 0.9}, angles or point, point):
        parts = as_parts(series.to_sympy(**given))
        assert not any(x.has(sympy.pi) for x in parts)
        found = [sympy.lambdify(list(point), x)(*point.values()) for x in parts]
        assert found == pytest.approx(true, rel=1e-14)


def test_a_float_for_an_angle_is_exact_too():
    series = ds.series("soft", 30, incidence="any")
    polynomial = series[30]
    with mpmath.workdps(30):
        true = sum(mpmath.mpf(x.decimal(30)) * mpmath.sin(0.01) ** j for (j,), x in polynomial)
    for value in (
        polynomial.to_sympy(incidence=0.01),
        polynomial.to_sympy(digits=17).subs("incidence", 0.01),
        series.to_sympy(incidence=np.float64(0.01)).coeff("ka", 30),
    ):
        assert float(value) == pytest.approx(true, rel=1e-14)


@pytest.mark.long
def test_lambdify_takes_as_many_terms_as_a_far_field_has_at_its_highest_order():
    ones = tuple(((j, k), ds.Coefficient({0: 1})) for j in range(60) for k in range(60))
    polynomial = ds.Polynomial(("sin(theta)", "cos(phi)"), ones)
    term = ds.ExpansionTerm("theta", 2, polynomial)
    series = ds.Expansion("em", 2, "", False, False, "far-field", "0", "tm", (term,))
    true = math.prod((1 - x**60) / (1 - x) for x in (math.sin(1.1), math.cos(0.4)))
    alone = sympy.lambdify(["theta", "phi"], polynomial.to_sympy(digits=17))
    assert alone(1.1, 0.4) == pytest.approx(true, rel=1e-13)
    for ka in (None, 1.0):
        whole = sympy.lambdify(["ka", "theta", "phi"], series.to_sympy(ka, digits=17)["theta"])
        assert whole(1, 1.1, 0.4) == pytest.approx(-true * math.cos(1.1), rel=1e-13)


def test_what_vanishes_is_exactly_zero():
    assert ds.series("hard", 12, incidence="90deg").to_sympy(digits=17) == 0
    assert ds.series("hard", 12, incidence="any").to_sympy(0.5, incidence=mpmath.pi / 2) > 0
    assert ds.series("hard", 12, incidence="any").to_sympy(0.5, incidence=sympy.pi / 2) == 0
    assert make("hard surface", 7).to_sympy(0.5, rho=1.0) == 0


def test_digits_are_correctly_rounded():
    series = exact_series("soft", 100)
    decimals = ds.numeric_series("soft", 100, digits=8)
    rounded = series.to_sympy(digits=8, remainder=True)
    assert rounded.removeO() == decimals.to_sympy() and rounded.getO()
    assert series[100].to_sympy(digits=8) == sympy.Float(decimals.terms[-1].value, 8)
    normalized = ds.series("soft", 100, normalized=True)
    assert normalized.to_sympy(digits=8) == decimals.to_sympy()
    tie = ds.impedance_series("baffled", 2).to_sympy(Fraction(3, 10), digits=1)["resistance"]
    assert str(tie) == "0.04"


def test_unknowns_take_digits():
    unknowns = ds.coefficients("em", 4, method="picard")
    assert any(x.imaginary for x in unknowns)
    rounded = unknowns.to_sympy(digits=20, by_entry=True)
    for key, exact in sympy.sympify(unknowns).items():
        assert rounded[key].atoms(sympy.Float) and abs(rounded[key] / exact - 1).n(30) < 1e-19


@pytest.mark.parametrize(
    "formula, point",
    [
        (ds.asymptotic("em", 6), {"ka": 1e8 + 0.1}),
        (ds.newby_formula(), {"ka": 1e8 + 0.1, "theta": 0.7}),
        (ds.strip.sigma_formula(), {"kl": 30.1, "incidence": -0.7}),
    ],
    ids=["asymptotic", "newby", "strip"],
)
def test_the_other_formulas_round_at_the_end(formula, point):
    true = formula.to_sympy(**{name: sympy.Rational(x) for name, x in point.items()}).n(60)
    assert abs(formula.to_sympy(**point) - true) < 1e-16 * abs(true)
    assert abs(formula.to_sympy(**point, digits=40) - true) < 1e-39 * abs(true)
    symbols = {name: sympy.Symbol(name) for name in point}
    rounded, exact = (
        sympy.lambdify(list(point), formula.to_sympy(**symbols, digits=digits))
        for digits in (17, None)
    )
    modest = [min(x, 30.1) for x in point.values()]
    assert rounded(*modest) == pytest.approx(exact(*modest), rel=1e-13)


def test_exact_arguments_stay_exact():
    assert ds.series("hard", 4).to_sympy(Fraction(1, 2)) == 1 / (27 * sympy.pi**2)
    assert ds.asymptotic("soft", 2).to_sympy(sympy.oo) == 2


def test_a_factor_past_the_range_of_doubles_gets_a_warning():
    term = ds.AsymptoticTerm(Fraction(-2), 0, "", Fraction(10**400))
    series = ds.AsymptoticSeries("soft", 2, False, (term,), ())
    with pytest.warns(ds.RangeWarning, match="too large for a double"):
        series.to_sympy(digits=17)
    assert float(series.to_sympy(1e200)) == pytest.approx(1, rel=1e-15)


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: ds.series("soft", 2).to_sympy(math.nan), "finite"),
        (lambda: ds.series("soft", 2).to_sympy(mpmath.inf), "finite"),
        (lambda: ds.series("soft", 2).to_sympy([0.5]), "a finite number or an expression"),
        (lambda: ds.series("soft", 2).to_sympy(digits=0), "digits must be from 1"),
        (lambda: ds.numeric_series("soft", 2, digits=8).to_sympy(digits=9), "has 8 digits"),
        (lambda: make("soft surface", 7).to_sympy(rho=1.0), "not finite"),
        (lambda: ds.asymptotic("soft", 2).to_sympy(0.0), "not finite"),
        (lambda: ds.newby_formula().to_sympy(ka=9.0, theta=0.0), "not finite"),
    ],
)
def test_what_has_no_value_is_refused(call, message):
    with pytest.raises(ds.InputError, match=message):
        call()
