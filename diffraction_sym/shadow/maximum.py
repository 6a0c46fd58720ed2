"""The greatest decay exponent for each end angle: I_max of Leppington B, Fig. 2."""

from __future__ import annotations

import numpy as np
from flint import acb, arb

from ..core.arguments import choice
from ..core.errors import InputError, warn_range
from ..core.exact_reals import to_ball
from ..core.precision import working_precision
from ..core.progress import Progress, for_task
from ..core.types import Real, Reals
from .arguments import angle_ball, read_angles, size
from .elliptic_arc import Optimum
from .limits import MAX_POINTS, PROFILE_METHODS
from .profile_limits import Slender, SmallAngle
from .profiles import BITS, MARGIN, WARN_ABOVE, best_height_ball, feasible_chord
from .results import Maximum


def greatest_integral(
    width: Real,
    height: Real,
    end: Reals,
    *,
    method: str = "exact",
    degrees: bool = False,
    progress: Progress | None = None,
) -> Maximum:
    """I_max: the greatest integral of rho^(1/3) over a curve that turns from level to `end`.

    The curve is convex, and is `width` wide and at most `height` high. Each end angle has a curve
    of its own, which `optimum` gives with `capped=True`.

    Args:
        width: x at the end of the curve, in any unit of length.
        height: The greatest y at its end, in the same unit. It is the paper's b_m.
        end: One or more tangent angles at the end, from 0 to below pi.
        method: "exact" solves Leppington B, eq. 2-7. "small-angle" is his eq. 3-6, and "slender"
            his eq. 4-6. These two warn when more than 5 % off.
        degrees: Take the angles as degrees, not radians.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        A `Maximum`, whose arrays have the shape of `end`.

    Raises:
        InputError: An argument is malformed or out of its range.

    >>> greatest_integral(6, 1, [10, 90], degrees=True).integral.round(6)
    array([0.568469, 1.840208])
    """
    choice(method, "method", PROFILE_METHODS)
    angles = read_angles(end, "end", degrees)
    count = angles.radians.size
    if count > MAX_POINTS:
        raise InputError(f"end takes at most {MAX_POINTS} angles")
    tick = for_task(progress, "profiles")
    rows = np.zeros((count, 2))
    misses = 0
    with working_precision(BITS):
        a, cap = to_ball(size(width, "width")), to_ball(size(height, "height"))
        ends = [angle_ball(angles, j) for j in range(count)]
        if not all(x.is_zero() or 4 * MARGIN < x < arb.pi() - MARGIN for x in ends):
            raise InputError(
                f"end must be 0, or from {4 * MARGIN:g} radians to below "
                + ("180 degrees" if degrees else "pi")
            )
        for j, last in enumerate(ends):
            tick(j / count)
            if last.is_zero():
                continue
            b = best_height_ball(a, arb(0), last, cap)
            integral = Optimum(feasible_chord(a, b, arb(0), last), arb(0), last).at(last).integral
            if method != "exact":
                exact = integral
                b, integral = _limit(method, a, cap, last)
                misses += abs(integral / exact - 1) > WARN_ABOVE
            rows[j] = float(b), float(integral)
    if misses:
        warn_range(
            f"the {method} limit is off by more than {WARN_ABOVE:.0%} at {misses} of {count} "
            "angles: use method 'exact'"
        )
    heights, integrals = rows.T.reshape(2, *angles.shape)
    return Maximum(method, float(a), float(cap), angles.radians, heights, integrals)


def _limit(method: str, a: arb, cap: arb, last: arb) -> tuple[arb, arb]:
    """The best height and I_max by eq. 4-6, or by eq. 3-6."""
    if method == "slender":
        return cap, Slender(acb(a, cap), last).at(last).integral
    b = cap.min(a * last / 2)
    return b, SmallAngle(acb(a, b), last).at(last).integral
