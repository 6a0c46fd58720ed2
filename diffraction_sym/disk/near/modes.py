"""The spheroidal modes at one ka. They serve every wave and source. The latest set is kept."""

from functools import lru_cache
from typing import NamedTuple

from recurrences.arithmetic.ring import Tick, portion

from .angular import Angular, angular
from .bessel import last_degree
from .radial import AXIAL_ORDERS, Panels, Radial


class Order(NamedTuple):
    """The modes S_n(eta) R_n(xi) of one azimuthal order."""

    angular: Angular
    radial: Radial


class Modes:
    """The modes that are even in z, or else `odd`, up to the degree `last`.

    `last` is `more` past the last degree that radiates. A source near the disk needs those more.
    """

    def __init__(self, alpha: float, odd: bool, more: int) -> None:
        self.alpha = alpha
        self.odd = odd
        self.last = last_degree(alpha) + 1 + more
        self.panels = Panels(alpha, self.last)
        self.orders: dict[int, Order] = {}

    def up_to(self, highest: int, tick: Tick) -> list[Order]:
        """The orders from 0 to `highest`, each computed once."""
        start = 0.4 if highest >= AXIAL_ORDERS else 0.0
        self.panels.prepare(highest, portion(tick, 0, start))
        for m in range(highest + 1):
            if m not in self.orders:
                functions = angular(self.alpha, m, self.odd, self.last)
                self.orders[m] = Order(functions, self.panels.radial(m, functions.eigenvalues))
            # The first orders have the most modes, and take the longest.
            tick(1 - (1 - start) * ((highest - m) / (highest + 1)) ** 1.5)
        return [self.orders[m] for m in range(highest + 1)]


modes_at = lru_cache(maxsize=1)(Modes)
