"""The table of exact methods. A new method is one kernel and one row here."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from recurrences import bouwkamp, bouwkamp_em, de_hoop, painleve, picard
from recurrences.ring import Element, Tick, U
from recurrences.unknown import Entry

from ...core.errors import InputError
from ...core.inputs import choice
from ..inputs.problems import PROBLEMS, problem_named

DEFAULT_METHOD = "painleve"

# Below this order the plain loop is done before NumPy has been imported.
_MODULAR_FROM = 72


@dataclass(frozen=True)
class Method:
    """One method for one problem.

    `sigma` gives the coefficients of (ka)^0, (ka)^2, ... to an order of at most `limit`.
    `unknowns` gives the method's own unknowns, of which there are many more, to `unknowns_limit`.
    `legend` tells a user what they are.
    """

    problem: str
    name: str
    limit: int
    sigma: Callable[[int, Tick], list[Element]]
    unknowns: Callable[[int, Tick], list[Entry]]
    legend: str
    unknowns_limit: int = 200


def _painleve(problem: str, order: int, tick: Tick) -> list[Element]:
    """The modular result if the order is worth it and it passes its check, else the plain loop."""
    if order >= _MODULAR_FROM:
        from recurrences import painleve_modular

        coefficients = painleve_modular.sigma(problem, order, tick)
        if coefficients is not None:
            return coefficients
    return painleve.sigma(problem, U, order, tick=tick)


_SYSTEM = "S[n] and D[n] multiply (i ka)^n in the series of the Painleve system"
_TAYLOR = "at [n,j], the coefficient of (ka)^n t^j, with zeros left out"
_G = f"g of Boersma and Anthonissen, eq. 2.1: {_TAYLOR}"
_F = f"f of Boersma and Anthonissen, eq. 3.1: {_TAYLOR}"
_FGC = f"f0, g0, g1, C0 and C of Boersma and Anthonissen, eqs. 4.1-4.4: {_TAYLOR}"
_A = "a[p,n] of Boersma and Anthonissen, eq. 2.3"
_B = "b[p,n] of Boersma and Anthonissen, eq. 3.3"
_ABP = "a[n,n-2nu], b[n,n-2nu] and p[n] of Boersma and Anthonissen, eqs. 4.6-4.8"
_LSXB = "de Hoop's l[r,m,n], s[r,m,n], xi[r,m] and b[n,r] multiply (i ka)^r; zeros are left out"

METHODS = (
    *(
        Method(problem, "painleve", 1000, partial(_painleve, problem), painleve.unknowns, _SYSTEM)
        for problem in PROBLEMS
    ),
    Method("soft", "picard", 300, picard.soft, picard.soft_unknowns, _G),
    Method("hard", "picard", 300, picard.hard, picard.hard_unknowns, _F),
    Method("em", "picard", 300, picard.em, picard.em_unknowns, _FGC),
    Method("soft", "bouwkamp", 300, bouwkamp.soft, bouwkamp.soft_unknowns, _A),
    Method("hard", "bouwkamp", 300, bouwkamp.hard, bouwkamp.hard_unknowns, _B),
    Method("em", "bouwkamp", 300, bouwkamp_em.em, bouwkamp_em.em_unknowns, _ABP),
    Method("hard", "de-hoop", 300, de_hoop.hard, de_hoop.hard_unknowns, _LSXB, 100),
)
MAX_ORDER = max(method.limit for method in METHODS)


def methods_for(problem: str) -> list[Method]:
    """Every method that solves the problem, the default first."""
    problem_named(problem)
    return [method for method in METHODS if method.problem == problem]


def method_named(problem: str, name: object) -> Method:
    """The method of that name for the problem."""
    offered = {method.name: method for method in methods_for(problem)}
    name = choice(name, "method", dict.fromkeys(method.name for method in METHODS))
    if name not in offered:
        solved = ", ".join(method.problem for method in METHODS if method.name == name)
        raise InputError(f"method {name} solves only the problem {solved}, not {problem}")
    return offered[name]
