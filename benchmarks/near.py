"""Near fields: a map beside its budget, and time and memory in the number of points.

The budgets are the processor times of a prototype of the method, set-up included, on the machine
of docs/benchmarks.md.
"""

import time
from collections.abc import Iterator
from contextlib import chdir
from functools import partial
from tempfile import TemporaryDirectory

import numpy as np

import diffraction_sym as ds
from diffraction_sym.disk.near.modes import modes_at

from .measure import Ratio, command, python, seconds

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


def _proportion(points: np.ndarray) -> Ratio:
    """By the wall clock, as idle BLAS threads spin. The tenths flank the whole, as speed drifts."""
    field = partial(ds.field, "em", 10, incidence=0.7, polarization="te")
    tenths = [points[:, j::10] for j in range(10)]
    times = [seconds(partial(field, *x), repeat=1) for x in (*tenths[:5], points, *tenths[5:])]
    whole, work = times.pop(5), "em, a million scattered points, ka = 10, oblique"
    return Ratio(work, "the mean of its tenths", whole, sum(times) / 10, 12)


def _memory(work: str, megabytes: float) -> Ratio:
    return Ratio(work, "1 GB", megabytes, 1000, 1, unit="MB")


def ratios() -> Iterator[Ratio]:
    """In a warm process, but for the memory."""
    work = "em, a 300 by 300 map through the axis"
    yield Ratio(f"{work}, ka = 10, oblique", "the prototype", _cost(10, _MAP, 0.7, 5), 1, 1)
    yield Ratio(f"{work}, ka = 100, normal", "the prototype", _cost(100, _MAP, 0, 5), 1.6, 1)
    yield Ratio(f"{work}, ka = 100, oblique", "the prototype", _cost(100, _MAP, 0.7, 1), 5.2)
    points = np.random.default_rng(0).uniform(-2, 2, (3, 10**6))
    yield _proportion(points)
    yield _memory("the same", python("-c", _MILLION, repeat=1).megabytes)
    with TemporaryDirectory() as folder, chdir(folder):
        np.savetxt("nodes.csv", points.T, "%.17g", ",", header="x,y,z")
        for where in ("--ka 100 --x -2:2:1000 --z -2:4:1000", "--ka 1000 --points nodes.csv"):
            line = f"field em {where} --format csv"
            yield _memory(f"`{line}`", command(f"{line} --output out.csv", repeat=1).megabytes)
