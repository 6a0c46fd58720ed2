"""A number that all the rows share gives the same far field as an array of its copies."""

import numpy as np
import pytest

import diffraction_sym as ds
from diffraction_sym.core.angles import Angles


@pytest.mark.parametrize("seed", range(24))
def test_shared_and_repeated_arguments_agree(seed):
    generator = np.random.default_rng(seed)
    given = {
        "ka": [0.3, 7.0, 55.0, 2 + 1j][seed % 4],
        "incidence": [0, "pi", 0.8][seed % 3],
        "theta": generator.uniform(-3, 3),
        "phi": generator.uniform(-3, 3),
    }
    wave = {"polarization": ["te", "tm"][seed // 12], "radar": bool(generator.integers(2))}
    one = ds.far_field("em", **given, **wave)
    for name, value in given.items():
        many = ds.far_field("em", **given | {name: [value] * 3}, **wave)
        np.testing.assert_allclose([many.theta, many.phi], [[one.theta] * 3, [one.phi] * 3], 1e-12)


@pytest.mark.parametrize("name", ["ka", "incidence", "theta", "phi"])
def test_any_argument_may_be_empty(name):
    assert ds.far_field("soft", **{"ka": 1, "theta": 1} | {name: []}).shape == (0,)


def test_a_radius_alone_may_give_the_rows():
    assert ds.rcs("soft", 2, radius=[1, 2], unit="m^2") == pytest.approx(
        np.pi * ds.rcs("soft", 2) * np.array([1, 4]), rel=1e-14, abs=0
    )


def test_the_default_angle_that_calls_share_cannot_be_changed():
    zero = Angles.read(0, "phi")
    for array in zero.radians, zero.given.nearest, *zero.sin_cos:
        with pytest.raises(ValueError, match="read-only"):
            array[...] = 1
