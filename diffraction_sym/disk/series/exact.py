"""The exact low-frequency series of the scattering coefficient."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from flint import arb, arb_poly

from ...core.decimals import certain_numbers
from ...core.errors import warn_range
from ...core.inputs import whole_number
from ...core.precision import to_ball
from ...core.progress import Progress, for_task
from ...core.public import public
from ...notation.latex import Piece, latex_sum
from ...notation.symbolic import symbol_or
from ..inputs.points import check_ka, exact_points, real_results, short
from ..inputs.problems import PROBLEMS
from .coefficient import Coefficient, ball, check_digits, from_ring, monomials
from .low_frequency import LowFrequencySeries, leading_coefficient
from .methods import DEFAULT_METHOD, method_named
from .resonance import convergence_radius


@public
@dataclass(frozen=True)
class Term:
    """`coefficient` * (ka)^`power`."""

    power: int
    coefficient: Coefficient


@public
@dataclass(frozen=True)
class Agreement:
    """`method` gave the same coefficients through (ka)^`order`."""

    method: str
    order: int


@public
@dataclass(frozen=True, repr=False)
class ExactSeries(LowFrequencySeries):
    """The exact coefficients of sigma through (ka)^`order`.

    `s[n]` is the coefficient of (ka)^n, and iteration gives the `terms`. If the series is
    `normalized`, they are divided by `prefactor`. `agreement` is empty unless it was cross-checked.
    """

    terms: tuple[Term, ...]
    agreement: tuple[Agreement, ...] = ()

    def __getitem__(self, power: int) -> Coefficient:
        position = self._position(power)
        return Coefficient() if position is None else self.terms[position].coefficient

    def __iter__(self) -> Iterator[Term]:
        return iter(self.terms)

    def to_sympy(self, ka: Any = None) -> Any:
        """The truncated series, prefactor included, in the symbol `ka`.

        >>> series("hard", 6, normalized=True).to_sympy()
        16*(8*ka**6/25 + ka**4)/(27*pi**2)
        """
        import sympy

        ka = symbol_or("ka", ka)
        terms = (term.coefficient.to_sympy() * ka**term.power for term in self)
        return self.prefactor.to_sympy() * sympy.Add(*terms)

    def evaluate(self, ka: Any, digits: int | None = None) -> Any:
        """The truncated sum, prefactor included. It approximates `sigma` inside the radius only.

        Doubles come back, or with `digits` mpmath numbers. At and beyond the radius of convergence
        it issues a `RangeWarning`.

        >>> round(series("soft", 18).evaluate("0.5"), 12)
        1.636927359071
        """
        points = exact_points(ka, "ka")
        check_ka(points.values)
        digits = None if digits is None else check_digits(digits)
        largest = max(points.values, default=Fraction(0))
        radius = convergence_radius(self.problem)
        # The margin makes a radius that was rounded down count as the radius.
        if largest >= radius * (1 - 1e-5):
            warn_range(
                f"the {self.problem} series diverges from ka = {radius:.5f} on, so its sum at "
                f"ka = {short(largest)} means nothing: use sigma({self.problem!r}, ka)"
            )

        def sums() -> list[arb]:
            polynomial = arb_poly([ball(self[n]) for n in range(0, self.order + 1, 2)])
            front = ball(self.prefactor)
            return [front * polynomial(to_ball(x * x)) for x in points.values]

        return real_results(
            lambda n: certain_numbers(sums, n, 3 * self.order), points.shape, digits
        )

    def _pieces(self, position: int) -> list[Piece]:
        return latex_sum(monomials(self.terms[position].coefficient))


def terms_of(problem: str, coefficients: Sequence[Coefficient]) -> tuple[Term, ...]:
    """The terms, from the coefficients of (ka)^0, (ka)^2, ..."""
    first = PROBLEMS[problem].first_power
    return tuple(Term(2 * k, x) for k, x in enumerate(coefficients) if 2 * k >= first)


def series(
    problem: str,
    order: int,
    *,
    method: str = DEFAULT_METHOD,
    normalized: bool = False,
    aperture: bool = False,
    progress: Progress | None = None,
) -> ExactSeries:
    """The scattering coefficient of a disk as an exact series, through (ka)^`order`.

    `problem` is "soft", "hard" or "em". `method` is "painleve", "picard", "bouwkamp" or, for the
    hard disk, "de-hoop". `normalized` divides by the leading coefficient, as Tables 2.1, 3.1 and
    4.1 of Boersma and Anthonissen do. `aperture` gives the transmission coefficient sigma/2 of the
    complementary screen.

    >>> series("soft", order=4)[2]
    -64/pi^4 + 64/(9*pi^2)
    """
    row = method_named(problem, method)
    order = whole_number(order, f"the order for {method}", 0, row.limit)
    elements = row.sigma(order, for_task(progress, f"{problem} by {method}"))
    divisor = leading_coefficient(problem) if normalized else 2 if aperture else 1
    terms = terms_of(problem, [from_ring(element) / divisor for element in elements])
    return ExactSeries(problem, order, method, bool(normalized), bool(aperture), terms)
