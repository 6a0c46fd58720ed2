"""Mismatches of convention in powers. One is named only if it explains every row."""

import math
import statistics
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from ..core.arrays import FloatArray
from ..core.errors import InputError, PrecisionError
from ..core.exact_reals import nearest_double
from ..core.problems import PROBLEMS, complementary
from ..core.progress import Progress
from ..readers.units import DEGREE, ONE, RADIAN
from .errors.deviation import ComparedRow
from .errors.doubles import errors_of
from .errors.floors import find_floor
from .limits import ANGLES
from .options import Tolerance
from .setup import Estimate, Points, Samples, Setup, powers_of

_NEAR = 0.05
_SHARE = 0.8
_SCREENED = 8
_CONSTANTS = {
    **{str(n): n for n in (2, 4, 100, -1)},
    **{f"1/{n}": 1 / n for n in (2, 4)},
    **{"pi": math.pi, "2 pi": 2 * math.pi, "4 pi": 4 * math.pi, "pi^2": math.pi**2},
    **{"pi/2": math.pi / 2, "pi/4": math.pi / 4, "2/pi": 2 / math.pi, "4/pi": 4 / math.pi},
    **{"1/pi": 1 / math.pi, "1/(2 pi)": 0.5 / math.pi, "1/(4 pi)": 0.25 / math.pi},
}
_ADVICE = {
    ("1/2", "sigma", False): "if these are transmission coefficients, pass --aperture",
    ("2", "sigma", True): "if these are a disk's scattering coefficients, drop --aperture",
    ("4 pi", "ts", False): "if these are an rcs in dBsm, pass --quantity rcs",
    ("1/(4 pi)", "rcs", False): "an rcs is 4 pi |f|^2, and a target strength the level of |f|^2",
    ("pi a^2", "sigma", False): "if they are in m^2, say so with --column value=COLUMN:m^2",
}


class _Reading(NamedTuple):
    """One way to understand the solver's numbers. `powers` are in the unit, and not levels."""

    setup: Setup
    points: Points
    powers: FloatArray

    def fits(
        self,
        tolerance: Tolerance,
        estimate: Estimate | None = None,
        progress: Progress | None = None,
    ) -> bool:
        """Whether every row is within the tolerance. The `estimate` is computed unless given."""
        try:
            estimate = estimate or self.setup.estimate(self.points, progress)
        except (InputError, PrecisionError):
            return False
        floor = find_floor(self.points, estimate.total, tolerance.floor)
        errors = errors_of(self.powers, estimate, floor)
        worst = (errors.level if tolerance.in_db else errors.relative).max()
        return bool(worst <= nearest_double(tolerance.limit))

    def strongest(self) -> "_Reading":
        """A few rows that no floor is likely to touch, to rule a reading out cheaply."""
        rows = np.argsort(self.powers)[-_SCREENED:]
        return _Reading(self.setup, {x: v[rows] for x, v in self.points.items()}, self.powers[rows])


def _mismatches(samples: Samples, read: _Reading) -> Iterator[tuple[str, _Reading]]:
    """Each usual mismatch in words, with the reading that undoes it."""
    setup, points, numbers = read.setup, read.points, samples.numbers

    def within(**changes: object) -> _Reading:
        return read._replace(setup=replace(setup, **changes))  # type: ignore[arg-type]

    def at(**changes: FloatArray) -> _Reading:
        return read._replace(points={**points, **changes})

    if setup.problem.name == "em":
        other = complementary(setup.polarization or "tm")
        yield f"with --polarization {other}", within(polarization=other)
    else:
        name = "soft" if setup.problem.name == "hard" else "hard"
        yield f"the problem {name}", within(problem=PROBLEMS[name])
    if "theta" in points and not setup.radar:
        yield "with --radar, where the incidence is whence the wave comes", within(radar=True)
    elif "theta" in points:
        yield "without radar angles, where the incidence is the way of travel", within(radar=False)
    for factor, words in ((0.5, "half"), (2, "twice")):
        cause = "a diameter may have been taken for a radius"
        if "ka" in points:
            yield f"at {words} the ka: {cause}", at(ka=factor * points["ka"])
        elif setup.radius is not None:
            radius = setup.radius / 2 if factor < 1 else setup.radius * 2
            yield f"with {words} the radius: {cause}", within(radius=radius)
    if setup.unit.db:
        yield (
            "if its dB are doubled: 10 log10 may stand for 20 log10",
            read._replace(powers=powers_of(2 * numbers)),
        )
        yield (
            "if its dB are halved: 20 log10 may stand for 10 log10",
            read._replace(powers=powers_of(numbers / 2)),
        )
    else:
        yield "if its values are in dB", read._replace(powers=powers_of(numbers))
    if "theta" not in points and not setup.aperture and not setup.component:
        other = "rcs" if setup.quantity == "sigma" else "sigma"
        yield f"with --quantity {other}", within(quantity=other)
    angles = [x for x in ANGLES if x in points and samples.variables[x].unit == DEGREE]
    if angles:
        yield (
            "if its angles are in radians",
            at(**{x: points[x] * float(RADIAN.size) for x in angles}),
        )
    if "incidence" in points:
        turned = {x: 90 - points[x] for x in ("incidence", "theta") if x in points}
        yield "with --from-plane, if its angles are from the plane of the disk", at(**turned)


def _times(name: str, setup: Setup) -> str:
    usual = (
        "ours is the cross-section over pi a^2"
        if setup.unit == ONE
        else "check the unit and the --amplitude"
    )
    advice = _ADVICE.get((name, setup.quantity, setup.aperture), usual)
    return (
        f"the values are about {name} times the exact ones, "
        f"so the normalisation probably differs: {advice}"
    )


def _factor_hint(read: _Reading, estimate: Estimate, tolerance: Tolerance) -> str | None:
    """A sentence if a constant factor fits: a familiar one, or with three rows any far from 1."""
    setup, strong = read.setup, estimate.value > 1e-3 * estimate.value.max()
    ratios = read.powers[strong] / estimate.value[strong]
    if not len(ratios) or not 0 < abs(middle := (ratios.min() + ratios.max()) / 2) < math.inf:
        return None
    constants = dict(_CONSTANTS)
    if setup.radius is not None:
        area = math.pi * float(setup.radius) ** 2
        constants |= {"pi a^2": area} if setup.unit.kind == "number" else {"1/(pi a^2)": 1 / area}
    name = min(constants, key=lambda name: abs(middle / constants[name] - 1))
    factors = {name: constants[name]} if abs(middle / constants[name] - 1) < _NEAR else {}
    if len(ratios) >= 3 and abs(middle - 1) >= 3 * _NEAR:
        factors[f"{middle:.3g}"] = middle
    for name, factor in factors.items():
        if read._replace(powers=read.powers / factor).fits(tolerance, estimate):
            return _times(name, setup)
    return None


def mismatch_hint(
    samples: Samples, estimate: Estimate, tolerance: Tolerance, progress: Progress | None
) -> str | None:
    """A sentence, if one usual mismatch explains why the samples fail."""
    with np.errstate(all="ignore"):
        read = _Reading(samples.setup, samples.points, samples.powers)
        for words, other in _mismatches(samples, read):
            if other.strongest().fits(tolerance) and other.fits(tolerance, None, progress):
                return f"every row fits {words}"
        return _factor_hint(read, estimate, tolerance)


def normalisation_hint(rows: Sequence[ComparedRow], setup: Setup) -> str | None:
    """For sigma against ka, a sentence that names a constant near which most ratios lie."""
    ratios = [float(Decimal(x.value) / Decimal(x.exact)) for x in rows if x.exact != "0"]
    if not ratios:
        return None
    middle = statistics.median(ratios)
    if not math.isfinite(middle) or not middle:
        return None
    name = min(_CONSTANTS, key=lambda name: abs(middle / _CONSTANTS[name] - 1))
    near = sum(abs(ratio / _CONSTANTS[name] - 1) < _NEAR for ratio in ratios)
    if near < _SHARE * len(ratios):
        steady = all(abs(ratio / middle - 1) < _NEAR / 5 for ratio in ratios)
        if not steady or len(ratios) < 3 or abs(middle - 1) < 3 * _NEAR:
            return None
        name = f"{middle:.2g}"
    return _times(name, setup)
