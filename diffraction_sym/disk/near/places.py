"""Points in space, and their oblate spheroidal coordinates."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...core.arrays import ComplexArray, FloatArray

Rows = NDArray[np.intp]

ROUNDING = 1e-15


class Places(NamedTuple):
    """Flat arrays of points. The sign of z chooses the face, even where z is zero.

    The caller knows the exact coordinates, so it supplies what their rounding would spoil:
    `gap` = x^2 + y^2 - 1, and the `phases` alpha (x sine, z cosine, distance), which it may reduce
    modulo 2 pi. Each has a relative error of at most `ROUNDING`.
    """

    x: FloatArray
    y: FloatArray
    z: FloatArray
    gap: FloatArray
    phases: FloatArray

    def take(self, rows: Rows) -> "Places":
        """Some of the points."""
        return Places(*(values[rows] for values in self))


class Spheroidal:
    """rho = r s and z = xi eta, with r^2 = 1 + xi^2 and s^2 = 1 - eta^2. The disk is xi = 0."""

    def __init__(self, places: Places) -> None:
        square = (places.gap + places.z**2).astype(complex)
        square.imag = 2 * places.z
        self.root: ComplexArray = np.sqrt(square)
        self.xi, self.eta = self.root.real, self.root.imag
        self.r = np.hypot(1, self.xi)
        rho = np.hypot(places.x, places.y)
        self.s = rho / self.r
        self.tau = np.arctan2(1, self.xi)
        # exp(i phi). Any phi will do on the axis.
        self.turn = np.ones_like(square)
        np.divide(places.x, rho, out=self.turn.real, where=rho > 1e-300)
        np.divide(places.y, rho, out=self.turn.imag, where=rho > 1e-300)
