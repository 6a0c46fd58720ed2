"""The scattering coefficient at normal incidence, at any ka and to any number of digits."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from flint import arb, arb_poly

from recurrences.arithmetic.ring import Tick
from recurrences.painleve_balls import bits_lost, sigma_balls

from ...core.arrays import FloatArray, Numbers, flat_indices
from ...core.evaluation import Attempt, Rows
from ...core.exact_reals import Exact, to_ball
from ...core.precision import bits_for, working_precision
from ...core.progress import Progress, for_task
from ..arguments.limits import MAX_AXIAL_DIGITS
from ..arguments.problems import PROBLEMS
from .painleve_steps import EXTRA_BITS, SERIES_REACH, terms_needed
from .state import axial
from .state_balls import states
from .state_doubles import LEAST_KA, RELATIVE_ERROR, axial_doubles

# Below the radius of convergence of each problem's series. No coefficient exceeds 3/_RADIUS^n.
_RADIUS = 1.3
_GUARD_BITS = (36, 72, 144)


def _by_series(problem: str, kas: Sequence[Exact], bits: int) -> Iterator[arb]:
    """The low-frequency series of sigma itself, in which nothing cancels however small ka is."""
    first = PROBLEMS[problem].first_power
    order = first + terms_needed(kas[-1], _RADIUS, bits)
    with working_precision(bits + EXTRA_BITS + bits_lost(order)):
        series = arb_poly(sigma_balls(problem, order))
    for ka in kas:
        x = to_ball(ka)
        yield series(x * x) + arb(0, 4 * (x / _RADIUS) ** (order + 1))


def _balls(problem: str, kas: Sequence[Exact], bits: int, tick: Tick) -> Iterator[arb]:
    """sigma at rising values of ka."""
    split = bisect_right(kas, SERIES_REACH)
    if split:
        yield from _by_series(problem, kas[:split], bits)
    for ka, state in zip(kas[split:], states(kas[split:], bits, tick), strict=True):
        yield axial(to_ball(ka), state).sigma(problem)


class AxialSigma:
    """The `Solver` of sigma, with `ka` spread over a `shape`."""

    max_digits = MAX_AXIAL_DIGITS
    # Up to here the doubles decide all but a few roundings in a thousand.
    quick_digits = 12

    def __init__(self, problem: str, ka: Numbers, shape: tuple[int, ...]) -> None:
        self._problem, self._ka, self.shape = problem, ka, shape
        self._places = flat_indices(ka, shape)
        self._nearest = ka.nearest.ravel()[self._places]
        self.in_doubles = self._nearest >= LEAST_KA

    def doubles(self, rows: Rows, progress: Progress | None) -> Any:
        """sigma, as one row."""
        return axial_doubles(self._nearest[rows]).sigma(self._problem)[None]

    def errors(self, rows: Rows, values: FloatArray) -> FloatArray:
        """The same relative error at every ka."""
        return RELATIVE_ERROR * values

    def attempts(self, digits: int, progress: Progress | None) -> Iterator[Attempt]:
        """Balls whose radii hold the estimated error of truncation."""
        tick = for_task(progress, f"{self._problem}, solving")
        return (partial(self._attempt, bits_for(digits) + x, tick) for x in _GUARD_BITS)

    def _attempt(self, bits: int, tick: Tick, rows: Rows) -> list[list[arb]]:
        kas = [self._ka.item(j) for j in self._places[rows]]
        keys = list(zip(self._nearest[rows].tolist(), kas, strict=True))
        order = sorted(range(len(kas)), key=keys.__getitem__)
        with working_precision(bits + EXTRA_BITS):
            balls = list(_balls(self._problem, [kas[j] for j in order], bits, tick))
        return [[balls[j]] for j in np.argsort(order)]
