"""Near fields and surface values as tables, and as NumPy's .npz."""

import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import FloatArray, Numbers
from ..core.decimals import echo, layout
from ..core.progress import Progress, for_task
from ..disk.arguments.grid import size_axis
from ..disk.arguments.positions import Decimals
from ..disk.near.samples import Samples
from .disk_values import wave_fields, wave_lines
from .report import Cell, Report

_BLOCK = 10_000
# Below this, doubles lose their relative accuracy.
_LEAST_PLACE = -300

_MEANINGS = {
    "H": "H is times the impedance of space",
    "K": "K = z x (the jump of H), with H times the impedance of space",
    "jump": "a jump is the value on the face z = +0 less that on z = -0",
}


def rounded_parts(values: FloatArray, errors: FloatArray, digits: int) -> list[str]:
    """Rows of parts down to significant digit `digits` of the row's largest, in a flat list.

    They stop sooner where the row's error requires: each is within a unit in its last place.

    >>> rounded_parts(np.array([[1.23456, -0.00123], [1.23456, 1e-17]]), np.array([0, 2e-3]), 5)
    ['1.2346', '-0.0012', '1.23', '0']
    """
    largest = np.abs(values).max(axis=1)
    with np.errstate(divide="ignore"):
        asked = np.floor(np.log10(largest * (1 + 0.5 * 10.0**-digits))) + 1 - digits
        certain = np.ceil(np.log10(2 * errors + 1e-15 * largest))
    last = np.maximum(np.maximum(asked, certain), _LEAST_PLACE).astype(int)
    wholes = np.rint(values / 10.0 ** last[:, None]).astype(np.int64).ravel().tolist()
    return [
        layout(whole < 0, figures := str(abs(whole)), place + len(figures) - 1) if whole else "0"
        for whole, place in zip(wholes, np.repeat(last, values.shape[1]).tolist(), strict=True)
    ]


def _echoes(numbers: Numbers) -> NDArray[Any]:
    if isinstance(numbers, Decimals) and numbers.unit == 1:
        return numbers.array
    texts = [echo(numbers.item(j)) for j in range(numbers.nearest.size)]
    return np.array(texts, dtype=np.dtypes.StringDType())


def _input_cells(inputs: list[dict[str, Numbers]]) -> Iterator[Iterable[str]]:
    """The inputs of each row. The last axis may be a long file, and so is never unpacked whole."""
    # A coordinate that a file lacks has one value for all its rows.
    *outer, last = (np.broadcast_arrays(*map(_echoes, axis.values())) for axis in inputs)
    for cells in product(*(zip(*axis, strict=True) for axis in outer)):
        for own in zip(*last, strict=True):
            yield chain(*cells, own)


def _inputs(samples: Samples) -> list[dict[str, Numbers]]:
    """For each axis of a table, the inputs that vary along it."""
    wave, coordinates = samples.wave, samples.positions.coordinates
    points = [coordinates] if samples.positions.lines else [{k: x} for k, x in coordinates.items()]
    return [size_axis(wave.size), {"incidence": wave.incidence.given}, *points]


def _values(samples: Samples, digits: int, progress: Progress | None) -> Iterator[Sequence[Cell]]:
    values, errors = samples.estimates
    tick, width = for_task(progress, "rows"), 2 * values[0].size
    for start in range(0, len(values), _BLOCK):
        block = slice(start, start + _BLOCK)
        parts = values[block].view(float).reshape(errors[block].size, -1)
        cells = rounded_parts(parts, errors[block].ravel(), digits)
        for j, masked in enumerate(samples.masked[block].tolist()):
            yield [None] * width if masked else cells[j * width : (j + 1) * width]
        tick(min(block.stop / len(values), 1))


def _heading(samples: Samples) -> list[str]:
    wave, (title, names, axes) = samples.wave, samples.quantity
    first = f"{names[0]}x"
    values = (
        f"{first} = {first.lower()}_re + i {first.lower()}_im, and so on" if axes else "re + i im"
    )
    meanings = [text for key, text in _MEANINGS.items() if any(x.startswith(key) for x in names)]
    if wave.aperture and title.startswith("scattered"):
        meanings.append("it leaves out the incident and the reflected wave on the lit side")
    return [
        f"{wave.problem.title(wave.aperture)} in z = 0, unit wave, time factor exp(-i omega t)",
        "; ".join([f"{title}: {values}", *meanings]),
        *wave_lines(wave),
        *samples.positions.notes,
        f"lengths are in {'metres' if wave.size.radius else 'radii'}",
    ]


def near_report(
    samples: Samples, digits: int, fields: dict[str, object], progress: Progress | None
) -> Report:
    """A report whose rows are rounded as it is written. Those that are masked have no values."""
    wave, (_, names, axes) = samples.wave, samples.quantity
    inputs = _inputs(samples)
    stems = [f"{name.lower()}{axis}_" for name in names for axis in axes] or [""]
    columns = [*chain(*inputs), *(stem + part for stem in stems for part in ("re", "im"))]
    halves = zip(_input_cells(inputs), _values(samples, digits, progress), strict=True)
    rows = ((*point, *values) for point, values in halves)
    fields = {
        "problem": wave.problem.name,
        "aperture": wave.aperture,
        **fields,
        "digits": digits,
        **wave_fields(wave),
        "masked": int(samples.masked.sum()),
    }
    if samples.positions.notes:
        fields["notes"] = samples.positions.notes
    return Report(_heading(samples), columns, rows, fields, [*filter(None, [samples.note])])


def near_arrays(samples: Samples, fields: dict[str, object]) -> bytes:
    """The .npz file. Its arrays have an axis for each input that has more than one value."""
    wave, shape = samples.wave, tuple(n for n in samples.shape if n > 1)
    arrays: dict[str, object] = {
        name: np.broadcast_to(x.nearest, samples.shape).reshape(shape)
        for axis in _inputs(samples)
        for name, x in axis.items()
    }
    for j, name in enumerate(samples.quantity.names):
        values = samples.filled(j)
        arrays[name] = values.reshape(shape + values.shape[len(samples.shape) :])
        errors = np.where(samples.masked, np.nan, samples.estimates.errors[:, j])
        arrays[f"{name}_error"] = errors.reshape(shape)
    sizes = {"radius": wave.size.radius, "speed": wave.size.speed}
    settings = {"problem": wave.problem.name, "aperture": wave.aperture, **fields}
    settings |= wave_fields(wave) | {name: float(x.nearest) for name, x in sizes.items() if x}
    arrays |= {name: value for name, value in settings.items() if value is not None}
    arrays |= {"mask": samples.masked.reshape(shape), "masked": samples.masked.sum()}
    file = io.BytesIO()
    np.savez(file, about="\n".join(_heading(samples)), **arrays)  # type: ignore[arg-type]
    return file.getvalue()
