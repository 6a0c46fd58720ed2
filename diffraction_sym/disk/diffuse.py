"""The mean of sigma over all directions of incidence, as a `Solver`.

sigma is a cosine series in twice the incidence, whose term m falls as J_2m(2 ka) does. So its
values at equal steps give that series, and the mean of cos(2m incidence) is 1/(1 - 4m^2). This is
the rule of Clenshaw and Curtis in the cosine of the incidence.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial

import numpy as np
from flint import acb, arb

from ..core.angles import Angles
from ..core.arrays import FloatArray, Numbers, flat_indices
from ..core.evaluation import Attempt, Rows, Values
from ..core.precision import bits_for
from ..core.problems import POLARIZATIONS
from ..core.progress import Progress, for_task
from .arguments.limits import MAX_DIFFUSE_KA, MAX_PATTERN_DIGITS
from .arguments.size import Size
from .arguments.wave import Wave
from .axial.state_doubles import LEAST_KA
from .oblique import far_field_balls, far_field_doubles

# The digits beyond those that are wanted, in each attempt.
_GUARD_DIGITS = (3, 12, 40)
# The series of the hard and the conducting disk starts a term later than the estimate has it, and
# its last two terms stand as the error.
_MORE_STEPS = 2
# So many values of sigma in doubles are in memory at once.
_CHUNK = 2**17


def relative_error(ka: FloatArray) -> FloatArray:
    """A bound on the relative error of doubles, fitted to runs in balls with a margin of 10."""
    return 5e-13 + 1e-15 * ka


def _mean_of_doubles(sigmas: FloatArray) -> FloatArray:
    """The mean of each row of values at equal steps from 0 to 90 degrees."""
    steps = sigmas.shape[1] - 1
    means = 1 / (1 - 4.0 * np.arange(steps + 1) ** 2)
    weights = 2 * np.fft.irfft(means)[: steps + 1]
    weights[[0, -1]] /= 2
    return np.asarray((sigmas * weights).sum(axis=1))


def _mean_of_balls(sigmas: list[arb]) -> arb:
    """The same in balls. The last two terms of the cosine series are added to the radius."""
    steps = len(sigmas) - 1
    terms = [x.real / steps for x in acb.dft([*sigmas, *sigmas[-2:0:-1]])[: steps + 1]]
    terms[0] /= 2
    terms[-1] /= 2
    mean = sum((x / (1 - 4 * m * m) for m, x in enumerate(terms)), arb(0))
    return mean + arb(0, (abs(terms[-2]) + abs(terms[-1])).upper())


class DiffuseSigma:
    """The `Solver` of the disk's mean sigma at each size of a diffuse `wave`.

    `at_angles` gives sigma for a wave that has directions. No digit is proved, since the error of
    the rule is an estimate.
    """

    max_digits = MAX_PATTERN_DIGITS - _GUARD_DIGITS[-1]
    quick_digits = 10

    def __init__(self, wave: Wave, at_angles: Callable[[Wave], Values]) -> None:
        wave.check_ka(MAX_DIFFUSE_KA, "for diffuse incidence")
        self._wave = wave
        self._at_angles = at_angles
        self.shape = wave.shape
        self._places = flat_indices(wave.ka, self.shape)
        self._ka = wave.ka.nearest.ravel()[self._places]
        self.in_doubles = self._ka >= LEAST_KA
        self._task = f"{wave.problem.name}, mean over directions"

    def _samples(self, ka: Numbers, steps: int) -> list[Values]:
        """The disk's sigma at equal steps from 0 to 90 degrees, in each polarization."""
        wave = self._wave
        degrees = np.array([Fraction(90 * j, steps) for j in range(steps + 1)], object)
        angles = Angles(Numbers(degrees, "incidence"), degrees=True)
        disk = replace(wave, size=Size(ka), incidence=angles, aperture=False, is_diffuse=False)
        each = POLARIZATIONS if wave.is_unpolarized else [wave.disk_polarization]
        return [self._at_angles(replace(disk, polarization=x)) for x in each]

    def doubles(self, rows: Rows, progress: Progress | None) -> FloatArray:
        """The mean in double precision, as an array with one row."""
        tick = for_task(progress, self._task)
        kas, which = np.unique(self._ka[rows], return_inverse=True)
        counts = far_field_doubles.terms_needed(kas)
        means = np.empty(len(kas))
        for steps in np.unique(counts).tolist():
            group = np.flatnonzero(counts == steps)
            for part in np.array_split(group, 1 + len(group) * steps // _CHUNK):
                samples = self._samples(Numbers(kas[part, None], "ka"), steps)
                sigmas = np.mean([x.doubles() for x in samples], axis=0)
                means[part] = _mean_of_doubles(sigmas.reshape(len(part), -1))
                tick((part[-1] + 1) / len(kas))
        return means[None, which]

    def errors(self, rows: Rows, values: FloatArray) -> FloatArray:
        """Bounds on the errors of the doubles."""
        return relative_error(self._ka[rows]) * values

    def attempts(self, digits: int, progress: Progress | None) -> Iterator[Attempt]:
        """Attempts with more digits at each angle, and with more angles."""
        return (partial(self._balls, digits + guard, progress) for guard in _GUARD_DIGITS)

    def _balls(self, digits: int, progress: Progress | None, rows: Rows) -> Iterator[list[arb]]:
        tick = for_task(progress, self._task)
        of_angles = progress if len(rows) == 1 else None
        for done, place in enumerate(self._places[rows], 1):
            ka = self._wave.ka.item(place)
            steps = _MORE_STEPS + (far_field_balls.terms_needed(ka, bits_for(digits)) if ka else 1)
            means = [
                _mean_of_balls([x.ball for (x,) in sample.rounded(digits, of_angles)])
                for sample in self._samples(Numbers.read(ka, "ka"), steps)
            ]
            tick(done / len(rows))
            yield [sum(means, arb(0)) / len(means)]
