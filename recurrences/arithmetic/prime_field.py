"""The integers modulo one large prime, in which a residue stands for the root of pi.

The papers' formulas hold for any value of that root, since they use no property of it. So they can
be run here as they are printed, with every Gamma function of half an integer, and no number grows.
"""

from collections.abc import Callable, Sequence
from functools import cache

from flint import nmod, nmod_mat, nmod_poly

# The side of a square of a matrix. Smaller squares skip more zeros, and cost more calls.
_TILE = 64


class PrimeField:
    """The field modulo `prime`, which exceeds every integer that a formula divides by.

    `gamma(k)` is Gamma(k/2) and `over_gamma(k)` its reciprocal, which is zero at a pole.

    >>> field = PrimeField(101, root_pi=3)
    >>> field.pi, field.gamma(8), 2 * field.gamma(3), field.over_gamma(-2)
    (9, 6, 3, 0)
    """

    def __init__(self, prime: int, root_pi: int) -> None:
        self.prime = prime
        self.zero = nmod(0, prime)
        self.one = nmod(1, prime)
        self.pi = nmod(root_pi, prime) ** 2
        self._gammas = {1: nmod(root_pi, prime), 2: self.one}
        self.over_gamma = cache(self._over_gamma)

    def gamma(self, k: int) -> nmod:
        """Gamma(k/2), by Gamma(x + 1) = x Gamma(x) from the nearest value that is known."""
        step = 2 if k > 0 else -2
        known = k
        while known not in self._gammas:
            if known <= 0 and known % 2 == 0:
                raise ZeroDivisionError(f"Gamma has a pole at {k // 2}")
            known -= step
        for j in range(known, k, step):
            value = self._gammas[j]
            self._gammas[j + step] = value * j / 2 if step > 0 else value * 2 / (j - 2)
        return self._gammas[k]

    def _over_gamma(self, k: int) -> nmod:
        return self.zero if k <= 0 and k % 2 == 0 else 1 / self.gamma(k)

    def over_factorial(self, n: int) -> nmod:
        """1/n!."""
        return self.over_gamma(2 * n + 2)

    def series(self, terms: Sequence[nmod]) -> nmod_poly:
        """The power series that has these terms."""
        return nmod_poly(list(terms), self.prime)


class Matrix:
    """A matrix without edges, whose indices are any integers.

    Its entries are `entry(row, column)`, or else zero until they are set. It is kept in squares. A
    square is computed when it is first needed, and one of zeros takes no part in a product.
    """

    def __init__(self, field: PrimeField, entry: Callable[[int, int], nmod] | None = None) -> None:
        self._field = field
        self._entry = entry
        self._tiles: dict[tuple[int, int], nmod_mat | None] = {}

    def _tile(self, down: int, across: int) -> nmod_mat | None:
        if self._entry and (down, across) not in self._tiles:
            rows, columns = (range(x * _TILE, (x + 1) * _TILE) for x in (down, across))
            entries = [self._entry(i, j) for i in rows for j in columns]
            tile = nmod_mat(_TILE, _TILE, entries, self._field.prime) if any(entries) else None
            self._tiles[down, across] = tile
        return self._tiles.get((down, across))

    def set_column(self, column: int, values: Sequence[nmod], first: int = 0) -> None:
        """Put the values in a column, from the row `first` down."""
        across, j = divmod(column, _TILE)
        for row, value in enumerate(values, first):
            if value:
                down, i = divmod(row, _TILE)
                if (tile := self._tiles.get((down, across))) is None:
                    tile = self._tiles[down, across] = nmod_mat(_TILE, _TILE, self._field.prime)
                tile[i, j] = value

    def times(self, vector: Sequence[nmod], rows: range, first: int = 0) -> list[nmod]:
        """Some consecutive rows of the product with a vector, whose indices start at `first`."""
        prime = self._field.prime
        zero = self._field.zero
        padded = [zero] * (first % _TILE) + [*vector]
        padded += [zero] * (-len(padded) % _TILE)
        starts = range(0, len(padded), _TILE)
        pieces = [nmod_mat(_TILE, 1, padded[j : j + _TILE], prime) for j in starts]
        product: list[nmod] = []
        for down in range(rows.start // _TILE, (rows.stop - 1) // _TILE + 1):
            total = nmod_mat(_TILE, 1, prime)
            for across, piece in enumerate(pieces, first // _TILE):
                if (tile := self._tile(down, across)) is not None:
                    total += tile * piece
            product += total.entries()
        skipped = rows.start % _TILE
        return product[skipped : skipped + len(rows)]
