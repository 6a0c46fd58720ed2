"""Near fields in one form for every problem, and fields from Green's integral over the disk."""

import numpy as np

import diffraction_sym as ds
from diffraction_sym.disk.near import bessel, modes, potentials, radial

# The first three share their modes.
KINDS = ("soft", "te", "tm", "hard")


def problem_of(kind):
    """The keywords for soft, hard, or the conductor in the polarization te or tm."""
    return {"problem": "em", "polarization": kind} if kind in ("te", "tm") else {"problem": kind}


def field(kind, ka, x, y, z, **keywords):
    """The last axis holds u, or Ex, Ey, Ez, Hx, Hy, Hz."""
    w = ds.field(ka=ka, x=x, y=y, z=z, **problem_of(kind), **keywords)
    return np.concatenate([w.E, w.H], -1) if kind in ("te", "tm") else np.asarray(w)[..., None]


def surface(kind, ka, x, y, **keywords):
    """The last axis holds the density, or the two components of the current."""
    w = ds.surface(ka=ka, x=x, y=y, **problem_of(kind), **keywords)
    return w if kind in ("te", "tm") else np.asarray(w)[..., None]


def refine_modes(monkeypatch):
    """From now on, sum more degrees on narrower panels."""
    panel_ends = radial.panel_ends

    def finer_panels(alpha, last):
        ends = panel_ends(alpha, last)
        return np.interp(np.linspace(0, 1, 3 * len(ends) // 2), np.linspace(0, 1, len(ends)), ends)

    for module in modes, potentials:
        monkeypatch.setattr(module, "last_degree", lambda x: bessel.last_degree(x) + 7)
    monkeypatch.setattr(radial, "panel_ends", finer_panels)
    modes.modes_at.cache_clear()


def on_disk(count, seed=1):
    """Points from the centre to 1e-6 from the rim."""
    rho = np.append(1 - np.geomspace(1e-6, 1, count - 4), [0.3, 0.03, 1e-3, 1e-7])
    phi = np.random.default_rng(seed).uniform(-np.pi, np.pi, count)
    phi[:2] = 0, np.pi / 2
    return rho * np.cos(phi), rho * np.sin(phi)


def derivative(function, point, axis, step, order=1):
    """The first or second derivative, by central differences on 11 points."""
    offsets = np.arange(-5, 6)
    weights = np.linalg.inv(np.vander(offsets, increasing=True))[order] * order
    points = np.asarray(point, float) + step * offsets[:, None] * np.eye(3)[axis]
    return weights @ function(*points.T) / step**order


def green_integral(kind, ka, incidence, point, nodes=70):
    """The scattered field of the surface values. In eta = sqrt(1 - rho^2) they are smooth."""
    t, weights = np.polynomial.legendre.leggauss(nodes)
    latitude, phi = (t[:, None] + 1) * np.pi / 4, np.arange(2 * nodes) * np.pi / nodes
    area = weights[:, None] * np.sin(2 * latitude) * np.pi**2 / (8 * nodes)
    x, y = np.cos(latitude) * np.cos(phi), np.cos(latitude) * np.sin(phi)
    source = surface(kind, ka, x, y, incidence=incidence) * area[..., None]
    offset = np.asarray(point) - np.stack([x, y, 0 * x], -1)
    R = np.linalg.norm(offset, axis=-1, keepdims=True)
    n, G = offset / R, np.exp(1j * ka * R) / (4 * np.pi * R)
    gradient = (1j * ka - 1 / R) * G * n
    if kind in ("soft", "hard"):
        return -(source * (G if kind == "soft" else gradient[..., 2:])).sum((0, 1))
    K, q = np.concatenate([source, 0 * R], -1), 1 / (1j * ka * R)
    along = (K * n).sum(-1, keepdims=True) * n
    E = 1j * ka * G * ((1 - q + q * q) * K - (1 - 3 * q + 3 * q * q) * along)
    return np.concatenate([E, np.cross(gradient, K)], -1).sum((0, 1))
