"""The surface series, against stored values, the classical results and the far fields."""

import json
from functools import cache
from math import factorial
from pathlib import Path

import pytest
import sympy
from flint import fmpq, fmpq_poly

from recurrences import de_hoop, surface
from recurrences.arithmetic.angles import S0, ZERO, S, by_square, embedded
from recurrences.arithmetic.ring import U
from recurrences.oblique import bouwkamp as oblique_bouwkamp
from recurrences.oblique import galerkin as oblique_galerkin

STORED = json.loads((Path(__file__).parents[1] / "data/surface_series.json").read_text())
NAMES = ["soft", "hard", "radial", "azimuthal"]
ORDER = 20


@cache
def computed(order=ORDER):
    series = surface.soft(order), surface.hard(order), *surface.em(order)
    return dict(zip(NAMES, series, strict=True))


@pytest.mark.parametrize("name", NAMES)
def test_the_stored_series(name):
    for text, polynomial in zip(STORED[name], computed(5)[name], strict=True):
        ours = sum(
            sympy.Rational(str(x)) / sympy.pi**k * sympy.Symbol("rho") ** (2 * j)
            for j, element in enumerate(polynomial)
            for k, x in enumerate(element.coeffs())
        )
        assert sympy.expand(sympy.sympify(text) - ours) == 0


@pytest.mark.parametrize("order", range(8))
def test_every_low_order_is_a_truncation(order):
    assert computed(order) == {name: x[: order + 1] for name, x in computed().items()}


def test_the_field_in_the_hole_is_de_hoops_series():
    """u = -[u]/2 is the sum of b_n P_(2n+1)(eta)."""
    field = [ZERO] * (ORDER + 1)
    for entry in de_hoop.hard_unknowns(ORDER):
        if entry.name == "b":
            n, r = entry.indices
            over_eta = fmpq_poly.legendre_p(2 * n + 1).coeffs()[1::2]
            legendre = sum(x * (1 - S0**2) ** j for j, x in enumerate(over_eta))
            field[r] += embedded(entry.element) * legendre
    assert computed()["hard"] == [by_square(-2 * x) for x in field]


def test_the_first_term_of_the_current_is_the_bethe_bouwkamp_field():
    """In the hole (Ex, Ey) = (Ky, -Kx)/2 for the wave whose E is along y on the disk."""
    x, y = sympy.symbols("x y")
    rho2 = x**2 + y**2
    radial, azimuthal = (
        sum(sympy.Rational(str((element / U)[0])) * rho2**j for j, element in enumerate(series[1]))
        for series in surface.em(1)
    )
    # pi eta rho K/epsilon, turned by a right angle: cos(phi) -> y/rho and sin(phi) -> -x/rho.
    k_rho, k_phi = radial * (1 - rho2) * y, -azimuthal * x
    k_x, k_y = (k_rho * x - k_phi * y) / rho2, (k_rho * y + k_phi * x) / rho2
    front = -sympy.Rational(4, 3)
    assert sympy.cancel(k_y / 2 - front * (2 - x**2 - 2 * y**2)) == 0
    assert sympy.cancel(-k_x / 2 - front * x * y) == 0


def hankel(name, eta_power, m):
    """int_0^1 series eta^eta_power i^m J_m(alpha s rho) rho d rho, order by order."""

    def moment(j):
        return sum(
            fmpq(
                (-1) ** i * factorial(j), factorial(i) * factorial(j - i) * (2 * i + eta_power + 2)
            )
            for i in range(j + 1)
        )

    total = [ZERO] * (ORDER + 1)
    for n, polynomial in enumerate(computed()[name]):
        for q in range(m, ORDER + 1 - n, 2):
            bessel = S**q / (2**q * factorial((q - m) // 2) * factorial((q + m) // 2))
            for j, element in enumerate(polynomial):
                total[n + q] += embedded(element) * moment(j + q // 2) * bessel
    return total


def at_normal_incidence(f):
    return [x.subs({"s0": 0, "c": 1}) for x in f]


def test_the_densities_radiate_the_far_fields():
    (soft,), (hard,) = (oblique_bouwkamp.amplitude(x, ORDER) for x in ("soft", "hard"))
    assert at_normal_incidence(soft) == [-x / 2 for x in hankel("soft", -1, 0)]
    assert at_normal_incidence(hard)[1:] == [-x / 2 for x in hankel("hard", 1, 0)[:-1]]


def test_the_current_radiates_the_far_field_in_both_planes():
    """K_x = (R - A)/2 + (R + A) cos(2 phi)/2, if K_rho = R cos(phi) and K_phi = A sin(phi)."""
    f_theta, f_phi = map(at_normal_incidence, oblique_galerkin.amplitude("tm", ORDER + 1))
    parts = [hankel(*density, m) for m in (0, 2) for density in (("radial", 1), ("azimuthal", -1))]
    for n, (r0, a0, r2, a2) in enumerate(zip(*parts, strict=True), 1):
        assert f_theta[n] == (r0 - a0 + r2 + a2) / 4
        assert -f_phi[n] == (r0 - a0 - r2 - a2) / 4
