"""Point sources in one form for every problem, and a solver for them that uses no spheroidal modes.

It is Galerkin's method on edge-weighted densities whose Hankel transforms are spherical Bessel
functions. The matrices are integrals of those functions. The right side, the pattern and the field
are quadratures over the disk.
"""

import numpy as np
from scipy.special import jv, lpmv, spherical_jn, spherical_yn

import diffraction_sym as ds

# The first three share their modes.
KINDS = ("soft", "electric", "magnetic", "hard")


def source(kind, ka, at, moment=None, **keywords):
    """A monopole near the soft or the hard disk, or a dipole near the conductor."""
    if kind in ("soft", "hard"):
        return ds.source(kind, ka, at=at, **keywords)
    return ds.source("em", ka, at=at, **{kind: moment}, **keywords)


def pattern(solved, theta, phi):
    """The last axis holds f, or its theta and phi components."""
    f = solved.far_field(theta, phi)
    return np.stack([f.theta, f.phi], -1) if isinstance(f, ds.FarField) else np.array(f)[..., None]


def field(solved, x, y, z, **keywords):
    """The last axis holds u, or Ex, Ey, Ez, Hx, Hy, Hz."""
    w = solved.field(x, y, z, **keywords)
    return np.concatenate([w.E, w.H], -1) if isinstance(w, ds.NearField) else np.array(w)[..., None]


def free_field(kind, ka, offset, p):
    """As `field`, in free space. For the scalar problems it is u, and then du/dz."""
    R = np.linalg.norm(offset, axis=-1, keepdims=True)
    n, G = offset / R, np.exp(1j * ka * R) / R
    if kind in ("soft", "hard"):
        return np.concatenate([G, (1j * ka - 1 / R) * G * n[..., 2:]], -1)
    static = (3 * n * (n * p).sum(-1, keepdims=True) - p) * (1 / (ka * R) ** 2 - 1j / (ka * R))
    E, H = G * (np.cross(np.cross(n, p), n) + static), G * (1 + 1j / (ka * R)) * np.cross(n, p)
    return np.concatenate([E, H] if kind == "electric" else [-H, E], -1)


def _single_layer_matrix(ka, count):
    t, weights = np.polynomial.legendre.leggauss(60)
    x, l = ka * np.sin((t + 1) * np.pi / 4), np.arange(count)[:, None]
    j = spherical_jn(l, x)
    lower = 0.25j * np.pi * (j * x * weights) @ (j + 1j * spherical_yn(l, x)).T
    return np.tril(lower) + np.tril(lower, -1).T


def _currents(m, last):
    """The weights [degree, basis current] of Jx + i Jy, of Jx - i Jy and of the charge."""
    e = np.eye(last + 2)
    basis = [(e[l], e[l], 0 * e[l]) for l in range(m + 1, last, 2)]
    for l in range(m + 2, last, 2):
        basis.append((e[l - 1] + e[l + 1], -e[l - 1] - e[l + 1], (2 * l + 1) * e[l]))
    if m:
        basis.append((e[m + 1], -2 * e[m - 1] - e[m + 1], (2 * m + 1) * e[m]))
    plus, minus, charge = np.moveaxis(basis, 0, -1)
    return plus, minus if m else -minus, charge


def galerkin(kind, ka, at, moment, theta, phi, point, last=30, nodes=48):
    """The total pattern in one direction, and the total field at one point."""
    t, weights = np.polynomial.legendre.leggauss(nodes)
    eta, rho = np.sin((t + 1) * np.pi / 4), np.cos((t + 1) * np.pi / 4)
    area, turn = (
        weights * eta * rho * np.pi**2 / (4 * nodes),
        np.exp(1j * np.pi * np.arange(2 * nodes) / nodes),
    )
    plane = np.outer(rho, turn)
    disk = np.stack([plane.real, plane.imag, 0 * plane.real], -1)
    M, odd = _single_layer_matrix(ka, last + 2), kind == "hard"
    incident = free_field(kind, ka, disk - at, moment)

    def densities(m):
        """[degree, ring], times the area of a node. Their transforms are j_l(x)/x^odd."""
        found = np.zeros((last + 2, nodes))
        for l in range(m + odd, last + 2, 2):
            shape, x = lpmv(m, l, eta) * area / (1 if odd else eta), l + 1.0
            found[l] = shape * spherical_jn(l, x) / (x**odd * 2 * nodes * shape @ jv(m, x * rho))
        return found

    by_order, induced = [densities(m) for m in range(last + 1)], 0
    for m in range(2 - last, last - 1):
        if kind in ("soft", "hard"):
            l = np.arange(abs(m) + odd, last + 1, 2)
            Z = M[np.ix_(l, l)]
            if odd:
                around = sum(M[np.ix_(l + i, l + k)] for i in (-1, 1) for k in (-1, 1))
                Z = Z - ka**2 * around / np.outer(2 * l + 1, 2 * l + 1)
            basis = by_order[abs(m)][l, :, None, None] * turn[:, None] ** m
            driving = incident[..., int(odd), None]
        else:
            g, h, q = _currents(abs(m), last)
            Z = (g.T @ M @ g + h.T @ M @ h) / 2 - q.T @ M @ q / ka**2
            mirrored = turn if m >= 0 else turn.conj()
            plus = (g.T @ by_order[abs(m) + 1])[..., None] * mirrored ** (abs(m) + 1)
            minus = (h.T @ by_order[abs(abs(m) - 1)])[..., None] * mirrored ** (abs(m) - 1)
            basis = np.stack([plus + minus, (plus - minus) * (-1j if m >= 0 else 1j)], -1) / 2
            driving = incident[..., :2]
        known = -np.tensordot(basis.conj(), driving, 3)
        induced = induced + np.tensordot(np.linalg.solve(Z, known), basis, 1)

    across = np.array([-np.sin(phi), np.cos(phi), 0])
    outward = np.array([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)])
    far = np.tensordot(np.exp(-1j * ka * disk @ outward), induced, 2)
    own, near = (
        np.exp(-1j * ka * outward @ at),
        free_field(kind, ka, np.subtract(point, at), moment),
    )
    if kind in ("soft", "hard"):
        layer = free_field(kind, ka, point - disk, None)[..., int(odd), None]
        return own + far * (1j * ka * outward[2]) ** odd, near[:1] + (layer * induced).sum((0, 1))
    far = np.append(far, 0) + own * (moment if kind == "electric" else np.cross(moment, outward))
    current = np.concatenate([induced, 0 * induced[..., :1]], -1)
    near = near + free_field("electric", ka, point - disk, current).sum((0, 1))
    return np.array([far @ np.cross(across, outward), far @ across]), near
