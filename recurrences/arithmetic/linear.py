"""Matrices times columns over the ring, done as products of integer matrices.

Each order of each recurrence has only even or only odd powers of u. A column is therefore
stored as one integer matrix with a row for each power of u^2, over one denominator.
"""

from collections.abc import Iterable, Sequence
from functools import reduce

from flint import fmpq, fmpq_poly, fmpz, fmpz_mat, fmpz_poly

from .ring import Element

# Copying a block costs as much as multiplying by it. Sizes are rounded up to a multiple of this,
# with zeros, so that one copy serves several orders.
_GRAIN = 4


def _rounded(size: int) -> int:
    return -(-size // _GRAIN) * _GRAIN


def _lcm(numbers: Iterable[fmpz]) -> fmpz:
    return reduce(fmpz.lcm, numbers, fmpz(1))


class Column:
    """`size` elements. Entry n is the sum of numerators[k, n] u^(2k + parity)/denominator."""

    def __init__(self, flat: fmpq_poly, size: int, parity: int) -> None:
        """`flat` has the rows one after another, each padded to the rounded size."""
        self.size = size
        self.parity = parity
        self.denominator = flat.denom()
        self.is_zero = flat.is_zero()
        width = _rounded(size)
        integers = flat.numer().coeffs()
        depth = -(-len(integers) // width) if integers else 0
        self._integers = integers + [fmpz(0)] * (depth * width - len(integers))
        self.numerators = fmpz_mat(depth, width, self._integers)

    @classmethod
    def of(cls, elements: Sequence[Element]) -> "Column":
        """The column of these elements, whose powers of u must have one parity."""
        parity = max((x.degree() % 2 for x in elements if x), default=0)
        denominator = _lcm(x.denom() for x in elements)
        width = _rounded(len(elements))
        flat = [fmpz(0)] * (width * max((x.degree() // 2 + 1 for x in elements), default=0))
        for n, x in enumerate(elements):
            integers = (x.numer() * (denominator // x.denom())).coeffs()
            if any(integers[1 - parity :: 2]):
                raise ValueError("a column mixes even and odd powers of u")
            in_u_squared = integers[parity::2]
            flat[n : n + width * len(in_u_squared) : width] = in_u_squared
        return cls(fmpq_poly(fmpz_poly(flat), denominator), len(elements), parity)

    def __getitem__(self, n: int) -> Element:
        if not 0 <= n < self.size:
            raise IndexError(n)
        in_u_squared = fmpz_poly(self._integers[n :: _rounded(self.size)])
        return fmpq_poly(in_u_squared.inflate(2).left_shift(self.parity), self.denominator)

    def elements(self) -> list[Element]:
        """The entries as polynomials in u."""
        return [self[n] for n in range(self.size)]


class Matrix:
    """u^power times a rational matrix. A product uses the top left block that it needs."""

    def __init__(self, rows: Sequence[Sequence[fmpq]], power: int = 0) -> None:
        self.power = power
        flat = fmpq_poly([x for row in rows for x in row])
        self.denominator = flat.denom()
        self._integers, self._width = flat.numer().coeffs(), len(rows[0]) if rows else 0
        self._block = fmpz_mat(0, 0)

    def transposed_block(self, rows: int, columns: int) -> fmpz_mat:
        """The numerators of the top left block, transposed, with zeros beyond the matrix."""
        if (self._block.nrows(), self._block.ncols()) != (columns, rows):
            entries: list[fmpz | int] = [0] * (rows * columns)
            for m in range(min(columns, self._width)):
                column = self._integers[m : rows * self._width : self._width]
                entries[m * rows : m * rows + len(column)] = column
            self._block = fmpz_mat(columns, rows, entries)
        return self._block


def sum_of_products(pairs: Iterable[tuple[Matrix, Column]], size: int) -> Column:
    """The first `size` entries of the sum of matrix times column."""
    nonzero = [(matrix, column) for matrix, column in pairs if size and not column.is_zero]
    parities = {(matrix.power + column.parity) % 2 for matrix, column in nonzero}
    if len(parities) > 1:
        raise ValueError("a sum mixes even and odd powers of u")
    denominators = [matrix.denominator * column.denominator for matrix, column in nonzero]
    common, width = _lcm(denominators), _rounded(size)
    # Products that span the same powers of u are added as matrices.
    sums: dict[tuple[int, int], fmpz_mat] = {}
    for (matrix, column), denominator in zip(nonzero, denominators, strict=True):
        block = matrix.transposed_block(width, column.numerators.ncols())
        term = column.numerators * block * (common // denominator)
        span = (matrix.power + column.parity) // 2, term.nrows()
        sums[span] = sums[span] + term if span in sums else term
    total = fmpz_poly()
    for (lowest, _), term in sums.items():
        total += fmpz_poly(term.entries()).left_shift(width * lowest)
    flat = total.coeffs()
    for n in range(size, width):
        flat[n::width] = [fmpz(0)] * len(flat[n::width])
    return Column(fmpq_poly(fmpz_poly(flat), common), size, max(parities, default=0))


def apply(matrix: Matrix, elements: Sequence[Element], size: int) -> list[Element]:
    """The first `size` entries of one matrix times one column.

    >>> apply(Matrix([[fmpq(1), fmpq(1, 2)]], power=1), [fmpq_poly([1]), fmpq_poly([0, 0, 4])], 1)
    [2*x^3 + x]
    """
    return sum_of_products([(matrix, Column.of(elements))], size).elements()
