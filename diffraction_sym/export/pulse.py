"""A waveform as a report."""

from collections.abc import Iterator
from itertools import product

from ..core.decimals import echo, round_to_scale
from ..disk.pulse import TOLERANCE, Pulse, Response
from .disk_values import wave_fields, wave_lines
from .report import Report

# With this error the last printed place is below twice the tolerance, so rounding stays within it.
_PRINTED_ERROR = 0.09 * TOLERANCE
_MOST_DIGITS = 11


def _decimals(response: Response, digits: int) -> Iterator[list[str]]:
    """Each row's components, down to the place that the error of its waveform supports."""
    errors = response.errors.clip(min=_PRINTED_ERROR * response.peaks)
    for values, error, peak in zip(response.values.T, errors, response.peaks, strict=True):
        yield [round_to_scale(x, error, peak, digits) for x in values.tolist()]


def pulse_report(setup: Pulse, response: Response, digits: int, notes: tuple[str, ...]) -> Report:
    """A row for each direction and time. An angle has a column only if it has several values."""
    wave, (radius, speed) = setup.grid.wave, setup.scale
    inputs = {name: [*map(echo, x.given.exact)] for name, x in setup.grid.angles.items()}
    fixed = {name: x[0] for name, x in inputs.items() if len(x) == 1}
    inputs = {name: x for name, x in inputs.items() if name not in fixed}
    inputs["time"] = [*map(echo, setup.times.exact)]
    scale = {"radius": echo(radius), "speed": echo(speed)} if radius and speed else {}
    unit = "s; radius = {radius} m, speed = {speed} m/s" if scale else "units of a/c"
    angles = "".join(f"{name} = {x}; " for name, x in fixed.items())
    heading = [
        f"{wave.problem.title(wave.aperture)}: the scattered wave tends to (a/R) f(t - R/c)",
        f"incident at the centre: {setup.signal.description}; times are in {unit.format(**scale)}",
        *notes,
        *wave_lines(wave),
        f"{angles}theta is from +z and phi from +x",
    ]
    columns = ["f_theta", "f_phi"] if wave.polarization else ["f"]
    rows = zip(product(*inputs.values()), _decimals(response, digits), strict=True)
    fields = {"problem": wave.problem.name, "aperture": wave.aperture, **wave_fields(wave), **scale}
    fields |= {**fixed, "pulse": setup.signal.description, "digits": min(digits, _MOST_DIGITS)}
    fields["notes"] = [*notes]
    return Report(heading, [*inputs, *columns], ([*x, *y] for x, y in rows), fields)
