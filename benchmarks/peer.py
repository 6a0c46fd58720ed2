"""Far fields in doubles: beside the Fortran peer, beside release 1.2.0, and as they grow.

The work beside the peer is the soft and the hard pattern together, at 181 angles from 0 to 90
degrees. Each time is the least of many calls, each at a ka not seen before. It is by the wall
clock, since the processor time would count the threads of BLAS while they wait for work.
"""

import itertools
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np

import diffraction_sym as ds

from . import fortran
from .measure import NO_SLOWER, Ratio, against, calls_against_release, command, in_turns, python

# At each incidence in degrees and each ka: how many times faster than the peer we should be.
_SPEEDS = {
    0: {0.1: None, 1: 1, 10: 2, 30: 3, 100: 4, 1000: 50},
    40: {0.1: 1, 1: 2, 10: 6, 100: 100, 300: 500},
}
_AGAINST_RELEASE = {
    **{
        f"one pattern of 181 angles, ka = {ka}": (
            f"ds.far_field('soft', {ka} * fresh, theta)",
            1 / 2,
        )
        for ka in (1, 10, 30)
    },
    **{
        f"em, 100,000 angles, ka = {ka}": (f"ds.far_field('em', {ka} * fresh, many)", NO_SLOWER)
        for ka in (30, 9999)
    },
    "patterns at 100 ka from 1 to 100": (
        "ds.far_field('hard', np.linspace(1, 100, 100)[:, None] * fresh, theta)",
        NO_SLOWER,
    ),
    "one pattern, incidence 40, ka = 100": (
        "ds.far_field('soft', 100 * fresh, theta, incidence=np.radians(40))",
        NO_SLOWER,
    ),
}
_ANGLES = np.radians(np.linspace(0, 90, 181))
_NUDGES = itertools.count(1)
_MILLION = """
import numpy as np, diffraction_sym as ds
theta, phi = np.random.default_rng(0).uniform(0, np.pi, (2, 10**6))
ds.far_field("em", 100, theta, phi, incidence=0.7, polarization="te")
"""


def _best(work: Callable[[float], object], repeat: int) -> float:
    """The least time. Each call gets a factor near 1, so that its ka is new."""
    times = []
    for _ in range(repeat + 1):
        start = time.perf_counter()
        work(1 + 1e-9 * next(_NUDGES))
        times.append(time.perf_counter() - start)
    return min(times[1:])


def _patterns(ka: object, incidence: float) -> list[np.ndarray]:
    wave = {"incidence": incidence} if incidence else {}  # a caller leaves the default out
    return [ds.far_field(problem, ka, _ANGLES, **wave) for problem in ("soft", "hard")]


def _check_agreement(ours: object, theirs: object, work: str, ka: float) -> None:
    """Refuse to time a peer that gives another pattern. At large ka its doubles lose digits."""
    difference = np.abs(np.subtract(ours, theirs)).max() / np.abs(ours).max()
    if not difference < (1e-10 if ka <= 100 else 1e-4):
        raise RuntimeError(f"{work}: the peer differs from us by {difference:.1e} of the peak")


def _at_one_ka(peer: fortran.Patterns, ka: float, degrees: float, speed: float | None) -> Ratio:
    work, incidence = f"both patterns, incidence {degrees}, ka = {ka}", np.radians(degrees)
    _check_agreement(_patterns(ka, incidence), peer(ka, _ANGLES, incidence), work, ka)
    repeat, turns = (10, 20) if ka < 100 else (1, 3)
    costs = in_turns(
        partial(_best, lambda x: _patterns(ka * x, incidence), 10),
        partial(_best, lambda x: peer(ka * x, _ANGLES, incidence), repeat),
        turns=turns,
    )
    return Ratio(work, "the peer", *costs, speed and 1 / speed)


def _sweep(peer: fortran.Patterns) -> Ratio:
    """We take the values of ka as one array, and the peer takes them one by one."""
    work, kas = "both patterns, incidence 0, 500 ka from 1 to 30", np.linspace(1, 30, 500)

    def ours(nudge: float) -> object:
        return _patterns(kas[:, None] * nudge, 0)

    def theirs(nudge: float) -> object:
        return np.stack([peer(ka * nudge, _ANGLES, 0) for ka in kas], axis=1)

    _check_agreement(ours(1), theirs(1), work, kas.max())
    costs = in_turns(partial(_best, ours, 1), partial(_best, theirs, 1), turns=3)
    return Ratio(work, "the peer", *costs, 1 / 3)


def _beside_the_peer(folder: Path) -> Iterator[Ratio]:
    with fortran.built(folder) as peer:
        for degrees, speeds in _SPEEDS.items():
            for ka, speed in speeds.items():
                yield _at_one_ka(peer, ka, degrees, speed)
        yield _sweep(peer)


def _bistatic(ka: float) -> float:
    return _best(lambda x: _patterns(ka * x, np.radians(40)), 10)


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


def ratios(peer: Path | None = None) -> Iterator[Ratio]:
    """In a warm process, but for the commands at the end. `peer` has the peer's source."""
    if peer:
        yield from _beside_the_peer(peer)
    yield from calls_against_release(_AGAINST_RELEASE)
    for ka in (100, 1000):
        work, cost = f"em monostatic, 181 angles, ka = {ka}", _monostatic(ka, 10)
        yield Ratio(work, "both patterns at incidence 40", cost, _bistatic(ka), 3)
    yield Ratio("the same, ka = 10000", "ka = 1000", _monostatic(10_000, 3), cost, 10**1.3)
    yield _complex_frequencies()
    million = python("-c", _MILLION, repeat=1).megabytes
    yield Ratio("a million directions, ka = 100", "1 GB", million, 1000, 1, unit="MB")
    sweep = "sigma em --ka 0.1:100:30000"
    yield against(sweep, "12 digits", command(f"{sweep} --digits 12").seconds, 3)
