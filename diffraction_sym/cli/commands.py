"""The list of commands, and the group that finds them."""

from importlib import import_module

import click

from .. import __version__

# Each is the `command` of the module of that name. A module imports its numerics when it runs.
_GROUPS = {
    "The disk at any size": (
        "rcs",
        "sigma",
        "far-field",
        "field",
        "surface",
        "source",
        "impedance",
        "directivity",
        "t-matrix",
    ),
    "Resonances and pulses": ("resonances", "pulse"),
    "Exact formulas for the disk": (
        "series",
        "determinant",
        "asymptotic",
        "radius",
        "coefficients",
    ),
    "Validation": ("compare", "check", "tables"),
    "Other shapes": ("strip", "shadow"),
}
_COMMANDS = [name for names in _GROUPS.values() for name in names]


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        if cmd_name not in _COMMANDS:
            ctx.fail(f"unknown command {cmd_name!r}: choose from {', '.join(_COMMANDS)}")
        command: click.Command = import_module(
            "." + cmd_name.replace("-", "_"), __package__
        ).command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, _COMMANDS))
        for title, names in _GROUPS.items():
            helps = (self.get_command(ctx, name).get_short_help_str(80) for name in names)
            with formatter.section(title):
                formatter.write_dl([(x.ljust(width), y) for x, y in zip(names, helps, strict=True)])


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="diffraction-sym")
def cli() -> None:
    """Scattering by a circular disk or aperture, a strip, and sharp and rounded edges.

    ka is 2 pi times the radius over the wavelength. Angles are in degrees, and the time factor is
    exp(-i omega t). The exit status is 0 when done, 1 when a check or comparison disagrees, 2 for
    bad input or a lack of resources, and 3 for a fault of the program.

    \b
    Example:
      diffraction-sym rcs pec --radius 50mm --frequency 10GHz
      diffraction-sym series soft --order 6
    """
