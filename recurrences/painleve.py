"""All three series from one Painleve system, in O(N^2) products. It is not in the papers.

The system is that of Jimbo, Miwa, Mori and Sato for the sine kernel. Its two unknowns have real
series S and D in epsilon = i alpha, with S_0 = D_0 = 0, S_1 = D_1 = 1, and (theory page, eq. 2)

    (n - 1) D_n   = -2u sum_j S_j S_(n-j)
    n (n - 1) S_n = -4 S_(n-2) - 4u sum_j (n - j) S_j D_(n-j).

The loop takes u from any ring: the exact one, integers modulo a prime, or balls.
"""

from collections.abc import Callable
from operator import mul
from typing import Any, NamedTuple

from .arithmetic.ring import Tick, U, portion, silent
from .arithmetic.unknown import Entry


class Product:
    """The product of two series whose terms arrive one at a time."""

    def __init__(self) -> None:
        self.a: list[Any] = []
        self.b: list[Any] = []

    def push(self, a: Any, b: Any) -> Any:
        """Take term n of each factor, and return term n of the product."""
        self.a.append(a)
        self.b.append(b)
        return sum(map(mul, self.a, reversed(self.b)))


class Solution(NamedTuple):
    """S_0, ..., S_last and D_0, ..., D_last; and S^2, one term further."""

    S: list[Any]
    D: list[Any]
    square: list[Any]


def solve(
    u: Any, last: int, product: Callable[[], Product] = Product, tick: Tick = silent
) -> Solution:
    """Run the recurrence to n = last, which is at least 1."""
    zero, one = 0 * u, 0 * u + 1
    S, D = [zero, one], [zero, one]
    squares, with_slope = product(), product()
    square = [zero, zero, squares.push(one, one)]
    for n in range(2, last + 1):
        D.append(-2 * u * square[n] / (n - 1))
        convolution = with_slope.push(S[n - 1], (n - 1) * D[n - 1])
        S.append(-4 * (S[n - 2] + u * convolution) / (n * (n - 1)))
        square.append(squares.push(S[n], S[n]))
        tick((n / last) ** 2)
    return Solution(S, D, square)


def amplitude(
    problem: str, solution: Solution, product: Callable[[], Product] = Product, tick: Tick = silent
) -> list[Any]:
    """The series S + D, D - S or D - S^2/D, whose nearest pole is the problem's resonance."""
    S, D, square = solution
    if problem == "soft":
        return [d + s for s, d in zip(S, D, strict=True)]
    if problem == "hard":
        return [d - s for s, d in zip(S, D, strict=True)]
    quotient, known = S[:2], product()
    for n in range(2, len(D)):
        quotient.append(square[n + 1] - known.push(quotient[n - 1], D[n]))
        tick(((n + 1) / len(D)) ** 2)
    return [d - q for q, d in zip(quotient, D, strict=True)]


def sigma(
    problem: str, u: Any, order: int, product: Callable[[], Product] = Product, tick: Tick = silent
) -> list[Any]:
    """The coefficients of alpha^0, alpha^2, ... in sigma, by eq. 3 of the theory page.

    >>> sigma("soft", U, 2)
    [16*x^2, (-64)*x^4 + 64/9*x^2]
    """
    share = 0.65 if problem == "em" else 1  # The quotient S^2/D takes the rest of the time.
    solution = solve(u, order + 2, product, portion(tick, 0, share))
    terms = amplitude(problem, solution, product, portion(tick, share, 1))
    return [4 * u * (-1) ** (n // 2) * terms[n] for n in range(2, order + 3, 2)]


def determinants(u: Any, order: int, tick: Tick = silent) -> tuple[list[Any], list[Any]]:
    """The coefficients of epsilon^0, epsilon^1, ... in the Fredholm determinants t_soft and t_hard.

    The logarithmic derivative of a determinant is its resolvent at the ends of the interval, so
    epsilon t'/t is u (D + S) for the soft disk and u (D - S) for the hard (theory page, eq. 6).
    """
    solution = solve(u, max(order, 1), tick=tick)

    def exponential(rate: list[Any]) -> list[Any]:
        t, known = [0 * u + 1], Product()
        for n in range(1, order + 1):
            t.append(u * known.push(rate[n], t[n - 1]) / n)
        return t

    return exponential(amplitude("soft", solution)), exponential(amplitude("hard", solution))


def unknowns(order: int, tick: Tick = silent) -> list[Entry]:
    """S_n and D_n with n up to `order`. They are the same for the three problems."""
    S, D, _ = solve(U, max(order, 1), tick=lambda done: tick(done**2))  # Long terms cost more.
    return [
        Entry(name, (n,), terms[n])
        for name, terms in (("S", S), ("D", D))
        for n in range(1, order + 1)
    ]
