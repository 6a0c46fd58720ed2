"""`coefficients`: a method's own unknowns, under the names and indices of its paper."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import product
from typing import Any, overload

from flint import arb

from ..core.arguments import exact_real, whole_number
from ..core.decimals import certain_numbers, echo_input, short
from ..core.errors import InputError, warn_range
from ..core.exact_reals import nearest_double, rational, to_ball
from ..core.precision import to_mpf
from ..core.problems import problem_named
from ..core.progress import Progress, for_task
from ..core.types import Real
from .limits import MAX_EQUATION_DIGITS, MAX_EQUATIONS, TRUNCATED_KA_SPAN
from .methods import DEFAULT_METHOD, UNKNOWNS, Method, method_named
from .terms.coefficient import from_ring
from .unknown_entries import NumericUnknown, Unknown
from .unknown_legends import AT_ONE_KA, FAMILIES, chosen
from .unknown_tables import TruncatedSolution, Unknowns

# The pickles of release 1.0.0 look for the two classes here.
__all__ = ["Unknown", "Unknowns", "coefficients"]

_D_LEGEND = "de Hoop's d[r,m,n] = -36 l[r+2,m,n], by his eq. 2.09; zeros are left out"
_TRUNCATED_LEGEND = (
    "de Hoop's eq. 2.08 with m and n below {}: every digit is that of this truncated system, "
    "and its t is an approximation to the true t"
)


@overload
def coefficients(
    problem: str,
    order: int,
    *,
    method: str | None = ...,
    steps: int | None = ...,
    unknown: str | None = ...,
    progress: Progress | None = ...,
) -> Unknowns: ...


@overload
def coefficients(
    problem: str,
    *,
    method: str,
    ka: Real,
    equations: int,
    digits: int | None = ...,
    unknown: str | None = ...,
    progress: Progress | None = ...,
) -> TruncatedSolution: ...


def coefficients(
    problem: str,
    order: int | None = None,
    *,
    method: str | None = DEFAULT_METHOD,
    steps: int | None = None,
    ka: Real | None = None,
    equations: int | None = None,
    digits: int | None = None,
    unknown: str | None = None,
    progress: Progress | None = None,
) -> Unknowns[Any]:
    """The unknowns that a method solves for on its way to sigma, exactly, through `order`.

    With `ka` and `equations` in place of an order, de Hoop's system is solved at that ka.

    Args:
        problem: "soft", "hard" or "em", or another of their names, such as "rigid" or "pec".
        order: The highest power of ka that the unknowns belong to.
        method: "painleve" or None, "picard", "bouwkamp", or for the hard disk "de-hoop".
        steps: For "picard", give this iterate and not the solution. Iterate 0 is the source term.
        ka: For "de-hoop", the wavenumber times the radius, from 1e-30 to 100.
        equations: With `ka`, keep so many of his equations and unknowns, at most 100. A warning
            says if they are too few for a transmission coefficient within 1 %.
        digits: With `ka`, the significant digits: by default 15, and at most 1,000.
        unknown: Give only the unknown of this name. De Hoop's "d" is given only in this way.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        The `Unknowns`, under the names and indices of the method's paper. With `ka`, they are a
        `TruncatedSolution`.

    Raises:
        InputError: The method does not solve the problem or take an argument, or an argument is
            past its limit.

    >>> coefficients("em", 2, method="bouwkamp")["p", 2]
    p[2] = -4/(3*pi)
    >>> coefficients("hard", method="de-hoop", ka=1, equations=2, digits=6)["t"]
    t = 0.0410613
    """
    row = method_named(UNKNOWNS, problem_named(problem).name, method)
    tick = for_task(progress, f"{row.case} by {row.name}")
    if steps is not None and row.name != "picard":
        raise InputError(f"steps is for the method picard, not {row.name}")
    if ka is None and equations is None:
        if order is None:
            raise InputError("give an order, or for the method de-hoop ka and equations")
        if digits is not None:
            raise InputError("digits is for a given ka: these unknowns are exact")
        return _exact(row, order, steps, unknown, tick)
    if row.name != "de-hoop":
        raise InputError(f"ka and equations are for the method de-hoop, not {row.name}")
    if order is not None:
        raise InputError("an order gives series, for every ka: give it, or ka and equations")
    if ka is None or equations is None:
        raise InputError("give both ka and equations")
    return _truncated(row, ka, equations, 15 if digits is None else digits, unknown, tick)


def _exact(
    row: Method, order: int, steps: int | None, unknown: str | None, tick: Callable[[float], None]
) -> Unknowns:
    order = whole_number(order, f"the order of the unknowns of {row.name}", 0, row.limit)
    names = chosen(FAMILIES[row.name, row.case], unknown)
    legend = row.legend
    if steps is not None:
        from recurrences import picard

        steps = whole_number(steps, "steps", 0, row.limit)
        found = getattr(picard, f"{row.case}_unknowns")(order, tick, steps)
        source = legend.partition(":")[0]
        legend = f"iterate {steps} for {source}; iterate 0 is the source term; zeros are left out"
    elif unknown == "d":
        from recurrences import de_hoop

        found = de_hoop.d_unknowns(order, tick)
        legend = _D_LEGEND
    else:
        found = row.run(order, tick)
    entries = tuple(
        Unknown(x.name, x.indices, from_ring(x.element, -x.pi_power), x.imaginary)
        for x in found
        if x.name in names
    )
    return Unknowns(row.case, row.name, order, legend, entries, steps, unknown)


def _truncated(
    row: Method,
    ka: Real,
    equations: int,
    digits: int,
    unknown: str | None,
    tick: Callable[[float], None],
) -> TruncatedSolution:
    """De Hoop's eq. 2.08 for m, n < `equations`, in balls whose precision rises as needed."""
    from recurrences.de_hoop import truncated_system

    size = whole_number(equations, "equations", 1, MAX_EQUATIONS)
    digits = whole_number(digits, "digits", 1, MAX_EQUATION_DIGITS)
    names = chosen(AT_ONE_KA, unknown)
    exact_ka = exact_real(ka, "ka")
    low, high = map(float, TRUNCATED_KA_SPAN.split(" to "))
    if not low <= nearest_double(exact_ka) <= high:
        raise InputError(f"ka must be from {TRUNCATED_KA_SPAN} here, not {short(exact_ka)}")
    keys = [
        (name, indices)
        for name, family in names.items()
        for indices in product(range(size), repeat=len(family.indices))
    ]

    def balls() -> list[arb]:
        """The transmission coefficient, and then the two parts of each entry."""
        d, b = truncated_system(to_ball(exact_ka), size, tick)
        t = 2 * b[0].real / 3
        entries: dict[str, list[Any]] = {"b": b, "t": [t], "d": d.entries()}
        values = (value for name in names for value in entries[name])
        return [t, *(part for value in values for part in (value.real, value.imag))]

    # The terms of each d_(m,n) grow to about exp(2 ka) before they cancel.
    t, *parts = certain_numbers(balls, digits, lost=int(4 * float(exact_ka)))
    if exact_ka > 2 * size - 1:
        warn_range(
            f"with so few equations t may be off by more than 1% at ka = {short(exact_ka)}: "
            f"take at least {math.ceil((rational(exact_ka) + 1) / 2)}"
        )
    entries = tuple(
        NumericUnknown(*key, re.text, im.text, digits)
        for key, re, im in zip(keys, parts[::2], parts[1::2], strict=True)
    )
    return TruncatedSolution(
        row.case,
        row.name,
        2 * size,
        _TRUNCATED_LEGEND.format(size),
        entries,
        unknown=unknown,
        ka=echo_input(exact_ka, digits),
        equations=size,
        digits=digits,
        transmission=to_mpf(t.ball, digits),
        transmission_text=t.text,
    )
