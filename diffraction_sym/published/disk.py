"""The tables of Boersma and Anthonissen, and de Hoop's columns, beside each method's results."""

from collections.abc import Iterator
from typing import Any

from ..low_frequency.api import series
from ..low_frequency.methods import AXIAL_SIGMA, DEFAULT_METHOD, methods_for
from ..low_frequency.radius import radius
from ..low_frequency.terms.coefficient import Coefficient
from ..low_frequency.unknowns import coefficients
from .finding import Finding, compare_exact, compare_rounded, paper_values

_AUTHORS = "Boersma and Anthonissen"
_DE_HOOP = "de Hoop, section 4"


def _exact(printed: dict[str, str]) -> Coefficient:
    return Coefficient({int(k): value for k, value in printed.items()})


def _tables(problem: str, paper: Any, method: str) -> Iterator[Finding]:
    computed = series(problem, max(map(int, paper["numerical"])), method=method)
    leading = Coefficient({2: paper["leading"]})
    table = f"{_AUTHORS}, Table {paper['section']}"
    for power, printed in paper["normalized"].items():
        value = computed[int(power)] / leading
        yield compare_exact(
            f"{table}.1", f"{problem}, (ka)^{power}", method, _exact(printed), value
        )
    for power, printed in paper["numerical"].items():
        decimal = computed[int(power)].decimal
        yield compare_rounded(f"{table}.2", f"{problem}, (ka)^{power}", method, printed, decimal)


def _radius(problem: str, paper: Any) -> Finding:
    return compare_rounded(
        f"{_AUTHORS}, section {paper['section']}",
        f"{problem}, radius of convergence",
        DEFAULT_METHOD,
        paper["radius"],
        lambda digits: radius(problem, digits=digits).radius_text,
    )


def _de_hoop_unknowns(method: str) -> dict[tuple[Any, ...], Coefficient]:
    """xi through order 7 and b through order 8. Bouwkamp's b_(r,m) is de Hoop's -xi^(r)_m/6."""
    if method == "de-hoop":
        entries = coefficients("hard", 8, method=method)
        return {(x.name, *x.indices): x.coefficient for x in entries}
    b = {x.indices: x.coefficient for x in coefficients("hard", 7, method=method)}
    xi = {("xi", r, m): -6 * value for (r, m), value in b.items()}
    return xi | {("b", m, r + 1): value for (r, m), value in b.items()}


def _de_hoop(method: str) -> Iterator[Finding]:
    """Each column xi^(r) and each series b_n is one entry, zeros included."""
    paper = paper_values("de_hoop")
    computed = _de_hoop_unknowns(method)
    for name, label in ("xi", "xi({})"), ("b", "b_{}"):
        for index, printed in paper[name].items():
            theirs = {int(j): _exact(value) for j, value in printed.items()}
            ours = {key[2]: x for key, x in computed.items() if key[:2] == (name, int(index)) and x}
            yield compare_exact(_DE_HOOP, label.format(index), method, theirs, ours)


def findings() -> list[Finding]:
    """Every value that Boersma and Anthonissen print, by each method that can compute it."""
    found: list[Finding] = []
    for problem, paper in paper_values("boersma_anthonissen")["problems"].items():
        for method in methods_for(AXIAL_SIGMA, problem):
            found += _tables(problem, paper, method.name)
        found.append(_radius(problem, paper))
    return found


def de_hoop_findings() -> list[Finding]:
    """Every value that de Hoop prints, by his method and by Bouwkamp's."""
    return [*_de_hoop("de-hoop"), *_de_hoop("bouwkamp")]
