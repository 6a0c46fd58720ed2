"""The high-frequency series of the Painleve system, with rational coefficients. Not in the papers.

With z = 1/(i alpha) and w = exp(i (2 alpha + 3 pi/4))/sqrt(pi alpha), put

    X = alpha C,   Y = alpha^2 E,   Y' = alpha G,   C = sum_m w^m C_m(z),   and so on.

The operator L = z (1 + alpha d/d alpha) does not mix the harmonics m, and the system reads
(theory page, eq. 9)

    L E = z C^2,   G = E + C^2,   L L C = 2 C G - 4 C,   G^2 - (L C)^2 = 4 C^2.

C_0(0) = C_1(0) = 1. The second of these, the amplitude and phase of w, is matched numerically
and not proved. A term w^m z^k has order k + m/2.

`expansion` solves this system. `sigma` takes only the harmonic 0 from it, and the rest from `tau`,
which is far quicker at high order.
"""

from operator import mul
from typing import NamedTuple

from flint import fmpq, fmpq_poly

from . import tau
from .arithmetic.ring import Tick, portion, silent
from .harmonics import Harmonics, length, quotient, sparse, times


class Expansion(NamedTuple):
    """C, L C = z X' and E through one order."""

    C: Harmonics
    LC: Harmonics
    E: Harmonics


def _interior_term(a: list[fmpq], b: list[fmpq], k: int) -> fmpq:
    """Term k of a product, without the terms that have a_0 or b_0."""
    return sum(map(mul, a[1:k], b[k - 1 : 0 : -1]), fmpq(0))


def _mean(count: int) -> tuple[fmpq_poly, fmpq_poly, fmpq_poly]:
    """`count` terms of C_0, G_0 and E_0, which do not oscillate, from the last three equations."""
    C = [fmpq(1)]
    G = [fmpq(2)]
    LC = [fmpq(0)]
    for k in range(1, count):
        LC.append((2 - k) * C[k - 1])
        G.append((2 - k) * LC[k - 1] / 2 - _interior_term(C, G, k))
        C.append(
            (
                4 * G[k]
                + _interior_term(G, G, k)
                - _interior_term(LC, LC, k)
                - 4 * _interior_term(C, C, k)
            )
            / 8
        )
    mean = fmpq_poly(C)
    return mean, fmpq_poly(G), fmpq_poly(G) - mean.mul_low(mean, count)


class _Harmonic:
    """Harmonic m >= 1, term by term. CC and CG are what the harmonics 1 to m - 1 add to it."""

    def __init__(
        self, m: int, mean: tuple[list[fmpq], list[fmpq]], CC: fmpq_poly, CG: fmpq_poly
    ) -> None:
        self._m = m
        self._CC = CC
        self._CG = CG
        self._C0, self._G0 = (x[::2] for x in mean)
        self.C: list[fmpq] = []
        self.LC: list[fmpq] = []
        self.E: list[fmpq] = []
        self.G: list[fmpq] = []

    def _append_zero(self) -> fmpq:
        """Append C_k = 0 and what follows from it; return the third equation's residual."""
        m, k = self._m, len(self.C)
        C, LC, E, G = (x[-1] if k else fmpq(0) for x in (self.C, self.LC, self.E, self.G))
        shift = fmpq(4 - m - 2 * k, 2)  # (L f)_k = 2 m f_k + shift f_(k-1)
        self.C.append(fmpq(0))
        self.LC.append(shift * C)
        self.E.append((G - E - shift * E) / (2 * m))
        self.G.append(self.E[k] + self._CC[k] + 2 * sum(map(mul, self._C0, self.C[::-2])))
        CG = sum(map(mul, self._C0, self.G[::-2]), self._CG[k]) + sum(
            map(mul, self._G0, self.C[::-2])
        )
        residual: fmpq = 2 * m * self.LC[k] + shift * LC - 2 * CG
        return residual

    def extend(self) -> None:
        """Find the next term. Harmonic 1 is resonant: the residual one order later fixes it."""
        m, k = self._m, len(self.C)
        residual = self._append_zero()
        if m > 1:
            c = residual / (4 - 4 * m * m)
        elif k == 0:
            c = fmpq(1)
        else:
            c = self._append_zero() / (4 * k)
            for terms in (self.C, self.LC, self.E, self.G):
                terms.pop()
        self.C[k] = c
        self.LC[k] += 2 * m * c
        self.G[k] += 2 * c


def _product_harmonic(a: Harmonics, b: Harmonics, m: int, count: int) -> fmpq_poly:
    """Harmonic m of a product, from the pairs in which neither factor is the mean."""
    return sum((a[j].mul_low(b[m - j], count) for j in range(1, m)), fmpq_poly())


def _work_done(x: float) -> float:
    """The share of the time in the first fraction x of the harmonics. The last ones are short."""
    return 1 - (1 - x) ** 3 * (1 + 2 * x)


def expansion(order: int, tick: Tick = silent) -> Expansion:
    """Solve the system through `order`.

    >>> expansion(3).C[1]
    9/512*x^2 + 1/16*x + 1
    """
    C, G, E = ([row] for row in _mean(order + 1))
    mean = C[0].coeffs(), G[0].coeffs()
    LC = [fmpq_poly([0, *((1 - k) * c for k, c in enumerate(mean[0][:order]))])]
    for m in range(1, 2 * order + 1):
        count = length(order, m)
        harmonic = _Harmonic(
            m, mean, _product_harmonic(C, C, m, count), _product_harmonic(C, G, m, count)
        )
        for _ in range(count):
            harmonic.extend()
        for rows, terms in ((C, harmonic.C), (LC, harmonic.LC), (E, harmonic.E), (G, harmonic.G)):
            rows.append(fmpq_poly(terms))
        tick(_work_done(m / (2 * order)))
    return Expansion(C, LC, E)


def sigma(problem: str, order: int, tick: Tick = silent) -> Harmonics:
    """The series whose real part is sigma, through an `order` of 2 or more.

    It is 2 F for the soft and the hard disk, and twice their harmonic mean for the conductor.

    >>> sigma("hard", 3)[1]
    3/4*x^2 + 4*x
    """
    C, _, E = _mean(order + 1)
    means = {"soft": E - C.left_shift(1), "hard": E + C.left_shift(1)}
    disks = list(means) if problem == "em" else [problem]
    share = 0.3 / len(disks)  # The last quotient takes the rest of the time.
    fractions = [
        tau.fraction(disk, means[disk], order, portion(tick, share * j, share * (j + 1)))
        for j, disk in enumerate(disks)
    ]
    if problem == "em":
        (N_soft, T_soft), (N_hard, T_hard) = fractions
        crossed = zip(times(N_soft, T_hard, order), times(T_soft, N_hard, order), strict=True)
        above = sparse(times(N_soft, N_hard, order))
        below = sparse([(x + y) / 2 for x, y in crossed])
    else:
        [(above, below)] = fractions
    return [2 * row for row in quotient(above, below, order, portion(tick, 0.3, 1))]
