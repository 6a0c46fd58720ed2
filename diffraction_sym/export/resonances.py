"""A list of resonances as a table."""

import numpy as np

from ..disk.resonances import Resonances
from .results import Listed, complex_columns
from .table import Setting, Table

_DECIMAL_FIELDS = ("within", "radius", "speed")


def _results(poles: Resonances) -> list[Listed]:
    """The order, the numbers, and for the conducting disk the family."""
    orders = Listed(["m"], [[x.m] for x in poles], {"m": np.array([x.m for x in poles], int)})
    in_si = ["frequency", "damping"] if poles.radius else []
    arrays = {"ka": np.array([complex(x) for x in poles], complex)}
    arrays |= {name: np.array([getattr(x, name) for x in poles], float) for name in in_si}
    numbers = Listed([*complex_columns(), *in_si], [x.texts for x in poles], arrays)
    if poles.problem != "em":
        return [orders, numbers]
    names = np.array([x.family or "" for x in poles], str)
    return [orders, numbers, Listed(["family"], [[x.family] for x in poles], {"family": names})]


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
    return Table(heading, [], _results(poles), {**fields, "count": len(poles)}, poles.digits)


def document(result: Resonances, format: str, digits: int, standalone: bool) -> str:
    """The poles as text, JSON or CSV. They have their own digits, and no form in LaTeX."""
    return resonances_table(result).report().render(format)
