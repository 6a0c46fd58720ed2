"""The entry point: runs the command, and turns errors into one line and an exit status."""

import warnings
from collections.abc import Sequence

import click

from ..core.errors import DiffractionError, DisagreementError, RangeWarning
from .commands import cli


def _say(kind: str, message: object) -> None:
    click.echo(f"{kind}: {' '.join(str(message).split())}", err=True)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line and return its exit status."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", RangeWarning)
            warnings.showwarning = lambda message, *_, **__: _say("warning", message)
            status = cli.main(arguments, prog_name="diffraction-sym", standalone_mode=False)
        return int(status or 0)
    except click.exceptions.NoArgsIsHelpError as error:
        click.echo(error.format_message(), err=True)
        return 2
    except click.ClickException as error:
        _say("error", error.format_message())
        return 2
    except DiffractionError as error:
        _say("error", error)
        return 1 if isinstance(error, DisagreementError) else 2
    except MemoryError:
        _say("error", "out of memory")
        return 2
    except (click.Abort, KeyboardInterrupt):
        click.echo("interrupted", err=True)
        return 130
