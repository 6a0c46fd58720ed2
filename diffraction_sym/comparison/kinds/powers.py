"""The scattering coefficient, the radar cross-section and the target strength."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from ...core.arrays import FloatArray, Numbers
from ...core.errors import InputError
from ...core.evaluation import Context, Values
from ...core.exact_reals import PI
from ...core.problems import PROBLEMS
from ...disk.rcs import rcs_of
from ...disk.sigma import sigma_of
from ...readers.units import ONE, SQUARE_METRE, Unit
from ..result import Comparison
from ..samples import Points, Setup, SolverRows, directions_of
from .kind import OF_A_DIRECTION, OF_A_POWER, OF_A_SIZE, OF_A_WAVE, Change, PowerKind
from .mistakes import OF_THE_WAVE, decibels, diameter_for_radius, setting

TARGET_STRENGTH = Unit("dB re 1 m^2", "area", 4 * PI, db=True)
"""20 log10(|f|/1 m) is the level of the radar cross-section 4 pi |f|^2 over 4 pi m^2."""


def _in_unit(setup: Setup, whole: Values) -> Values:
    """A cross-section over pi a^2 for a unit wave, in the setup's unit and for its amplitude."""

    def formula(numbers: Sequence[Any], at: Context) -> list[Any]:
        scale = 1 / at.argument("unit")
        if setup.unit.kind == "area":
            scale = scale * at.pi * at.argument("radius") ** 2
        elif setup.unit.kind == "square wavelength":
            scale = scale * at.argument("ka") ** 2 / (4 * at.pi)
        parts = [[numbers[setup.component == "phi"]], numbers] if setup.component else [numbers]
        return [scale * whole.formula(x, at)[0] for x in parts]

    power = sum(Fraction(repr(x)) ** 2 for x in (setup.amplitude.real, setup.amplitude.imag))
    arguments = {**whole.arguments, "unit": Numbers.read(setup.unit.size / power, "unit")}
    names = ("value", "total") if setup.component else ("value",)
    return Values(whole.solver, names, formula, arguments)


def _sigma(setup: Setup, points: Points) -> Values:
    return _in_unit(setup, sigma_of(setup.wave(points)))


def _rcs(setup: Setup, points: Points) -> Values:
    directions = directions_of(points) if "theta" in points else None
    return _in_unit(setup, rcs_of(setup.wave(points), directions))


def _rcs_of_far_field(setup: Setup, squares: FloatArray) -> tuple[Unit, FloatArray]:
    return (ONE, 4 * squares) if setup.radius is None else (SQUARE_METRE, 4 * np.pi * squares)


def _ts_of_far_field(setup: Setup, squares: FloatArray) -> tuple[Unit, FloatArray]:
    if setup.radius is None:
        raise InputError("a target strength needs --radius")
    with np.errstate(divide="ignore"):
        return TARGET_STRENGTH, 10 * np.log10(squares)


def _check_is_disk(setup: Setup) -> None:
    if setup.aperture:
        raise InputError(f"an aperture has a transmission coefficient, and no {setup.quantity}")


def _check_rcs(setup: Setup) -> None:
    _check_is_disk(setup)
    if setup.component not in (None, "theta", "phi"):
        raise InputError(f"an rcs has the components theta and phi, and no {setup.component}")


def _check_ts(setup: Setup) -> None:
    _check_is_disk(setup)
    if setup.problem.name == "em":
        raise InputError("target strength is for soft and hard: em has an rcs")


def _taken_for(other: str, words: str) -> Callable[[SolverRows], Iterator[Change]]:
    """The mistake of a backscatter for a total cross-section, or the reverse."""

    def mistake(rows: SolverRows) -> Iterator[Change]:
        setup = rows.setup
        if not ("theta" in rows.variables or setup.aperture or setup.component or setup.diffuse):
            yield Change(words, f"--quantity {other}", setting(quantity=other), is_solved_anew=True)

    return mistake


def _sigma_title(result: Comparison) -> str:
    is_oblique = any(map(float, set(dict(result.inputs).get("incidence", ()))))
    incidence = f"{'oblique' if is_oblique else 'normal'} incidence"
    incidence = "mean over all directions of incidence" if result.diffuse else incidence
    return PROBLEMS[result.problem].normalisation(result.aperture, incidence)


def _pattern_title(definition: str, result: Comparison) -> str:
    names = dict(result.inputs)
    geometry = "bistatic" if "theta" in names else "monostatic"
    geometry += "" if "incidence" in names else ", normal incidence"
    return f"{PROBLEMS[result.problem].title(False)}, {geometry}: {definition}"


_OPTIONS = OF_A_SIZE | OF_A_WAVE | OF_A_POWER
_MISTAKES = (*OF_THE_WAVE, diameter_for_radius, decibels)

SIGMA = PowerKind(
    name="sigma",
    names="sigma|scatteringcoefficient|qsca",
    words=r"sigma|q ?(sca|scat|ext)|c ?sca|scs|(scattering|extinction) (cross|efficiency)",
    needs=(),
    options=_OPTIONS | {"incidence diffuse"},
    check_limits=_sigma,
    values=_sigma,
    is_quick_on_axis=True,
    mistakes=(*_MISTAKES, _taken_for("rcs", "the backscatter")),
    advice={
        ("1/2", False): "if these are transmission coefficients, pass --aperture",
        ("2", True): "if these are a disk's scattering coefficients, drop --aperture",
        ("pi a^2", False): "if they are in m^2, say so with --column value=COLUMN:m^2",
    },
    title=_sigma_title,
    symbol=lambda result: "$t$" if result.aperture else r"$\sigma$",
)
RCS = PowerKind(
    name="rcs",
    names="((normalized)?(mono|bi)static)?(rcs|radarcrosssection)(total)?",
    words="rcs|radar cross section",
    needs=("theta",),
    options=_OPTIONS | OF_A_DIRECTION | {"component"},
    check=_check_rcs,
    check_limits=_rcs,
    values=_rcs,
    is_usually_an_area=True,
    of_far_field=_rcs_of_far_field,
    mistakes=(*_MISTAKES, _taken_for("sigma", "the total cross-section")),
    advice={("1/(4 pi)", False): "an rcs is 4 pi |f|^2, and a target strength the level of |f|^2"},
    title=partial(_pattern_title, "rcs = 4 pi |f|^2"),
    symbol=lambda result: "RCS",
)
TS = PowerKind(
    name="ts",
    names="ts|targetstrength",
    words="ts|target strength",
    needs=("theta",),
    options=_OPTIONS | OF_A_DIRECTION,
    check=_check_ts,
    check_limits=_rcs,
    values=_rcs,
    sole_unit=TARGET_STRENGTH,
    of_far_field=_ts_of_far_field,
    mistakes=_MISTAKES,
    advice={("4 pi", False): "if these are an rcs in dBsm, pass --quantity rcs"},
    title=partial(_pattern_title, "ts = target strength = 20 log10(|f|/1 m)"),
    symbol=lambda result: "target strength",
)
