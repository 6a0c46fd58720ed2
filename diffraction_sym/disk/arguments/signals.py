"""The incident pulse g(t) and its spectrum G, the integral of g exp(i omega t), with a = c = 1."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from recurrences.arithmetic.ring import Tick

from ...core.angles import Angles
from ...core.arguments import choice
from ...core.arrays import ComplexArray, FloatArray, Numbers, real_array
from ...core.decimals import short
from ...core.errors import InputError, warn_range
from ...core.exact_reals import PI, Exact, nearest_double
from ...core.fourier import PanelNodes, fourier_sum
from ...core.limits import MAX_ANGLE
from ...core.problems import Problem
from ...core.units import DEGREE, in_radians, read_quantity
from .limits import MAX_OBLIQUE_KA
from .sample_times import even_times
from .transients import SHAPES, Scale, in_transits

# So many widths from its centre, a Gaussian and its first four derivatives are below 1e-14.
_WIDTHS = 9.2
# Shares of the spectrum of samples: one that cannot affect the result, and one that is warned of.
_NEGLIGIBLE = 1e-12
_ALIASED = 1e-6
# With so many radians of a carrier in one width, doubles leave about one digit of the waveform.
_MOST_RADIANS = 1e13


class Signal(NamedTuple):
    """A pulse that is negligible more than `reach` from its `centre`, and outside a `band`.

    The centre is in the caller's unit, and the `spectrum` counts time from it. A signal `rings`
    for ever if its spectrum is cut off at the top of the band.
    """

    description: str
    centre: Exact
    reach: float
    band: tuple[float, float]
    spectrum: Callable[[FloatArray, Tick], ComplexArray]
    rings: bool = False


def read_scaled(values: Any, name: str, scale: Scale, kind: str = "time") -> Numbers:
    """Times or frequencies in the caller's unit: SI if there is a radius, and else a = c = 1."""
    if scale.radius:
        return read_quantity(values, name, kind)
    return Numbers.read(values, name, in_transits)


def _one(value: Any, name: str, scale: Scale, kind: str = "time") -> Exact:
    if (numbers := read_scaled(value, name, scale, kind)).shape:
        raise InputError(f"{name} must be one number")
    return numbers.item(0)


def _wavelet(
    shape: str, width: float, carrier: float, turn: complex, omega: FloatArray, tick: Tick
) -> Any:
    """The spectrum of a shape. `turn` is exp(i phase)."""

    def bell(offset: float) -> Any:
        return width * math.sqrt(2 * math.pi) * np.exp(-((width * (omega + offset)) ** 2) / 2)

    if shape == "ricker":
        return (width * omega) ** 2 * bell(0)
    return (turn * bell(carrier) + turn.conjugate() * bell(-carrier)) / 2


def _sampled(problem: Problem, waveform: Any, delay: Exact, scale: Scale) -> Signal:
    """The band-limited function through the samples, which has zeros for all further samples."""
    try:
        given_times, given_samples = waveform
    except (TypeError, ValueError):
        raise InputError("waveform must be (times, samples), as read_waveform gives") from None
    times = read_scaled(given_times, "the waveform's time", scale)
    samples = real_array(given_samples, "the waveform's sample")
    if samples.ndim != 1 or times.shape != samples.shape or (count := len(samples)) < 2:
        raise InputError("the waveform needs as many times as samples, and at least two")
    even = even_times(times.doubles)
    step = even.step / float(scale.transit)
    if not 1e-30 < step < 1e30 or abs(samples).max() > 1e100:
        raise InputError("the waveform needs a step of 1e-30 to 1e30 a/c, and samples below 1e100")
    top, rings = _top_of_band(problem, samples, step)
    reach = step * (count - 1) / 2
    centre = delay + (times.item(0) + times.item(count - 1)) / 2 + Fraction(even.shift)
    spectrum = partial(fourier_sum, step * samples, PanelNodes.evenly(-reach, step, count))
    return Signal(
        f"{count} samples, delay {short(delay)}", centre, reach, (0, top), spectrum, rings
    )


def _top_of_band(problem: Problem, samples: FloatArray, step: float) -> tuple[float, bool]:
    """The frequency above which the samples scatter nothing, and whether they ring.

    They ring if their spectrum reaches half the sampling rate, which is then the top.
    """
    least = 8 * len(samples) + 1000
    block = 1 << least.bit_length() - 4  # A small multiple of a power of 2 is quick to transform.
    size = abs(np.fft.rfft(samples, block * math.ceil(least / block)))
    size /= size.max() or 1
    omega = np.linspace(0, math.pi / step, len(size))
    if (left := size[omega > 0.95 * omega[-1]].max()) > _ALIASED:
        warn_range(
            f"near half the sampling rate the waveform's spectrum is still {left:.1g} of its peak, "
            "so the result rings: sample it more finely, and let it start and end at zero"
        )
    size[size < 1e-15] = 0  # the rounding of doubles
    gain = 1 + omega if problem.name == "soft" else omega**2 / (1 + omega)  # about the largest |f|
    energy_above = np.cumsum((size * gain)[::-1] ** 2)[::-1]
    top = omega[np.argmin(energy_above[:-1] > _NEGLIGIBLE**2 * energy_above[0]) or -1]
    rings = bool(top > 0.9 * omega[-1])
    return float(omega[-1] if rings else top), rings


def _check_carrier(radians: float, turn: complex) -> None:
    """Refuse a carrier with so many `radians` in one width, if doubles would leave no digit."""
    if radians > _MOST_RADIANS:
        raise InputError(
            f"the carrier turns through {radians:.3g} radians in one width, and doubles "
            f"lose its phase past {_MOST_RADIANS:g}: shorten the pulse, or use the far field"
        )
    if radians and max(radians, abs(turn.real)) < 1 / _MOST_RADIANS:
        raise InputError(
            "at that phase the carrier stays so near 0 that the pulse is lost in round-off: "
            "raise the carrier, or change the phase"
        )


def _shaped(delay: Exact, scale: Scale, form: dict[str, Any]) -> Signal:
    """A Gaussian, which may have a carrier, or a Ricker wavelet."""
    shape = choice(form.get("shape", SHAPES[0]), "shape", SHAPES)
    if "width" not in form:
        raise InputError("the pulse is missing: give its width, or a waveform")
    duration = _one(form["width"], "width", scale)
    frequency = _one(form.get("carrier", 0), "carrier", scale, "frequency")
    phase = in_radians(form.get("phase", 0), "phase")
    width = nearest_double(duration / scale.transit)
    carrier = nearest_double(2 * PI * frequency * scale.transit if scale.radius else frequency)
    if not 0 < width < 1e30:
        raise InputError(f"width must be positive and below 1e30 a/c, not {short(duration)}")
    if carrier < 0 or abs(phase) > MAX_ANGLE:
        raise InputError(f"carrier must be 0 or more, and phase within {MAX_ANGLE} radians")
    sine, cosine = Angles.read(phase, "phase").sin_cos
    turn = complex(cosine, sine)
    _check_carrier(carrier * width, turn)
    if carrier and shape != "gaussian":
        raise InputError(f"only the shape gaussian takes a carrier, and {shape} does not")
    if phase and "carrier" not in form:
        raise InputError("a phase needs a carrier")
    seconds, hertz = (" s", " Hz") if scale.radius else ("", "")
    description = f"{shape}, width {short(duration)}{seconds}, delay {short(delay)}{seconds}"
    if carrier or phase:
        description += f", carrier {short(frequency)}{hertz}, phase {short(phase / DEGREE)} degrees"
    band = max(carrier - _WIDTHS / width, 0), carrier + _WIDTHS / width
    spectrum = partial(_wavelet, shape, width, carrier, turn)
    return Signal(description, delay, _WIDTHS * width, band, spectrum)


def read_signal(
    problem: Problem, scale: Scale, delay: Any = 0, waveform: Any = None, **form: Any
) -> Signal:
    """The signal of a `waveform`, or of the `form`: a shape, a width, a carrier and a phase."""
    form = {name: x for name, x in form.items() if x is not None}
    delay = _one(delay, "delay", scale)
    for name in form:
        choice(name, "keyword", ("shape", "width", "carrier", "phase"))
    if waveform is not None and form:
        raise InputError(f"a waveform has its own shape: drop the {next(iter(form))}")
    signal = (
        _shaped(delay, scale, form)
        if waveform is None
        else _sampled(problem, waveform, delay, scale)
    )
    if signal.band[1] > MAX_OBLIQUE_KA:
        raise InputError(
            "the pulse is too short, or varies too fast: its spectrum reaches "
            f"ka = {signal.band[1]:.5g}, and the limit is {MAX_OBLIQUE_KA}"
        )
    return signal
