"""The arguments and the results of `source`."""

import pickle
import pickletools

import numpy as np
import pytest
from oracles.source import field, pattern

import diffraction_sym as ds
from diffraction_sym.disk.near import emitter

DIPOLE = {"at": (0.2, 0, 1.5), "electric": (1, 1j, 0)}


def test_scalars_give_scalars():
    s = ds.source("rigid", 1, at=(0, 0, 2))
    assert [*map(type, (s.ka, s.power, s.directivity(1)))] == [float] * 3
    assert type(s.far_field(1)) is type(s.field(z=1)) is complex
    assert s.far_field([]).shape == s.directivity([]).shape == s.field([]).shape == (0,)
    assert ds.source("pec", 1, **DIPOLE).field(z=-1).E.shape == (3,)


def test_sizes_broadcast_with_angles_and_points():
    ka, values = np.array([[2], [0.5], [2]]), np.array([0.7, 2.5])
    swept = ds.source("em", ka, aperture=True, **DIPOLE)
    assert swept.power.shape == (3, 1) and (swept.ka == ka).all()
    for j, k in np.ndindex(2, 2):
        one = ds.source("em", ka[j, 0], aperture=True, **DIPOLE)
        assert swept.power[j, 0] == one.power
        assert pattern(swept, values, 1)[j, k] == pytest.approx(pattern(one, values[k], 1), 1e-13)
        assert swept.directivity(1, values)[j, k] == pytest.approx(one.directivity(1, values[k]))
        assert field(swept, values, 1, 2)[j, k] == pytest.approx(field(one, values[k], 1, 2), 1e-11)


def test_scattered_directions_are_summed_like_a_grid():
    s, angles = ds.source("em", 3, **DIPOLE), np.linspace(-3, 3, 300)
    assert pattern(s, angles, angles) == pytest.approx(
        np.diagonal(pattern(s, angles[:, None], angles)).T
    )


def test_units_and_text():
    size = {"radius": "2cm", "wavelength": "40mm"}
    s = ds.source("em", at=("4mm", 0, 0.03), electric=("1", "i", "0/3"), **size)
    plain = ds.source("em", np.pi, **DIPOLE)
    assert s.power == pytest.approx(plain.power, 1e-13)
    assert field(s, "1cm", 0, "-2cm") == pytest.approx(field(plain, 0.5, 0, -1), 1e-12)


def test_it_is_solved_once(monkeypatch):
    s = ds.source("em", 2, **DIPOLE)
    first = s.field(z=-1)
    monkeypatch.setattr(emitter, "induced", None)
    assert s.field(z=-1) == first and s.power * s.directivity(1) > 0 and s.field(z=-9).E.any()


def test_a_point_source_is_a_value_that_pickles_small():
    at = [0.2, 0, 1.5]
    s = ds.source("em", 20, at=at, electric=(1, 1j, 0), progress=lambda *_: None)
    at[0] = 9
    data = pickle.dumps(s)
    words = [x for _, x, _ in pickletools.genops(data) if str(x).startswith("diffraction_sym")]
    assert len(data) < 250 and words == ["diffraction_sym"]
    copy = pickle.loads(data)
    assert copy == s == ds.source("pec", 20.0, **DIPOLE) and hash(copy) == hash(s)
    assert copy.far_field(1) == s.far_field(1) and eval(repr(s), {"source": ds.source}) == s
    assert s != ds.source("em", 20, aperture=True, **DIPOLE)


@pytest.mark.parametrize(
    ("problem", "keywords"),
    [
        ("soft", {"at": (0.5, 0, 0)}),
        ("soft", {"at": (0.6, 0.8, 0)}),
        ("hard", {"at": (50, 0, 0), "aperture": True}),
        ("em", {"at": (0.5, 0, 0), "electric": (1, 1j, 0)}),
        ("em", {"at": (1.5, 0, 0), "magnetic": (0, 0, 1), "aperture": True}),
    ],
)
def test_a_shorted_source_is_silent(problem, keywords):
    s = ds.source(problem, 2, face="-z", **keywords)
    assert s.power == 0 and not pattern(s, [1, 2], 0).any() and not field(s, 0, 1, -2).any()
    with pytest.raises(ds.InputError, match="radiates nothing, so it has no directivity"):
        s.directivity(1)


def test_a_nearly_silent_source_says_so():
    with pytest.warns(ds.RangeWarning, match="nearly silent"):
        found = ds.source("soft", 2, at=(0, 0, 1e-9)).directivity(0)
    assert found == pytest.approx(ds.source("soft", 2, at=(0, 0, 1e-4)).directivity(0), 1e-3)
    with pytest.raises(ds.InputError, match="radiates nothing, to within rounding"):
        ds.source("soft", 2, at=(0, 0, 1e-18)).directivity(0)


def test_a_source_close_to_a_soft_screen_keeps_its_relative_accuracy():
    low, lower = (ds.source("hard", 2, at=(3, 0, z), aperture=True) for z in (1e-9, 1e-19))
    assert lower.power == pytest.approx(1e-20 * low.power, 1e-12, 0)


def test_a_direction_along_a_screen_is_on_the_given_face():
    for face, theta in (None, 1.570796326), ("+z", 1.570796326), ("-z", 1.570796327):
        s = ds.source("soft", 2, at=(0, 0, -1), aperture=True, face=face)
        assert s.far_field(["90deg", np.pi / 2]) == pytest.approx([s.far_field(theta)] * 2, 1e-8)


def test_the_faces_of_points():
    s = ds.source("hard", 2, at=(0, 0, -2))
    above, below = s.field(0.5, 0, [1e-15, -1e-15])
    for face, expected in ("+z", above), ("shadow", above), ("-z", below), ("lit", below):
        assert s.field(0.5, face=face) == pytest.approx(expected, 1e-12)
    assert ds.source("hard", 2, at=(0, 0, -2), face="+z").field(0.5) == pytest.approx(above, 1e-12)
    with pytest.raises(ds.InputError, match="give the face"):
        s.field(0.5)
    with pytest.raises(ds.InputError, match="no lit side"):
        ds.source("hard", 2, at=(3, 0, 0)).field(0.5, face="lit")


def test_points_with_no_value_are_refused_or_counted():
    s = ds.source("hard", 1, at=(0, 0, 0.1))
    with pytest.raises(ds.InputError, match=r"\(0.9, 0, -0.05\) is too near the disk"):
        s.field(0.9, 0, -0.05)
    with pytest.warns(ds.RangeWarning, match="3 of 6 .* 1 at the source.*; 2 too near the disk"):
        u = s.field([[0], [3], [0.5]], 0, [0.1, 0])
    assert u.mask.tolist() == [[1, 1], [0, 0], [0, 1]]


def test_the_distance_from_the_source_is_not_rounded():
    s = ds.source("hard", 1, at=(0, 0, "2.1"))
    assert s.field(z="2.1000000000001").real == pytest.approx(1e13, 1e-12)


def test_progress_moves_within_each_size():
    seen = []
    ds.source("em", [1.1, 1.2], progress=lambda task, x: seen.append(x), **DIPOLE)
    assert seen == sorted(seen) and seen[-1] == 1 and np.diff([0, *seen]).max() < 0.15


@pytest.mark.parametrize(
    ("problem", "keywords", "message"),
    [
        ("em", {"at": (0.6, 0.8, 0), "electric": (0, 0, 1), "face": "+z"}, "on the rim"),
        ("em", {"at": (0, 1, 0), "magnetic": (1, 0, 0), "aperture": True}, "on the rim"),
        ("hard", {"at": (0.5, 0, -0.0)}, "on the disk: give its face"),
        ("soft", {"at": (0.5, 0, 0), "face": "lit"}, "on the disk: give its face"),
        ("soft", {"at": (2, 0, 0), "aperture": True}, "on the screen: give its face"),
        ("soft", {"face": "top"}, "unknown face"),
        ("em", {"electric": (0, 0j, "0")}, "moment is zero"),
        ("em", {}, "either electric or magnetic"),
        ("em", {"electric": (0, 0, 1), "magnetic": (0, 0, 1)}, "either electric or magnetic"),
        ("em", {"electric": (0, np.nan, 1)}, "finite"),
        ("em", {"electric": (0, "x", 1)}, "finite"),
        ("em", {"electric": (0, 0, 1e-200)}, "from 1e-50"),
        ("em", {"magnetic": 1}, "three numbers"),
        ("hard", {"electric": (0, 0, 1)}, "only em has dipoles"),
        ("hard", {"at": (0, 1)}, "three numbers"),
        ("hard", {"at": {1, 2, 3}}, "three numbers"),
        ("hard", {"at": (0, 0, [1, 2])}, "one position"),
        ("hard", {"at": (0, 0, "1mm")}, "in radii unless"),
        ("hard", {"at": (0, 0, 1e16)}, "within 1e[+]15 radii"),
        ("hard", {"radius": [1, 2]}, "one radius"),
        ("hard", {"ka": 0}, "from 1e-30 to 300 for a source"),
        ("hard", {"ka": [1, 301]}, "not 301"),
        ("hard", {"ka": []}, "at least one ka"),
    ],
)
def test_bad_input(problem, keywords, message):
    with pytest.raises(ds.InputError, match=message):
        ds.source(problem, **{"ka": 1, "at": (0, 0, 1), **keywords})


@pytest.mark.parametrize(("problem", "moment"), [("hard", {}), ("em", {"electric": (1, 0, 0)})])
def test_the_power_of_a_source_that_a_screen_silences_is_not_negative(problem, moment):
    silenced = ds.source(problem, [2, 3, 4, 5], at=(30, 0, 1e-14), aperture=True, **moment)
    with pytest.warns(ds.RangeWarning, match="nearly silent"):
        power = silenced.power
    assert (power >= 0).all() and power.max() < 1e-14


def test_an_exact_direction_just_behind_a_screen_is_behind_it():
    near_hole = ds.source("soft", 2, at=(0, 0, 1), aperture=True)
    found = near_hole.far_field(["1.570796326794896619231", "1.570796326794896619232"])
    assert found == pytest.approx(near_hole.far_field(np.pi / 2 + np.array([-1e-9, 1e-9])), 1e-7)
