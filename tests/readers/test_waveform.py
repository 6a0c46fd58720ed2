"""Waveforms as oscilloscopes and audio programs write them."""

import io

import numpy as np
import pytest

import diffraction_sym as ds

START = -1.2e-4
STEP = 4e-6
COUNT = 61
TIMES = START + STEP * np.arange(COUNT)
SAMPLES = np.exp(-((TIMES / 1.5e-5) ** 2) / 2)
TIMED = "{t:.6e},{g!r}"
NUMBERED = "{n},{g!r}"
PULSE = "pulse", "soft", "--radius=5cm", "--speed=1500", "--theta=180", "--time=10us"


def written(top, row, first=0):
    pairs = enumerate(zip(TIMES.tolist(), SAMPLES.tolist(), strict=True), first)
    return "\n".join([top, *(row.format(n=n, t=t, g=g) for n, (t, g) in pairs)]) + "\n"


def read(text, **keywords):
    return ds.read_waveform(io.StringIO(text), **keywords)


LAYOUTS = {
    "names above numbers": written(
        "X,CH2,Start,Increment,\nSequence,Volt,-1.2e-04,4.0e-06", NUMBERED + ","
    ),
    "names above numbers, in another order": written(
        "CH2,X,Start,Increment\nVolt,Sequence,-1.2e-4,4e-6", "{g!r},{n}"
    ),
    "the same with tabs": written(
        "X\tCH2\tStart\tIncrement\nSequence\tVolt\t-1.2e-04\t4.0e-06", "{n}\t{g!r}"
    ),
    "the same with spaces": written(
        "X CH2 Start Increment\nSequence Volt -1.2e-4 4e-6", "{n} {g!r}"
    ),
    "the same with decimal commas": written(
        "X;CH2;Start;Increment\nSequence;Volt;-1.2e-04;4.0e-06", "{n};{g!r}"
    ).replace(".", ","),
    "a setting in each line": written(
        "Points:,61\nXInc:,4e-6\nXOrg:,-1.2e-4\nYInc:,0.01\nXUnits:,second\nIndex,Value", NUMBERED
    ),
    "settings with no header": written("# Sample Interval,4e-6\n# Start,-1.2e-4", NUMBERED),
    "units after the numbers": written(
        "Time interval :,4.00000uS\nStart time :,-0.12ms\nindex,CH1_Voltage(mV)", NUMBERED, 1
    ),
    "units in the names": written("Step (us),4\nStart (ms),-0.12\nn,amplitude", NUMBERED),
    "units in the next cell": written("Increment,4,us\nStart,-120,us\nn,amplitude", NUMBERED),
    "a unit in another line": written("# time unit: us\n# dt = 4, t0 = -120", NUMBERED),
    "units amid words": written("# t0 = -0.12 [ms] dt = 4 us (nominal)", NUMBERED),
    "a rate": written("# Sample rate: 250 kSa/s\n# t0 = -1.2e-4\nsample,value", NUMBERED),
    "a rate, and numbers about 0": written("# fs = 250000", NUMBERED, -30),
    "settings in the header": written("n,CH1V,t0 = -1.2e-4,tInc = 4e-6", NUMBERED + ",,"),
    "settings in the first row": written("X,CH1,Start,Increment", NUMBERED + ",,").replace(
        ",,", ",-1.2e-4,4e-6", 1
    ),
    "units under channel numbers": written("x-axis,2\nsecond,Volt", TIMED),
    "units under names": written("X,CH1,\nSecond,Volt,", TIMED + ","),
    "units in brackets": written("Time,Channel A\n(s),(mV)\n", TIMED),
    "an unknown unit of the samples": written("Time,CH1\ns,counts", TIMED),
    "units under settings": written("Record Length,61\nSample Rate,250000.0\nSecond,Volt", TIMED),
    "a unit for a name": written("Horizontal Scale,2e-5\nSource,CH1\nSecond,Value", TIMED),
    "only units": written("in s,C1 in V", TIMED),
    "times under a step": written("Model,A1\nSample Interval,4e-6\nTIME,CH1", TIMED),
    "times under segments": written("Segments,1,SegmentSize,61\n#1,2 May,0\nTime,Ampl", TIMED),
    "settings beside the times": written("", ",,," + TIMED + ",")
    .replace(",,,", "Record Length,6.1e+01,,", 1)
    .replace("\n,,,", "\nSample Interval,4e-06,,", 1)
    .replace("\n,,,", "\nHorizontal Units,s,,", 1),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_layouts_of_oscilloscopes(layout):
    times, samples = read(LAYOUTS[layout])
    assert times == pytest.approx(TIMES, abs=1e-12 * STEP)
    assert samples.tolist() == SAMPLES.tolist()


@pytest.mark.parametrize("layout", ["names above numbers", "units under channel numbers"])
@pytest.mark.parametrize("options", [[], ["--column=time=1:s", "--column=sample=2"], ["--unit=s"]])
def test_the_command_gives_the_echo_of_the_pulse_in_the_file(layout, options, run, tmp_path):
    (path := tmp_path / "scope.csv").write_text(LAYOUTS[layout])
    status, out, _ = run(*PULSE, "--waveform", path, *options)
    expected = ds.pulse("soft", 1e-5, np.pi, width=1.5e-5, radius=0.05, speed=1500)
    assert status == 0
    assert float(out.split()[-1]) == pytest.approx(expected, rel=1e-8)
    assert ("the first is at -0.00012" in out) == ("above" in layout)


def test_one_of_several_channels_is_chosen_by_its_number():
    text = written("X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-1.2e-4,4e-6", "{n},0.5,{g!r},")
    with pytest.raises(ds.InputError, match="--column sample="):
        read(text)
    times, samples = read(text, columns={"sample": 3})
    assert times == pytest.approx(TIMES, abs=1e-12 * STEP)
    assert samples.tolist() == SAMPLES.tolist()


@pytest.mark.parametrize(
    ("top", "first", "cause"),
    [
        ("Sample Interval,4e-6\nTrigger Point,30\nn,value", 0, "first sample is unclear"),
        ('"HResolution",4e-6\n"HOffset",-1.2e-4\nn,value', 0, "first sample is unclear"),
        ("XInc,4e-6\nNullpunkt,-1.2e-4\nn,value", 0, "first sample is unclear"),
        ("# step = 4e-6", 1, "first sample is unclear"),
        ("# step = 4e-6\n# start = -1.2e-4", 600, "start at 600"),
        ("# step = 4e-6\n# sample rate = 1e6", 0, "contradicts"),
        ("# step = 4 ticks", 0, "unit is unclear"),
        ("# dt = 0.01\nt,g", 0, "count up by 1"),
        ("# step = 0", 0, "positive"),
        ("# step = 4us\n# start = -120", 0, "line"),
        ("# start = -1.2e-4", 0, "like sample numbers"),
        ("# timebase = 20000", 0, "like sample numbers"),
        ("X,CH1,Beginn,Abstand,\nFolge,Volt,-1.2e-4,4e-6", 0, "like sample numbers"),
        ("index,value", 0, "time"),
    ],
)
def test_sample_numbers_are_never_taken_for_times(top, first, cause):
    text = written(top, NUMBERED, first)
    for columns in None, {"time": 1, "sample": 2}:
        with pytest.raises(ds.InputError, match=cause if columns else None):
            read(text, columns=columns)


@pytest.mark.parametrize(
    ("top", "unit", "size"),
    [
        ("# a pulse with width = 2.5", None, 1),
        ("# run 7\nt,g", None, 1),
        ("# sample interval = 1e-9\ntime (ns),g", None, 1e-9),
        ("# sample interval = 1e-9\ntime,g", "ns", 1e-9),
        ("# dt = 0.01\nt,g", "a/c", 1),
        ("# dt = 1\nt,g", None, 1),
        ("Gain: 2.5\nt,g", "ms", 1e-3),
    ],
)
def test_whole_times_stay_times(top, unit, size):
    times, _ = read(written(top, NUMBERED), unit=unit)
    assert times == pytest.approx(size * np.arange(COUNT), rel=1e-15)


def test_a_named_column_that_ends_early_is_not_passed_over():
    with pytest.raises(ds.InputError, match="line 3: there is no value"):
        read("t,g,other\n0,1,5\n0.5,,6\n1,,7\n1.5,,8\n")
