"""The exact series, as whole processes, beside the programs that one would first write."""

from collections.abc import Iterator

from diffraction_sym.low_frequency.methods import AXIAL_SIGMA, methods_for

from .measure import Ratio, against, command, printed_numbers, python

_PRINTING = """
import time, diffraction_sym as ds
series, start = ds.series("soft", 700), time.perf_counter()
ds.render(series, "json")
print(time.perf_counter() - start)
"""

# The route of release 1.0.0, in today's code: as many values of u as sigma has powers.
_UNDIVIDED = """
from diffraction_sym.cli.main import main
from recurrences import painleve_modular
assert painleve_modular._DIVIDE_FROM
painleve_modular._DIVIDE_FROM = 10**9
raise SystemExit(main())
"""

# A first program for sigma at any incidence took 2.4 s to order 40, on a machine where Bouwkamp
# term by term took 30 s to order 100.
_OBLIQUE_TARGET = 2.4 / 30
_OBLIQUE_WAVES = {"soft": [""], "hard": [""], "em": [" --polarization te", " --polarization tm"]}


def _baseline(name: str, problem: str, order: int) -> float:
    return python("-m", "benchmarks.baselines", name, problem, order, repeat=1).seconds


def _high_orders() -> Iterator[Ratio]:
    for problem, limit in (("soft", 1 / 2.5), ("hard", 1), ("em", 1)):
        line = f"series {problem} --order 700 --format json"
        undivided = python("-c", _UNDIVIDED, *line.split(), repeat=1)
        row = against(line, "with no determinant", undivided.seconds, limit, repeat=1)
        yield row
        if problem == "soft":
            (printing,) = printed_numbers("-c", _PRINTING)
            yield Ratio(row.work, "printing alone", row.cost, printing, 5)
            yield Ratio(row.work, "the peak of release 1.0.0", row.megabytes or 0, 625, 1, "MB")
            line = "determinant em --order 1000 --format json"
            yield against(line, "soft to order 700", row.cost, None, repeat=1)


def _cross_checks() -> Iterator[Ratio]:
    """A command that fails stops the benchmark, so each of these checks must also pass."""
    for problem in ("soft", "hard", "em"):
        cost = command(f"series {problem} --order 1000", repeat=1).seconds
        line = f"check --cross {problem} --order 1000"
        yield against(line, "`series` to that order", cost, 2, repeat=1)


def ratios() -> Iterator[Ratio]:
    """Each target. The baselines take some minutes."""
    cost = python("-c", "import sympy", repeat=5).seconds
    for line in ("--help", "series soft --order 18"):
        yield against(line, "`import sympy`", cost, 1, repeat=5)

    cost = _baseline("sympy", "soft", 38)
    for method in methods_for(AXIAL_SIGMA, "soft"):
        line = f"series soft --order 38 --method {method.name}"
        yield against(line, "eq. 2.3 in SymPy", cost, 1 / 300)

    for problem in ("soft", "hard", "em"):
        cost = _baseline("termwise", problem, 100)
        for method in methods_for(AXIAL_SIGMA, problem):
            line = f"series {problem} --order 100 --method {method.name}"
            yield against(line, "Bouwkamp term by term", cost, 1 / 5)
        for wave in _OBLIQUE_WAVES[problem]:
            line = f"series {problem} --order 40 --incidence any{wave}"
            yield against(line, "Bouwkamp term by term, order 100", cost, _OBLIQUE_TARGET)

    cost = _baseline("folded", "soft", 400)
    soft = against("series soft --order 400 --format json", "folded loop", cost, 1 / 3)
    yield soft
    yield Ratio(soft.work, "2 GB", soft.megabytes or 0, 2000, 1, unit="MB")
    yield against("series em --order 400 --format json", "the same for soft", soft.cost, 2)
    yield against("series soft --order 2000 --numeric", "exact to order 400", soft.cost, None)
    yield from _high_orders()
    yield from _cross_checks()
