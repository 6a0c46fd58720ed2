"""The strip's edge-to-edge equations in 256-bit arithmetic, written out literally in angles.

It measures the library's rounding error where Galerkin's method is too large. It has no pole-free
forms and no interpolation: each angle is moved a little to either side, and the results averaged.
Run this file to print tests/data/strip_multiprecision.json.
"""

import json
from fractions import Fraction

import numpy as np
from flint import acb, acb_mat, arb

from diffraction_sym.core.exact_reals import to_ball
from diffraction_sym.core.precision import working_precision

I = acb(0, 1)


def _functions(t):
    t = acb(t)
    return (t / 4).sin(), (t / 2).cos(), t.cos()


def _d(ts, ss):
    """d(t, s), a row for each t."""
    root_8, ss = arb(8).sqrt(), [_functions(s) for s in ss]
    rows = map(_functions, ts)
    return acb_mat(
        [[root_8 * q * Q * (1 + c + C) / (x + X) for Q, C, X in ss] for q, c, x in rows]
    ).mid()


def _scaled(matrix, factors):
    """The matrix with each column multiplied by its factor."""
    return acb_mat([[x * f for x, f in zip(row, factors, strict=True)] for row in matrix.tolist()])


def _path(K, eps):
    z, du, ws, weights = (-I * arb.pi() / 4).exp(), arb(0.09), [], []
    while (t := eps * (u := (len(ws) + 0.5) * du).sinh()) < 7.5 / K.sqrt():
        ws.append(2 * (z * t / arb(2).sqrt()).asin())
        dw = arb(2).sqrt() * z / (1 + I * t**2 / 2).sqrt() * eps * u.cosh() * du
        weights.append(I / (2 * arb.pi()) * (I * K - K * t**2).exp() * dw)
    return [2 * arb.pi() + w for w in ws] + ws, weights + [-o for o in weights]


def _moved(degrees, shift):
    """Each angle less and plus `shift`, in radians from -pi to pi."""
    angles = [Fraction(x) + side * shift for x in degrees for side in (-1, 1)]
    return [to_ball((x + 180) % 360 - 180) * arb.pi() / 180 for x in angles]


def multiprecision(kl, incidences, angles):
    """F for exact decimal arguments in degrees, a row for each incidence."""
    with working_precision(256):
        K, pi = to_ball(Fraction(kl)), arb.pi()
        shift = Fraction(1, 10**7) / (1 + Fraction(kl))
        phi0, phi = _moved(incidences, shift), _moved(angles, 2 * shift)
        nodes, weights = _path(K, to_ball(shift) / 200)
        tR, tL = [pi - p for p in phi], [p if p > 0 else p + 2 * pi for p in phi]
        sR, sL = [-p if p < 0 else 2 * pi - p for p in phi0], [pi + p for p in phi0]
        a, b = [(-I * K * p.cos()).exp() for p in phi0], [(I * K * p.cos()).exp() for p in phi]
        P = _scaled(_d(nodes, nodes), weights).mid()
        fromR, fromL = _d(nodes, sR), _scaled(_d(nodes, sL), a).mid()
        xR = fromR
        for _ in range(int(26 / np.log10(4 * np.pi * float(kl))) + 2):
            xL = (fromL + P * xR).mid()
            xR = (fromR + P * xL).mid()
        right = _d(tR, sR) + _scaled(_d(tR, nodes), weights) * xL
        left = _scaled(_d(tL, sL), a) + _scaled(_d(tL, nodes), weights) * xR
        F = np.array((I / 2 * (right.transpose() + _scaled(left.transpose(), b))).tolist())
        return (F.reshape(len(incidences), 2, len(angles), 2).sum(axis=(1, 3)) / 4).astype(complex)


if __name__ == "__main__":
    DEGREES = ["0", "0.02", "-1.7", "33.3", "-33.3", "-101", "179.99", "180"]
    values = {}
    for kl in ["300.1", "1000", "9999.9", "1234567.8", "1e9"]:
        values[kl] = [" ".join(map(str, row)) for row in multiprecision(kl, DEGREES, DEGREES)]
    method = "tests/oracles/strip_multiprecision.py, rounded to double precision"
    layout = "F for exp(-i omega t) by kl: a line for each incidence, an entry for each angle"
    document = {"method": method, "layout": layout, "degrees": DEGREES, "values": values}
    print(json.dumps(document, indent=1))
