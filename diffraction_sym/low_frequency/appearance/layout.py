"""The description of a series that printing and evaluation share: parts, symbols, captions."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from flint import arb

from ...notation.plain import TEXT, Syntax
from ..spec import SeriesSpec
from .symbols import Symbol


class Phrase(NamedTuple):
    """The same words in plain text and in LaTeX."""

    text: str
    latex: str


class Part(NamedTuple):
    """One component of a quantity: `symbol` = `numerator`/`denominator` times a power series.

    The numerator and the denominator are products. The powers of ka run from `first` in steps of
    `step`, and the coefficients are `scale` times those of the kernel's `component`. `coefficient`
    gives their LaTeX name from the power, and from whether the series is normalized.
    """

    name: str
    symbol: Phrase
    coefficient: Callable[[int | str, bool], str]
    first: int = 0
    step: int = 1
    numerator: tuple[Symbol, ...] = ()
    denominator: tuple[Symbol, ...] = ()
    component: int = 0
    scale: Fraction = Fraction(1)

    def powers(self, order: int) -> range:
        """The powers that may have a term."""
        return range(self.first, order + 1, self.step)

    def remainder(self, order: int) -> int:
        """The first of the powers that `order` leaves out."""
        return self.first + self.step * len(self.powers(order))

    def factor(self, syntax: Syntax = TEXT, angle: str | None = None) -> str:
        """The factor before the sum, or nothing. An `angle` stands in place of the incidence."""
        above = "*".join(x.plain(syntax, angle) for x in self.numerator)
        below = "".join(f"/{x.plain(syntax)}" for x in self.denominator)
        return (above or "1") + below if below else above


def _sum_of_each_part(sums: Sequence[Any], ka: arb) -> list[Any]:
    return [polynomial(ka) for polynomial in sums]


class Layout(NamedTuple):
    """A series in ka, or if `imaginary` in i ka, whose coefficients are polynomials in `symbols`.

    `definition` and `conventions` are its captions. `value` turns the parts, as polynomials in ka,
    into the results of `evaluate`. That warns where their relative error may pass the `tolerance`,
    which it estimates from the terms through `estimate_order` at least.
    """

    spec: SeriesSpec
    title: str
    definition: Phrase
    parts: tuple[Part, ...]
    symbols: tuple[Symbol, ...] = ()
    imaginary: bool = False
    conventions: tuple[str, ...] = ()
    value: Callable[[Sequence[Any], arb], list[Any]] = _sum_of_each_part
    tolerance: float = 0.01
    estimate_order: int = 16

    @property
    def variable(self) -> str:
        """The variable of the power series."""
        return "i ka" if self.imaginary else "ka"

    @property
    def free_symbols(self) -> tuple[Symbol, ...]:
        """The symbols, without the sine of an incidence that is a number."""
        return self.symbols[self.spec.angle is not None :]

    @property
    def arguments(self) -> list[str]:
        """The names of the angles and positions that the sum depends on, a fixed incidence too."""
        factors = (x for part in self.parts for x in (*part.numerator, *part.denominator))
        names = [x.argument for x in (*self.symbols, *factors)]
        if "theta" in names or "rho" in names:
            names.append("phi")  # A field takes phi even where it is symmetric about the axis.
        return list(dict.fromkeys(names))
