"""The far field of the soft and hard disks at any ka and angle."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from flint import acb, arb

from recurrences.ring import Tick

from ..core.decimals import round_all
from ..core.errors import InputError, PrecisionError
from ..core.inputs import choice, whole_number
from ..core.precision import bits_for, log2, to_ball, to_fmpq, working_precision
from ..core.progress import Progress, for_task
from .axial.pattern import extra_bits, pieces
from .axial.solve import EXTRA_BITS, states
from .axial.state import State, widened
from .inputs.points import (
    DOUBLE_DIGITS,
    ComplexNumber,
    check_ka,
    complex_results,
    ka_and_theta,
    short,
)
from .inputs.problems import problem_named

MAX_DIGITS = 200
MAX_ANGLE = 1000

Cosine = Callable[[Fraction], arb]

_TINY_KA = Fraction(1, 100)
_GUARD_BITS = (24, 48, 128, 320, 800)


def _cosine_of_degrees(angle: Fraction) -> arb:
    """Exactly zero at 90 degrees."""
    return arb.cos_pi_fmpq(to_fmpq(angle / 180))


def _cosine_of_radians(angle: Fraction) -> arb:
    return to_ball(angle).cos()


def check_far_field(problem: object, method: object = "exact") -> None:
    """Refuse a far field that is not offered."""
    problem_named(problem)
    if problem == "em":
        raise InputError("the far field of em is not offered: choose soft or hard")
    if choice(method, "method", ("exact", "newby")) == "newby" and problem != "soft":
        raise InputError(f"method newby solves only the problem soft, not {problem}")


def _at_one_ka(
    problem: str, ka: Fraction, state: State, cosines: list[arb], bits: int, tick: Tick
) -> list[acb]:
    """The soft field is even in mu and the hard field odd."""
    path = pieces(to_ball(ka), state, bits)
    piece, values = next(path), [acb(0)] * len(cosines)
    sizes = [abs(cosine.mid()) for cosine in cosines]
    for row in sorted(range(len(sizes)), key=sizes.__getitem__, reverse=True):
        while sizes[row] < piece.lowest:
            piece = next(path)
            tick(1 - float(piece.lowest))
        u, w = piece.values(sizes[row])
        values[row] = -u if problem == "soft" else w * cosines[row].mid().sgn()
    return values


def _batches(wanted: dict[Fraction, list[Fraction]]) -> list[dict[Fraction, list[Fraction]]]:
    """A tiny ka needs many more bits, which the others must not pay for."""
    rest = {ka: angles for ka, angles in wanted.items() if ka >= _TINY_KA}
    tiny = [{ka: angles} for ka, angles in wanted.items() if ka < _TINY_KA]
    return [*tiny, rest] if rest else tiny


def _one_run(
    problem: str, wanted: dict[Fraction, list[Fraction]], cosine: Cosine, bits: int, tick: Tick
) -> dict[tuple[Fraction, Fraction], acb]:
    """Approximate values at the angles wanted at each positive ka."""
    kas, values = sorted(wanted), {}
    # At small ka the hard disk's imaginary part is (ka)^5 of the state. At large ka the phase
    # magnifies the state's error.
    bits += math.ceil(max(-5 * log2(kas[0]), 2 * log2(kas[-1])))
    with working_precision(bits + EXTRA_BITS + extra_bits(bits)):
        solved = states(kas, bits, lambda done: tick(done / 2))
        for j, (ka, state) in enumerate(zip(kas, list(solved), strict=True)):

            def part(done: float, j: int = j) -> None:
                tick((1 + (j + done) / len(kas)) / 2)

            fields = _at_one_ka(problem, ka, state, list(map(cosine, wanted[ka])), bits, part)
            values.update({(ka, angle): x for angle, x in zip(wanted[ka], fields, strict=True)})
            part(1)
    return values


def _numbers(
    problem: str,
    points: Sequence[tuple[Fraction, Fraction]],
    cosine: Cosine,
    digits: int,
    progress: Progress | None,
) -> list[ComplexNumber]:
    """f/a at each (ka, angle). The change from one precision to the next stands as the error."""
    check_ka([ka for ka, _ in points])
    digits = whole_number(digits, "digits", 1, MAX_DIGITS)
    found: dict[tuple[Fraction, Fraction], ComplexNumber] = {}
    earlier: dict[tuple[Fraction, Fraction], acb] = {}
    for run, guard in enumerate(_GUARD_BITS, 1):
        bits = bits_for(digits) + guard
        wanted: dict[Fraction, list[Fraction]] = {}
        balls = {}
        with working_precision(bits + EXTRA_BITS):
            for ka, angle in points:
                if not ka:
                    balls[ka, angle] = acb(-2 / arb.pi() if problem == "soft" else 0)
                elif (ka, angle) not in found:
                    wanted.setdefault(ka, []).append(angle)
            tick = for_task(progress, f"{problem} far field, pass {run}")
            values = {}
            for batch in _batches(wanted):
                values.update(_one_run(problem, batch, cosine, bits, tick))
            for point in values.keys() & earlier.keys():
                balls[point] = widened(
                    values[point], abs(values[point].mid() - earlier[point].mid())
                )
        for point, ball in balls.items():
            if parts := round_all([ball.real, ball.imag], digits):
                found[point] = parts[0], parts[1]
        if all(point in found for point in points):
            return [found[point] for point in points]
        earlier = values
    ka, _ = next(point for point in points if point not in found)
    raise PrecisionError(f"{digits} digits of the far field are uncertain at ka = {short(ka)}")


def far_field_in_degrees(
    problem: str,
    points: Sequence[tuple[Fraction, Fraction]],
    method: str,
    digits: int,
    progress: Progress | None,
) -> list[list[ComplexNumber]]:
    """At each (ka, degrees), the method's contributions if it has any, and then f/a."""
    check_far_field(problem, method)
    if any(abs(angle) > 360 for _, angle in points):
        raise InputError("theta must be from -360 to 360 degrees")
    if method == "newby":
        from .newby.far_field import newby_numbers

        return newby_numbers(points, digits)
    return [[number] for number in _numbers(problem, points, _cosine_of_degrees, digits, progress)]


def far_field(
    problem: str,
    ka: Any,
    theta: Any,
    *,
    method: str = "exact",
    digits: int | None = None,
    progress: Progress | None = None,
) -> Any:
    """f(theta)/a for the soft or hard disk, where the scattered wave tends to f exp(ikR)/R.

    `theta` is in radians from the forward axis, and broadcasts against `ka`. All the angles at one
    ka share one solution. Complex doubles come back, or with `digits` mpmath numbers.
    The method "newby" is the approximation `newby_far_field`, for the soft disk.

    >>> f = far_field("soft", 2, 0)
    >>> round(4 * f.imag / 2, 10)  # the optical theorem gives sigma
    1.8346865772
    """
    check_far_field(problem, method)
    if method == "newby":
        from .newby.far_field import newby_far_field

        return newby_far_field(ka, theta, digits=digits).total
    points, shape = ka_and_theta(ka, theta)
    if any(abs(angle) > MAX_ANGLE for _, angle in points):
        raise InputError(f"theta must be from -{MAX_ANGLE} to {MAX_ANGLE} radians")
    wanted = DOUBLE_DIGITS if digits is None else digits
    numbers = _numbers(problem, points, _cosine_of_radians, wanted, progress)
    return complex_results(numbers, shape, digits)
