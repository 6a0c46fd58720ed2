"""Timing helpers, and the row that every benchmark reports."""

import compileall
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import chdir, contextmanager
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple, TypeVar

RELEASE = "1ba3803"
RELEASE_NAME = "release 1.2.0"
NO_SLOWER = 1.1
"""The limit of a row that should merely keep the speed of that release."""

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


T = TypeVar("T", float, Run)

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
    """A command beside the same command of release 1.2.0, each the fastest of five runs or more.

    The two run in turns, so that a slow spell of the machine falls on both. Short commands vary the
    most, so they go on until the release has run for ten seconds.
    """
    ours: list[Run] = []
    released: list[float] = []
    while len(released) < 5 or sum(released) < 10:
        ours.append(command(f"{line} {output}", repeat=1))
        with chdir(release_folder(RELEASE).name):
            released.append(command(f"{line} {output}", repeat=1).seconds)
    cost, megabytes = min(ours)
    return Ratio(f"`{line}`", RELEASE_NAME, cost, min(released), limit, megabytes=megabytes)


def in_turns(*timers: Callable[[], T], turns: int = 15) -> list[T]:
    """The least time from each timer. They take turns, so that a slow spell falls on them all."""
    times = [[timer() for timer in timers] for _ in range(turns)]
    return [min(column) for column in zip(*times, strict=True)]


# It answers each line, a Python expression, with the least time of a few evaluations.
_TIMER = """
import sys, time, numpy as np, diffraction_sym as ds
theta, many = np.radians(np.linspace(0, 90, 181)), np.linspace(0, 1.5, 100_000)
fresh = 1.0
for line in sys.stdin:
    call, times = compile(line, "call", "eval"), []
    while len(times) < 20 and sum(times) < 0.05:
        fresh += 1e-9
        start = time.perf_counter()
        eval(call)
        times.append(time.perf_counter() - start)
    print(min(times), flush=True)
"""


@contextmanager
def _timer(root: Path | str) -> Iterator[Callable[[str], float]]:
    """A warm process that times calls of the product whose source is in `root`."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", _TIMER], cwd=root, text=True, **pipes) as process:

        def timed(call: str) -> float:
            print(call, file=process.stdin, flush=True)
            return float(process.stdout.readline())

        yield timed


def calls_against_release(rows: dict[str, tuple[str, float]]) -> Iterator[Ratio]:
    """Python calls beside the same calls of release 1.2.0. Each row has a call and its limit.

    A call may use `theta`, which is 181 angles, and `many`, which is 100,000. It should multiply ka
    by `fresh`, a number near 1 that is new each time.
    """
    with _timer(_ROOT) as ours, _timer(release_folder(RELEASE).name) as released:
        for work, (call, limit) in rows.items():
            cost, baseline = in_turns(partial(ours, call), partial(released, call))
            yield Ratio(work, RELEASE_NAME, cost, baseline, limit)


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
