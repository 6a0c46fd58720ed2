"""Picard iteration for the integral equations of Bazer and Brown, and of Boersma.

Boersma and Anthonissen, eqs. 2.1, 3.1 and 4.1-4.3, are one equation with different sources. With
alpha = ka, iterate 0 is the source, such as cosh(alpha t) for the soft disk, and

    h_(k+1)(t) = source(t) + 1/(pi i) int_-1^1 sinh(alpha (t - s))/(t - s) h_k(s) ds.

Each step gains a factor alpha, or alpha^3 if the source is odd. Eqs. 2.2, 3.2 and 4.5 then give
sigma. Done as written, every step integrates every power of alpha again. The fast form integrates
each power once, and follows from three facts.

1. In epsilon = i alpha and u = 1/pi the iteration is real:

       h_(k+1)(t) = source(t) - u int_-1^1 sin(epsilon (t - s))/(t - s) h_k(s) ds.

2. The kernel starts at epsilon^1, so the term in epsilon^n of the solution needs only its lower
   terms. One pass upwards in n therefore gives the limit of the iteration.
3. The kernel separates by the binomial theorem, into terms t^j s^l epsilon^(j + l + 1). So each
   order takes two products of a matrix and a column: moments of h, then the kernel's weights.

The iterates are not lost. The source is free of u, and each step brings one factor u, so iterate k
is the solution without its powers of u above u^k.
"""

from collections.abc import Callable
from math import factorial

from flint import fmpq

from .arithmetic.linear import Matrix, apply
from .arithmetic.ring import ONE, ZERO, Element, Series, Tick, U, divide, multiply, portion, silent
from .arithmetic.unknown import Entry


def _taylor(n: int) -> fmpq:
    """The coefficient of x^n in cos x + sin x."""
    return fmpq((-1) ** (n // 2), factorial(n))


class _Solution:
    """The solution through epsilon^last for an even (parity 0) or odd (parity 1) source.

    source(n) = (j, c) says that the source's term in epsilon^n is c t^j.
    terms[n][j] is the coefficient of epsilon^n t^j in h, and moments[n][l] that of epsilon^n in
    int_-1^1 s^l h(s) ds. With `steps`, h is that iterate.
    """

    def __init__(
        self,
        source: Callable[[int], tuple[int, fmpq]],
        parity: int,
        last: int,
        tick: Tick,
        steps: int | None,
    ) -> None:
        def powers(highest: int) -> range:
            return range(parity, highest + 1, 2)

        every = powers(last + 2)
        integrate = Matrix([[fmpq(2, l + j + 1) for j in every] for l in every])
        # The coefficient of t^j s^l epsilon^(j + l + 1) in -u sin(epsilon (t - s))/(t - s).
        kernel = Matrix(
            [[-_taylor(j) * _taylor(l) / (j + l + 1) for l in every] for j in every], power=1
        )
        self.terms = [dict.fromkeys(powers(n + 2), ZERO) for n in range(last + 1)]
        self.moments: list[dict[int, Element]] = []
        for n, h in enumerate(self.terms):
            if n % 2 == 0:
                j, coefficient = source(n)
                h[j] += coefficient
            if steps is not None:
                h.update({j: x.truncate(steps + 1) for j, x in h.items()})
            wanted = powers(last + 1 - n)
            found = apply(integrate, list(h.values()), len(wanted))
            self.moments.append(dict(zip(wanted, found, strict=True)))
            # Every term of order epsilon^n under the integral is now known: add it to later orders.
            d = n + parity
            ahead = powers(last - d - 1)
            if ahead:
                diagonal = [self.moments[d - l][l] for l in powers(d)]
                for j, element in zip(ahead, apply(kernel, diagonal, len(ahead)), strict=True):
                    self.terms[d + 1 + j][j] += element
            tick(((n + 1) / (last + 1)) ** 2)
        self._parity = parity

    def projection(self) -> Series:
        """int_0^1 cos(epsilon t) h dt if h is even, int_0^1 sin(epsilon t)/epsilon h dt if odd."""
        parity = self._parity
        return [
            sum(
                (_taylor(k + parity) * self.moments[n - k][k + parity] for k in range(0, n + 1, 2)),
                ZERO,
            )
            / 2
            for n in range(len(self.terms))
        ]

    def edge(self) -> Series:
        """The series of h(1), the value at the rim."""
        return [sum(h.values(), ZERO) for h in self.terms]

    def edge_slope(self) -> Series:
        """The series of h'(1)."""
        return [sum((j * x for j, x in h.items()), ZERO) for h in self.terms]


def _g0(last: int, tick: Tick, steps: int | None = None) -> _Solution:
    """Eqs. 2.1 and 4.2: the source is cosh(alpha t) = cos(epsilon t)."""
    return _Solution(lambda n: (n, _taylor(n)), 0, last, tick, steps)


def _f0(last: int, tick: Tick, steps: int | None = None) -> _Solution:
    """Eq. 4.1: the source is sinh(alpha t)/alpha. The f of eq. 3.1 is alpha f0."""
    return _Solution(lambda n: (n + 1, _taylor(n + 1)), 1, last, tick, steps)


def _g1(last: int, tick: Tick, steps: int | None = None) -> _Solution:
    """Eq. 4.3: the source is t sinh(alpha t)/alpha."""
    return _Solution(lambda n: (n + 2, _taylor(n + 1)), 0, last, tick, steps)


def _boersma(
    last: int, tick: Tick, steps: int | None = None
) -> tuple[_Solution, _Solution, _Solution, Series, Series]:
    """f0, g0, g1, and the constants C0 and C of eq. 4.4."""
    f0 = _f0(last, portion(tick, 0, 0.15), steps)
    g0 = _g0(last, portion(tick, 0.15, 0.45), steps)
    g1 = _g1(last, portion(tick, 0.45, 0.7), steps)
    c0 = [-x for x in divide(g1.edge(), g0.edge(), portion(tick, 0.7, 0.85))]
    parts = zip(f0.edge(), g1.edge_slope(), multiply(c0, g0.edge_slope()), strict=True)
    c = divide(f0.edge(), [-x + y + z for x, y, z in parts], portion(tick, 0.9, 1))
    return f0, g0, g1, c0, c


def _imaginary_part(series: Series, factor: Element) -> list[Element]:
    """The coefficients of alpha^0, alpha^2, ... in factor * Im(series)/alpha."""
    return [factor * (-1) ** k * x for k, x in enumerate(series[1::2])]


def soft(order: int, tick: Tick = silent) -> list[Element]:
    """The coefficients of alpha^0, alpha^2, ... in sigma_2, eq. 2.2."""
    return _imaginary_part(_g0(order + 1, tick).projection(), -8 * U)


def hard(order: int, tick: Tick = silent) -> list[Element]:
    """The coefficients of alpha^0, alpha^2, ... in sigma_1, eq. 3.2."""
    return [ZERO, *_imaginary_part(_f0(max(order - 1, 0), tick).projection(), 8 * U)]


def em(order: int, tick: Tick = silent) -> list[Element]:
    """The coefficients of alpha^0, alpha^2, ... in sigma, eq. 4.5."""
    f0, _, _, _, c = _boersma(max(order - 1, 0), tick)
    return [ZERO, *_imaginary_part(multiply([c[0] + ONE, *c[1:]], f0.projection()), 8 * U)]


def function(problem: str, order: int, tick: Tick = silent) -> list[dict[int, Element]]:
    """At [n][j], the coefficient of epsilon^n t^j in g (soft) or in f0 = f/alpha (hard)."""
    return (_g0 if problem == "soft" else _f0)(order, tick).terms


def _entry(name: str, indices: tuple[int, ...], n: int, element: Element) -> Entry:
    """The coefficient of alpha^n, from that of epsilon^n."""
    return Entry(name, indices, (-1) ** (n // 2) * element, imaginary=n % 2 == 1)


def _function(name: str, solution: _Solution, alphas: int = 0) -> list[Entry]:
    """At (n, j), the coefficient of alpha^n t^j in alpha^alphas times the solution."""
    return [
        _entry(name, (n + alphas, j), n, element)
        for n, h in enumerate(solution.terms)
        for j, element in h.items()
        if element
    ]


def soft_unknowns(order: int, tick: Tick = silent, steps: int | None = None) -> list[Entry]:
    """g, or its iterate `steps`, through alpha^order. Zeros are left out."""
    return _function("g", _g0(order, tick, steps))


def hard_unknowns(order: int, tick: Tick = silent, steps: int | None = None) -> list[Entry]:
    """f, or its iterate `steps`, through alpha^order. Zeros are left out."""
    return _function("f", _f0(order - 1, tick, steps), alphas=1)


def em_unknowns(order: int, tick: Tick = silent, steps: int | None = None) -> list[Entry]:
    """f0, g0, g1, C0 and C through alpha^order. Zeros are left out.

    With `steps`, the three functions are those iterates, and eq. 4.4 makes the constants of them.
    """
    f0, g0, g1, c0, c = _boersma(order, tick, steps)
    return [
        *_function("f0", f0),
        *_function("g0", g0),
        *_function("g1", g1),
        *(_entry("C0", (n,), n, element) for n, element in enumerate(c0) if element),
        *(_entry("C", (n,), n, element) for n, element in enumerate(c) if element),
    ]
