"""The amplitude of the incident wave and the phase centre that a complex field points to."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from ...core.arrays import ComplexArray, FloatArray
from ..kinds.far_field import wave_vectors
from ..kinds.kind import Change
from ..samples import complex_text
from .measure import OWN_ERROR, Factor, Fit, Measure

# With fewer rows than these, a fitted point would explain too much.
_LEAST_FOR_CENTRE = 8
# A shorter number is preferred if it leaves no more than this multiple of the least error.
_AS_GOOD = 1.15
_MOST_DIGITS = 15


def _fewest_digits(measure: Measure, factor_to: Callable[[int], Factor]) -> int:
    """The fewest digits of a fitted number at which its factor serves about as well as with all."""
    least = measure.errors(factor_to(_MOST_DIGITS)).max()
    misfit = measure.misfit(factor_to(_MOST_DIGITS))
    for digits in range(1, _MOST_DIGITS):
        factor = factor_to(digits)
        passes = measure.errors(factor).max() <= measure.limit
        is_as_good = measure.misfit(factor) <= _AS_GOOD * misfit
        if (passes and digits >= 3) or (is_as_good and (passes or least > measure.limit)):
            return digits
    return _MOST_DIGITS


def fitted_amplitude(measure: Measure, is_alone: bool, shift: Factor = 1) -> Iterator[Fit]:
    """A constant complex factor, after a `shift` of each row, if it is no error of the solver's."""
    factor, given = measure.best_factor(shift), measure.rows.setup.amplitude
    if measure.is_own_error(factor, is_alone) or not 1e-50 < abs(given * factor) < 1e50:
        return

    def factor_to(digits: int) -> Factor:
        return shift * complex(complex_text(given * factor, digits)) / given

    digits = _fewest_digits(measure, factor_to)
    words = f"a constant factor of {complex_text(factor, digits)}"
    option = f"--amplitude={complex_text(given * factor, digits)}"
    yield Fit((Change(words, option),), factor_to(digits), parameters=2)


def _centre(vectors: FloatArray, phasors: ComplexArray) -> FloatArray:
    """The point whose products with the vectors are the phases, but for a constant.

    It is fitted first to the steps of the phase between near directions, which do not wrap round.
    """
    from scipy.spatial import KDTree

    def solved(matrix: FloatArray, steps: ComplexArray) -> Any:
        weights = np.sqrt(abs(steps))
        return np.linalg.lstsq(matrix * weights[:, None], np.angle(steps) * weights, 1e-9)[0]

    rows = np.unique(vectors.round(9), axis=0, return_index=True)[1]
    near = KDTree(vectors[rows]).query(vectors[rows], [*range(1, min(len(rows), 3) + 1)])[1]
    starts, ends = np.repeat(rows, near.shape[1]), rows[near.ravel()]
    centre = solved(vectors[ends] - vectors[starts], phasors[ends] * phasors[starts].conj())
    for _ in range(4):
        rest = phasors * np.exp(-1j * vectors @ centre)
        centre += solved(np.c_[vectors, np.ones(len(rest))], rest * rest.sum().conj())[:3]
    return np.asarray(centre)


def fitted_centre(measure: Measure, is_alone: bool) -> Iterator[Fit]:
    """A phase centre of a far field, with a constant factor if that needs one."""
    rows, setup = measure.rows, measure.rows.setup
    if len(rows.lines) < _LEAST_FOR_CENTRE:
        return
    if np.iscomplexobj(vectors := wave_vectors(setup, rows.points)):
        return
    vectors *= -1 if setup.time_factor == "engineering" else 1
    scale = np.where(measure.scale > 0, measure.scale, np.inf)
    phasors = (measure.amplitudes / scale * (measure.model / scale).conj()).sum(axis=0)
    if not 0 < (largest := abs(phasors).max()) < np.inf:
        return
    centre = _centre(vectors, phasors / largest)
    if np.ptp(vectors @ centre) <= (min(3 * measure.limit, OWN_ERROR) if is_alone else OWN_ERROR):
        return

    def rounded(digits: int) -> FloatArray:
        return centre.round(digits - 1 - int(np.floor(np.log10(abs(centre).max()))))

    def factor_to(digits: int) -> Factor:
        shift = np.exp(1j * vectors @ rounded(digits))
        constant = measure.best_factor(shift)
        return shift if measure.is_own_error(constant, False) else shift * constant

    moved = rounded(_fewest_digits(measure, factor_to))
    point = ",".join(f"{x + 0:.15g}" for x in moved + (setup.phase_centre or 0))
    change = Change("a shifted phase centre", f"--phase-centre={point}")
    shift = np.exp(1j * vectors @ moved)
    constant = next(fitted_amplitude(measure, False, shift), Fit((), shift))
    yield Fit((change, *constant.changes), constant.factor, 3 + constant.parameters)
