"""The usual mismatches of the disk, the wave and the units, which any quantity may have."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

from ...core.decimals import short
from ...core.problems import PROBLEMS, complementary
from ...readers.units import DEGREE, RADIAN, in_decibels
from ..limits import ANGLES, POLAR_ANGLES
from ..samples import RowVariable, SolverRows, complex_text
from .kind import Change

DIAMETER_REMARK = "a diameter may have been taken for a radius"
_PREFIXES = {"kHz": 10**3, "MHz": 10**6, "GHz": 10**9, "THz": 10**12}
# A larger disk takes long to solve, and no finite-element model reaches it.
_LARGEST_GUESSED_KA = 200
# As dB, any numbers below this would fit a power that is near 1 throughout.
_LEAST_LEVEL = 0.1


def setting(**changes: Any) -> Callable[[SolverRows], SolverRows]:
    """What changes those fields of the setup of some rows."""
    return lambda rows: rows.with_setup(**changes)


def toggled(option: str, is_given: bool) -> str:
    """The advice to pass a flag, or to drop it if it is given."""
    return f"drop {option}" if is_given else option


def largest_ka(rows: SolverRows) -> float:
    """The largest modulus of ka in the rows."""
    return float(abs(rows.setup.wave(rows.points).ka.nearest).max())


def other_disk(rows: SolverRows) -> Iterator[Change]:
    """The other polarization, or the other of the soft and the hard disk."""
    if rows.setup.problem.name == "em":
        if rows.setup.polarization is None:
            return
        other = complementary(rows.setup.polarization)
        apply = setting(polarization=other)
        yield Change(
            "the other polarization", f"--polarization {other}", apply, is_solved_anew=True
        )
    else:
        name = "soft" if rows.setup.problem.name == "hard" else "hard"
        apply = setting(problem=PROBLEMS[name])
        yield Change(f"the problem {name}", "", apply, is_solved_anew=True)


def opposite_wave(rows: SolverRows) -> Iterator[Change]:
    """The direction that the wave comes from for the one that it travels in, or the reverse."""
    is_radar = rows.setup.radar
    if rows.fields or "theta" in rows.variables:
        words = "the wave from the opposite side"
        apply = setting(radar=not is_radar)
        yield Change(words, toggled("--radar", is_radar), apply, is_solved_anew=True)


def _with_ka_times(factor: Fraction, rows: SolverRows) -> SolverRows:
    factors = {"ka": factor, "ka_im": factor, "frequency": factor, "wavelength": 1 / factor}
    scaled = {name: x.times(factors[name]) for name, x in rows.variables.items() if name in factors}
    return rows.with_variables(**scaled)


def _with_radius_times(factor: Fraction, rows: SolverRows) -> SolverRows:
    assert rows.setup.radius is not None
    resized = rows.with_setup(radius=rows.setup.radius * factor)
    return _with_ka_times(factor, resized) if "ka" in rows.variables else resized


def diameter_for_radius(rows: SolverRows, quick_ka: float = float("inf")) -> Iterator[Change]:
    """Half or twice the size. A ka above `quick_ka` is not tried, since that would take long.

    The radius changes if the solver's lengths are in metres, and ka alone if they are in radii.
    """
    radius = rows.setup.radius
    resized = partial(Change, remark=DIAMETER_REMARK, is_solved_anew=True, allows_factor=False)
    for factor, words in ((Fraction(1, 2), "half"), (Fraction(2), "twice")):
        if factor > 1 and factor * largest_ka(rows) > quick_ka:
            continue
        option = ""
        if "ka" in rows.origin.from_options and "ka" in rows.variables:
            points = rows.points
            ka = complex(points["ka"][0], points.get("ka_im", [0])[0]) * float(factor)
            written = ka.conjugate() if rows.setup.conjugate_ka else ka
            option = f"--ka={complex_text(written)}" if ka else ""
        if radius is not None and (option or "ka" not in rows.variables):
            both = f"--radius {short(radius * factor)} {option}".strip()
            yield resized(f"{words} the radius", both, partial(_with_radius_times, factor))
        elif radius is not None:
            yield resized(f"{words} the radius and ka", "", partial(_with_radius_times, factor))
        yield resized(f"{words} the ka", option, partial(_with_ka_times, factor))


def frequency_unit(rows: SolverRows) -> Iterator[Change]:
    """Another unit than Hz, for a frequency whose unit the file leaves out."""
    if not rows.origin.assumes_hertz:
        return
    for unit, size in _PREFIXES.items():
        if size * largest_ka(rows) <= _LARGEST_GUESSED_KA:
            option = f"--column frequency=freq:{unit}"
            apply = partial(_with_ka_times, Fraction(size))
            yield Change(f"the frequency in {unit}", option, apply, is_solved_anew=True)


def _changing(
    names: list[str], change: Callable[[RowVariable], RowVariable]
) -> Callable[[SolverRows], SolverRows]:
    return lambda rows: rows.with_variables(**{x: change(rows.variables[x]) for x in names})


def _solvers_own(rows: SolverRows, names: tuple[str, ...]) -> list[str]:
    """Those of the variables that the rows have, and that no option gave."""
    return [x for x in names if x in rows.variables and x not in rows.origin.from_options]


def radians_for_degrees(rows: SolverRows) -> Iterator[Change]:
    """Angles that were taken in degrees, and are in radians."""
    names = [x for x in _solvers_own(rows, ANGLES) if rows.variables[x].unit == DEGREE]
    names = [x for x in names if rows.variables[x].doubles.any()]
    if names and not rows.setup.from_plane:
        columns = {x: j for x, j in rows.origin.columns.items() if x in names}
        options = " ".join(f"--column {x}={j + 1}:rad" for x, j in columns.items())
        apply = _changing(names, lambda angles: replace(angles, unit=RADIAN))
        yield Change("its angles in radians", options, apply, is_solved_anew=True)


def angles_from_plane(rows: SolverRows) -> Iterator[Change]:
    """Polar angles from the plane of the disk for those from its axis, or the reverse."""
    if names := _solvers_own(rows, POLAR_ANGLES):
        is_given = rows.setup.from_plane
        words = f"its angles from the {'axis' if is_given else 'plane'} of the disk"
        apply = _changing(names, RowVariable.complement)
        yield Change(words, toggled("--from-plane", is_given), apply, is_solved_anew=True)


def _levels_times(factor: float, rows: SolverRows) -> SolverRows:
    return replace(rows, values=[*map(repr, (factor * rows.numbers).tolist())])


def decibels(rows: SolverRows) -> Iterator[Change]:
    """dB that are not marked as such, or that are taken with the wrong factor."""
    if rows.setup.unit.db:
        for factor, words, used, meant in ((2, "doubled", 10, 20), (0.5, "halved", 20, 10)):
            remark = f"{used} log10 may stand for {meant} log10"
            yield Change(f"its dB {words}", "", partial(_levels_times, factor), remark)
    elif abs(rows.numbers).max() > _LEAST_LEVEL:
        unit, column = in_decibels(rows.setup.unit), rows.origin.columns.get("value")
        option = "" if column is None else f"--column value={column + 1}:{unit.name}"
        yield Change("its values in dB", option, setting(unit=unit))


OF_THE_ANGLES = (radians_for_degrees, angles_from_plane)
OF_THE_WAVE = (other_disk, opposite_wave, frequency_unit, *OF_THE_ANGLES)
"""The mistakes that every quantity of a plane wave tries, besides `diameter_for_radius`."""
