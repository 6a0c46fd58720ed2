"""What a point source induces on a disk: the coefficients of the modes, and of the far field.

For the scalar disks they are explicit. For the conductor, Galerkin's method gives the current of
each azimuthal order, as single layers. The layer w_l is the outgoing even field whose normal
derivative on the disk is -p_l/(eta |p_l(0)|). Its far field is (-i)^m j_l(alpha sin theta).
"""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from recurrences.arithmetic.ring import Tick, portion

from ...core.arrays import ComplexArray, FloatArray
from .angular import coupling, in_the_plane
from .modes import Modes
from .places import Places
from .potentials import Potential
from .radial import AXIAL_ORDERS
from .summation import each_mode

# A current of order m has three parts: Ax + i Ay at the order m + 1, Ax - i Ay at m - 1, and Phi at
# m. For each part, and for the currents that are even and odd in y, these are its shares in the
# cosine and the sine of Ax, of Ay and of Phi.
_SHARES = 0.5 * np.array(
    [
        [[1, 0, 0, 1, 0, 0], [0, 1, -1, 0, 0, 0]],
        [[1, 0, 0, -1, 0, 0], [0, 1, 1, 0, 0, 0]],
        [[0, 0, 0, 0, 2, 0], [0, 0, 0, 0, 0, 2]],
    ]
)


class Induced(NamedTuple):
    """What is induced on the disk: `potentials` give the near field, and `layers` the far field.

    The potentials are u, or Ax/lam, Ay/lam and Phi with lam = min(alpha, 1).
    `layers[m][u or Ax or Ay, cosine or sine, k]` multiplies the far field of w_l, with l = m + 2k.
    For the hard disk, the sum is then multiplied by cos(theta).
    """

    potentials: list[Potential]
    layers: list[ComplexArray]


def _scalar(modes: Modes, at_source: list[ComplexArray]) -> Induced:
    """What a monopole at r0 induces on a soft disk, or with odd modes on a hard one.

    The field is the sum of 2 Psi_n(r) Psi_n(r0)/y_n, or minus that for odd modes. Psi_n is a mode,
    and y_n is the slope of its radial function on the disk.
    """
    terms: list[ComplexArray] = []
    layers: list[Any] = []
    for m, (value, *_) in enumerate(at_source):
        angular, radial = modes.orders[m]
        term = (4 if m else 2) * (-1 if modes.odd else 1) * value / radial.slopes
        if modes.odd:
            l = np.array(angular.degrees)
            a = coupling(m, modes.last + 2)
            by_degree = 1j * modes.alpha * term @ angular.legendre.T
            layer = np.zeros((2, len(l) + 1), complex)
            layer[:, :-1] = a[l] * by_degree
            layer[:, 1:] += a[l + 1] * by_degree
        else:
            layer = (term * radial.slopes) @ angular.legendre.T
        terms.append(term)
        layers.append(-layer[None] * in_the_plane(m, m + 2 * layer.shape[1] - 2))
    return Induced([Potential(*zip(*terms, strict=True))], layers)


def _basis(m: int, last: int) -> list[FloatArray]:
    """The three parts of the basis currents of order m, each as [layer, current].

    First come loops, which carry no charge, and then currents that do. None crosses the rim.
    """
    count = (last - m + 1) // 2
    loops = np.eye(count)
    charge = np.zeros(((last - m) // 2 + 1, 2 * count))
    pairs = loops + np.eye(count, k=1)
    np.fill_diagonal(charge[:, count:], 2 * m + 1 + 4 * np.arange(count))
    above = np.hstack([loops, pairs])
    below = np.hstack([loops, -pairs])
    if not m:  # a current with the layer w_0 would have a net charge
        return [np.delete(x, count, axis=1) for x in (above, -below, charge)]
    return [above, np.vstack([-2 * np.eye(1, 2 * count, count), below]), charge]


def _times(real: FloatArray, other: ComplexArray) -> ComplexArray:
    """The product of a real and a complex matrix, in half the time that NumPy would take."""
    return np.asarray((real @ np.ascontiguousarray(other).view(float)).view(complex))


def _excitation(alpha: float, kind: str, moment: ComplexArray, mode: ComplexArray) -> ComplexArray:
    """-p.E or p.H at the dipole, for a mode that is the cosine or the sine of Ax, Ay or Phi."""
    px, py, pz = moment
    value, dx, dy, dz = mode
    if kind == "electric":
        return -np.vstack([px * value, py * value, px * dx + py * dy + pz * dz])
    return np.asarray(np.vstack([py * dz - pz * dy, pz * dx - px * dz, 0 * value]) / (1j * alpha))


def _conducting(
    modes: Modes, at_source: list[ComplexArray], kind: str, moment: ComplexArray, tick: Tick
) -> Induced:
    """Galerkin's method for each order. By reciprocity, its right side is the `_excitation`."""
    alpha = modes.alpha
    count = len(at_source)
    layers = [np.zeros((6, x.shape[-1]), complex) for x in at_source]

    def legendre(m: int) -> FloatArray:
        """The layer w_l has the coefficient -legendre(m)[l, n]/y_n of each mode."""
        return modes.orders[m].angular.legendre / in_the_plane(m, modes.last)[:, None]

    @lru_cache(maxsize=3)
    def between_layers(m: int) -> tuple[ComplexArray, ComplexArray]:
        """The Galerkin matrix of the layers of order m, and their excitation."""
        by_mode = legendre(m)
        w = -by_mode.T / modes.orders[m].radial.slopes[:, None]
        return _times(by_mode, w) / 2, _excitation(alpha, kind, moment, at_source[m]) @ w

    for m in range(count - 1):
        shares = _SHARES * np.array([1, 1, alpha**-2])[:, None, None]
        shares[1, :, 1::2] *= 1 if m else -1  # the order -1 is written as the order 1
        parts = [*zip((m + 1, abs(m - 1), m), _basis(m, modes.last), shares, strict=True)]
        matrix = known = np.zeros((), complex)
        for (order, part, share), weight in zip(parts, (0.5, 0.5, -(alpha**-2)), strict=True):
            block, excitation = between_layers(order)
            matrix = matrix + _times(part.T, _times(part.T, weight * block).T)
            known = known + _times(part.T, (share @ excitation).T)
        scale = np.abs(np.diag(matrix))[:, None] ** -0.5
        currents = scale * np.linalg.solve(matrix * (scale * scale.T), scale * known)
        for order, part, share in parts:
            layers[order] += (2 if m else 1) * share.T @ _times(part, currents).T
        tick(1 - (1 - (m + 2) / count) ** 3)
    lam = np.repeat([min(alpha, 1), min(alpha, 1), 1], 2)[:, None]
    terms = [-x @ legendre(m) / (lam * modes.orders[m].radial.slopes) for m, x in enumerate(layers)]
    rows = [*zip(*terms, strict=True)]
    potentials = [Potential(*rows[j : j + 2]) for j in (0, 2, 4)]
    return Induced(potentials, [x[:4].reshape(2, 2, -1) for x in layers])


def induced(modes: Modes, place: Places, kind: str, moment: ComplexArray, tick: Tick) -> Induced:
    """What a "monopole", or an "electric" or a "magnetic" dipole, induces from one `place`."""
    highest = modes.last - 1 if place.x[0] or place.y[0] else AXIAL_ORDERS - 1
    share = 1 if kind == "monopole" else 0.5
    modes.up_to(highest, portion(tick, 0, share))
    with np.errstate(divide="ignore", invalid="ignore"):  # a monopole may be on the rim
        at_source = [*each_mode(modes, highest, place)]
    if kind == "monopole":
        return _scalar(modes, [moment * x[:1] for x in at_source])
    return _conducting(modes, at_source, kind, moment, portion(tick, share, 1))
