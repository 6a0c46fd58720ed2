"""The state at large ka from the high-frequency series, with an estimate of its error."""

import math

from flint import acb, acb_poly, arb

from recurrences import high_frequency
from recurrences.ring import Tick

from ...core.precision import to_ball
from ...core.reals import Exact
from .state import State, widened


def error_bits(order: int, ka: float) -> float:
    """-log2 of order!/(2 ka)^order.

    That is larger than the last terms kept and, as far as it has been checked, the remainder.
    """
    return order * math.log2(2 * ka) - math.lgamma(order + 1) / math.log(2)


def order_needed(ka: float, bits: int) -> int | None:
    """The lowest order that gives `bits` bits, or None if the series turns before it does."""
    return next((n for n in range(2, min(int(1.5 * ka), bits)) if error_bits(n, ka) >= bits), None)


class LargeKa:
    """The series through `order`, ready to be summed at the working precision."""

    def __init__(self, order: int, tick: Tick) -> None:
        self._order = order
        self._series = [
            [acb_poly(row) for row in harmonics]
            for harmonics in high_frequency.expansion(order, tick)
        ]

    def state(self, ka: Exact) -> State:
        """The state at one ka."""
        alpha = to_ball(ka)
        z = acb(0, -1 / alpha)
        w = acb(0, 2 * alpha + 3 * arb.pi() / 4).exp() * (arb.pi() * alpha).rsqrt()
        error = arb(2) ** -math.floor(error_bits(self._order, float(ka)))
        sums = (acb_poly([row(z) for row in rows])(w) for rows in self._series)
        C, LC, E = (widened(value, error + value.rad()) for value in sums)
        return State(alpha * C, LC / z, alpha * alpha * E)
