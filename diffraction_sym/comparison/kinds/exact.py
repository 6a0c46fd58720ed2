"""The exact values of a solver's rows: powers, fields or poles."""

from collections import Counter
from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...core.arrays import ComplexArray, FloatArray
from ...core.evaluation import Rows, Values
from ...core.progress import Progress
from ..places import azimuths
from ..samples import Points, Setup

_DECIDED_DIGITS = 15


class ExactPowers(NamedTuple):
    """Each row's exact `value`, the `total` of both components, and the value's error `bound`."""

    value: FloatArray
    total: FloatArray
    bound: FloatArray

    def take(self, rows: Rows) -> "ExactPowers":
        """The powers of some of the rows."""
        return ExactPowers(*(x[rows] for x in self))


def norm(components: ArrayLike) -> FloatArray:
    """The norm of the components in each row."""
    return np.asarray(np.hypot.reduce(np.abs(components), axis=0))


class ExactFields(NamedTuple):
    """Every component for a unit wave in exp(-i omega t), with NaN where a point has no value.

    Attributes:
        components: The values, by the name of the component.
        total: The norm of the whole field.
        bound: That of its error.
        stand_in: Where the whole field vanishes, the size that errors are measured against in its
            place. It is 0 in the other rows, and where nothing can stand in.
        causes: How many points have no value, by what is wrong with them.
    """

    components: Mapping[str, NDArray[Any]]
    total: FloatArray
    bound: FloatArray
    stand_in: FloatArray
    causes: Mapping[str, int] = MappingProxyType({})

    def take(self, rows: Rows) -> "ExactFields":
        """The fields of some of the rows. The `causes` stay those of all rows."""
        components = {name: x[rows] for name, x in self.components.items()}
        return ExactFields(
            components, self.total[rows], self.bound[rows], self.stand_in[rows], self.causes
        )

    def component(self, name: str, points: Points) -> NDArray[Any]:
        """One of the components, or a cylindrical one such as "erho", or a norm such as "e"."""
        if name in self.components:
            return self.components[name]
        vector, axis = name[:1], name[1:]
        if not axis:
            names = [x for x in self.components if x[:-1] == vector]
            return norm([self.components[x] for x in names]) if names else self.total
        x, y, turn = self.components[f"{vector}x"], self.components[f"{vector}y"], azimuths(points)
        along = turn if axis == "rho" else 1j * turn
        return np.asarray(x * along.real + y * along.imag)


def joined(parts: Sequence[Rows], fields: Sequence[ExactFields]) -> ExactFields:
    """The fields of all rows, from those of the rows of each part."""
    if len(fields) == 1:
        return fields[0]
    order = np.argsort(np.concatenate(parts))
    components = {
        x: np.concatenate([f.components[x] for f in fields]) for x in fields[0].components
    }
    total, bound, stand_in = (
        np.concatenate(x) for x in zip(*(f[1:4] for f in fields), strict=True)
    )
    causes = sum((Counter(f.causes) for f in fields), Counter[str]())
    return ExactFields(components, total, bound, stand_in, causes).take(order)


def decided(values: Values, progress: Progress | None) -> ExactFields:
    """The scalar whose real and imaginary parts are two `values` that have no bound in doubles."""
    rows = values.rounded(_DECIDED_DIGITS, progress)
    scalar = np.array([complex(*(float(x.ball) for x in row)) for row in rows])
    sizes = norm([scalar])
    return ExactFields({"": scalar}, sizes, 10.0 ** (1 - _DECIDED_DIGITS) * sizes, 0 * sizes)


class ExactPoles(NamedTuple):
    """All poles with a modulus below `within` and a real part of 0 or more.

    Each has its `ka` in exp(-i omega t), its azimuthal order `m`, and its `family` as a row has it.
    """

    ka: ComplexArray
    m: Rows
    family: Rows
    within: float

    def take(self, rows: Rows) -> "ExactPoles":
        """The poles that serve some rows, which are all of them."""
        return self


def in_conventions(setup: Setup, values: NDArray[Any]) -> ComplexArray:
    """Fields of a unit wave in exp(-i omega t), for the solver's amplitude and time factor."""
    values = values.conj() if setup.time_factor == "engineering" else values
    return np.asarray(setup.amplitude * values)
