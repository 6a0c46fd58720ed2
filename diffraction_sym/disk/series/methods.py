"""The table of exact methods. A new method is one kernel and one row here.

The help reads the table, so a kernel is imported only when it runs.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from typing import Any, NamedTuple

from ...core.arguments import choice
from ...core.errors import InputError
from ..arguments.problems import PROBLEMS, RADIATORS, problem_named

Run = Callable[[int, Callable[[float], None]], Any]
"""A kernel: it takes an order, and what to call with the fraction of its work that is done."""


class _Unchosen(str):
    """The default of `method`. For a series that has no such method, it stands for the first."""


DEFAULT_METHOD: str = _Unchosen("painleve")

QUANTITIES = ("sigma", "rcs", "far-field", "surface")
AXIAL = "axial sigma"

# Below this order the plain loop is done before NumPy has been imported.
_MODULAR_FROM = 72


def _kernel(path: str, *arguments: str) -> Run:
    """A function of `recurrences`, with the arguments that come before the order."""
    module, function = f"recurrences.{path}".rsplit(".", 1)
    return lambda order, tick: getattr(import_module(module), function)(*arguments, order, tick)


@dataclass(frozen=True)
class Method:
    """One method for one problem at normal incidence.

    `sigma` gives the coefficients of (ka)^0, (ka)^2, ... to an order of at most `limit`.
    `unknowns` gives the method's own unknowns, of which there are many more, to `unknowns_limit`.
    `legend` tells a user what they are.
    """

    problem: str
    name: str
    limit: int
    sigma: Run
    unknowns: Run
    legend: str
    unknowns_limit: int = 200


def _painleve(problem: str, order: int, tick: Callable[[float], None]) -> Any:
    """The modular result if the order is worth it and it passes its check, else the plain loop."""
    from recurrences import painleve
    from recurrences.arithmetic import ring

    if order >= _MODULAR_FROM:
        from recurrences import painleve_modular

        coefficients = painleve_modular.sigma(problem, order, tick)
        if coefficients is not None:
            return coefficients
    return painleve.sigma(problem, ring.U, order, tick=tick)


def _published(problem: str, name: str, module: str, legend: str, *unknowns_limit: int) -> Method:
    sigma, unknowns = (_kernel(f"{module}.{problem}{ending}") for ending in ("", "_unknowns"))
    return Method(problem, name, 300, sigma, unknowns, legend, *unknowns_limit)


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
        Method(x, "painleve", 1000, partial(_painleve, x), _kernel("painleve.unknowns"), _SYSTEM)
        for x in PROBLEMS
    ),
    _published("soft", "picard", "picard", _G),
    _published("hard", "picard", "picard", _F),
    _published("em", "picard", "picard", _FGC),
    _published("soft", "bouwkamp", "bouwkamp", _A),
    _published("hard", "bouwkamp", "bouwkamp", _B),
    _published("em", "bouwkamp", "bouwkamp_em", _ABP),
    _published("hard", "de-hoop", "de_hoop", _LSXB, 100),
)
MAX_ORDER = max(method.limit for method in METHODS)


class Route(NamedTuple):
    """One method for one kind of series. A `case` is a problem, a polarization or a radiator."""

    kind: str
    case: str
    name: str
    limit: int
    run: Run


# The name, the cases, and the limits on sigma and rcs and on the far field.
_OBLIQUE = (
    ("picard", ("soft", "hard"), 100, 50),
    ("bouwkamp", ("soft", "hard"), 100, 50),
    ("galerkin", ("te", "tm"), 100, 50),
    ("painleve", ("te", "tm"), 100, 50),
)
_IMPEDANCES = {"baffled": "bessel-struve"}
_ROUTES = (
    *(
        Route(kind, case, name, limit, _kernel(f"oblique.{name}.{function}", case))
        for name, cases, real_limit, complex_limit in _OBLIQUE
        for case in cases
        for kind, function, limit in (
            ("sigma", "sigma", real_limit),
            ("rcs", "rcs", real_limit),
            ("far-field", "amplitude", complex_limit),
        )
    ),
    *(Route("surface", x, "picard", 100, _kernel(f"surface.{x}")) for x in PROBLEMS),
    *(Route("determinant", x, "painleve", 1000, _kernel("determinants.series")) for x in PROBLEMS),
    *(Route("determinant", x, "fredholm", 200, _kernel("fredholm.series")) for x in PROBLEMS),
    *(
        Route("impedance", x, _IMPEDANCES.get(x, "painleve"), 500, _kernel(f"impedance.{x}"))
        for x in RADIATORS
    ),
)


def routes(kind: str, case: str | None = None) -> list[Route]:
    """Every method for a kind of series, or for one case of it, the default first."""
    axial = (Route(AXIAL, x.problem, x.name, x.limit, x.sigma) for x in METHODS)
    return [x for x in (*axial, *_ROUTES) if x.kind == kind and case in (None, x.case)]


def route_named(kind: str, case: str, name: object) -> Route:
    """The method of that name for one case of a kind of series."""
    offered = {x.name: x for x in routes(kind, case)}
    if name is DEFAULT_METHOD:
        return next(iter(offered.values()))
    elsewhere = {x.name for x in routes(AXIAL) + list(_ROUTES)} - offered.keys()
    if isinstance(name, str) and name in elsewhere:
        if kind == AXIAL and (solved := [x.case for x in routes(kind) if x.name == name]):
            raise InputError(f"method {name} solves only the problem {solved[0]}, not {case}")
        raise InputError(f"this series has no method {name}: choose from {', '.join(offered)}")
    return offered[choice(name, "method", offered)]


def methods_for(problem: str) -> list[Method]:
    """Every method that solves the problem at normal incidence, the default first."""
    name = problem_named(problem).name
    return [method for method in METHODS if method.problem == name]


def method_named(problem: str, name: object) -> Method:
    """The method of that name for the problem at normal incidence."""
    found = route_named(AXIAL, problem_named(problem).name, name)
    return next(method for method in methods_for(problem) if method.name == found.name)
