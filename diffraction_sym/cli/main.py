"""The entry point: finds the command, and turns errors into one line and an exit status."""

import warnings
from collections.abc import Sequence
from importlib import import_module

import click

from .. import __version__
from ..core.errors import DiffractionError, DisagreementError, RangeWarning

# Each is the `command` of the module of that name. A module imports its numerics when it runs.
_COMMANDS = (
    "series",
    "coefficients",
    "tables",
    "check",
    "radius",
    "sigma",
    "far-field",
    "asymptotic",
    "compare",
    "strip",
    "shadow",
)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            ctx.fail(f"unknown command {cmd_name!r}: choose from {', '.join(_COMMANDS)}")
        command: click.Command = import_module(
            "." + cmd_name.replace("-", "_"), __package__
        ).command
        return command


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="diffraction-sym")
def cli() -> None:
    """Exact series and certified values for canonical diffraction problems.

    The time factor is exp(-i omega t), and angles are in degrees. The exit status is 0 when
    done, 1 when a check or comparison disagrees, and 2 for bad input.

    \b
    Example:
      diffraction-sym series soft --order 6
    """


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
