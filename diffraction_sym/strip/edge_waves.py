"""The exact far field: diffraction from edge to edge, summed to all orders.

Each edge wave is a bundle of plane waves on the steepest-descent path cos w = 1 + i t^2, along
the hard face (local angle 2 pi + w) and the soft face (local angle w). The other edge diffracts
each as a half-plane does. With P the operator for one crossing, the spectra of the edges obey

    xR = d(., sR) + P xL,        xL = exp(-i K cos phi0) d(., sL) + P xR.

The midpoint rule in u, with t = eps sinh(u), converges exponentially. It takes the same number
of nodes at every large K = kl. This method is not in the paper.
"""

import math
from functools import partial

import numpy as np

from ..core.arrays import ComplexArray, FloatArray
from .grazing import bridged, gap, stencil
from .half_plane import ROOT_8, Local, observer, source
from .orders import crossing_phases, first_order

# The integrand is analytic for |Im u| < 0.75, so the rule's error is exp(-1.5 pi / _STEP).
_STEP = 0.125
# The path is cut where exp(-K t^2) = exp(-_REACH^2).
_REACH = 6.2
# Directions handled at once, so that the work arrays stay in the cache.
_BLOCK = 2048


class _Path:
    """The quadrature nodes, hard face first, and d(t, s) with a node for one argument."""

    def __init__(self, K: float) -> None:
        eps = gap(K) / 4
        u = _STEP * (np.arange(math.ceil(math.asinh(_REACH / math.sqrt(K) / eps) / _STEP)) + 0.5)
        t = eps * np.sinh(u)
        z = np.exp(-0.25j * np.pi)
        sin_half = z * t / 2**0.5
        cos_half = np.sqrt(1 + 0.5j * t**2)
        cos_quarter = np.sqrt((1 + cos_half) / 2)
        sin_quarter = sin_half / (2 * cos_quarter)
        dw = 2**0.5 * z / cos_half * eps * np.cosh(u) * _STEP
        weight = 0.5j / np.pi * np.exp(1j * K) * np.exp(-K * t**2) * dw
        self.t2 = t**2
        self.weight = np.concatenate([weight, -weight])
        self.sin_quarter = np.concatenate([cos_quarter, sin_quarter])
        self.one_plus_cos_half = 2 * np.concatenate([sin_quarter, cos_quarter]) ** 2

    def crossing(self) -> ComplexArray:
        """The matrix P."""
        poles = np.tile(1 / (2 + 1j * (self.t2[:, None] + self.t2)), (2, 2))
        bracket = self.one_plus_cos_half[:, None] + (self.one_plus_cos_half - 1)
        factors = np.outer(ROOT_8 * self.sin_quarter, self.sin_quarter * self.weight)
        P: ComplexArray = factors * bracket * poles
        return P

    def spectrum(self, s: Local) -> ComplexArray:
        """d(node, s), a row for each s."""
        C = s.cos_half[:, None]
        Q = s.sin_quarter[:, None]
        poles = np.tile(1 / (2 * C**2 + 1j * self.t2), 2)
        d: ComplexArray = ROOT_8 * Q * self.sin_quarter * (self.one_plus_cos_half + C) * poles
        return d

    def radiated(self, x: ComplexArray, t: Local) -> ComplexArray:
        """The integral of d(t, node) x(node) for each t.

        Both faces share the denominator p + i t^2, with p = 2 cos^2(t/2). So the only work that
        grows with both the nodes and the directions is one real matrix, 1 / (p^2 + t^4).
        """
        density = self.sin_quarter * self.weight * x
        moments = np.stack([density * self.one_plus_cos_half, density])
        moments = moments.reshape(2, 2, -1).sum(axis=1)
        columns = np.concatenate([moments, -1j * self.t2 * moments]).T.copy()
        C = t.cos_half
        p = 2 * C**2
        kernel = np.add.outer(p**2, self.t2**2)
        sums = (np.reciprocal(kernel, out=kernel) @ columns.view(np.float64)).view(np.complex128).T
        field: ComplexArray = p * (sums[0] + C * sums[1]) + sums[2] + C * sums[3]
        return ROOT_8 * t.sin_quarter * field


class EdgeWaves:
    """The exact solution at one K, for each of some incidences.

    >>> waves = EdgeWaves(1.0, np.radians([60.0]))
    >>> waves.far_field(0, np.radians([60.0])).round(8)
    array([-0.35522345-0.41087364j])
    """

    def __init__(self, K: float, incidences: FloatArray) -> None:
        self._K = K
        self._path = _Path(K)
        self._stencils = [stencil(K, phi0) for phi0 in incidences]
        right, left = np.stack([self._single_waves(*each) for each in self._stencils], axis=-1)
        P = self._path.crossing()
        identity = np.eye(len(P))
        even = np.linalg.solve(identity - P, (right + left) / 2)
        odd = np.linalg.solve(identity + P, (right - left) / 2)
        self._xR = (even + odd).T
        self._xL = (even - odd).T

    def _single_waves(self, phi0: FloatArray, weights: FloatArray) -> ComplexArray:
        """The spectra that the incident wave alone gives the right and the left edge."""
        s = source(phi0)
        a = crossing_phases(self._K, phi0, phi0)[0] * np.exp(-1j * self._K)
        spectrum = self._path.spectrum
        return np.stack([weights @ spectrum(s.right), (weights * a) @ spectrum(s.left)])

    def _outside_gap(self, index: int, phi: FloatArray) -> ComplexArray:
        K = self._K
        radiated = self._path.radiated
        t = observer(phi)
        phi0, weights = self._stencils[index]
        b = crossing_phases(K, phi0, phi)[1] * np.exp(-1j * K)
        multiple = radiated(self._xL[index], t.right) + b * radiated(self._xR[index], t.left)
        single = (weights[:, None] * first_order(K, phi0[:, None], phi)).sum(axis=0)
        field: ComplexArray = single + 0.5j * multiple
        return field

    def far_field(self, index: int, phi: FloatArray) -> ComplexArray:
        """F at the directions `phi`, from -pi to pi, for the incidence at `index`."""
        field = partial(self._outside_gap, index)
        blocks = (phi[start : start + _BLOCK] for start in range(0, len(phi), _BLOCK))
        return np.concatenate([bridged(field, self._K, block) for block in blocks])
