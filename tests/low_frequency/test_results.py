"""The exact results as Python objects."""

import copy
import pickle
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import diffraction_sym as ds

RESULTS = {
    "series": lambda: ds.series("soft", 30),
    "coefficient": lambda: ds.series("soft", 6)[6],
    "numeric": lambda: ds.numeric_series("em", 12),
    "unknowns": lambda: ds.coefficients("em", 6, method="picard"),
    "unknown": lambda: ds.coefficients("soft", 2, method="picard")["g", 1, 0],
    "asymptotic": lambda: ds.asymptotic("hard", 3),
    "radius": lambda: ds.radius("em"),
    "newby formula": lambda: ds.newby_formula(),
    "newby": lambda: ds.newby_far_field(50, [0.5, 0.6]),
    "strip": lambda: ds.strip.solve(5, 1.0, [0.5, 0.6]),
    "comparison": lambda: ds.compare_values("soft", [1], [1.68]),
}
coefficients = st.dictionaries(
    st.integers(-3, 6), st.fractions(-99, 99, max_denominator=50), max_size=4
).map(ds.Coefficient)


@pytest.mark.parametrize("name", RESULTS)
def test_results_are_frozen_values(name):
    result = RESULTS[name]()
    for twin in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result), RESULTS[name]()):
        assert twin == result and hash(twin) == hash(result)
    with pytest.raises(AttributeError):
        result.problem = "other"
    assert len(repr(result)) < 1000


@pytest.mark.parametrize("name", list(RESULTS)[:7])
def test_results_are_typeset_in_a_notebook(name):
    latex = RESULTS[name]()._repr_latex_()
    assert latex.startswith("$") and latex.endswith("$") and len(latex) < 5000
    assert latex.count("{") == latex.count("}")


@given(coefficients, coefficients)
def test_arithmetic_is_sympys(x, y):
    a, b = x.to_sympy(), y.to_sympy()
    assert (x * y - x + 3).to_sympy() == sympy.expand(a * b - a + 3)
    assert (x == y) == (a == b) and ds.Coefficient(x.exact) == x


@pytest.mark.parametrize("digits", [1, 6, 50, 300])
def test_decimals_survive_the_cancellation(digits):
    value = ds.series("soft", 100)[100]
    with mpmath.workdps(600):
        true = sum(
            mpmath.mpf(x.numerator) / x.denominator / mpmath.pi**k for k, x in value.exact.items()
        )
        assert Fraction(value.decimal(digits)) == Fraction(mpmath.nstr(true, digits))


def test_indexing():
    series = ds.series("hard", 7)
    assert series[4] == ds.Coefficient({2: "16/27"})
    assert series[0] == series[5] == 0
    with pytest.raises(IndexError, match="0 to 7"):
        series[8]
    with pytest.raises(KeyError, match=r"eq\. 2\.3"):
        ds.coefficients("soft", 2, method="bouwkamp")["a", 3, 0]


@pytest.mark.parametrize("aperture", [False, True])
def test_normalizing_keeps_the_sum(aperture):
    plain, normal = (ds.series("em", 10, normalized=x, aperture=aperture) for x in (False, True))
    assert normal[4] == 1 and sympy.expand(normal.to_sympy() - plain.to_sympy()) == 0
    assert normal.evaluate(0.3) == plain.evaluate(0.3)
    assert plain[6] * (1 + aperture) == ds.series("em", 6)[6]


@pytest.mark.parametrize("problem", ["soft", "em"])
def test_evaluate_with_digits(problem):
    value = ds.series(problem, 60).evaluate("0.3", digits=30)
    assert abs(value - ds.sigma(problem, "0.3", digits=30)) < 1e-32


@pytest.mark.parametrize(
    "problem, radius, resonance",
    [
        ("soft", "3.39878545182366", 2.30649847692035 - 2.49635881304998j),
        ("hard", "2.12548486218561", 1.96482259704679 - 0.810652861288051j),
        ("em", "1.32335252421269", 1.22859358206625 - 0.491751678640476j),
    ],
)
def test_radius(problem, radius, resonance):
    """The values are those of a separate fit near n = 600 and 690."""
    result, longer = ds.radius(problem, digits=50), ds.radius(problem, digits=90)
    assert ds.radius(problem).radius_text == radius
    assert complex(result.resonance) == pytest.approx(resonance, rel=4e-15)
    with mpmath.workdps(90):
        assert Fraction(result.radius_text) == Fraction(mpmath.nstr(abs(longer.resonance), 50))


@pytest.mark.parametrize("problem, sign", [("soft", 1), ("hard", -1)])
def test_the_integral_equation_is_singular_at_the_resonance(problem, sign):
    nodes, weights = (x[20:] for x in np.polynomial.legendre.leggauss(40))

    def smallest(ka):
        near, far = (np.sinc(1j * ka * (nodes[:, None] + x * nodes) / np.pi) for x in (-1, 1))
        matrix = np.eye(20) - ka * (near + sign * far) * weights / (np.pi * 1j)
        return np.linalg.svd(matrix, compute_uv=False)[-1]

    resonance = complex(ds.radius(problem).resonance)
    assert smallest(resonance) < 1e-13 < 1e-8 < smallest(resonance + 1e-6)
