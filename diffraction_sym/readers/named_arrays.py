"""The named arrays of an archive or a mesh, and the headings of the columns that they make."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.arguments import shown
from .array_cells import cells_of
from .choices import CHOSEN
from .columns import NO_LINE, Column
from .headings import Familiarity, read_heading

_CARTESIAN = "re|real|im|imag|imaginary"
_PART = f"{_CARTESIAN}|abs|mag|magnitude|amplitude|phase|arg"
_FIELD = re.compile(r"(?i)r?[ehup]([\W_].*|[xyz]|theta|phi|field)?|(electric|magnetic).*")
# A name, the part of a complex number that it may end in, and a unit.
_PIECES = re.compile(
    rf"(.+?)(?:[\W_]?((?:{_PART})(?:[_ ]?(?:part|deg|rad|db))?))?(\s+\(.*\)|\s*\[.*\])?",
    re.IGNORECASE | re.DOTALL,
)
_STATEMENT = re.compile("unit|origin|convention|time factor", re.IGNORECASE)
_SCALE = re.compile(r"(?<![a-z])units?(si)?\b|^scale( factor)?$", re.IGNORECASE)


class Array(NamedTuple):
    """The `values` that a file has under a `label`.

    The `title` is read in place of the label, as "E_real [V/m]" is for the array "E/real" with
    that unit in an attribute. A file may name the components along the last axis, in `axes`.
    """

    label: str
    values: NDArray[Any]
    title: str = ""
    axes: Sequence[str] = ()

    @property
    def text(self) -> str:
        """What says which quantity the array has, and in which unit."""
        return self.title or self.label

    def rank(self, familiarity: Familiarity) -> int:
        """The familiarity of its title, unless the caller has chosen it by its label."""
        by_label = familiarity(read_heading(self.label))
        return by_label if by_label >= CHOSEN else familiarity(read_heading(self.text))

    def components(self) -> list["Array"]:
        """An array for each place along the last axis. Three that have no names are x, y and z.

        >>> [x[::2] for x in Array("E_real", np.ones((5, 3))).components()][0]
        ('E_real[0]', 'E x real')
        """
        count = self.values.shape[-1]
        axes = self.axes or ("xyz" if count == 3 else [f"component {j}" for j in range(count)])
        pieces = _PIECES.fullmatch(self.text)
        name, *rest = pieces.groups("") if pieces else [""]
        titles = (" ".join(" ".join([name, axis, *rest]).split()) for axis in axes)
        return [Array(f"{self.label}[{j}]", self.values[..., j], x) for j, x in enumerate(titles)]

    def coordinates(self) -> list["Array"]:
        """The x, y and z of an array of points, each with the unit of the whole."""
        unit = read_heading(self.text).unit
        return [
            part._replace(title=f"{axis} [{unit.name}]" if unit else axis)
            for axis, part in zip("xyz", self.components(), strict=True)
        ]

    def column(self, vector: NDArray[Any], setting: bool = False) -> Column:
        """The column that has this array's names, and the `vector` for its cells."""
        return Column(self.label, cells_of(vector), setting, title=self.title)


@dataclass
class Contents:
    """A file's `arrays`, and what else it has.

    `asides` are the single numbers among its attributes, which count as a comment's settings do.
    `remarks` are its texts, and `left_out` has the names of what cannot be a column, by the reason.
    """

    arrays: list[Array] = field(default_factory=list)
    asides: list[Array] = field(default_factory=list)
    remarks: list[tuple[int, str]] = field(default_factory=list)
    left_out: dict[str, list[str]] = field(default_factory=dict)

    def leave_out(self, reason: str, labels: Iterable[str]) -> None:
        """Record names for the notes. The `reason` follows the words "left out"."""
        for label in labels:
            self.left_out.setdefault(reason, []).append(label)

    def add_attribute(self, name: str, values: NDArray[Any]) -> None:
        """Keep what a file says of all its points, such as a unit, an origin or a frequency."""
        if values.dtype.kind == "U":
            self.remarks.append((NO_LINE, _as_text(name, values)))
        elif values.dtype.kind in "fiuc":
            self.remarks += [(NO_LINE, x) for _, x in statements([Array(name, values)])]
            if values.size == 1 and (name, values.item()) not in (
                (x.label, x.values.item()) for x in self.asides
            ):
                self.asides.append(Array(name, values.reshape(())))

    def omissions(self) -> tuple[str, ...]:
        """A note for each reason for which something is left out."""
        return tuple(f"{shown(x, 100)} left out, {reason}" for reason, x in self.left_out.items())

    def settings(self, rows: int) -> list[Column]:
        """A column of so many rows for each of the `asides`."""
        return [
            Column(x.label, cells_of(np.broadcast_to(x.values, rows)), True, True)
            for x in self.asides
        ]


def title_of(path: Sequence[str]) -> str:
    """What an array within groups or structures is called: its own name, if that says enough.

    >>> title_of(["run", "u"]), title_of(["run", "H", "real"]), title_of(["real_u", "0"])
    ('u', 'H_real', 'real_u')
    """
    *groups, name = path
    if groups and name.isdigit():
        return title_of(groups)
    # Any name may have a real part, but only that of a field is understood before a phase.
    parts = _PART if groups and _FIELD.fullmatch(groups[-1]) else _CARTESIAN
    if groups and re.fullmatch(parts, name, re.IGNORECASE):
        return f"{title_of(groups)}_{name}"
    if groups and re.fullmatch("[EH]_?[xyz]", f"{groups[-1]}_{name}"):
        return groups[-1] + name
    return name


def is_scale(name: str, values: NDArray[Any]) -> bool:
    """Whether these are one number other than 1, with a name that makes it the size of a unit."""
    is_number = values.size == 1 and values.dtype.kind in "fiu" and values.item() != 1
    return is_number and bool(_SCALE.search(name.replace("_", " ")))


def _as_text(name: str, values: NDArray[Any]) -> str:
    return f"{name.replace('_', ' ')}: {', '.join(map(str, values.ravel()[:100].tolist()))}"


def statements(arrays: Iterable[Array]) -> Iterator[tuple[int, str]]:
    """The short arrays that state a unit, an origin or a convention, each as a remark."""
    for array in (x for x in arrays if x.values.size <= 3):
        is_statement = array.values.dtype.kind == "U" or array.text.lower() == "origin"
        if is_statement and _STATEMENT.search(text := _as_text(array.label, array.values)):
            yield 0, text
        elif is_scale(array.text, array.values):
            yield 0, f"scale = {array.values.item()}, in {array.label}"
