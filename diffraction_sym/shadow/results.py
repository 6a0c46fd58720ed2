"""What the shadow functions return: frozen values that pickle, compare and hash."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.angles import Angles
from ..core.array_value import ArrayValue
from ..core.arrays import ComplexArray, FloatArray
from ..core.errors import InputError, PrecisionError
from ..core.public import public
from ..core.types import Floats, Reals

# A sum that cancels to less than this part of its terms has fewer than seven right digits.
_LEAST_LEFT = 1e-8


@public
@dataclass(frozen=True, eq=False)
class Field(ArrayValue):
    """p/p_i, total over incident pressure at the same point, in the shape of `angle`.

    `error` bounds the absolute numerical error of `ratio` as a value of the formula that `method`
    names; it leaves out the error of an approximation itself. Angles are in radians.
    `numpy.asarray(field)` is `ratio`.
    """

    geometry: str
    method: str
    boundary: str
    angle: FloatArray
    ratio: ComplexArray
    error: FloatArray
    obliquity: float = 0.0
    kr: float | None = None
    incidence: float | None = None
    ka: float | None = None
    distance: float | None = None
    source_distance: float | None = None
    admittance: complex | None = None
    modes: int | None = None

    @property
    def db(self) -> FloatArray:
        """The level 20 log10 |p/p_i|. It is -inf on a soft wall, where p = 0."""
        with np.errstate(divide="ignore"):
            return 20 * np.log10(np.abs(self.ratio))

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> ComplexArray:
        return np.array(self.ratio, dtype=dtype, copy=copy)


@public
@dataclass(frozen=True, eq=False)
class Modes(ArrayValue):
    """Creeping waves, least damped first: a_n in `roots` and 1/N_n in `weights`.

    Mode n is proportional to exp(-a_n e^(-i pi/6) zeta)/N_n. `q` is None for a soft wall.
    """

    q: complex | None
    roots: ComplexArray
    weights: ComplexArray

    @property
    def exponents(self) -> ComplexArray:
        """a_n e^(-i pi/6), whose real part is the decay per unit of zeta."""
        return self.roots * complex(0.75**0.5, -0.5)


@public
@dataclass(frozen=True)
class Constants:
    """The numbers in Leppington's Part A, for one wall. With x = (ka)^(1/3) times the angle:

    - `root` and `norm` are a_0 and N_0 of the first creeping wave;
    - |p/p_i| = `amplitude` (ka)^(1/3) (k t1)^(-1/2) exp(-`decay` x), eq. 4-11;
    - |smooth/sharp| = `ratio` x exp(-`decay` x), eq. 4-12;
    - g(0) = `fock` 2^(4/3) exp(i pi/3), eq. A-13;
    - the shadow boundary moves `shift` a (ka)^(-2/3) into the shadow, eq. 5-14.
    """

    boundary: str
    root: float
    norm: float
    amplitude: float
    decay: float
    ratio: float
    fock: float
    shift: float


@public
@dataclass(frozen=True, eq=False)
class Profile(ArrayValue):
    """A curve from (0, 0) to (`width`, `height`) whose tangent turns from `start` to `end`.

    Its radius of curvature is rho = (`mu` cos + `lambda_` sin)^(-3/2) of the tangent angle, and
    `integral` is that of rho^(1/3) over the angle. Both limits have 1 for the cosine, and the
    small-angle one has the angle for its sine. The arrays hold the curve at each `angle`, with the
    integral so far, I(theta), in `running_integral`. Angles are in radians.
    """

    method: str
    width: float
    height: float
    start: float
    end: float
    mu: float
    lambda_: float
    integral: float
    angle: FloatArray
    x: FloatArray
    y: FloatArray
    radius: FloatArray
    running_integral: FloatArray

    def radius_after(self, turn: Reals) -> Floats:
        """rho once the tangent has turned from `start`: a `radius` for `rounded_edge`.

        Args:
            turn: Angles in radians, from 0 to `end` - `start`.

        Returns:
            The radius of curvature at each angle, in the unit of the profile's `width`.
        """
        turned = Angles.read(turn, "turn").radians
        if ((turned < 0) | (turned > (self.end - self.start) * (1 + 1e-12))).any():
            raise InputError(f"the profile turns from 0 to {self.end - self.start:g} radians only")
        theta = self.start + turned
        first = self.mu * (np.cos(theta) if self.method == "exact" else 1)
        second = self.lambda_ * (theta if self.method == "small-angle" else np.sin(theta))
        # The rounding of theta counts, as well as that of the two terms.
        slope = abs(self.mu) * np.abs(np.sin(theta)) + abs(self.lambda_)
        size = np.abs(first) + np.abs(second) + (abs(self.start) + turned) * slope
        if not (first + second > _LEAST_LEFT * size).all():
            raise PrecisionError(
                "the profile is so nearly straight there that mu and lambda, as doubles, do not "
                "fix its radius: give that angle to optimum"
            )
        return np.power(first + second, -1.5)


@public
@dataclass(frozen=True, eq=False)
class Maximum(ArrayValue):
    """I_max against the `end` angle, for level starts, one `width`, and heights up to `cap`.

    At each end angle, in radians, `integral` is the greatest integral of rho^(1/3), and `height`
    is that of the curve which attains it. `numpy.asarray(maximum)` is `integral`.
    """

    method: str
    width: float
    cap: float
    end: FloatArray
    height: FloatArray
    integral: FloatArray

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> FloatArray:
        return np.array(self.integral, dtype=dtype, copy=copy)
