"""Every kind of series as a Python object, and what `series` refuses."""

import copy
import pickle
import pickletools
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from series_kinds import KINDS, make

import diffraction_sym as ds
from diffraction_sym.low_frequency import methods

every_kind = pytest.mark.parametrize("kind", KINDS)
LISTS = {
    "exact": lambda: ds.series("hard", 10),
    "numeric": lambda: ds.numeric_series("hard", 10),
    "unknowns": lambda: ds.coefficients("soft", 2, method="bouwkamp"),
    "asymptotic": lambda: ds.asymptotic("em", 2),
    "expansion": lambda: ds.determinant("em", 6),
    "polynomial": lambda: ds.series("soft", 4, incidence="any")[4],
}


@every_kind
def test_it_is_a_frozen_value_that_pickles_by_public_names(kind):
    result = make(kind, 7)
    for twin in (pickle.loads(data := pickle.dumps(result)), copy.deepcopy(result)):
        assert twin == result != make(kind, 6) and hash(twin) == hash(result)
    assert not [x for _, x, _ in pickletools.genops(data) if "diffraction_sym." in str(x)]
    with pytest.raises(AttributeError):
        result.order = 3
    assert len(repr(result)) < 200


@every_kind
def test_indexing_iteration_sympy_and_evaluate_are_one_series(kind):
    result, ka = make(kind, 5), sympy.Symbol("ka")
    expressions = result.to_sympy()
    expressions = expressions if len(result.parts) > 1 else {result.parts[0]: expressions}
    variable = sympy.I * ka if result.variable == "i ka" else ka
    at = {"incidence": sympy.S.Half if result.incidence == "0.5" else sympy.pi / 6}
    for part, expression in expressions.items():
        front = sympy.sympify(result.factors[part]) * result.prefactor.to_sympy()
        front = front if result.incidence == "any" else front.subs(at)
        total = sum(result[part, n].to_sympy() * variable**n for n in range(6))
        assert sympy.expand(front * total - expression) == 0 != expression
    assert all(result[x.part, x.power] == x.coefficient and x.coefficient for x in result)
    if result.quantity not in ("determinant", "impedance"):
        names = {str(x) for expression in expressions.values() for x in expression.free_symbols}
        point = {name: Fraction(j + 1, 37) for j, name in enumerate(sorted(names))}
        values = result.evaluate(**point)
        for part, expression in expressions.items():
            value = values[part] if part else values
            assert value == pytest.approx(complex(expression.subs(point).n(20)), rel=1e-14)


@pytest.mark.parametrize("name", LISTS)
def test_reversed_in_and_array_follow_the_iteration(name):
    result = LISTS[name]()
    items = list(result)
    assert list(reversed(result)) == items[::-1] and len(result) == len(items) > 2
    assert all(item in result for item in items) and "other" not in result
    assert np.array(result).tolist() == items


def test_in_finds_an_index():
    assert [n for n in range(13) if n in ds.series("hard", 10)] == [4, 6, 8, 10]
    assert 4 in ds.numeric_series("hard", 4) and -2 in ds.asymptotic("em", 2)
    unknowns, determinant = LISTS["unknowns"](), LISTS["expansion"]()
    assert ("a", 1, 0) in unknowns and ("a", 3, 0) not in unknowns
    assert ("soft", 1) in determinant and ("hard", 1) not in determinant


def test_indexing_by_part_and_by_exponent():
    both, third = ds.determinant("em", 6), ds.Coefficient({1: "2/9"})
    assert both[3] == {"soft": -third, "hard": third} and both["hard", 4] == 0
    assert ds.determinant("hard", 6)[3] == third
    polynomial = ds.series("soft", 3, incidence="any")[2]
    assert polynomial[2] == ds.Coefficient({2: "-16/3"}) and polynomial[1] == polynomial[8] == 0
    assert polynomial.decimal(3) == "0.0635 - 0.540*sin(incidence)^2"
    assert polynomial.to_sympy(incidence=0) == ds.series("soft", 2)[2].to_sympy()
    general = ds.series("soft", 3, incidence="any")
    assert general[3] == 0 and general[0] == ds.series("soft", 0)[0] != polynomial
    for call, error in [
        (lambda: both[7], IndexError),
        (lambda: both["em", 1], KeyError),
        (lambda: both["soft"], TypeError),
        (lambda: polynomial[1, 1], TypeError),
        (lambda: polynomial[-1], IndexError),
        (lambda: float(polynomial), TypeError),
        (lambda: polynomial.to_sympy(theta=0), ds.InputError),
    ]:
        with pytest.raises(error):
            call()


@pytest.mark.parametrize("angle", ["30", "-45", "60", "120", "17.5", "1/3", "89.9999999999"])
def test_decimals_at_an_angle_are_correctly_rounded(angle):
    general, fixed = (ds.series("hard", 12, incidence=x) for x in ("any", f"{angle}deg"))
    true = general[12].to_sympy(incidence=sympy.Rational(angle) * sympy.pi / 180).n(60)
    assert Fraction(fixed[12].decimal(30)) == Fraction(mpmath.nstr(mpmath.mpmathify(true), 30))
    assert float(fixed[12]) == float(true)


def test_what_vanishes_at_grazing_incidence_is_exactly_zero():
    assert ds.series("hard", 12, incidence=sympy.pi / 2)[12].decimal() == "0"
    general = ds.series("em", 12, incidence="any", polarization="tm")
    assert general.evaluate(0.5, incidence="90deg") == 0
    assert 0 < general.evaluate(0.5, incidence=np.pi / 2) < 1e-33


@pytest.mark.parametrize("incidence", [0.0, "0deg", "-180deg", sympy.pi])
def test_along_the_axis_the_series_is_the_released_one(incidence):
    assert ds.series("em", 8, incidence=incidence, polarization="TE") == ds.series("em", 8)


@pytest.mark.parametrize("quantity", ["sigma", "rcs"])
@pytest.mark.parametrize("incidence", ["any", "diffuse"])
def test_normalizing_keeps_the_sum(quantity, incidence):
    wave = {"quantity": quantity, "incidence": incidence, "polarization": "te"}
    plain, normal = (ds.series("em", 8, normalized=x, **wave) for x in (False, True))
    assert normal[4].to_sympy().subs("incidence", 0) == 1
    assert sympy.expand(normal.to_sympy() - plain.to_sympy()) == 0


@pytest.mark.parametrize("polarization, turn", [("tm", 0), ("te", sympy.pi / 2)])
def test_the_field_in_a_small_hole_is_bouwkamps(polarization, turn):
    """Ex and Ey are -4i ka (2 - x^2 - 2y^2, xy)/(3 pi eta), for E along x."""
    rho, phi = sympy.Rational(3, 5), sympy.Rational(1, 3)
    hole = ds.series("em", 1, quantity="surface", aperture=True, polarization=polarization)
    field = hole.to_sympy(1, rho=rho, phi=phi + turn)
    cos, sin = sympy.cos(phi), sympy.sin(phi)
    x, y, front = rho * cos, rho * sin, -4j / (3 * np.pi * 0.8)
    along, across = field["rho"] * cos - field["phi"] * sin, field["rho"] * sin + field["phi"] * cos
    assert complex(along) == pytest.approx(complex(front * (2 - x**2 - 2 * y**2)), rel=1e-14)
    assert complex(across) == pytest.approx(complex(front * x * y), rel=1e-14)


@pytest.mark.parametrize(
    "call",
    [ds.series, ds.numeric_series, ds.asymptotic, ds.coefficients, ds.cross_check, ds.determinant],
)
def test_a_problem_has_other_names(call):
    assert call("PEC", 6) == call("em", 6) and call("rigid", 6) == call("hard", 6)
    assert ds.radius("Dirichlet", digits=3) == ds.radius("soft", digits=3)


@pytest.mark.parametrize("result", [*LISTS.values()][:5], ids=list(LISTS)[:5])
def test_a_notebook_names_the_problem_and_alpha(result):
    latex = result()._repr_latex_()
    assert " disk" in latex and (r"\alpha = ka" in latex or r"\alpha" not in latex)


def test_every_kind_is_typeset_in_a_notebook(compiles_and_fits):
    results = [make(kind, 12) for kind in KINDS]
    others = [x.terms[-1].coefficient for x in results] + [ds.radius("em", incidence="any")]
    displays = [x._repr_latex_() for x in (*results, *others, *(x() for x in LISTS.values()))]
    assert all(x.count("$") == 2 and len(x) < 9000 for x in displays)
    page = r"\documentclass{article}\usepackage{amsmath}\textwidth=50cm\textheight=90cm"
    assert compiles_and_fits("\n\n".join([page, r"\begin{document}", *displays, r"\end{document}"]))


@pytest.mark.parametrize("quantity", ["sigma", "rcs", "far-field"])
def test_a_cross_check_compares_the_methods(quantity, monkeypatch):
    wave = {"quantity": quantity, "incidence": "any", "polarization": "tm"}
    checked = ds.cross_check("em", 8, check_order=6, **wave)
    assert [x.order for x in checked.agreement] == [8, 6]
    assert replace(checked, agreement=()) == ds.series("em", 8, **wave)
    first, second = methods.methods_for(quantity, "tm")
    wrong = second._replace(run=methods.methods_for(quantity, "te")[0].run)
    monkeypatch.setattr(methods, "METHODS", (first, wrong))
    with pytest.raises(ds.DisagreementError, match="of the oblique em tm "):
        ds.cross_check("em", 8, **wave)


def test_the_oblique_radius_is_where_the_coefficients_say():
    """One pole on the imaginary axis makes the ratio of successive coefficients -1/radius^2."""
    result, series = ds.radius("soft", incidence="any"), ds.series("soft", 30, incidence="90deg")
    assert float(series[28]) / float(series[30]) == pytest.approx(
        -(float(result.radius) ** 2), rel=1e-6
    )
    assert (result.radius_text, result.re_text) == ("1.31535453830794", "0")
    short, long = (ds.radius("soft", incidence="any", digits=x) for x in (40, 70))
    assert short.radius_text == mpmath.nstr(long.radius, 40)


@pytest.mark.parametrize(
    "arguments, radius",
    [
        ("soft --incidence diffuse", "1.31535"),
        ("soft --incidence 180", "3.39879"),
        ("hard --incidence any", "2.12548"),
        ("em --incidence any", "1.31535"),
        ("em --incidence 20 --polarization te", "1.31535"),
        ("em --incidence any --polarization tm", "1.32335"),
    ],
)
def test_the_radius_of_each_wave(arguments, radius, run):
    out = run("radius", *arguments.split(), "--digits", 6, "--format", "csv").out
    assert out.splitlines()[1].startswith(f"{radius},")


@pytest.mark.parametrize(
    "command, message",
    [
        ("series em --incidence any", "needs a polarization"),
        ("series soft --incidence any --polarization te", "only em"),
        ("series soft --incidence all", "any, diffuse or one angle in degrees"),
        ("series soft --incidence 10,20", "one angle"),
        ("series soft --incidence 361", "-360 to 360 degrees"),
        ("series soft --incidence 1e-3000", "too many digits"),
        ("series soft --incidence pi", "not rational"),
        ("series soft --incidence any --method painleve", "choose from picard, bouwkamp"),
        ("series em --incidence diffuse --method picard", "no method picard"),
        ("series em --method galerkin", "no method galerkin"),
        ("series soft --incidence any --order 1000", "from 0 to"),
        ("series soft --quantity far-field --order 100", "from 0 to"),
        ("series soft --quantity power", "--quantity"),
        ("series soft --quantity rcs --aperture", "no rcs"),
        ("series soft --quantity surface --incidence any", "normal incidence only"),
        ("series soft --quantity far-field --incidence diffuse", "no diffuse mean"),
        ("series soft --quantity far-field --incidence 100 --aperture", "up to 90 degrees"),
        ("series soft --quantity far-field --normalized", "can be normalized"),
        ("series soft --incidence 30 --normalized", "can be normalized"),
        ("series soft --incidence any --numeric", "--numeric is for"),
        ("series soft --incidence any --plot a.png", "depend on incidence"),
        ("determinant soft --order 1001", "from 0 to 1000"),
        ("determinant soft --method picard", "no method picard"),
        ("determinant wet", "unknown problem"),
    ],
)
def test_bad_input_is_refused_before_any_kernel_runs(command, message, refused, monkeypatch):
    monkeypatch.setattr(methods, "import_module", None)
    name, problem, *rest = command.split()
    assert message in refused(name, problem, "--order", 30, *rest)


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: ds.series("soft", 4, incidence=[0.1, 0.2]), "one incidence"),
        (lambda: ds.series("soft", 4, incidence=30), "in radians"),
        (lambda: ds.series("soft", 4, incidence=None), "one angle"),
        (lambda: ds.series("soft", 4, quantity="determinant"), "unknown quantity"),
        (lambda: ds.series("soft", 4, incidence="any", method="painleve"), "no method"),
        (lambda: ds.cross_check("soft", 4, quantity="surface"), "only one method"),
        (lambda: ds.impedance_series("horn", 4), "unknown radiator"),
        (lambda: ds.Coefficient({0: sympy.sqrt(2)}), "must be rational"),
    ],
)
def test_bad_calls(call, message):
    with pytest.raises(ds.InputError, match=message):
        call()


def test_the_help_loads_no_kernel():
    code = "import sys; from diffraction_sym.cli.main import main; main(['series', '--help'])"
    code += "; sys.exit(any(name.startswith('recurrences') for name in sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0
