"""The curve rho = (mu cos theta + lambda sin theta)^(-3/2): Leppington B, eqs. 2-6 to 2-8.

With mu + i lambda = R e^(i f), the integrals of eq. 2-7 are elliptic in u = theta - f, and the
direction of the chord fixes f alone. Everything here runs at the caller's working precision.
"""

from dataclasses import dataclass
from typing import Protocol

from flint import acb, arb
from scipy.optimize import brentq

from ..core.errors import PrecisionError


@dataclass(frozen=True)
class Point:
    """A point of a curve, its radius of curvature, and I(theta) up to there."""

    x: arb
    y: arb
    radius: arb
    integral: arb


class Curve(Protocol):
    """The optimum, or one of its limiting forms."""

    mu: arb
    lambda_: arb

    def at(self, theta: arb) -> Point:
        """The point where the tangent angle is theta."""
        ...


def secant_integral(u: arb) -> arb:
    """G(u), the integral of cos^(-1/2) from 0 to u, by Carlson's R_F. |u| <= pi/2."""
    sine, cosine = (u / 2).mid().sin_cos()
    carlson = acb.elliptic_rf(acb(cosine * cosine), acb(abs(u.cos().mid())), acb(1))
    return (2 * sine * carlson.real).mid()


def primitive(u: arb) -> acb:
    """An antiderivative of e^(i u) cos(u)^(-3/2)."""
    return acb(secant_integral(u), 2 / u.cos().sqrt())


class Optimum:
    """The curve from 0 to `chord` that turns from `start` to `end` with the greatest I."""

    def __init__(self, chord: acb, start: arb, end: arb) -> None:
        self._axis = axis = _solve_axis(chord, start, end)
        self._origin = primitive(start - axis)
        self._scale = abs(chord) / abs(primitive(end - axis) - self._origin)
        self._strength = 1 / self._scale.root(3) ** 2
        self.mu, self.lambda_ = self._strength * axis.cos(), self._strength * axis.sin()

    def at(self, theta: arb) -> Point:
        """The point where the tangent angle is theta."""
        u = theta - self._axis
        travelled = primitive(u) - self._origin
        position = self._scale * acb(0, self._axis).exp() * travelled
        radius = self._scale / u.cos().sqrt() ** 3
        return Point(position.real, position.imag, radius, travelled.real / self._strength.sqrt())


def _solve_axis(chord: acb, start: arb, end: arb) -> arb:
    """f, by way of s = log(cos(end - f)/cos(start - f)).

    A slender curve has f within (b/a)^2 of the end of its range, but s spreads that range over
    the whole line, on which the direction of the chord is monotonic.
    """
    sine, cosine = (end - start).sin_cos()

    def axis(s: arb) -> arb:
        return (start + ((s.exp() - cosine) / sine).atan()).mid()

    def lean(vector: acb) -> arb:
        """The log of the ratio of a vector's components along the two end tangents."""
        first, last = ((vector * acb(0, -theta).exp()).imag for theta in (start, end))
        return (-first / last).log()

    def residual(s: arb) -> arb:
        f = axis(s)
        return (lean(acb(0, f).exp() * (primitive(end - f) - primitive(start - f))) - target).mid()

    target = lean(chord)
    s = arb(brentq(lambda s: float(residual(arb(s))), -100, 100, xtol=1e-13, maxiter=200))
    # Newton's method with one slope gains 13 digits a step.
    slope = (residual(s + arb(1e-20)) - residual(s)) / arb(1e-20)
    for _ in range(10):
        step = residual(s) / slope
        s = (s - step).mid()
        if abs(step) < 1e-60:
            return axis(s)
    raise PrecisionError("the optimum profile did not converge")
