"""Near fields and surface values as tables."""

from ..disk.arguments.grid import size_axis
from ..disk.near.samples import SampledField
from .disk_values import size_fields, size_lines, wave_fields, wave_lines
from .results import Estimated
from .source import source_fields, source_lines
from .table import Table, complex_columns

_MEANINGS = {
    "H": "H is times the impedance of space",
    "K": "K = z x (the jump of H), with H times the impedance of space",
    "jump": "a jump is the value on the face z = +0 less that on z = -0",
}
_DRIVES = {
    "baffled": "moving along +z",
    "unbaffled": "moving along +z",
    "resilient": "facing +z",
}


def _heading(samples: SampledField, digits: int) -> list[str]:
    wave = samples.wave
    title, names, axes = samples.quantity
    first = f"{names[0]}x"
    values = (
        f"{first} = {first.lower()}_re + i {first.lower()}_im, and so on" if axes else "re + i im"
    )
    meanings = [text for key, text in _MEANINGS.items() if any(x.startswith(key) for x in names)]
    if wave.aperture and title.startswith("scattered"):
        direct = "source's own field" if samples.source else "incident"
        meanings.append(f"it leaves out the {direct} and the reflected wave on the lit side")
    meaning = "; ".join([f"{title}: {values}", *meanings])
    if samples.source:
        return [*source_lines(samples.source, digits), meaning, *samples.positions.notes]
    drive = _DRIVES.get(wave.radiator or "", "unit wave")
    return [
        f"{wave.title} in z = 0, {drive}, time factor exp(-i omega t)",
        meaning,
        *(size_lines(wave.size, digits) if wave.radiator else wave_lines(wave, digits)),
        *samples.positions.notes,
        f"lengths are in {'metres' if wave.size.radius else 'radii'}",
    ]


def _results(samples: SampledField) -> list[Estimated]:
    """One for each scalar or vector that was sampled."""
    values, errors = samples.estimates
    axes = samples.quantity.axes
    results = []
    for j, name in enumerate(samples.quantity.names):
        stems = [f"{name.lower()}{axis}_" for axis in axes] or [""]
        own = values[:, j] if axes else values[:, j, 0]
        results.append(Estimated(name, complex_columns(stems), own, errors[:, j]))
    return results


def near_table(samples: SampledField, fields: dict[str, object], digits: int) -> Table:
    """A row for each size, incidence and point. `fields` are the command's own."""
    wave = samples.wave
    positions = samples.positions
    coordinates = positions.coordinates
    points = [coordinates] if positions.lines else [{k: x} for k, x in coordinates.items()]
    incidence = [] if samples.source or wave.radiator else [{"incidence": wave.incidence.given}]
    if wave.radiator:
        fields = {"problem": wave.radiator, "kind": wave.radiator, "face": fields["face"]}
        fields |= size_fields(wave.size, digits)
    else:
        fields = {"problem": wave.problem.name, "aperture": wave.aperture, **fields}
        source = samples.source
        fields |= source_fields(source, digits) if source else wave_fields(wave, digits)
    fields["masked"] = int(samples.masked.sum())
    if positions.notes:
        fields["notes"] = positions.notes
    return Table(
        _heading(samples, digits),
        [size_axis(wave.size), *incidence, *points],
        _results(samples),
        fields,
        digits,
        masked=samples.masked,
        summary=[samples.note] if samples.note else [],
    )
