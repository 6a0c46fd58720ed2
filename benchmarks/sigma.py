"""Printed digits: sweeps against Nystrom, the growth with ka, and proofs against release 1.2.0."""

import time
from collections.abc import Iterator

import diffraction_sym as ds

from .measure import NO_SLOWER, Ratio, against, against_release, command, printed_numbers
from .nystrom import Nystrom

_POINTS, _SAMPLE = 1000, range(5, 100, 10)
_AGAINST_RELEASE = (
    "sigma em --ka 300 --digits 150",
    "rcs pec --radius 225mm --frequency 1GHz:18GHz:500 --incidence 30 --polarization te",
)
_COLD_SWEEP = f"""
import time, numpy, diffraction_sym.disk.sigma
from diffraction_sym import sigma
start = time.perf_counter()
sigma("soft", numpy.linspace(0.1, 100, {_POINTS}))
print(time.perf_counter() - start)
"""


def _nystrom_sweep() -> float:
    """The time for all the points, from an even sample of them that is checked to 12 digits."""
    start = time.perf_counter()
    values = [float(Nystrom(ka, 12).sigma("soft")) for ka in _SAMPLE]
    cost = time.perf_counter() - start
    if max(abs(values / ds.sigma("soft", _SAMPLE) - 1)) > 1e-12:
        raise RuntimeError("the Nystrom baseline has not 12 digits")
    return cost * _POINTS / len(_SAMPLE)


def ratios() -> Iterator[Ratio]:
    """Whole processes, but for Nystrom and the sweep beside it, which leave out the imports."""
    sweep = f"sigma soft --ka 0.1:100:{_POINTS} --digits 12"
    point = command("sigma soft --ka 100 --digits 12").seconds
    yield against(sweep, "the one point ka = 100", point, 2)
    nystrom = min(_nystrom_sweep() for _ in range(3))
    yield against(sweep, "Nystrom at each point", nystrom, None)
    [cold] = min(printed_numbers("-c", _COLD_SWEEP) for _ in range(3))
    yield Ratio("that sweep without start-up", "Nystrom at each point", cold, nystrom, 1 / 100)
    for digits in (12, 50):
        cost = command(f"sigma soft --ka 100 --digits {digits}").seconds
        yield against(f"sigma soft --ka 1000 --digits {digits}", "ka = 100", cost, 10)
    yield against("sigma em --ka 100 --digits 50", "five seconds", 5, 1)
    for problem in ("soft", "hard", "em"):
        yield against(f"radius {problem} --digits 50", "three seconds", 3, 1)
    for line in _AGAINST_RELEASE:
        yield against_release(line, NO_SLOWER)
    cost = command("far-field soft --ka 100 --theta 30").seconds
    yield against("far-field soft --ka 100 --theta 0:90:1000", "one angle", cost, None)
