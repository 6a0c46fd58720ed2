"""The soft/hard strip by Galerkin's method for its boundary integral equations.

It shares nothing with the library's edge waves. The unknowns are f = du/dy on the soft face and
p = u on the hard face. With G = (i/4) H0(k |x - x'|) and V the integral of G over the strip,

    V f + p/2 = u0,      f/2 + (d^2/dx^2 + k^2) V p = du0/dy.

The strip is -2 < x < 0, with x = sin(pi t/2) - 1 and t = cos(tau). That double map turns all the
quarter powers at the edges into smooth functions, so the error falls exponentially.
"""

import numpy as np
from scipy.special import j0, roots_legendre, y0


def _edge_distances(tau):
    """1 - t and 1 + t."""
    return 2 * np.sin(tau / 2) ** 2, 2 * np.cos(tau / 2) ** 2


def _bases(tau, size):
    """cos(n tau) for f dx/dtau, and sin(n tau) dx/dtau for p, a row for each n."""
    n = np.arange(size + 1)[:, None]
    stretch = np.pi / 2 * np.sin(np.pi / 2 * np.minimum(*_edge_distances(tau))) * np.sin(tau)
    return np.cos(n * tau), np.sin(n[1:] * tau) * stretch


def _inner_rule(k, tau, nodes):
    """Weights at the midpoint `nodes` for the integral of G, a row for each tau."""
    (minus, plus), (minus_j, plus_j) = _edge_distances(tau[:, None]), _edge_distances(nodes)
    apart = np.abs(2 * np.sin((tau[:, None] + nodes) / 2) * np.sin((tau[:, None] - nodes) / 2))
    right, left = minus + minus_j, plus + plus_j
    kr = 2 * k * np.sin(np.pi / 4 * apart) * np.sin(np.pi / 4 * np.minimum(right, left))
    logarithmic = -j0(kr) / (2 * np.pi)
    smooth = 0.25j * j0(kr) - y0(kr) / 4 - logarithmic * np.log(apart * right * left)
    m = np.arange(1, len(nodes))
    b1, b2 = (2 * np.arcsinh(f(tau / 2))[:, None] for f in (np.sin, np.cos))
    series = (np.cos(m * tau[:, None]) + np.exp(-m * b1) + (-1) ** m * np.exp(-m * b2)) / m
    log_weights = b1 + b2 - 3 * np.log(2) - 2 * series @ np.cos(m[:, None] * nodes)
    return np.pi / len(nodes) * (smooth + logarithmic * log_weights)


def galerkin(kl, incidence, angle):
    """F for exp(-i omega t), with a row for each incidence and a column for each angle."""
    k, size = kl / 2, int(0.9 * kl + 5 * kl ** (1 / 3) + 28)
    count = 2 * int((size + kl + 50) / 2)
    nodes = np.pi * (np.arange(count) + 0.5) / count
    roots, weights = roots_legendre(2 * count)
    tau, weights = np.pi / 2 * (roots + 1), np.pi / 2 * weights
    c, e = (basis * weights for basis in _bases(tau, size))
    c_inner, e_inner = _bases(nodes, size)
    rule = _inner_rule(k, tau, nodes)
    cc, ee = c @ rule @ c_inner.T, e @ rule @ e_inner.T
    n = np.arange(1, size + 1)
    overlap = c @ np.sin(n * tau[:, None]) / 2
    matrix = np.block([[cc, overlap], [overlap.T, k**2 * ee - np.outer(n, n) * cc[1:, 1:]]])
    x = np.sin(np.pi / 2 * np.cos(tau)) - 1

    def tested(phi, sign):
        wave = np.exp(sign * 1j * k * np.outer(x, np.cos(phi)))
        return np.vstack([c @ wave, sign * 1j * k * np.sin(phi) * (e @ wave)])

    unknowns = np.linalg.solve(matrix, tested(np.atleast_1d(incidence), 1))
    return -0.25j * unknowns.T @ tested(np.atleast_1d(angle), -1)
