"""The edge profile whose creeping wave decays the most: Leppington, Part B."""

from __future__ import annotations

import numpy as np
from flint import acb, arb

from ..core.angles import Angles
from ..core.arguments import choice, whole_number
from ..core.arrays import real_number
from ..core.errors import InputError, warn_range
from ..core.exact_reals import to_ball
from ..core.precision import working_precision
from ..core.types import Real, Reals
from .arguments import angle_ball, one_angle, one_number, read_angles, size
from .elliptic_arc import Curve, Optimum, primitive
from .limits import LARGEST, MAX_POINTS, PROFILE_METHODS
from .profile_limits import Slender, SmallAngle
from .results import Profile

# The least angle, in radians, between the chord and an end tangent, and from a half turn.
MARGIN = 1e-12
BITS = 512
# The working error is far below this part of a quantity's scale, so anything less is zero.
_NOISE = 1e-45
# After a smaller turn than this, y/x could be taken for that noise.
_LEAST_TURN = 1e-40
WARN_ABOVE = 0.05


def optimum(
    width: Real,
    height: Real,
    start: Real,
    end: Real,
    *,
    method: str = "exact",
    capped: bool = False,
    points: int = 21,
    angle: Reals | None = None,
    degrees: bool = False,
) -> Profile:
    """The convex curve from (0, 0) to (width, height) with the greatest integral of rho^(1/3).

    rho is the radius of curvature, and the integral is over the tangent angle. The chord must lie
    strictly between the two end tangents.

    Args:
        width: x at the end of the curve, in any unit of length.
        height: y at the end of the curve, in the same unit.
        start: The tangent angle at (0, 0).
        end: The tangent angle at the other end: above `start`, by less than pi.
        method: "exact" solves Leppington B, eq. 2-7. "small-angle" and "slender" are the limits of
            sections 3 and 4, which need a `start` of 0 and warn when more than 5 % off.
        capped: Take `height` as an upper limit, and find the best height.
        points: Give the curve at so many evenly spaced tangent angles.
        angle: Give it at these tangent angles instead.
        degrees: Take the angles as degrees, not radians.

    Returns:
        A `Profile`, with lengths in the unit of `width` and angles in radians.

    Raises:
        InputError: An argument is out of its range, or no convex curve has these ends.

    >>> print(f"{optimum(6, 1, 0, 90, degrees=True).integral:.12f}")
    1.840207960949
    """
    choice(method, "method", PROFILE_METHODS)
    count = whole_number(points, "points", 2, MAX_POINTS)
    with working_precision(BITS):
        a, b = to_ball(size(width, "width")), _height(height, "height")
        first, last = _end_angles(start, end, degrees)
        if method != "exact" and not first.is_zero():
            raise InputError(f"the {method} limit needs a start of 0: use method 'exact'")
        if capped and method != "slender":
            b = best_height_ball(a, first, last, b) if method == "exact" else b.min(a * last / 2)
        chord = feasible_chord(a, b, first, last)
        curve: Curve = Optimum(chord, first, last)
        if method == "small-angle" and not b / a < last - MARGIN:
            raise InputError(
                f"the small-angle limit has no curve unless height/width, {float(b / a):g}, is "
                f"below the end angle in radians, {float(last):g}: use method 'exact'"
            )
        if method != "exact":
            exact, curve = curve, (Slender if method == "slender" else SmallAngle)(chord, last)
            _check_range(method, curve, exact, last)
        if angle is None:
            shape: tuple[int, ...] = (count,)
            thetas = [first + (last - first) * j / (count - 1) for j in range(count)]
        else:
            angles = read_angles(angle, "angle", degrees)
            shape, thetas = angles.shape, _on_curve(angles, first, last)
        strength = abs(curve.mu) + abs(curve.lambda_)
        rows = [_row(curve, theta, first) for theta in thetas]
        return Profile(
            method,
            float(a),
            _double(b),
            float(first),
            float(last),
            _double(curve.mu, strength),
            _double(curve.lambda_, strength),
            float(curve.at(last).integral),
            *np.array(rows).reshape(-1, 5).T.reshape(5, *shape),
        )


def best_height(
    width: Real, start: Real, end: Real, *, cap: Real | None = None, degrees: bool = False
) -> float:
    """The height, at most `cap`, whose optimum profile has the greatest integral.

    The integral is concave in the height with slope lambda/3, so the free best has lambda = 0.
    From an end angle of pi/2 it grows without limit and the answer is the cap. Leppington B,
    eq. 3-6, has the small-angle limit min(width end/2, cap).

    Args:
        width: x at the end of the curve.
        start: The tangent angle at (0, 0).
        end: The tangent angle at the other end.
        cap: The greatest height allowed.
        degrees: Take the angles as degrees, not radians.

    Returns:
        The height, in the unit of `width`.

    Raises:
        InputError: An argument is malformed or out of its range.

    >>> print(f"{best_height(6, 0, 1 / 9):.6f} {best_height(6, 0, 1, cap=1):.6f}")
    0.334194 1.000000
    """
    with working_precision(BITS):
        a, (first, last) = to_ball(size(width, "width")), _end_angles(start, end, degrees)
        b = best_height_ball(a, first, last, None if cap is None else _height(cap, "cap"))
        feasible_chord(a, b, first, last)
        return _double(b)


def _double(value: arb, scale: arb | float = 0) -> float:
    """The nearest double, or zero for what may be only the working error."""
    return 0.0 if value.contains(0) or abs(value) < _NOISE * scale else float(value)


def _row(curve: Curve, theta: arb, first: arb) -> list[float]:
    """The angle, x, y, the radius and the integral so far."""
    point = curve.at(theta)
    if (theta - first).contains(0):
        return [_double(theta), 0, 0, float(point.radius), 0]
    if theta - first < _LEAST_TURN:
        raise InputError(f"each angle must be start, or at least {_LEAST_TURN:g} radians past it")
    reach = abs(acb(point.x, point.y))
    x, y = _double(point.x, reach), _double(point.y, reach)
    return [_double(theta), x, y, float(point.radius), float(point.integral)]


def _height(value: Real, name: str) -> arb:
    """A height may be zero or negative, if the curve starts downwards."""
    number = one_number(value, name)
    if abs(real_number(number, name)) > LARGEST:
        raise InputError(f"{name} must be at most {LARGEST:g} in size")
    return to_ball(number)


def _end_angles(start: Real, end: Real, degrees: bool) -> tuple[arb, arb]:
    first = angle_ball(one_angle(start, "start", degrees))
    last = angle_ball(one_angle(end, "end", degrees))
    if not MARGIN < last - first < arb.pi() - MARGIN:
        raise InputError(
            "the profile is infeasible: end must be above start, by less than "
            + ("180 degrees" if degrees else "pi")
        )
    return first, last


def feasible_chord(a: arb, b: arb, first: arb, last: arb) -> acb:
    """The chord a + ib, if a convex curve with these end tangents can have it."""
    direction = (b / a).atan()
    if not first + MARGIN < direction < last - MARGIN:
        chord, start, end = (float(theta * 180 / arb.pi()) for theta in (direction, first, last))
        raise InputError(
            f"the profile is infeasible: its chord, at {chord:g} degrees, must lie strictly "
            f"between the end tangents, at {start:g} and {end:g} degrees (by {MARGIN:g} radians)"
        )
    return acb(a, b)


def best_height_ball(a: arb, first: arb, last: arb, cap: arb | None) -> arb:
    """`best_height`, at the working precision."""
    if not first > -arb.pi() / 2:
        raise InputError("no height is best: from a start this steep, lower is always better")
    if not last < arb.pi() / 2 - (MARGIN if cap is None else 0):
        if cap is None:
            raise InputError("no height is best: with an end this steep, give a cap")
        return cap
    chord = primitive(last) - primitive(first)
    free = a * chord.imag / chord.real
    return free if cap is None else free.min(cap)


def _on_curve(angles: Angles, first: arb, last: arb) -> list[arb]:
    """The angles as balls. One that is a rounding beyond an end is that end."""
    if angles.radians.size > MAX_POINTS:
        raise InputError(f"a profile takes at most {MAX_POINTS} angles")
    slack = 1e-15 * max(abs(float(first)), abs(float(last)))
    if ((angles.radians < float(first) - slack) | (angles.radians > float(last) + slack)).any():
        raise InputError("each angle must be from start to end")
    return [angle_ball(angles, j).max(first).min(last) for j in range(angles.radians.size)]


def _check_range(method: str, limit: Curve, exact: Curve, last: arb) -> None:
    gap = max(
        abs(float(limit.mu / exact.mu - 1)),
        abs(float((limit.lambda_ - exact.lambda_) / abs(exact.lambda_).max(exact.mu / last))),
        abs(float(limit.at(last).integral / exact.at(last).integral - 1)),
    )
    if gap > WARN_ABOVE:
        warn_range(
            f"the {method} limit is off by {gap:.0%} in mu, lambda or the integral: "
            "use method 'exact'"
        )
