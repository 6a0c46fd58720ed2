"""The list of commands, and the group that finds them."""

from importlib import import_module

import click

from .. import __version__

# Where each command is, as module:name. A module imports its numerics only when a command runs.
_GROUPS = {
    "The papers' series and tables": {
        "series": "series:series_command",
        "coefficients": "coefficients:command",
        "tables": "tables:command",
        "check": "check:command",
    },
    "The disk at any size": {
        "rcs": "scattering:rcs_command",
        "sigma": "scattering:sigma_command",
        "far-field": "scattering:far_field_command",
        "field": "near:field_command",
        "surface": "near:surface_command",
        "source": "near:source_command",
        "impedance": "radiators:impedance_command",
        "directivity": "radiators:directivity_command",
        "t-matrix": "scattering:t_matrix_command",
    },
    "Resonances and pulses": {"resonances": "resonances:command", "pulse": "pulse:command"},
    "Further formulas for the disk": {
        "determinant": "series:determinant_command",
        "asymptotic": "series:asymptotic_command",
        "radius": "series:radius_command",
    },
    "Your own solver": {"compare": "compare:command"},
    "Other shapes": {"strip": "strip:command", "shadow": "shadow:command"},
}
COMMANDS = {name: f"{__package__}.{at}" for group in _GROUPS.values() for name, at in group.items()}
"""The full module:name of each command, in the order of the help."""


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        if cmd_name not in COMMANDS:
            ctx.fail(f"unknown command {cmd_name!r}: choose from {', '.join(COMMANDS)}")
        module, name = COMMANDS[cmd_name].split(":")
        command: click.Command = getattr(import_module(module), name)
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, COMMANDS))
        for title, names in _GROUPS.items():
            helps = (self.get_command(ctx, name).get_short_help_str(80) for name in names)
            with formatter.section(title):
                formatter.write_dl([(x.ljust(width), y) for x, y in zip(names, helps, strict=True)])


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="diffraction-sym")
def cli() -> None:
    """Exact series for scattering by a circular disk or aperture.

    The series come from the methods of Bazer and Brown, Bouwkamp and de Hoop, and reproduce and
    extend the published tables. Further commands give the disk at any size, a strip and the
    shadows of edges, and judge your own solver.

    ka is 2 pi times the radius over the wavelength. Angles are in degrees, and the time factor is
    exp(-i omega t). The exit status is 0 when done, 1 when a check or comparison disagrees, 2 for
    bad input or a lack of resources, and 3 for a fault of the program.

    \b
    Example:
      diffraction-sym series soft --order 18 --table exact
      diffraction-sym check --paper de-hoop
      diffraction-sym rcs pec --radius 50mm --frequency 10GHz
    """
