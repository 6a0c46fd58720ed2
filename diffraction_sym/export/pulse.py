"""A waveform as a table."""

from ..disk.pulse import TOLERANCE, Pulse, Response
from .disk_values import wave_fields, wave_lines
from .results import Estimated
from .table import Setting, Table

# With this error the last printed place is below twice the tolerance, so rounding stays within it.
_PRINTED_ERROR = 0.09 * TOLERANCE
_MOST_DIGITS = 11


def _waveform(response: Response, is_vector: bool) -> Estimated:
    """The digits count from the peak in each direction, and end where its error requires."""
    errors = response.errors.clip(min=_PRINTED_ERROR * response.peaks)
    if is_vector:
        return Estimated("f", ["f_theta", "f_phi"], response.values.T, errors, response.peaks)
    return Estimated("f", ["f"], response.values[0], errors, response.peaks)


def pulse_table(setup: Pulse, response: Response, digits: int, notes: tuple[str, ...]) -> Table:
    """A row for each direction and time. An angle has a column only if it has several values."""
    wave = setup.grid.wave
    angles = {name: x.given for name, x in setup.grid.angles.items()}
    fixed = {k: Setting.of(x.item(0), digits) for k, x in angles.items() if x.nearest.size == 1}
    inputs = [*({k: x} for k, x in angles.items() if k not in fixed), {"time": setup.times}]
    radius, speed = setup.scale
    scale = {}
    unit = "units of a/c"
    if radius and speed:
        scale = {"radius": Setting.of(radius, digits), "speed": Setting.of(speed, digits)}
        unit = f"s; radius = {scale['radius'].written} m, speed = {scale['speed'].written} m/s"
    direction = "".join(f"{name} = {x.written}; " for name, x in fixed.items())
    heading = [
        f"{wave.problem.title(wave.aperture)}: the scattered wave tends to (a/R) f(t - R/c)",
        f"incident at the centre: {setup.signal.description}; times are in {unit}",
        *notes,
        *wave_lines(wave, digits),
        f"{direction}theta is from +z and phi from +x",
    ]
    fields = {
        "problem": wave.problem.name,
        "aperture": wave.aperture,
        **wave_fields(wave, digits),
        **scale,
        **fixed,
        "pulse": setup.signal.description,
        "digits": min(digits, _MOST_DIGITS),
        "notes": [*notes],
    }
    return Table(heading, inputs, [_waveform(response, bool(wave.polarization))], fields, digits)
