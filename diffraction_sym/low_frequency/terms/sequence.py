"""The base of results that are a sequence of terms, but are indexed by power or by name."""

from collections.abc import Iterator
from typing import Any, Generic, TypeVar

from ...notation.manuscript import LatexStyle

T = TypeVar("T")


class TermSequence(Generic[T]):
    """Iteration, `reversed`, `len`, `in`, NumPy and `sympy.sympify`, from the field `terms`.

    Without these, Python and its libraries would call `x[0]`, `x[1]`, ... to list the terms.
    """

    def _items(self: Any) -> tuple[T, ...]:
        return tuple(self.terms)

    def _indices(self, item: Any) -> tuple[object, ...]:
        """The indices at which `in` finds the item."""
        return (item.power,)

    def __iter__(self) -> Iterator[T]:
        return iter(self._items())

    def __reversed__(self) -> Iterator[T]:
        return reversed(self._items())

    def __len__(self) -> int:
        return len(self._items())

    def __array__(self, dtype: object = None, copy: object = None) -> Any:
        import numpy as np

        return np.fromiter(self, object, len(self))

    def __contains__(self, value: object) -> bool:
        """Whether `value` is one of the items, or the index of one."""
        return any(value in (item, *self._indices(item)) for item in self)

    def _sympy_(self: Any) -> Any:
        return self.to_sympy()


class TermTable(TermSequence[T]):
    """A sequence that is typeset as a display of many lines, by its own `_latex`."""

    def latex(
        self: Any, *, standalone: bool = False, bare: bool = False, width: str | None = None
    ) -> str:
        """Typeset the terms, under a caption that says what they are.

        Args:
            standalone: Make it a whole document.
            bare: Leave out the caption.
            width: Break the lines for a text of this width at 10 point, such as "8cm".

        Returns:
            The LaTeX, which needs the package amsmath.

        Raises:
            InputError: `width` is not a length from 6cm to 100cm.
        """
        style = LatexStyle.read(standalone, bare, width)
        return style.restyled(self._latex(standalone))
