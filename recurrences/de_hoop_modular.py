"""De Hoop's linear system for a circular aperture in a soft screen, modulo a prime.

De Hoop, "On the scalar diffraction by a circular aperture in an infinite plane screen". With
w(m) = (-1)^m Gamma(m + 3/2)/Gamma(m + 1), and the Q that `GammaSums` states, eqs. 3.06 and 3.07 are

    l^(r)[m][n] = w(m) w(n) Gamma(r/2 + 1/2) Gamma(r/2 - 1/2) Q(r, m, n)/4.

L^(0) is diagonal, so eq. 3.11 gives each xi^(r) from the earlier ones. The field's `gamma` takes
twice the paper's arguments.
"""

from flint import nmod

from .arithmetic.gamma_sums import GammaSums
from .arithmetic.prime_field import PrimeField
from .arithmetic.ring import Tick, silent


def hard(field: PrimeField, order: int, tick: Tick = silent) -> list[nmod]:
    """The coefficients of (ka)^0, (ka)^2, ... for the hard disk: twice those of (2/3) Re b_0."""
    gamma = field.gamma
    w = [(-1) ** m * gamma(2 * m + 3) / gamma(2 * m + 2) for m in range(order // 4 + 1)]
    diagonal = [  # eq. 3.12
        x**2 * gamma(1) * gamma(-1) / (4 * gamma(-4 * m - 1) * gamma(4 * m + 5))
        for m, x in enumerate(w)
    ]
    to_xi = [-x / l for x, l in zip(w, diagonal, strict=True)]

    def weight(r: int) -> nmod:
        return field.zero if r == 1 else gamma(r + 1) * gamma(r - 1) / 4

    sums = GammaSums(field, 1, weight, order)
    xi = [1 / diagonal[0]]  # eq. 3.10
    b_0 = [field.zero]  # By eq. 2.10, its term in epsilon^(r + 1) is -xi^(r)[0]/6.
    for r in range(1, order + 1):
        b_0.append(-xi[0] / 6)
        sums.append([w[n] * x for n, x in enumerate(xi)])
        # An entry with r + 2m > order comes too late to affect b_0.
        size = min(r, order - r) // 2 + 1
        xi = [to_xi[m] * x for m, x in enumerate(sums.next_sums(size))]
        tick(r / order)
    return [4 * (-1) ** k * x / 3 for k, x in enumerate(b_0[::2])]
