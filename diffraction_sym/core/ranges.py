"""A range of exact numbers, as `START:STOP:COUNT` gives it.

A million exact numbers take seconds to make, and their doubles only a moment. So a range keeps its
ends, gives its doubles to the checks of limits, and makes its members when they are first needed.
"""

import math
import operator
import sys
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, repeat
from typing import Any

from .exact_reals import Exact, geometric_sequence, nearest_double, to_ball

# A million steps at this precision leave each member far more accurate than a double.
_BITS = 128


class LazyValues(Sequence[Any]):
    """So many exact values from `start` to `stop`. It is equal to the list of them."""

    def __init__(self, start: Any, stop: Any, length: int) -> None:
        self.start = start
        self.stop = stop
        self._length = length

    def _exact_members(self) -> list[Any]:
        raise NotImplementedError

    def _nearest_doubles(self) -> Any:
        raise NotImplementedError

    @cached_property
    def doubles(self) -> Any:
        """An array of the nearest doubles. Past their range, a member is as in `nearest_double`."""
        return self._nearest_doubles()

    @cached_property
    def _members(self) -> list[Any]:
        return self._exact_members()

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, index: Any) -> Any:
        return self._members[index]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._members)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, list | LazyValues) and self._members == [*other]


class Range(LazyValues):
    """Two or more real numbers with equal steps, or if it `is_logarithmic` with equal ratios.

    The ends of a logarithmic range have one sign.

    >>> thirds = Range(Fraction(0), Fraction(1), 4)
    >>> thirds[1], thirds.doubles.round(3).tolist()
    (Fraction(1, 3), [0.0, 0.333, 0.667, 1.0])
    """

    def __init__(
        self, start: Exact, stop: Exact, length: int, is_logarithmic: bool = False
    ) -> None:
        super().__init__(start, stop, length)
        self.is_logarithmic = is_logarithmic

    @cached_property
    def _step(self) -> Any:
        return (self.stop - self.start) / (len(self) - 1)

    def _exact_members(self) -> list[Exact]:
        if self.is_logarithmic:
            return geometric_sequence(self.start, self.stop, len(self))
        if isinstance(self.start, Fraction) and isinstance(self._step, Fraction):
            # Over one denominator, each member takes one reduction and no arithmetic of fractions.
            denominator = math.lcm(self.start.denominator, self._step.denominator)
            first = int(self.start * denominator)
            stride = int(self._step * denominator)
            return [Fraction(first + j * stride, denominator) for j in range(len(self))]
        return [self.start + j * self._step for j in range(len(self))]

    def _nearest_doubles(self) -> Any:
        import numpy as np

        from .precision import working_precision

        if self.start == self.stop:
            return np.full(len(self), nearest_double(self.start))
        steps = len(self) - 1
        with working_precision(_BITS):
            if self.is_logarithmic:
                advance = operator.mul
                step = to_ball(self.stop / self.start).root(steps)
            else:
                advance = operator.add
                step = to_ball(self._step)
            balls = accumulate(repeat(step, steps), advance, initial=to_ball(self.start))
            values = np.fromiter(map(float, balls), float, len(self))
        sizes = abs(values).clip(math.ulp(0), sys.float_info.max)
        if self.is_logarithmic:
            return -sizes if self.start < 0 else sizes
        # The steps cancel only in the member nearest to zero, and others are 0 only by underflow.
        doubtful = {int(sizes.argmin()), *np.flatnonzero(values == 0).tolist()}
        values = np.copysign(sizes, values)
        for j in doubtful:
            values[j] = nearest_double(self.start + j * self._step)
        return values
