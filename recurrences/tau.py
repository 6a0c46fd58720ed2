"""The tau function of the high-frequency series. It is not in the papers.

The names are those of `high_frequency`. Let F = E - z C for the soft disk and E + z C for the hard
one, so that sigma is the real part of 2 F. Let a prime stand for alpha d/d alpha. The Painleve
system gives the same equation for f = alpha^2 F of either disk:

    f''' - 4 f'' + 3 f' + 3 f'^2 - 4 f f' - 4 alpha^2 (f' - f) = 0.

Put f = f_0 + 2 T'/T, where f_0 does not oscillate and T = 1 + w T_1 + w^2 T_2 + ... The equation is
then bilinear in T. With S = T^2/2 and H = S'' - 2 T'^2, it reads

    (H - 2 T'^2)'' - 4 H' + 8 T''^2 + (6 f_0' - 4 f_0 + 3 - 4 alpha^2) H
        + 4 (alpha^2 - f_0') S' = 0.

So for m > 1, T_m starts no earlier than the first of the products T_j T_(m-j). It is seen to start
at z^(m^2) for the soft disk and at z^(m^2 - m) for the hard one. Hence the count of harmonics in T
is only the root of the order, and F is a quotient with a short divisor. Only the speed rests on
that observation: harmonics are solved for until no product is left that could start another.
"""

import math

from flint import fmpq_poly

from .arithmetic.ring import Tick
from .harmonics import ONE, ZERO, Sparse, Tail, length, product_harmonic, tail

# The first term of T_1, from those of C_1 = 1 + z/16 + ... and E_1 = z + 5 z^2/16 + ...
_FIRST_TERM = {"soft": Tail(1, -ONE / 16), "hard": Tail(0, -ONE / 2)}


def _primed(m: int, series: Tail) -> Tail:
    """The derivative of w^m times a series, over w^m. It starts one power of z earlier."""
    start, terms = series
    factor = fmpq_poly([4 * m, -m - 2 * start], 2)
    return Tail(start - 1, factor * terms - terms.derivative().left_shift(2))


class _Equation:
    """The bilinear equation of one disk, whose mean is F_0."""

    def __init__(self, mean: fmpq_poly) -> None:
        # These are z^2 times f_0, f_0' and the two coefficients, where alpha^2 = -1/z^2.
        f = -mean
        slope = _primed(0, Tail(-2, f)).terms.right_shift(1)
        self._of_H = 6 * slope - 4 * f + fmpq_poly([4, 0, 3])
        self._of_slope = -4 * (1 + slope)

    def residual(
        self, m: int, S: Tail, count: int, P: fmpq_poly = ZERO, Q: fmpq_poly = ZERO
    ) -> fmpq_poly:
        """`count` terms of harmonic m of the left side, from those of S, P = T'^2 and Q = T''^2.

        Each derivative lowers the first power by one. So P starts two powers before S, and Q and
        the result start four powers before it.
        """
        slope = _primed(m, S)
        H = _primed(m, slope).terms - 2 * P
        inner = _primed(m, Tail(S.start - 2, H - 2 * P)).terms - 4 * H.left_shift(1)
        return (
            (_primed(m, Tail(S.start - 3, inner)).terms + 8 * Q).truncate(count)
            + self._of_H.mul_low(H, count)
            + self._of_slope.mul_low(slope.terms.left_shift(1), count)
        )

    def solve(self, m: int, residual: fmpq_poly, start: int, count: int) -> fmpq_poly:
        """The `count` terms of T_m from z^start on that cancel a residual, found by halves.

        Harmonic 1 is resonant, so each of its terms is fixed by the residual one order later.
        """
        late = int(m == 1)
        if not residual.truncate(count + late):
            return ZERO
        if count == 1:
            pivot = self.residual(m, Tail(start, ONE), 2)[1] if late else 16 * (m**4 - m**2)
            return fmpq_poly([-residual[late] / pivot])
        half = count // 2
        low = self.solve(m, residual, start, half)
        rest = residual.truncate(count + late) + self.residual(m, Tail(start, low), count + late)
        high = self.solve(m, rest.right_shift(half), start + half, count - half)
        return low + high.left_shift(half)

    def first_harmonic(self, first: Tail, stop: int) -> Tail:
        """T_1 below z^stop, from its first term."""
        count = stop - first.start
        residual = self.residual(1, first, count + 1).right_shift(1)
        rest = self.solve(1, residual, first.start + 1, count - 1) if count > 1 else ZERO
        return Tail(first.start, first.terms + rest.left_shift(1))


def _tau(disk: str, mean: fmpq_poly, order: int, tick: Tick) -> tuple[Sparse, Sparse]:
    """T and T' of the soft or the hard disk, where T is right through `order`."""
    equation = _Equation(mean)
    T = {1: equation.first_harmonic(_FIRST_TERM[disk], length(order, 1))}
    slope = {1: _primed(1, T[1])}
    curvature = {1: _primed(1, slope[1])}
    m = 1
    while (m := m + 1) <= 2 * max(T):
        stop = length(order, m)
        start = min((x.start + T[m - j].start for j, x in T.items() if m - j in T), default=stop)
        if start >= stop:
            continue
        square, P, Q = (
            product_harmonic(x, x, m, start - 2 * n, stop - 2 * n)
            for n, x in enumerate((T, slope, curvature))
        )
        residual = equation.residual(m, Tail(start, square / 2), stop - start, P, Q)
        if terms := equation.solve(m, residual, start, stop - start):
            T[m] = tail(terms, start)
            slope[m] = _primed(m, T[m])
            curvature[m] = _primed(m, slope[m])
        tick(min(m / math.sqrt(2 * order + 4), 1))
    return {0: Tail(0, ONE), **T}, slope


def fraction(disk: str, mean: fmpq_poly, order: int, tick: Tick) -> tuple[Sparse, Sparse]:
    """N and T, where N/T = F_0 - 2 z^2 T'/T is the disk's F through `order`. `mean` is F_0."""
    T, slope = _tau(disk, mean, order - 1, tick)
    N = {}
    for m, (start, terms) in T.items():
        row = mean.mul_low(terms, max(length(order, m) - start, 0))
        N[m] = Tail(start, row - 2 * slope[m].terms.left_shift(1) if m else row)
    return N, T
