"""Sums of modes at many points.

The points are sorted by radial panel. On a panel the sum over n comes first, and leaves for each
order a table of Fourier by Legendre coefficients, so that the rest is real matrix products. Where
many points share a half-plane through the axis, the sum over the orders comes next.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...core.arrays import ComplexArray, FloatArray
from .angular import harmonics
from .modes import Modes
from .places import Places, Rows, Spheroidal
from .potentials import Potential
from .radial import TERMS, polynomials

_BLOCK = 16384
_WORKSPACE = 2**20
_CROWD = 24


class Sums(NamedTuple):
    """Potentials at the points `rows`. Each array has a column for each potential.

    `d_psi` is the derivative in the latitude, and `d_phi` that in the azimuth over s. `size` is
    about the root mean square of the potential over the spheroid through the point.
    """

    rows: Rows
    at: Spheroidal
    value: ComplexArray
    d_xi: ComplexArray
    d_psi: ComplexArray
    d_phi: ComplexArray
    size: FloatArray


class _Family:
    """The terms that share their harmonics, on one panel: m = 0, or m odd, or the other m."""

    def __init__(
        self, modes: Modes, potentials: list[Potential], terms: list[tuple[int, int]], panel: int
    ) -> None:
        self.odd, self.ends, self.panel = modes.odd, modes.ends, panel
        self.m = np.array([m for _, m in terms])
        self.sines = np.array([potentials[p].sines for p, _ in terms])
        self.owner = np.eye(len(potentials))[[p for p, _ in terms]]
        tables = []
        for p, m in terms:
            angular, radial = modes.orders[m]
            weighted = potentials[p].terms[m][:, None] * radial.pieces[panel]
            tables.append(angular.fourier @ np.hstack([weighted.real, weighted.imag]))
        self.table = np.stack(tables, axis=1)
        self.size = np.hypot.reduce(self.table[..., ::TERMS], axis=(0, 2))[:, None] * self.owner

    def _turns(self, phi: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Each term's function of the azimuth, and its derivative."""
        angles = phi[:, None] * np.arange(self.m.max() + 1)
        cos, sin = np.cos(angles)[:, self.m], np.sin(angles)[:, self.m]
        return np.where(self.sines, sin, cos), self.m * np.where(self.sines, cos, -sin)

    def _columns(self, table: FloatArray, at: Spheroidal, rows: Rows) -> ComplexArray:
        """A table's columns, and their derivatives in tau and psi: shape (3, points, columns)."""
        # The points of a circle about the axis differ only in phi.
        _, first, again = np.unique(at.root[rows], return_index=True, return_inverse=True)
        rows = rows[first]
        across = harmonics(self.m[0], self.odd, at.s[rows], at.eta[rows], len(table))
        outward = polynomials(self.ends, self.panel, at.tau[rows])
        product = across.reshape(-1, len(table)) @ table.reshape(len(table), -1)
        plain, sloped = product.reshape(2, len(rows), -1, TERMS)
        parts = np.concatenate([plain @ outward, sloped @ outward[..., :1]], axis=2)
        return np.moveaxis(parts, 2, 0).copy().view(complex)[:, again]

    def _chunks(self, rows: Rows, columns: int) -> list[Rows]:
        most = max(_WORKSPACE // (4 * TERMS * columns + 4 * len(self.table)), 256)
        return [rows[start : start + most] for start in range(0, len(rows), most)]

    def sums(self, at: Spheroidal) -> ComplexArray:
        """The sums, and their derivatives in tau, psi and phi: shape (4, points, potentials)."""
        terms, count = self.owner.shape
        sums = np.empty((4, len(at.phi), count), complex)
        alone = np.ones(len(at.phi), bool)
        for crowd in _half_planes(at.phi) if terms > 2 * count else ():
            weights = np.hstack([turn.T * self.owner for turn in self._turns(at.phi[crowd[:1]])])
            table = weights.T @ self.table
            alone[crowd] = False
            for rows in self._chunks(crowd, 2 * count):
                columns = self._columns(table, at, rows)
                sums[:3, rows], sums[3, rows] = columns[..., :count], columns[0, :, count:]
        for rows in self._chunks(np.flatnonzero(alone), terms):
            columns, (turn, slope) = self._columns(self.table, at, rows), self._turns(at.phi[rows])
            sums[:3, rows] = (columns * turn) @ self.owner
            sums[3, rows] = (columns[0] * slope) @ self.owner
        if self.m[0]:
            sums[2] = at.s[:, None] * sums[2] - at.eta[:, None] * sums[0]
            sums[:2] *= at.s[:, None]
        return sums


def _half_planes(phi: FloatArray) -> Iterator[Rows]:
    """The crowds of points that have one azimuth, to within its rounding."""
    _, group, counts = np.unique(np.rint(phi * 2**50), return_inverse=True, return_counts=True)
    return (np.flatnonzero(group == j) for j in np.flatnonzero(counts >= _CROWD))


def _families(potentials: list[Potential]) -> list[list[tuple[int, int]]]:
    families: dict[int, list[tuple[int, int]]] = {}
    for p, potential in enumerate(potentials):
        for m, term in enumerate(potential.terms):
            if term.any() and (m or not potential.sines):
                families.setdefault(m and 2 - m % 2, []).append((p, m))
    return list(families.values())


def summed(modes: Modes, potentials: list[Potential], places: Places) -> Iterator[Sums]:
    """The potentials at every point, a block at a time."""
    tau, members = Spheroidal(places).tau, _families(potentials)
    order = np.argsort(tau, kind="stable")
    for panel, here in enumerate(np.split(order, np.searchsorted(tau[order], modes.ends[1:-1]))):
        families = [_Family(modes, potentials, terms, panel) for terms in members if len(here)]
        sizes = np.vstack([np.zeros(len(potentials)), *(family.size for family in families)])
        for start in range(0, len(here), _BLOCK):
            rows = here[start : start + _BLOCK]
            block = places.take(rows)
            at, sums = Spheroidal(block), np.zeros((4, len(rows), len(potentials)), complex)
            for family in families:
                sums += family.sums(at)
            # The distance from the centre is the root of xi^2 + s^2.
            behind = at.s**2 / np.maximum(at.xi + np.hypot(at.xi, at.s), 1e-300)
            sums *= (np.exp(1j * (block.phases[:, 2] - modes.alpha * behind)) / at.r)[:, None]
            value, d_tau, d_psi, d_phi = sums
            xi, r = at.xi[:, None], at.r[:, None]
            d_xi = 1j * modes.alpha * value - (xi * value + d_tau) / r**2
            yield Sums(rows, at, value, d_xi, d_psi, d_phi, np.hypot.reduce(sizes) / r)
