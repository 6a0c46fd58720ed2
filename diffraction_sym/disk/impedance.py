"""`impedance`: the disk as a radiator of sound."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Unpack, overload

from ..core.angles import Angles
from ..core.evaluation import Context, Solver, Values
from ..core.problems import PROBLEMS, radiator_named
from ..core.progress import Progress
from ..core.types import Complexes, MpComplexes, Reals
from .arguments.rays import Rays
from .arguments.size import Size, read_size
from .arguments.wave import SizeKeywords, Wave
from .axial.piston import Piston
from .oblique.amplitudes import Amplitudes


def impedance_of(kind: str, size: Size, conjugate: bool = True, prove: bool = False) -> Values:
    """The resistance and the reactance, or without `conjugate` the two parts of z.

    With f the forward amplitude at normal incidence, the unbaffled piston has z = 2 f_hard/(i ka),
    and the resilient disk has 1/z = 2 f_soft/(i ka).
    """
    solver: Solver
    if kind == "baffled":
        solver = Piston(size.ka, size.shape)
    else:
        problem = PROBLEMS["hard" if kind == "unbaffled" else "soft"]
        wave = Wave(problem, size, Angles.read(0, "incidence"), None, False, False)
        solver = Amplitudes(Rays(wave, "forward"), prove)

    def formula(numbers: Sequence[Any], at: Context) -> list[Any]:
        z = numbers[0]
        ka = at.argument("ka")
        if kind != "baffled":
            z = 0 * z if at.is_zero(ka) else -2j * z / ka if kind == "unbaffled" else ka / z * 0.5j
        return [z.real, -z.imag if conjugate else z.imag]

    return Values(solver, ("resistance", "reactance"), formula, size.arguments)


@overload
def impedance(
    kind: str, ka: Reals | None = None, *, digits: None = None, **keywords: Unpack[SizeKeywords]
) -> Complexes: ...
@overload
def impedance(
    kind: str,
    ka: Reals | None = None,
    *,
    digits: int,
    prove: bool = False,
    **keywords: Unpack[SizeKeywords],
) -> MpComplexes: ...
def impedance(
    kind: str,
    ka: Reals | None = None,
    *,
    radius: Reals | None = None,
    frequency: Reals | None = None,
    wavelength: Reals | None = None,
    speed: Reals | None = None,
    digits: int | None = None,
    prove: bool = False,
    progress: Progress | None = None,
) -> Complexes | MpComplexes:
    """The radiation impedance z = resistance - i reactance of a circular source, over rho c.

    It is the mean pressure on one face over the mean velocity. Numerical arguments broadcast.

    Args:
        kind: "baffled" for a rigid piston in a rigid wall, "unbaffled" for a rigid disk in free
            space, or "resilient" for a disk of uniform pressure in a rigid wall.
        ka: The wavenumber times the radius a.
        radius: a, in metres or as text with a unit, such as "50mm".
        frequency: In place of `ka`, with `radius` and `speed`: in Hz or as text with a unit.
        wavelength: In place of `ka`, with `radius`: in metres or as text with a unit.
        speed: Of sound, in m/s.
        digits: Give mpmath numbers with so many right digits, and not doubles.
        prove: Let an enclosure decide each of the `digits`, or refuse the call. It needs arguments
            that are rational or rational multiples of pi, and but for "baffled" ka up to 3,000.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        z, which has no dimension. It is a complex number or an array of them: doubles, or with
        `digits` mpmath numbers.

    Raises:
        InputError: An argument is malformed or past a limit.
        PrecisionError: The digits cannot be decided, or a value is out of the range of doubles.

    >>> print(f"{impedance('unbaffled', 1):.6f}")
    0.041061-0.514568j
    """
    kind = radiator_named(kind)
    size = read_size(False, ka, radius, frequency, wavelength, speed)
    if prove:
        size.check_provable(digits)
    values = impedance_of(kind, size, conjugate=False, prove=prove)
    return values.results(digits, progress, is_complex=True)[0]
