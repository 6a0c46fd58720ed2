"""What tells one kind of series from another: its parts, its symbols and its words."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from flint import arb

from ....notation.plain import TEXT, Syntax
from ..spec import Subject
from .symbols import Symbol


class Words(NamedTuple):
    """The same thing in plain text and in LaTeX."""

    text: str
    latex: str


class Part(NamedTuple):
    """One sum: `symbol` is the product of `above`, over that of `below`, times a power series.

    The powers of ka run from `first` in steps of `step`. The coefficients are `scale` times those
    of the kernel's component `source`. `coefficient` names that of a power in LaTeX, with or
    without the tilde of a normalized series. A series of one part need not give it a `name`.
    """

    name: str
    symbol: Words
    coefficient: Callable[[int | str, bool], str]
    first: int = 0
    step: int = 1
    above: tuple[Symbol, ...] = ()
    below: tuple[Symbol, ...] = ()
    source: int = 0
    scale: Fraction = Fraction(1)

    def powers(self, order: int) -> range:
        """The powers that may have a term."""
        return range(self.first, order + 1, self.step)

    def remainder(self, order: int) -> int:
        """The first of the powers that `order` leaves out."""
        return self.first + self.step * len(self.powers(order))

    def front(self, syntax: Syntax = TEXT, angle: str | None = None) -> str:
        """The factor before the sum, or nothing. An `angle` stands in place of the incidence."""
        above = "*".join(x.plain(syntax, angle) for x in self.above)
        below = "".join(f"/{x.plain(syntax)}" for x in self.below)
        return (above or "1") + below if below else above


def _each(sums: Sequence[Any], ka: arb) -> list[Any]:
    return [polynomial(ka) for polynomial in sums]


class Form(NamedTuple):
    """A series in ka, or if `imaginary` in i ka, whose coefficients are polynomials in `symbols`.

    `definition` is one line of text, and sentences of LaTeX. `conventions` are more lines of text.
    `value` takes the parts as polynomials in ka to the results of `evaluate`, which warns where
    they may be off by more than the `tolerance`. To judge that, it looks at the terms through the
    order `guide` at least.
    """

    subject: Subject
    title: str
    definition: Words
    parts: tuple[Part, ...]
    symbols: tuple[Symbol, ...] = ()
    imaginary: bool = False
    conventions: tuple[str, ...] = ()
    value: Callable[[Sequence[Any], arb], list[Any]] = _each
    tolerance: float = 0.01
    guide: int = 16

    @property
    def variable(self) -> str:
        """What the powers are of."""
        return "i ka" if self.imaginary else "ka"

    @property
    def free_symbols(self) -> tuple[Symbol, ...]:
        """The symbols, without the sine of an incidence that is a number."""
        return self.symbols[self.subject.angle is not None :]

    @property
    def arguments(self) -> list[str]:
        """What the sum depends on beside ka, an incidence that is a number included."""
        factors = (x for part in self.parts for x in (*part.above, *part.below))
        names = [x.argument for x in (*self.symbols, *factors)]
        # A field has a phi even where it is symmetric about the axis.
        return list(dict.fromkeys(names + ["phi"] * bool({"theta", "rho"} & {*names})))
