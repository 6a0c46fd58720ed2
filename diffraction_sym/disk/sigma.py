"""The scattering coefficient at any ka, to any number of digits."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from flint import arb, arb_poly

from recurrences.ring import Tick

from ..core.decimals import Rounded, round_ball
from ..core.errors import PrecisionError
from ..core.inputs import whole_number
from ..core.precision import bits_for, to_ball, working_precision
from ..core.progress import Progress, for_task
from .axial.solve import EXTRA_BITS, states
from .axial.state import complex_sigma
from .axial.taylor import SERIES_REACH, terms_needed
from .inputs.points import check_ka, exact_points, real_results, short
from .inputs.problems import PROBLEMS, problem_named
from .series.numeric import bits_lost, sigma_balls

MAX_DIGITS = 1000

# Below the radius of convergence of each problem's series. No coefficient exceeds 3/_RADIUS^n.
_RADIUS = 1.3
_GUARD_BITS = (36, 72, 144)
# Up to here the doubles decide all but a few roundings in a thousand.
_DIGITS_FROM_DOUBLES = 12


def _by_series(problem: str, kas: Sequence[Fraction], bits: int) -> Iterator[arb]:
    """The low-frequency series of sigma itself, in which nothing cancels however small ka is."""
    first = PROBLEMS[problem].first_power
    order = first + terms_needed(kas[-1], _RADIUS, bits)
    with working_precision(bits + EXTRA_BITS + bits_lost(order)):
        series = arb_poly(sigma_balls(problem, order))
    for ka in kas:
        x = to_ball(ka)
        yield series(x * x) + arb(0, 4 * (x / _RADIUS) ** (order + 1))


def _by_doubles(problem: str, kas: Sequence[Fraction]) -> Iterator[arb]:
    from .axial.doubles import double_balls

    return double_balls(problem, kas)


def _balls(problem: str, kas: Sequence[Fraction], bits: int, tick: Tick) -> Iterator[arb]:
    """sigma at rising values of ka."""
    split = bisect_right(kas, SERIES_REACH)
    if split:
        yield from _by_series(problem, kas[:split], bits)
    for ka, state in zip(kas[split:], states(kas[split:], bits, tick), strict=True):
        yield complex_sigma(problem, to_ball(ka), state.X, state.Y).real


def sigma_numbers(
    problem: str, kas: Sequence[Fraction], digits: int, aperture: bool, progress: Progress | None
) -> list[Rounded]:
    """sigma at each ka, with digits that the estimated error cannot change."""
    problem_named(problem)
    check_ka(kas)
    digits = whole_number(digits, "digits", 1, MAX_DIGITS)
    tick, count = (
        for_task(progress, f"{problem}, solving"),
        for_task(progress, f"{problem}, values"),
    )
    found: dict[int, Rounded] = {}
    open_rows = sorted(range(len(kas)), key=lambda row: (float(kas[row]), kas[row]))
    for guard in (0, *_GUARD_BITS) if digits <= _DIGITS_FROM_DOUBLES else _GUARD_BITS:
        bits, wanted = bits_for(digits) + guard, [kas[row] for row in open_rows]
        with working_precision(bits + EXTRA_BITS):
            balls = _balls(problem, wanted, bits, tick) if guard else _by_doubles(problem, wanted)
            for row, ball in zip(open_rows, balls, strict=True):
                value = ball / 2 if aperture else ball
                if text := round_ball(value, digits):
                    found[row] = Rounded(value, text)
                    if len(found) % 1000 == 0:
                        count(len(found) / len(kas))
        open_rows = [row for row in open_rows if row not in found]
        if not open_rows:
            return [found[row] for row in range(len(kas))]
    raise PrecisionError(f"{digits} digits are uncertain at ka = {short(kas[open_rows[0]])}")


def sigma(
    problem: str,
    ka: Any,
    *,
    digits: int | None = None,
    aperture: bool = False,
    progress: Progress | None = None,
) -> Any:
    """The scattering cross-section of a disk over pi a^2, at normal incidence and 0 <= ka <= 1e9.

    `ka` is a number, a decimal string or an array of them, in any order. Doubles come back, good to
    a relative 1e-14, or with `digits` mpmath numbers. `aperture` gives the transmission coefficient
    sigma/2 of the complementary screen.

    >>> round(sigma("soft", 2), 10)
    1.8346865772
    >>> import mpmath
    >>> mpmath.nstr(sigma("hard", "1e-5", digits=20), 20)
    '6.0042182901...e-22'
    """
    problem_named(problem)
    if digits is None:
        from .axial.doubles import sigma_doubles

        return sigma_doubles(problem, ka, aperture)
    kas, shape = exact_points(ka, "ka")
    return real_results(lambda n: sigma_numbers(problem, kas, n, aperture, progress), shape, digits)
