"""The spheroidal modes at one ka. They serve every incidence, and the latest set is kept."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from .angular import Angular, angular
from .bessel import last_degree
from .radial import Radial, panel_ends, radial


class Order(NamedTuple):
    """The modes S_n(eta) R_n(xi) of one azimuthal order."""

    angular: Angular
    radial: Radial


class Modes:
    """The modes that are even in z, or else `odd`, up to the degree `last`."""

    def __init__(self, alpha: float, odd: bool) -> None:
        self.alpha, self.odd = alpha, odd
        self.last, self.ends = last_degree(alpha) + 1, panel_ends(alpha)
        self.orders: dict[int, Order] = {}

    def up_to(self, highest: int, tick: Callable[[float], None]) -> list[Order]:
        """The orders from 0 to `highest`, each computed once."""
        for m in range(highest + 1):
            if m not in self.orders:

                def part(done: float, m: int = m) -> None:
                    tick((m + done) / (highest + 1))

                functions = angular(self.alpha, m, self.odd, self.last)
                outward = radial(self.alpha, m, functions.eigenvalues, self.ends, part)
                self.orders[m] = Order(functions, outward)
        tick(1)
        return [self.orders[m] for m in range(highest + 1)]


modes_at = lru_cache(maxsize=1)(Modes)
