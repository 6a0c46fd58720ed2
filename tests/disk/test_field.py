"""The arguments and the results of `field` and `surface`."""

import pickle

import numpy as np
import pytest
from oracles.near import field, surface

import diffraction_sym as ds


def test_scalars_give_scalars_and_vectors():
    assert type(ds.field("rigid", 1, 0, 0, 1)) is complex
    assert type(ds.surface("soft", 1)) is complex
    w = ds.field("PEC", 1, 0, 0, 1)
    assert w.E.shape == w.H.shape == (3,) and ds.surface("em", 1).shape == (2,)
    assert ds.field("em", 1, []).E.shape == (0, 3) and ds.field("soft", [], z=1).shape == (0,)


@pytest.mark.parametrize("kind", ["hard", "te"])
def test_every_argument_broadcasts(kind):
    ka, incidence, x = np.array([2, 0.5, 2]), np.array([[-3], [0.4]]), np.array([[[0.1]], [[0.8]]])
    radius = np.array([1, 2, 3])
    together = field(kind, ka, x, 0.2, 0.3, incidence=incidence, radius=radius, aperture=True)
    on = surface(kind, ka, x, 0.2, incidence=incidence, radius=radius, aperture=True)
    assert together.shape[:3] == on.shape[:3] == (2, 2, 3)
    for i, j, k in np.ndindex(2, 2, 3):
        point = np.array([x[i, 0, 0], 0.2, 0.3]) / radius[k]
        wave = {"incidence": incidence[j, 0], "aperture": True}
        assert together[i, j, k] == pytest.approx(field(kind, ka[k], *point, **wave), abs=1e-13)
        assert on[i, j, k] == pytest.approx(surface(kind, ka[k], *point[:2], **wave), abs=1e-13)


def test_many_points_are_solved_in_batches(monkeypatch):
    arguments = "soft", [[1], [2]], np.linspace(0, 2, 7), 0, 1
    whole = ds.field(*arguments)
    monkeypatch.setattr("diffraction_sym.disk.near.samples._BATCH", 3)
    assert ds.field(*arguments) == pytest.approx(whole, abs=1e-14)


def test_lengths_with_units():
    size = {"radius": "2um", "wavelength": "4um"}
    found = ds.field("soft", x="1um", z=["500nm", 1e-6], **size)
    assert found == pytest.approx(ds.field("soft", np.pi, 0.5, 0, [0.25, 0.5]), 1e-13)
    per_metre = ds.surface("soft", x="1um", **size)
    assert per_metre == pytest.approx(ds.surface("soft", np.pi, 0.5) / 2e-6, 1e-13)


@pytest.mark.parametrize("aperture", [False, True])
@pytest.mark.parametrize(("kind", "sign"), [("hard", 1), ("te", 1), ("tm", -1)])
def test_radar_names_where_the_wave_comes_from(kind, sign, aperture):
    point = 2, 0.3, 0.4, [-0.5, 0.5]
    found = field(kind, *point, incidence=0.6, radar=True, aperture=aperture)
    opposite = field(kind, *point, incidence=0.6 - np.pi, aperture=aperture)
    assert found == pytest.approx(sign * opposite, abs=1e-13)


def test_the_double_nearest_to_pi_is_along_the_axis():
    back = ds.field("soft", 310, 0.3, 0, -2, incidence=np.pi)
    assert back == pytest.approx(ds.field("soft", 310, 0.3, 0, 2), abs=1e-13)


@pytest.mark.parametrize("scattered", [False, True])
@pytest.mark.parametrize("aperture", [False, True])
@pytest.mark.parametrize("kind", ["soft", "te", "hard"])
@pytest.mark.parametrize("x", [0.5, 1.5])
def test_a_face_is_asked_for_exactly_where_it_matters(x, kind, aperture, scattered):
    wave = {"incidence": 2.5, "aperture": aperture, "scattered": scattered}
    above, below = field(kind, 2, x, 0.1, [1e-15, -1e-15], **wave)
    for face, expected in ("+z", above), ("lit", above), ("-z", below), ("shadow", below):
        assert field(kind, 2, x, 0.1, -0.0, face=face, **wave) == pytest.approx(expected, abs=1e-12)
    if np.abs(above - below).max() < 1e-9:
        assert field(kind, 2, x, 0.1, 0, **wave) == pytest.approx(above, abs=1e-12)
    else:
        with pytest.raises(ds.InputError, match=rf"\({x}, 0.1, 0\) .* give the face"):
            field(kind, 2, x, 0.1, -0.0, **wave)


def test_a_map_is_masked_and_counted():
    x, z = np.linspace(-2, 2, 9)[:, None], np.array([-1, 0, 1])
    with pytest.warns(ds.RangeWarning, match="5 of 27 points are masked: 2 on the rim.*; 3 on the"):
        w = ds.field("em", 2, x, 0, z)
    expected = (np.abs(x) <= 1) & (z == 0)
    for vector in w.E, w.H:
        assert (vector.mask == expected[..., None]).all()
        assert np.isnan(vector.data[expected]).all() and np.isnan(vector.filled()[expected]).all()
    assert w.E[0, 1].data == pytest.approx(ds.field("em", 2, -2).E)
    assert np.ma.count_masked(ds.field("em", 2, x, 0, z, face="lit", mask=True).E) == 2 * 3
    assert type(ds.field("soft", 2, x, 0, z)) is np.ndarray
    with pytest.raises(ds.InputError, match="on the rim"):
        ds.field("em", 2, x, 0, z, mask=False)
    assert ds.surface("hard", 2, x[:, 0], mask=True).mask.tolist() == [1, 1, 0, 0, 0, 0, 0, 1, 1]


@pytest.mark.parametrize("x", [[2, 3], [1, 2]])
def test_a_near_field_is_a_value(x):
    w = ds.field("em", 2, x, mask=True)
    copy = pickle.loads(pickle.dumps(w))
    assert copy == w != ds.field("em", 3, x, mask=True) and hash(copy) == hash(w)
    with pytest.raises(ValueError, match="read-only"):
        w.E[1, 0] = 0


def test_progress_runs_to_the_end():
    seen = {}
    ds.field("soft", [1.1, 1.2], z=1, progress=lambda task, x: seen.setdefault(task, []).append(x))
    assert seen.keys() == {"modes", "points"}
    assert all(x == sorted(x) and x[-1] == 1 for x in seen.values())


@pytest.mark.parametrize(
    ("call", "arguments", "keywords", "message"),
    [
        (ds.field, ("em", 1, 0.6, 0.8), {"face": "lit"}, "on the rim, where E and H are infinite"),
        (
            ds.field,
            ("em", 1, "3mm", "4mm"),
            {"radius": "5mm"},
            r"\(0.003, 0.004, 0\) is on the rim",
        ),
        (ds.field, ("hard", 1), {"face": "top"}, "unknown face"),
        (ds.field, ("soft", 1001), {}, "at most 1000 for near fields"),
        (ds.field, ("soft", 301), {"incidence": 1e-9}, "at most 300 for near fields off the axis"),
        (ds.field, ("soft", 1, 2e15), {}, "within 1e[+]15 radii"),
        (ds.field, ("soft", 1, "1e400"), {"radius": 1e-20}, "within 1e[+]15 radii"),
        (ds.field, ("soft", 1, "1mm"), {}, "in radii unless a radius is given"),
        (ds.field, ("soft", 1, np.nan), {}, "x must be a finite real number"),
        (ds.field, ("soft", [1, 2], [1, 2, 3]), {}, "do not broadcast"),
        (ds.field, ("soft", 1, [1, 2], [1, 2, 3]), {}, "do not broadcast"),
        (ds.field, ("em", 1, 2), {"incidence": 1}, "needs a polarization"),
        (ds.surface, ("hard", 1, [0, 1 + 1e-11]), {}, r"\(1.00000000001, 0\) is off the disk"),
        (ds.surface, ("hard", 1, 2), {"aperture": True}, "outside the hole"),
        (ds.surface, ("soft", 1, 0.6, 0.8), {}, "on the rim, where the jump of du/dz is infinite"),
        (ds.surface, ("em", 1, 0, -1), {}, "on the rim"),
    ],
)
def test_bad_input(call, arguments, keywords, message):
    with pytest.raises(ds.InputError, match=message):
        call(*arguments, **keywords)
