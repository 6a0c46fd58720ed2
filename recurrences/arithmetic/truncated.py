"""Power series in epsilon over the ring of `angles`, which track their order of truncation."""

import operator
from collections.abc import Callable, Sequence

from flint import fmpq

from .angles import ZERO, Angular, dot

Constant = Angular | fmpq | int


class Truncated:
    """epsilon^first (terms[0] + terms[1] epsilon + ...) + O(epsilon^end), with terms[0] != 0.

    Arithmetic keeps the terms that its operands determine, and no others. `x << k` is epsilon^k x.

    >>> x = Truncated([ZERO, ZERO + 1, ZERO, ZERO])
    >>> y = x / (x * x + x)
    >>> y.through(2), y.end
    ([1, -1, 1], 3)
    """

    def __init__(self, terms: Sequence[Angular], first: int = 0) -> None:
        zeros = next((n for n, x in enumerate(terms) if x), len(terms))
        self.terms = list(terms[zeros:])
        self.first = first + zeros
        self.end = first + len(terms)

    def __getitem__(self, n: int) -> Angular:
        """The coefficient of epsilon^n. From `end` on it is not known: IndexError."""
        return ZERO if n < self.first else self.terms[n - self.first]

    def through(self, order: int) -> list[Angular]:
        """The coefficients of epsilon^0, ..., epsilon^order."""
        return [self[n] for n in range(order + 1)]

    def map(self, change: Callable[[Angular], Angular]) -> "Truncated":
        """The series with each coefficient changed by a linear map."""
        return Truncated([x and change(x) for x in self.terms], self.first)

    def derivative(self) -> "Truncated":
        """The derivative in epsilon."""
        return Truncated([n * x for n, x in enumerate(self.terms, self.first)], self.first - 1)

    def mean(self) -> "Truncated":
        """The integral from 0 to epsilon, over epsilon."""
        return Truncated([x / (n + 1) for n, x in enumerate(self.terms, self.first)], self.first)

    def __lshift__(self, k: int) -> "Truncated":
        return Truncated(self.terms, self.first + k)

    def __neg__(self) -> "Truncated":
        return self * -1

    def _termwise(
        self, operation: Callable[[Angular, Angular], Angular], other: "Truncated | Constant"
    ) -> "Truncated":
        if not isinstance(other, Truncated):
            other = constant(other, self.end)
        first, end = min(self.first, other.first), min(self.end, other.end)
        return Truncated([operation(self[n], other[n]) for n in range(first, end)], first)

    def __add__(self, other: "Truncated | Constant") -> "Truncated":
        return self._termwise(operator.add, other)

    def __sub__(self, other: "Truncated | Constant") -> "Truncated":
        return self._termwise(operator.sub, other)

    def __mul__(self, other: "Truncated | Constant") -> "Truncated":
        if not isinstance(other, Truncated):
            return self.map(lambda x: x * other)
        a, b = self.terms, other.terms
        terms = [dot(a, b[n::-1]) for n in range(min(len(a), len(b)))]
        return Truncated(terms, self.first + other.first)

    def __truediv__(self, other: "Truncated") -> "Truncated":
        """The divisor's first term must be known, and must divide exactly."""
        leading, *rest = other.terms
        quotient: list[Angular] = []
        for x in self.terms[: len(other.terms)]:
            quotient.append((x - dot(rest, reversed(quotient))) / leading)
        return Truncated(quotient, self.first - other.first)


def constant(x: Constant, length: int) -> Truncated:
    """x, with `length` terms and at least one."""
    return Truncated([ZERO + x] + [ZERO] * (length - 1))


def big_o(end: int) -> Truncated:
    """O(epsilon^end)."""
    return Truncated([], end)
