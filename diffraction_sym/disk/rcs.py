"""`rcs`: the radar cross-section and the target strength."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Unpack, overload

from ..core.evaluation import Context, Values
from ..core.problems import Problem
from ..core.progress import Progress
from ..core.types import Floats, MpFloats, Reals
from .arguments.rays import Rays
from .arguments.wave import Directions, Wave, WaveKeywords, read_observer, read_wave
from .oblique.amplitudes import Amplitudes

_Units = Sequence[str | None]
_COLUMNS = {None: "rcs", "m^2": "area", "dBsm": "dbsm", "ts": "ts"}


def rcs_units(problem: Problem) -> list[str]:
    """The units that a radius makes possible. Target strength is for sound."""
    return [x for x in _COLUMNS if x and (x != "ts" or problem.name != "em")]


def rcs_of(
    wave: Wave, directions: Directions | None, units: _Units = (None,), prove: bool = False
) -> Values:
    """The cross-section in each of the `units`. With no directions it is monostatic."""

    def formula(f: Sequence[Any], at: Context) -> list[Any]:
        power = sum(abs(x) * abs(x) for x in f)
        if not any(units):
            return [4 * power]
        square = power * at.argument("radius") ** 2
        area = 4 * at.pi * square
        found = {None: 4 * power, "m^2": area}
        levels = {"dBsm": area, "ts": square}
        return [found[x] if x in found else 10 * at.log10(levels[x or ""]) for x in units]

    solver = Amplitudes(Rays(wave, directions or "backward"), prove)
    return Values(solver, tuple(_COLUMNS[x] for x in units), formula, wave.size.arguments)


@overload
def rcs(
    problem: str,
    ka: Reals | None = None,
    theta: Reals | None = None,
    phi: Reals | None = None,
    *,
    digits: None = None,
    unit: str | None = None,
    **keywords: Unpack[WaveKeywords],
) -> Floats: ...
@overload
def rcs(
    problem: str,
    ka: Reals | None = None,
    theta: Reals | None = None,
    phi: Reals | None = None,
    *,
    digits: int,
    prove: bool = False,
    unit: str | None = None,
    **keywords: Unpack[WaveKeywords],
) -> MpFloats: ...
def rcs(
    problem: str,
    ka: Reals | None = None,
    theta: Reals | None = None,
    phi: Reals | None = None,
    *,
    incidence: Reals = 0,
    polarization: str | None = None,
    radar: bool = False,
    radius: Reals | None = None,
    frequency: Reals | None = None,
    wavelength: Reals | None = None,
    speed: Reals | None = None,
    unit: str | None = None,
    digits: int | None = None,
    prove: bool = False,
    progress: Progress | None = None,
) -> Floats | MpFloats:
    """The radar cross-section `4 pi |f|^2` of a disk, by default over its area pi a^2.

    Numerical arguments broadcast. For "em" it includes the power of both received polarizations.

    Args:
        problem: "soft", "hard" or "em", or another of their names, such as "rigid" or "pec".
        ka: The wavenumber times the radius a.
        theta: The observer's angle from +z, in radians. Without it the result is monostatic.
        phi: The observer's angle from +x, in radians. It is 0 unless given.
        incidence: The angle between the wave's direction of travel and +z, in radians.
        polarization: "te" or "tm". The conducting disk needs it off the axis.
        radar: Take `incidence` as the direction that the wave comes from.
        radius: a, in metres or as text with a unit, such as "50mm".
        frequency: In place of `ka`, with `radius`: in Hz or as text with a unit.
        wavelength: In place of `ka`, with `radius`: in metres or as text with a unit.
        speed: Of the wave, in m/s, to go with `frequency`. For "em" it is that of light.
        unit: "m^2", "dBsm", or for sound "ts", the target strength `20 log10(|f|/1 m)`. Each needs
            `radius`. The level of an exact zero is -inf.
        digits: Give mpmath numbers with so many right digits, and not doubles.
        prove: Let an enclosure decide each of the `digits`, or refuse the call. It needs a real ka
            of at most 3,000, and arguments that are rational or rational multiples of pi.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        The cross-section over pi a^2, or in the `unit`. It is a float or an array of floats, or
        with `digits` an mpmath number or an array of them.

    Raises:
        InputError: An argument is malformed or past a limit.
        PrecisionError: The digits cannot be decided, or a value is out of the range of doubles.

    >>> round(rcs("pec", radius="225mm", frequency="4.5GHz", unit="dBsm"), 3)
    18.607
    >>> rcs("em", 5, incidence=[0, 0.5], polarization="te").round(4)
    array([27.1321,  0.3589])
    """
    wave = read_wave(
        problem,
        ka,
        incidence=incidence,
        polarization=polarization,
        radar=radar,
        radius=radius,
        frequency=frequency,
        wavelength=wavelength,
        speed=speed,
    )
    units = [wave.size.check_unit(unit, rcs_units(wave.problem))]
    directions = read_observer(theta, phi)
    if prove:
        observer = vars(directions).values() if directions else ()
        wave.size.check_provable(digits, wave.incidence, *observer)
    return rcs_of(wave, directions, units, prove).results(digits, progress)[0]
