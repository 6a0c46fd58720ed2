"""The coefficients of the modes for a plane wave along (sine, 0, cosine). They are explicit.

W_m(k) is the outgoing even field that equals i^m J_m(k rho) on the disk. Its coefficients of the
Legendre functions there are b_l = 2 i^m |p_l(0)| j_l(k). Below, kappa = alpha sine, and
lam = min(alpha, 1) is the factor that is taken out of what vanishes with alpha.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from recurrences.arithmetic.ring import Tick

from ...core.arrays import ComplexArray, FloatArray
from .angular import coupling, in_the_plane
from .bessel import bessel, difference, last_degree, reduced
from .modes import Modes


class Potential(NamedTuple):
    """The sum of S_n R_n times `cosines[m][n]` cos(m phi) + `sines[m][n]` sin(m phi)."""

    cosines: Sequence[ComplexArray] = ()
    sines: Sequence[ComplexArray] = ()


def _highest_order(modes: Modes, sine: float, more: int = 0) -> int:
    """The last azimuthal order that the wave excites, plus `more`."""
    return min(last_degree(modes.alpha * abs(sine)) + more, modes.last - 1) if sine else more


def _on_disk(m: int, j: FloatArray) -> ComplexArray:
    """The b_l for l = m, m + 2, ... from the j_l of those degrees, doubled to include -m."""
    return np.asarray((4 if m else 2) * 1j ** (m % 4) * in_the_plane(m, m + 2 * len(j) - 2) * j)


def scalar(modes: Modes, sine: float, cosine: float, tick: Tick) -> Potential:
    """The scattered u. On the disk it cancels the wave's u, or with odd modes the wave's du/dz."""
    j = bessel(modes.alpha * sine, modes.last + 2)
    terms = []
    for m, (angular, radial) in enumerate(modes.up_to(_highest_order(modes, sine), tick)):
        l = np.array(angular.degrees)
        if modes.odd:
            a = coupling(m, modes.last + 2)
            b = _on_disk(m, j[m : l[-1] + 2 : 2])
            times_eta = (a[l] * b[:-1] + a[l + 1] * b[1:]) @ angular.legendre
            terms.append(-1j * modes.alpha * cosine * times_eta / radial.slopes)
        else:
            terms.append(-_on_disk(m, j[l]) @ angular.legendre)
    return Potential(terms)


def _parts(
    modes: Modes, sine: float, cosine: float, tick: Tick
) -> tuple[list[ComplexArray], list[ComplexArray], ComplexArray, ComplexArray]:
    """The coefficients W and D, and for each the strength of its singularity at the rim.

    W is the field for grazing incidence, and D is the change from that to the true incidence:
    W_m(alpha) = lam^m W[m], and W_m(kappa) = lam^m (sine^m W[m] + (lam cosine)^2 D[m]).
    """
    alpha = modes.alpha
    count = modes.last + 1
    j = reduced(alpha, count)
    change = difference(alpha, sine, cosine, count)
    W = []
    D = []
    rim = []
    for m, (angular, radial) in enumerate(modes.up_to(_highest_order(modes, sine, 2), tick)):
        l = np.array(angular.degrees)
        small = min(alpha, 1.0) ** (l - m)
        # (sine^m - sine^l)/cosine^2 is a geometric sum.
        rest = np.append(0, np.cumsum(sine ** l[:-1]) * small[:-1])
        W.append(_on_disk(m, j[l] * small) @ angular.legendre)
        D.append(_on_disk(m, change[l] * small - j[l] * rest) @ angular.legendre)
        at_rim = ((-1) ** np.arange(len(l)) * in_the_plane(m, modes.last)) @ angular.legendre
        rim.append(np.array([W[m], D[m]]) @ (at_rim * radial.slopes) / (2 if m else 1))
    w, d = np.transpose(rim)
    return W, D, w, d


def conducting(modes: Modes, sine: float, cosine: float, te: bool, tick: Tick) -> list[Potential]:
    """The potentials Ax/lam, Ay/lam and Phi, where E_s = A + grad Phi and H_s = curl A/(i alpha).

    On the disk, A is a plane wave plus the gradient of a sum of U_m i^m J_m(alpha rho) e^(im phi).
    That cancels tangential E for any U_m, which are then chosen to stop the current at the rim.
    At small alpha, and for TM near grazing, that gradient all but cancels the plane wave. So
    U_m = sine^(m-1)/cosine + lam^2 V_m for TM and i (lam^2 V_m - sine^(m-1)) for TE, and the first
    part is subtracted analytically. What is left of it is `lead`, and the D_m of `_parts`.
    """
    W, D, w, d = _parts(modes, sine, cosine, tick)
    lam = min(modes.alpha, 1.0)
    count = len(W)
    powers = sine ** np.arange(count)
    V = np.zeros(count + 1, complex)
    below = w[:-2] + lam**2 * w[2:]
    if te:
        rest = cosine**2 * (lam**2 * d[2:] - d[:-2])
        V[1:-2] = ((1 + sine**2) * powers[:-2] * w[2:] + rest) / below
        lead = np.append([0, sine], (1 + sine**2) * powers[:-2])
    else:
        V[0] = cosine * d[1] / w[1]
        V[1:-2] = cosine * (lam**2 * d[2:] + d[:-2] - powers[:-2] * w[2:]) / below
        lead = np.append([0, 0], cosine * powers[:-2])
    before = np.append(-V[1] if te else V[1], V[:-2])
    after = V[1:]
    charge = np.append(0, powers[:-1])

    def potential(
        factor: complex, first: FloatArray, of_W: ComplexArray, of_D: float, sines: bool
    ) -> Potential:
        terms = [
            lam ** max(m - 1, 0) * first[m] * W[m] + lam ** (m + 1) * (of_W[m] * W[m] - of_D * D[m])
            for m in range(count)
        ]
        terms = [factor * term for term in terms]
        return Potential(sines=terms) if sines else Potential(cosines=terms)

    scale = 1j / max(modes.alpha, 1)
    if te:
        return [
            potential(0.5, lead, -before - after, 0, sines=True),
            potential(0.5, -lead, before - after, 2 * cosine**2, sines=False),
            potential(scale, charge, -V, 0, sines=True),
        ]
    return [
        potential(0.5, lead, before + after, 2 * cosine, sines=False),
        potential(0.5, lead, before - after, 0, sines=True),
        potential(scale, cosine * charge, V, sine * cosine, sines=False),
    ]
