"""The table of the quantities that can be compared."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...core.errors import InputError
from ...readers.units import ONE
from ..samples import Setup
from .far_field import FAR_FIELD
from .kind import FieldKind, Kind, PowerKind
from .near_field import NEAR_FIELD
from .powers import RCS, SIGMA, TS

POWERS: Mapping[str, PowerKind] = {x.name: x for x in (SIGMA, RCS, TS)}
FIELDS: Mapping[str, FieldKind] = {x.name: x for x in (FAR_FIELD, NEAR_FIELD)}
KINDS: Mapping[str, Kind] = {**POWERS, **FIELDS}


def takes_complex_ka(quantity: str | None) -> bool:
    """Whether a quantity is known, and is continued to a complex ka."""
    return quantity is not None and quantity in KINDS and "conjugate-ka" in KINDS[quantity].options


def with_quantity(setup: Setup, quantity: str, **changes: Any) -> Setup:
    """The setup for a quantity and with further changes, if its disk has that quantity."""
    kind = KINDS[quantity]
    setup = replace(setup, quantity=quantity, complex_ka=takes_complex_ka(quantity), **changes)
    kind.check(setup)
    if setup.component and not (setup.problem.name == "em" and "component" in kind.options):
        raise InputError(f"only the rcs and the fields of em have a {setup.component} component")
    return setup


def check_options(quantity: str, given: Mapping[str, object]) -> None:
    """Refuse an option that is given, and that the quantity does not take."""
    for option in (x for x in given if given[x] and x not in KINDS[quantity].options):
        suited = " or ".join(name for name, x in KINDS.items() if option in x.options)
        raise InputError(f"--{option} is for {suited}, and not {quantity}")


def is_bare_sigma(quantity: str, unit: str) -> bool:
    """Whether values are sigma over pi a^2, which they are if nothing says otherwise."""
    return (quantity, unit) == (SIGMA.name, ONE.name)
