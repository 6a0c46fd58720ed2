"""Sums of modes at many points.

The points are sorted by radial panel. On a panel the sum over n comes first, and leaves for each
order a table of Fourier by Legendre coefficients, so that the rest is real matrix products. Where
many points share a plane through the axis, the sum over the orders comes next. Where many do not,
the tables are trimmed: the modes must serve on the disk, and away from it far fewer are needed.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...core.arrays import ComplexArray, FloatArray
from .angular import harmonics
from .modes import Modes
from .places import Places, Rows, Spheroidal
from .potentials import Potential
from .radial import TERMS

_BLOCK = 4096
# This many doubles stay in the processor's cache.
_CACHE = 2**15
# With this many points in a plane through the axis, it pays to sum over the orders first.
_LEAST_IN_PLANE = 24
# With this many points outside such planes, it pays to trim a table that has this many terms.
_LEAST_TO_TRIM = 200
_LEAST_TERMS = 8
# A coefficient that is this much of its potential's size is lost in the rounding of the others.
_NEGLIGIBLE = 1e-17

_Term = tuple[int, int, int]
"""The index of a potential, 0 for its cosines or 1 for its sines, and the order m."""

_Evaluation = Callable[[FloatArray, FloatArray, Rows], FloatArray]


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
    """On one radial panel, the terms whose Fourier series in the latitude share their harmonics."""

    def __init__(
        self, modes: Modes, potentials: list[Potential], terms: list[_Term], panel: int
    ) -> None:
        self.owners, sines, self.m = np.transpose(terms)
        self.odd = modes.odd
        self.sines = sines == 1
        self.count = len(potentials)
        pieces = {m: modes.orders[m].radial.pieces(panel) for m in set(self.m.tolist())}
        # The axes are the term, the real or imaginary part, the polynomial and the harmonic.
        self.table = np.empty((len(terms), 2, TERMS, len(modes.orders[0].angular.fourier)))
        for table, (p, sine, m) in zip(self.table, terms, strict=True):
            weighted = (potentials[p][sine][m][:, None] * pieces[m]).view(float)
            table[:] = (modes.orders[m].angular.fourier @ weighted).reshape(-1, TERMS, 2).T
        sizes = np.hypot.reduce(self.table[:, :, 0], axis=(1, 2))
        self.size = np.hypot.reduce(sizes * self._ownership, axis=1)
        self._evaluated: _Evaluation = partial(_evaluated, self.table)

    @property
    def _ownership(self) -> FloatArray:
        """1 where a term is part of a potential, and 0 elsewhere: shape (potentials, terms)."""
        return np.eye(self.count)[:, self.owners]

    def trim(self) -> None:
        """Leave out the terms and the coefficients that are negligible on this panel."""
        least = _NEGLIGIBLE * self.size[self.owners]
        needed = np.abs(self.table) >= least[:, None, None, None]
        kept = needed.any(axis=(1, 2, 3))
        self.table = self.table[kept]
        self._evaluated = _Trimmed(self.table, needed.any(axis=(0, 1))).evaluated
        self.m = self.m[kept]
        self.sines = self.sines[kept]
        self.owners = self.owners[kept]

    def _turns(self, turn: ComplexArray) -> tuple[FloatArray, FloatArray]:
        """Each term's function of the azimuth, and its derivative: shapes (terms, points)."""
        waves = np.vander(turn, self.m.max() + 1, increasing=True).T[self.m]
        waves[self.sines] *= -1j
        return waves.real.copy(), -self.m[:, None] * waves.imag

    def sums(self, at: Spheroidal, outward: FloatArray, planes: list[Rows]) -> ComplexArray:
        """The sums, and their derivatives in tau, psi and phi: shape (4, potentials, points)."""
        count = self.count
        across = harmonics(self.m[0], self.odd, at.s, at.eta, self.table.shape[-1])
        sums = np.zeros((4, count, len(at.s)), complex)
        alone = np.ones(len(at.s), bool)
        for plane in planes if len(self.table) > count else ():
            turns = self._turns(at.turn[plane[:1]])
            weights = np.vstack([turn.T * self._ownership for turn in turns])
            # In the planes x = 0 and y = 0, half of the sums vanish.
            used = weights.any(axis=1)
            table = np.tensordot(weights[used], self.table, 1)
            columns = np.zeros((3, 2 * count, len(plane)), complex)
            columns[:, used] = _complex(_evaluated(table, across, outward, plane))
            if self.m[0] % 2:
                columns *= np.sign((at.turn[plane] / at.turn[plane[0]]).real)
            sums[:3, :, plane] = columns[:, :count]
            sums[3][:, plane] = columns[0, count:]
            alone[plane] = False
        if len(rows := np.flatnonzero(alone)):
            # The points of a circle about the axis differ only in phi.
            _, first, again = np.unique(at.root[rows], return_index=True, return_inverse=True)
            if len(first) < len(rows):
                parts = self._evaluated(across, outward, rows[first]).take(again, axis=3)
            else:
                parts = self._evaluated(across, outward, rows)
            turn, slope = self._turns(at.turn[rows])
            ends = self.owners.searchsorted(np.arange(count + 1)).tolist()
            totals = np.empty((4, count, 2, len(rows)))
            for p, (start, end) in enumerate(pairwise(ends)):
                own = slice(start, end)
                np.einsum("jtcp,tp->jcp", parts[:, own], turn[own], out=totals[:3, p])
                np.einsum("tcp,tp->cp", parts[0, own], slope[own], out=totals[3, p])
            sums[:, :, rows] = _complex(totals)
        return _times_s(at, sums) if self.m[0] else sums


def _family(m: int) -> int:
    """The least order with the same `harmonics` as m: 0 for itself, 1 if m is odd, or else 2."""
    return 2 - m % 2 if m else 0


def _times_s(at: Spheroidal, sums: ComplexArray) -> ComplexArray:
    """The sums of an order m > 0, with the factor s that its Fourier series leaves out."""
    sums[2] = at.s * sums[2] - at.eta * sums[0]
    sums[:2] *= at.s
    return sums


def _outgoing(alpha: float, places: Places, at: Spheroidal, sums: ComplexArray) -> list[Any]:
    """The value and the three derivatives of `Sums`, from sums that have v in place of R_n."""
    # The distance from the centre is the root of xi^2 + s^2, and exceeds xi by this much.
    excess = at.s**2 / np.maximum(at.xi + np.hypot(at.xi, at.s), 1e-300)
    sums *= np.exp(1j * (places.phases[:, 2] - alpha * excess)) / at.r
    value, d_tau, d_psi, d_phi = sums
    return [value, 1j * alpha * value - (at.xi * value + d_tau) / at.r**2, d_psi, d_phi]


def _evaluated(
    table: FloatArray, across: FloatArray, outward: FloatArray, rows: Rows
) -> FloatArray:
    """A table's terms, and their derivatives in tau and psi: shape (3, terms, 2 parts, rows)."""
    found = np.empty((3, len(table), 2, len(rows)))
    flat = table.reshape(-1, table.shape[-1])
    step = max(_CACHE // len(flat), 128)
    for start in range(0, len(rows), step):
        some = rows[start : start + step]
        angular = across.take(some, axis=2)
        radial = outward.take(some, axis=2)
        plain, sloped = (flat @ angular).reshape(2, -1, 2, TERMS, len(some))
        for j, factors in enumerate([(plain, radial[0]), (plain, radial[1]), (sloped, radial[0])]):
            np.einsum("tckp,kp->tcp", *factors, out=found[j, :, :, start : start + step])
    return found


class _Trimmed:
    """A table with only the pairs of a polynomial and a harmonic that are `needed`."""

    def __init__(self, table: FloatArray, needed: NDArray[np.bool_]) -> None:
        self._degrees, self._waves = np.nonzero(needed)
        self._matrix = table[:, :, needed].reshape(-1, len(self._waves))

    def evaluated(self, across: FloatArray, outward: FloatArray, rows: Rows) -> FloatArray:
        """The same as `_evaluated`. Each pair is multiplied out once, and serves all the terms."""
        found = np.empty((3, len(self._matrix), len(rows)))
        step = max(_CACHE // len(self._waves), 128)
        for start in range(0, len(rows), step):
            some = rows[start : start + step]
            plain, sloped = across.take(some, axis=2).take(self._waves, axis=1)
            level, rising = outward.take(some, axis=2).take(self._degrees, axis=1)
            for j, (first, second) in enumerate([(plain, level), (plain, rising), (sloped, level)]):
                np.matmul(self._matrix, first * second, out=found[j, :, start : start + step])
        return found.reshape(3, -1, 2, len(rows))


def _complex(parts: FloatArray) -> ComplexArray:
    """The numbers whose real and imaginary parts are along the last axis but one."""
    numbers = parts[..., 0, :].astype(complex)
    numbers.imag = parts[..., 1, :]
    return numbers


def _planes(turn: ComplexArray) -> list[Rows]:
    """The large groups of points that lie in one plane through the axis, to within rounding."""
    phi = np.rint(np.angle(turn * turn + 0j) * 2**49)
    _, group, counts = np.unique(phi, return_inverse=True, return_counts=True)
    return [np.flatnonzero(group == j) for j in np.flatnonzero(counts >= _LEAST_IN_PLANE)]


def _families(potentials: list[Potential]) -> list[list[_Term]]:
    """The terms that are not zero, grouped by their `_family`, in the order of the potentials."""
    families: dict[int, list[_Term]] = {}
    for p, sine in np.ndindex(len(potentials), 2):
        for m, term in enumerate(potentials[p][sine]):
            if term.any() and (m or not sine):
                families.setdefault(_family(m), []).append((p, sine, m))
    return list(families.values())


def summed(modes: Modes, potentials: list[Potential], places: Places) -> Iterator[Sums]:
    """The potentials at every point, a block at a time."""
    tau = Spheroidal(places).tau
    members = _families(potentials)
    order = np.argsort(tau, kind="stable")
    starts = np.searchsorted(tau[order], modes.panels.ends[1:-1])
    for panel, here in enumerate(np.split(order, starts)):
        families = [_Family(modes, potentials, terms, panel) for terms in members if len(here)]
        size = np.hypot.reduce([np.zeros(len(potentials)), *(family.size for family in families)])
        for start in range(0, len(here), _BLOCK):
            rows = here[start : start + _BLOCK]
            block = places.take(rows)
            at = Spheroidal(block)
            sums = np.zeros((4, len(potentials), len(rows)), complex)
            outward = modes.panels.polynomials(panel, at.tau)
            planes = _planes(at.turn)
            is_scattered = len(rows) - sum(map(len, planes)) >= _LEAST_TO_TRIM
            for family in families:
                if is_scattered and not start and len(family.table) >= _LEAST_TERMS:
                    family.trim()
                sums += family.sums(at, outward, planes)
            value, d_xi, d_psi, d_phi = _outgoing(modes.alpha, block, at, sums)
            yield Sums(rows, at, value, d_xi, d_psi, d_phi, size[:, None] / at.r)


def each_mode(modes: Modes, highest: int, place: Places) -> Iterator[ComplexArray]:
    """For each order, its modes at one point: [value or d/dx, d/dy, d/dz; cosine or sine; n]."""
    at = Spheroidal(place)
    count = len(modes.orders[0].angular.fourier)
    panel = int(np.searchsorted(modes.panels.ends[1:-1], at.tau[0]))
    outward = modes.panels.polynomials(panel, at.tau)[..., 0]
    across = [harmonics(m, modes.odd, at.s, at.eta, count)[..., 0] for m in range(3)]
    for m, turn in enumerate(np.vander(at.turn, highest + 1, increasing=True)[0]):
        angular, radial = modes.orders[m]
        S, dS = across[_family(m)] @ angular.fourier
        v, dv = outward @ radial.pieces(panel).T
        around = np.array([[turn.real], [turn.imag]])
        slope = m * np.array([[-turn.imag], [turn.real]])
        sums = np.array([S * v * around, S * dv * around, dS * v * around, S * v * slope])
        value, *slopes = _outgoing(modes.alpha, place, at, _times_s(at, sums) if m else sums)
        yield np.array([value, *at.gradient(*slopes)])
