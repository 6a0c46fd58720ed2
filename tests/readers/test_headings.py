"""A label's name and unit."""

import pytest

from diffraction_sym.readers.headings import read_heading


@pytest.mark.parametrize(
    "label, name, unit",
    [
        ("freq (Hz)", "freq", "Hz"),
        ("Freq [GHz]", "freq", "GHz"),
        ("Frequency / GHz", "frequency", "GHz"),
        ("Frequency_kHz", "frequency", "kHz"),
        ("Frequency K Hz", "frequency", "KHz"),
        ("2*pi*a/lambda", "ka", None),
        ("sigma/A", "sigma", "1"),
        ("sigma (N=400)", "sigma", None),
        ("RCS (Abs)/dB(m^2)", "rcs", "dBsm"),
        ("RCS_phi90_dBsm", "rcs", "dBsm"),
        ("freqMHz", "freq", "MHz"),
        ("frequency in Hz", "frequency", "Hz"),
        ("lambda_m", "lambda", "m"),
        ("\N{GREEK SMALL LETTER LAMDA} (\N{MICRO SIGN}m)", "lambda", "\N{GREEK SMALL LETTER MU}m"),
        ("Theta [deg.]", "theta", "deg"),
        (r"$\theta$ (\N{DEGREE SIGN})".replace(r"\N{DEGREE SIGN}", "\xb0"), "theta", "deg"),
        ("theta_rad", "theta", "rad"),
        ("Abs(RCS )[dB(m^2)]", "rcs", "dBsm"),
        ("RCS / dB(m^2)", "rcs", "dBsm"),
        ("RCSdBsm", "rcs", "dBsm"),
        ("rcs_m2", "rcs", "m^2"),
        ("dB(RCS) [meter2]", "rcs", "dBsm"),
        ("10*log10(sigma)", "sigma", "dB"),
        ("TS (dB re 1 m\N{SUPERSCRIPT TWO})", "ts", "dBsm"),
        ("sigma (cm^2), Point: 1", "sigmapoint1", "cm^2"),
        ("sigma/(pi*a^2)", "sigma", "1"),
        ("RCS/lambda^2 (dB)", "rcs", "dB(lambda^2)"),
        ("Qsca []", "qsca", None),
        ("sigma (BEM)", "sigma", None),
        ("radius", "radius", None),
    ],
)
def test_name_and_unit(label, name, unit):
    heading = read_heading(label)
    assert (heading.name, heading.unit and heading.unit.name) == (name, unit)


@pytest.mark.parametrize("label", ["k (1/m)", "f_Hz (GHz)", "Gain [dBd]", "sigma/2", "x (furlong)"])
def test_any_other_unit_is_unknown_and_not_dropped(label):
    assert read_heading(label).unit.kind == "unknown"
