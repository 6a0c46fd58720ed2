"""`--prove`, `prove=True` and `proved`, and the choice between enclosures and estimates."""

import json
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from flint import acb, arb

import diffraction_sym as ds
from diffraction_sym.disk.oblique import far_field_enclosed


def document(run, line):
    status, out, err = run(*line.split(), "--format", "json")
    assert status == 0, err
    return json.loads(out)


@pytest.mark.parametrize(
    "line, proved",
    [
        ("sigma em --ka 0,1e-40,2pi --digits 30", True),
        ("sigma hard --ka 1:20:4:log --incidence 0.5rad --aperture --digits 4", True),
        ("rcs pec --radius 5cm --frequency 3GHz --incidence 0:90:3 --polarization tm", True),
        ("far-field soft --ka 5 --theta 0:90:7 --digits 6", True),
        ("impedance resilient --ka 0,2", True),
        ("impedance baffled --ka 1e9 --prove", True),
        ("sigma soft --ka 0.1:10:400 --digits 6", False),
        ("sigma soft --ka 0.1:10:400 --digits 6 --prove", True),
        ("sigma soft --ka 0.1:10:1000", False),
        ("sigma soft --ka 2000", False),
        ("sigma soft --ka 1,5000,2", False),
        ("far-field soft --ka 100 --theta 30 --method newby", False),
    ],
)
def test_the_output_says_whether_every_digit_is_proved(line, proved, run):
    assert document(run, line)["proved"] is proved
    assert ("# every digit is proved\n" in run(*line.split()).out) is proved


def test_rows_of_both_kinds_keep_their_order():
    kas = [6000, 2, "1e-50", 4000, 0]
    assert [*ds.sigma("soft", kas, digits=20)] == [ds.sigma("soft", x, digits=20) for x in kas]


@pytest.mark.parametrize(
    "line, message",
    [
        ("sigma em --ka 1,3001", "at most 3000 for proved digits"),
        ("rcs pec --radius 1 --frequency 200GHz", "at most 3000 for proved digits"),
        ("impedance unbaffled --ka 1e4", "at most 3000 for proved digits"),
        ("impedance baffled --order 4", "drop --prove"),
        ("far-field soft --ka 100 --theta 30 --method newby", "approximation"),
    ],
)
def test_what_cannot_be_proved_is_refused(line, message, refused):
    assert message in refused(*line.split(), "--prove")


@pytest.mark.parametrize(
    "keywords, message",
    [
        ({"ka": 1, "digits": None}, "prove needs digits"),
        ({"ka": sympy.sqrt(2)}, "prove needs ka as a rational"),
        ({"ka": 1, "incidence": [0, mpmath.euler]}, "prove needs incidence"),
        ({"ka": 1, "phi": sympy.E}, "prove needs phi"),
        ({"radius": sympy.sqrt(2), "wavelength": 1}, "prove needs radius"),
    ],
)
def test_a_call_with_no_enclosure_of_its_arguments_is_refused(keywords, message):
    for call in ds.far_field, ds.rcs:
        with pytest.raises(ds.InputError, match=message):
            call("soft", theta=1, **{"digits": 20, "prove": True, **keywords})


def test_every_call_takes_prove_and_multiples_of_pi():
    size = {"radius": sympy.pi / 10, "wavelength": "30cm", "digits": 25}
    wave = {**size, "incidence": mpmath.pi}
    assert ds.sigma("hard", prove=True, **wave) == ds.sigma("hard", **size)
    assert ds.rcs("hard", prove=True, **wave) == ds.rcs("hard", **size)
    assert ds.impedance("resilient", prove=True, **size) == ds.impedance("resilient", **size)
    for call, name in (ds.sigma, "soft"), (ds.impedance, "baffled"):
        with pytest.raises(ds.InputError, match="prove needs ka"):
            call(name, sympy.sqrt(2), digits=5, prove=True)


@pytest.mark.parametrize(
    "wave, zeros",
    [
        ("hard --incidence 90 --theta 20 --phi 10", "re im"),
        ("hard --incidence 20 --theta pi/2rad --phi 10", "re im"),
        ("em --polarization tm --incidence 90 --theta 20", "theta_re theta_im phi_re phi_im"),
        ("em --polarization tm --incidence 30 --theta 20 --phi 180", "phi_re phi_im"),
        ("em --polarization te --incidence 30 --theta 90 --phi 10", "theta_re theta_im"),
        ("em --polarization te --incidence 30 --theta 180 --phi 90", "phi_re phi_im"),
        ("em --polarization te --incidence 30 --theta 20 --phi 90", ""),
    ],
)
def test_exact_zeros_are_known_by_their_factors(wave, zeros, run):
    [row] = document(run, f"far-field {wave} --ka 3 --prove")["rows"]
    assert [x for x in row if x.endswith(("re", "im")) and row[x] == "0"] == zeros.split()


def test_the_double_nearest_to_a_right_angle_is_not_grazing():
    value = ds.sigma("hard", 3, incidence=np.pi / 2, digits=10, prove=True)
    slope = ds.sigma("hard", 3, incidence=np.pi / 2 - 1e-6) / 1e-12
    assert float(value) == pytest.approx(slope * np.cos(np.pi / 2) ** 2, rel=1e-8, abs=0)


def test_the_side_of_a_screen_is_decided_exactly():
    """Both angles round to the same double, and the wave from the hole changes sign between."""
    right = "1.570796326794896619231321691"
    before, past = (
        ds.far_field("soft", 2, right + x, aperture=True, digits=15, prove=True) for x in "59"
    )
    assert complex(before) == pytest.approx(-complex(past), rel=1e-14)


def test_a_failed_attempt_is_retried_and_the_retries_are_bounded(monkeypatch):
    expected, asked = ds.sigma("em", 5, digits=20), []
    plan_for = far_field_enclosed.plan_for

    def too_low_at_first(log_ka, bits, loss):
        asked.append(bits)
        plan = plan_for(log_ka, bits, loss)
        return plan._replace(level=4) if len(asked) == 1 or len(asked) > 2 else plan

    monkeypatch.setattr(far_field_enclosed, "plan_for", too_low_at_first)
    assert abs(ds.sigma("em", 5, digits=20, prove=True) - expected) < 1e-20
    with pytest.raises(ds.PrecisionError, match="20 digits are uncertain at ka = 5"):
        ds.sigma("em", 5, digits=20, prove=True)
    assert len(asked) == 6 and asked[2:] == sorted({*asked[2:]})


def test_progress_moves_within_one_enclosure():
    seen = []
    ds.far_field("hard", Fraction(150), [1, 2], digits=20, progress=lambda _, x: seen.append(x))
    assert seen == sorted(seen) and seen[-1] == pytest.approx(1) and np.diff(seen).max() < 0.2


@pytest.mark.long
def test_the_largest_proved_ka_meets_the_estimates():
    wave = {"incidence": "40deg", "polarization": "te", "digits": 25}
    with mpmath.workdps(40):
        proved, estimated = (ds.rcs("em", 3000, prove=x, **wave) for x in (True, False))
        assert abs(proved / estimated - 1) < 1e-25


@pytest.mark.parametrize(
    "keywords",
    [
        {"ka": arb("1 +/- 0.5")},
        {"ka": [2, arb(1, 1e-12)]},
        {"ka": acb(arb(1, 1e-12))},
        {"ka": 1, "incidence": arb(1, 1e-12)},
        {"ka": 1, "phi": arb("0.1")},
        {"radius": arb(1, 0.5), "wavelength": 3},
    ],
)
def test_a_ball_is_not_taken_for_its_midpoint(keywords):
    with pytest.raises(ds.InputError, match="has a radius"):
        ds.far_field("soft", theta=1, digits=25, prove=True, **keywords)


def test_a_ball_of_no_radius_is_a_number_and_so_is_the_epsilon_of_mpmath():
    assert ds.sigma("soft", arb(1.5), digits=25, prove=True) == ds.sigma("soft", 1.5, digits=25)
    assert ds.sigma("hard", mpmath.eps, digits=25) == ds.sigma("hard", 2.0**-52, digits=25)


@pytest.mark.parametrize(
    "incidence", ["6.2831854820251465", 6.2831854820251465, np.float32(2 * np.pi)]
)
def test_an_incidence_just_past_a_whole_turn_is_not_moved(incidence):
    exact = Fraction(incidence if isinstance(incidence, str) else float(incidence))
    with mpmath.workdps(60):
        turned = mpmath.mpf(exact.numerator) / exact.denominator - 2 * mpmath.pi
        found = ds.far_field("soft", 2, 1, incidence=incidence, digits=30, prove=True)
        expected = ds.far_field("soft", 2, 1, incidence=turned, digits=30, prove=True)
        assert abs(found / expected - 1) < 1e-29


def test_only_pi_in_single_precision_stands_for_a_screen():
    with pytest.raises(ds.InputError, match="from -pi to pi"):
        ds.shadow.half_plane(10, 1, "3.1415927410125732")


@pytest.mark.parametrize(
    "kind, ka, resistance",
    [
        ("resilient", "5e-8", "1.2e-15"),
        ("baffled", "5e-8", "1.2e-15"),
        ("resilient", "5e-200", "1.2e-399"),
        ("baffled", "0.0000000500000000000001", "1.3e-15"),
    ],
)
def test_a_result_beside_a_tie_is_rounded_once(kind, ka, resistance, run):
    """Both resistances are (ka)^2/2, less a term in (ka)^4 or higher."""
    z = ds.impedance(kind, ka, digits=2, prove=True)
    assert mpmath.nstr(z.real, 2) == resistance
    [row] = document(run, f"impedance {kind} --ka {ka} --digits 2 --prove")["rows"]
    assert row["resistance"] == resistance
