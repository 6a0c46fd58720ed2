"""The sum of a truncated series at given points, with a warning where the truncation spoils it.

The sum is taken twice in ball arithmetic. The second time, each omitted coefficient is a ball
around 0 as large as that coefficient is, or is expected to be. The radius of that sum estimates
the error.
"""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from flint import acb, acb_poly, arb, arb_mat, arb_poly

from ..core.angles import Angles, read_direction
from ..core.arrays import Numbers, common_shape, flat_indices
from ..core.decimals import certain_numbers, short
from ..core.errors import InputError, warn_range
from ..core.evaluation import DOUBLE_DIGITS, as_results
from ..core.exact_reals import Exact, to_ball
from ..core.ka import read_ka
from ..notation.digits import check_digits
from .appearance.layout import Layout, Part
from .appearance.symbols import ETA, SIN_INCIDENCE
from .from_kernels import ExpansionTerm, entries_of, first_terms
from .resonance import convergence_radius, pole_of
from .spec import radians
from .terms.coefficient import Coefficient, ball
from .terms.polynomial import check_arguments, rational_square, reduced

Point = dict[str, Exact]
"""The value of each angle and position that a series depends on."""

# So many powers span half a period of the slowest oscillation of the coefficients.
_WINDOW = 8
# A radius that was rounded down counts as the radius.
_MARGIN = 1 - 1e-5


def _read_argument(layout: Layout, name: str, value: Any) -> Angles | Numbers:
    if value is None:
        if name != "phi":
            raise InputError(f"this series depends on {name}: give it a value")
        value = 0
    if name == "rho":
        rho = Numbers.read(value, name).within(0, 1, "0 to 1")
        if any(x > 1 for x in rho.exact):  # by less than a double can show
            raise InputError("rho must be from 0 to 1, and a value is just above 1")
        if 1 in rho.exact and any(ETA in part.denominator for part in layout.parts):
            raise InputError("rho must be below 1: this quantity is infinite on the rim")
        return rho
    if name == "phi":
        return read_direction(value, name)
    angles = read_direction(value, name) if name == "theta" else Angles.read(value, name)
    if layout.spec.aperture and layout.spec.quantity == "far-field":
        angles.given.refuse(angles.sin_cos[1] < 0, "within 90 degrees of +z for an aperture")
    return angles.within(2) if name == "incidence" else angles


def _read_arguments(layout: Layout, given: dict[str, Any]) -> dict[str, Angles | Numbers]:
    angle = layout.spec.angle
    check_arguments(given, [x for x in layout.arguments if not (angle and x == "incidence")])
    values = {**given, "incidence": radians(angle)} if angle else given
    return {name: _read_argument(layout, name, values.get(name)) for name in layout.arguments}


class _Coefficients:
    """Balls around the coefficients of each part, at any point, at the working precision."""

    def __init__(self, layout: Layout, terms: Sequence[tuple[ExpansionTerm, Coefficient]]) -> None:
        """Each term comes with a constant that multiplies it."""
        self._layout = layout
        self._terms = terms
        self._tables: dict[Fraction | None, tuple[list[tuple[int, ...]], arb_mat]] = {}

    def _table(self, square: Fraction | None) -> tuple[list[tuple[int, ...]], arb_mat]:
        """The exponents, and a matrix with a row for each of them and a column for each term."""
        if square not in self._tables:
            columns = [
                {key: ball(x) * front for key, x in reduced(entries_of(term.coefficient), square)}
                for term, front in ((term, ball(front)) for term, front in self._terms)
            ]
            keys = list({key for column in columns for key in column})
            cells = [column.get(key, 0) for key in keys for column in columns]
            self._tables[square] = keys, arb_mat(len(keys), len(columns), cells)
        return self._tables[square]

    def at(self, point: Point, last: int) -> list[list[arb]]:
        """The coefficients of the powers 0 to `last`, each times the factor before its part."""
        layout = self._layout
        oblique = SIN_INCIDENCE in layout.symbols
        keys, matrix = self._table(rational_square(point["incidence"]) if oblique else None)
        balls = [x.ball(point[x.argument]) for x in layout.symbols]
        powers = [[x**j if j else arb(1) for j in range(last + 3)] for x in balls]
        row = [math.prod(map(list.__getitem__, powers, key)) for key in keys]
        values = (arb_mat(1, len(row), row) * matrix).entries()
        rows = {part.name: [arb(0)] * (last + 1) for part in layout.parts}
        for (term, _), value in zip(self._terms, values, strict=True):
            rows[term.part][term.power] = value
        fronts = (
            math.prod((x.ball(point[x.argument]) for x in part.numerator), start=arb(1))
            / math.prod(x.ball(point[x.argument]) for x in part.denominator)
            for part in layout.parts
        )
        return [[front * x for x in row] for front, row in zip(fronts, rows.values(), strict=True)]


def _omitted(part: Part, row: list[arb], order: int, radius: float | None) -> Iterator[arb]:
    """Balls for the powers past `order`: those in `row`, and a few that decay as its last do.

    Where no radius of convergence is known, the decay of the last coefficients stands for it.
    """
    yield from (arb(0, x.abs_upper()) for x in row[order + 1 :])
    sizes = [x.abs_upper() for x in row[-2 * _WINDOW :]]
    count = len(row)
    before = sizes[:-_WINDOW]
    last = sizes[-_WINDOW:]
    if any(x > 0 for x in last):
        scale = arb(radius) if radius else (max(before) / max(last)).root(_WINDOW)
        level = max((x * scale ** (j - _WINDOW)).abs_upper() for j, x in enumerate(last))
        later = part.powers(count + _WINDOW)
        for j in range(_WINDOW):
            yield arb(0, (level / scale**j).abs_upper()) if count + j in later else arb(0)


def _polynomial(layout: Layout, row: Sequence[arb]) -> acb_poly | arb_poly:
    if not layout.imaginary:
        return arb_poly(list(row))
    turns = acb(1), acb(0, 1), acb(-1), acb(0, -1)
    return acb_poly([x * turns[n % 4] for n, x in enumerate(row)])


def _is_accurate(values: Sequence[Any], with_error: Sequence[Any], tolerance: float) -> bool:
    """Whether each error is within the tolerance, relative to the largest component."""
    size = max(abs(x).mid() for x in values)
    return all(x.is_finite() and x.rad() <= tolerance * size for x in with_error)


def _warn(layout: Layout, order: int, inaccurate: Sequence[tuple[Exact, float | None]]) -> None:
    spec = layout.spec
    call = "sigma" if spec.quantity == "determinant" else spec.quantity.replace("-", "_")
    instead = f"use {call}({spec.problem!r}, ka{', ...' if layout.arguments else ''})"
    if beyond := [(ka, radius) for ka, radius in inaccurate if radius and ka >= radius * _MARGIN]:
        ka, radius = max(beyond)
        warn_range(
            f"the {spec.problem} series diverges from ka = {radius:.5f} on, so its sum at "
            f"ka = {short(ka)} means nothing: {instead}"
        )
    elif inaccurate:
        limit = (
            f"{layout.tolerance:.0%}" if layout.tolerance >= 0.01 else f"{layout.tolerance:g} of it"
        )
        warn_range(
            f"the sum to order {order} may be off by more than {limit} at ka = "
            f"{short(min(ka for ka, _ in inaccurate))}: raise the order, or {instead}"
        )


def evaluate(
    layout: Layout,
    order: int,
    terms: Sequence[ExpansionTerm],
    prefactor: Coefficient,
    ka: Any,
    digits: int | None,
    given: dict[str, Any],
) -> list[Any]:
    """The values of a truncated series at ka, with the angles and positions that are `given`."""
    digits = None if digits is None else check_digits(digits)
    sizes = read_ka(ka)
    arguments = _read_arguments(layout, given)
    shape = common_shape(ka=sizes, **arguments)
    groups: dict[tuple[int, ...], list[tuple[int, Exact]]] = {}
    indices = zip(*(flat_indices(x, shape) for x in (sizes, *arguments.values())), strict=True)
    for position, (j, *point) in enumerate(indices):
        groups.setdefault(tuple(point), []).append((position, sizes.exact[j]))
    last = max(order, layout.estimate_order)
    one = Coefficient({0: 1})
    further = first_terms(layout.spec, last) if order < last else ()
    weighted = [(x, prefactor) for x in terms] + [(x, one) for x in further if x.power > order]
    inaccurate: list[tuple[Exact, float | None]] = []
    sample = layout.value([_polynomial(layout, [arb(1)])] * len(layout.parts), arb(1))
    is_complex = isinstance(sample[0], acb)
    width = len(sample)

    def sums() -> list[arb]:
        coefficients = _Coefficients(layout, weighted)
        results = [[arb()]] * math.prod(shape)
        inaccurate.clear()
        for key, sizes_there in groups.items():
            point = {name: x.exact[j] for (name, x), j in zip(arguments.items(), key, strict=True)}
            on_axis = "incidence" in point and rational_square(point["incidence"]) == 0
            pole = pole_of(layout.spec, on_axis)
            radius = convergence_radius(pole) if pole else None
            kept = []
            with_error = []
            for part, row in zip(layout.parts, coefficients.at(point, last), strict=True):
                head = row[: order + 1]
                kept.append(_polynomial(layout, head))
                with_error.append(_polynomial(layout, [*head, *_omitted(part, row, order, radius)]))
            for position, size in sizes_there:
                x = to_ball(size)
                results[position] = values = layout.value(kept, x)
                beyond = radius and size >= radius * _MARGIN
                if beyond or not _is_accurate(
                    values, layout.value(with_error, x), layout.tolerance
                ):
                    inaccurate.append((size, radius))
        balls: list[Any] = [x for values in results for x in values]
        return [y for x in balls for y in (x.real, x.imag)] if is_complex else balls

    numbers = certain_numbers(sums, digits or DOUBLE_DIGITS, 3 * last)
    _warn(layout, order, inaccurate)
    return as_results(numbers, 2 * width if is_complex else 1, shape, digits, is_complex)
