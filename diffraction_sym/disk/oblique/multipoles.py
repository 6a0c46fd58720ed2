"""The T-matrix: the terms of the far field, projected on spherical harmonics. Derived here.

Each term of the sums (12) of docs/theory.md is a product of a function of the incidence and one of
the direction, so a block of one azimuthal order is a sum of outer products of their projections.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.special import sph_legendre_p_all, spherical_jn

from ...core.arrays import ComplexArray
from .far_field_doubles import solution

Integers = NDArray[np.int64]

_TOLERANCE = 1e-7


def degree_needed(ka: float) -> int:
    """The degree past which the incident wave's multipoles change sigma by under 1e-8 of itself.

    That change is like j_n(ka), and not like its square. The weight on j_n is fitted to it.
    """
    n = np.arange(int(ka) + 2, int(ka + 20 * ka ** (1 / 3)) + 30)
    tail = n * n * np.abs(spherical_jn(n, ka)) / min(ka, 1) ** 2
    return int(n[np.argmax(tail < _TOLERANCE)])


def modes(vector: bool, degree: int) -> tuple[Integers, Integers, Integers]:
    """n, m and the kind of each mode, in order. For em, kind 1 is electric and 0 is magnetic."""
    kinds = (1, 0) if vector else (0,)
    rows = [(n, m, p) for n in range(vector, degree + 1) for m in range(-n, n + 1) for p in kinds]
    n, m, kind = np.array(rows).T
    return n, m, kind


def _outer(left: Any, weights: Any, right: Any) -> Any:
    """The sum over terms of products: `left` and `right` are [mode, term]."""
    return (left * weights) @ right.T


def fill(matrix: ComplexArray, problem: str, ka: float, degree: int) -> None:
    """Write the blocks of each order m into a `matrix` of zeros, whose rows are `modes`."""
    solved = solution(np.array([ka]))
    mu, weights = np.polynomial.legendre.leggauss(solved.count + degree)
    s = np.sqrt((1 - mu) * (1 + mu))
    count = solved.count
    A, B = solved.terms(np.zeros(len(mu), np.intp), s)
    A = (A * weights).T
    B = (B * mu * weights).T
    _, _, g, h = (x[:, 0] for x in solved.levels)
    Y, slope = sph_legendre_p_all(degree, degree, np.arccos(mu), diff_n=1)
    degrees, orders, kinds = modes(problem == "em", degree)
    for m in range(-min(degree, count - 1), min(degree, count - 1) + 1):
        rows = np.flatnonzero(orders == m)
        n = degrees[rows]
        electric = kinds[rows, None] == 1
        size = abs(m)
        phases = (1j ** np.arange(4))[(n[:, None] - n) % 4]
        # A mode is even or odd in z. Those that the disk cannot excite stay exactly zero.
        if problem != "em":
            terms = slice(size, count, 2)
            hard = problem == "hard"
            Z = Y[n, m] @ (B if hard else A)[:, terms] * ((n - m) % 2 == hard)[:, None]
            block = _outer(Z, h[terms] if hard else -g[terms], Z)
        else:
            norm = ((n - m + kinds[rows]) % 2 / np.sqrt(n * (n + 1)))[:, None]
            across = m * Y[n, m] / s * norm
            along = slope[n, m] * norm
            # The theta and phi components, less the factors i and -1 that each kind of mode has.
            on_B = np.where(electric, along, across) @ B
            on_A = np.where(electric, across, along) @ A
            terms = slice(size + 1, count, 2)
            block = _outer(on_B[:, terms], h[terms], on_B[:, terms])
            block -= _outer(on_A[:, terms], g[terms], on_A[:, terms])
            if m:
                l = size - 1  # one current of order m couples A_l to B_l, and has the weight k_l
                coupled = on_B[:, l] + np.sign(m) * on_A[:, l]
                block += h[l] / (1 - h[l] / g[l]) * np.outer(coupled, coupled)
        matrix[np.ix_(rows, rows)] = 1j * np.pi * ka * phases * block
