"""The strip's orders in 120 digits, in local angles and exp(+i omega t), with their poles."""

from itertools import accumulate

import mpmath

mp = mpmath.mp.clone()
mp.dps = 120
i, pi, cos, sin, sqrt = mp.j, mp.pi, mp.cos, mp.sin, mp.sqrt


def d(t, s):
    return sqrt(8) * sin(t / 4) * sin(s / 4) * (1 + cos(t / 2) + cos(s / 2)) / (cos(t) + cos(s))


def h(t):
    return sqrt(2) * sin(t / 4) / cos(t / 2)


def U(*angles):
    m = sum(mp.polyval([8, 4, 1], mp.sec(t / 2)) / 32 for t in angles)
    g = mp.fprod(sin(t / 4) * (2 + cos(t / 2)) / (sqrt(8) * cos(t / 2) ** 2) for t in angles)
    return mp.fprod(map(h, angles)) * m - g


def literal_far_fields(kl, incidence, angle):
    """F through each order, for exp(-i omega t), from decimal strings with angles in degrees."""
    K, phi0 = mp.mpf(kl), mp.radians(mp.mpf(incidence))
    phi = mp.radians(mp.mpf(angle)) + mp.mpf("1e-50")
    tR, tL, sR, sL = pi - phi, phi % (2 * pi), -phi0 % (2 * pi), pi + phi0
    a, b = mp.expj(K * cos(phi0)), mp.expj(-K * cos(phi))
    E = mp.expj(-K - pi / 4) / sqrt(2 * pi * K)
    F1 = -i / 2 * (d(tR, sR) + a * b * d(tL, sL))
    F2 = -i / 4 * E * (a * h(sL) * h(tR) + b * h(sR) * h(tL))
    F3 = i / sqrt(32) * E**2 * (h(sR) * h(tR) + a * b * h(sL) * h(tL))
    F4 = E / (4 * K) * (a * U(tR, sL) + b * U(tL, sR)) + E**2 / 2 * F2
    return [complex(F).conjugate() for F in accumulate([F1, F2, F3, F4])]
