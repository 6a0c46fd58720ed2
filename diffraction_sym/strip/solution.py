"""The strip's public functions: check the arguments, choose the method, return the result."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.arguments import choice
from ..core.array_value import ArrayValue
from ..core.arrays import ComplexArray, FloatArray, common_shape
from ..core.progress import Progress, for_task
from ..core.public import public
from ..core.types import Complexes, Floats, Reals
from . import approximate, exact
from .domain import Directions, check_range, widths
from .limits import METHODS, ORDERS
from .orders import beam, cosine_gap, first_order_error


@public
@dataclass(frozen=True, eq=False)
class Solution(ArrayValue):
    """The result of `solve`. Its arrays are read-only and all have one shape.

    `sigma_error` and `far_field_error` bound the absolute numerical error. For an approximation
    they bound the rounding of its formula, not its distance from the exact solution. The last
    three fields are None if no angle was given.
    """

    method: str
    kl: FloatArray
    incidence: FloatArray
    sigma: FloatArray
    sigma_error: FloatArray
    angle: FloatArray | None = None
    far_field: ComplexArray | None = None
    far_field_error: FloatArray | None = None


class _Problem:
    """Checked arguments. With no `angle` given, the observer is in the forward direction."""

    def __init__(self, method: str, kl: Reals, incidence: Reals, *angle: Reals) -> None:
        self.order = ORDERS.get(choice(method, "method", METHODS))
        self.K = widths(kl)
        self.wave = Directions.read(incidence, "incidence", 1)
        self.observer = Directions.read(angle[0], "angle", 2) if angle else self.wave
        named = {"angle": self.observer.phi} if angle else {}
        self.shape = common_shape(kl=self.K, incidence=self.wave.phi, **named)
        self.point = self.K, self.wave.phi, self.observer.phi
        if self.order:
            check_range(method, *self.point)

    def _cosine_gap(self) -> FloatArray:
        return cosine_gap(*self.point[1:], self.wave.rest, self.observer.rest)

    def far_field(self, progress: Progress | None = None) -> ComplexArray:
        if self.order:
            field = approximate.far_field(self.order, *self.point)
        else:
            field = exact.far_field(*self.point, for_task(progress, "far field"))
        if self.wave.rest.any() or self.observer.rest.any():
            # Only the beam is sharp enough to feel what the doubles left out.
            rounded = beam(*self.point, cosine_gap(*self.point[1:]))
            field = field + (beam(*self.point, self._cosine_gap()) - rounded)
        return field

    def far_field_error(self) -> FloatArray:
        known = self.wave.is_exact and self.observer.is_exact
        error = first_order_error(*self.point, self._cosine_gap(), known)
        if self.order:
            return error + approximate.far_field_error(self.order, *self.point)
        return error + exact.far_field_error(*self.point)

    def sigma(self, progress: Progress | None = None) -> FloatArray:
        if self.order:
            return approximate.sigma(self.order, self.K, self.wave.phi)
        return exact.sigma(self.K, self.wave.phi, for_task(progress, "sigma"))

    def sigma_error(self) -> FloatArray:
        if self.order:
            return approximate.sigma_error(self.order, self.K, self.wave.phi)
        return exact.sigma_error(self.K, self.wave.phi)


def far_field(kl: Reals, incidence: Reals, angle: Reals, *, method: str = "exact") -> Complexes:
    """The amplitude F in u - u0 ~ F sqrt(2 / (pi k r)) exp(i (k r - pi/4)).

    Numerical arguments broadcast, and scalars give a scalar. Angles run from the +x axis, in
    radians or as text such as "30deg".

    Args:
        kl: The wavenumber times the width of the strip.
        incidence: The direction of travel, from -pi to pi. A positive one lights the hard face.
        angle: The direction of the observer, from -2 pi to 2 pi.
        method: One of `METHODS`. The orders approximate a wide strip, and warn near grazing.

    Returns:
        The complex F, which has no unit, in the common shape of the arguments.

    Raises:
        InputError: An argument is out of its range, or an approximation is infinite at an angle.

    >>> far_field(20, np.radians(30), np.radians([30, -30])).round(6)
    array([-4.970602+0.004647j,  5.039663-1.808201j])
    """
    return _Problem(method, kl, incidence, angle).far_field()[()]


def sigma(kl: Reals, incidence: Reals, *, method: str = "exact") -> Floats:
    """The scattering cross-section per unit width, -(4 / kl) Re F(incidence, incidence).

    It tends to 2 |sin(incidence)| for a wide strip. Numerical arguments broadcast.

    Args:
        kl: The wavenumber times the width of the strip.
        incidence: The direction of travel from the +x axis, from -pi to pi.
        method: One of `METHODS`, as for `far_field`.

    Returns:
        sigma, which has no unit, in the common shape of the arguments.

    Raises:
        InputError: An argument is out of its range, or an approximation is infinite at an angle.

    >>> sigma([1, 150], "60deg").round(6)
    array([1.420894, 1.731839])
    """
    return _Problem(method, kl, incidence).sigma()[()]


def solve(
    kl: Reals,
    incidence: Reals,
    angle: Reals | None = None,
    *,
    method: str = "exact",
    progress: Progress | None = None,
) -> Solution:
    """`sigma`, and `far_field` if there is an `angle`, each with a bound on its error.

    Args:
        kl: The wavenumber times the width of the strip.
        incidence: The direction of travel from the +x axis, from -pi to pi.
        angle: The direction of the observer, from -2 pi to 2 pi.
        method: One of `METHODS`, as for `far_field`.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        A `Solution`, whose arrays have the common shape of the arguments.

    Raises:
        InputError: An argument is out of its range, or an approximation is infinite at an angle.

    >>> result = solve(100, np.radians(90), np.radians(40))
    >>> print(f"{result.sigma:.9f} {result.far_field:.9f}", result.far_field_error < 1e-11)
    1.999746961 -0.327525354-0.533090897j True
    """
    problem = _Problem(method, kl, incidence, *([] if angle is None else [angle]))
    arrays: list[Any] = [problem.K, problem.wave.given, problem.sigma(progress)]
    arrays.append(problem.sigma_error())
    if angle is not None:
        arrays += [problem.observer.given, problem.far_field(progress), problem.far_field_error()]
    return Solution(method, *(np.broadcast_to(array, problem.shape) for array in arrays))
