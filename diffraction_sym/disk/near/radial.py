"""The outgoing radial functions R_n = exp(i alpha xi) sin(tau) v(tau), where cot(tau) = xi.

    sin^2(tau) v'' + (sin(2 tau) - 2i alpha) v' + ((m^2 - 1) sin^2(tau) - Lambda_n) v = 0

is integrated from infinity (tau = 0) to the disk (tau = pi/2), which is the stable direction. It is
stiff at tau = 0, so each panel is solved by collocation. On the disk R_n = 1.

A mode enters the equation only through m^2 and its eigenvalue Lambda_n. So where there are many
modes, each panel is solved on a small grid of those two numbers, and the modes are interpolated.
"""

import math
from collections.abc import Callable
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import legendre

from recurrences.arithmetic.ring import Tick

from ...core.arrays import ComplexArray, FloatArray
from .bessel import last_degree

TERMS = 20
AXIAL_ORDERS = 3
"""A wave along the axis, or a source on it, excites only this many azimuthal orders."""


# Below this, alpha times the greatest distance is less than the rounding of a double.
_STATIC = 1e-31
# Smaller weights are dropped: subnormal numbers would slow every product.
_TINY = 1e-150
# Up to this degree it is quicker to solve for each mode than to interpolate.
_MOST_DIRECT = 80
# The coefficients take 300 MB when modes times panels reach this. Past it they are recomputed.
_MOST_KEPT = 10**6
# Chebyshev points of [0, 1]. As 0 is among them, the lowest modes keep their relative accuracy.
_ORDER_NODES, _EIGEN_NODES = (np.sin(np.linspace(0, np.pi / 2, n)) ** 2 for n in (14, 24))

_NODES = legendre.leggauss(TERMS - 2)[0]
_ONCE, _TWICE = (legendre.legint(np.eye(TERMS - 2), k, lbnd=-1) for k in (1, 2))
_SECOND = legendre.legvander(_NODES, TERMS - 3)
_FIRST = legendre.legvander(_NODES, TERMS - 2) @ _ONCE
_VALUE = legendre.legvander(_NODES, TERMS - 1) @ _TWICE
_DERIVATIVE = legendre.legder(np.eye(TERMS))


class Radial(NamedTuple):
    """The radial functions of one order.

    `pieces(panel)[n]` are the Legendre coefficients of v on a panel of the range of tau, and
    `slopes` are dR_n/dxi on the disk.
    """

    pieces: Callable[[int], ComplexArray]
    slopes: ComplexArray


def panel_ends(alpha: float, last: int) -> FloatArray:
    """The ends of panels that grow from the layer at tau = alpha to a fraction of a wavelength.

    Interpolation needs narrower panels, on which the highest mode changes by a factor e^5 or so.
    """
    ends = [0.0]
    radiating = last_degree(alpha) + 1
    while (tau := ends[-1]) < np.pi / 2:
        if last <= _MOST_DIRECT:
            step = min(8 / last, max(alpha / 16, _STATIC, tau / 2))
        else:
            top = _top_degree(radiating, last, tau)
            step = 4 * max(2 * alpha / top, math.sin(tau)) / top
        ends.append(tau + min(4 / (alpha + 16), step))
    return np.multiply(ends, np.pi / 2 / ends[-1])


def _top_degree(radiating: int, last: int, tau: float) -> int:
    """The highest degree that matters at tau, in steps of 4, 8, 16 and so on past `radiating`.

    A mode that is k degrees past the radiating ones has fallen there by sin(tau)^k or more.
    """
    more = 40 / max(-math.log(max(math.sin(tau), _TINY)), 1e-9)
    return min(radiating + 2 ** max(math.ceil(math.log2(more)), 2), last)


def _interpolation(nodes: FloatArray, points: FloatArray, growth: float = 0) -> FloatArray:
    """The barycentric weights [point, node] of Chebyshev `nodes`. A point past 1 is moved to 1.

    The function is divided by exp(`growth` x) first, so that the rounding of its largest values
    does not spoil its smallest.
    """
    signs = (-1.0) ** np.arange(len(nodes))
    steps = np.minimum(points, 1)[:, None] - nodes
    signs[[0, -1]] /= 2
    weights = signs / (steps + _TINY)
    return np.asarray(weights / weights.sum(axis=1, keepdims=True) * np.exp(growth * steps))


class Panels:
    """The radial equation at one alpha, on panels that suit the modes up to the degree `last`."""

    def __init__(self, alpha: float, last: int) -> None:
        self.alpha = 0.0 if alpha < _STATIC else alpha
        self.last = last
        self.ends = panel_ends(alpha, last)
        radiating = last_degree(alpha) + 1
        self._halves = np.diff(self.ends) / 2
        self._tops = np.array([_top_degree(radiating, last, tau) for tau in self.ends[:-1]])
        self._greatest = self._tops * (self._tops + 1) + alpha**2  # no eigenvalue is larger
        self._shared: list[ComplexArray] = []

    def polynomials(self, panel: int, tau: FloatArray) -> FloatArray:
        """A panel's Legendre polynomials and their derivatives in tau: shape (2, TERMS, points)."""
        half = self._halves[panel]
        values = legendre.legvander((tau - self.ends[panel]) / half - 1, TERMS - 1).T
        return np.stack([values, (_DERIVATIVE.T / half) @ values[:-1]])

    def _collocate(self, panels: slice, squares: FloatArray, eigenvalues: FloatArray) -> list[Any]:
        """The two solutions that start from (v, h v') = (1, 0) and (0, 1), with h the half-width.

        The first array has their (v, h v') at the panel's end, and the second their Legendre
        coefficients. The axes are the panel, m^2, Lambda, the solution, and those numbers.
        """
        half = self._halves[panels, None, None, None]
        tau = self.ends[:-1][panels, None, None, None] + half * (_NODES + 1)
        sine2 = np.sin(tau) ** 2
        first = half * (np.sin(2 * tau) - 2j * self.alpha)
        zeroth = half**2 * ((squares[:, None, None] - 1) * sine2 - eigenvalues[..., None, :, None])
        matrix = np.empty((*zeroth.shape, TERMS - 2), complex)
        np.multiply(zeroth[..., None], _VALUE, out=matrix.real)
        matrix.real += sine2[..., None] * _SECOND + first.real[..., None] * _FIRST
        matrix.imag = first.imag[..., None] * _FIRST
        known = np.stack([zeroth, first + zeroth * (_NODES + 1)], axis=-1)
        second = np.linalg.solve(matrix, -known).swapaxes(-1, -2)  # the coefficients of h^2 v''
        pieces = np.tensordot(second, _TWICE.T, 1)
        pieces[..., :2] += [[1, 0], [1, 1]]
        return [np.stack([pieces.sum(axis=-1), 2 * second[..., 0] + [0, 1]], axis=-1), pieces]

    def prepare(self, highest: int, tick: Tick) -> None:
        """Solve the grid that the orders up to `highest` share, if they need one."""
        if self.last > _MOST_DIRECT and highest >= AXIAL_ORDERS and not self._shared:
            parts = []
            for j, (top, greatest) in enumerate(zip(self._tops, self._greatest, strict=True)):
                grid = _ORDER_NODES * top**2, _EIGEN_NODES * greatest
                parts.append(self._collocate(slice(j, j + 1), *grid))
                tick((j + 1) / len(self._tops))
            self._shared = [np.concatenate(x) for x in zip(*parts, strict=True)]

    def _solutions(self, m: int, eigenvalues: FloatArray) -> tuple[Any, Callable[[int], Any]]:
        """The two arrays of `_collocate` for the modes of one order. The second is given by panel.

        A mode past a panel's top degree is negligible there, and is replaced by the top one.
        """
        square = np.array([m * m], float)
        axial = m < AXIAL_ORDERS
        if self.last <= _MOST_DIRECT:
            ends, pieces = self._collocate(slice(None), square, eigenvalues)
            return ends[:, 0], lambda panel: pieces[panel, 0]
        nodes = self._greatest[:, None] * _EIGEN_NODES
        ends, pieces = self._collocate(slice(None), square, nodes) if axial else self._shared
        tops, starts = np.unique(self._tops, return_index=True)
        weights = {
            top: (
                np.ones(1) if axial else _interpolation(_ORDER_NODES, square / top**2)[0],
                _interpolation(_EIGEN_NODES, eigenvalues / self._greatest[start], 5),
            )
            for top, start in zip(tops, starts, strict=True)
        }

        def interpolated(grid: ComplexArray, start: int, stop: int) -> Any:
            in_order, in_eigenvalue = weights[self._tops[start]]
            count = stop - start
            values = in_order @ grid[start:stop].view(float).reshape(count, len(in_order), -1)
            values = in_eigenvalue @ values.reshape(count, len(_EIGEN_NODES), -1)
            return values.view(complex).reshape(count, len(eigenvalues), 2, -1)

        runs = [interpolated(ends, *run) for run in pairwise([*starts, len(self._tops)])]
        return np.concatenate(runs), lambda panel: interpolated(pieces, panel, panel + 1)[0]

    def radial(self, m: int, eigenvalues: FloatArray) -> Radial:
        """The functions of order m, one for each eigenvalue Lambda_n, once `prepare` has run."""
        if self.alpha:
            slope = 0.5j * eigenvalues / self.alpha
        else:  # v is tau^l at first. Any other solution dies out long before the furthest point.
            slope = np.where(eigenvalues > 1, 1 / self.ends[1], 0j)
        ends, coefficients = self._solutions(m, eigenvalues)
        ends[..., 1] *= (np.append(self._halves[1:], 1) / self._halves)[:, None, None]
        # v starts from 1 on every panel, or it would overflow. Its `rises` are h v' there.
        rises = np.empty((len(ends) + 1, len(eigenvalues)), complex)
        rises[0] = self._halves[0] * slope
        for j, (level, rising) in enumerate(np.ascontiguousarray(ends.transpose(0, 2, 3, 1))):
            end = level + rising * rises[j]
            np.divide(end[1], end[0], out=rises[j + 1])
        growth = ends[..., 0, 0] + ends[..., 1, 0] * rises[:-1]
        weights = np.cumprod(1 / growth[::-1], axis=0)[::-1]
        weights[np.abs(weights) < _TINY] = 0

        def pieces(panel: int) -> ComplexArray:
            level, rising = coefficients(panel).swapaxes(0, 1)
            return np.asarray(weights[panel, :, None] * (level + rises[panel, :, None] * rising))

        keep = m < AXIAL_ORDERS or len(weights) * self.last**2 / 4 < _MOST_KEPT
        return Radial(cache(pieces) if keep else pieces, 1j * self.alpha - rises[-1])
