"""The state at large ka from the high-frequency series, with an estimate of its error."""

import math
from collections.abc import Iterator, Sequence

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

    def __init__(self, expansion: high_frequency.Expansion, order: int) -> None:
        self._order = order
        self._series = [
            [
                acb_poly(row.truncate(high_frequency.length(order, m)))
                for m, row in enumerate(harmonics[: 2 * order + 1])
            ]
            for harmonics in expansion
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


def far_states(kas: Sequence[Exact], bits: int, tick: Tick) -> Iterator[State]:
    """The state at rising ka. Each time ka doubles, the series is cut shorter."""
    expansion, reach = None, 0.0
    for ka in kas:
        if (size := float(ka)) > reach:
            order, reach = order_needed(size, bits), 2 * size
            assert order is not None
            expansion = expansion or high_frequency.expansion(order, tick)
            series = LargeKa(expansion, order)
        yield series.state(ka)
