"""What comments state once for a block of rows: FEKO's keys, and `name = value` elsewhere."""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence

from ..core.errors import InputError
from .columns import Column, setting_column
from .header import bare
from .lines import Numbered

_MAX_SETTINGS = 50
_FEKO = re.compile(r"\W*File Type:\s*Far Field", re.IGNORECASE)
_FEKO_UNITS = {"theta": "deg", "phi": "deg", "rcs": "m^2"}
_FEKO_DEFAULTS = {"coordinate system": ("spherical",), "u-vector": (1, 0, 0), "v-vector": (0, 1, 0)}
_ASSIGNMENT = re.compile(
    r"(?:^|[;,{])\s*([^\W\d][\w ()\[\]]{0,40}?)\s*[=:]\s*"
    r"([+-]?\.?\d[^\s;,}]{0,40}(?: [^\W\d]+| °)?)\s*(?=$|[;}]|,\D)"
)


def _feko(line: int, text: str) -> Iterator[tuple[str, str]]:
    """FEKO gives the direction that the wave comes from, as HFSS does by these names."""
    key, _, value = (part.strip() for part in text.lower().partition(":"))
    parts = re.findall(r"[^\s(),;]+", value)
    if key == "frequency":
        yield "Frequency [Hz]", value.removesuffix("hz").strip()
    elif key == "incident wave direction":
        if len(parts) != 2:
            raise InputError(f"line {line}: the incident wave's direction is not (theta, phi)")
        yield "Incident Wave Direction theta [deg]", parts[0]
        yield "Incident Wave Direction phi [deg]", parts[1]
    elif key in _FEKO_DEFAULTS and tuple(map(_plain, parts)) != _FEKO_DEFAULTS[key]:
        raise InputError(f"line {line}: only the global spherical coordinates are read")


def _plain(part: str) -> str | float:
    try:
        return float(part)
    except ValueError:
        return part


def _is_feko(remarks: Numbered) -> bool:
    return any(_FEKO.match(text) for _, text in remarks[:10])


def with_implied_units(labels: list[str], remarks: Numbered) -> list[str]:
    """The labels with the units that FEKO leaves out."""
    if not _is_feko(remarks):
        return labels
    units = (_FEKO_UNITS.get(label.lower().partition("(")[0]) for label in labels)
    return [f"{x} [{unit}]" if unit else x for x, unit in zip(labels, units, strict=True)]


def settings_of(remarks: Numbered, lines: Sequence[int]) -> list[Column]:
    """A column for each setting in `remarks`, with its latest value above each of the `lines`."""
    feko = _is_feko(remarks)
    changes: dict[str, list[tuple[int, str]]] = {}
    for line, text in remarks:
        text = bare(text)[:2000]
        found = _feko(line, text) if feko else _ASSIGNMENT.findall(text)
        for name, value in found if line < lines[-1] else ():
            if name in changes or len(changes) < _MAX_SETTINGS:
                changes.setdefault(name, []).append((line, value))
    return [setting_column(x, _spread(changes[x], lines), not feko) for x in changes]


def _spread(changes: list[tuple[int, str]], lines: Sequence[int]) -> list[str]:
    values: list[str] = []
    value = ""
    for line, next_value in changes:
        values += [value] * (bisect(lines, line) - len(values))
        value = next_value
    return values + [value] * (len(lines) - len(values))
