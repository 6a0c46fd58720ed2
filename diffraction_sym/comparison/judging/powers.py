"""The measure of powers: each row against its own exact value, above a floor."""

import math
from collections.abc import Iterator
from typing import Self

import numpy as np

from ...core.arrays import FloatArray
from ...core.decimals import short
from ...core.progress import Progress
from ...readers.units import ONE
from ..kinds.exact import ExactPowers
from ..kinds.kind import VANISHING, Change, PowerKind
from ..kinds.table import kind_as
from ..options import Tolerance
from ..patterns import peak_sizes
from ..samples import Setup, SolverRows
from .deviation import deviations
from .doubles import errors_of
from .floors import find_floor
from .measure import OWN_ERROR, Factor, Fit, Listing, Measure

# A factor is named after a familiar constant if it is within this share of it.
_NEAR = 0.05
_CONSTANTS = {
    **{str(n): n for n in (2, 4, 100, -1)},
    **{f"1/{n}": 1 / n for n in (2, 4)},
    **{"pi": math.pi, "2 pi": 2 * math.pi, "4 pi": 4 * math.pi, "pi^2": math.pi**2},
    **{"pi/2": math.pi / 2, "pi/4": math.pi / 4, "2/pi": 2 / math.pi, "4/pi": 4 / math.pi},
    **{"1/pi": 1 / math.pi, "1/(2 pi)": 0.5 / math.pi, "1/(4 pi)": 0.25 / math.pi},
}


def _power(factor: Factor) -> float:
    """The factor of a power that belongs to a real factor of its amplitude, with its sign."""
    return float(np.real(factor) * abs(factor))


def _normalisation(name: str, setup: Setup) -> Change:
    """The change by which the values are so many times the exact ones."""
    kind = kind_as(PowerKind, setup)
    advice = "ours is the cross-section over pi a^2"
    if kind.is_ratio:
        advice = "the first line of the output defines ours"
    elif setup.unit != ONE:
        advice = "check the unit, and the amplitude of the incident wave"
    advice = kind.advice.get((name, setup.aperture), advice)
    remark = f"the normalisation probably differs; {advice}"
    return Change(f"values about {name} times the exact ones", "", remark=remark)


class PowerMeasure(Measure):
    """Powers beside the exact ones. Their amplitudes are their square roots, with their signs."""

    exact: ExactPowers

    def __init__(self, rows: SolverRows, exact: ExactPowers, tolerance: Tolerance) -> None:
        super().__init__(rows, exact, tolerance)
        self.floor = find_floor(rows.points, exact.total, tolerance.floor)
        with np.errstate(all="ignore"):
            sizes = np.sqrt(exact.value)
            self.amplitudes = np.copysign(np.sqrt(abs(rows.powers)), rows.powers)[None]
        self.scale = peak_sizes(rows.points, sizes)
        whole = np.sqrt(exact.total[self.floor.peak] if self.floor else exact.total)
        self.model = np.where(self.scale > VANISHING * whole, sizes, 0)[None]

    @classmethod
    def solved(cls, rows: SolverRows, tolerance: Tolerance, progress: Progress | None) -> Self:
        exact = kind_as(PowerKind, rows.setup).exact(rows.setup, rows.points, progress)
        return cls(rows, exact, tolerance)

    def errors(self, factor: Factor = 1) -> FloatArray:
        errors = errors_of(self.rows.powers / _power(factor), self.exact, self.floor)
        return errors.level if self.tolerance.in_db else errors.relative

    def listing(self, progress: Progress | None) -> Listing:
        found = deviations(self.rows, self.exact, self.tolerance, self.floor, progress)
        exact, errors, db_errors, passed = zip(*found, strict=True)
        floor = {"floor": short(self.floor.decibels)} if self.floor else {}
        levels = db_errors if self.tolerance.in_db else ()
        return Listing(self.rows.values, exact, errors, levels, passed, floor)

    def is_own_error(self, factor: complex, is_alone: bool) -> bool:
        return abs(_power(factor) - 1) < OWN_ERROR

    def fits(self, is_alone: bool) -> Iterator[Fit]:
        factor, setup = self.best_factor(), self.rows.setup
        if not 0 < abs(power := _power(factor)) < math.inf or self.is_own_error(factor, is_alone):
            return
        constants = dict(_CONSTANTS)
        if setup.radius is not None and not kind_as(PowerKind, setup).is_ratio:
            area = math.pi * setup.length**2
            is_ratio = setup.unit.kind == "number"
            constants |= {"pi a^2": area} if is_ratio else {"1/(pi a^2)": 1 / area}
        name = min(constants, key=lambda name: abs(power / constants[name] - 1))
        if abs(power / constants[name] - 1) < _NEAR:
            root = math.copysign(math.sqrt(abs(constants[name])), power)
            # After another change there are so many candidates that the constant counts as fitted.
            yield Fit((_normalisation(name, setup),), root, parameters=not is_alone)
        else:
            digits = 3 if self.misfit(factor) < 5e-4 else 2
            yield Fit((_normalisation(f"{power:.{digits}g}", setup),), factor, parameters=1)
