"""The ring Q[u] with u = 1/pi, and truncated power series over it.

An element is an `fmpq_poly` in u. A series is a list of elements, whose length is its order.
"""

from collections.abc import Callable, Sequence

from flint import fmpq_poly

Element = fmpq_poly
Series = list[Element]

Polynomial = list[Element]
"""Entry j multiplies x^j, for a variable x other than u. The last entry is not zero."""

Tick = Callable[[float], None]
"""What a kernel calls with the fraction of its work that is done."""

ZERO = fmpq_poly()
ONE = fmpq_poly([1])
U = fmpq_poly([0, 1])


def silent(fraction: float) -> None:
    """The `Tick` of a caller that does not follow the progress."""


def portion(tick: Tick, start: float, end: float) -> Tick:
    """The `Tick` of a step that takes the whole from the fraction `start` to `end`."""
    return lambda done: tick(start + (end - start) * done)


def stage(tick: Tick, index: int, count: int) -> Tick:
    """The `Tick` of one of `count` azimuthal orders. The weights are fitted to measured times."""
    weights = [(count - k) ** 5 / (k + 1) ** 0.5 for k in range(count)]
    return portion(tick, *(sum(weights[:k]) / sum(weights) for k in (index, index + 1)))


def product_term(a: Sequence[Element], b: Sequence[Element], n: int) -> Element:
    """Term n of the product of two series."""
    return sum((a[j] * b[n - j] for j in range(max(0, n + 1 - len(b)), min(n + 1, len(a)))), ZERO)


def multiply(a: Series, b: Series) -> Series:
    """The product of two series, as long as the shorter."""
    return [product_term(a, b, n) for n in range(min(len(a), len(b)))]


def divide(a: Series, b: Series, tick: Tick = silent) -> Series:
    """The quotient of two series, as long as the shorter. b starts with a non-zero rational.

    >>> divide([ONE, ZERO, ZERO], [ONE, -U, ZERO])
    [1, x, x^2]
    """
    if b[0].degree() != 0:
        raise ZeroDivisionError("the divisor's first term is not a unit of Q[1/pi]")
    quotient: Series = []
    length = min(len(a), len(b))
    for n in range(length):
        quotient.append((a[n] - product_term(quotient, b, n)) / b[0][0])
        tick(((n + 1) / length) ** 4)
    return quotient
