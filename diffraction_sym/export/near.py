"""Near fields and surface values as tables."""

from ..disk.arguments.grid import size_axis
from ..disk.near.samples import Samples
from .disk_values import wave_fields, wave_lines
from .estimates import Result, Table
from .source import source_fields, source_lines

_MEANINGS = {
    "H": "H is times the impedance of space",
    "K": "K = z x (the jump of H), with H times the impedance of space",
    "jump": "a jump is the value on the face z = +0 less that on z = -0",
}


def _heading(samples: Samples) -> list[str]:
    wave, (title, names, axes) = samples.wave, samples.quantity
    first = f"{names[0]}x"
    values = (
        f"{first} = {first.lower()}_re + i {first.lower()}_im, and so on" if axes else "re + i im"
    )
    meanings = [text for key, text in _MEANINGS.items() if any(x.startswith(key) for x in names)]
    if wave.aperture and title.startswith("scattered"):
        meanings.append("it leaves out the incident and the reflected wave on the lit side")
    meaning = "; ".join([f"{title}: {values}", *meanings])
    if samples.source:
        return [*source_lines(samples.source), meaning, *samples.positions.notes]
    return [
        f"{wave.problem.title(wave.aperture)} in z = 0, unit wave, time factor exp(-i omega t)",
        meaning,
        *wave_lines(wave),
        *samples.positions.notes,
        f"lengths are in {'metres' if wave.size.radius else 'radii'}",
    ]


def near_table(samples: Samples, fields: dict[str, object]) -> Table:
    """A row for each size, incidence and point. `fields` are the command's own, for JSON."""
    wave, positions, (_, names, axes) = samples.wave, samples.positions, samples.quantity
    coordinates, (values, errors) = positions.coordinates, samples.estimates
    points = [coordinates] if positions.lines else [{k: x} for k, x in coordinates.items()]
    incidence = [] if samples.source else [{"incidence": wave.incidence.given}]
    results = [
        Result(name, values[:, j], errors[:, j], [f"{name.lower()}{axis}_" for axis in axes])
        if axes
        else Result(name, values[:, j, 0], errors[:, j])
        for j, name in enumerate(names)
    ]
    fields = {"problem": wave.problem.name, "aperture": wave.aperture, **fields}
    fields |= source_fields(samples.source) if samples.source else wave_fields(wave)
    fields["masked"] = int(samples.masked.sum())
    if positions.notes:
        fields["notes"] = positions.notes
    inputs, summary = [size_axis(wave.size), *incidence, *points], filter(None, [samples.note])
    return Table(
        _heading(samples), inputs, samples.shape, results, fields, samples.masked, [*summary]
    )
