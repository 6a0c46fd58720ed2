"""The list of commands, and the group that finds them."""

from importlib import import_module

import click

from .. import __version__

# Where each command is, as module:name. A module imports its numerics only when a command runs.
_GROUPS = {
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
    "Exact formulas for the disk": {
        "series": "series:series_command",
        "determinant": "series:determinant_command",
        "asymptotic": "series:asymptotic_command",
        "radius": "series:radius_command",
        "coefficients": "coefficients:command",
    },
    "Validation": {
        "compare": "compare:command",
        "check": "check:command",
        "tables": "tables:command",
    },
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
    """Scattering by a circular disk or aperture, a strip, and sharp and rounded edges.

    ka is 2 pi times the radius over the wavelength. Angles are in degrees, and the time factor is
    exp(-i omega t). The exit status is 0 when done, 1 when a check or comparison disagrees, 2 for
    bad input or a lack of resources, and 3 for a fault of the program.

    \b
    Example:
      diffraction-sym rcs pec --radius 50mm --frequency 10GHz
      diffraction-sym series soft --order 6
    """
