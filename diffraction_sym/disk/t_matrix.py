"""`t_matrix`: the disk's response to every incident multipole."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.arguments import whole_number
from ..core.array_value import ArrayValue
from ..core.arrays import ComplexArray
from ..core.errors import InputError, warn_range
from ..core.problems import problem_named
from ..core.progress import Progress, for_task
from ..core.public import public
from ..core.types import Floats, Reals
from .arguments.limits import MAX_T_DEGREE, MAX_T_ENTRIES, T_KA_RANGE
from .arguments.size import read_size
from .oblique.multipoles import degree_needed, fill, modes


@public
@dataclass(frozen=True, eq=False, repr=False)
class TMatrix(ArrayValue):
    """A disk's T-matrix, which turns incident spherical waves into scattered ones.

    `matrix[..., i, j]` is the amplitude of the outgoing mode i for a unit regular mode j. Its
    leading axes are those of `ka`, and `numpy.asarray` gives it too. Mode i has the degree `l[i]`
    and the order `m[i]`, and for em the `polarization[i]` "electric" or "magnetic". `radius` and
    `speed` are in SI, if they were given.
    """

    problem: str
    ka: Floats
    degree: int
    matrix: ComplexArray
    l: NDArray[np.int64]
    m: NDArray[np.int64]
    polarization: NDArray[np.str_] | None = None
    radius: Floats | None = None
    speed: Floats | None = None

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of `matrix`."""
        return self.matrix.shape

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> ComplexArray:
        return np.array(self.matrix, dtype=dtype, copy=copy)

    def __repr__(self) -> str:
        return f"<TMatrix: the {self.problem} disk to degree {self.degree}, shape {self.shape}>"


def t_matrix(
    problem: str,
    ka: Reals | None = None,
    degree: int | None = None,
    *,
    radius: Reals | None = None,
    frequency: Reals | None = None,
    wavelength: Reals | None = None,
    speed: Reals | None = None,
    progress: Progress | None = None,
) -> TMatrix:
    """The T-matrix of a disk in z = 0, in spherical waves about its centre, in doubles.

    For em the modes and their order are those of `treams` with the poltype "parity". For soft and
    hard, j_l(kR) Y_lm scatters into h_l(kR) Y_lm, with orthonormal harmonics.

    Args:
        problem: "soft", "hard" or "em", or another of their names, such as "rigid" or "pec".
        ka: The wavenumber times the radius a. An array gives one matrix for each value.
        degree: The highest degree l. The default gives sigma to 1e-8, and a lower one warns.
        radius: The radius a, in metres or as text with a unit, such as "50mm".
        frequency: In place of `ka`, with `radius`: in Hz or as text with a unit.
        wavelength: In place of `ka`, with `radius`: in metres or as text with a unit.
        speed: The speed of the wave, in m/s, to go with `frequency`. For "em" it is that of light.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        A `TMatrix`. Its entries have no unit.

    Raises:
        InputError: An argument is out of its range, or the matrices would take more than 1 GB.

    >>> t_matrix("em", 2)
    <TMatrix: the em disk to degree 12, shape (336, 336)>
    """
    name = problem_named(problem).name
    size = read_size(name == "em", ka, radius, frequency, wavelength, speed)
    size.ka.within(*T_KA_RANGE, "{:g} to {:g} for a T-matrix".format(*T_KA_RANGE))
    kas = np.broadcast_to(size.ka.nearest, size.shape)
    needed = degree_needed(float(kas.max(initial=T_KA_RANGE[0])))
    degree = needed if degree is None else whole_number(degree, "the degree", 1, MAX_T_DEGREE)
    l, m, kind = modes(name == "em", degree)
    if kas.size * len(l) ** 2 > MAX_T_ENTRIES:
        raise InputError(
            f"to degree {degree} that is {kas.size * len(l) ** 2} entries, and the limit is "
            f"{MAX_T_ENTRIES}: ask for a lower degree, or fewer values of ka"
        )
    if degree < needed:
        warn_range(f"degree {degree} is below the {needed} that gives sigma to 1e-8 at this ka")
    matrix = np.zeros((*kas.shape, len(l), len(l)), complex)
    tick = for_task(progress, "T-matrix")
    for done, place in enumerate(np.ndindex(kas.shape), 1):
        fill(matrix[place], name, float(kas[place]), degree)
        tick(done / math.prod(kas.shape))
    matrix.flags.writeable = False
    polarization = np.array(["magnetic", "electric"])[kind] if name == "em" else None
    physical = (x and np.broadcast_to(x.nearest, kas.shape) for x in (size.radius, size.speed))
    return TMatrix(name, kas, degree, matrix, l, m, polarization, *physical)
