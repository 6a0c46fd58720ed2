"""The exact strip against independent solutions, and against the laws that it must obey."""

import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles.strip_galerkin import galerkin

from diffraction_sym import strip
from diffraction_sym.strip.grazing import gap

DATA = Path(__file__).parent.parent / "data"
CASES = json.loads((DATA / "strip_reference.json").read_text())["cases"]
PRECISE = json.loads((DATA / "strip_multiprecision.json").read_text())

widths = st.floats(-1, 4).map(lambda power: 10**power)
angles = st.floats(-np.pi, np.pi)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["kl"])
def test_reference_values(case, run):
    directions = f"{case['incidence']},{case['angle']}"
    arguments = ["--kl", case["kl"], "--incidence", case["incidence"], "--angle", directions]
    rows = json.loads(run("strip", *arguments, "--format", "json").out)["rows"]
    for row, (re, im) in zip(rows, [case["forward"], case["F"]], strict=True):
        assert float(row["sigma"]) == pytest.approx(float(case["sigma"]), abs=1e-11)
        assert float(row["re"]) == pytest.approx(float(re), abs=1e-10)
        assert float(row["im"]) == pytest.approx(-float(im), abs=1e-10)


@pytest.mark.parametrize("kl", [1e-30, 1e-6, 0.1, 1, 7.3, 40, 200])
def test_edge_waves_and_galerkin_agree(kl):
    """Grazing, both sides of the edge of the interpolated gap, both beams, and all round."""
    near = np.arcsin(gap(kl)) * np.array([0, 1e-9, 0.6, 1 - 1e-9, 1 + 1e-9, 4])
    incidence = np.concatenate([near, np.pi - near, -near, near - np.pi, [0.5, -1.1, np.pi / 2]])
    angle = np.concatenate([incidence, -incidence, np.linspace(-3, 3, 25)])
    expected = galerkin(kl, incidence, angle)
    error = np.abs(strip.far_field(kl, incidence[:, None], angle) - expected)
    assert (error < 1e-11 * np.maximum(np.abs(expected), 0.3 if kl > 1 else 0.03)).all()


@pytest.mark.parametrize("kl", PRECISE["values"])
def test_error_bounds_hold_against_multiprecision(kl):
    expected = np.array([line.split() for line in PRECISE["values"][kl]], dtype=complex)
    radians = np.radians(np.array(PRECISE["degrees"], dtype=float))
    result = strip.solve(kl, radians[:, None], radians)
    error = np.abs(result.far_field - expected)
    sigma = -4 / float(kl) * np.diag(expected).real[:, None]
    assert (error < result.far_field_error / 2).all()
    assert (np.abs(result.sigma - sigma) < result.sigma_error / 2).all()
    if float(kl) <= 1e4:
        assert (error < 2e-11 * np.maximum(1, np.abs(expected))).all()
        assert (result.sigma_error < 1e-11 * sigma).all()


@pytest.mark.parametrize("kl", [0.1, 3, 200, 1e4])
@pytest.mark.parametrize("degrees", [0, 0.4, 50, -130])
def test_energy_is_conserved(kl, degrees):
    """The pattern has a finite bandwidth, so its mean over equal steps is its integral."""
    circle = np.linspace(0, 2 * np.pi, int(1.2 * kl) + 80, endpoint=False)
    power = 4 / kl * np.mean(np.abs(strip.far_field(kl, np.radians(degrees), circle)) ** 2)
    assert power == pytest.approx(strip.sigma(kl, np.radians(degrees)), rel=1e-11)


def reverse(phi):
    return phi - np.copysign(np.pi, phi)


@given(kl=widths, incidence=angles, angle=angles)
def test_reciprocity(kl, incidence, angle):
    result = strip.solve(kl, [incidence, reverse(angle)], [angle, reverse(incidence)])
    assert abs(np.diff(result.far_field)[0]) < result.far_field_error.sum()


@given(kl=widths, incidence=st.floats(0, np.pi))
def test_sigma_is_the_same_for_either_face_and_either_end(kl, incidence):
    values = strip.sigma(kl, [incidence, -incidence, np.pi - incidence])
    np.testing.assert_allclose(values, values[0], rtol=1e-11)


def test_a_narrow_strip_scatters_as_a_soft_wire():
    """1/F is -1 + (2i/pi) log(1/kl) and a constant, the same in all directions."""
    first, second = 1 / strip.far_field([[1e-20], [1e-25]], 1.0, [0.3, -2.0])
    np.testing.assert_allclose(first.real, -1, rtol=1e-10)
    np.testing.assert_allclose(second - first, 2j / np.pi * np.log(1e5), rtol=1e-10)
