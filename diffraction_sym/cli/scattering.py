"""The commands for the scattered wave far from a disk: rcs, sigma, far-field and t-matrix."""

from typing import TYPE_CHECKING, Any

import click

from ..core.errors import InputError
from ..core.problems import problem_named
from ..core.progress import Progress
from ..disk.arguments.limits import FAR_FIELD_METHODS
from ..export.files import check_writable
from ..export.report import FORMULA_FORMATS
from . import options
from .delivery import Delivery, table_options
from .disk_options import (
    PROBLEM_HELP,
    check_plot,
    check_polar,
    diffuse_wave_options,
    observer_options,
    polar_option,
    prove_option,
    size_options,
    wave_options,
)
from .output import emit, show_progress

if TYPE_CHECKING:
    from ..notation.manuscript import LatexStyle


@click.command(
    "rcs",
    help=f"""The radar cross-section or target strength of a disk.

    It is monostatic unless --theta is given. rcs is 4 pi |f|^2 over pi a^2. With --radius there are
    also `area` in m^2, `dbsm`, and for sound the target strength `ts`. A plot of em shows both
    polarizations. {PROBLEM_HELP}

    \b
    Example:
      diffraction-sym rcs pec --radius 5cm --frequency 3GHz --incidence 0:90:7 --polarization te
      diffraction-sym rcs rigid --radius 10mm --frequency 38kHz,120kHz --speed 1480 --digits 6
      diffraction-sym rcs soft --ka 5 --radar --incidence 30 --theta -90:90:7
    """,
)
@options.problem_argument
@wave_options
@observer_options
@options.digits_option(15)
@prove_option
@table_options()
@polar_option
def rcs_command(digits: int, prove: bool, polar: bool, delivery: Delivery, **given: Any) -> None:
    from ..disk.arguments.grid import read_grid
    from ..disk.rcs import rcs_of, rcs_units
    from ..export.disk_values import rcs_table

    def draw(path: str, progress: Progress) -> None:
        from ..plots.figure import Canvas
        from ..plots.rcs import draw_rcs

        draw_rcs(grid, polar, Canvas(path), progress)

    grid = read_grid(degrees=True, ka_theta_only=False, **given)
    check_plot(grid, delivery.plot, polar)
    units = rcs_units(grid.wave.problem) if grid.wave.size.radius else []
    values = rcs_of(grid.wave, grid.directions, [None, *units], prove)
    delivery.deliver(rcs_table(grid, values, digits), draw)


@click.command(
    "sigma",
    help=f"""How much power a disk scatters, or a hole transmits.

    sigma is the scattering cross-section over pi a^2, where a is the radius. With --radius, the
    column `area` is the cross-section in m^2. {PROBLEM_HELP}

    \b
    Example:
      diffraction-sym sigma em --ka 1,2,5 --digits 20
      diffraction-sym sigma rigid --radius 10cm --frequency 1kHz --speed 343 --incidence 0:90:4
      diffraction-sym sigma soft --ka 1,2,5 --incidence diffuse
      diffraction-sym sigma hard --ka 0:15:301 --format csv --plot sigma.png
    """,
)
@options.problem_argument
@diffuse_wave_options
@options.aperture_option
@options.digits_option(15)
@prove_option
@table_options()
def sigma_command(digits: int, prove: bool, delivery: Delivery, **given: Any) -> None:
    from ..disk.arguments.grid import read_grid
    from ..disk.sigma import sigma_of
    from ..export.disk_values import sigma_table

    def draw(path: str, progress: Progress) -> None:
        from ..plots.figure import Canvas
        from ..plots.sigma import draw_grid

        draw_grid(grid, Canvas(path), progress)

    grid = read_grid(degrees=True, diffuse=True, **given)
    check_plot(grid, delivery.plot)
    values = sigma_of(grid.wave, [None, "m^2"] if grid.wave.size.radius else [None], prove)
    delivery.deliver(sigma_table(grid, values, digits, delivery.format), draw)


@click.command(
    "far-field",
    help=f"""The complex far field f/a of a disk or a hole.

    The scattered wave tends to f exp(ikR)/R. For em it has a theta and a phi component.
    --ka may be complex, as in 5+0.5j: a positive imaginary part is loss.
    {PROBLEM_HELP} With --method newby, the formats from latex to maple give his formula,
    and need no --ka or --theta.

    \b
    Example:
      diffraction-sym far-field hard --ka 5 --theta 0:90:7
      diffraction-sym far-field em --ka 3 --incidence 40 --polarization tm --theta 60 --phi 0,45,90
      diffraction-sym far-field soft --ka 5+0.5j --theta 0,30
      diffraction-sym far-field soft --ka 100 --theta 30 --method newby --contributions
    """,
)
@options.problem_argument
@wave_options
@observer_options
@click.option("--aperture", is_flag=True, help="The wave from a hole in the complementary screen.")
@click.option(
    "--method",
    type=click.Choice(FAR_FIELD_METHODS),
    default=FAR_FIELD_METHODS[0],
    show_default=True,
    help="newby approximates the soft disk at large ka, away from the axis and from grazing.",
)
@click.option("--contributions", is_flag=True, help="Also give each of Newby's three orders.")
@options.digits_option(15)
@prove_option
@table_options(*FORMULA_FORMATS)
@options.latex_options
@polar_option
def far_field_command(
    method: str,
    contributions: bool,
    digits: int,
    prove: bool,
    standalone: bool,
    bare: bool,
    width: str | None,
    polar: bool,
    delivery: Delivery,
    **given: Any,
) -> None:
    from ..disk.arguments.grid import read_grid
    from ..disk.far_field import check_method, far_field_of
    from ..export.disk_values import far_field_table

    def draw(path: str, progress: Progress) -> None:
        from ..plots.far_field import draw_far_field
        from ..plots.figure import Canvas

        draw_far_field(grid, values, method, polar, Canvas(path), progress)

    problem = problem_named(given["problem"])
    check_method(problem, method, prove)
    style = options.latex_style(delivery.format, standalone, bare, width)
    check_polar(polar, delivery.plot)
    if contributions and method != "newby":
        raise InputError("--contributions needs --method newby")
    if delivery.format in FORMULA_FORMATS:
        _write_newby_formula(method, contributions, style, delivery, given)
        return
    ka_theta_only = problem.name != "em" and not given["aperture"]
    grid = read_grid(degrees=True, ka_theta_only=ka_theta_only, complex_ka=True, **given)
    if grid.directions is None:
        raise InputError("missing option --theta")
    check_plot(grid, delivery.plot, polar)
    values = far_field_of(grid.wave, grid.directions, method, prove)
    delivery.deliver(far_field_table(grid, values, digits, method, contributions), draw)


def _write_newby_formula(
    method: str, contributions: bool, style: "LatexStyle", delivery: Delivery, given: dict[str, Any]
) -> None:
    from ..disk.far_field import check_newby
    from ..export.approximations import newby_document

    if method != "newby":
        raise InputError(f"the format {delivery.format} is for a formula, and needs --method newby")
    if delivery.plot is not None:
        raise InputError(f"--format {delivery.format} gives the formula: drop --plot")
    check_newby(given["aperture"] or given["radar"] or any(given["incidence"] or ()))
    text = newby_document(delivery.format, contributions, style.standalone)
    emit(style.restyled(text), delivery.output)
    given["digits"] = delivery.keep_digits or None
    options.warn_unused_by_formula(given, "ka", "frequency", "wavelength", "theta", "digits")


@click.command(
    "t-matrix",
    help=f"""The T-matrix of a disk, for clusters and arrays.

    FILE ends in .npz, or for em in .h5, which treams loads. Several sizes give a matrix each.
    {PROBLEM_HELP}

    \b
    Example:
      diffraction-sym t-matrix hard --ka 2 --output disk.npz
    """,
)
@options.problem_argument
@size_options
@click.option("--degree", type=int, help="The highest degree.  [default: enough for sigma to 1e-8]")
@click.option("--output", metavar="FILE", required=True, help="Where to write the matrix.")
def t_matrix_command(problem: str, degree: int | None, output: str, **size: Any) -> None:
    from ..disk.t_matrix import t_matrix
    from ..export.t_matrix import is_hdf5, save_t_matrix

    is_hdf5(problem_named(problem).name, output)
    check_writable(output)
    size = {name: x[0] if isinstance(x, list) and len(x) == 1 else x for name, x in size.items()}
    with show_progress() as progress:
        result = t_matrix(problem, degree=degree, progress=progress, **size)
    save_t_matrix(result, output)
    shape = " x ".join(map(str, result.shape))
    emit(f"# wrote {output!r}: degree {result.degree}, {shape} entries\n", None)
