"""A list of resonances as a table."""

import sys
from dataclasses import dataclass

from ..core.progress import Progress
from ..disk.resonances import Resonances
from .table import Arrays, Cells, Setting, Table, by_column, complex_columns

_DECIMAL_FIELDS = ("within", "radius", "speed")


@dataclass(frozen=True)
class _Poles:
    """The `Results` of each pole: its order, its numbers, and for em its family."""

    poles: Resonances

    @property
    def _in_si(self) -> list[str]:
        return ["frequency", "damping"] if self.poles.radius else []

    @property
    def columns(self) -> list[str]:
        family = ["family"] if self.poles.problem == "em" else []
        return ["m", *complex_columns(), *self._in_si, *family]

    def cells(self, digits: int, progress: Progress | None) -> Cells:
        width = len(self.columns)
        return Cells([[x.m, *x.texts, x.family][:width] for x in self.poles])

    def arrays(self, digits: int | None, progress: Progress | None) -> Arrays:
        import numpy as np

        poles = self.poles
        arrays = {"m": np.array([x.m for x in poles], int), "ka": np.array(poles, complex)}
        arrays |= {name: np.array([getattr(x, name) for x in poles], float) for name in self._in_si}
        if "family" in self.columns:
            arrays["family"] = np.array([x.family or "" for x in poles], str)
        if poles.digits <= sys.float_info.dig:
            return Arrays(arrays)
        decimals = by_column([*complex_columns(), *self._in_si], [x.texts for x in poles])
        return Arrays(arrays, decimals=decimals)


def resonances_table(poles: Resonances) -> Table:
    """A row for each pole."""
    heading = [
        str(poles),
        "ka = re + i im, for the time factor exp(-i omega t); for exp(+j omega t), negate im",
        "the orders m and -m share their poles, and each pole has a mirror image at -re + i im",
    ]
    if poles.radius:
        units = "frequency in Hz; damping in 1/s, so that the amplitude falls as exp(-damping t)"
        heading.append(f"radius = {poles.radius} m, speed = {poles.speed} m/s; {units}")
    fields = {name: x for name, x in vars(poles).items() if name != "poles"}
    fields |= {k: Setting(fields[k], float(fields[k])) for k in _DECIMAL_FIELDS if fields[k]}
    return Table(heading, [], [_Poles(poles)], {**fields, "count": len(poles)}, poles.digits)


def document(result: Resonances, format: str, digits: int, standalone: bool) -> str:
    """The poles as text, JSON or CSV. They have their own digits, and no form in LaTeX."""
    return resonances_table(result).report().render(format)
