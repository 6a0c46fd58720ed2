"""Points in space, and their oblate spheroidal coordinates."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...core.arrays import ComplexArray, FloatArray

Rows = NDArray[np.intp]

ROUNDING = 1e-15


class Places(NamedTuple):
    """Flat arrays of points. The sign of z chooses the face, even where z is zero.

    Rounding the coordinates would spoil two things, so they come from the exact numbers. One is
    `gap` = x^2 + y^2 - 1, which is negative over the disk and zero on its rim. The other is the
    three `phases` alpha x sin(incidence), alpha z cos(incidence) and alpha times the distance from
    the centre, which may be reduced modulo 2 pi. Each has a relative error of at most `ROUNDING`.
    """

    x: FloatArray
    y: FloatArray
    z: FloatArray
    gap: FloatArray
    phases: FloatArray

    def take(self, rows: Rows) -> "Places":
        """The points in those rows."""
        return Places(*(values[rows] for values in self))


class Spheroidal:
    """The oblate spheroidal coordinates xi and eta of some points. The disk is xi = 0.

    A point is rho = r s from the axis and has z = xi eta, with r^2 = 1 + xi^2 and s^2 = 1 - eta^2.
    `root` is xi + i eta, `tau` is arccot(xi), and `turn` is exp(i phi).
    """

    def __init__(self, places: Places) -> None:
        square = (places.gap + places.z**2).astype(complex)
        square.imag = 2 * places.z
        self.root: ComplexArray = np.sqrt(square)
        self.xi = self.root.real
        self.eta = self.root.imag
        self.r = np.hypot(1, self.xi)
        rho = np.hypot(places.x, places.y)
        self.s = rho / self.r
        self.tau = np.arctan2(1, self.xi)
        # Any phi will do on the axis.
        self.turn = np.ones_like(square)
        np.divide(places.x, rho, out=self.turn.real, where=rho > 1e-300)
        np.divide(places.y, rho, out=self.turn.imag, where=rho > 1e-300)

    def gradient(
        self, d_xi: ComplexArray, d_psi: ComplexArray, d_phi: ComplexArray
    ) -> tuple[ComplexArray, ComplexArray, ComplexArray]:
        """The derivatives in x, y and z, from those in xi, in the latitude, and in phi over s."""
        xi = self.xi
        eta = self.eta
        r = self.r
        s = self.s
        cos = self.turn.real
        sin = self.turn.imag
        metric = r / (xi**2 + eta**2)
        outward = metric * xi * s * d_xi - metric * eta * d_psi
        around = d_phi / r
        upward = metric * r * eta * d_xi + metric * xi * s / r * d_psi
        return cos * outward - sin * around, sin * outward + cos * around, upward
