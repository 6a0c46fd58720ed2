"""What the exact and the numeric low-frequency series have in common."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from recurrences.ring import silent

from ...core.inputs import shown
from ...notation.latex import Piece, equation_lines, latex_table, notebook_display
from ..inputs.problems import PROBLEMS, quantity_name
from .coefficient import Coefficient, from_ring
from .methods import DEFAULT_METHOD, method_named

_NOTEBOOK_TERMS = 10


@cache
def leading_coefficient(problem: str) -> Coefficient:
    """The first coefficient of sigma that is not zero."""
    order = PROBLEMS[problem].first_power
    return from_ring(method_named(problem, DEFAULT_METHOD).sigma(order, silent)[-1])


@dataclass(frozen=True, repr=False)
class LowFrequencySeries:
    """sigma, or with `aperture` sigma/2, is `prefactor` times the sum of the terms."""

    problem: str
    order: int
    method: str
    normalized: bool
    aperture: bool

    @property
    def prefactor(self) -> Coefficient:
        """The leading coefficient of a normalized series, otherwise 1."""
        if not self.normalized:
            return Coefficient({0: 1})
        return leading_coefficient(self.problem) / (2 if self.aperture else 1)

    @property
    def powers(self) -> range:
        """The powers of ka that have a term."""
        return range(PROBLEMS[self.problem].first_power, self.order + 1, 2)

    @property
    def remainder_power(self) -> int:
        """The power of ka in the first term that is left out."""
        return max(self.order // 2 * 2 + 2, PROBLEMS[self.problem].first_power)

    def latex(self, *, standalone: bool = False) -> str:
        """The coefficients as a LaTeX table, or with `standalone` as a whole document."""
        caption = PROBLEMS[self.problem].latex_definition(self.aperture)
        return latex_table(caption, self._latex_lines(len(self)), standalone)

    def _position(self, power: Any) -> int | None:
        """Where the term of that power is, or None if the coefficient is zero."""
        if not hasattr(power, "__index__"):
            raise TypeError(f"a power of ka is a whole number, not {shown(power)}")
        if not 0 <= power <= self.order:
            raise IndexError(f"this series has the powers 0 to {self.order}, not {shown(power)}")
        return self.powers.index(power) if power in self.powers else None

    def _pieces(self, position: int) -> list[Piece]:
        raise NotImplementedError

    def _latex_lines(self, count: int) -> list[str]:
        problem = PROBLEMS[self.problem]
        rest = rf"O(\alpha^{{{self.remainder_power}}})"
        if self.powers:
            general = problem.latex_symbol(self.aperture, "2n", self.normalized)
            front = self.prefactor.latex() if self.normalized else ""
            limits = f"_{{n={self.powers[0] // 2}}}^{{{self.powers[-1] // 2}}}"
            rest = rf"{front}\sum{limits} {general}\,\alpha^{{2n}} + {rest}"
        lines = [f"{problem.latex_symbol(self.aperture)} &= {rest}"]
        for position, power in enumerate(self.powers[:count]):
            symbol = problem.latex_symbol(self.aperture, power, self.normalized)
            lines += equation_lines(symbol, self._pieces(position))
        return lines

    def _repr_latex_(self) -> str:
        return notebook_display(self._latex_lines(_NOTEBOOK_TERMS), len(self) > _NOTEBOOK_TERMS)

    def __len__(self) -> int:
        return len(self.powers)

    def __repr__(self) -> str:
        what = ("normalized " if self.normalized else "") + quantity_name(self.aperture)
        return (
            f"<{type(self).__name__}: {what} of the {PROBLEMS[self.problem].title(self.aperture)} "
            f"through (ka)^{self.order}, {len(self)} terms, by {self.method}>"
        )
