"""The outgoing radial functions R_n = exp(i alpha xi) sin(tau) v(tau), where cot(tau) = xi.

    sin^2(tau) v'' + (sin(2 tau) - 2i alpha) v' + ((m^2 - 1) sin^2(tau) - Lambda_n) v = 0

is integrated from infinity (tau = 0) to the disk (tau = pi/2), which is the stable direction. It is
stiff at tau = 0, so each panel is solved by collocation. On the disk R_n = 1.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from ...core.arrays import ComplexArray, FloatArray

TERMS = 20

# Below this, alpha times the greatest distance is less than the rounding of a double.
_STATIC = 1e-31
# Smaller weights are dropped: subnormal numbers would slow every product.
_TINY = 1e-150

_NODES = legendre.leggauss(TERMS - 2)[0]
_ONCE, _TWICE = (legendre.legint(np.eye(TERMS - 2), k, lbnd=-1) for k in (1, 2))
_SECOND = legendre.legvander(_NODES, TERMS - 3)
_FIRST = legendre.legvander(_NODES, TERMS - 2) @ _ONCE
_VALUE = legendre.legvander(_NODES, TERMS - 1) @ _TWICE
_DERIVATIVE = legendre.legder(np.eye(TERMS))


class Radial(NamedTuple):
    """v has the Legendre coefficients `pieces[panel, n]`. `slopes` are dR_n/dxi on the disk."""

    pieces: ComplexArray
    slopes: ComplexArray


def panel_ends(alpha: float) -> FloatArray:
    """Panels that grow from the layer at tau = alpha to a fraction of a wavelength."""
    ends = [0.0]
    while ends[-1] < np.pi / 2:
        ends.append(ends[-1] + min(4 / (alpha + 16), max(alpha / 16, _STATIC, ends[-1] / 2)))
    return np.multiply(ends, np.pi / 2 / ends[-1])


def polynomials(ends: FloatArray, panel: int, tau: FloatArray) -> FloatArray:
    """A panel's Legendre polynomials and their derivatives in tau: shape (2, TERMS, points)."""
    half = (ends[panel + 1] - ends[panel]) / 2
    values = legendre.legvander((tau - ends[panel]) / half - 1, TERMS - 1).T
    return np.stack([values, (_DERIVATIVE.T / half) @ values[:-1]])


def radial(
    alpha: float, m: int, eigenvalues: FloatArray, ends: FloatArray, tick: Callable[[float], None]
) -> Radial:
    """The functions of order m, one for each eigenvalue Lambda_n."""
    if alpha < _STATIC:
        # v is tau^l at first. Any other solution has died out long before the furthest point.
        alpha, slope = 0.0, np.where(eigenvalues > 1, 1 / ends[1], 0j)
    else:
        slope = 0.5j * eigenvalues / alpha
    pieces = np.empty((len(ends) - 1, len(eigenvalues), TERMS), complex)
    growth = np.empty(pieces.shape[:2], complex)
    for panel, half in enumerate(np.diff(ends) / 2):
        # v starts from 1 on every panel, or it would overflow. The unknown is v''.
        tau = ends[panel] + half * (_NODES + 1)
        square, rise = np.sin(tau) ** 2, half * slope[:, None]
        first = half * (np.sin(2 * tau) - 2j * alpha)
        zeroth = half**2 * ((m * m - 1) * square - eigenvalues[:, None])
        shared = square[:, None] * _SECOND + first[:, None] * _FIRST
        matrix = np.repeat(shared[None], len(eigenvalues), axis=0)
        matrix.real += zeroth[..., None] * _VALUE
        known = first * rise + zeroth * (1 + rise * (_NODES + 1))
        second = np.linalg.solve(matrix, -known[..., None])[..., 0]
        pieces[panel] = second @ _TWICE.T
        pieces[panel, :, :2] += rise + np.array([1, 0])
        growth[panel] = pieces[panel].sum(axis=1)
        slope = (slope + 2 * second[:, 0] / half) / growth[panel]
        tick((panel + 1) / len(pieces))
    weights = np.cumprod(1 / growth[::-1], axis=0)[::-1]
    pieces *= np.where(np.abs(weights) < _TINY, 0, weights)[..., None]
    return Radial(pieces, 1j * alpha - slope)
