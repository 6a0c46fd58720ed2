"""A waveform as a report."""

from itertools import product

from ..core.decimals import echo, round_to_scale
from ..disk.pulse import TOLERANCE, Pulse, Response
from .disk_values import wave_fields, wave_lines
from .report import Report

# With this error the last printed place is below twice the tolerance, so rounding stays within it.
_PRINTED_ERROR = 0.09 * TOLERANCE
_MOST_DIGITS = 11


def pulse_report(setup: Pulse, response: Response, digits: int) -> Report:
    """A row for each direction and time. An angle has a column only if it has several values."""
    wave, (radius, speed) = setup.grid.wave, setup.scale
    inputs = {name: [*map(echo, x.given.exact)] for name, x in setup.grid.angles.items()}
    fixed = {name: x[0] for name, x in inputs.items() if len(x) == 1}
    inputs = {name: x for name, x in inputs.items() if name not in fixed}
    inputs["time"] = [*map(echo, setup.times.exact)]
    scale = {"radius": echo(radius), "speed": echo(speed)} if radius and speed else {}
    unit = (
        "s; radius = {radius} m, speed = {speed} m/s".format(**scale) if scale else "units of a/c"
    )
    heading = [
        f"{wave.problem.title(wave.aperture)}: the scattered wave tends to (a/R) f(t - R/c)",
        f"incident at the centre: {setup.signal.description}; times are in {unit}",
        *wave_lines(wave),
        ", ".join(
            [*(f"{name} = {x}" for name, x in fixed.items()), "theta is from +z and phi from +x"]
        ),
    ]
    numbers = zip(
        response.values.T.tolist(), response.peaks.tolist(), response.errors.tolist(), strict=True
    )
    rows = (
        [
            *point,
            *(round_to_scale(x, max(error, _PRINTED_ERROR * peak), peak, digits) for x in values),
        ]
        for point, (values, peak, error) in zip(product(*inputs.values()), numbers, strict=True)
    )
    fields = {"problem": wave.problem.name, "aperture": wave.aperture, **wave_fields(wave), **scale}
    fields |= {**fixed, "pulse": setup.signal.description, "digits": min(digits, _MOST_DIGITS)}
    return Report(
        heading, [*inputs, *(["f_theta", "f_phi"] if wave.polarization else ["f"])], rows, fields
    )
