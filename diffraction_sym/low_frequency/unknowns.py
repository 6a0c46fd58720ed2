"""A method's own unknowns, under the names and indices of its paper."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ..core.arguments import shown, whole_number
from ..core.problems import PROBLEMS, problem_named
from ..core.progress import Progress, for_task
from ..core.public import public
from ..notation.latex import Piece, equation_lines, latex_sum, latex_table, notebook_display
from ..notation.plain import TEXT, Syntax, plain_sum
from .methods import DEFAULT_METHOD, UNKNOWNS, method_named
from .terms.coefficient import Coefficient, from_ring, monomials
from .terms.sequence import TermTable

if TYPE_CHECKING:
    import sympy

_NOTEBOOK_ENTRIES = 24
_LATEX_NAMES = {"xi": r"\xi", "f0": "(f_0)", "g0": "(g_0)", "g1": "(g_1)", "C0": "(C_0)"}


@public
@dataclass(frozen=True, repr=False)
class Unknown:
    """The unknown `name` at `indices` equals `coefficient`, times i if `imaginary`."""

    name: str
    indices: tuple[int, ...]
    coefficient: Coefficient
    imaginary: bool = False

    @property
    def label(self) -> str:
        """The name and the indices, such as a[3,0]."""
        return f"{self.name}[{','.join(map(str, self.indices))}]"

    def to_sympy(self, *, digits: int | None = None) -> sympy.Expr:
        """Convert the value, as `sympy.sympify` does.

        Args:
            digits: Give a Float, correctly rounded to so many digits, and not the exact form.

        Returns:
            The SymPy expression, with its factor i.

        Raises:
            InputError: `digits` is not from 1 to 10,000.
        """
        import sympy

        return self.coefficient.to_sympy(digits=digits) * (sympy.I if self.imaginary else 1)

    _sympy_ = to_sympy

    def _latex_lines(self) -> list[str]:
        pieces = latex_sum(monomials(self.coefficient))
        if self.imaginary:
            pieces = [Piece(r"i\Bigl(", 10), *pieces, Piece(r"\Bigr)", 0)]
        name = _LATEX_NAMES.get(self.name, self.name)
        return equation_lines(f"{name}_{{{','.join(map(str, self.indices))}}}", pieces)

    def _repr_latex_(self) -> str:
        return notebook_display(self._latex_lines())

    def __repr__(self) -> str:
        return f"{self.label} = {plain_value(self)}"


def plain_value(entry: Unknown, syntax: Syntax = TEXT) -> str:
    """The value on one line, with its factor i."""
    value = plain_sum(monomials(entry.coefficient), syntax)
    return f"{syntax.i}*({value})" if entry.imaginary else value


@public
@dataclass(frozen=True, repr=False)
class Unknowns(TermTable[Unknown]):
    """The `entries` of one method through `order`. `u["a", 3, 0]` is the entry a_(3,0).

    `legend` says what the names and indices mean.
    """

    problem: str
    method: str
    order: int
    legend: str
    entries: tuple[Unknown, ...]

    def __getitem__(self, key: Sequence[Any]) -> Unknown:
        if isinstance(key, tuple) and key:
            for entry in self.entries:
                if entry.indices == key[1:] and entry.name == key[0]:
                    return entry
        raise KeyError(f"there is no entry {shown(key)}: {self.legend}")

    def to_sympy(self, *, digits: int | None = None) -> dict[tuple[object, ...], sympy.Expr]:
        """Convert every entry, as `sympy.sympify` does.

        Args:
            digits: Give Floats, correctly rounded to so many digits, and not the exact forms.

        Returns:
            The SymPy expressions, under keys such as ("a", 3, 0).

        Raises:
            InputError: `digits` is not from 1 to 10,000.
        """
        return {(x.name, *x.indices): x.to_sympy(digits=digits) for x in self}

    def _items(self) -> tuple[Unknown, ...]:
        return self.entries

    def _indices(self, item: Unknown) -> tuple[object, ...]:
        return ((item.name, *item.indices),)

    def _caption(self) -> str:
        title = PROBLEMS[self.problem].title(False).capitalize()
        return f"{title}: the unknowns of the method {self.method}."

    def _latex(self, standalone: bool) -> str:
        lines = [line for entry in self for line in entry._latex_lines()]
        return latex_table(self._caption(), lines, standalone)

    def _repr_latex_(self) -> str:
        lines = [
            line for entry in self.entries[:_NOTEBOOK_ENTRIES] for line in entry._latex_lines()
        ]
        return notebook_display(lines, self._caption(), more=len(self) > _NOTEBOOK_ENTRIES)

    def __repr__(self) -> str:
        names = ", ".join(dict.fromkeys(entry.name for entry in self))
        return (
            f"<Unknowns: {len(self)} entries ({names}) of the {self.problem} problem "
            f"through order {self.order}, by {self.method}>"
        )


def coefficients(
    problem: str,
    order: int,
    *,
    method: str | None = DEFAULT_METHOD,
    progress: Progress | None = None,
) -> Unknowns:
    """The unknowns that a method solves for on its way to sigma, exactly, through `order`.

    Args:
        problem: "soft", "hard" or "em", or another of their names, such as "rigid" or "pec".
        order: The highest power of ka that the unknowns belong to.
        method: "painleve" or None, "picard", "bouwkamp", or for the hard disk "de-hoop".
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        The unknowns, under the names and indices of the method's paper.

    Raises:
        InputError: The method does not solve the problem, or the order is past its limit.

    >>> coefficients("em", 2, method="bouwkamp")["p", 2]
    p[2] = -4/(3*pi)
    """
    row = method_named(UNKNOWNS, problem_named(problem).name, method)
    problem = row.case
    method = row.name
    order = whole_number(order, f"the order of the unknowns of {method}", 0, row.limit)
    entries = tuple(
        Unknown(x.name, x.indices, from_ring(x.element, -x.pi_power), x.imaginary)
        for x in row.run(order, for_task(progress, f"{problem} by {method}"))
    )
    return Unknowns(problem, method, order, row.legend, entries)
