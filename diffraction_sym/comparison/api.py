"""`compare` and `compare_values`: a solver's results against the exact ones."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import IO, Any

import numpy as np

from ..core.arguments import choice
from ..core.arrays import Numbers
from ..core.errors import InputError
from ..core.progress import Progress
from ..core.text_files import PathLike
from ..core.types import Real, Reals
from ..disk.arguments.wave import check_phi_has_theta
from ..readers.choices import named_unit, with_chosen
from ..readers.read import naming, read_table
from ..readers.units import DECIBEL, ONE, in_decibels
from .columns.names import familiarity
from .columns.to_samples import interpret
from .columns.units import checked_unit
from .errors.verdict import judge
from .limits import DEFAULT_RTOL, QUANTITIES, SIZES
from .options import (
    Request,
    decimals,
    from_the_plane,
    read_columns,
    read_setup,
    read_tolerance,
    read_variables,
)
from .result import Comparison
from .setup import Samples


def compare(
    problem: str,
    file: PathLike | IO[Any],
    *,
    quantity: str | None = None,
    columns: Mapping[str, int | str] | None = None,
    ka: Real | None = None,
    radius: Real | None = None,
    frequency: Real | None = None,
    wavelength: Real | None = None,
    speed: Real | None = None,
    incidence: Real | None = None,
    theta: Real | None = None,
    phi: Real | None = None,
    polarization: str | None = None,
    radar: bool = False,
    monostatic: bool = False,
    from_plane: bool = False,
    aperture: bool = False,
    rtol: Real = DEFAULT_RTOL,
    db_tol: Real | None = None,
    floor: Real | None = None,
    sheet: str | None = None,
    transpose: bool = False,
    skip_missing: bool = False,
    ka_column: int | str | None = None,
    sigma_column: int | str | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """Compare the table that a solver wrote with the exact values.

    The arguments from `ka` to `phi` each take one value, for what the file does not say.

    Args:
        problem: "soft", "hard" or "em", or another of their names, such as "rigid" or "pec".
        file: A path or an open file: text, .ffe, .xlsx, .npy, .npz or .mat.
        quantity: "sigma", "rcs" or "ts", where the header does not say what the values are.
        columns: For a role, such as "frequency" or "value", its column: a name or a number from 1,
            and after a colon the unit if the header lacks it, as in {"frequency": "1:GHz"}.
        ka: The wavenumber times the radius a.
        radius: a, in metres or as text with a unit, such as "50mm".
        frequency: In Hz or as text with a unit.
        wavelength: In metres or as text with a unit.
        speed: Of the wave, in m/s, to go with a frequency. For "em" it is that of light.
        incidence: The angle between the wave's direction of travel and +z, in radians.
        theta: The observer's angle from +z, in radians.
        phi: The observer's angle from +x, in radians.
        polarization: "te" or "tm". The conducting disk needs it off the axis.
        radar: Take the incidence as the direction that the wave comes from.
        monostatic: Take the file's theta as the incidence too.
        from_plane: The file's polar angles are from the plane of the disk, and not from its axis.
        aperture: The values are transmission coefficients of the complementary screen.
        rtol: The largest relative error that passes.
        db_tol: In place of `rtol`, the largest error in dB that passes.
        floor: Raise values to so many dB below the exact peak. For a pattern it is 60 unless given.
        sheet: The sheet of a workbook, or the array in a file of several.
        transpose: The file's rows are the columns.
        skip_missing: Pass over the rows whose value is empty, NaN or NA, and count them.
        ka_column: The same as `columns={"ka": ...}`.
        sigma_column: The same as `columns={"value": ...}`.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        Each row's exact value and error, the verdict, and perhaps a hint.

    Raises:
        InputError: If the file is unreadable or ambiguous. The message says what would settle it.

    >>> from io import StringIO
    >>> compare("soft", StringIO("ka,sigma\\n1,1.683\\n2,1.835\\n")).worst.relative_error
    '0.000171'
    >>> table = StringIO("Freq [GHz],RCS [dBsm]\\n2,-11.40\\n6,-4.79\\n")
    >>> compare("pec", table, radius="50mm", db_tol=0.01).passed
    True
    """
    setup = read_setup(problem, aperture, polarization, radar, radius, speed)
    tolerance = read_tolerance(rtol, db_tol, floor)
    sizes = {"ka": ka, "frequency": frequency, "wavelength": wavelength}
    given = read_variables({**sizes, "incidence": incidence, "theta": theta, "phi": phi}, ())
    choices = read_columns(columns, ka_column, sigma_column)
    if quantity is not None:
        choice(quantity, "quantity", QUANTITIES)
    table = read_table(file, with_chosen(familiarity, choices), sheet, bool(transpose), progress)
    with naming(file):
        flags = map(bool, (monostatic, from_plane, skip_missing))
        samples = interpret(table, Request(setup, given, choices, quantity, *flags))
        del table
        return judge(samples, tolerance, progress)


def _levels(values: Any) -> tuple[Any, Any]:
    """Levels with 0 in place of each -inf, and where those were."""
    if np.ma.is_masked(values) or not isinstance(values, np.ndarray | list | tuple | float):
        return values, False
    items = np.array(values, dtype=None if isinstance(values, np.ndarray) else object)
    nulls = np.asarray(items == -np.inf)
    return (np.where(nulls, 0, items) if nulls.any() else values), nulls


def compare_values(
    problem: str,
    ka: Reals | None = None,
    sigma: Reals | None = None,
    *,
    values: Reals | None = None,
    quantity: str = "sigma",
    unit: str | None = None,
    component: str | None = None,
    radius: Real | None = None,
    frequency: Reals | None = None,
    wavelength: Reals | None = None,
    speed: Real | None = None,
    incidence: Reals | None = None,
    theta: Reals | None = None,
    phi: Reals | None = None,
    polarization: str | None = None,
    radar: bool = False,
    monostatic: bool = False,
    from_plane: bool = False,
    aperture: bool = False,
    rtol: Real = DEFAULT_RTOL,
    db_tol: Real | None = None,
    floor: Real | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """`compare` for arrays, in a solver's own tests. A row's `line` is its place, from 1.

    The sizes and the angles broadcast to the shape of the values.

    Args:
        problem: "soft", "hard" or "em", or another of their names, such as "rigid" or "pec".
        ka: The wavenumber times the radius a.
        sigma: The solver's values.
        values: The same as `sigma`, by a name that suits any quantity.
        quantity: "sigma", "rcs", or "ts" for the target strength in dB.
        unit: Of the values, such as "m^2", "dBsm" or "dB". Without it they are over pi a^2.
        component: "theta" or "phi", for the rcs of one received polarization.
        radius: a, in metres or as text with a unit, such as "50mm".
        frequency: In place of `ka`, with `radius`: in Hz or as text with a unit.
        wavelength: In place of `ka`, with `radius`: in metres or as text with a unit.
        speed: Of the wave, in m/s, to go with `frequency`. For "em" it is that of light.
        incidence: The angle between the wave's direction of travel and +z, in radians.
        theta: The observer's angle from +z, in radians. Without it an rcs is monostatic.
        phi: The observer's angle from +x, in radians.
        polarization: "te" or "tm". The conducting disk needs it off the axis.
        radar: Take `incidence` as the direction that the wave comes from.
        monostatic: Take `theta` as the incidence too.
        from_plane: `theta` and `incidence` are from the plane of the disk, and not from its axis.
        aperture: The values are transmission coefficients of the complementary screen.
        rtol: The largest relative error that passes.
        db_tol: In place of `rtol`, the largest error in dB that passes.
        floor: Raise values to so many dB below the exact peak. For a pattern it is 60 unless given.
        progress: Called now and then with the name of a task and the fraction of it done.

    >>> compare_values("em", [1, 2], [1.009, 3.2], rtol=0.01).passed
    False
    >>> compare_values("em", 5, [27.1, 0.36], quantity="rcs", incidence=[0, 0.5],
    ...                polarization="te", db_tol=0.05).passed
    True
    """
    setup = read_setup(problem, aperture, polarization, radar, radius, speed)
    tolerance = read_tolerance(rtol, db_tol, floor)
    if (sigma is None) == (values is None):
        raise InputError("give the solver's values once: as sigma, or as values")
    choice(quantity, "quantity", QUANTITIES)
    read = checked_unit(None if unit is None else named_unit(unit, "the values"), quantity)
    read = in_decibels(ONE) if read == DECIBEL else read or ONE
    if read.kind == "area" and radius is None:
        raise InputError(f"the unit {read.name} needs a radius")
    if component is not None:
        choice(component, "component", ("theta", "phi"))
    if monostatic and theta is not None:
        if incidence is not None:
            raise InputError("with monostatic, theta is the incidence: give one of the two")
        incidence, theta, phi = theta, None, None
    if theta is not None and quantity == "sigma":
        raise InputError("theta is for the quantities rcs and ts")
    check_phi_has_theta(theta, phi)
    given = values if sigma is None else sigma
    given, nulls = _levels(given) if read.db else (given, False)
    numbers = Numbers.read(given, "values" if sigma is None else "sigma")
    if 0 in numbers.shape:
        raise InputError("there are no values")
    texts = decimals(numbers, numbers.shape)
    for j in np.flatnonzero(nulls):
        texts[j] = "-inf"
    sizes = dict(zip(SIZES, (ka, frequency, wavelength), strict=True))
    angles = {"incidence": incidence, "theta": theta, "phi": phi}
    variables = read_variables(sizes | angles, numbers.shape)
    variables = from_the_plane(variables) if from_plane else variables
    setup = replace(setup, quantity=quantity, unit=read, component=component)
    return judge(Samples(setup, variables, texts, range(1, len(texts) + 1)), tolerance, progress)
