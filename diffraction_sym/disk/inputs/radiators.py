"""The three classical circular radiators of sound."""

from ...core.inputs import choice

RADIATORS = {
    "baffled": "rigid piston in a rigid baffle",
    "unbaffled": "rigid disk with no baffle",
    "resilient": "disk of uniform pressure in a rigid baffle",
}


def radiator_named(kind: object) -> str:
    """The kind, in any letter case."""
    return choice(kind.lower() if isinstance(kind, str) else kind, "radiator", RADIATORS)
