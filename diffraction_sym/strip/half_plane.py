"""One edge of the strip, seen as the edge of a soft/hard half-plane.

A local angle t runs round an edge from 0 on the soft face to 2 pi on the hard face. The edge
turns a plane wave from s into a cylindrical wave towards t of amplitude (i/2) d(t, s), where

    d(t, s) = N(t, s) / (cos t + cos s),
    N(t, s) = 2 sqrt(2) sin(t/4) sin(s/4) (1 + cos(t/2) + cos(s/2)).

This is the solution of Chakrabarti and Sastry, eqs. 1.13-1.18, written in angles.
"""

from dataclasses import dataclass

import numpy as np

from ..core.arrays import FloatArray

ROOT_8 = 8**0.5


@dataclass(frozen=True)
class Local:
    """Local angles t, held as the two functions of them that every formula needs."""

    cos_half: FloatArray
    sin_quarter: FloatArray


@dataclass(frozen=True)
class Edges:
    """One direction as the right edge (x = 0) and the left edge (x = -l) see it."""

    right: Local
    left: Local


def observer(phi: FloatArray) -> Edges:
    """The direction phi, from -pi to pi: t = pi - phi on the right, phi mod 2 pi on the left."""
    below = np.signbit(phi)
    cos_half = np.cos(phi / 2)
    return Edges(
        right=Local(np.sin(phi / 2), np.sin((np.pi - phi) / 4)),
        left=Local(
            np.where(below, -cos_half, cos_half), np.where(below, np.cos(phi / 4), np.sin(phi / 4))
        ),
    )


def source(phi0: FloatArray) -> Edges:
    """Where a wave that travels towards phi0 comes from: the mirror image of the observer -phi0."""
    mirrored = observer(-phi0)
    return Edges(right=mirrored.left, left=mirrored.right)


def numerator(t: Local, s: Local) -> FloatArray:
    """N(t, s).

    >>> normal = observer(np.array(np.pi / 2)).right
    >>> round(float(numerator(normal, normal)), 12)
    1.0
    """
    return ROOT_8 * t.sin_quarter * s.sin_quarter * (1 + t.cos_half + s.cos_half)


def clearance(phi: FloatArray) -> FloatArray:
    """The smaller |cos(t/2)| of the two edges: the sine of half the angle from grazing."""
    return np.minimum(np.abs(np.sin(phi / 2)), np.abs(np.cos(phi / 2)))
