"""Near fields: a map beside its budget, and time and memory in the number of points.

The budgets are the processor times of a prototype of the method, set-up included, on the machine
of docs/benchmarks.md.
"""

import os
import time
from collections.abc import Iterator
from tempfile import TemporaryDirectory

import numpy as np

import diffraction_sym as ds
from diffraction_sym.disk.near.modes import modes_at

from .measure import Ratio, command, python

_MAP = np.linspace(-2, 2, 300)[:, None], 0, np.linspace(-2, 4, 300)
_MILLION = """
import numpy as np, diffraction_sym as ds
points = np.random.default_rng(0).uniform(-2, 2, (3, 10**6))
ds.field("em", 10, *points, incidence=0.7, polarization="te")
"""


def _cost(ka: float, points: object, incidence: float, repeat: int = 3) -> float:
    """The least processor time for em, with the modes made afresh."""
    times = []
    for _ in range(repeat):
        modes_at.cache_clear()
        start = time.process_time()
        ds.field("em", ka, *points, incidence=incidence, polarization="te")
        times.append(time.process_time() - start)
    return min(times)


def _memory(work: str, megabytes: float) -> Ratio:
    return Ratio(work, "1 GB", megabytes, 1000, 1, unit="MB")


def ratios() -> Iterator[Ratio]:
    """In a warm process, but for the memory."""
    work = "em, a 300 by 300 map through the axis"
    yield Ratio(f"{work}, ka = 10, oblique", "the prototype", _cost(10, _MAP, 0.7, 5), 1, 1)
    yield Ratio(f"{work}, ka = 100, normal", "the prototype", _cost(100, _MAP, 0, 5), 1.6, 1)
    yield Ratio(f"{work}, ka = 100, oblique", "the prototype", _cost(100, _MAP, 0.7, 1), 5.2)
    points = np.random.default_rng(0).uniform(-2, 2, (3, 10**6))
    many, few = _cost(10, points, 0.7, 1), _cost(10, points[:, ::10], 0.7)
    yield Ratio(
        "em, a million scattered points, ka = 10, oblique", "a tenth of them", many, few, 12
    )
    yield _memory("the same", python("-c", _MILLION, repeat=1).megabytes)
    line = "field em --ka 100 --x -2:2:1000 --z -2:4:1000 --format csv"
    with TemporaryDirectory() as folder:
        run = command(f"{line} --output {os.path.join(folder, 'map.csv')}", repeat=1)
    yield _memory(f"`{line}`", run.megabytes)
