"""The state at any ka: by integration up to a switch, and by the high-frequency series beyond."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache

from recurrences.ring import Tick

from ...core.decimals import short
from ...core.errors import PrecisionError
from ...core.reals import Exact, rational
from .high_frequency import far_states, order_needed
from .state import State
from .taylor import SERIES_REACH, first_step, steps

# Costs are fitted to timings, in seconds. They choose between methods and never affect a digit.
_MOST_COST = 2000.0
_SUM_COST = 5e-7
_FEW = 100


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


def _split(kas: Sequence[Exact], bits: int) -> int:
    """How many values to integrate: past the switch, as many as are dense enough to pay for it."""
    first = bisect_left(kas, switch(bits))
    if len(kas) - first < _FEW:
        return first

    def cost(split: int) -> float:
        near = _integration_cost(float(kas[split - 1]), bits) if split else 0
        order = order_needed(float(kas[(split + len(kas) - 1) // 2]), bits) or 0
        return near + (len(kas) - split) * _SUM_COST * order**2

    return min([*range(first, len(kas), (len(kas) - first) // 16), len(kas)], key=cost)


def _above(ka: Exact) -> Fraction:
    return rational(ka) * Fraction(1025, 1024)


def states(kas: Sequence[Exact], bits: int, tick: Tick) -> Iterator[State]:
    """The state at each ka, to about `bits` bits. `kas` are positive and rising.

    The working precision must be `bits + EXTRA_BITS`. One integration serves them all.
    """
    split = _split(kas, bits)
    near, far = kas[:split], kas[split:]
    end = near[-1] if near and near[-1] > SERIES_REACH else Fraction(0)
    near_cost = _integration_cost(float(end), bits)
    far_cost = _series_cost(float(far[0]), bits) if far else 0
    if near_cost + far_cost > _MOST_COST:
        worst = end if near_cost > far_cost else far[0]
        raise PrecisionError(
            f"that many digits are out of reach at ka = {short(worst)}: "
            "200 digits can be had at every ka"
        )
    share = near_cost / (near_cost + far_cost) if far else 1
    if near:
        path = steps(bits) if end else iter([first_step(_above(near[-1]), bits)])
        step = next(path)
        for ka in near:
            while ka > step.stop:
                step = next(path)
                tick(share * float(step.start) / float(end))
            yield step.state(ka)
    if far:
        yield from far_states(far, bits, lambda done: tick(share + (1 - share) * done))
