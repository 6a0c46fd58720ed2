"""The list of commands, and the group that finds them."""

from importlib import import_module

import click

from .. import __version__

# Each is the `command` of the module of that name. A module imports its numerics when it runs.
_COMMANDS = (
    "series",
    "coefficients",
    "tables",
    "check",
    "radius",
    "sigma",
    "far-field",
    "rcs",
    "field",
    "surface",
    "t-matrix",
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
    """Scattering by a circular disk or aperture, a strip, and sharp and rounded edges.

    The time factor is exp(-i omega t), and angles are in degrees. The exit status is 0 when
    done, 1 when a check or comparison disagrees, and 2 for bad input.

    \b
    Example:
      diffraction-sym series soft --order 6
    """
