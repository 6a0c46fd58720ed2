"""Slow, literal solutions of the shadow problems that share no code with the package."""

import cmath
import math

import mpmath
import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq, minimize
from scipy.special import airy, h1vp, hankel1, jv, jvp

W = cmath.exp(2j * math.pi / 3)


def half_plane_series(kr, theta0, theta, boundary):
    """p/p_i from the eigenfunctions of a wedge of angle 2 pi, J_(n/2)."""
    n = np.arange(2 * int(kr + 12 * kr ** (1 / 3) + 20))
    radial = np.where(n, 1, 0.5) * np.exp(-0.25j * math.pi * (n % 8)) * jv(n / 2, kr)
    # Measured from the lit face, the wave comes from theta0 and the field point is at pi + theta.
    phi = math.pi + theta[:, None]
    sign = 1 if boundary == "hard" else -1
    angular = np.cos(n * (phi - theta0) / 2) + sign * np.cos(n * (phi + theta0) / 2)
    return angular @ radial / np.exp(1j * kr * np.cos(theta - theta0))


def cylinder_series(ka, t1, turn, beta=0, t0=None):
    """p/p_i term by term in SciPy; beta is None for a soft wall."""
    n = np.arange(int(ka + 10 * ka ** (1 / 3) + 15))
    if beta is None:
        reflection = jv(n, ka) / hankel1(n, ka)
    else:
        reflection = (jvp(n, ka) + 1j * beta * jv(n, ka)) / (
            h1vp(n, ka) + 1j * beta * hankel1(n, ka)
        )
    point = (1j + t1) * np.exp(-1j * turn)
    if t0 is None:
        source, phi, incident = 1j ** (n % 4), np.angle(point), np.exp(1j * ka * point.real)
    else:
        source, phi = hankel1(n, ka * abs(1j - t0)), np.angle(point / (1j - t0))
        incident = hankel1(0, ka * np.abs(point - (1j - t0)))
    terms = np.where(n, 2, 1) * source * reflection * hankel1(n, ka * math.hypot(1, t1))
    return 1 - np.cos(np.outer(phi, n)) @ terms / incident


def soft_cylinder_precisely(ka, t1, turns, digits=50):
    """The same series in mpmath, with J_n from Miller's downward recurrence."""
    with mpmath.workdps(digits):
        ka, t1 = mpmath.mpf(ka), mpmath.mpf(t1)
        kr, top = ka * mpmath.hypot(1, t1), int(ka + 30 * mpmath.cbrt(ka) + 30)

        def bessels(x):
            j, y = [0, mpmath.mpf(1)], [mpmath.bessely(0, x), mpmath.bessely(1, x)]
            for n in range(2 * top, 0, -1):
                j.append(2 * n / x * j[-1] - j[-2])
            for n in range(1, top):
                y.append(2 * n / x * y[-1] - y[-2])
            scale = mpmath.besselj(0, x) / j[-1]
            return [mpmath.mpc(scale * a, b) for a, b in zip(j[::-1], y, strict=False)]

        terms = [
            (2 if n else 1) * 1j ** (n % 4) * wall.real / wall * wave
            for n, (wall, wave) in enumerate(zip(bessels(ka), bessels(kr), strict=True))
        ]
        return [
            1
            - mpmath.expj(-kr * mpmath.cos(phi))
            * mpmath.fsum(term * mpmath.cos(n * phi) for n, term in enumerate(terms))
            for phi in (mpmath.acot(t1) - turn for turn in turns)
        ]


def fock_as_printed(zeta, q):
    """Leppington A, eq. 5-7, for an impedance wall, along the real axis as printed."""

    def integrand(t):
        (ai, slope, _, _), down, up = airy(t), airy(t / W), airy(t * W)
        first = (slope - q * W * ai) / (down[1] - q / W * down[0])
        second = (slope - q * ai) / (up[1] - q / W * up[0])
        return -cmath.exp(-zeta * t * cmath.exp(1j * math.pi / 6)) * first + second * cmath.exp(
            1j * (zeta * t - math.pi / 3)
        )

    return quad(integrand, 0, 16, complex_func=True, epsabs=1e-11, epsrel=1e-11, limit=400)[0]


def count_modes(q, corners):
    """The roots of Ai'(-a) = (q/w) Ai(-a) in a polygon, by the argument principle."""
    ends = zip(corners, [*corners[1:], corners[0]], strict=True)
    path = np.concatenate([np.linspace(start, end, 1500) for start, end in ends])
    ai, slope, _, _ = airy(-path)
    phase = np.unwrap(np.angle(slope - q / W * ai))
    return round((phase[-1] - phase[0]) / (2 * math.pi))


def best_chain_of_arcs(width, cap, end):
    """The height and the integral of rho^(1/3) of the best chain of 40 circular arcs.

    The chain starts level, turns to `end`, has that width, and is no higher than `cap`.
    """
    edges = end * np.linspace(0, 1, 41) ** 2
    turns, chords = np.diff(edges), np.diff(np.exp(1j * edges)) / 1j
    found = minimize(
        lambda roots: -turns @ roots,
        np.ones(40),
        jac=lambda roots: -turns,
        constraints=[
            {"type": "eq", "fun": lambda roots: chords.real @ roots**3 - width},
            {"type": "ineq", "fun": lambda roots: cap - chords.imag @ roots**3},
        ],
        bounds=[(0, None)] * 40,
        options={"ftol": 1e-10, "maxiter": 500},
    )
    return chords.imag @ found.x**3, -found.fun


class Ellipse:
    """A 2 by 1 ellipse in a wave along its long axis, by the method of fundamental solutions."""

    def __init__(self, k, boundary):
        count = 3 * k + 40
        self.k = k
        # Sources on a confocal ellipse just inside, in mirror pairs.
        inner = math.atanh(0.5) - min(0.3, 12 / k)
        self.sources = math.sqrt(3) * np.cosh(
            inner + 1j * math.pi * (np.arange(count) + 0.5) / count
        )
        t = math.pi * (np.arange(2 * count) + 0.5) / (2 * count)
        wall, normal = 2 * np.cos(t) + 1j * np.sin(t), np.cos(t) + 2j * np.sin(t)
        if boundary == "soft":
            matrix, data = self._waves(wall), np.exp(1j * k * wall.real)
        else:
            gaps = [wall[:, None] - side for side in (self.sources, self.sources.conj())]
            matrix = sum(
                -hankel1(1, k * abs(gap)) * (gap * normal.conj()[:, None]).real / abs(gap)
                for gap in gaps
            )
            data = 1j * normal.real * np.exp(1j * k * wall.real)
        self.strengths = np.linalg.lstsq(matrix, -data, rcond=None)[0]
        self.residual = np.abs(matrix @ self.strengths + data).max()

    def _waves(self, points):
        sides = (self.sources, self.sources.conj())
        return sum(hankel1(0, self.k * abs(points[:, None] - side)) for side in sides)

    @staticmethod
    def radius(turn):
        """The radius of curvature where the tangent has turned from the top."""
        return 4 / (4 * np.sin(turn) ** 2 + np.cos(turn) ** 2) ** 1.5

    @staticmethod
    def _touch(turn):
        t = np.arctan2(2 * np.sin(turn), np.cos(turn))
        return 2 * np.sin(t) + 1j * np.cos(t)

    @classmethod
    def far_ray(cls, t1, turn):
        """The length and turn of the ray that reaches the same point round the other side."""
        mirrored = np.conj(cls._touch(turn) + t1 * np.exp(-1j * turn))
        other = brentq(lambda d: d + np.angle(mirrored - cls._touch(d)), 0, 1.5)
        return abs(mirrored - cls._touch(other)), other

    def ratio(self, t1, turn):
        """p/p_i at t1 along that tangent."""
        point = self._touch(turn) + t1 * np.exp(-1j * turn)
        return 1 + self._waves(point) @ self.strengths / np.exp(1j * self.k * point.real)
