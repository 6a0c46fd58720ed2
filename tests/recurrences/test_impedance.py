"""The impedance series, against stored values, the far fields and mpmath's functions."""

import json
from pathlib import Path

import mpmath
import pytest
import sympy
from flint import fmpq, fmpq_poly

from recurrences import impedance
from recurrences.arithmetic import ring
from recurrences.arithmetic.angles import embedded
from recurrences.oblique import picard as oblique_picard

STORED = json.loads((Path(__file__).parents[1] / "data/oblique_series.json").read_text())


def stored(name):
    polynomials = (sympy.Poly(x, sympy.Symbol("u")) for x in STORED[name].values())
    return [fmpq_poly([fmpq(c.p, c.q) for c in x.all_coeffs()[::-1]]) for x in polynomials]


def forward(case, order):
    (f,) = oblique_picard.amplitude(case, order)
    return [x.subs({"s": 0, "s0": 0}) for x in f]


def test_the_baffled_piston_is_bessels_and_struves_function():
    with mpmath.workdps(60):
        ka, u = mpmath.mpf(3) / 2, 1 / mpmath.pi
        ours = mpmath.fsum(
            mpmath.mpf(int(c.p)) / int(c.q) * u**k * (1j * ka) ** n
            for n, x in enumerate(impedance.baffled(70))
            for k, c in enumerate(x.coeffs())
        )
        expected = 1 - (mpmath.besselj(1, 2 * ka) + 1j * mpmath.struveh(1, 2 * ka)) / ka
        assert abs(ours / expected - 1) < 1e-55


def test_the_unbaffled_piston_is_the_stored_series():
    assert impedance.unbaffled(10) == [0, *stored("unbaffled")]


def test_the_resilient_disk_inverts_the_stored_admittance():
    """The admittance starts with 1/epsilon, and the kernel gives u z."""
    product = ring.multiply(impedance.resilient(12)[1:], stored("resilient"))
    assert product == [ring.U] + [0] * 11


def test_both_are_forward_amplitudes():
    """z = 2 f_hard(0)/epsilon, and 1/z = 2 f_soft(0)/epsilon."""
    assert [2 * x for x in forward("hard", 25)[1:]] == list(map(embedded, impedance.unbaffled(24)))
    z, f = list(map(embedded, impedance.resilient(25))), forward("soft", 25)
    product = [2 * sum(z[j] * f[n - j] for j in range(n + 1)) for n in range(26)]
    assert product == [0, embedded(ring.U)] + [0] * 24


@pytest.mark.parametrize("kernel", [impedance.baffled, impedance.unbaffled, impedance.resilient])
def test_every_low_order_is_a_truncation(kernel):
    longest = kernel(70)
    assert [kernel(order) for order in range(9)] == [longest[: order + 1] for order in range(9)]
