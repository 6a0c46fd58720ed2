"""Grazing directions, by interpolation from both sides of the plane of the strip.

Within a narrow gap around grazing, a pole nears the path of the edge waves. The far field itself
is an entire function of both angles, and there it varies on the scale K^(-1/2). So it is
interpolated in sin(phi) from 16 directions outside the gap, with an error below rounding.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ..core.arrays import ComplexArray, FloatArray

_STEPS = np.arange(-15.0, 16, 2)
_DIAGONAL = np.eye(len(_STEPS))


def gap(K: FloatArray | float) -> Any:
    """Directions with |sin(phi)| below this are interpolated."""
    return 0.05 / np.sqrt(K + 8)


def _nodes(K: float, leftwards: bool) -> FloatArray:
    offsets: FloatArray = np.arcsin(gap(K) * _STEPS)
    return np.copysign(np.pi, offsets) - offsets if leftwards else offsets


def _weights(nodes: FloatArray, phi: FloatArray) -> FloatArray:
    """Lagrange's weights, a row for each phi, for the nodes as they were rounded."""
    x = np.sin(nodes)
    differences = np.sin(phi)[:, None] - x
    differences[differences == 0] = 1e-100 * x[0]
    weights: FloatArray = 1 / ((x[:, None] - x) / x[0] + _DIAGONAL).prod(axis=1) / differences
    weights /= weights.sum(axis=1, keepdims=True)
    return weights


def stencil(K: float, phi: float) -> tuple[FloatArray, FloatArray]:
    """Directions outside the gap, and the weights with which they stand for `phi`.

    >>> directions, weights = stencil(100.0, 0.0)
    >>> len(directions), round(float(weights @ np.cos(directions)), 14)
    (16, 1.0)
    """
    if abs(math.sin(phi)) >= gap(K):
        return np.array([phi]), np.ones(1)
    nodes = _nodes(K, abs(phi) > np.pi / 2)
    return nodes, _weights(nodes, np.array([phi]))[0]


def bridged(field: Callable[[FloatArray], ComplexArray], K: float, phi: FloatArray) -> ComplexArray:
    """`field` at every phi, from one call of it that has no direction in the gap."""
    inside = np.abs(np.sin(phi)) < gap(K)
    if not inside.any():
        return field(phi)
    nodes = np.stack([_nodes(K, False), _nodes(K, True)])
    values = field(np.concatenate([nodes.ravel(), phi[~inside]]))
    result = np.empty(phi.shape, dtype=np.complex128)
    result[~inside] = values[nodes.size :]
    for leftwards, known in enumerate(values[: nodes.size].reshape(nodes.shape)):
        wanted = inside & ((np.abs(phi) > np.pi / 2) == leftwards)
        result[wanted] = _weights(nodes[leftwards], phi[wanted]) @ known
    return result
