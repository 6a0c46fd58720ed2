"""The ring Q[u, s, s0, c], with s = sin(theta), s0 = sin(incidence) and c = cos(phi)."""

from collections.abc import Iterable
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from .ring import Element, Polynomial

Angular = fmpq_mpoly

ANGLES = fmpq_mpoly_ctx.get(("u", "s", "s0", "c"), "lex")
U, S, S0, C = ANGLES.gens()
ZERO, ONE = ANGLES.constant(0), ANGLES.constant(1)


class Direction(NamedTuple):
    """s and c for the direction of observation."""

    s: Angular
    c: Angular

    @property
    def in_plane(self) -> bool:
        """Whether it lies in the plane of incidence, where sin(phi) = 0."""
        return self.c.is_constant()

    def observed(self, x: Angular) -> Angular:
        """A polynomial in s0, with this direction's s in its place."""
        return x if self.s == S0 else x.compose(U, S, self.s, C)

    def cosines(self, last: int) -> list[Angular]:
        """cos(m phi) for m = 0, ..., last."""
        return self._chebyshev(ONE, self.c, last)

    def sines(self, last: int) -> list[Angular]:
        """sin(m phi)/sin(phi) for m = 0, ..., last.

        >>> ANYWHERE.sines(3)
        [0, 1, 2*c, 4*c^2 - 1]
        """
        return self._chebyshev(ZERO, ONE, last)

    def _chebyshev(self, first: Angular, second: Angular, last: int) -> list[Angular]:
        terms = [first, second]
        while len(terms) <= last:
            terms.append(2 * self.c * terms[-1] - terms[-2])
        return terms[: last + 1]


ANYWHERE = Direction(S, C)
FORWARD = Direction(S0, ONE)
BACKWARD = Direction(S0, -ONE)


def dot(a: Iterable[Angular | fmpq | int], b: Iterable[Angular]) -> Angular:
    """The sum of the products, as far as the shorter goes."""
    total = ZERO
    for x, y in zip(a, b, strict=False):
        if y and x:
            total += y * x
    return total


def embedded(x: Element) -> Angular:
    """An element of Q[u] in this ring."""
    return ANGLES.from_dict({(k, 0, 0, 0): rational for k, rational in enumerate(x.coeffs())})


def by_square(x: Angular) -> Polynomial:
    """An element of Q[u, s0^2] as a polynomial in s0^2.

    >>> by_square(U + 2 * S0**4)
    [x, 0, 2]
    """
    rows = [[fmpq(0)] * (x.degrees()[0] + 1) for _ in range(x.degrees()[2] // 2 + 1)]
    for (k, _, j, _), rational in x.terms():
        rows[j // 2][k] = rational
    return [fmpq_poly(row) for row in rows]


def diffuse(*sigmas: list[Polynomial]) -> list[Element]:
    """The mean of series in s0^2, over all directions of incidence and over the series.

    >>> diffuse([by_square(ONE), by_square(S0**2)])
    [1, 2/3]
    """
    means = [fmpq(1, len(sigmas))]
    for j in range(1, max(len(x) for sigma in sigmas for x in sigma)):
        means.append(means[-1] * fmpq(2 * j, 2 * j + 1))
    return [
        sum((mean * x for term in terms for mean, x in zip(means, term, strict=False)), fmpq_poly())
        for terms in zip(*sigmas, strict=True)
    ]
