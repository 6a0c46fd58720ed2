"""Formulas of Chakrabarti and Sastry as printed, to compare with the library's.

They keep the paper's symbols and its time factor exp(+i omega t), with k = 1 and l = kl, for
0 < phi0 < pi. The far fields that they return are conjugated into the library's convention.
"""

from cmath import exp, sqrt
from math import cos, pi, sin

_C = sqrt(2j)


def _constants(first: complex, second: complex, xi: complex) -> tuple[complex, complex]:
    """A_-1 and A_0, eqs. 1.15-1.18."""
    root = sqrt(xi + _C)
    return (first * xi / root + second * root) / 2, (first * xi / root - second * root) / (2 * xi)


def _parts(l: float, phi0: float, s: complex, upper: bool) -> tuple[complex, complex]:
    """The two fractions in eq. 1.14 (mu and theta) if `upper`, else in eq. 1.13 (lambda and nu)."""
    xi = _C * sin(phi0 / 2)
    eta = _C * cos(phi0 / 2)
    phase = exp(1j * l * cos(phi0))
    gamma = sqrt(s + 1j)
    root = sqrt(gamma + _C)

    def fraction(A_minus: complex, A_zero: complex, pole: complex) -> complex:
        if upper:
            return (A_minus - A_zero * gamma) / (pole * gamma * root)
        return (A_minus + A_zero * gamma) * root / pole

    return (
        fraction(*_constants(-eta, xi, xi), s + 1j * cos(phi0)),
        fraction(*_constants(-xi * phase, eta * phase, eta), s - 1j * cos(phi0)),
    )


def first_order(l: float, phi0: float, phi: float) -> complex:
    """F from eqs. 1.13-1.18 put into eqs. 1.7, 1.8 and 2.5."""
    s = -1j * cos(phi)
    upper = phi > 0
    bracket = _parts(l, phi0, s, upper)[0] + exp(s * l) * _parts(l, phi0, -s, upper)[1]
    return (bracket * sin(phi) / 2 if upper else bracket / 2j).conjugate()


def second_order_term(l: float, phi0: float, phi: float) -> complex:
    """What the terms in l^(-1/2) of eq. 2.3 add to F below the strip."""
    s = -1j * cos(phi)
    # At s = ik, the fractions of eq. 1.13 are (s + ik) times p3 and p3bar of eq. 2.4.
    p3, p3_bar = _parts(l, phi0, 1j, upper=False)
    # As printed, lambda + nu and lambda - nu gain 2 p3bar and 2 p3.
    bracket = p3_bar / sqrt(s + 1j) + exp(s * l) * p3 / sqrt(-s + 1j)
    return (exp(-1j * l) / sqrt(pi * l) * bracket / 2j).conjugate()
