"""The strip's public functions: check the arguments, choose the method, return the result."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..core.array_value import ArrayValue
from ..core.arrays import ComplexArray, FloatArray, common_shape
from ..core.inputs import choice
from ..core.progress import Progress, for_task
from ..core.public import public
from . import approximate, exact
from .domain import METHODS, ORDERS, check_range, directions, principal, widths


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


@dataclass(frozen=True)
class _Problem:
    """Checked arguments. With no angle given, `phi` is the forward direction."""

    method: str
    K: FloatArray
    incidence: FloatArray
    angle: FloatArray
    phi0: FloatArray
    phi: FloatArray
    shape: tuple[int, ...]

    @classmethod
    def read(cls, method: str, kl: ArrayLike, incidence: ArrayLike, *angle: Any) -> "_Problem":
        choice(method, "method", METHODS)
        given = {"kl": widths(kl), "incidence": directions(incidence, "incidence", 1)}
        if angle:
            given["angle"] = directions(angle[0], "angle", 2)
        shape, angles = common_shape(**given), given.get("angle", given["incidence"])
        K, phi0, phi = given["kl"], principal(given["incidence"]), principal(angles)
        if method in ORDERS:
            check_range(method, K, phi0, phi)
        return cls(method, K, given["incidence"], angles, phi0, phi, shape)

    def far_field(self, progress: Progress | None = None) -> ComplexArray:
        if self.method in ORDERS:
            return approximate.far_field(ORDERS[self.method], self.K, self.phi0, self.phi)
        return exact.far_field(self.K, self.phi0, self.phi, for_task(progress, "far field"))

    def far_field_error(self) -> FloatArray:
        if self.method in ORDERS:
            return approximate.far_field_error(ORDERS[self.method], self.K, self.phi0, self.phi)
        return exact.far_field_error(self.K, self.phi0, self.phi)

    def sigma(self, progress: Progress | None = None) -> FloatArray:
        if self.method in ORDERS:
            return approximate.sigma(ORDERS[self.method], self.K, self.phi0)
        return exact.sigma(self.K, self.phi0, for_task(progress, "sigma"))

    def sigma_error(self) -> FloatArray:
        if self.method in ORDERS:
            return approximate.sigma_error(ORDERS[self.method], self.K, self.phi0)
        return exact.sigma_error(self.K, self.phi0)


def far_field(
    kl: ArrayLike, incidence: ArrayLike, angle: ArrayLike, *, method: str = "exact"
) -> ComplexArray:
    """The amplitude F in u - u0 ~ F sqrt(2 / (pi k r)) exp(i (k r - pi/4)).

    `incidence` is the direction in which the wave travels, from -pi to pi: a positive one lights
    the hard face. `angle` is the direction of the observer, from -2 pi to 2 pi. The three
    arguments broadcast, and scalars give a scalar. `method` is one of `METHODS`.

    >>> far_field(20, np.radians(30), np.radians([30, -30])).round(6)
    array([-4.970602+0.004647j,  5.039663-1.808201j])
    """
    return _Problem.read(method, kl, incidence, angle).far_field()[()]


def sigma(kl: ArrayLike, incidence: ArrayLike, *, method: str = "exact") -> FloatArray:
    """The scattering cross-section per unit width, -(4 / kl) Re F(incidence, incidence).

    It tends to 2 |sin(incidence)| for a wide strip. The arguments are those of `far_field`.

    >>> sigma([1, 150], np.radians(60)).round(6)
    array([1.420894, 1.731839])
    """
    return _Problem.read(method, kl, incidence).sigma()[()]


def solve(
    kl: ArrayLike,
    incidence: ArrayLike,
    angle: ArrayLike | None = None,
    *,
    method: str = "exact",
    progress: Progress | None = None,
) -> Solution:
    """`sigma`, and `far_field` if there is an `angle`, each with a bound on its error.

    `progress` is called now and then with the name of a task and the fraction of it done.

    >>> result = solve(100, np.radians(90), np.radians(40))
    >>> print(f"{result.sigma:.9f} {result.far_field:.9f}", result.far_field_error < 1e-11)
    1.999746961 -0.327525354-0.533090897j True
    """
    problem = _Problem.read(method, kl, incidence, *([] if angle is None else [angle]))
    arrays: list[Any] = [problem.K, problem.incidence, problem.sigma(progress)]
    arrays.append(problem.sigma_error())
    if angle is not None:
        arrays += [problem.angle, problem.far_field(progress), problem.far_field_error()]
    return Solution(method, *(np.broadcast_to(array, problem.shape) for array in arrays))
