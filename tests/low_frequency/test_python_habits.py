"""What a Python user tries first: None for a default, `sympify`, f-strings, `render` and `save`."""

import json
from fractions import Fraction

import mpmath
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from series_kinds import KINDS, make
from sympy.parsing.mathematica import parse_mathematica

import diffraction_sym as ds

every_kind = pytest.mark.parametrize("kind", KINDS)
KA = sympy.Symbol("ka")


def parts(value):
    return list(value.values()) if isinstance(value, dict) else [value]


def test_none_is_the_default_method():
    for call in (ds.series, ds.determinant, ds.coefficients):
        assert call("hard", 6, method=None) == call("hard", 6)
    assert ds.series("soft", 2, incidence="any", method=None).method == "picard"
    assert ds.series("em", 4, quantity="rcs", method=None).method == "galerkin"
    assert ds.series("em", 4, quantity="rcs", method="painleve").method == "painleve"


def test_the_default_method_does_not_depend_on_when_click_records_its_source(run, monkeypatch):
    """Click 8.4.0 does not yet know the source of a parameter inside its callback."""
    monkeypatch.setattr("click.Context.get_parameter_source", lambda self, name: None)
    line = "series soft --order 2 --incidence any --format json"
    assert json.loads(run(*line.split()).out)["method"] == "picard"
    assert "no method painleve" in run(*line.split(), "--method", "painleve").err


@every_kind
def test_sympify_takes_a_series_and_its_coefficients(kind):
    series = make(kind, 4)
    assert sympy.sympify(series) == series.to_sympy()
    assert all(sympy.sympify(x.coefficient) == x.coefficient.to_sympy() for x in series)


def test_sympify_takes_the_other_exact_results():
    assert sympy.sympify(ds.series("hard", 4)) == 16 * KA**4 / (27 * sympy.pi**2)
    assert KA * ds.asymptotic("soft", 2) == KA * (2 - 1 / (2 * KA**2))
    assert sympy.sympify(ds.newby_formula()) == ds.newby_formula().to_sympy()
    unknowns = ds.coefficients("em", 2, method="bouwkamp")
    assert sympy.sympify(unknowns)["p", 2] == sympy.sympify(unknowns["p", 2]) == -4 / (3 * sympy.pi)
    numeric = sympy.sympify(ds.numeric_series("em", 8, digits=30, normalized=True))
    assert abs((numeric / sympy.sympify(ds.series("em", 8))).subs(KA, 1) - 1).n(40) < 1e-29


@every_kind
def test_the_remainder_is_the_first_term_left_out(kind):
    short, long = make(kind, 4), make(kind, 8)
    for name, total, plain in zip(
        short.parts, parts(short.to_sympy(remainder=True)), parts(short.to_sympy()), strict=True
    ):
        assert total.removeO() == plain
        first = min(x.power for x in long if x.part == name and x.power > 4)
        assert 4 < total.getn() <= first


def test_the_remainder_follows_the_symbol_and_the_end_of_the_axis():
    x, high = sympy.Symbol("x"), ds.asymptotic("em", 2)
    assert ds.series("soft", 3).to_sympy(x, remainder=True).getO() == sympy.O(x**4)
    total = high.to_sympy(remainder=True)
    assert total.getO() == sympy.O(KA ** sympy.Rational(-5, 2), (KA, sympy.oo))
    assert total.removeO() == high.to_sympy()
    with pytest.raises(ds.InputError, match="needs a symbol"):
        ds.series("soft", 2).to_sympy(0.5, remainder=True)


@given(
    st.floats(allow_nan=False, allow_infinity=False).filter(bool) | st.sampled_from([0.0, 2.5]),
    st.sampled_from(["", "+", " ", "12", "+012", "*<14", "^15", "=+12", "20,", "_"]),
    st.sampled_from(["", ".0", ".1", ".3", ".17", ".40"]),
    st.sampled_from("eEfFgG"),
)
def test_a_coefficient_is_formatted_as_the_float_that_it_equals(value, start, precision, kind):
    spec = start + precision + kind
    assert format(ds.Coefficient({0: Fraction(value)}), spec) == format(value, spec)


def test_formatted_digits_are_right_beyond_those_of_a_double():
    value = ds.series("soft", 2)[2]
    with mpmath.workdps(80):
        true = 64 / (9 * mpmath.pi**2) - 64 / mpmath.pi**4
        assert f"{value:.50f}" == mpmath.nstr(true, 49)
    assert (f"{value:.3f}", f"{value:.1%}", f"{value:.2}") == ("0.063", "6.3%", "0.063")
    assert f"{value}" == str(value) and f"{value:>30}" == str(value).rjust(30)
    assert f"{ds.Coefficient({0: Fraction(1, 3 * 10**400)}):.2e}" == "3.33e-401"
    assert f"{ds.Coefficient({0: Fraction(1, 4) + Fraction(1, 10**60)}):.1f}" == "0.3"
    for spec in ("d", ".3q", ".20000f"):
        with pytest.raises(ValueError, match=spec):
            format(value, spec)


def test_a_polynomial_is_formatted_factor_by_factor():
    polynomial = ds.series("soft", 2, incidence="any")[2]
    assert f"{polynomial:.3f}" == "0.063 - 0.540*sin(incidence)^2"
    assert f"{polynomial}" == str(polynomial)
    assert f"{ds.series('soft', 2, incidence='30deg')[2]:8.3f}" == "  -0.072"


@pytest.mark.parametrize("incidence", ["30deg", "-200deg", "1/3", "10deg"])
@pytest.mark.parametrize("quantity", ["sigma", "far-field"])
def test_formulas_at_an_angle_are_exact(incidence, quantity):
    series = ds.series("hard", 4, incidence=incidence, quantity=quantity)
    for read, format in ((sympy.sympify, "sympy"), (parse_mathematica, "mathematica")):
        formula = read(ds.render(series, format))
        assert not formula.atoms(sympy.Float)
        assert sympy.expand(formula - series.to_sympy()) == 0


def test_a_radius_is_rendered_and_saved_as_the_command_prints_it(run, tmp_path):
    radius = ds.radius("em", digits=8)
    for format in ("text", "json", "csv"):
        assert (
            ds.render(radius, format) == run("radius", "em", "--digits", 8, "--format", format).out
        )
    ds.save(radius, tmp_path / "r.json")
    assert json.loads((tmp_path / "r.json").read_text())["radius"].startswith("1.3233")
    with pytest.raises(ds.InputError, match="no format latex: choose from text, json, csv"):
        ds.save(radius, tmp_path / "r.tex")
    with pytest.raises(ds.InputError, match="has 8 digits"):
        ds.render(radius, digits=12)


@pytest.mark.parametrize("problem", ["soft", "hard"])
def test_the_latex_says_what_the_subscripts_mean(problem):
    sentence = r"$\sigma_1$ belongs to the hard disk and $\sigma_2$ to the soft disk"
    for call in (ds.series, ds.numeric_series, ds.asymptotic):
        assert sentence in call(problem, 4).latex()
    assert sentence in ds.series(problem, 4, incidence="any", aperture=True).latex()
    assert sentence not in ds.series(problem, 4, quantity="rcs").latex()


def test_a_comparison_is_rendered_and_saved_as_the_command_prints_it(run, tmp_path):
    (table := tmp_path / "table.csv").write_text("ka,sigma\n0.5,0.004061\n1,0.0821\n")
    result = ds.compare("hard", table)
    for format in ("text", "json", "csv"):
        assert ds.render(result, format) == run("compare", "hard", table, "--format", format).out
    ds.save(result, tmp_path / "c.json")
    assert json.loads((tmp_path / "c.json").read_text())["passed"] == result.passed
    for options in ({"format": "sympy"}, {"digits": 3}):
        with pytest.raises(ds.InputError, match=r"no format sympy|already rounded"):
            ds.render(result, **options)
