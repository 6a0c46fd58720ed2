"""The waveform F far from the disk, where the scattered wave tends to (a/R) F(t - R/c)."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction

import numpy as np

from ...core.arrays import FloatArray, Numbers
from ...core.decimals import short
from ...core.errors import InputError
from ...core.exact_reals import rational
from ...core.progress import Progress
from ...disk.arguments.grid import Grid
from ...disk.pulse import TOLERANCE, Pulse, response_of
from ..limits import ANGLES
from ..patterns import split
from ..result import Comparison
from ..samples import Points, Setup, SolverRows, directions_of, points_at
from .exact import ExactFields, joined, norm
from .far_field import far_fields, peak_of_pattern
from .field_mistakes import swapped_components
from .kind import OF_A_DIRECTION, OF_A_WAVE, Change, FieldKind, field_title
from .mistakes import OF_THE_ANGLES, opposite_wave, other_disk, setting

# Rows that are all below this share of the waveform's peak are measured against that peak.
_SILENT = 1e-6
# A delay is fitted to so many rows at the least, and at the most.
_FITTED_ROWS = 8, 500
# The exact waveform is sampled so often in a radian of its highest frequency, up to a most.
_SAMPLES_PER_RADIAN, _MOST_SAMPLES = 2, 20_000
# So long after the pulse has passed the centre, in units of a/c, its strong echoes are over.
_ECHOES = 6


def _check(setup: Setup) -> None:
    if setup.signal is None:
        raise InputError("the pulse is missing: give its --width, or a --waveform")
    if setup.amplitude.imag:
        raise InputError("the amplitude of a pulse must be real")


def _exact(
    setup: Setup, points: Points, lines: Sequence[int], progress: Progress | None
) -> ExactFields:
    """The waveforms. Directions that have equally many times are solved together."""
    assert setup.signal is not None
    by_count = defaultdict(list)
    for rows in split(points, ANGLES):
        by_count[len(rows)].append(rows)
    parts, fields, scale = [], [], setup.scale
    for table in map(np.array, by_count.values()):
        firsts, some = points_at(points, table[:, :1]), points_at(points, table.ravel())
        grid = Grid(setup.wave(firsts), directions_of(firsts), ka_theta_only=False)
        times = Numbers(points["time"][table], "time")
        found = response_of(Pulse(grid, times, setup.signal, scale), progress)
        phases = abs(some["time"]) / float(scale.transit) * setup.signal.band[1]
        bound = found.errors + found.peaks * (0.1 * TOLERANCE + 4e-16 * np.minimum(phases, 1e16))
        exact = far_fields(some, found.values, bound)
        parts.append(table.ravel())
        fields.append(exact._replace(stand_in=found.peaks * (exact.total < _SILENT * found.peaks)))
    return joined(parts, fields)


def _fitted_delay(rows: SolverRows) -> float | None:
    """By how much the strongest of the solver's waveforms lags the exact one, whatever its size.

    Its peak is first laid on each strong sample of the exact waveform, and the best lag is refined.
    """
    from scipy.interpolate import CubicSpline
    from scipy.optimize import minimize_scalar

    setup, signal, points = rows.setup, rows.setup.signal, rows.points
    assert signal is not None
    values = np.array([*rows.fields.values()])
    peak = int(norm(values).argmax())
    own = next(x for x in split(points, ANGLES) if peak in x)
    reach = (signal.reach + _ECHOES) * float(setup.scale.transit)
    own = own[abs(points["time"][own] - points["time"][peak]) <= 2 * reach]
    own = np.union1d(own[:: 1 + len(own) // _FITTED_ROWS[1]], peak)
    count = math.ceil(2 * (signal.reach + _ECHOES) * signal.band[1] * _SAMPLES_PER_RADIAN) + 100
    if len(own) < _FITTED_ROWS[0] or count > _MOST_SAMPLES or not values[:, peak].any():
        return None
    times, step = np.linspace(-reach, reach, count, retstep=True)
    grid = {**points_at(points, np.full(count, peak)), "time": times + float(signal.centre)}
    exact = _exact(setup, grid, (), None)
    samples = np.array([exact.components[name] for name in rows.fields])
    if not samples.any():
        return None
    curve = CubicSpline(times, samples, axis=1, extrapolate=False)
    since_peak = points["time"][own] - points["time"][peak]
    shape = values[:, own] / abs(values[:, own]).max()

    def misfit(time_of_peak: float) -> float:
        model = np.nan_to_num(curve(time_of_peak + since_peak))
        factor = np.vdot(model, shape) / (np.vdot(model, model) or 1)
        return float(np.linalg.norm(shape - factor * model))

    strong: FloatArray = times[norm(samples) > 0.3 * norm(samples).max()]
    start = min(strong[:: 1 + len(strong) // 2000], key=misfit)
    options = {"xatol": 1e-7}
    fit = minimize_scalar(lambda x: misfit(start + x * step), bounds=(-2, 2), options=options)
    lag = points["time"][peak] - float(signal.centre) - start - fit.x * step
    # It gets the fewest decimals with which it fits about as well.
    for places in range(-math.floor(math.log10(step)) - 1, 400):
        if misfit(start + fit.x * step + lag - round(lag, places)) <= 1.15 * fit.fun + 1e-5:
            return float(round(lag, places))
    return None


def _delay(rows: SolverRows) -> Iterator[Change]:
    """Another origin of time, such as t for t - R/c, or a pulse that starts at t = 0."""
    setup = rows.setup
    assert setup.signal is not None
    if lag := _fitted_delay(rows):
        shift = Fraction(repr(lag))
        signal = setup.signal._replace(centre=rational(setup.signal.centre) + shift)
        words = f"a further delay of {lag:.12g}" + (" s" if setup.radius else "")
        option = f"--delay={short(rational(setup.delay) + shift)}"
        yield Change(words, option, setting(signal=signal), is_solved_anew=True)


def _title(result: Comparison) -> str:
    what = "waveform F, where the scattered wave tends to (a/R) F(t - R/c)"
    return field_title(result, what)


PULSE = FieldKind(
    name="pulse",
    needs=("theta", "time"),
    options=OF_A_WAVE | OF_A_DIRECTION | {"time", "width", "component"},
    header="(incidence,)?(theta,)?(phi,)?time,(f|f_theta,f_phi)",
    check=_check,
    exact=_exact,
    scale=peak_of_pattern,
    measured_against="the peak of the exact values",
    is_real=True,
    is_scattered=True,
    mistakes=(_delay, swapped_components, other_disk, opposite_wave, *OF_THE_ANGLES),
    title=_title,
    symbol=lambda result: "$F$",
)
