"""The table of exact methods: which kernel of `recurrences` computes which series, and how far.

A new method is one kernel and one row. The help reads the table, so a kernel is imported only when
it runs.
"""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Any, NamedTuple

from ..core.arguments import choice
from ..core.errors import InputError
from ..core.problems import PROBLEMS, RADIATORS
from ..core.public import Unchosen

Kernel = Callable[[int, Callable[[float], None]], Any]
"""It takes an order, and a function to call with the fraction of its work that is done."""


DEFAULT_METHOD: str = Unchosen("painleve")
"""The released default of `method`. Like None, it stands for a series' first method."""

QUANTITIES = ("sigma", "rcs", "far-field", "surface")
AXIAL_SIGMA = "sigma at normal incidence"
UNKNOWNS = "unknowns"

# Below this order the plain loop is done before NumPy has been imported.
_MODULAR_FROM = 72


class Method(NamedTuple):
    """One way to compute one `kind` of result for one `case`, through the order `limit`.

    The kind is `AXIAL_SIGMA`, `UNKNOWNS`, one of `QUANTITIES`, "determinant" or "impedance". The
    case is a problem, a polarization or a radiator. `legend` tells a user what the unknowns are.
    """

    kind: str
    case: str
    name: str
    limit: int
    run: Kernel
    legend: str = ""


def _kernel(path: str, *arguments: str) -> Kernel:
    """A function of `recurrences`, with the arguments that come before the order."""
    module, function = f"recurrences.{path}".rsplit(".", 1)
    return lambda order, tick: getattr(import_module(module), function)(*arguments, order, tick)


def _painleve(problem: str, order: int, tick: Callable[[float], None]) -> Any:
    """The modular result if the order is worth it and it passes its check, else the plain loop."""
    from recurrences import painleve
    from recurrences.arithmetic import ring

    if order >= _MODULAR_FROM:
        from recurrences import painleve_modular

        if coefficients := painleve_modular.sigma(problem, order, tick):
            return coefficients
    return painleve.sigma(problem, ring.U, order, tick=tick)


_SYSTEM = "S[n] and D[n] multiply (i ka)^n in the series of the Painleve system"
_TAYLOR = "at [n,j], the coefficient of (ka)^n t^j, with zeros left out"
_G = f"g of Boersma and Anthonissen, eq. 2.1: {_TAYLOR}"
_F = f"f of Boersma and Anthonissen, eq. 3.1: {_TAYLOR}"
_FGC = f"f0, g0, g1, C0 and C of Boersma and Anthonissen, eqs. 4.1-4.4: {_TAYLOR}"
_A = "a[p,n] of Boersma and Anthonissen, eq. 2.3"
_B = "b[p,n] of Boersma and Anthonissen, eq. 3.3"
_ABP = "a[n,n-2nu], b[n,n-2nu] and p[n] of Boersma and Anthonissen, eqs. 4.6-4.8"
_LSXB = "de Hoop's l[r,m,n], s[r,m,n], xi[r,m] and b[n,r] multiply (i ka)^r; zeros are left out"

# The papers' methods: the problem, the name, the module, and the limit and legend of the unknowns.
_PUBLISHED = (
    ("soft", "picard", "picard", 200, _G),
    ("hard", "picard", "picard", 200, _F),
    ("em", "picard", "picard", 200, _FGC),
    ("soft", "bouwkamp", "bouwkamp", 200, _A),
    ("hard", "bouwkamp", "bouwkamp", 200, _B),
    ("em", "bouwkamp", "bouwkamp_em", 200, _ABP),
    ("hard", "de-hoop", "de_hoop", 100, _LSXB),
)
_SCALAR = ("picard", "bouwkamp")
_CONDUCTING = ("galerkin", "painleve")
_OBLIQUE_METHODS = {"soft": _SCALAR, "hard": _SCALAR, "te": _CONDUCTING, "tm": _CONDUCTING}
# The kind, the function in each module of `recurrences.oblique`, and the limit.
_OBLIQUE_KINDS = ("sigma", "sigma", 100), ("rcs", "rcs", 100), ("far-field", "amplitude", 50)
_IMPEDANCES = {"baffled": "bessel-struve"}

METHODS = (
    *(Method(AXIAL_SIGMA, x, "painleve", 1000, partial(_painleve, x)) for x in PROBLEMS),
    *(
        Method(UNKNOWNS, x, "painleve", 200, _kernel("painleve.unknowns"), _SYSTEM)
        for x in PROBLEMS
    ),
    *(
        Method(AXIAL_SIGMA, problem, name, 300, _kernel(f"{module}.{problem}"))
        for problem, name, module, _, _ in _PUBLISHED
    ),
    *(
        Method(UNKNOWNS, problem, name, limit, _kernel(f"{module}.{problem}_unknowns"), legend)
        for problem, name, module, limit, legend in _PUBLISHED
    ),
    *(
        Method(kind, case, name, limit, _kernel(f"oblique.{name}.{function}", case))
        for case, names in _OBLIQUE_METHODS.items()
        for name in names
        for kind, function, limit in _OBLIQUE_KINDS
    ),
    *(Method("surface", x, "picard", 100, _kernel(f"surface.{x}")) for x in PROBLEMS),
    *(Method("determinant", x, "painleve", 1000, _kernel("determinants.series")) for x in PROBLEMS),
    *(Method("determinant", x, "fredholm", 200, _kernel("fredholm.series")) for x in PROBLEMS),
    *(
        Method("impedance", x, _IMPEDANCES.get(x, "painleve"), 500, _kernel(f"impedance.{x}"))
        for x in RADIATORS
    ),
)
MAX_ORDER = max(method.limit for method in METHODS)


def methods_for(kind: str, case: str | None = None) -> list[Method]:
    """Every method for a kind of result, or for one case of it, the default first."""
    return [x for x in METHODS if x.kind == kind and case in (None, x.case)]


def method_named(kind: str, case: str, name: object) -> Method:
    """The method of that name for one case of a kind of result. None gives the default."""
    offered = {x.name: x for x in methods_for(kind, case)}
    if name is None or name is DEFAULT_METHOD:
        return next(iter(offered.values()))
    if isinstance(name, str) and name in {x.name for x in METHODS} - offered.keys():
        solved = [x.case for x in methods_for(kind) if x.name == name]
        if len(solved) == 1 and case in PROBLEMS:
            raise InputError(f"method {name} solves only the problem {solved[0]}, not {case}")
        raise InputError(f"this series has no method {name}: choose from {', '.join(offered)}")
    return offered[choice(name, "method", offered)]
