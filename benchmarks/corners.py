"""The slowest jobs within the limits, beside release 1.2.0. The longest of them run only once."""

from collections.abc import Iterator
from contextlib import chdir

from .measure import RELEASE, RELEASE_NAME, Ratio, against_release, python, release_folder
from .near import MILLION_POINTS


def _once(work: str, limit: float, *arguments: str) -> Iterator[Ratio]:
    """The time and the peak memory of one run of Python, beside those of the release."""
    ours = python(*arguments, repeat=1)
    with chdir(release_folder(RELEASE).name):
        released = python(*arguments, repeat=1)
    yield Ratio(work, RELEASE_NAME, ours.seconds, released.seconds, limit, megabytes=ours.megabytes)
    yield Ratio("its memory", RELEASE_NAME, ours.megabytes, released.megabytes, 1.5, unit="MB")


def _command_once(line: str, limit: float) -> Iterator[Ratio]:
    return _once(f"`{line}`", limit, "-m", "diffraction_sym", *line.split())


def ratios() -> Iterator[Ratio]:
    """Whole processes, by the wall clock. The release needs ten minutes for the last one."""
    yield against_release("asymptotic em --order 120", 1 / 8)
    yield against_release("far-field soft --ka 1e9 --theta 45", 1 / 5)
    yield from _command_once("resonances em --within 20", 1 / 1.6)
    work = "em, a million scattered points, ka = 10, oblique"
    yield from _once(work, 1 / 1.6, "-c", MILLION_POINTS)
    yield from _command_once("asymptotic em --order 300", 1 / 20)
