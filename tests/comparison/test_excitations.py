"""Point sources, radiators, pulses and surface values, against formulas that share no code."""

import numpy as np
import pytest
from scipy.special import j1, struve

import diffraction_sym as ds

KA = np.array([0.3, 1, 2.5, 6])
RESISTANCE, REACTANCE = 1 - j1(2 * KA) / KA, struve(1, 2 * KA) / KA


def lines(header, *columns):
    rows = zip(*(x.tolist() for x in np.broadcast_arrays(*columns)), strict=True)
    return header + "\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)


@pytest.mark.parametrize(
    ("header", "columns", "options"),
    [
        ("ka,R,X", (RESISTANCE, REACTANCE), ""),
        ("ka,R,X", (RESISTANCE, REACTANCE), "--time-factor engineering"),
        ("ka,radiation resistance", (RESISTANCE,), ""),
        ("ka,Re(Z),Im(Z)", (RESISTANCE, REACTANCE), "--time-factor engineering"),
        ("ka,Z", (413 * (RESISTANCE - 1j * REACTANCE),), "--time-factor physics --amplitude 413"),
        ("ka,|Z|", (np.hypot(RESISTANCE, REACTANCE),), ""),
    ],
)
def test_rayleighs_impedance_in_each_form(report, header, columns, options):
    assert report(lines(header, KA, *columns), f"baffled --rtol 1e-11 {options}")["passed"]
    assert not report(lines(header, KA, *columns), f"resilient --rtol 0.01 {options}")["passed"]


def test_a_reactance_of_the_other_sign_gets_options_that_work(report):
    text = lines("ka,resistance,reactance", KA, RESISTANCE, -REACTANCE)
    hint = report(text, "baffled")["hint"]
    assert "opposite sign of the reactance" in hint
    assert report(text, f"baffled {hint.partition('pass ')[2]}")["passed"]


def test_impedances_as_arrays():
    assert ds.compare_values("baffled", KA, {"resistance": RESISTANCE, "reactance": REACTANCE})
    assert not ds.compare_values("baffled", KA, {"resistance": REACTANCE})
    result = ds.compare_values("unbaffled", KA, RESISTANCE - 1j * REACTANCE, time_factor="physics")
    assert result.problem == "unbaffled" and "the radiator baffled" in result.hint


@pytest.mark.parametrize(("name", "is_level"), [("directivity", False), ("Gain (dBi)", True)])
def test_the_pistons_directivity(report, name, is_level):
    theta = np.linspace(5, 85, 9)
    x = 2.5 * np.sin(np.radians(theta))
    ratio = (2 * j1(x) / x) ** 2 * 2.5**2 / RESISTANCE[2]
    text = lines(f"theta,{name}", theta, 10 * np.log10(ratio) if is_level else ratio)
    assert report(text, "baffled --ka 2.5 --rtol 1e-11")["passed"]
    assert "half the ka" in report(text, "baffled --ka 5")["hint"]


def test_the_pressure_on_the_axis_of_a_piston(report):
    z = np.linspace(0, 4, 9)
    p = np.exp(20j * z) - np.exp(20j * np.hypot(1, z))
    text = lines("r,z,p_re,p_im", 0, z, p.real, p.imag)
    assert report(text, "baffled --ka 20 --time-factor physics --rtol 1e-10")["passed"]


def test_a_small_disk_leaves_a_source_as_it_is_in_free_space():
    given = {"at": (0, 0, 300), "rtol": 1e-5}
    assert ds.compare_values("hard", 1e-3, 1, **given)
    theta = np.linspace(0, np.pi, 7)
    pattern = {"quantity": "directivity", "theta": theta, "electric": (0, 0, 1), **given}
    assert ds.compare_values("em", 1e-3, 1.5 * np.sin(theta) ** 2, **pattern)
    assert not ds.compare_values("em", 1e-3, 1.5 * np.cos(theta) ** 2, **pattern)


@pytest.mark.parametrize("aperture", [False, True])
def test_the_scattered_field_leaves_out_the_source_and_its_image(aperture):
    source = ds.source("soft", 2, at=(0.2, 0, 1), aperture=aperture)
    x, z, theta = np.array([0.5, 2, 0.5]), np.array([0.6, 1.5, -1]), np.array([0.3, 1.2, 2.5])
    direct, image = (np.hypot(x - 0.2, z - h) for h in (1, -1))
    own = np.exp(2j * direct) / direct + aperture * np.exp(2j * image) / image
    far = sum(
        np.exp(-2j * (0.2 * np.sin(theta) + h * np.cos(theta))) for h in [1, -1][: 1 + aperture]
    )
    behind = [1, 1, not aperture]
    assert source.field(x, 0, z) - source.field(x, 0, z, scattered=True) == pytest.approx(
        own * behind, rel=1e-13
    )
    assert source.far_field(theta) - source.far_field(theta, scattered=True) == pytest.approx(
        far * behind, rel=1e-13
    )
    assert np.isfinite(source.field(0.2, 0, 1, scattered=True))


def test_the_rows_beside_a_source_hide_no_error_in_the_others():
    z = np.r_[1 + np.geomspace(1e-3, 1e-2, 20), -1, -2]
    given = {"at": (0, 0, 1), "electric": (1, 0, 0)}
    E = ds.source("em", 2, **given).field(0, 0, z).E
    given |= {"z": z, "quantity": "field", "time_factor": "physics"}
    assert ds.compare_values("em", 2, E, **given)
    result = ds.compare_values("em", 2, E * np.where(z < 0, 1.1, 1)[:, None], **given)
    assert [row.line for row in result.rows if not row.passed] == [21, 22]


def test_a_power_whose_error_leaves_the_verdict_open_is_refused():
    power = ds.source("soft", 1, at=(0, 0, 1)).power
    with pytest.raises(ds.PrecisionError, match="choose a larger tolerance"):
        ds.compare_values("soft", 1, power, at=(0, 0, 1), rtol=1e-17)


TIMES = np.linspace(-40, 40, 41)
# A slow pulse sees the soft disk's capacitance, 2/pi: F = -(2/pi) g(t + 2/pi), to second order.
SLOW = -2 / np.pi * np.exp(-(((TIMES + 2 / np.pi) / 20) ** 2) / 2)
PULSE = "soft --theta 90 --rtol 0.003"


@pytest.mark.parametrize(
    ("header", "times", "options"),
    [
        ("t,u", TIMES, "--width 20"),
        ("# two columns", TIMES, "--width 20"),
        ("Time (ms),probe 1", TIMES / 10, "--radius 3.43cm --speed 343 --width 2ms"),
        ("time (a/c),f", TIMES, "--radius 3.43cm --speed 343 --width 2ms"),
    ],
)
def test_a_slow_pulse(report, header, times, options):
    found = report(lines(header, times, SLOW), f"{PULSE} {options}")
    assert found["passed"] and float(found["rows"][20]["exact"]) < 0 and "ka" not in found["worst"]


def test_a_waveform_file_serves_as_it_does_for_pulse(report, tmp_path):
    t = np.linspace(-160, 160, 81)
    (path := tmp_path / "g.csv").write_text(lines("t,g", t / 10, np.exp(-((t / 20) ** 2) / 2)))
    options = f"--radius 3.43cm --speed 343 --waveform {path} --unit ms"
    assert report(lines("t (ms),f", TIMES / 10, SLOW), f"{PULSE} {options}")["passed"]


@pytest.mark.parametrize("count", [60, pytest.param(100_000, marks=pytest.mark.long)])
def test_another_origin_of_time_gets_its_delay(report, count):
    times = np.linspace(-3, 6, count)
    f = ds.pulse("hard", times, 3, width=0.4)
    found = report(lines("t,f", times + 12.25, f), "hard --theta 3rad --width 0.4 --delay 2")
    assert found["hint"].endswith("pass --delay=12.25")


def test_the_surface_current_in_amperes(report):
    x = np.linspace(0, 0.9, 5)
    # The current is z x H on the face +z less that on -z, and H is that of `field`.
    H = [ds.field("em", 2, x, 0.2, face=face).H for face in ("+z", "-z")]
    K = np.cross([0, 0, 1], H[0] - H[1]) / 376.730313412
    text = lines("x,y,z,Jsx (A/m),Jsy (A/m),Jsz (A/m)", x, 0.2, 1e-17, *K.T)
    line = "em --ka 2 --quantity surface --time-factor physics"
    assert report(text, f"{line} --rtol 1e-8")["passed"]
    given = {"x": x, "y": 0.2, "quantity": "surface", "time_factor": "physics"}
    assert ds.compare_values("em", 2, K[:, :2], h_unit="A/m", **given)
    assert "K in A/m" in ds.compare_values("em", 2, K, h_unit="V/m", **given).hint


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("ka,power\n1,1\n", "hard --quantity power", "give its place with --at"),
        ("ka,power\n1,1\n", "hard --quantity impedance", "is for a radiator"),
        ("ka,power\n1,1\n", "em --electric 1,0,0", "give --at"),
        ("ka,power\n1,1\n", "em --at 0,0,1", "moment of one dipole"),
        ("ka,power\n1,1\n", "baffled --at 0,0,1", "drop --at"),
        ("ka,power\n1,1\n", "hard --at 0,0,1 --incidence 10", "no meaning for a point source"),
        ("ka,power\n1,1\n", "hard --at 0,0,1 --amplitude 2", "--amplitude is for"),
        ("ka,power\n400,1\n", "hard --at 0,0,1", "line 2: ka must be"),
        ("ka,power (W)\n1,1\n", "hard --at 0,0,1", "no unit of power"),
        ("ka,power (dBi)\n1,1\n", "hard --at 0,0,1", "no unit of power"),
        ("ka,rcs (dBi)\n1,1\n", "hard", "no unit of rcs"),
        ("ka,directivity\n1,1\n", "baffled --quantity directivity", "nothing gives theta"),
        ("ka,R (Rayl),X (Rayl)\n1,1,1\n", "baffled", "no unit of the impedance"),
        ("ka,R,X\n1,1,1\n", "baffled --aperture", "no meaning for a radiator"),
        ("ka,R,X\n1,1,1\n", "baffled --quantity rcs", "is for a plane wave"),
        ("ka,re,im\n1,1,1\n", "baffled", "time factor"),
        ("ka,rcs\n1,1\n", "soft --incidence diffuse", "is for sigma"),
        ("ka,incidence,sigma\n1,10,1\n", "soft --incidence diffuse", "no angle of incidence"),
        ("ka,sigma\n1,1\n", "soft --quantity sigma --width 1", "--width is for pulse"),
        ("t,f\n1,1\n", "soft --quantity pulse --theta 0", "give its --width"),
        ("t,f\n1,1\n", "soft --width 1", "nothing gives theta"),
        ("t,f\n1,1\n", "soft --width 1 --theta 0 --ka 1", "--ka is for"),
        ("t,f\n1,1\n", "soft --width 1 --theta 0 --amplitude 1j", "must be real"),
        ("t,f\n1,1\n", "soft --width 1ms --theta 0 --radius 1 --speed 343", "time with no unit"),
        ("t (s),f\n1,1\n", "soft --width 1 --theta 0", "needs --radius"),
        ("t,a,b\n1,1,1\n", "soft --width 1 --theta 0", "value=2"),
        ("x,y,z,re,im\n0,0,1,1,1\n", "soft --ka 1 --quantity surface", "off the disk"),
    ],
)
def test_what_makes_no_sense_is_refused(refusal, text, line, cause):
    assert cause in refusal(text, line)


def test_tiny_numbers_are_not_offered_as_the_decibels_of_a_power_near_1():
    result = ds.compare_values("hard", [0.01, 0.02, 0.03], [7e-7, 5e-7, 2e-6], at=(0, 0, 1))
    assert not result.passed and result.hint is None
