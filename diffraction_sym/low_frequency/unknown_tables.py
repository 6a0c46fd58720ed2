"""What `coefficients` returns: the entries of a method's unknowns, with their legend."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeVar, cast

from ..core.arguments import shown
from ..core.problems import PROBLEMS
from ..core.public import public
from ..notation.latex import latex_decimal, latex_table, notebook_display, one_line
from .terms.coefficient import Coefficient
from .terms.sequence import TermTable
from .unknown_entries import Entry, NumericUnknown, Unknown, latex_label, plain_label
from .unknown_legends import AT_ONE_KA, FAMILIES, Family, chosen

if TYPE_CHECKING:
    import typing_extensions
    from mpmath import mpf

    # For a type checker, a plain `Unknowns` has exact entries.
    E = typing_extensions.TypeVar("E", bound=Entry, default=Unknown)
else:
    E = TypeVar("E")

_NOTEBOOK_ENTRIES = 24


@public
@dataclass(frozen=True, repr=False)
class Unknowns(TermTable[E]):
    """The `entries` of one method through `order`. `u["a", 3, 0]` is the entry a_(3,0).

    An index also finds an entry that is zero, though `entries` may leave it out. `legend` cites
    the paper, and `index_legend` says what each name and its indices mean. `steps` is the number
    of a Picard iterate, and `unknown` the one name that was asked for.
    """

    problem: str
    method: str
    order: int
    legend: str
    entries: tuple[E, ...]
    steps: int | None = None
    unknown: str | None = None

    @property
    def index_legend(self) -> dict[str, str]:
        """The meaning of each unknown, under its name and the letters of its indices."""
        families = self._families().items()
        return {plain_label(name, x.indices): x.meaning.replace("$", "") for name, x in families}

    def __getitem__(self, key: Sequence[Any]) -> E:
        name, *indices = key if isinstance(key, tuple) and key else (key,)
        wanted = tuple(indices)
        for entry in self.entries:
            if entry.indices == wanted and entry.name == name:
                return entry
        family = self._families().get(name) if isinstance(name, str) else None
        if family and family.has(self.order, wanted):
            return cast(E, Unknown(name, tuple(map(int, wanted)), Coefficient()))
        raise KeyError(
            f"there is no entry {shown(key)} among {', '.join(self.index_legend)} "
            f"{self._extent()}: {self.legend}"
        )

    def to_sympy(self, *, digits: int | None = None, by_entry: bool = False) -> Any:
        """Convert Picard's functions to polynomials, and any other unknowns entry by entry.

        Args:
            digits: Give Floats, correctly rounded to so many digits, and not the exact forms.
            by_entry: Convert Picard's entry by entry too, as `sympy.sympify` does.

        Returns:
            A polynomial in the symbols `ka` and `t`, or for several a dictionary of them by name.
            Entry by entry, a dictionary with keys such as ("a", 3, 0).

        Raises:
            InputError: `digits` is not from 1 to 10,000.

        >>> from diffraction_sym import coefficients
        >>> coefficients("soft", 2, method="picard", steps=1).to_sympy()
        ka**2*t**2/2 - 2*I*ka/pi + 1
        """
        import sympy

        if by_entry or self.method != "picard":
            return {x._key: x.to_sympy(digits=digits) for x in self}
        variables = sympy.symbols("ka t")
        terms: dict[str, list[Any]] = {name: [] for name in self._families()}
        for x in self:
            terms[x.name].append(
                sympy.Mul(x.to_sympy(digits=digits), *map(pow, variables, x.indices))
            )
        sums = {name: sympy.Add(*own) for name, own in terms.items()}
        return sums if len(sums) > 1 else sums.popitem()[1]

    def _sympy_(self) -> Any:
        return self.to_sympy(by_entry=True)

    def _families(self) -> Mapping[str, Family]:
        return chosen(FAMILIES[self.method, self.problem], self.unknown)

    def _extent(self) -> str:
        return f"through order {self.order}"

    def _origin(self) -> str:
        """The method, and the step of it that these entries are."""
        return self.method if self.steps is None else f"{self.method}, iterate {self.steps}"

    def _items(self) -> tuple[E, ...]:
        return self.entries

    def _indices(self, item: Entry) -> tuple[object, ...]:
        return (item._key,)

    def _caption(self) -> str:
        title = PROBLEMS[self.problem].title(False).capitalize()
        return f"{title}: the unknowns of the method {self._origin()}."

    def _latex(self, standalone: bool) -> str:
        families = self._families().items()
        legend = (f"${latex_label(name, x.indices)}$ is {x.meaning}." for name, x in families)
        return latex_table("\n".join([self._caption(), *legend]), _lines(self), standalone)

    def _repr_latex_(self) -> str:
        lines = _lines(self.entries[:_NOTEBOOK_ENTRIES])
        return notebook_display(lines, self._caption(), more=len(self) > _NOTEBOOK_ENTRIES)

    def __repr__(self) -> str:
        names = ", ".join(dict.fromkeys(entry.name for entry in self))
        return (
            f"<{type(self).__name__}: {len(self)} entries ({names}) of the {self.problem} problem "
            f"{self._extent()}, by {self._origin()}>"
        )


@public
@dataclass(frozen=True, repr=False, kw_only=True)
class TruncatedSolution(Unknowns[NumericUnknown]):
    """The solution of de Hoop's first `equations` equations at `ka`, rounded to `digits` digits.

    `s["b", 0]` is b_0. `transmission`, an mpmath number, approximates the transmission coefficient
    of the aperture in a soft screen, and `transmission_text` is its decimal. The digits are those
    of the truncated system. Its b_n are the true ones through the power `order` of ka.
    """

    ka: str
    equations: int
    digits: int
    transmission: mpf
    transmission_text: str

    def _families(self) -> Mapping[str, Family]:
        return chosen(AT_ONE_KA, self.unknown)

    def _extent(self) -> str:
        return f"at ka = {self.ka}"

    def _origin(self) -> str:
        return f"{self.method}, {self.equations} equation{'s' * (self.equations > 1)}"

    def _caption(self) -> str:
        ka = one_line(latex_decimal(self.ka))
        return f"{super()._caption()}\nAt $ka = {ka}$, they give an approximation to the true $t$."


def _lines(entries: Iterable[Entry]) -> list[str]:
    return [line for entry in entries for line in entry._latex_lines()]
