"""Near fields and point sources: beside the last release, beside budgets, and as they grow.

The budgets are the processor times of a prototype of the method, set-up included, on the machine
of docs/benchmarks.md.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import chdir
from functools import partial
from tempfile import TemporaryDirectory

import numpy as np

import diffraction_sym as ds
from diffraction_sym.disk.near.modes import modes_at

from .measure import NO_SLOWER, Ratio, against_release, command, in_turns, python, seconds

_MAP = np.linspace(-2, 2, 300)[:, None], 0, np.linspace(-2, 4, 300)
MILLION_POINTS = """
import numpy as np, diffraction_sym as ds
points = np.random.default_rng(0).uniform(-2, 2, (3, 10**6))
ds.field("em", 10, *points, incidence=0.7, polarization="te")
"""


def _cold(work: Callable[[], object], repeat: int) -> float:
    """The least processor time, with the modes made afresh."""
    times = []
    for _ in range(repeat):
        modes_at.cache_clear()
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def _cost(ka: float, points: object, incidence: float, repeat: int = 3) -> float:
    field = partial(ds.field, "em", ka, *points, incidence=incidence, polarization="te")
    return _cold(field, repeat)


def _dipole() -> object:
    solved = ds.source("em", 100, at=(0.3, 0.4, 0.2), electric=(1, 0, 1))
    theta, phi = np.radians(np.arange(181))[:, None], np.radians(np.arange(360))
    return solved.power, solved.far_field(theta, phi)


def _beside_the_release() -> Iterator[Ratio]:
    oblique, plane = "--incidence 40 --polarization te", "--x -2:2:300 --z -2:4:300"
    with TemporaryDirectory() as folder:
        row = partial(against_release, output=f"--output {folder}/out.npz")
        yield row(f"field em --ka 150 {oblique} --z 1", NO_SLOWER)
        for wave in f"1 {oblique}", f"40 {oblique}", f"100 {oblique}", "40", "1000":
            yield row(f"field em --ka {wave} {plane}", NO_SLOWER)
        yield row(f"field em --ka 40 {oblique} --x -2:2:300 --y -2:2:300 --z 0.5", NO_SLOWER)


def _sources() -> Iterator[Ratio]:
    work = "a dipole's power and pattern at 181 by 360 directions, ka = 100"
    set_up = _cost(100, (0, 0, 1), np.radians(40), 5)
    yield Ratio(work, "`field` at one point", _cold(_dipole, 5), set_up, 2)
    dipole = "source em --ka 300 --at 0.3,0.4,0.2 --electric 1,0,1"
    with TemporaryDirectory() as folder:
        for line in f"{dipole} --theta 0:180:181 --phi 0:359:360", f"{dipole} --x 0.5 --face lit":
            run = command(f"{line} --output {folder}/out.npz", repeat=1)
            yield _memory(f"`{line}`", run.megabytes)


def _radiators() -> Iterator[Ratio]:
    """The baffled piston needs no modes, and its time does not grow with ka."""
    plane = np.linspace(-2, 2, 1000)[:, None], 0, np.linspace(0, 4, 1000)

    def timer(problem: str, ka: float) -> Callable[[], float]:
        return partial(_cold, partial(ds.field, problem, ka, *plane), 1)

    timers = timer("soft", 10), timer("baffled", 10), timer("baffled", 1e5)
    soft, small, large = in_turns(*timers, turns=4)
    work = "the baffled piston, a 1000 by 1000 map"
    yield Ratio(f"{work}, ka = 10", "the soft disk's map", small, soft, 3)
    yield Ratio(f"{work}, ka = 1e5", "the same at ka = 10", large, small, 1.5)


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
    """The rows that are not commands run in a warm process."""
    yield from _beside_the_release()
    yield from _sources()
    yield from _radiators()
    work = "em, a 300 by 300 map through the axis"
    yield Ratio(f"{work}, ka = 10, oblique", "the prototype", _cost(10, _MAP, 0.7, 5), 1, 1)
    yield Ratio(f"{work}, ka = 100, normal", "the prototype", _cost(100, _MAP, 0, 5), 1.6, 1)
    yield Ratio(f"{work}, ka = 100, oblique", "the prototype", _cost(100, _MAP, 0.7, 1), 5.2)
    points = np.random.default_rng(0).uniform(-2, 2, (3, 10**6))
    yield _proportion(points)
    yield _memory("the same", python("-c", MILLION_POINTS, repeat=1).megabytes)
    with TemporaryDirectory() as folder, chdir(folder):
        np.savetxt("nodes.csv", points.T, "%.17g", ",", header="x,y,z")
        for where in ("--ka 100 --x -2:2:1000 --z -2:4:1000", "--ka 1000 --points nodes.csv"):
            line = f"field em {where} --format csv"
            yield _memory(f"`{line}`", command(f"{line} --output out.csv", repeat=1).megabytes)
