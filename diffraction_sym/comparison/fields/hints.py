"""Mismatches of convention in complex fields. One is named only if it explains every row."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import combinations, product
from typing import Any

import numpy as np

from ...core.arrays import ComplexArray, FloatArray
from ...core.errors import InputError, PrecisionError
from ...core.problems import PROBLEMS, complementary
from ...core.progress import Progress
from ..limits import COORDINATES, TIME_FACTORS
from ..setup import Samples
from .exact import Differences, ExactFields, exact_fields, wave_vectors
from .names import role_of

_SCREENED = 2000
# With fewer rows than these, a fitted factor or point would explain too much.
_LEAST_FOR_FACTOR, _LEAST_FOR_CENTRE = 3, 8
_DIGITS = range(3, 16)

Change = tuple[str, str]
"""A mismatch in words, and the options that undo it."""

Fit = Callable[[Samples, Differences, float], list[Change] | None]
"""The further changes, perhaps none, that bring the differences within a limit, or else None."""


def complex_text(number: complex, digits: int = 15) -> str:
    """A number as `--amplitude` takes it, down to so many digits of its modulus."""
    places = digits - 1 - int(np.floor(np.log10(abs(number))))
    real, imaginary = (round(x, places) + 0.0 for x in (number.real, number.imag))
    if real and imaginary:
        return f"{real:.15g}{imaginary:+.15g}j"
    return f"{imaginary:.15g}j" if imaginary else f"{real:.15g}"


def _conventions(samples: Samples, uniform: bool) -> Iterator[tuple[Change, Samples]]:
    """The usual mismatches that leave the incident wave as it is, and the samples without each.

    Those that multiply all the values by one factor are left out unless `uniform` is true.
    """
    setup, fields = samples.setup, samples.fields

    def scaled(factor: float, start: str = "") -> Samples:
        parts = {name: factor * x for name, x in fields.items() if name.startswith(start)}
        return replace(samples, fields={**fields, **parts})

    if setup.quantity == "field" and setup.scattered:
        yield ("the total field", "drop --scattered"), samples.within(scattered=False)
    elif setup.quantity == "field":
        yield ("the scattered field", "--scattered"), samples.within(scattered=True)
    elif setup.radius is not None and uniform:
        yield ("f over the radius", "--unit 1"), scaled(setup.length)
    if {name[:1] for name in fields} >= ({"h"} if uniform else {"e", "h"}):
        yield ("H in A/m", "--h-unit A/m"), scaled(setup.impedance, "h")
        yield ("H times the impedance", "--h-unit V/m"), scaled(1 / setup.impedance, "h")
    swaps = [[("theta", "phi")]]
    swaps += [[(v + a, v + b) for v in ("", "e", "h")] for a, b in combinations(COORDINATES, 2)]
    swaps += [[(f"e{x}", f"h{x}") for x in COORDINATES]]
    for swap in swaps:
        pairs = [pair for pair in swap if {*pair} & {*fields}]
        other = dict(pairs) | {b: a for a, b in pairs}
        options = " ".join(
            f"--column {role_of(other[name], part)}={j + 1}"
            for (name, part), j in samples.columns.items()
            if name in other
        )
        if pairs:
            words = f"the components {', '.join(map(' and '.join, pairs))} swapped"
            swapped = {other.get(name, name): x for name, x in fields.items()}
            yield (words, options), replace(samples, fields=swapped)


def _waves(samples: Samples) -> Iterator[tuple[Change, Samples]]:
    """The usual mismatches of the disk or the incident wave, and the samples without each."""
    setup = samples.setup
    if setup.polarization:
        other = complementary(setup.polarization)
        yield (
            ("the other polarization", f"--polarization {other}"),
            samples.within(polarization=other),
        )
    else:
        name = "soft" if setup.problem.name == "hard" else "hard"
        yield (f"the problem {name}", ""), samples.within(problem=PROBLEMS[name])
    option = "drop --radar" if setup.radar else "--radar"
    yield ("the wave from the opposite side", option), samples.within(radar=not setup.radar)


def _as_it_is(samples: Samples, differences: Differences, limit: float) -> list[Change] | None:
    """The `Fit` that makes no further change."""
    return [] if differences.errors().max() <= limit else None


def _with_factor(
    samples: Samples, differences: Differences, limit: float, shift: Any = 1
) -> list[Change] | None:
    """A constant factor with the fewest digits that fit. One near 1 is the solver's own error."""
    factor, amplitude = differences.best_factor(shift), samples.setup.amplitude
    is_distinct = abs(factor) > 1e-50 and abs(factor - 1) > min(3 * limit, 0.15)
    if not is_distinct or len(samples.lines) < _LEAST_FOR_FACTOR:
        return None
    for digits in _DIGITS if differences.errors(shift * factor).max() <= limit else ():
        text = complex_text(amplitude * factor, digits)
        if differences.errors(shift * complex(text) / amplitude).max() <= limit:
            return [(f"a constant factor of {complex_text(factor, digits)}", f"--amplitude={text}")]
    return None


def _with_centre(samples: Samples, differences: Differences, limit: float) -> list[Change] | None:
    """A phase centre, fitted to the phase steps between near directions and then to all rows."""
    from scipy.spatial import KDTree

    setup = samples.setup
    if setup.quantity == "field" or len(samples.lines) < _LEAST_FOR_CENTRE:
        return None
    if np.iscomplexobj(vectors := wave_vectors(setup, samples.points)):
        return None
    vectors *= -1 if setup.time_factor == "engineering" else 1
    products = (differences.values * differences.expected.conj()).sum(axis=0)
    products /= np.where(differences.scale > 0, differences.scale, np.inf) ** 2

    def solved(matrix: FloatArray, phasors: ComplexArray) -> Any:
        weights = np.sqrt(abs(phasors))
        return np.linalg.lstsq(matrix * weights[:, None], np.angle(phasors) * weights, 1e-9)[0]

    rows = np.unique(vectors.round(9), axis=0, return_index=True)[1]
    near = KDTree(vectors[rows]).query(vectors[rows], [*range(1, min(len(rows), 3) + 1)])[1]
    starts, ends = np.repeat(rows, near.shape[1]), rows[near.ravel()]
    centre = solved(vectors[ends] - vectors[starts], products[ends] * products[starts].conj())
    for _ in range(4):
        rest = products * np.exp(-1j * vectors @ centre)
        centre += solved(np.c_[vectors, np.ones(len(rest))], rest * rest.sum().conj())[:3]
    if np.ptp(vectors @ centre) < 3 * limit:
        return None
    for digits in _DIGITS:
        moved = centre.round(digits - 1 - int(np.floor(np.log10(abs(centre).max()))))
        shift = np.exp(1j * vectors @ moved)
        fits = differences.errors(shift).max() <= limit
        if (more := [] if fits else _with_factor(samples, differences, limit, shift)) is not None:
            point = ",".join(f"{x + 0:.15g}" for x in moved + (setup.phase_centre or 0))
            return [("a shifted phase centre", f"--phase-centre={point}"), *more]
    return None


class _Trials:
    """Differences for changed samples. The exact fields of each disk and wave are solved once."""

    def __init__(self, samples: Samples, exact: ExactFields, progress: Progress | None) -> None:
        self._solved, self._progress = {self._key(samples): exact}, progress

    def _key(self, samples: Samples) -> tuple[object, ...]:
        return replace(samples.setup, time_factor=None), len(samples.lines)

    def __call__(self, samples: Samples) -> Differences:
        if (key := self._key(samples)) not in self._solved:
            self._solved[key] = exact_fields(samples.setup, samples.points, (), self._progress)
        return Differences(samples, self._solved[key])


def field_hint(
    samples: Samples, exact: ExactFields, limit: float, progress: Progress | None
) -> str | None:
    """A sentence with the options that make the samples pass, if usual mismatches explain them."""
    trials, count = _Trials(samples, exact, progress), len(samples.lines)
    few = np.union1d(np.arange(0, count, 1 + count // _SCREENED), exact.total.argmax())
    other = next(x for x in TIME_FACTORS if x != samples.setup.time_factor)
    flip = f"the time factor {TIME_FACTORS[other]}", f"--time-factor {other}"
    same = [(("", ""), samples)]
    steps: list[tuple[Fit, list[tuple[Change, Samples]]]] = [
        (_as_it_is, [*same, *_conventions(samples, uniform=True)]),
        (_with_factor, [*same, *_conventions(samples, uniform=False)]),
        (_as_it_is, [*_waves(samples)]),
        (_with_factor, [*_waves(samples)]),
        (_with_centre, same),
    ]
    for fit, candidates in steps:
        for (change, changed), flipped in product(candidates, (False, True)):
            tried = changed.within(time_factor=other) if flipped else changed
            with suppress(InputError, PrecisionError), np.errstate(all="ignore"):
                some = tried.take(few)
                if some is not tried and fit(some, trials(some), 1.5 * limit) is None:
                    continue
                if (more := fit(tried, trials(tried), limit)) is not None:
                    return _sentence([flip, change, *more] if flipped else [change, *more])
    return None


def _sentence(changes: list[Change]) -> str:
    dropped = [x for _, x in changes if x.startswith("drop ")]
    added = " ".join(x for _, x in changes if x and x not in dropped)
    advice = " and ".join([*dropped, f"pass {added}"] if added else dropped)
    return f"every row fits with {' and '.join(x for x, _ in changes if x)}" + (
        advice and f": {advice}"
    )


def ask_for_time_factor(samples: Samples, exact: ExactFields, limit: float) -> InputError:
    """The error for complex values whose time factor nothing states. It says which would fit."""
    trials = {x: Differences(samples.within(time_factor=x), exact) for x in TIME_FACTORS}
    fitting = [name for name, x in trials.items() if x.errors().max() <= limit]
    with np.errstate(all="ignore"):
        nearer = min(trials, key=lambda x: trials[x].errors(trials[x].best_factor()).max())
    verdicts = [
        f"neither fits, and {nearer} is nearer",
        f"{''.join(fitting)} would fit",
        "both fit",
    ]
    choices = " or ".join(f"{name} for {factor}" for name, factor in TIME_FACTORS.items())
    return InputError(
        f"the values are complex, and nothing states their time factor ({verdicts[len(fitting)]}): "
        f"pass --time-factor {choices}"
    )
