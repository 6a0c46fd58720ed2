"""Far fields in doubles beside the fastest peer found, A. L. Van Buren's Fortran `oblate_swf`.

The peer's processor times are for the soft and hard patterns together at 181 angles from 0 to 90
degrees (doubles, gfortran -O2, one thread, the best of several runs). It is asked only for the
modes that it needs, about 2 ka/pi + 7 ka^(1/3) + 8 degrees. Its times are recorded in units of the
best time of `_unit`, which each run measures again to scale them to this machine.
"""

import itertools
import time
from collections.abc import Callable, Iterator

import numpy as np
from scipy.special import jv

import diffraction_sym as ds

from .measure import Ratio, against, command, python

# At each incidence in degrees and each ka: the peer's time, and how many times faster we should be.
_PEER = {
    0: {1: (0.07, 0.7), 10: (0.16, 1), 30: (0.3, 1.5), 100: (1.2, 4), 1000: (37, 50)},
    40: {10: (3.0, 8), 100: (83, 100), 300: (980, 500)},
}
_ANGLES = np.radians(np.linspace(0, 90, 181))
_NUDGES = itertools.count(1)
_MILLION = """
import numpy as np, diffraction_sym as ds
theta, phi = np.random.default_rng(0).uniform(0, np.pi, (2, 10**6))
ds.far_field("em", 100, theta, phi, incidence=0.7, polarization="te")
"""


def _best(work: Callable[[float], object], repeat: int) -> float:
    """The least processor time. Each call gets a factor near 1, so that its ka is new."""
    times = []
    for _ in range(repeat + 1):
        start = time.process_time()
        work(1 + 1e-9 * next(_NUDGES))
        times.append(time.process_time() - start)
    return min(times[1:])


def _unit(_: float) -> object:
    return jv(0.3, np.linspace(1, 50, 10000))


def _pair(ka: object, degrees: float, repeat: int = 20) -> float:
    def work(nudge: float) -> None:
        for problem in ("soft", "hard"):
            ds.far_field(problem, np.multiply(ka, nudge), _ANGLES, incidence=np.radians(degrees))

    return _best(work, repeat)


def _beside_unit(ka: object, degrees: float, repeat: int) -> tuple[float, float]:
    """The best times of the pair and of the unit. They take turns, as a machine's speed drifts."""
    pairs, units = zip(
        *((_pair(ka, degrees, repeat), _best(_unit, 4)) for _ in range(8)), strict=True
    )
    return min(pairs), min(units)


def _monostatic(ka: float, repeat: int) -> float:
    return _best(lambda x: ds.rcs("em", ka / x, incidence=_ANGLES, polarization="te"), repeat)


def _complex_frequencies() -> Ratio:
    generator = np.random.default_rng(0)
    lossy = generator.uniform(0, 99.9, 1000) + 1j * generator.uniform(0, 3, 1000)

    def cost(ka: np.ndarray) -> float:
        return _best(
            lambda x: ds.far_field("em", ka / x, 0.7, 0.3, incidence=0.7, polarization="te"), 3
        )

    work = "1,000 complex ka up to 100, with Im ka up to 3"
    return Ratio(work, "as many real ones", cost(lossy), cost(abs(lossy)), 5)


def ratios() -> Iterator[Ratio]:
    """In a warm process, but for the commands at the end."""
    for degrees, row in _PEER.items():
        for ka, (units, speed) in row.items():
            work = f"both patterns, incidence {degrees}, ka = {ka}"
            cost, unit = _beside_unit(ka, degrees, 10)
            yield Ratio(work, "the peer", cost, units * unit, 1 / speed)
    kas = np.linspace(1, 30, 500)
    cost, unit = _beside_unit(kas[:, None], 0, 1)
    peer = unit * float(np.interp(kas, list(_PEER[0]), [x for x, _ in _PEER[0].values()]).sum())
    yield Ratio("the same at 500 ka from 1 to 30", "the peer", cost, peer, 1 / 1.5)
    for ka in (100, 1000):
        work, cost = f"em monostatic, 181 angles, ka = {ka}", _monostatic(ka, 10)
        yield Ratio(work, "both patterns at incidence 40", cost, _pair(ka, 40, 10), 3)
    yield Ratio("the same, ka = 10000", "ka = 1000", _monostatic(10_000, 3), cost, 10**1.3)
    yield _complex_frequencies()
    million = python("-c", _MILLION, repeat=1).megabytes
    yield Ratio("a million directions, ka = 100", "1 GB", million, 1000, 1, unit="MB")
    sweep = "sigma em --ka 0.1:100:30000"
    yield against(sweep, "12 digits", command(f"{sweep} --digits 12").seconds, 3)
