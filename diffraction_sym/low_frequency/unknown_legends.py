"""What the indices of each method's unknowns mean, and which of them a result covers.

A meaning has its formulas between dollar signs, in a form that also reads well without them.
"""

from collections.abc import Callable, Mapping, Sequence
from numbers import Integral
from typing import NamedTuple

from ..core.arguments import choice


class Family(NamedTuple):
    """The unknowns of one name: the letters of their `indices`, and the `meaning` of an entry.

    `covers(order, *indices)` says whether a result of that order has the entry: it is then listed,
    or zero. A family that is `on_request` is computed only when it is asked for by name.
    """

    indices: tuple[str, ...]
    meaning: str
    covers: Callable[..., bool]
    on_request: bool = False

    def has(self, order: int, indices: Sequence[object]) -> bool:
        """`covers`, for whatever a caller has given as indices."""
        are_whole = all(isinstance(x, Integral) for x in indices)
        return are_whole and len(indices) == len(self.indices) and self.covers(order, *indices)


def chosen(families: Mapping[str, Family], name: str | None) -> dict[str, Family]:
    """The family that a caller has asked for by `name`, or with None those given unasked."""
    if name is None:
        return {key: x for key, x in families.items() if not x.on_request}
    return {name: families[choice(name, "name", families)]}


def _in_series(order: int, power: int, other: int = 0) -> bool:
    return 0 <= power <= order and other >= 0


def _function(symbol: str) -> Family:
    return Family(("n", "j"), f"the coefficient of $(ka)^n t^j$ in ${symbol}(t)$", _in_series)


def _constant(symbol: str) -> Family:
    return Family(("n",), f"the coefficient of $(ka)^n$ in ${symbol}$", _in_series)


def _legendre(last: str) -> Family:
    meaning = (
        f"the factor of Legendre polynomial number $n$ at order $p$ in $i ka$; zero for {last}"
    )
    return Family(("p", "n"), meaning, _in_series)


def _current(equation: str, first_nu: int) -> Family:
    def covers(order: int, n: int, k: int) -> bool:
        return 1 <= n <= order and k <= n - 2 * first_nu and (n - k) % 2 == 0

    steps = "n-2, n-4" if first_nu else "n, n-2"
    meaning = (
        f"an unknown of eq. {equation} at order $n$, with $k = {steps}, ...$; zero for $k < -1$"
    )
    return Family(("n", "k"), meaning, covers)


def _matrix(symbol: str, lowest: int = 0) -> Family:
    def covers(order: int, r: int, m: int, n: int) -> bool:
        return lowest <= r <= order and 0 <= m <= order // 2 and 0 <= n <= order // 2

    meaning = f"the coefficient of $(i ka)^r$ in {symbol}, for $m$ and $n$ up to half the order"
    return Family(("r", "m", "n"), meaning, covers)


_SYSTEM = {
    x: Family(("n",), f"the coefficient of $(i ka)^n$ in the series ${x}$", _in_series)
    for x in "SD"
}
FAMILIES = {
    **{("painleve", problem): _SYSTEM for problem in ("soft", "hard", "em")},
    ("picard", "soft"): {"g": _function("g")},
    ("picard", "hard"): {"f": _function("f")},
    ("picard", "em"): {
        "f0": _function("f_0"),
        "g0": _function("g_0"),
        "g1": _function("g_1"),
        "C0": _constant("C_0"),
        "C": _constant("C"),
    },
    ("bouwkamp", "soft"): {"a": _legendre("$n > p/2$")},
    ("bouwkamp", "hard"): {"b": _legendre("$n > p/2$, and at odd $p$ for $n > (p-3)/2$")},
    ("bouwkamp", "em"): {
        "a": _current("4.6", 0),
        "b": _current("4.7", 1),
        "p": Family(
            ("n",),
            "the unknown of order $n$ on the right of eqs. 4.6 and 4.7, from $n = -1$",
            lambda order, n: -1 <= n <= order,
        ),
    },
    ("de-hoop", "hard"): {
        "l": _matrix("$l_{m,n}$ of eq. 3.04"),
        "s": _matrix("$s_{m,n}$ of eqs. 3.15 and 3.16"),
        "xi": Family(("r", "m"), "the coefficient of $(i ka)^r$ in $x_m$ of eq. 3.05", _in_series),
        "b": Family(
            ("n", "r"),
            "the coefficient of $(i ka)^r$ in $b_n$ of eq. 2.03",
            lambda order, n, r: _in_series(order, r, n),
        ),
        "d": _matrix("$d_{m,n}$ of eq. 2.05, from $r = -2$", -2)._replace(on_request=True),
    },
}
"""The families of each method and problem, by name."""


def _never(order: int, *indices: int) -> bool:
    return False


_TRANSMISSION = (
    "the transmission coefficient of the aperture in a soft screen: "
    "two thirds of the real part of $b_0$"
)
AT_ONE_KA = {
    "b": Family(("n",), "the factor of $P_{2n+1}$ in the field in the aperture, eq. 2.03", _never),
    "t": Family((), _TRANSMISSION, _never),
    "d": Family(("m", "n"), "the factor of $b_n$ in equation $m$, eq. 2.05", _never, True),
}
"""The families of de Hoop's truncated system. None has an entry that is known to be zero."""
