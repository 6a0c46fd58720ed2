"""The recurrence of `painleve` in ball arithmetic, with products in quasi-linear time."""

from operator import mul
from typing import Any

from flint import acb, acb_poly, arb, arb_poly

from . import painleve
from .arithmetic.ring import Tick, silent

_SMALLEST_TILE = 8


class BallProduct(painleve.Product):
    """The product of two series whose terms arrive one at a time: relaxed multiplication.

    The method is van der Hoeven's. The pairs (i, j) of indices are covered by squares whose sides
    double away from the axes. Each square is one polynomial product, done as soon as its factors
    are known. The pairs next to the axes are summed directly.
    """

    def __init__(self) -> None:
        super().__init__()
        self._ahead: list[Any] = []

    def push(self, a: Any, b: Any) -> Any:
        """Take term n of each factor, and return term n of the product."""
        n, edge = len(self.a), _SMALLEST_TILE - 1
        self._ahead += [0, 0]
        if n < 2 * edge:
            return super().push(a, b)
        x, y = self.a, self.b
        x.append(a)
        y.append(b)
        poly: Any = acb_poly if isinstance(a, acb) else arb_poly
        side = _SMALLEST_TILE
        while (n + 2) % side == 0 and n + 2 >= 2 * side:
            near, far = slice(side - 1, 2 * side - 1), slice(n + 1 - side, n + 1)
            tile = poly(x[near]) * poly(y[far])
            if near != far:
                tile += poly(x[far]) * poly(y[near])
            for k, term in enumerate(tile.coeffs(), n):
                self._ahead[k] += term
            side *= 2
        total = sum(map(mul, x[:edge], reversed(y)), self._ahead[n])
        return sum(map(mul, y[:edge], reversed(x)), total)


def bits_lost(order: int) -> int:
    """About how many bits of the last coefficient are lost as the radii of the balls grow."""
    return 3 * order // 4


def sigma_balls(problem: str, order: int, tick: Tick = silent) -> list[arb]:
    """Balls around the coefficients of (ka)^0, (ka)^2, ..., at the working precision."""
    balls = painleve.sigma(problem, 1 / arb.pi(), order, BallProduct, tick)
    first = 0 if problem == "soft" else 4
    return [x if 2 * k >= first else arb(0) for k, x in enumerate(balls)]
