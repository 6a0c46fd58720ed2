"""Sums of modes at many points.

The points are sorted by radial panel. On a panel the sum over n comes first, and leaves for each
order a table of Fourier by Legendre coefficients, so that the rest is real matrix products. Where
many points share a plane through the axis, the sum over the orders comes next.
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

_BLOCK = 4096
_CACHE = 2**15
_CROWD = 24


class Sums(NamedTuple):
    """Potentials at the points `rows`. Each array has a row for each potential.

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
        self.odd = modes.odd
        self.m = np.array([m for _, m in terms])
        self.sines = np.array([potentials[p].sines for p, _ in terms])
        self.owner = np.eye(len(potentials))[:, [p for p, _ in terms]]
        # The axes are the term, the real or imaginary part, the polynomial and the harmonic.
        self.table = np.empty((len(terms), 2, TERMS, len(modes.orders[0].angular.fourier)))
        for table, (p, m) in zip(self.table, terms, strict=True):
            angular, radial = modes.orders[m]
            weighted = (potentials[p].terms[m][:, None] * radial.pieces[panel]).view(float)
            table[:] = (angular.fourier @ weighted).reshape(-1, TERMS, 2).T
        self.size = np.hypot.reduce(self.table[:, :, 0], axis=(1, 2)) * self.owner

    def _turns(self, turn: ComplexArray) -> tuple[FloatArray, FloatArray]:
        """Each term's function of the azimuth, and its derivative: shapes (terms, points)."""
        waves = np.vander(turn, self.m.max() + 1, increasing=True).T[self.m]
        waves[self.sines] *= -1j
        return waves.real, -self.m[:, None] * waves.imag

    def sums(self, at: Spheroidal, outward: FloatArray, crowds: list[Rows]) -> ComplexArray:
        """The sums, and their derivatives in tau, psi and phi: shape (4, potentials, points)."""
        count, terms = self.owner.shape
        across = harmonics(self.m[0], self.odd, at.s, at.eta, self.table.shape[-1])
        sums = np.zeros((4, count, len(at.s)), complex)
        alone = np.ones(len(at.s), bool)
        for crowd in crowds if terms > count else ():
            weights = np.vstack([turn.T * self.owner for turn in self._turns(at.turn[crowd[:1]])])
            # In the planes x = 0 and y = 0, half of the sums vanish.
            used = weights.any(axis=1)
            table = np.tensordot(weights[used], self.table, 1)
            columns = np.zeros((3, 2 * count, len(crowd)), complex)
            columns[:, used] = _evaluated(table, across, outward, crowd)
            if self.m[0] % 2:
                columns *= np.sign((at.turn[crowd] / at.turn[crowd[0]]).real)
            sums[:3, :, crowd], sums[3][:, crowd] = columns[:, :count], columns[0, count:]
            alone[crowd] = False
        if len(rows := np.flatnonzero(alone)):
            # The points of a circle about the axis differ only in phi.
            _, first, again = np.unique(at.root[rows], return_index=True, return_inverse=True)
            columns = _evaluated(self.table, across, outward, rows[first]).take(again, axis=2)
            turn, slope = self._turns(at.turn[rows])
            sums[3][:, rows] = self.owner @ (columns[0] * slope)
            sums[:3, :, rows] = self.owner @ (columns * turn)
        if self.m[0]:
            sums[2] = at.s * sums[2] - at.eta * sums[0]
            sums[:2] *= at.s
        return sums


def _evaluated(
    table: FloatArray, across: FloatArray, outward: FloatArray, rows: Rows
) -> ComplexArray:
    """A table's terms, and their derivatives in tau and psi: shape (3, terms, rows)."""
    found = np.empty((3, len(table), len(rows)), complex)
    flat = table.reshape(-1, table.shape[-1])
    step = max(_CACHE // len(flat), 128)
    for start in range(0, len(rows), step):
        some, out = rows[start : start + step], found[..., start : start + step]
        angular, radial = across.take(some, axis=2), outward.take(some, axis=2)
        plain, sloped = (flat @ angular).reshape(2, -1, TERMS, len(some))
        for j, factors in enumerate([(plain, radial[0]), (plain, radial[1]), (sloped, radial[0])]):
            parts = np.einsum("ckp,kp->cp", *factors)
            out[j].real, out[j].imag = parts[::2], parts[1::2]
    return found


def _planes(turn: ComplexArray) -> list[Rows]:
    """The crowds of points that lie in one plane through the axis, to within rounding."""
    phi = np.rint(np.angle(turn * turn + 0j) * 2**49)
    _, group, counts = np.unique(phi, return_inverse=True, return_counts=True)
    return [np.flatnonzero(group == j) for j in np.flatnonzero(counts >= _CROWD)]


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
        sizes = np.hstack([np.zeros((len(potentials), 1)), *(family.size for family in families)])
        size = np.hypot.reduce(sizes, axis=1)
        for start in range(0, len(here), _BLOCK):
            rows = here[start : start + _BLOCK]
            block = places.take(rows)
            at, sums = Spheroidal(block), np.zeros((4, len(potentials), len(rows)), complex)
            outward, crowds = polynomials(modes.ends, panel, at.tau), _planes(at.turn)
            for family in families:
                sums += family.sums(at, outward, crowds)
            # The distance from the centre is the root of xi^2 + s^2.
            behind = at.s**2 / np.maximum(at.xi + np.hypot(at.xi, at.s), 1e-300)
            sums *= np.exp(1j * (block.phases[:, 2] - modes.alpha * behind)) / at.r
            value, d_tau, d_psi, d_phi = sums
            d_xi = 1j * modes.alpha * value - (at.xi * value + d_tau) / at.r**2
            yield Sums(rows, at, value, d_xi, d_psi, d_phi, size[:, None] / at.r)
