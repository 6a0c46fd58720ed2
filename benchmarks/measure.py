"""Timing helpers, and the row that every benchmark reports."""

import compileall
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import chdir
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

RELEASE_1_1_0 = "3561aeb"
_ROOT = Path(__file__).parent.parent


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
    megabytes: float | None = None


class Run(NamedTuple):
    """The wall time and the peak memory of a whole process."""

    seconds: float
    megabytes: float


# A child inherits its parent's peak memory, so a small process starts each run and measures it.
_LAUNCHER = """
import os, sys, time
silence = [(os.POSIX_SPAWN_OPEN, n, os.devnull, os.O_WRONLY, 0) for n in (1, 2)]
start = time.perf_counter()
child = os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ, file_actions=silence)
_, status, usage = os.wait4(child, 0)
print(time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 976.6))
sys.exit(status != 0)
"""


def printed_numbers(*arguments: object) -> list[float]:
    """What a new Python process prints. It must succeed."""
    output = subprocess.check_output([sys.executable, *map(str, arguments)])
    return [float(word) for word in output.split()]


def python(*arguments: object, repeat: int = 3) -> Run:
    """The fastest of `repeat` runs of Python."""
    launch = "-S", "-c", _LAUNCHER, sys.executable
    return min(Run(*printed_numbers(*launch, *arguments)) for _ in range(repeat))


def compile_source(root: Path = _ROOT) -> None:
    """Compile the product to bytecode, as installing it does, so that no run pays for that."""
    for package in "diffraction_sym", "recurrences":
        compileall.compile_dir(root / package, quiet=1)


def command(line: str, repeat: int = 3) -> Run:
    """The fastest of `repeat` runs of a command of the product."""
    return python("-m", "diffraction_sym", *line.split(), repeat=repeat)


@cache
def release_folder(commit: str) -> TemporaryDirectory[str]:
    """The source of a release, unpacked from git history for as long as this run lasts."""
    folder = TemporaryDirectory()
    archive = subprocess.check_output(["git", "archive", commit], cwd=_ROOT)
    subprocess.run(["tar", "-x", "-C", folder.name], input=archive, check=True)
    compile_source(Path(folder.name))
    return folder


def against_release(line: str, limit: float, output: str = "") -> Ratio:
    """A command beside the same command of release 1.1.0, each the fastest of five runs.

    The two run in turns, so that a slow spell of the machine falls on both.
    """
    ours, released = [], []
    for _ in range(5):
        ours.append(command(f"{line} {output}", repeat=1))
        with chdir(release_folder(RELEASE_1_1_0).name):
            released.append(command(f"{line} {output}", repeat=1).seconds)
    cost, megabytes = min(ours)
    return Ratio(f"`{line}`", "release 1.1.0", cost, min(released), limit, megabytes=megabytes)


def against(line: str, baseline: str, cost: float, limit: float | None, repeat: int = 3) -> Ratio:
    """Run a command of the product, and put it beside a baseline's cost."""
    run = command(line, repeat)
    return Ratio(f"`{line}`", baseline, run.seconds, cost, limit, megabytes=run.megabytes)


def seconds(work: Callable[[], object], repeat: int = 3) -> float:
    """The shortest wall time of `repeat` calls."""
    times = []
    for _ in range(repeat):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)
