"""A solver's own pytest test: its complex far field must be right, and converge at second order.

Run it with `pytest test_solver.py`, or as a script to draw the comparison.
"""

import numpy as np

import diffraction_sym as ds


def my_solver(ka, theta, cells):
    """The soft disk's f/a at normal incidence: Bazer and Brown's equation by the midpoint rule."""
    v = (2 * np.arange(cells) + 1) / cells - 1
    kernel = ka * np.sinc(1j * ka * (v[:, None] - v) / np.pi)  # sinh(ka (v - v'))/(v - v')
    psi = np.linalg.solve(np.eye(cells) + 2j / (np.pi * cells) * kernel, np.cosh(ka * v))
    return -2 / (np.pi * cells) * np.cosh(ka * np.outer(np.cos(theta), v)) @ psi


def comparison():
    theta, meshes = np.linspace(0, np.pi, 19), np.array([20, 40, 80])
    return ds.compare_values(
        "soft",
        ka=2,
        values=[my_solver(2, theta, cells) for cells in meshes],
        quantity="far-field",
        time_factor="physics",
        theta=theta,
        mesh=2 / meshes[:, None],
        rtol=1e-3,
        min_order=1.9,
    )


def test_the_far_field_converges_to_the_exact_one():
    comparison().assert_passed()


if __name__ == "__main__":
    result = comparison()
    ds.plot_comparison(result, path="test_solver.png")
    print(f"The order of convergence is {result.meshes[-1].order:.2f}.")
