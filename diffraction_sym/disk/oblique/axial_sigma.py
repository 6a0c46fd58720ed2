"""The scattering coefficient at normal incidence, which needs no function of an angle."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from flint import arb
from numpy.typing import NDArray

from recurrences.arithmetic.ring import Tick

from ...core.evaluation import Rows
from ...core.exact_reals import to_ball
from ...core.precision import working_precision
from ...core.progress import Progress
from ..arguments.limits import MAX_AXIAL_DIGITS
from ..axial import state_balls
from ..axial.painleve_steps import EXTRA_BITS
from ..axial.state import axial
from ..axial.state_doubles import LEAST_KA, RELATIVE_ERROR, axial_doubles
from .amplitudes import Amplitudes, Estimator

_GUARD_BITS = (36, 72, 144, 288)


def extinction(forward: Any, ka: Any) -> Any:
    """sigma from the co-polar forward amplitude, by the optical theorem or at ka = 0 its limit."""
    is_static = isinstance(ka, arb) and ka.is_zero()
    return 4 * abs(forward) ** 2 if is_static else 4 * forward.imag / ka


class AxialSigma(Amplitudes):
    """The `Solver` of sigma itself, for forward rays along the axis.

    Its doubles and its estimates come straight from the state, so a long sweep is very quick.
    """

    max_digits = MAX_AXIAL_DIGITS
    # Up to here the doubles decide all but a few roundings in a thousand.
    _digits_of_doubles = 12
    _tiny_ka = 1e-8

    def _served_by_doubles(self) -> NDArray[np.bool_]:
        return self._rays.nearest_ka >= LEAST_KA

    def doubles(self, rows: Rows, progress: Progress | None) -> Any:
        """sigma in double precision, as an array with one row."""
        return axial_doubles(self._rays.nearest_ka[rows]).sigma(self._problem)[None]

    def errors(self, rows: Rows, values: Any) -> Any:
        """Bounds on the errors. The relative error is the same at every ka."""
        return RELATIVE_ERROR * values

    def _enclosures(self, rows: Rows, bits: int, tick: Tick) -> Iterator[list[arb]]:
        fields = super()._enclosures(rows, bits, tick)
        along = self._rays.kind == "te"
        for f, ka in zip(fields, self._rays.exact_ka(rows), strict=True):
            yield [extinction(f[along], to_ball(ka))]

    def _seconds_of_estimates(self, rows: Rows, bits: int) -> float:
        return state_balls.seconds(self._rays.nearest_ka[rows], bits + _GUARD_BITS[0])

    def _estimator(self, bits: int) -> Estimator:
        """The radius of each ball is the estimated error of truncation in the state."""

        def estimates(number: int, rows: Rows, tick: Tick) -> Iterator[list[arb]]:
            kas = self._rays.exact_ka(rows).tolist()
            more = bits + _GUARD_BITS[number]
            keys = list(zip(self._rays.nearest_ka[rows].tolist(), kas, strict=True))
            order = sorted(range(len(kas)), key=keys.__getitem__)
            rising = [kas[j] for j in order]
            with working_precision(more + EXTRA_BITS):
                pairs = zip(rising, state_balls.states(rising, more, tick), strict=True)
                balls = [axial(to_ball(ka), state).sigma(self._problem) for ka, state in pairs]
            yield from ([balls[j]] for j in np.argsort(order))

        return estimates
