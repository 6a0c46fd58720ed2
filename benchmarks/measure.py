"""Timing helpers, and the row that every benchmark reports."""

import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Ratio:
    """Some work beside a baseline measured in the same run.

    `limit` is the greatest ratio of work to baseline that meets the target: 1/5 asks for five
    times faster, 2 for at most twice the cost.
    """

    work: str
    baseline: str
    cost: float
    baseline_cost: float
    limit: float | None = None
    unit: str = "s"


def seconds(work: Callable[[], object], repeat: int = 3) -> float:
    """The shortest wall time of `repeat` calls."""
    times = []
    for _ in range(repeat):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)
