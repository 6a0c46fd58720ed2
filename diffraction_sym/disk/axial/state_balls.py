"""The state at any ka in balls: by Taylor steps up to a switch, and by the high-frequency series.

The radii are estimates of the error, and not enclosures.
"""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache

from flint import acb, acb_poly, arb

from recurrences import high_frequency
from recurrences.arithmetic.ring import Tick, portion
from recurrences.harmonics import length

from ...core.arrays import FloatArray
from ...core.decimals import short
from ...core.errors import PrecisionError
from ...core.exact_reals import Exact, to_ball
from .painleve_steps import steps
from .state import State, widened


def error_bits(order: int, ka: float) -> float:
    """The bits that the high-frequency series gives: -log2 of order!/(2 ka)^order.

    That ratio is larger than the last terms kept and, as far as it has been checked, the remainder.
    """
    return order * math.log2(2 * ka) - math.lgamma(order + 1) / math.log(2)


def order_needed(ka: float, bits: int) -> int | None:
    """The lowest order that gives `bits` bits, or None if the terms start to grow before that."""
    return next((n for n in range(2, min(int(1.5 * ka), bits)) if error_bits(n, ka) >= bits), None)


class LargeKa:
    """The series through `order`, ready to be summed at the working precision."""

    def __init__(self, expansion: high_frequency.Expansion, order: int) -> None:
        self._order = order
        self._series = [
            [
                acb_poly(row.truncate(length(order, m)))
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
        # These are X/ka, X'/(i ka) and Y/ka^2.
        C, LC, E = (widened(value, error + value.rad()) for value in sums)
        return State(alpha * C, LC / z, alpha * alpha * E)


def far_states(kas: Sequence[Exact], bits: int, tick: Tick) -> Iterator[State]:
    """The state at rising ka. Each time ka doubles, the series is cut shorter."""
    expansion = None
    reach = 0.0
    for ka in kas:
        if (size := float(ka)) > reach:
            order = order_needed(size, bits)
            reach = 2 * size
            assert order is not None
            expansion = expansion or high_frequency.expansion(order, tick)
            series = LargeKa(expansion, order)
        yield series.state(ka)


# Costs are fitted to timings, in seconds. They choose between methods and never affect a digit.
_MOST_COST = 2000.0  # a job that would take longer is refused
_SUM_COST = 5e-7  # of summing the series at one ka, per square of its order
_FEW = 100  # fewer values past the switch are never worth integrating to


def _integration_cost(ka: float, bits: int) -> float:
    return ka * (1e-3 + 0.18 * math.pow(bits / 700, 2.1))


def _series_cost(ka: float, bits: int) -> float:
    order = order_needed(ka, bits)
    return math.inf if order is None else 6 * math.pow(order / 120, 3.5 if order < 120 else 4.8)


@cache
def switch(bits: int) -> int:
    """The ka from which the high-frequency series gives `bits` bits sooner than integration."""
    ka = 8
    while _series_cost(ka, bits) > _integration_cost(ka, bits):
        ka += ka // 8
    return ka


def seconds(kas: FloatArray, bits: int) -> float:
    """About how long `states` takes at these values of ka."""
    near = kas[kas < switch(bits)]
    far = kas[kas >= switch(bits)]
    cost = _integration_cost(near.max(initial=0), bits) + 5e-5 * len(kas) * (1 + bits / 200)
    return cost + (_series_cost(far.min(), bits) if len(far) else 0)


def _split(kas: Sequence[Exact], bits: int) -> int:
    """How many of the rising `kas` to reach by integration. A dense sweep goes past the switch."""
    first = bisect_left(kas, switch(bits))
    if len(kas) - first < _FEW:
        return first

    def cost(split: int) -> float:
        near = _integration_cost(float(kas[split - 1]), bits) if split else 0
        order = order_needed(float(kas[(split + len(kas) - 1) // 2]), bits) or 0
        return near + (len(kas) - split) * _SUM_COST * order**2

    return min([*range(first, len(kas), (len(kas) - first) // 16), len(kas)], key=cost)


def states(kas: Sequence[Exact], bits: int, tick: Tick) -> Iterator[State]:
    """The state at each ka, to about `bits` bits. `kas` are positive and rising.

    The working precision must be `bits + EXTRA_BITS`. One integration serves them all.
    """
    split = _split(kas, bits)
    near = kas[:split]
    far = kas[split:]
    end = near[-1] if near else Fraction(0)
    near_cost = _integration_cost(float(end), bits)
    far_cost = _series_cost(float(far[0]), bits) if far else 0
    if near_cost + far_cost > _MOST_COST:
        worst = end if near_cost > far_cost else far[0]
        message = f"that many digits are out of reach at ka = {short(worst)}"
        raise PrecisionError(f"{message}: 200 digits can be had at every ka")
    share = near_cost / (near_cost + far_cost) if far else 1
    if near:
        path = steps(bits)
        step = next(path)
        for ka in near:
            while ka > step.stop:
                step = next(path)
                tick(share * float(step.start) / float(end))
            yield step.state(ka)
    if far:
        yield from far_states(far, bits, portion(tick, share, 1))
