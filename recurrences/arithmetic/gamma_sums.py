"""Double sums over a quotient of four Gamma functions, as three products of a matrix and a column.

With B(j, n) = 1/(Gamma(j/2 - n + 1) Gamma(j/2 + n + h + 3/2)), Dougall's bilateral sum is

    Q(q, m, n) = (1/q!) sum over k of B(2k, m) B(q - 1 - 2h - 2k, n),

    1/Q(q, m, n) = Gamma(q/2 - m - n - h + 1/2) Gamma(q/2 + m - n + 1)
                   Gamma(q/2 - m + n + 1) Gamma(q/2 + m + n + h + 3/2).

Its terms vanish unless m <= k <= q/2 + n. It parts m from n, so the N orders of a recurrence take
N^3 products in place of N^4.
"""

from collections.abc import Callable, Sequence

from flint import nmod

from .prime_field import Matrix, PrimeField


class GammaSums:
    """The sums over q >= 1 and m of weight(q) Q(q, m, n) c[p - q][m], for p + 2n <= `last`.

    The columns c[0], c[1], ... arrive one at a time. `h` is 0 or 1.
    """

    def __init__(self, field: PrimeField, h: int, weight: Callable[[int], nmod], last: int) -> None:
        def factor(j: int, n: int) -> nmod:
            return field.over_gamma(j - 2 * n + 2) * field.over_gamma(j + 2 * n + 2 * h + 3)

        self._h = h
        self._last = last
        self._count = 0
        self._weights = [weight(q) * field.over_factorial(q) for q in range(1, last + 1)]
        self._over_m = Matrix(field, lambda k, m: factor(2 * k, m))
        # Column r has the sums over m of c[r], in the rows d = r + 2k. With r = p - q, the second
        # factor then depends on q and k through d alone. Even and odd r are kept apart, at half
        # their indices, since d has the parity of r.
        self._earlier = Matrix(field), Matrix(field)
        self._over_k = (
            Matrix(field, lambda n, i: factor(-2 * i, n)),
            Matrix(field, lambda n, i: factor(1 - 2 * i, n)),
        )

    def append(self, column: Sequence[nmod]) -> None:
        """Take the next column of c."""
        half, parity = divmod(self._count, 2)
        sums = self._over_m.times(column, range((self._last - self._count) // 2 + 1))
        self._earlier[parity].set_column(half, sums, first=half)
        self._count += 1

    def next_sums(self, size: int) -> list[nmod]:
        """The sums for n = 0, ..., `size` - 1, where p is the number of columns so far."""
        p = self._count
        parts = []
        for parity, earlier in enumerate(self._earlier):
            weights = [self._weights[p - r - 1] for r in range(parity, p, 2)]
            over_q = earlier.times(weights, range(p // 2 + size))
            shift, odd = divmod(p - 1 - 2 * self._h - parity, 2)
            parts.append(self._over_k[odd].times(over_q, range(size), first=-shift))
        return [even + odd for even, odd in zip(*parts, strict=True)]
