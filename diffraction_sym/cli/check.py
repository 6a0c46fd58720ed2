"""`diffraction-sym check`."""

import click

from . import options
from .output import emit, show_progress


@click.command("check")
@click.argument("folder", metavar="[DIR]", required=False)
@options.output_options()
def command(folder: str | None, format: str, output: str | None) -> int:
    """Recompute the papers' values and compare.

    With DIR it also recomputes the tables and other series stored there, and lists the files that
    it did not check. It names each mismatch, and then the exit status is 1. A paper's known errata
    are reported and are no failure.

    \b
    Example:
      diffraction-sym check
    """
    from ..published.outcome import check

    with show_progress() as progress:
        result = check(folder, progress=progress)
    emit(result.render(format), output)
    return 0 if result.passed else 1
