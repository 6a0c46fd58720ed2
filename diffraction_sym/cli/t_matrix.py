"""`diffraction-sym t-matrix`."""

from typing import Any

import click

from ..export.files import check_writable
from . import options
from .disk_options import PROBLEM_HELP, size_options
from .output import emit, show_progress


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
def command(problem: str, degree: int | None, output: str, **size: Any) -> None:
    from ..core.problems import problem_named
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
