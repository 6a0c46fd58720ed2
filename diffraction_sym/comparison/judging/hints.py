"""The search for a mismatch of conventions that explains why a solver's values fail.

Each mistake of the quantity is tried, alone and with a fitted factor. A hint must account for the
values themselves, and by more than chance would, so that zeros, noise or a constant earn none.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial, reduce
from itertools import chain
from typing import NamedTuple

import numpy as np

from ...core.errors import InputError, PrecisionError
from ...core.evaluation import Rows
from ...core.progress import Progress
from ..kinds.kind import Change
from ..kinds.table import kind_of
from ..limits import SIZES
from ..patterns import groups
from ..result import rounded_error
from .measure import Fit, Measure

# Every change is first tried on at most so many rows, of so many sizes.
_SCREENED_ROWS, _SCREENED_SIZES = 2000, 8
_MOST_MISFIT = 0.2
_CUT = 10
# An explanation fits about as well as the best if it leaves no more than this multiple of that.
_AS_WELL = 2
# The largest chance with which numbers drawn at random would fit as well as a hint's do.
_CHANCE = 5e-4
# Values that hardly vary are explained only by a change that leaves no more misfit than this.
_FLAT_MISFIT = 0.03


class _Explanation(NamedTuple):
    """Some `changes` of the rows and a `fit`, and the `measure` of the rows after the changes.

    `scatter` is the misfit that is left when a small constant error is granted to the solver.
    """

    changes: tuple[Change, ...]
    fit: Fit
    measure: Measure
    scatter: float

    @property
    def steps(self) -> tuple[Change, ...]:
        """All that the hint would name."""
        return (*self.changes, *self.fit.changes)

    @property
    def misfit(self) -> float:
        """What is left of the misfit."""
        return self.measure.misfit(self.fit.factor)

    @property
    def largest_error(self) -> float:
        """What `compare` would find with the hint's options."""
        return float(self.measure.errors(self.fit.factor).max())


def _explanations(measure: Measure, changes: tuple[Change, ...]) -> Iterator[_Explanation]:
    """The changes that have led to a measure, by themselves and with each factor that fits."""
    fits = measure.fits(not changes) if all(x.allows_factor for x in changes) else ()
    for fit in chain([Fit()], fits):
        bias = measure.best_factor(fit.factor)
        is_granted = measure.is_own_error(bias, is_alone=not (changes or fit.changes))
        scatter = measure.misfit(fit.factor * bias if is_granted else fit.factor)
        yield _Explanation(changes, fit, measure, scatter)


def _changed(measure: Measure, changes: Sequence[Change], progress: Progress | None) -> Measure:
    rows = reduce(lambda rows, change: change.apply(rows), changes, measure.rows)
    if any(x.is_solved_anew for x in changes):
        return measure.solved(rows, measure.tolerance, progress)
    return type(measure)(rows, measure.exact, measure.tolerance) if changes else measure


def _candidates(measure: Measure, progress: Progress | None) -> Iterator[_Explanation]:
    """The explanations by no change, by each one, and by each with one that goes with others."""
    mistakes = kind_of(measure.rows.setup).mistakes
    changes = [change for mistake in mistakes for change in mistake(measure.rows)]
    firsts = [(), *((x,) for x in changes if not x.goes_with_others)]
    seconds = [(), *((x,) for x in changes if x.goes_with_others)]
    screened = measure.take(_screened_places(measure))
    promising = min(1.5 * _MOST_MISFIT, screened.misfit() / 2)
    for first in firsts:
        # A change may lead past a limit, or to points that have no value.
        with suppress(InputError, PrecisionError):
            some = _changed(screened, first, progress)
            for second in seconds:
                both = (*second, *first)
                found = [*_explanations(_changed(some, second, progress), both)]
                if screened is measure:
                    yield from found
                elif min(x.scatter for x in found) < promising:
                    yield from _explanations(_changed(measure, both, progress), both)
                elif not both:  # The rows as they are remain the explanation to beat.
                    yield next(_explanations(measure, both))


def _screened_places(measure: Measure) -> Rows:
    """A few rows, on which most changes can be ruled out cheaply."""
    sizes = groups(
        {"": np.zeros(len(measure.rows.lines)), **measure.rows.points}, (*SIZES, "ka_im")
    )
    places = np.flatnonzero(sizes % (1 + sizes.max() // _SCREENED_SIZES) == 0)
    return places[:: 1 + (len(places) - 1) // _SCREENED_ROWS]


def _is_earned(found: _Explanation) -> bool:
    """Whether the explanation accounts for the values, as it would for no garbage."""
    measure, fit, misfit = found.measure, found.fit, found.misfit
    if not misfit <= _MOST_MISFIT:
        return False
    # A change of some components must explain those, and not only make them small.
    for names in (x.components for x in found.changes if x.components):
        if measure.misfit(fit.factor, [*map([*measure.rows.fields].index, names)]) > 0.5:
            return False
    values = measure.amplitudes
    numbers = np.unique(values[values != 0]).size * (2 if np.iscomplexobj(values) else 1)
    if numbers <= fit.parameters or misfit ** (numbers - fit.parameters) > _CHANCE:
        return False
    # How well one constant for each component would do in place of the exact values.
    weights = measure.weights(fit.factor)
    weights = weights / weights.max()
    mean = (values * weights**2).sum(axis=1, keepdims=True) / (weights**2).sum()
    spread = np.linalg.norm((values - mean) * weights) / np.linalg.norm(values * weights)
    if spread < 1e-9:
        return values.shape[1] == 1 and not fit.parameters
    if fit.parameters:
        return bool(values.shape[1] >= 3 and 3 * misfit < spread)
    return bool(3 * misfit < spread or misfit <= _FLAT_MISFIT)


def _doubts(as_well: float, found: _Explanation) -> tuple[float, ...]:
    """What speaks against an explanation, beside others that fit as well. The first counts most.

    Another disk that fits only with an error granted may be a coincidence: a small disk's field
    changes by little more than a factor when its size does.
    """
    misfit = found.misfit
    may_be_chance = misfit > as_well and any(x.is_solved_anew for x in found.changes)
    return len(found.steps), may_be_chance, found.fit.parameters, round(misfit, 7)


def _cuts_the_error(found: _Explanation, before: Measure) -> bool:
    """Whether it cuts the misfit tenfold, or clearly cuts it and mends the largest error."""
    misfit = before.misfit()
    if not 2 * found.misfit < misfit:
        return False
    mended = max(before.errors().max() / _CUT, before.limit)
    return _CUT * found.scatter <= misfit or found.largest_error <= mended


def _sentence(found: _Explanation) -> str:
    steps, error = found.steps, found.largest_error
    subject = "every row fits" if error <= found.measure.limit else "the values fit far better"
    left = rounded_error(error, 2) + (" dB" if found.measure.tolerance.in_db else "")
    left = "no error above 1e-9" if error < 1e-9 else f"a largest error of {left}"
    dropped = [x.options for x in steps if x.options.startswith("drop ")]
    added = " ".join(x.options for x in steps if x.options and x.options not in dropped)
    options = " and ".join([*dropped, f"pass {added}"] if added else dropped)
    advice = "; ".join(filter(None, [*(x.remark for x in steps), options]))
    words = " and ".join(x.words for x in steps)
    return f"{subject} with {words}, which leaves {left}" + (advice and f": {advice}")


def find_hint(measure: Measure, progress: Progress | None) -> str | None:
    """A sentence that names the mismatch which explains the values, and the options that mend it.

    Of the explanations that fit about as well as the best, it takes that with the fewest changes.
    """
    with np.errstate(all="ignore"):
        found = (x for x in _candidates(measure, progress) if x.scatter <= _MOST_MISFIT)
        earned = [x for x in found if not x.steps or _is_earned(x)]
        if not earned:
            return None
        as_well = _AS_WELL * min(x.scatter for x in earned) + 1e-7
        best = min((x for x in earned if x.scatter <= as_well), key=partial(_doubts, as_well))
        return _sentence(best) if best.steps and _cuts_the_error(best, measure) else None
