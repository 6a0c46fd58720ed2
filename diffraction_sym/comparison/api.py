"""`compare` and `compare_values`: a solver's results against the exact ones."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import IO, Any, TypeAlias

from ..core.arguments import choice
from ..core.errors import InputError
from ..core.progress import Progress
from ..core.public import Unchosen
from ..core.text_files import PathLike, source_name
from ..core.types import Complexes, Real, Reals
from ..readers.choices import with_chosen
from ..readers.read import naming, read_table
from .judging.verdict import judge
from .kinds.table import implied_quantity, usual_quantity
from .limits import DEFAULT_RTOL, QUANTITIES, VARIABLES
from .options import (
    Arguments,
    Request,
    Tolerance,
    read_arguments,
    read_columns,
    read_component,
    read_h_unit,
    read_mesh_sizes,
    read_tolerance,
    spread,
)
from .reading.arrays import samples_of
from .reading.files import as_meshes
from .reading.table import familiarity_for, samples_in
from .reading.variables import check_swept, overridden_settings, with_label_units
from .result import Comparison
from .samples import SolverRows
from .settings import Given, read_setup

File: TypeAlias = PathLike | IO[Any]

_USUAL = Unchosen("sigma")


def _read(given: Given) -> tuple[Request, Arguments]:
    """The request and the variables in a caller's arguments."""
    setup, asked = read_setup(given), given["quantity"]
    if asked is None or asked is _USUAL:
        quantity = implied_quantity(setup) or (asked and usual_quantity(setup))
    else:
        quantity = choice(asked, "quantity", QUANTITIES)
    request = Request(
        setup=setup,
        quantity=quantity,
        monostatic=bool(given["monostatic"]),
        component=read_component(given["component"]),
        unit=given["unit"],
        h_unit=read_h_unit(given["h_unit"]),
    )
    variables = {name: given.get(name) for name in VARIABLES} | {"face": given.get("faces")}
    if setup.diffuse:
        del variables["incidence"]
    return request, read_arguments(variables, setup, quantity)


def _samples_of_file(
    file: Any, request: Request, sheet: str | None, transpose: bool, progress: Progress | None
) -> SolverRows:
    familiarity = with_chosen(familiarity_for(request), request.choices)
    table = read_table(file, familiarity, sheet, transpose, progress)
    request = with_label_units(table, request)
    table = replace(table, notes=(*table.notes, *overridden_settings(table, request)))
    with naming(file):
        samples = samples_in(table, request)
        check_swept(samples, request)
    return samples


def _judged_as_meshes(
    names: Sequence[str],
    parts: Sequence[SolverRows],
    sizes: Sequence[str] | None,
    tolerance: Tolerance,
    progress: Progress | None,
) -> Comparison:
    """The comparison of several files. A fault in a line is found again, to name its file."""
    rows = as_meshes(names, parts, sizes)
    try:
        return judge(rows, tolerance, progress)
    except InputError as error:
        for name, part in zip(names, parts, strict=True) if str(error).startswith("line") else ():
            try:
                judge(part, tolerance._replace(min_order=None), progress)
            except InputError as own:
                raise InputError(f"{name}: {own}") from None
        raise


def compare(
    problem: str,
    file: File | Sequence[File],
    *,
    quantity: str | None = None,
    columns: Mapping[str, int | str] | None = None,
    ka: Reals | Complexes | None = None,
    radius: Real | None = None,
    frequency: Reals | None = None,
    wavelength: Reals | None = None,
    speed: Real | None = None,
    incidence: Reals | None = None,
    theta: Reals | None = None,
    phi: Reals | None = None,
    x: Reals | None = None,
    y: Reals | None = None,
    z: Reals | None = None,
    rho: Reals | None = None,
    time: Reals | None = None,
    m: int | None = None,
    at: Reals | None = None,
    electric: Sequence[complex | str] | Any = None,
    magnetic: Sequence[complex | str] | Any = None,
    shape: str | None = None,
    width: Real | None = None,
    delay: Real = 0,
    carrier: Real | None = None,
    phase: Real | None = None,
    waveform: tuple[Reals, Reals] | None = None,
    within: Real | None = None,
    max_distance: Real | None = None,
    rim_margin: Real | None = None,
    mesh_sizes: Reals | None = None,
    polarization: str | None = None,
    radar: bool = False,
    monostatic: bool = False,
    from_plane: bool = False,
    aperture: bool = False,
    component: str | None = None,
    unit: str | None = None,
    time_factor: str | None = None,
    amplitude: complex | str = 1,
    phase_centre: Reals | None = None,
    conjugate_ka: bool = False,
    h_unit: str | None = None,
    scattered: bool = False,
    face: str | None = None,
    mask: bool | None = None,
    rtol: Real = DEFAULT_RTOL,
    db_tol: Real | None = None,
    floor: Real | None = None,
    min_order: Real | None = None,
    order_of: str = "max",
    sheet: str | None = None,
    transpose: bool = False,
    skip_missing: bool = False,
    ka_column: int | str | None = None,
    sigma_column: int | str | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """Compare the table that a solver wrote with the exact values.

    The arguments from `ka` to `time` each take one value, for what the file does not say. One with
    several values must list just those that the file has.

    Args:
        problem: "soft", "hard" or "em", or another of their names, such as "rigid" or "pec". For a
            radiator, "baffled", "unbaffled" or "resilient".
        file: A path or an open file: text, a workbook, arrays, or a VTK mesh. A list of them has
            one for each mesh of a convergence study.
        quantity: What the values are, where the header does not say. For a plane wave, "sigma",
            "rcs", "ts", "far-field", "field", "surface", "pulse" or "resonances". For a point
            source or a radiator, "directivity", "far-field" or "field", and also "power" for the
            first and "impedance" for the second. A plane wave's far field is f in metres with a
            `radius`, and otherwise f/a.
        columns: For a role, such as "frequency", "value", "ex_re" or "mesh", its column: a name or
            a number from 1, and after a colon a unit if needed, as in `{"frequency": "1:GHz"}`.
        ka: The wavenumber times the radius a. For "far-field" and "impedance" it may be complex,
            and unless `conjugate_ka` is set, a positive imaginary part is loss in either time
            factor.
        radius: a, in metres or as text with a unit, such as "50mm".
        frequency: In Hz or as text with a unit.
        wavelength: In metres or as text with a unit.
        speed: Of the wave, in m/s, to go with a frequency. For "em" it is that of light.
        incidence: The angle between the wave's direction of travel and +z, in radians. For "sigma"
            it may be "diffuse".
        theta: The observer's angle from +z, in radians.
        phi: The angle from +x of the observer, or of a cylindrical point, in radians.
        x, y, z: A point of a near field: in radii, or with `radius` in metres or with a unit.
        rho: In place of `x` and `y`, the distance from the axis.
        time: Of a pulse, as `pulse` takes its times.
        m: The azimuthal order of all poles.
        at, electric, magnetic: A point source in place of the plane wave, as for `source`.
        shape, width, delay, carrier, phase, waveform: The incident pulse, as for `pulse`.
        within: Fail if a pole with a modulus of ka below this is missing.
        max_distance: Leave out, and count, the points that are further from the centre.
        rim_margin: Leave out, and count, the points that are nearer to the rim.
        mesh_sizes: For each file, the size of its mesh's elements. Without them, the count of a
            file's rows stands for its unknowns.
        polarization: "te" or "tm". The conducting disk needs it off the axis.
        radar: Take the incidence as the direction that the wave comes from.
        monostatic: Take the file's theta as the incidence too.
        from_plane: The file's polar angles are from the plane of the disk, and not from its axis.
        aperture: The values are those of the hole in the complementary screen.
        component: Compare only "E", "H", or one component such as "ex" or "theta".
        unit: For a near field, that of coordinates which name none. For a far field, that of its
            values, such as "mV", or "1" for f/a.
        time_factor: Of complex values: "physics" for exp(-i omega t), or "engineering" for
            exp(+j omega t). It is required unless the file or its format states it.
        amplitude: The complex amplitude of the solver's incident wave, in that time factor.
        phase_centre: The point (x, y, z) from which the phases of a far field are taken.
        conjugate_ka: A complex ka has loss as a negative imaginary part, as in exp(+j omega t).
        h_unit: "A/m", or "V/m" if H is times the impedance of space.
        scattered: The field leaves out the incident wave, or a point source's own field.
        face: "lit", "shadow", "+z" or "-z", for points with z = 0 where the two faces differ.
        mask: Pass over the points at which a near field has no value, and count them.
        rtol: The largest relative error that passes.
        db_tol: In place of `rtol`, the largest error in dB that passes.
        floor: Raise values to so many dB below the exact peak. For a pattern it is 60 unless given.
        min_order: The least order of convergence between the two finest meshes that passes.
        order_of: "max" or "rms", for the error of a mesh whose order `min_order` judges.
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
    given = dict(locals())
    tolerance = read_tolerance(rtol, db_tol, floor, min_order, order_of)
    request, arguments = _read(given)
    is_swept = {name: x.nearest.size > 1 for name, (x, _) in arguments.items()}
    request = replace(
        request,
        given=spread({name: x for name, x in arguments.items() if not is_swept[name]}, ()),
        swept={x: spread({x: v}, v[0].shape)[x] for x, v in arguments.items() if is_swept[x]},
        choices=read_columns(columns, ka_column, sigma_column),
    )
    files = [*file] if isinstance(file, list | tuple) else [file]
    sizes = read_mesh_sizes(mesh_sizes, len(files))
    parts = [_samples_of_file(x, request, sheet, bool(transpose), progress) for x in files]
    if len(files) == 1 and sizes is None:
        with naming(files[0]):  # type: ignore[arg-type]
            return judge(parts.pop(), tolerance, progress)
    return _judged_as_meshes([*map(source_name, files)], parts, sizes, tolerance, progress)


def compare_values(
    problem: str,
    ka: Reals | Complexes | None = None,
    sigma: Reals | None = None,
    *,
    values: Any = None,
    quantity: str = _USUAL,
    unit: str | None = None,
    component: str | None = None,
    radius: Real | None = None,
    frequency: Reals | None = None,
    wavelength: Reals | None = None,
    speed: Real | None = None,
    incidence: Reals | None = None,
    theta: Reals | None = None,
    phi: Reals | None = None,
    x: Reals | None = None,
    y: Reals | None = None,
    z: Reals | None = None,
    rho: Reals | None = None,
    time: Reals | None = None,
    m: Reals | None = None,
    at: Reals | None = None,
    electric: Sequence[complex | str] | Any = None,
    magnetic: Sequence[complex | str] | Any = None,
    shape: str | None = None,
    width: Real | None = None,
    delay: Real = 0,
    carrier: Real | None = None,
    phase: Real | None = None,
    waveform: tuple[Reals, Reals] | None = None,
    within: Real | None = None,
    max_distance: Real | None = None,
    rim_margin: Real | None = None,
    family: Any = None,
    magnitudes: bool = False,
    mesh: Reals | None = None,
    unknowns: Reals | None = None,
    polarization: str | None = None,
    radar: bool = False,
    monostatic: bool = False,
    from_plane: bool = False,
    aperture: bool = False,
    time_factor: str | None = None,
    amplitude: complex | str = 1,
    phase_centre: Reals | None = None,
    conjugate_ka: bool = False,
    h_unit: str | None = None,
    scattered: bool = False,
    face: Any = None,
    mask: bool | None = None,
    skip_missing: bool = False,
    rtol: Real = DEFAULT_RTOL,
    db_tol: Real | None = None,
    floor: Real | None = None,
    min_order: Real | None = None,
    order_of: str = "max",
    progress: Progress | None = None,
) -> Comparison:
    """`compare` for arrays, in a solver's own tests. A row's `line` is its place, from 1.

    The sizes, angles, coordinates and meshes broadcast to the shape of the values. Arguments that
    are not described here are as for `compare`.

    Args:
        problem: A disk or a radiator, as for `compare`.
        ka: The wavenumber times the radius a. For "far-field" and "impedance" it may be complex.
        sigma: The solver's values.
        values: The same as `sigma`, by a name that suits any quantity. A complex field of "em" is
            a tuple `(f_theta, f_phi)`, `(x, y, z)` or `(E, H)`; an array with the components
            along its last axis, or else its first; a dict such as `{"ex": ...}`; or what
            `far_field` and `field` return. A far field also serves for "rcs" and "ts". An
            impedance is complex, or a dict with a "resistance" and perhaps a "reactance". Poles
            are complex values of ka.
        quantity: As for `compare`. By default it is "sigma", or for a point source "power", or for
            a radiator "impedance", unless the arguments are those of a pulse or of poles.
        unit: Of the values, such as "m^2", "dBsm" or "mV". Without it, powers are over pi a^2.
            For a near field it may instead be that of the coordinates, such as "mm".
        component: "theta" or "phi" for the rcs of one received polarization. For a field, "E",
            "H" or one component such as "ex": what a single array is, or what to take of several.
        theta: The observer's angle from +z, in radians. Without it an rcs is monostatic.
        face: As for `compare`, or an array with the face of each point.
        m, family: For each pole, its azimuthal order, and "te", "tm" or None as in a `Pole`.
        magnitudes: The values are the magnitudes of a complex field, or of a vector.
        mesh: For each value, the size of the elements of the mesh that gave it.
        unknowns: In place of `mesh`, the count of that mesh's unknowns.
        mask: As for `field`: by default, points that spread along two axes are masked.

    Returns:
        Each value's exact counterpart and error, the verdict, and perhaps a hint.

    Raises:
        InputError: If the arrays do not fit together, or complex values lack a `time_factor`.

    >>> compare_values("em", [1, 2], [1.009, 3.2], rtol=0.01).passed
    False
    >>> compare_values("em", 5, [27.1, 0.36], quantity="rcs", incidence=[0, 0.5],
    ...                polarization="te", db_tol=0.05).passed
    True
    """
    given = dict(locals())
    tolerance = read_tolerance(rtol, db_tol, floor, min_order, order_of)
    given["quantity"] = quantity or _USUAL
    if (sigma is None) == (values is None):
        raise InputError("give the solver's values once: as sigma, or as values")
    if not isinstance(face, str | None):
        given |= {"face": None, "faces": face}
    request, arguments = _read(given)
    samples = samples_of(values if sigma is None else sigma, arguments, request)
    return judge(samples, tolerance, progress)
