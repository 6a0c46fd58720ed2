"""A solver's resonances: each is matched to the nearest, and a missing or spurious one is named."""

import numpy as np
import pytest

import diffraction_sym as ds

EXACT = ds.resonances("hard", 5.5)
KA, M = np.array(EXACT, complex), np.array([x.m for x in EXACT])
SOUND = "--radius 0.1 --speed 343"
HERTZ = 343 / (2 * np.pi * 0.1)


def compared(poles, **options):
    given = {"quantity": "resonances", "time_factor": "physics"} | options
    return ds.compare_values("hard", values=poles, **given)


def lines(header, *columns):
    rows = zip(*(np.asarray(x).tolist() for x in columns), strict=True)
    return header + "\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)


def test_each_row_is_measured_against_the_nearest_pole_in_any_order():
    order = np.random.default_rng(1).permutation(len(KA))
    result = compared(KA[order] * 1.0005, within=5.5)
    assert result.passed and result.exact_m == tuple(M[order]) and {*result.errors} == {"0.000500"}
    assert complex(result.rows[0].exact) == pytest.approx(KA[order[0]], rel=1e-9)
    assert compared(EXACT).passed


def test_mirror_images_negative_orders_and_the_other_time_factor_are_the_same_poles():
    assert compared(-KA.conj(), m=-M, within=5.5)
    assert compared(KA.conj(), time_factor="engineering", within=5.5)
    assert "--time-factor engineering" in compared(KA.conj()).hint
    with pytest.raises(ds.InputError, match="engineering would fit"):
        compared(KA.conj(), time_factor=None)


def test_a_pole_of_another_order_does_not_serve():
    assert not compared(KA[:1], m=[1]) and compared(KA[:1], m=[0])


def test_a_missing_pole_fails_only_within_the_circle_and_is_named():
    assert compared(KA[1:]) and "pass --within" in compared(KA[1:]).notes[-1]
    result = compared(KA[1:], within=5.5)
    assert not result and all(row.passed for row in result.rows) and result.hint is None
    assert [(m, complex(ka)) for m, ka in result.missing] == [(0, pytest.approx(KA[0], rel=1e-9))]
    assert result.summary()[-2].startswith("missing: m = 0, ka = 1.9648")
    assert result.summary()[-1].startswith("FAILED: 1 of the poles with |ka| < 5.5 is missing")
    assert compared(KA[M == 1], m=1, within=5.5) and not compared(
        KA[M == 1], m=M[M == 1], within=5.5
    )


def test_a_spurious_pole_is_named_and_hides_no_missing_one():
    result = compared([*KA[1:], KA[0] + 0.5j], within=5.5)
    assert result.spurious == (len(KA),) and len(result.missing) == 1
    assert f"spurious: line {len(KA)}, ka = 1.9648" in result.summary()[-2]
    inaccurate = compared([*KA[1:], KA[0] * 1.01], within=5.5)
    assert not inaccurate and not inaccurate.spurious and not inaccurate.missing


def test_a_pole_may_be_listed_as_often_as_it_is_degenerate():
    simple, double = KA[M == 0][0], KA[M == 2][-1]
    assert compared([simple, -simple.conjugate(), double, double * 1.0001])
    assert compared([simple * 1.0001, simple]).spurious == (1,)
    assert compared([double, double, double * 1.0001]).spurious == (3,)
    assert compared([simple, simple], mesh=[1, 0.5])


def test_a_tolerance_that_any_number_would_meet_is_refused():
    with pytest.raises(ds.InputError, match="drawn at random would pass"):
        compared([3 - 3j, 2 - 4j], rtol=0.6)


def test_the_two_families_of_the_conducting_disk_are_told_apart():
    poles = ds.resonances("em", 3, m=0)
    given = {"values": poles, "m": 0, "time_factor": "physics"}
    assert ds.compare_values("em", family=["te", "tm"], **given)
    assert not ds.compare_values("em", family=["tm", "te"], **given)
    assert ds.compare_values("em", family=["tm", "te"], aperture=True, **given)


RINGING = KA.real > 0
FORMS = {
    "ka in one cell": (lines("ka", KA), "--time-factor physics"),
    "named parts": (
        lines("n,Re(ka),Im(ka)", M, KA.real, KA.imag),
        "--time-factor physics --column m=n",
    ),
    "a complex frequency": (
        lines("Eigenfrequency (kHz)", KA.conj() * HERTZ / 1000),
        f"{SOUND} --time-factor engineering",
    ),
    "damping": (lines("f (Hz),damping (1/s)", KA.real * HERTZ, -KA.imag * 3430), SOUND),
    "Q": (
        lines("freq_Hz,Q", *(x[RINGING] for x in (KA.real * HERTZ, KA.real / -KA.imag / 2))),
        SOUND,
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_forms_in_which_solvers_write_poles(report, form):
    text, options = FORMS[form]
    assert report(text, f"hard --quantity resonances --rtol 1e-12 {options}")["passed"]


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("omega\n2-1j\n", "", "may be a ka or a frequency"),
        ("re_f,im_f\n2,-1\n", SOUND, "may be a ka or a frequency"),
        ("f (Hz),damping\n2,1\n", SOUND, "must be in 1/s"),
        ("f (Hz),Q\n2,1\n", "", "needs --radius"),
        ("f (Hz),Q\n2,0\n", SOUND, "Q of 0"),
        ("a,b\n2,-1\n", "", "no columns are named for a pole"),
        ("re,im\n30,-1\n", "", "the limit is 20"),
        ("m,re,im\n0.5,2,-1\n", "", "whole number"),
        ("m,re,im\n0,2,-1\n", "--m 1", "gives the m"),
        ("m,re,im\n0,2,-1\n", "--ka 1", "--ka is for"),
        ("m,re,im\n0,2,-1\n", "--within 21", "at most 20"),
        ("m,re,im\n0,2,-1\n", "--at 0,0,1", "resonances is for a plane wave"),
    ],
)
def test_what_is_unclear_is_refused(refusal, text, options, cause):
    assert cause in refusal(text, f"hard --quantity resonances {options}")


def test_a_vector_of_eigenvalues_in_a_file(tmp_path):
    np.save(tmp_path / "poles.npy", KA)
    assert ds.compare("hard", tmp_path / "poles.npy", within=5.5, time_factor="physics")


def test_the_json_names_the_unmatched_poles(report):
    found = report(lines("m,re,im", [0, 0], [KA[0].real, 1], [KA[0].imag, -0.1]), "hard --within 3")
    assert found["missing"] == [{"m": 1, "ka": "0-2.807754486j"}] and found["spurious"] == [3]
    assert [*found["rows"][0]][:6] == ["line", "m", "re", "im", "exact_re", "exact_im"]
