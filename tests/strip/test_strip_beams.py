"""Arguments with more digits than a double holds, near the beams, where those digits count."""

import json
import math
from decimal import Decimal

import mpmath
import numpy as np
import pytest
import sympy
from oracles.strip_orders import literal_far_fields

from diffraction_sym import InputError, strip


@pytest.mark.parametrize("method", ["exact", "fourth-order"])
@pytest.mark.parametrize("kl", ["1e9", "987654321.123456789012"])
@pytest.mark.parametrize(
    "angle, same",
    [
        ("30.000000000000001", None),
        ("-29.9999999999999995", None),
        ("30.000001", None),
        ("-329.999999999999999", "30.000000000000001"),
        ("330", "-30"),
    ],
)
def test_the_printed_digits_are_right_and_many(run, method, kl, angle, same):
    """At this width the fourth order is within 1e-16 of the exact field."""
    arguments = f"strip --kl {kl} --incidence 30 --angle {angle} --method {method} --format json"
    (row,) = json.loads(run(*arguments.split()).out)["rows"]
    true = literal_far_fields(kl, "30", same or angle)[3]
    for text, part in (row["re"], true.real), (row["im"], true.imag):
        assert abs(float(text) - part) < 1e-4 and Decimal(text).as_tuple().exponent <= -4


@pytest.mark.filterwarnings("ignore::diffraction_sym.RangeWarning")
def test_the_bounds_hold_for_exact_angles_near_a_beam():
    random = np.random.default_rng(2)
    for _ in range(80):
        kl, offset = (
            f"{10 ** random.uniform(0, 9):.19e}",
            Decimal(f"{10 ** random.uniform(-5, 1.9):.9f}"),
        )
        incidence = random.choice([offset, -offset, 180 - offset, offset - 180])
        angle = random.choice([incidence, -incidence]) + offset * Decimal(
            f"{10 ** random.uniform(-17, -1):.2e}"
        )
        true = literal_far_fields(kl, str(incidence), str(angle))
        for method, field in zip(strip.METHODS[1:], true, strict=True):
            result = strip.solve(kl, f"{incidence}deg", f"{angle}deg", method=method)
            assert abs(result.far_field - field) < result.far_field_error / 2


def test_a_double_past_pi_is_turned_by_the_true_two_pi():
    angle = 0.5 - 2 * math.pi
    with mpmath.workdps(40):
        degrees = [str(mpmath.degrees(x)) for x in (0.5, angle + 2 * mpmath.pi)]
    assert abs(strip.far_field(1e9, 0.5, angle) - literal_far_fields("1e9", *degrees)[3]) < 1e-4


def test_a_formula_with_no_right_digit_is_refused(run):
    arguments = "strip --kl 5 --incidence 179.9999999999998 --method fourth-order"
    status, out, err = run(*arguments.split())
    assert (status, out) == (2, "") and "no right digit" in err


@pytest.mark.parametrize("angle", [sympy.pi / 6, "pi/6", "30deg"])
def test_an_exact_angle_is_exactly_in_the_beam(angle):
    assert strip.far_field(1e9, angle, "-11pi/6").imag == pytest.approx(-0.25, abs=1e-3)


def test_masked_entries_are_refused():
    with pytest.raises(InputError, match="masked"):
        strip.sigma(5, np.ma.array([1, 2], mask=[0, 1]))


@pytest.mark.parametrize("angle", ["30.000001", "-30.0001", "29.99"])
def test_the_bound_covers_the_phase_of_doubles_that_stand_for_decimals(angle):
    """Near a beam the rounding of an angle is multiplied by kl in the phase and in the size."""
    result = strip.solve(1e9, math.radians(30), math.radians(float(angle)), method="first-order")
    error = abs(result.far_field - literal_far_fields("1e9", "30", angle)[0])
    assert 1e-5 < error < result.far_field_error


@pytest.mark.parametrize(
    "kl, incidence, angle", [("1e7", "179.34", "-179.076"), ("4e8", "-179.62", "179.6276")]
)
def test_the_bound_keeps_a_tenfold_margin_near_a_grazing_beam(kl, incidence, angle):
    """There the phase is the largest error also of exact angles."""
    result = strip.solve(kl, f"{incidence}deg", f"{angle}deg", method="first-order")
    true = literal_far_fields(kl, incidence, angle)[0]
    assert abs(result.far_field - true) < result.far_field_error / 10
