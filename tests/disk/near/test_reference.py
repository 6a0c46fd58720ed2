"""Near fields against stored values, published formulas and the exact series."""

import json
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from oracles.near import KINDS, field, on_disk, problem_of, surface
from scipy.special import eval_legendre

import diffraction_sym as ds

ROOT = Path(__file__).parents[3]
DATA = json.loads((ROOT / "tests/data/disk_near.json").read_text(encoding="utf-8"))


def cases():
    """Those with the same modes stand together. One of the three slowest runs every time."""
    rows = [(part, row) for part in ("disk", "aperture", "surface") for row in DATA[part]]
    for part, row in sorted(rows, key=lambda x: (x[1]["ka"], x[1]["problem"] == "hard")):
        slow = (row["ka"], row["incidence"]) == ("100", "60") and row["problem"] != "em"
        name = "-".join([part, row["problem"], row["ka"], row["incidence"]])
        yield pytest.param(part, row, id=name, marks=[pytest.mark.long] * slow)


@pytest.mark.parametrize(("part", "row"), [*cases()])
def test_stored_values(part, row):
    found = (surface if part == "surface" else field)(
        row["polarization"] or row["problem"],
        row["ka"],
        *row["point"],
        incidence=row["incidence"] + "deg",
        aperture=part == "aperture",
    )
    expected = (np.array(row["value"], float) @ [1, 1j]).ravel()
    assert np.abs(found - expected).max() < float(row["accuracy"])


@pytest.mark.parametrize("ka", [1e-2, 1e-4, 1e-7, 1e-20, 1e-35, 1e-200])
def test_bethe_bouwkamp_field_has_its_relative_accuracy(ka):
    """Bouwkamp's field in a small hole. The next term is of relative order (ka)^2."""
    x, y = np.array([0, 0.3, -0.5, 0.1, 0.7]), np.array([0, 0.4, 0.2, -0.99, 0.7])
    eta, zero = np.sqrt(1 - x * x - y * y), 0 * x
    E = -4j * ka / (3 * np.pi * eta) * np.array([2 - x * x - 2 * y * y, x * y, zero])
    H = np.array([zero, zero + 1, -4 * y / (np.pi * eta)])
    w = ds.field("em", ka, x, y, aperture=True)
    hole = ds.surface("em", ka, x, y, aperture=True)
    for found, expected in (w.E.T, E), (w.H.T, H), (hole.T, E[:2]):
        error = np.abs(found - expected).max(0) / np.abs(expected).max(0)
        assert error.max() < 2 * ka**2 + 1e-13


def test_de_hoops_series_in_the_hole():
    """His b_n as printed, through (i ka)^8: what is left falls as the ninth power."""
    path = ROOT / "diffraction_sym/published/data/de_hoop.json"
    b, rho = json.loads(path.read_text(encoding="utf-8"))["b"], np.linspace(0, 1, 9)
    for ka in 0.4, 0.2, 0.1:
        expected = sum(
            float(Fraction(factor))
            * np.pi ** -int(k)
            * (1j * ka) ** int(r)
            * eval_legendre(2 * int(n) + 1, np.sqrt(1 - rho**2))
            for n, series in b.items()
            for r, parts in series.items()
            for k, factor in parts.items()
        )
        for found in (
            ds.field("hard", ka, rho, aperture=True),
            ds.surface("hard", ka, rho, aperture=True),
        ):
            assert 1e-4 < np.abs(found - expected).max() / ka**9 < 3e-3


@pytest.mark.parametrize("aperture", [False, True])
@pytest.mark.parametrize("kind", KINDS)
def test_surface_values_against_their_exact_series(kind, aperture):
    ka, rho, phi = np.array([[0.3], [1e-6]]), np.array([0, 0.4, 0.99]), 0.7
    series = ds.series(order=28, quantity="surface", aperture=aperture, **problem_of(kind))
    found = surface(kind, ka, rho * np.cos(phi), rho * np.sin(phi), aperture=aperture)
    if kind in ("te", "tm"):
        parts = series.evaluate(ka, rho=rho, phi=phi)
        expected = np.stack([parts["rho"], parts["phi"]], -1).astype(complex)
        found = found @ [[np.cos(phi), -np.sin(phi)], [np.sin(phi), np.cos(phi)]]
    else:
        expected = series.evaluate(ka, rho=rho).astype(complex)[..., None]
    assert (np.abs(found - expected).max(-1) < 1e-13 * np.abs(expected).max(-1)).all()


def test_static_fields():
    """A charged disk, and a disk in a uniform electric field, or a normal magnetic one."""
    z = np.array([1e-6, 0.5, 3, 1e4, 1e14])
    tau = np.arctan2(1, z)
    assert ds.field("soft", 0, z=z, scattered=True) == pytest.approx(-2 / np.pi * tau, 1e-13, 0)
    assert (ds.field("hard", 0, 0.5, 0, z) == 1).all()
    dipole = np.where(z < 100, tau - z / (1 + z * z), (2 / 3 - 0.8 / z**2) / z**3) * 2 / np.pi
    w = ds.field("em", 0, z=z, incidence="30deg", polarization="te", scattered=True)
    assert w.E[:, 1] == pytest.approx(-dipole, 1e-12, 0)
    assert w.H[:, 2] == pytest.approx(-dipole / 2, 1e-12, 0)
    assert not w.E.imag.any() and not w.H.imag.any()
    x, y = on_disk(8)
    assert not ds.surface("em", 0, x, y).any()
    expected = 4 / (np.pi * np.sqrt(1 - x * x - y * y))
    assert ds.surface("soft", 0, x, y) == pytest.approx(expected, 1e-9)
