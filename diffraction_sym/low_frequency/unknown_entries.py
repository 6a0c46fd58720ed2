"""One value of one of a method's unknowns: exact, or rounded at a given ka."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ..core.errors import InputError
from ..core.public import public
from ..notation.digits import check_digits
from ..notation.latex import Piece, equation_lines, latex_decimal, latex_sum, notebook_display
from ..notation.plain import TEXT, Syntax, joined, plain_decimal, plain_sum
from .terms.coefficient import Coefficient, monomials

if TYPE_CHECKING:
    import sympy

# Without its brackets, entry 0 of C would look like the paper's other constant, C_0.
_LATEX_NAMES = {
    "xi": r"\xi",
    "f0": "(f_0)",
    "g0": "(g_0)",
    "g1": "(g_1)",
    "C0": "(C_0)",
    "C": "(C)",
}
# A decimal on its way to a binary number has so many digits more than that number holds.
_GUARD_DIGITS = 10
_DOUBLE_DIGITS = 17 + _GUARD_DIGITS


def plain_label(name: str, indices: Sequence[object]) -> str:
    """A name and its indices, such as a[3,0] or a[p,n]."""
    return f"{name}[{','.join(map(str, indices))}]" if indices else name


def latex_label(name: str, indices: Sequence[object]) -> str:
    """The same in LaTeX, with the indices as subscripts."""
    subscript = f"_{{{','.join(map(str, indices))}}}" if indices else ""
    return _LATEX_NAMES.get(name, name) + subscript


@dataclass(frozen=True, repr=False)
class Entry(ABC):
    """The unknown `name` at `indices`, which converts to a number of Python, mpmath or SymPy."""

    name: str
    indices: tuple[int, ...]

    @property
    def label(self) -> str:
        """The name and the indices, such as a[3,0]."""
        return plain_label(self.name, self.indices)

    @property
    def _key(self) -> object:
        """What finds the entry among its `Unknowns`, such as ("a", 3, 0) or "t"."""
        return (self.name, *self.indices) if self.indices else self.name

    @abstractmethod
    def to_sympy(self, *, digits: int | None = None) -> sympy.Expr:
        """Convert the value, as `sympy.sympify` does."""

    @abstractmethod
    def _decimals(self, digits: int) -> tuple[str, str]:
        """The real and the imaginary part: to so many digits, unless they are already rounded."""

    @abstractmethod
    def _plain(self, syntax: Syntax) -> str:
        """The value on one line."""

    @abstractmethod
    def _pieces(self) -> list[Piece]:
        """The value in LaTeX."""

    def __complex__(self) -> complex:
        return complex(*map(float, self._decimals(_DOUBLE_DIGITS)))

    def __float__(self) -> float:
        re, im = self._decimals(_DOUBLE_DIGITS)
        if im != "0":
            raise TypeError(f"{self.label} is not real: use complex() or mpmath.mpc()")
        return float(re)

    def _mpmath_(self, prec: int, rounding: str) -> Any:
        from mpmath import libmp, mp

        texts = self._decimals(libmp.prec_to_dps(prec) + _GUARD_DIGITS)
        re, im = (
            libmp.from_rational(*Decimal(x).as_integer_ratio(), prec, rounding) for x in texts
        )
        return mp.make_mpf(re) if im == libmp.fzero else mp.make_mpc((re, im))

    @property
    def _mpc_(self) -> Any:
        """`mpmath.mpc` takes a complex argument only by this attribute. A real entry has none."""
        from mpmath import mp

        return self._mpmath_(mp.prec, "n")._mpc_

    def _sympy_(self) -> sympy.Expr:
        return self.to_sympy()

    def _latex_lines(self) -> list[str]:
        return equation_lines(latex_label(self.name, self.indices), self._pieces())

    def _repr_latex_(self) -> str:
        return notebook_display(self._latex_lines())

    def __repr__(self) -> str:
        return f"{self.label} = {self._plain(TEXT)}"


@public
@dataclass(frozen=True, repr=False, eq=False)
class Unknown(Entry):
    """The unknown `name` at `indices` equals `coefficient`, times i if `imaginary`.

    `float`, `complex`, `mpmath.mpf` and `mpmath.mpc` give its value, to their own precision.
    It equals a rational or a `Coefficient` of the same value.
    """

    coefficient: Coefficient
    imaginary: bool = False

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

    def _decimals(self, digits: int) -> tuple[str, str]:
        value = self.coefficient.decimal(digits)
        return ("0", value) if self.imaginary else (value, "0")

    def _plain(self, syntax: Syntax) -> str:
        value = plain_sum(monomials(self.coefficient), syntax)
        return f"{syntax.i}*({value})" if self.imaginary else value

    def _pieces(self) -> list[Piece]:
        pieces = latex_sum(monomials(self.coefficient))
        return [Piece(r"i\Bigl(", 10), *pieces, Piece(r"\Bigr)", 0)] if self.imaginary else pieces

    def __eq__(self, other: object) -> bool:
        if isinstance(other, int | Fraction | Coefficient):
            return not self.imaginary and self.coefficient == other
        return vars(self) == vars(other) if isinstance(other, Unknown) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.coefficient)

    def __bool__(self) -> bool:
        return bool(self.coefficient)


@public
@dataclass(frozen=True, repr=False)
class NumericUnknown(Entry):
    """The unknown `name` at `indices` equals `re` + i `im`, two decimals of `digits` digits.

    `float`, `complex`, `mpmath.mpf` and `mpmath.mpc` give that value.
    """

    re: str
    im: str
    digits: int

    def to_sympy(self, *, digits: int | None = None) -> sympy.Expr:
        """Convert the value, as `sympy.sympify` does.

        Args:
            digits: None, or the digits that the entry has.

        Returns:
            The SymPy expression, made of Floats.

        Raises:
            InputError: Other digits are asked for.
        """
        import sympy

        if digits is not None and check_digits(digits) != self.digits:
            raise InputError(f"this result has {self.digits} digits: compute it again for others")
        return sympy.Float(self.re, self.digits) + sympy.Float(self.im, self.digits) * sympy.I

    def _decimals(self, digits: int) -> tuple[str, str]:
        return self.re, self.im

    def _plain(self, syntax: Syntax) -> str:
        re, im = (plain_decimal(x, self.digits, syntax) for x in (self.re, self.im))
        return re if self.im == "0" else joined([re, f"{im}*{syntax.i}"])

    def _pieces(self) -> list[Piece]:
        if self.im == "0":
            return latex_decimal(self.re)
        sign = Piece("-" if self.im.startswith("-") else "+", 12)
        return [
            *latex_decimal(self.re),
            sign,
            *latex_decimal(self.im.lstrip("-")),
            Piece(r"\,i", 6),
        ]
