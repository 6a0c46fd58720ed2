"""A range gives the doubles of its exact members, and is refused without making those members."""

import pytest

import diffraction_sym as ds
from diffraction_sym.core import ranges
from diffraction_sym.core.complex_numbers import complex_values, read_complex


@pytest.mark.parametrize(
    "text",
    [
        "0:1:11",
        "-0.3:0.6:1000",
        "-pi:3pi:401",
        "1:-pi:77",
        "0:0:3",
        "-1e400:2e400:7",
        "-1e-400:1e-400:5",
        "1e-300:1e300:50",
        "1e300:1e-300:50",
        "0.02:20000:601:log",
        "pi:1e-5:33:log",
        "1e-400:1e400:19:log",
        "1-2j:-3+4j:13",
        "-1j:-100j:9:log",
        "-1+2j:-10+20j:7:log",
    ],
)
def test_the_doubles_of_a_range_are_the_nearest_to_its_members(text):
    values = complex_values(text, "ka")
    quick = read_complex(values, "ka").nearest
    assert quick.tolist() == read_complex([*values], "ka").nearest.tolist()


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("sigma soft --ka 1:2e9:N", "from 0 to 1e9, not 2000000000"),
        ("sigma soft --ka 1:-1:N", "from 0 to 1e9, not -1"),
        ("sigma soft --ka 1:1e400:N:log", "from 0 to 1e9, not 1e400"),
        ("sigma soft --ka 1:3001:N --prove", "at most 3000 for proved digits, not 3001"),
        ("sigma soft --ka 1 --incidence 0:361:N", "360 degrees, not 361"),
        ("sigma soft --ka 1:2+1j:N", "must be real here, not 2+1j"),
        ("rcs soft --ka 1:2e4:N --incidence 30", "at most 10000 at oblique incidence"),
        ("rcs em --radius 1 --frequency 1:1e18:N", "from 0 to 1e9"),
        ("rcs em --radius 1 --wavelength 1:0:N", "positive, not 0"),
        ("rcs em --ka 1:2:N --incidence 0:90:N", "rows"),
        ("far-field soft --ka 1 --theta 0:2.1pirad:N", "360 degrees"),
        ("far-field soft --ka 1+1j:2000+1j:N --theta 0", "in modulus"),
        ("far-field soft --ka 9 --theta 1:200:N --method newby", "180 degrees"),
        ("impedance baffled --ka 1:2e9:N", "from 0 to 1e9"),
        ("directivity resilient --ka 1:2e9:N --theta 0", "from 0 to 1e9"),
        ("field soft --ka 1:1001:N --z 1", "at most 1000 for near fields"),
        ("field soft --ka 1 --z 1:2e15:N", "within 1e+15 radii"),
        ("surface soft --ka 1:1001:N --x 0", "at most 1000 for near fields"),
        ("source soft --ka 1:301:N --at 0,0,1", "300 for a source"),
        ("t-matrix soft --ka 1:101:N --output a.npz", "100 for a T-matrix"),
        ("pulse soft --width 1 --time 0:1:N --theta 0,1", "rows"),
        ("pulse soft --width 1 --time 0 --theta 0:400:N", "360 degrees"),
        ("strip --kl 1:2e9:N --incidence 30", "1e-30 to 1e9, not 2000000000"),
        ("strip --kl 1 --incidence 0:181:N", "180 degrees"),
        ("strip --kl 1 --incidence 30 --angle 0:361:N", "360 degrees"),
        ("shadow half-plane --kr 1 --incidence 90 --angle 0:181:N", "180 degrees"),
        ("shadow cylinder --ka 9 --distance 2 --angle 0:181:N", "180 degrees"),
    ],
)
def test_a_range_that_ends_past_a_limit_is_refused_before_it_is_expanded(
    line, message, refused, monkeypatch, tmp_path
):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(ranges.LazyValues, "_members", property(lambda _: pytest.fail("expanded")))

    assert message in refused(
        *line.replace(":N", ":1000000" if "rows" in message else ":1000").split()
    )


@pytest.mark.parametrize("ka", [1e12, "1e400", -1])
@pytest.mark.parametrize(
    ("call", "keywords", "limit"),
    [
        ("field", {"z": 1}, "1000 for near fields"),
        ("field", {"z": 1, "incidence": 1}, "300 for near fields off the axis"),
        ("surface", {}, "1000 for near fields"),
        ("source", {"at": (0, 0, 1)}, "300 for a source"),
        ("t_matrix", {}, "100 for a T-matrix"),
        ("rcs", {"incidence": 1}, "10000 at oblique incidence"),
        ("rcs", {"incidence": 1, "digits": 5, "prove": True}, "3000 for proved digits"),
        ("far_field", {"theta": 1, "method": "newby"}, "1e9 for Newby's formula"),
        ("far_field", {"theta": 1}, "1e9, not"),
        ("sigma", {}, "1e9, not"),
    ],
)
def test_each_call_quotes_its_own_limit_of_ka(call, keywords, limit, ka):
    with pytest.raises(ds.InputError, match=limit):
        getattr(ds, call)("soft", ka, **keywords)


def test_a_limit_off_the_axis_spares_the_waves_along_it():
    assert ds.sigma("soft", [2e4, 2], incidence=[0, 1])[0] == pytest.approx(2, rel=1e-6)
    with pytest.raises(ds.InputError, match="not 30000"):
        ds.sigma("soft", [2e4, 3e4], incidence=[0, 1])
