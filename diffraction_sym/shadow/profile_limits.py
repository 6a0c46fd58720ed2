"""Leppington's two limiting forms of the optimum profile, for a curve that starts level."""

from flint import acb, arb

from .elliptic_arc import Point, secant_integral


class SmallAngle:
    """b/a and the end angle both small: Leppington B, eqs. 3-3 to 3-9."""

    def __init__(self, chord: acb, end: arb) -> None:
        slope = chord.imag / chord.real
        scale = (2 / (chord.imag * (end - slope))).root(3) ** 2
        self.mu, self.lambda_ = scale * slope**2, scale * (end - 2 * slope)

    def at(self, theta: arb) -> Point:
        """Eqs. 3-4, 3-7 and 3-8, arranged to have no 0/0 for the circular arc, lambda = 0."""
        first, here = self.mu.sqrt(), (self.mu + self.lambda_ * theta).sqrt()
        integral = 2 * theta / (first + here)
        return Point(integral / (first * here), integral**2 / (2 * here), 1 / here**3, integral)


class Slender:
    """b/a small beside the end angle: Leppington B, eqs. 4-4 and 4-6, to leading order."""

    def __init__(self, chord: acb, end: arb) -> None:
        self.lambda_ = (sine_integral(end) / chord.imag).root(3) ** 2
        self.mu = (2 / (chord.real * self.lambda_)) ** 2

    def at(self, theta: arb) -> Point:
        """Eqs. 5-3, 5-6 and 5-17."""
        here = (self.mu + self.lambda_ * theta.sin()).sqrt()
        integral = sine_integral(theta) / self.lambda_.sqrt()
        x = 2 / self.lambda_ * (1 / self.mu.sqrt() - 1 / here)
        return Point(x, integral / self.lambda_, 1 / here**3, integral)


def sine_integral(theta: arb) -> arb:
    """J, the integral of sin^(-1/2) from 0 to theta < pi: Leppington B, eq. 4-2."""
    quarter = arb.pi() / 2
    return secant_integral(quarter) - secant_integral(quarter - theta)
