"""Point sources against stored values, another solver, and the laws that they must obey."""

import json
from itertools import product
from pathlib import Path

import mpmath
import numpy as np
import pytest
from oracles.near import derivative, refine_modes
from oracles.source import KINDS, field, free_field, galerkin, pattern, source

import diffraction_sym as ds
from diffraction_sym.disk.arguments.positions import read_positions
from diffraction_sym.disk.near import modes

DATA = json.loads((Path(__file__).parents[2] / "data/disk_sources.json").read_text("utf-8"))
LONG = pytest.mark.long
kinds = pytest.mark.parametrize("kind", KINDS)
holes = pytest.mark.parametrize("aperture", [False, True])


def sizes(*quick):
    """Every kind, by the disk and by the hole, at these ka. At the largest, each kind runs once."""
    cases = [*product(quick, KINDS, [False, True])]
    cases += [pytest.param(300, kind, j > 1, marks=LONG) for j, kind in enumerate(KINDS)]
    return pytest.mark.parametrize(("ka", "kind", "aperture"), cases)


def stored(row):
    kind = row["problem"] if row["source"] == "monopole" else row["source"]
    where = {"face": row["face"], "aperture": row["aperture"]}
    return source(kind, row["ka"], row["position"], row["moment"], **where)


def numbers(row, *names):
    return (np.array([row[name] for name in names if name in row]) @ [1, 1j]).ravel()


def drawn(seed):
    """Sources with complex moments: near, on the axis, by the rim, on the disk and beside it."""
    rng = np.random.default_rng(seed)
    rim = 1 + 10 ** rng.uniform(-5, -1) * np.exp(1j * rng.uniform(-3, 3))
    near, on, beside = rng.uniform(0, 2) + 1j * rng.uniform(-2, 2), rng.random(), 1.1 + rng.random()
    for point in near, 1j * rng.normal(), rim, on + 0j, beside + 0j:
        across = point.real * np.exp(1j * rng.uniform(-3, 3))
        moment = rng.normal(size=(3, 2)) @ [1, 1j]
        yield (across.real, across.imag, point.imag), moment / np.linalg.norm(moment)


@pytest.mark.parametrize("row", DATA["patterns"])
def test_stored_patterns(row):
    solved, angles = stored(row), (f"{row['theta']}deg", f"{row['phi']}deg")
    assert pattern(solved, *angles) == pytest.approx(
        numbers(row, "f", "f_theta", "f_phi"), abs=1e-11
    )
    assert solved.power == pytest.approx(row["power"], 1e-11)
    assert solved.directivity(*angles) == pytest.approx(row["directivity"], 1e-11)


@pytest.mark.parametrize("row", DATA["fields"])
def test_stored_fields(row):
    expected = numbers(row, "u", "E", "H")
    assert field(stored(row), *row["point"]) == pytest.approx(expected, abs=2e-11)


@kinds
def test_against_a_solver_with_no_modes(kind):
    at, moment, point = (0.5, -0.7, 0.6), np.array([0.3 - 1j, 0.8, 0.5j]), (-0.2, 0.4, -0.7)
    far, near = galerkin(kind, 3.3, at, moment, 2.2, 0.9, point)
    solved = source(kind, 3.3, at, moment)
    assert pattern(solved, 2.2, 0.9) == pytest.approx(far, 1e-11)
    assert field(solved, *point) == pytest.approx(near, 1e-10)


@sizes(1e-20, 4.4)
def test_reciprocity_with_a_plane_wave(kind, ka, aperture):
    """The pattern in a direction is the field at the source of a wave from that direction."""
    theta = np.array([0, 0.8, 1.57, 2.5, -1.1])
    for at, moment in drawn(int(ka)):
        wave = {"incidence": theta, "radar": True, "aperture": aperture, "face": "-z"}
        if kind in ("soft", "hard"):
            expected = ds.field(kind, ka, *at, **wave)[:, None]
        else:
            both = (ds.field("em", ka, *at, polarization=x, **wave) for x in ("tm", "te"))
            expected = np.transpose([(w.E if kind == "electric" else -w.H) @ moment for w in both])
        found = pattern(source(kind, ka, at, moment, aperture=aperture, face="-z"), theta, 0)
        tolerance = (1e-12 + 1e-12 * ka) * max(np.abs(expected).max(), 1)
        assert found == pytest.approx(expected, abs=tolerance)


@sizes(2.6)
def test_energy_balance(kind, ka, aperture):
    """The power in the pattern is the work that the source does against its own field."""
    for at, moment in drawn(int(ka) + 1):
        solved = source(kind, ka, at, moment, aperture=aperture, face="+z")
        emitter = solved._radiation._first
        work, _ = emitter.power_from_field()
        assert work == pytest.approx(solved.power, 1e-9, 1e-12)


@holes
@kinds
def test_the_directivity_of_a_distant_source_has_a_mean_of_one(kind, aperture):
    """This source is far enough for its power to come from its field."""
    solved = source(kind, 6, (5, -3, 0.2), (1, 2j, -1), aperture=aperture)
    cosine, weights = np.polynomial.legendre.leggauss(80)
    found = solved.directivity(np.arccos(cosine), np.arange(160)[:, None] * np.pi / 80)
    assert found.mean(axis=0) @ weights / 2 == pytest.approx(1, 1e-12)


@holes
@kinds
def test_a_distant_source_is_a_plane_wave(kind, aperture):
    """The distance is exact, and 5e13 radii, so that its phase would not survive rounding."""
    R, ka, points = 5 * 10**13, "2.3", np.random.default_rng(2).uniform(-1.5, 1.5, (3, 5))
    solved = source(kind, ka, (-3 * R // 5, 0, -4 * R // 5), (0, 1, 0), aperture=aperture)
    with mpmath.workdps(40):
        amplitude = complex(mpmath.expj(mpmath.mpf(ka) * R)) / R
    wave = {"incidence": np.arctan2(3, 4), "aperture": aperture}
    if kind in ("soft", "hard"):
        expected = ds.field(kind, ka, *points, **wave)[:, None]
    else:
        w = ds.field("em", ka, *points, polarization="te" if kind == "electric" else "tm", **wave)
        expected = np.hstack([w.E, w.H])
    assert field(solved, *points) / amplitude == pytest.approx(expected, abs=1e-11)


def test_the_phase_in_the_pattern_of_a_distant_source_is_not_rounded():
    at = "123456789012.3", "-7e11", "987654321098.7"
    with mpmath.workdps(40):
        x, y, z = map(mpmath.mpf, at)
        path = (x + y) / mpmath.sqrt(8) + z * mpmath.sqrt(3) / 2
        expected = complex(mpmath.expj(-mpmath.mpf("1.7") * path))
    assert ds.source("hard", "1.7", at=at).far_field("30deg", "45deg") == pytest.approx(
        expected, 1e-11
    )


@holes
@kinds
@pytest.mark.parametrize("ka", [pytest.param(1e-8, marks=LONG), 0.5])
def test_the_field_tends_to_the_pattern(kind, ka, aperture):
    """Behind a small hole both are weak, and keep their relative accuracy."""
    R, at = 7 * 2**46, (0.3, 0.8, 2.5 if ka > 0.1 else 0.4)
    solved = source(kind, ka, at, (1, 0.5j, -0.7), aperture=aperture)
    with mpmath.workdps(40):
        outgoing = complex(mpmath.expj(mpmath.mpf(ka) * R)) / R
    found = field(solved, 2 * R // 7, 3 * R // 7, -6 * R // 7)[:3] / outgoing
    if len(found) == 3:
        across = np.array([-3, 2, 0]) / np.sqrt(13)
        found = np.array([np.cross(across, [2, 3, -6]) / 7, across]) @ found
    expected = pattern(solved, np.arccos(-6 / 7), np.arctan2(3, 2))
    assert np.abs(found - expected).max() < (1e-11 + 1e-14 / ka) * np.abs(expected).max()


@pytest.mark.parametrize(
    ("kind", "ka"),
    [("electric", 2), pytest.param("electric", 300, marks=LONG)]
    + [pytest.param(kind, x, marks=LONG) for kind in KINDS[:3] for x in (1e-9, 30)],
)
def test_boundary_condition_under_the_closest_source(kind, ka):
    x, y = np.array([[0.3, 0.35, 0.9, -0.5, 0.999999], [0, 0.1, 0, 0.6, 0]])
    solved = source(kind, ka, (0.3, 0, 0.2), (1, 0, -1j))
    values = np.abs(field(solved, x, y, 0, face="lit"))
    alone = np.abs(free_field(kind, ka, np.array([0, 0, 0.2]), np.array([1, 0, -1j])))
    for vector, vanishing in (
        [(slice(1), [0])] if kind == "soft" else [(slice(3), [0, 1]), (slice(3, 6), [5])]
    ):
        sizes = np.maximum(values[:, vector].max(1), alone[vector].max())
        assert (values[:, vanishing].max(1) < (1e-12 + 1e-13 * ka) * sizes).all()


@kinds
def test_a_source_in_a_hole_is_the_limit_from_either_side(kind):
    theta, point = np.array([0.4, 2.3]), (0.5, -1, 1.5)
    found = [source(kind, 3, (0.3, 0.2, z), (1, 1j, 2), aperture=True) for z in (0, -1e-14)]
    assert pattern(found[0], theta, 1) == pytest.approx(pattern(found[1], theta, 1), abs=1e-11)
    assert field(found[0], *point) == pytest.approx(field(found[1], *point), abs=1e-11)


@pytest.mark.parametrize("kind", ["electric", "magnetic"])
def test_maxwells_equations_by_a_hole(kind):
    solved, point = source(kind, 2, (0.3, 0.9, -1.2), (1, 1j, 2), aperture=True), (0.9, 0.2, -0.6)
    slopes = [derivative(lambda *at: field(solved, *at), point, axis, 0.01) for axis in range(3)]
    slopes, value = np.reshape(slopes, (3, 2, 3)), field(solved, *point)
    curl = np.array([slopes[j - 2, :, j - 1] - slopes[j - 1, :, j - 2] for j in range(3)]).T
    assert curl.ravel() == pytest.approx(2j * np.append(value[3:], -value[:3]), abs=1e-9)


def test_a_large_disk_is_a_mirror():
    """Image theory, for a source 1.5/k above the centre. The echo from the rim is below 1/ka."""
    j0, j1 = np.sin(3) / 3, (np.sin(3) / 3 - np.cos(3)) / 3
    at = 0, 0, 1.5 / 300
    assert ds.source("hard", 300, at=at).power == pytest.approx(1 + j0, 1e-3)
    assert ds.source("em", 300, at=at, electric=(0, 0, 1)).power == pytest.approx(1 + j1, 1e-3)


def estimates(ka):
    """The values and the errors of patterns, powers and fields."""
    theta, phi = np.linspace(0, np.pi, 37)[:, None], np.arange(3.0)
    x, y, z = np.array([(0.5, 0.1, 1.5), (0, 0, -2), (3, 1, 1), (2e3, 0, -1e3)]).T
    for kind in KINDS:
        for j, (at, moment) in enumerate([*drawn(5), ((30, 40, -2e3), (1, 1, 1))]):
            solved = source(kind, ka, at, moment, aperture=j % 2, face="+z")
            found = solved._pattern(theta, phi)
            yield "pattern", found.f, found.f_error[:, None]
            yield "power", found.power, found.power_error
            if j < 2:
                positions = read_positions(solved._source.wave, x=x, y=y, z=z)
                values, errors = solved._radiation.field(solved._source, positions).estimates
                yield "field", values, errors[..., None]


@pytest.mark.parametrize("ka", [5, 1e-12, 60])
@pytest.mark.long
def test_estimates_bound_the_change_in_finer_sums(ka, monkeypatch):
    plain, shares = [*estimates(ka)], {}
    refine_modes(monkeypatch)
    for (name, values, errors), (_, finer, _) in zip(plain, [*estimates(ka)], strict=True):
        share = (np.abs(values - finer) / (errors + 1e-300)).max()
        shares[name] = max(shares.get(name, 0), share)
    modes.modes_at.cache_clear()
    assert all(1 / 500 < share < 1 / 2 for share in shares.values()), shares


def test_estimates_bound_the_rounding_of_the_sources_own_field():
    """A hard disk does not scatter the field of a source in its plane."""
    solved, x = ds.source("hard", 7, at=(3, 0, 0)), np.array([3.001, 3.7, 40.1, 900.3])
    positions = read_positions(solved._source.wave, x=x, y=0, z=0)
    values, errors = solved._radiation.field(solved._source, positions).estimates
    with mpmath.workdps(30):
        for point, value, error in zip(x, values.ravel(), errors.ravel(), strict=True):
            distance = mpmath.mpf(point) - 3
            assert abs(value - mpmath.expj(7 * distance) / distance) < error < 1e-10 * abs(value)
