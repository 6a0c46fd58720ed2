"""The pressure in front of a rigid piston in a rigid baffle, as an integral along its rim.

Let q = 1 + rho^2 - 2 rho cos(phi), and let R = sqrt(z^2 + q) be the distance to the rim at phi.
Rayleigh's integral is then the plane wave exp(i alpha z) over the piston and 0 beside it, less the
mean over phi of exp(i alpha R) (1 - rho cos(phi))/q. docs/near.md describes the method.
"""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from recurrences.arithmetic.ring import Tick

from ...core.arrays import ComplexArray, FloatArray
from ..arguments.limits import RIM
from .places import ROUNDING, Places, Rows
from .scattered import Estimates

# The mean is taken along the rim itself while the phase varies by at most so many radians there.
_MOST_PHASE = 16
_GAUSS_NODES = 18
# The first panel is at most so many times as long as the distance of its singularity.
_PANEL_RATIO = 1.5
# On a path of steepest descent the integrand falls as exp(-s^2), and is dropped past this s.
_LAST_S = 6.2
_STEP = 0.09
# The largest scale of s, which keeps exp(-s^2) itself resolved.
_WIDEST = 1.5
# Past so many radii from the axis, phases count from the centre and not from the plane wave.
_BESIDE = 2
# The relative error of a term, and its error for each radian of its phase. Both are fitted, with a
# margin of 4 or more, to Rayleigh's integral in multiple precision.
_TERM_ERROR = 4e-15
_PHASE_ERROR = 2e-15
# This stands for a length that is zero on the axis or on the rim, where it would divide.
_TINY = 1e-300
# So many points, times their nodes, are in memory at once.
_CHUNK = 2**15


class _Points(NamedTuple):
    """Columns of points. `inside` is 1 - rho, with its own relative accuracy beside the rim.

    Phases count from the distance `origin`, which is z, or for a point that is `beside` the piston
    its distance from the centre. They then stay below 3 alpha, however far away the point is.
    """

    rho: FloatArray
    inside: FloatArray
    z: FloatArray
    beside: Any
    origin: FloatArray

    def take(self, rows: Rows) -> "_Points":
        """The points in those rows, as columns that broadcast with a row of nodes."""
        return _Points(*(values[rows, None] for values in self))

    def lag(self, q: FloatArray, inward: FloatArray, R: FloatArray) -> FloatArray:
        """R less the `origin`, in a form that does not cancel. `inward` is 1 - rho cos(phi)."""
        squares = np.where(self.beside, 2 * inward - 1, q)
        return np.asarray(squares / np.maximum(R + self.origin, _TINY))


@cache
def _panels(halvings: int) -> tuple[FloatArray, FloatArray]:
    """1 - cos(phi) and the weights of a mean, on Gauss panels that halve from pi towards 0."""
    nodes, weights = np.polynomial.legendre.leggauss(_GAUSS_NODES)
    ends = np.append(0, 0.5 ** np.arange(halvings, -1, -1))[:, None]
    widths = np.diff(ends, axis=0)
    phi = np.pi * (ends[:-1] + widths * (1 + nodes) / 2)
    return 2 * np.sin(phi.ravel() / 2) ** 2, (widths * weights / 2).ravel()


def _along_the_rim(alpha: float, at: _Points, halvings: int) -> tuple[ComplexArray, FloatArray]:
    """The pressure over exp(i alpha origin), and its error, by quadrature in phi.

    The mean of (1 - rho cos(phi))/q is 1 over the piston and 0 beside it. So the plane wave goes
    under the integral, where it removes the pole at q = 0 and what would cancel at small alpha.
    """
    versine, weights = _panels(halvings)
    rise = at.rho * versine
    inward = at.inside + rise
    q = at.inside**2 + 2 * rise
    phase = alpha * at.lag(q, inward, np.sqrt(q + at.z**2))
    factor = inward / q
    values = (2 * factor * np.sin(phase / 2) ** 2) @ weights - 1j * (
        (factor * np.sin(phase)) @ weights
    )
    size = np.abs(phase)
    errors = np.abs(factor) * (_TERM_ERROR * np.minimum(size, 2) + _PHASE_ERROR * size)
    return values, errors @ weights


def _edge_wave(
    alpha: float, at: _Points, sign: int, scale: FloatArray
) -> tuple[ComplexArray, FloatArray]:
    """The wave from the nearest point of the rim, or with `sign` = -1 the furthest, and its error.

    It is the integral along R = R0 + i s^2/alpha, where R0 is the distance to that point. The
    integrand is even in s, and its singularities lie on the diagonals at `scale` or further. So
    the midpoint rule in u, with s = `scale` sinh(u), converges at one rate wherever they are.
    """
    u = np.arange(_STEP / 2, np.arcsinh(_LAST_S / scale.min()), _STEP)
    squares = scale**2 * np.sinh(u) ** 2
    inward = at.inside if sign > 0 else 1 + at.rho
    start = np.hypot(inward, at.z)
    shift = squares * (1j / alpha)
    R = start + shift
    total = R + start
    growth = shift * total  # of q
    # The factor i keeps the square root off its cut.
    root = np.sqrt(total * (4j * sign * at.rho - 1j * growth))
    terms = (2 * inward + growth) * R / ((inward**2 + growth) * root)
    weights = np.exp(-squares) * np.cosh(u)
    front = 2 * _STEP / (np.pi * np.sqrt(alpha)) * scale
    wave = front * np.exp(1j * alpha * at.lag(inward**2, inward, start))
    radians = alpha * np.abs(inward) / np.maximum(start, RIM)
    errors = front * (_TERM_ERROR + _PHASE_ERROR * radians)
    sizes = np.einsum("ij,ij->i", np.abs(terms), weights)
    return -1j * sign * wave[:, 0] * (terms * weights).sum(axis=1), errors[:, 0] * sizes


def _groups(rows: Rows, keys: FloatArray, nodes: int) -> Iterator[tuple[int, Rows]]:
    """The `rows` in chunks that share a whole-number key. Each unit of it takes so many `nodes`."""
    keys = np.ceil(keys[rows]).astype(int)
    for key in np.unique(keys).tolist():
        group = rows[keys == key]
        size = max(_CHUNK // (key * nodes), 1)
        yield from ((key, group[start : start + size]) for start in range(0, len(group), size))


def baffled_field(alpha: float, places: Places, tick: Tick) -> Estimates:
    """The pressure over rho c times the velocity, at points with z >= 0."""
    rho = np.hypot(places.x, places.y)
    z = places.z
    inside = -places.gap / (1 + rho)
    beside = rho > _BESIDE
    points = _Points(rho, inside, z, beside, np.where(beside, np.hypot(rho, z), z))
    nearest = np.maximum(np.hypot(inside, z), RIM)
    spread = alpha * 4 * rho / (nearest + np.hypot(1 + rho, z))
    values = np.empty(len(z), complex)
    errors = np.empty(len(z))
    done = 0

    # The nearest singularity is at phi = i `branch`. It is R = 0, or q = 0 for a point `beside`.
    branch = 2 * np.arcsinh(np.where(beside, -inside, nearest) / np.sqrt(4 * rho + _TINY))
    halvings = np.maximum(np.log2(np.pi / (_PANEL_RATIO * branch)), 1)
    for count, rows in _groups(np.flatnonzero(spread <= _MOST_PHASE), halvings, _GAUSS_NODES):
        values[rows], errors[rows] = _along_the_rim(alpha, points.take(rows), count)
        done += len(rows)
        tick(done / len(z))

    # The pole at R = z is nearest. It vanishes on the cylinder, and then R = -`nearest` is.
    pole = np.where(inside == 0, nearest, inside**2 / (nearest + z))
    near = np.sqrt(np.clip(alpha * pole, _TINY, _WIDEST**2))
    steps = np.arcsinh(_LAST_S / near) / _STEP
    for _, rows in _groups(np.flatnonzero(spread > _MOST_PHASE), steps, 1):
        at = points.take(rows)
        first = _edge_wave(alpha, at, 1, near[rows, None])
        second = _edge_wave(alpha, at, -1, np.array([[_WIDEST]]))
        values[rows] = np.heaviside(inside[rows], 0.5) + first[0] + second[0]
        errors[rows] = first[1] + second[1]
        done += len(rows)
        tick(done / len(z))

    phases = np.where(beside, places.phases[:, 2], places.phases[:, 1])
    errors += ROUNDING * (1 + np.abs(phases)) * np.abs(values)
    return Estimates((values * np.exp(1j * phases))[:, None, None], errors[:, None])
