"""Each way of summing oscillations gives the plain sum."""

import numpy as np
import pytest

from diffraction_sym.core.fourier import PanelNodes, fourier_sum


@pytest.mark.parametrize("is_even", [True, False])
@pytest.mark.parametrize(("number", "points"), [(1, 5), (4, 20_000), (257, 40), (512, 5000)])
def test_the_sum_at_any_points(is_even, number, points):
    generator = np.random.default_rng(number)
    offsets = np.arange(32) / 32 if is_even else np.sort(generator.random(32))
    panels = PanelNodes(-0.3, 1 / number, number, offsets / number, is_even)
    terms = generator.normal(size=(number, 32, 2)) @ [1, 1j]
    x = generator.uniform(-200, 200, points) * number
    seen = []
    found = fourier_sum(terms, panels, x, seen.append)
    some = generator.choice(points, 30)
    expected = np.exp(1j * np.outer(x[some], panels.nodes)) @ terms.ravel()
    assert abs(found[some] - expected).max() < 2e-13 * number * np.linalg.norm(terms)
    assert seen == sorted(seen) and seen[-1] == 1
