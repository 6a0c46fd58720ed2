"""The disks at any incidence by Galerkin's method, in doubles. It imports no engine.

ka may be complex, with a positive real part and an imaginary part of modest size.

Edge-weighted densities have the Hankel transforms j_l(x) (soft) and j_l(x)/x (hard). Each azimuthal
order is a trailing block of one symmetric matrix, so the factorisation R diag(d) R^T with R unit
upper triangular solves every order at once. The conducting disk ties the two by one constraint.
"""

import numpy as np
from scipy.linalg import solve_triangular
from scipy.special import jv, spherical_jn


def soft_matrix(alpha, size):
    """M_lk for even l - k, from its integral over products of Bessel functions."""
    panels = int((abs(alpha) + size + 2) / 12) + 1
    nodes, weights = np.polynomial.legendre.leggauss(32)
    t = (np.arange(panels)[:, None] + (nodes + 1) / 2).ravel() * np.pi / (2 * panels)
    w = np.tile(weights, panels) * np.pi / (4 * panels)
    n = np.arange(2 * size)[:, None]
    table = (w * jv(n / 2, alpha * np.cos(t)) ** 2) @ np.cos(n * t).T
    l, k = np.indices((size, size))
    gap, total = abs(l - k), l + k + 1
    return np.pi / 2 * ((-1.0) ** k * table[gap, total] + 1j * table[total, gap]) * (gap % 2 == 0)


def factors(matrix):
    """R and d."""
    a, R = matrix.copy(), np.eye(len(matrix), dtype=complex)
    for j in range(len(a) - 1, 0, -1):
        rows = slice(j % 2, j, 2)
        R[rows, j] = a[rows, j] / a[j, j]
        a[rows, rows] -= np.outer(R[rows, j], a[j, rows])
    return R, a.diagonal()


class Factorisation:
    def __init__(self, alpha):
        self.alpha, self.size = alpha, int(abs(alpha) + 7 * abs(alpha) ** (1 / 3)) + 10
        M, odd = soft_matrix(alpha, self.size + 2), 2 * np.arange(1, self.size + 1) + 1.0
        around = M[:-2, :-2] + M[:-2, 2:] + M[2:, :-2] + M[2:, 2:]
        self.soft = factors(M[:-2, :-2])
        self.hard = factors(M[1:-1, 1:-1] - alpha**2 * around / np.outer(odd, odd))

    def _solved(self, theta):
        """v_l of the soft disk from l = 0, and of the hard disk from l = 1."""
        l, x = np.arange(self.size + 2)[:, None], self.alpha * np.sin(np.atleast_1d(theta))
        sign = np.where(x.real < 0, -1.0, 1.0)
        j = spherical_jn(l, x * sign) * sign**l
        over_x = self.alpha * np.cos(theta) * (j[:-2] + j[2:]) / (2 * l[1:-1] + 1)
        return solve_triangular(self.soft[0], j[:-2]), solve_triangular(self.hard[0], over_x)

    def far_field(self, problem, polarization, incidence, theta, phi):
        """f/a as one row, or as the rows of its theta and phi components. The angles are 1-D."""
        (v0, w0), (v, w) = self._solved(incidence), self._solved(theta)
        d, e = self.soft[1][:, None], self.hard[1][:, None]
        m = np.arange(1, self.size + 1)[:, None]
        cosines, K = 2 * np.cos(m * phi), np.zeros((self.size + 2, np.size(phi)))
        K[1] = 1
        for j in range(self.size):
            K[j + 2] = K[j] + cosines[j]
        if problem != "em":
            terms = -v * v0 / d if problem == "soft" else w * w0 / e
            return (K[1:-1] * terms).sum(0)[None]
        a, a0, G = self.alpha * v, self.alpha * v0, self.alpha**2 * d
        b, b0, H = (2 * m + 1) * w, (2 * m + 1) * w0, (2 * m + 1) ** 2 * e
        sines = 2 * np.sin(m * phi) / (G - H)
        if polarization == "te":
            parts = -b * a0 * sines, -a * a0 * (K[:-2] / G + cosines / (G - H))
        else:
            parts = b * b0 * (K[:-2] / H - cosines / (G - H)), a * b0 * sines
        return np.array([part.sum(0) for part in parts])
