"""`impedance`: the disk as a radiator of sound."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Unpack, overload

from ..core.angles import Angles
from ..core.errors import InputError
from ..core.evaluation import Context, Solver, Values
from ..core.problems import PROBLEMS, RADIATOR_DISKS, radiator_named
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
    and the resilient disk has 1/z = 2 f_soft/(i ka). At a complex ka, too, the resistance is Re z
    and the reactance is -Im z.
    """
    solver: Solver
    if kind == "baffled":
        solver = Piston(size.ka, size.shape)
    elif prove and size.is_complex:
        raise InputError(f"a proof needs a real ka for the radiator {kind}")
    else:
        problem = PROBLEMS[RADIATOR_DISKS[kind]]
        wave = Wave(problem, size, Angles.read(0, "incidence"), None, False, False)
        solver = Amplitudes(Rays(wave, "forward"), prove)

    def formula(numbers: Sequence[Any], at: Context) -> list[Any]:
        z = numbers[0]
        ka = at.argument("ka")
        half = 1
        if size.is_complex:
            # The solvers take ka with Re ka >= 0, since z(-conj ka) = conj z(ka).
            half = at.argument("half")
            ka = ka + (abs(ka.real) - ka.real)
        if kind != "baffled":
            z = 0 * z if at.is_zero(ka) else -2j * z / ka if kind == "unbaffled" else ka / z * 0.5j
        return [z.real, (-half if conjugate else half) * z.imag + 0]  # + 0 leaves no -0.0

    arguments = size.arguments
    if size.is_complex:
        arguments["half"] = size.half_plane
    return Values(solver, ("resistance", "reactance"), formula, arguments)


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
        ka: The wavenumber times the radius a. It may be complex, as for `far_field`, and a
            positive imaginary part is loss. Then c is complex too: it is omega/k.
        radius: a, in metres or as text with a unit, such as "50mm".
        frequency: In place of `ka`, with `radius` and `speed`: in Hz or as text with a unit.
        wavelength: In place of `ka`, with `radius`: in metres or as text with a unit.
        speed: Of sound, in m/s.
        digits: Give mpmath numbers with so many right digits, and not doubles.
        prove: Let an enclosure decide each of the `digits`, or refuse the call. It needs arguments
            that are rational or rational multiples of pi, and but for "baffled" a real ka of at
            most 3,000.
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
    size = read_size(False, ka, radius, frequency, wavelength, speed, complex_ka=True)
    if prove:
        size.check_provable(digits)
    values = impedance_of(kind, size, conjugate=False, prove=prove)
    return values.results(digits, progress, is_complex=True)[0]
