"""The exact series, as whole processes, beside the programs that one would first write."""

from collections.abc import Iterator

from diffraction_sym.disk.series.methods import methods_for

from .measure import Ratio, against, python


def _baseline(name: str, problem: str, order: int) -> float:
    return python("-m", "benchmarks.baselines", name, problem, order, repeat=1).seconds


def ratios() -> Iterator[Ratio]:
    """Each target. The baselines take some minutes."""
    cost = python("-c", "import sympy", repeat=5).seconds
    for line in ("--help", "series soft --order 18"):
        yield against(line, "`import sympy`", cost, 1, repeat=5)

    cost = _baseline("sympy", "soft", 38)
    for method in methods_for("soft"):
        line = f"series soft --order 38 --method {method.name}"
        yield against(line, "eq. 2.3 in SymPy", cost, 1 / 300)

    for problem in ("soft", "hard", "em"):
        cost = _baseline("termwise", problem, 100)
        for method in methods_for(problem):
            line = f"series {problem} --order 100 --method {method.name}"
            yield against(line, "Bouwkamp term by term", cost, 1 / 5)

    cost = _baseline("folded", "soft", 400)
    soft = against("series soft --order 400 --format json", "folded loop", cost, 1 / 3)
    yield soft
    yield Ratio(soft.work, "2 GB", soft.megabytes or 0, 2000, 1, unit="MB")
    yield against("series em --order 400 --format json", "the same for soft", soft.cost, 2)
    yield against("series soft --order 2000 --numeric", "exact to order 400", soft.cost, None)
