"""`sigma`: the scattering coefficient at any ka and incidence."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Unpack, overload

from ..core.errors import InputError
from ..core.evaluation import Context, Solver, Values
from ..core.progress import Progress
from ..core.types import Floats, MpFloats, Reals
from .arguments.rays import Rays
from .arguments.wave import Wave, WaveKeywords, read_wave
from .diffuse import DiffuseSigma
from .oblique.amplitudes import Amplitudes
from .oblique.axial_sigma import AxialSigma, extinction

_COLUMNS = {None: "sigma", "m^2": "area"}


def sigma_of(wave: Wave, units: Sequence[str | None] = (None,), prove: bool = False) -> Values:
    """sigma, or t for a hole, in each of the `units`. With `prove`, enclosures give every digit."""
    solver: Solver
    if not wave.is_diffuse:
        solver = (AxialSigma if wave.is_axial else Amplitudes)(Rays(wave, "forward"), prove)
    elif prove:
        raise InputError("the error of a diffuse mean is estimated, so its digits cannot be proved")
    else:
        solver = DiffuseSigma(wave, sigma_of)
    gives_sigma = wave.is_axial or wave.is_diffuse
    along = wave.disk_polarization == "te"

    def formula(numbers: Sequence[Any], at: Context) -> list[Any]:
        value = numbers[0] if gives_sigma else extinction(numbers[along], at.argument("ka"))
        value = value / 2 if wave.aperture else value
        return [value * at.pi * at.argument("radius") ** 2 if x else value for x in units]

    return Values(solver, tuple(_COLUMNS[x] for x in units), formula, wave.size.arguments)


@overload
def sigma(
    problem: str,
    ka: Reals | None = None,
    *,
    digits: None = None,
    aperture: bool = False,
    unit: str | None = None,
    **keywords: Unpack[WaveKeywords],
) -> Floats: ...
@overload
def sigma(
    problem: str,
    ka: Reals | None = None,
    *,
    digits: int,
    prove: bool = False,
    aperture: bool = False,
    unit: str | None = None,
    **keywords: Unpack[WaveKeywords],
) -> MpFloats: ...
def sigma(
    problem: str,
    ka: Reals | None = None,
    *,
    incidence: Reals = 0,
    polarization: str | None = None,
    radar: bool = False,
    radius: Reals | None = None,
    frequency: Reals | None = None,
    wavelength: Reals | None = None,
    speed: Reals | None = None,
    aperture: bool = False,
    unit: str | None = None,
    digits: int | None = None,
    prove: bool = False,
    progress: Progress | None = None,
) -> Floats | MpFloats:
    """The power that a disk scatters, over the power that crosses an area pi a^2 of the wave.

    Numerical arguments broadcast. Scalars give a scalar, and arrays an array.

    Args:
        problem: "soft", "hard" or "em", or another of their names, such as "rigid" or "pec".
        ka: The wavenumber times the radius a.
        incidence: The angle between the wave's direction of travel and the axis, in radians.
            "diffuse" gives the mean over all directions, for ka up to 1,000. It cannot be proved.
        polarization: "te" or "tm". The conducting disk needs it off the axis. Without it,
            "diffuse" is the mean over both.
        radar: Take `incidence` as the direction that the wave comes from.
        radius: a, in metres or as text with a unit, such as "50mm".
        frequency: In place of `ka`, with `radius`: in Hz or as text with a unit.
        wavelength: In place of `ka`, with `radius`: in metres or as text with a unit.
        speed: Of the wave, in m/s, to go with `frequency`. For "em" it is that of light.
        aperture: Give the transmission coefficient of the hole in the complementary screen.
        unit: "m^2" gives the cross-section itself, and needs `radius`.
        digits: Give mpmath numbers with so many right digits, and not doubles.
        prove: Let an enclosure decide each of the `digits`, or refuse the call. It needs a real ka
            of at most 3,000, and arguments that are rational or rational multiples of pi.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        sigma, which has no dimension, or the cross-section in square metres. It is a float or an
        array of floats, or with `digits` an mpmath number or an array of them.

    Raises:
        InputError: An argument is malformed or past a limit.
        PrecisionError: The digits cannot be decided, or a value is out of the range of doubles.

    >>> round(sigma("soft", 2), 10)
    1.8346865772
    >>> round(sigma("pec", radius="5cm", frequency="3GHz", incidence=1, polarization="te"), 6)
    1.455583
    >>> round(sigma("hard", 2, incidence="diffuse"), 10)
    0.4673659123
    >>> import mpmath
    >>> mpmath.nstr(sigma("hard", "1e-5", digits=20), 20)
    '6.0042182901...e-22'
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
        aperture=aperture,
        diffuse=True,
    )
    if prove:
        wave.size.check_provable(digits, wave.incidence)
    values = sigma_of(wave, [wave.size.check_unit(unit, ["m^2"])], prove)
    return values.results(digits, progress)[0]
