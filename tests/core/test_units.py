"""Each unit has its defined size, and a range may have equal ratios."""

from fractions import Fraction

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import constants

from diffraction_sym import InputError
from diffraction_sym.core.arguments import read_values
from diffraction_sym.core.decimals import certain_decimals
from diffraction_sym.core.exact_reals import to_ball
from diffraction_sym.core.units import UNITS, in_si, values_in_si

PREFIXES = {
    **{"f": constants.femto, "p": constants.pico, "n": constants.nano, "u": constants.micro},
    **{"m": constants.milli, "c": constants.centi, "": 1, "k": constants.kilo},
    **{"M": constants.mega, "G": constants.giga, "T": constants.tera, "P": constants.peta},
}
BASES = {"length": "m", "frequency": "Hz", "speed": "m/s", "time": "s"}
IMPERIAL = {"in": constants.inch, "ft": constants.foot, "mil": constants.mil}


@pytest.mark.parametrize("kind, unit", [(kind, x) for kind in UNITS for x in UNITS[kind]])
def test_every_unit_has_the_size_that_scipy_gives_it(kind, unit):
    size = IMPERIAL.get(unit.removesuffix("/s")) or PREFIXES[unit.removesuffix(BASES[kind])]
    assert float(in_si(f"3{unit}", "x", kind)) == pytest.approx(3 * size, rel=1e-15, abs=0)


@pytest.mark.parametrize("text, kind", [("1Mm", "length"), ("1mHz", "frequency"), ("1Ms", "time")])
def test_mega_is_never_read_as_milli_nor_the_reverse(text, kind):
    with pytest.raises(InputError, match="unknown unit"):
        in_si(text, "x", kind)


def test_a_logarithmic_range_has_exact_decades_and_any_digits_between():
    values = values_in_si("20Hz:20kHz:31:log", "--frequency", "frequency")
    assert values[::10] == [20, 200, 2000, 20000]
    assert all(isinstance(x, Fraction) for x in values[::10])
    with mpmath.workdps(80):
        expected = mpmath.nstr(20 * mpmath.mpf(10) ** mpmath.mpf("1.3"), 60)
    assert certain_decimals(lambda: [to_ball(values[13])], 60) == [expected]


@given(
    st.sampled_from(["1e-9", "0.25", "1", "pi", "16", "1e6"]),
    st.integers(1, 81),
    st.integers(2, 40),
)
def test_a_logarithmic_range_is_numpys(start, stop, count):
    first = np.pi if start == "pi" else float(start)
    values = [float(x) for x in read_values(f"{start}:{stop}:{count}:log", "ka")]
    np.testing.assert_allclose(values, np.geomspace(first, stop, count), rtol=1e-13)


@pytest.mark.parametrize(
    "text, message",
    [("0:1:3:log", "two positive ends"), ("1:-2:3:log", "positive"), ("1:2:3:lin", ":log after")],
)
def test_a_bad_logarithmic_range_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read_values(text, "ka")
