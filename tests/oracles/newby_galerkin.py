"""The exact far field of the soft disk, by Galerkin's method in spherical Bessel functions.

In Newby's normalisation and time factor, F = sum c_n j_2n(ka sin theta), where G c = (2, 0, ...)
and, for m >= n, G_mn = -i int_0^(pi/2) L j_2m(L) h_2n(L) dphi, with L = ka sin(phi), h = j - i y.
Run this file to print tests/data/newby_exact.json, which takes some minutes.
"""

import json

from flint import acb, acb_mat, arb, arb_mat, fmpq

from diffraction_sym.core.precision import working_precision


def _even_j(x, count):
    """j_0, j_2, ... by Miller's downward recurrence, scaled to sum (2n + 1) j_n^2 = 1."""
    top = 2 * count + 120
    values, inverse = [arb(0), arb(1)], 1 / x
    for n in range(top, 0, -1):
        values.append(((2 * n + 1) * inverse * values[-1] - values[-2]).mid())
    values.reverse()
    norm = sum((2 * n + 1) * j * j for n, j in enumerate(values)).sqrt()
    return [(j / norm).mid() for j in values[: 2 * count : 2]]


def _even_y(x, count):
    """y_0, y_2, ... by upward recurrence from y_-1 = j_0."""
    values, inverse = [x.sin() / x, -x.cos() / x], 1 / x
    for n in range(2 * count):
        values.append(((2 * n + 1) * inverse * values[-1] - values[-2]).mid())
    return values[1 : 2 * count : 2]


def galerkin(ka, degrees):
    """Newby's F at a whole ka and whole angles above 0, as 160-bit complex numbers."""
    count, nodes = int(ka / 2 + 5 * ka ** (1 / 3) + 14), int(0.9 * ka + 70)
    with working_precision(160):
        left, js, ys = [], [], []
        for index in range(nodes):
            root, weight = arb.legendre_p_root(nodes, index, weight=True)
            L = (ka * ((root + 1) / 4).sin_pi()).mid()
            js.append(_even_j(L, count))
            ys.append(_even_y(L, count))
            left.append([(arb.pi() / 4 * weight * L * j).mid() for j in js[-1]])
        tested = arb_mat(left).transpose()
        jj, jy = tested * arb_mat(js), tested * arb_mat(ys)
        rows = range(count)
        G = acb_mat([[-acb(jy[max(m, n), min(m, n)], jj[m, n]) for n in rows] for m in rows])
        c = G.mid().solve(acb_mat([[2 * (m == 0)] for m in rows]), algorithm="approx")
        sines = [arb.sin_pi_fmpq(fmpq(theta, 180)) for theta in degrees]
        return [(acb_mat([_even_j((ka * s).mid(), count)]) * c)[0, 0] for s in sines]


if __name__ == "__main__":
    DEGREES = [40, 42, 44, 45, 46, 48, 50]
    values = {
        ka: [" ".join(x.mid().str(22, radius=False) for x in (F.real, F.imag)) for F in row]
        for ka in (50, 100, 200, 400, 800)
        for row in [galerkin(ka, DEGREES)]
    }
    method = "tests/oracles/newby_galerkin.py"
    layout = "Re and Im of Newby's F, time factor exp(+i omega t), by ka, a line for each angle"
    document = {"method": method, "layout": layout, "degrees": DEGREES, "values": values}
    print(json.dumps(document, indent=1))
