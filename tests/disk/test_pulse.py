"""`pulse`, against reference values, causality, the resonances and plain quadrature."""

import csv
import io
import json
from datetime import timedelta
from decimal import Decimal
from pathlib import Path
from shlex import split

import numpy as np
import pytest
from oracles.disk_factorisation import Factorisation, factors
from scipy.linalg import solve_triangular
from scipy.special import jv, spherical_jn
from tiers import tiers

import diffraction_sym as ds

DATA = json.loads((Path(__file__).parents[1] / "data/disk_transients.json").read_text())
WAVES = [("soft", None), ("hard", None), ("em", "te"), ("em", "tm")]


def components(result):
    return np.array([result.theta, result.phi] if isinstance(result, ds.FarField) else [result])


def table(outcome):
    assert outcome.status == 0
    rows = list(csv.DictReader(io.StringIO(outcome.out)))
    return {name: np.array([float(x[name]) for x in rows]) for name in rows[0]}


@pytest.mark.parametrize("case", DATA["pulses"], ids=lambda x: f"{x['problem']}-{x['theta']}")
def test_the_reference_values_in_python_and_as_printed(case, run, tmp_path):
    expected = np.array([x for name, x in case.items() if name.startswith("values")])
    form = dict(case["pulse"])
    form |= {"shape": form.pop("kind")} | {
        x: f"{case[x]}deg" for x in ("incidence", "theta", "phi")
    }
    if case["polarization"]:
        form["polarization"] = case["polarization"]
    if "phase" in form:
        form["phase"] = f"{form['phase']}rad"
    options = dict(form)
    if form["shape"] == "sampled":
        del form["shape"]
        samples = form.pop("samples")
        waveform = form.pop("start") + form.pop("step") * np.arange(len(samples)), samples
        np.savetxt(tmp_path / "g.txt", np.transpose(waveform))
        options, form["waveform"] = {**form, "waveform": tmp_path / "g.txt"}, waveform
    assert (
        abs(components(ds.pulse(case["problem"], case["times"], **form)) - expected).max() < 1e-12
    )
    options |= {"time": ",".join(map(str, case["times"])), "format": "csv"}
    printed = table(run("pulse", case["problem"], *(f"--{x}={y}" for x, y in options.items())))
    assert list(printed) == ["time", *(["f_theta", "f_phi"] if case["polarization"] else ["f"])]
    assert abs([*printed.values()][1:] - expected).max() < 1e-10 * abs(expected).max()


@pytest.mark.parametrize(("problem", "polarization"), WAVES)
def test_silence_before_the_first_arrival(problem, polarization):
    """These times are inside the span that is summed, so the silence is not imposed."""
    incidence, theta, phi, width = 0.5, 2.4, 1.0, 0.15
    first = -abs(np.sin(theta) * np.exp(1j * phi) - np.sin(incidence))
    times = [*np.linspace(-3, first - 8 * width, 40), first]
    wave = {"incidence": incidence, "polarization": polarization}
    found = abs(components(ds.pulse(problem, times, theta, phi, width=width, **wave))).max(axis=0)
    assert 0 < found[:-1].max() < 1e-12 * found[-1]


def complex_matrix(alpha, size):
    """Galerkin's matrix of the soft disk, from its integral over squares of Bessel functions."""
    nodes, weights = np.polynomial.legendre.leggauss(64)
    t, n = (nodes + 1) * np.pi / 4, np.arange(2 * size)[:, None]
    integrals = (weights * np.pi**2 / 8 * jv(n / 2, alpha * np.cos(t)) ** 2) @ np.cos(n * t).T
    l, k = np.indices((size, size))
    gap, total = abs(l - k), l + k + 1
    return ((-1.0) ** k * integrals[gap, total] + 1j * integrals[total, gap]) * (gap % 2 == 0)


class ComplexFactorisation(Factorisation):
    """Galerkin's solution, whose formulas hold at a complex ka as they are."""

    def __init__(self, alpha):
        self.alpha, self.size, odd = alpha, 20, np.arange(3.0, 43, 2)
        M = complex_matrix(alpha, 22)
        around = M[:-2, :-2] + M[:-2, 2:] + M[2:, :-2] + M[2:, 2:]
        self.soft = factors(M[:-2, :-2])
        self.hard = factors(M[1:-1, 1:-1] - alpha**2 * around / np.outer(odd, odd))

    def _solved(self, theta):
        l = np.arange(22)[:, None]
        j = spherical_jn(l, self.alpha * np.sin(theta))
        over_x = self.alpha * np.cos(theta) * (j[:-2] + j[2:]) / (2 * l[1:-1] + 1)
        return solve_triangular(self.soft[0], j[:-2]), solve_triangular(self.hard[0], over_x)


@pytest.mark.parametrize(("problem", "polarization"), tiers(WAVES[1:2], WAVES[:3:2]))
def test_the_late_tail_is_the_sum_over_the_resonances(problem, polarization):
    times, turns = np.linspace(8, 14, 13), 1e-4 * np.exp(0.5j * np.pi * np.arange(4))
    expected = 0
    for pole in map(complex, ds.resonances(problem, 7)):
        around = [
            x * ComplexFactorisation(pole + x).far_field(problem, polarization, 0.7, 2.0, 0.9)
            for x in turns
        ]
        spectrum = np.sqrt(2 * np.pi) * np.exp(-(pole**2) / 2)
        term = -1j * np.mean(around, axis=0) * spectrum * np.exp(-1j * pole * times)
        expected += term.real * (2 if pole.real else 1)
    found = ds.pulse(problem, times, 2.0, 0.9, width=1, incidence=0.7, polarization=polarization)
    assert abs(components(found) - expected).max() < 1e-12 < 1e-7 * abs(expected).max()


def by_quadrature(problem, times, spectrum, top, theta, phi, **wave):
    nodes, weights = np.polynomial.legendre.leggauss(20)
    omega = (np.arange(60)[:, None] + (nodes + 1) / 2).ravel() * top / 60
    f = components(ds.far_field(problem, omega, theta, phi, **wave))
    terms = f * spectrum(omega) * np.tile(weights, 60) * top / 120
    return (terms @ np.exp(-1j * np.outer(omega, times))).real / np.pi


@pytest.mark.parametrize("seed", range(4))
def test_holes_and_radar_angles_with_a_carrier(seed):
    draw, (problem, polarization) = np.random.default_rng(seed).uniform, WAVES[seed]
    width, carrier, phase, theta, phi = draw(0.8, 2), draw(0, 14), draw(-3, 3), *draw(0, 3, 2)
    wave = {
        "incidence": draw(0, 3),
        "polarization": polarization,
        "radar": seed > 1,
        "aperture": True,
    }
    t = np.linspace(-20, 20, 801)
    g = np.exp(-((t / width) ** 2) / 2) * np.cos(carrier * t + phase)
    expected = by_quadrature(
        problem, t[::9], lambda x: np.exp(1j * np.outer(x, t)) @ g / 20, 26, theta, phi, **wave
    )
    found = ds.pulse(problem, t[::9], theta, phi, width=width, carrier=carrier, phase=phase, **wave)
    assert abs(components(found) - expected).max() < 1e-11 * abs(expected).max()


def test_coarse_samples_warn_and_give_the_response_to_their_interpolant():
    t, g, times = np.arange(5) / 2, np.array([0, 1, -2, 0.5, 1]), np.linspace(-120, 150, 50)
    expected = by_quadrature(
        "em", times, lambda x: np.exp(1j * np.outer(x, t)) @ g / 2, 2 * np.pi, 1, 1
    )
    with pytest.warns(ds.RangeWarning, match="half the sampling rate"):
        found = ds.pulse("em", times, 1, 1, waveform=(t, g))
    assert abs(components(found) - expected).max() < 1e-12 < abs(expected[:, 0]).max()


def test_a_spectrum_that_merely_has_a_null_at_half_the_sampling_rate_warns():
    with pytest.warns(ds.RangeWarning, match="half the sampling rate"):
        ds.pulse("soft", 0, 1, waveform=([0, 1, 2], [1, 2, 1]))


def test_very_fine_samples_need_only_the_frequencies_that_they_hold():
    t, times = np.linspace(-6, 6, 60_001), np.linspace(0, 9, 30)
    found = ds.pulse("hard", times, 1, waveform=(t, np.exp(-2 * t * t)), delay=2)
    assert abs(found - ds.pulse("hard", times, 1, width=0.5, delay=2)).max() < 1e-12


def test_a_long_pulse_returns_the_static_limit():
    x = np.linspace(-3, 3, 7)
    found = ds.pulse("soft", 1e12 * x, 1, width=1e12)
    assert found == pytest.approx(-2 / np.pi * np.exp(-x * x / 2), rel=1e-10)


def test_a_large_delay_costs_no_digits():
    expected = ds.pulse("soft", [0.9, 1.9], 1, width=1)
    for times in ([1e12 + 1, 1e12 + 2], ["1000000000001", "1000000000002"]):
        found = ds.pulse("soft", times, 1, width=1, delay="1000000000000.1")
        assert found == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    "form", [{"width": 3e4, "carrier": 31}, {"width": 1, "carrier": 1e-9, "phase": "90deg"}]
)
def test_lost_digits_are_reported(form):
    with pytest.warns(ds.RangeWarning, match="good to only"):
        ds.pulse("soft", 0, 1, **form)


def test_times_and_angles_broadcast_and_the_command_lists_every_combination(run):
    times, theta = np.array([0.0, 1, 2]), np.radians([[20], [140]])
    found = ds.pulse("hard", times, theta, width=1)
    assert found[1, 2] == pytest.approx(ds.pulse("hard", 2, theta[1, 0], width=1), rel=1e-12)
    printed = table(run(*split("pulse hard --time 0:2:3 --theta 20,140 --width 1 --format csv")))
    assert printed["theta"].tolist() == [20] * 3 + [140] * 3
    assert printed["f"] == pytest.approx(found.ravel(), abs=1e-10)
    lines = ds.plot_pulse("hard", times, theta, width=1).axes[0].lines
    assert [x.get_ydata() for x in lines] == pytest.approx(found, rel=1e-12)


def test_only_supported_digits_are_printed(run):
    line = split("pulse soft --width 0.5 --theta 180 --time -4.5,-3,-0.5 --format csv")
    assert run(*line).out.split()[1:] == ["-4.5,0", "-3,-9.91e-8", "-0.5,-0.9316592676"]
    assert run(*line, "--digits", 3).out.split()[1:] == ["-4.5,0", "-3,0", "-0.5,-0.932"]


def test_units(run, tmp_path):
    """Here a/c is 0.1 ms, so that 5 kHz is ka = pi."""
    expected = ds.pulse("hard", [0, 1, 2], 0, width=1, delay=0.5, carrier="pi")
    line = split("pulse hard --radius 34mm --speed 340 --time 0:200us:3 --theta 0 --format csv")
    found = table(run(*line, *split("--width 0.1ms --delay 5e-5 --carrier 5kHz")))
    assert found["time"].tolist() == [0, 1e-4, 2e-4]
    assert found["f"] == pytest.approx(expected, abs=2e-10)
    t = np.arange(-90, 91) / 10
    rows = np.c_[np.exp(-t * t / 2) * np.cos(np.pi * t), 100 * t + 50]
    np.savetxt(
        path := tmp_path / "g.csv",
        rows,
        delimiter=";",
        header="p (Pa);Time (µs)",
        comments="",
        encoding="utf-8",
    )
    assert table(run(*line, "--waveform", path))["f"] == pytest.approx(expected, abs=2e-10)
    assert ds.read_waveform(path)[0] == pytest.approx(rows[:, 1] * 1e-6, rel=1e-14)


def test_times_that_were_rounded_are_taken_as_even_with_a_warning():
    t = np.arange(-30, 31) / 3
    with pytest.warns(ds.RangeWarning, match="taken as even"):
        found = ds.pulse("soft", 0, 1, waveform=(t.round(5), np.exp(-t * t / 2)))
    assert found == pytest.approx(ds.pulse("soft", 0, 1, width=1), rel=1e-11)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("", "give its width"),
        ("--width 0", "must be positive"),
        ("--width 1e-4", "too short"),
        ("--width 1 --carrier 2e4", "limit is 10000"),
        ("--width 1 --carrier -1", "0 or more"),
        ("--width 1ns", "needs a radius"),
        ("--width 1 --time 1ns", "needs a radius"),
        ("--width 1 --phase 30", "needs a carrier"),
        ("--width 1 --shape ricker --carrier 3", "only the shape gaussian"),
        ("--width 1 --unit ns", "needs --waveform"),
        ("--width 0.01 --phi 0:90:1000", "far fields"),
        ("--width 1 --incidence 30", "needs a polarization"),
    ],
)
def test_refusals(refused, line, cause):
    assert cause in refused("pulse", "em", "--time", 0, "--theta", 0, *line.split())


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("0,0\n1,1\n2.01,0\n3,0", "", "uneven steps"),
        ("2,0\n1,1\n0,0", "", "must rise"),
        ("t,g\n0,1", "", "at least two"),
        ("0,0\n1,1", "--width 1", "drop the width"),
        ("t (ns),g\n0,0\n1,1", "", "need --radius"),
        ("t (a/c),g\n0,0\n1,1", "--radius 1", "drop --radius"),
        ("t (ns),g\n0,0\n1,1", "--radius 1 --unit ms", "own unit"),
        ("# time in ns\nt,g\n0,0\n1,1", "", "need --radius"),
        ("# exported in ns\nt,g\n0,0\n1,1", "--radius 1", "line 1 says"),
        ("t (mm),g\n0,0\n1,1", "", "not a unit of time"),
        ("t,g (dB)\n0,0\n1,1", "", "in dB"),
        ("t,ex,ey\n0,0,0\n1,1,1", "", "--column sample="),
        ("a,b\n0,0\n1,1", "", "--column time="),
        ("a,b\n0,0\n1,1", "--column time=a --column sample=1", "both"),
        ("0,0\n1,nan", "", "line 2"),
    ],
)
def test_refusals_of_files(refused, tmp_path, text, line, cause):
    (path := tmp_path / "g.csv").write_text(text)
    assert cause in refused(
        "pulse", "em", "--time=0", "--theta=0", "--waveform", path, *line.split()
    )


@pytest.mark.parametrize(
    "top", ["# time in ns\nt,g", "# Time unit: nanoseconds", "% units: ns", "Time (ns),g (mV)"]
)
def test_the_unit_that_a_waveform_states_is_used_and_named(run, tmp_path, top):
    t = np.linspace(-2, 2, 81)
    (path := tmp_path / "g.csv").write_text(
        top + "".join(map("\n{},{}".format, t, np.exp(-t * t / 0.08)))
    )
    out = run("pulse", "em", "--radius=0.1", "--time=0.2ns", "--theta=180", "--waveform", path).out
    expected = ds.pulse("em", "0.2ns", "180deg", radius=0.1, width="0.2ns").theta
    assert float(out.split()[-2]) == pytest.approx(expected, rel=1e-9)
    assert "# time is column 1" in out and ", in ns\n" in out


def test_columns_can_be_chosen():
    text = "ey,ex,when\n1,2,3\n4,5,6\n"
    found = ds.read_waveform(io.StringIO(text), columns={"time": "when:ms", "sample": 2})
    assert np.array(found).tolist() == [[0.003, 0.006], [2, 5]]


def rounded_times(rate, form, count=201, first=-100):
    """Even times, the same as a format writes them, and a Gaussian at their middle."""
    n = np.arange(count)
    times = (first + n) / rate
    written = np.float32(times) if form is None else [float(format(x, form)) for x in times]
    return times, np.array(written), np.exp(-(((n - count // 2) / 9) ** 2) / 2)


@pytest.mark.parametrize(
    ("rate", "form", "first"),
    [
        (44_100, ".6f", -100),
        (44_100, ".5f", 0),
        (48_000, ".6f", 0),
        (80_000, ".6f", 0),
        (96_000, ".6f", 12_345),
        (192_000, ".6f", -7),
        (11_025, ".7f", -100),
        (44_100, ".3e", -100),
        (44_100, ".4g", 0),
        (44_100, None, 400_000),
    ],
)
def test_times_that_are_even_to_the_digits_that_are_written(rate, form, first):
    times, written, samples = rounded_times(rate, form, first=first)
    size = {"radius": 5000 / rate, "speed": 1000}
    at = times[100] + np.array([-9, 0, 9]) / rate
    expected = ds.pulse("soft", at, 3, width=9 / rate, delay=times[100], **size)
    with pytest.warns(ds.RangeWarning, match="taken as even"):
        found = ds.pulse("soft", at, 3, waveform=(written, samples), **size)
    assert found == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("fault", ["lost sample", "one late", "drift", "too few decimals", "whole"])
def test_rounding_is_no_excuse_for_uneven_times(fault):
    times, written, samples = rounded_times(44_100, ".6f")
    n = np.arange(len(times))
    written = {
        "lost sample": (times + (n > 120) / 44_100).round(6),
        "one late": written + 2e-6 * (n == 50),
        "drift": (times + 2e-6 * np.sin(n / 30)).round(6),
        "too few decimals": times.round(4),
        "whole": n + (n > 120),
    }[fault]
    with pytest.raises(ds.InputError, match="uneven steps"):
        ds.pulse("soft", 0, 3, waveform=(written, samples), radius=0.1, speed=1000)


@pytest.mark.parametrize("width", [1e4, 1e7, 1e10, 1e12, 2e12, 1e14, 1e15, 1e16, 1e17, 1e29])
def test_a_carrier_of_very_many_cycles_is_right_to_its_stated_error_or_refused(width, run):
    """So long a pulse is a steady wave, times its envelope."""
    status, out, err = run(*split(f"pulse soft --width {width} --carrier 5 --time 0 --theta 180"))
    if 5 * width > 1e13:
        assert status == 2 and "radians in one width" in err
    else:
        printed = Decimal(out.split()[-1])
        unit = max(10.0 ** printed.as_tuple().exponent, 1 / width**2)
        assert printed and abs(float(printed) - ds.far_field("soft", 5, np.pi).real) <= unit


def test_a_sine_that_is_too_slow_to_tell_from_zero_is_refused():
    with pytest.raises(ds.InputError, match="lost in round-off"):
        ds.pulse("soft", 0, 1, width=1, carrier=1e-17, phase="90deg")
    assert ds.pulse("soft", 0, 1, width=1, carrier=0, phase="90deg") == 0


@pytest.mark.parametrize("unit", ["us", "ns", "ps", "10ns"])
def test_durations_are_read_with_their_unit(unit):
    def spans(*microseconds):
        return np.array(microseconds, "timedelta64[us]").astype(f"timedelta64[{unit}]")

    size = {"radius": 0.1, "speed": 1000}
    expected = ds.pulse("soft", [0, 1e-4], 3, width=5e-5, delay=2e-5, **size)
    width, delay = spans(50, 20)
    for times in spans(0, 100), [*spans(0, 100)], [spans(0, 100)], [timedelta(0), "0.1ms"]:
        found = ds.pulse("soft", times, 3, width=width, delay=delay, **size)
        assert found.ravel() == pytest.approx(expected, rel=1e-12)
    t = np.arange(-500, 501, 10)
    waveform = spans(*t), np.exp(-((t / 50) ** 2) / 2)
    found = ds.pulse("soft", spans(100)[0], 3, waveform=waveform, delay=delay, **size)
    assert found == pytest.approx(expected[1], rel=1e-10)


@pytest.mark.parametrize(
    ("times", "size", "cause"),
    [
        (np.array([1], "timedelta64[ns]"), {}, "needs a radius"),
        (np.array([1], "datetime64[ns]"), {"radius": 1}, "finite real number"),
        (np.array(["NaT"], "timedelta64[ns]"), {"radius": 1}, "definite span"),
        (np.array([1], "timedelta64[M]"), {"radius": 1}, "definite span"),
    ],
)
def test_a_duration_or_a_date_never_loses_its_unit(times, size, cause):
    with pytest.raises(ds.InputError, match=cause):
        ds.pulse("em", times, 3, width=1, **size)
    with pytest.raises(ds.InputError, match="ka must be a finite real number"):
        ds.sigma("soft", times)


def test_a_long_record_gives_what_its_parts_do_and_shows_progress():
    """Each pulse in the record is far from the other, so the echo of each is that of a shape."""
    t = np.arange(20_000) / 8
    samples = np.exp(-((t - 30) ** 2) / 2) - np.exp(-((t - 2400) ** 2) / 2)
    near = np.linspace(-5, 15, 41)
    seen = set()
    found = ds.pulse(
        "hard", [30 + near, 2400 + near], 1, waveform=(t, samples), progress=lambda *x: seen.add(x)
    )
    expected = ds.pulse("hard", near, 1, width=1)
    assert abs(found - [expected, -expected]).max() < 1e-11 * abs(expected).max()
    for task in "spectrum", "waveform":
        assert len({done for name, done in seen if name == task and 0 < done < 1}) > 5
