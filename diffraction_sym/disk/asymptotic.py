"""The exact high-frequency series of the scattering coefficient, in real form."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, overload

from flint import arb, arb_poly

from recurrences import high_frequency
from recurrences.harmonics import Harmonics

from ..core.arguments import whole_number
from ..core.decimals import certain_decimals, certain_numbers, round_exact, short
from ..core.errors import InputError, warn_range
from ..core.evaluation import DOUBLE_DIGITS, as_results
from ..core.exact_reals import Exact, to_ball
from ..core.precision import to_fmpq, working_precision
from ..core.problems import PROBLEMS, problem_named, quantity_name
from ..core.progress import Progress, for_task
from ..core.public import public
from ..core.types import Floats, MpFloats, Reals
from ..low_frequency.limits import MAX_ASYMPTOTIC_ORDER
from ..low_frequency.spec import SeriesSpec
from ..low_frequency.terms.printing import subscript_legend
from ..low_frequency.terms.sequence import TermTable
from ..notation.digits import check_digits
from ..notation.latex import Piece, equation_lines, latex_sum, latex_table, notebook_display
from ..notation.monomial import Monomial
from ..notation.symbolic import big_o, result_digits, rounded, sympy_sum

if TYPE_CHECKING:
    import sympy

_ORDERS_OMITTED = 2
_TOLERANCE = 0.01
_NOTEBOOK_TERMS = 24


@public
@dataclass(frozen=True)
class AsymptoticTerm:
    """The term `rational * pi^(-m/2) * ka^power * wave`, where m is the `harmonic`.

    The wave is 1 for m = 0. Otherwise it is `function`, "cos" or "sin", of 2 m ka for even m and
    of 2 m ka - pi/4 for odd m.
    """

    power: Fraction
    harmonic: int
    function: str
    rational: Fraction

    def decimal(self, digits: int = 15) -> str:
        """The factor `rational * pi^(-m/2)`, correctly rounded to `digits` significant digits.

        Args:
            digits: From 1 to 10,000. Any other raises `InputError`.

        Returns:
            The decimal, as text.
        """
        digits = check_digits(digits)
        if not self.harmonic:
            return round_exact(self.rational, digits)
        return certain_decimals(lambda: [_factor(self)], digits)[0]


def _factor(term: AsymptoticTerm) -> arb:
    return to_ball(term.rational) * arb.pi().rsqrt() ** term.harmonic


def monomial(term: AsymptoticTerm) -> Monomial:
    """The term, for the writers of text and formulas."""
    pi_power = Fraction(term.harmonic, 2)
    return Monomial(to_fmpq(term.rational), pi_power, -term.power, term.harmonic, term.function)


def _sums(terms: Sequence[AsymptoticTerm], kas: Sequence[Exact]) -> list[arb]:
    """The sum of the terms at each ka. Each sine or cosine multiplies a polynomial in ka^(-1/2)."""
    factors: dict[tuple[int, str], dict[int, arb]] = {}
    for term in terms:
        factors.setdefault((term.harmonic, term.function), {})[int(-2 * term.power)] = _factor(term)
    waves = {
        wave: arb_poly([row.get(k, 0) for k in range(max(row) + 1)])
        for wave, row in factors.items()
    }

    def total(ka: arb) -> arb:
        value = arb(0)
        root = ka.rsqrt()
        quarter = arb.pi() / 4
        for (m, function), polynomial in waves.items():
            phase = 2 * m * ka - m % 2 * quarter
            value += polynomial(root) * (phase.sin() if function == "sin" else phase.cos())
        return value

    return [total(to_ball(ka)) for ka in kas]


@public
@dataclass(frozen=True, repr=False)
class AsymptoticSeries(TermTable[AsymptoticTerm]):
    """The `terms` of sigma, or with `aperture` of sigma/2, through (ka)^-`order`.

    The series diverges. `omitted` has the terms of the next two orders, which estimate its error.
    """

    problem: str
    order: int
    aperture: bool
    terms: tuple[AsymptoticTerm, ...]
    omitted: tuple[AsymptoticTerm, ...]

    @property
    def remainder_power(self) -> Fraction:
        """The power of ka in the first term that is left out."""
        return self.omitted[0].power

    def to_sympy(
        self,
        ka: sympy.Expr | float | None = None,
        *,
        remainder: bool = False,
        digits: int | None = None,
    ) -> sympy.Expr:
        """Convert the truncated series, as `sympy.sympify` does.

        Args:
            ka: What to put for ka, by default the symbol of that name.
                A float is taken as the exact number that it is, and the result is then rounded.
            remainder: Add the `O()` term, as ka tends to infinity.
            digits: Give each factor as a Float, correctly rounded to so many digits.

        Returns:
            The SymPy expression, which is exact unless it was given `digits` or a float.

        Raises:
            InputError: `remainder` needs ka to be a symbol, a rounded sum is not finite, or
                `digits` is not from 1 to 10,000.
        """
        digits = result_digits(digits, ka=ka)
        total = rounded(sympy_sum(map(monomial, self), ka), digits)
        return total + big_o(ka, self.remainder_power) if remainder else total

    def _latex(self, standalone: bool) -> str:
        rest = Piece(rf"+ O(\alpha^{{{self.remainder_power}}})", 65)
        return latex_table(self._caption(), self._latex_lines(len(self), rest), standalone)

    @overload
    def evaluate(self, ka: Reals, digits: None = None) -> Floats: ...
    @overload
    def evaluate(self, ka: Reals, digits: int) -> MpFloats: ...
    def evaluate(self, ka: Reals, digits: int | None = None) -> Floats | MpFloats:
        """The truncated sum: an approximation to `sigma`.

        It issues a `RangeWarning` where, to judge by the `omitted` terms, it may be 1% off.

        Args:
            ka: The wavenumber times the radius: a number, or an array of them.
            digits: Give mpmath numbers with so many digits of the truncated sum, and not doubles.

        Returns:
            The sum, over pi a^2, in the shape of `ka`.

        Raises:
            InputError: A ka is not positive and finite, or `digits` is out of range.

        >>> round(asymptotic("soft", 6).evaluate(20), 8)
        1.99876289
        """
        from ..core.ka import read_ka

        points = read_ka(ka)
        digits = None if digits is None else check_digits(digits)
        least = min(points.exact, default=None)
        if least == 0:
            raise InputError("the high-frequency series is infinite at ka = 0: use sigma")
        if least is not None and not self._is_accurate_at(least):
            warn_range(
                f"the high-frequency series to order {self.order} may be off by more than "
                f"{_TOLERANCE:.0%} at ka = {short(least)}: use sigma({self.problem!r}, ka)"
            )
        sums = certain_numbers(lambda: _sums(self.terms, points.exact), digits or DOUBLE_DIGITS, 32)
        return as_results(sums, 1, points.shape, digits)[0]

    def _caption(self) -> str:
        definition = PROBLEMS[self.problem].latex_definition(self.aperture)
        definition += subscript_legend(SeriesSpec(self.problem, aperture=self.aperture))
        return f"{definition}\n" + r"The series is asymptotic as $\alpha\to\infty$."

    def _is_accurate_at(self, ka: Exact) -> bool:
        with working_precision(53):
            size = sum(abs(_factor(x)) * to_ball(ka) ** to_ball(x.power) for x in self.omitted)
            return bool(2 * size < _TOLERANCE * _factor(self.terms[0]))

    def _latex_lines(self, count: int, rest: Piece) -> list[str]:
        pieces = [*latex_sum(map(monomial, self.terms[:count])), rest]
        return equation_lines(PROBLEMS[self.problem].latex_symbol(self.aperture), pieces)

    def _repr_latex_(self) -> str:
        lines = self._latex_lines(_NOTEBOOK_TERMS, Piece(r"+ \cdots", 30))
        return notebook_display(lines, self._caption())

    def __repr__(self) -> str:
        return (
            f"<AsymptoticSeries: {quantity_name(self.aperture)} of the "
            f"{PROBLEMS[self.problem].title(self.aperture)} through (ka)^-{self.order}, "
            f"{len(self)} terms>"
        )


def _real_terms(harmonics: Harmonics, divisor: int) -> Iterator[AsymptoticTerm]:
    """The real part of each term w^m z^k of `high_frequency`, as a sine or a cosine."""
    for m, row in enumerate(harmonics):
        for k, value in enumerate(row.coeffs()):
            # The phase 2 m ka + (3 m - 2 k) pi/4 is so many quarter turns past that of the wave.
            turns = (3 * m + m % 2) // 2 - k
            function, sign = (("cos", 1), ("sin", -1), ("cos", -1), ("sin", 1))[turns % 4]
            if value and (m or function == "cos"):
                rational = Fraction(sign * int(value.p), divisor * int(value.q))
                yield AsymptoticTerm(-k - Fraction(m, 2), m, function if m else "", rational)


def asymptotic(
    problem: str, order: int, *, aperture: bool = False, progress: Progress | None = None
) -> AsymptoticSeries:
    """The scattering coefficient of a disk as an exact series for large ka, through (ka)^-`order`.

    The series is not in the papers. One constant in it is matched numerically, and not proved.

    Args:
        problem: "soft", "hard" or "em", or another of their names, such as "rigid" or "pec".
        order: The highest power of 1/ka that is kept.
        aperture: Give the transmission coefficient sigma/2 of the complementary screen.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        The series of sigma at normal incidence. It diverges, and its terms oscillate.

    Raises:
        InputError: The problem is unknown, or the order is not from 0 to 300.

    >>> asymptotic("soft", 2).to_sympy()
    2 - 1/(2*ka**2)
    """
    problem = problem_named(problem).name
    order = whole_number(order, "the order of a high-frequency series", 0, MAX_ASYMPTOTIC_ORDER)
    tick = for_task(progress, f"{problem} at high frequency")
    harmonics = high_frequency.sigma(problem, order + _ORDERS_OMITTED, tick)
    terms = sorted(
        _real_terms(harmonics, 2 if aperture else 1), key=lambda x: (-float(x.power), x.harmonic)
    )
    kept = sum(term.power >= -order for term in terms)
    return AsymptoticSeries(
        problem, order, bool(aperture), tuple(terms[:kept]), tuple(terms[kept:])
    )
