"""The table of the quantities that can be compared."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar

from ...core.errors import InputError
from ...core.problems import RADIATORS
from ...readers.units import ONE
from ..result import Comparison
from ..samples import PLANE_WAVE, POINT_SOURCE, RADIATOR, Setup
from . import radiator, source
from .far_field import FAR_FIELD
from .kind import Kind, PowerKind
from .near_field import NEAR_FIELD
from .powers import RCS, SIGMA, TS
from .pulse import PULSE
from .resonances import RESONANCES
from .surface import SURFACE

K = TypeVar("K", bound=Kind)

CROSS_SECTIONS: Mapping[str, PowerKind] = {x.name: x for x in (SIGMA, RCS, TS)}
_ROWS: Mapping[str, tuple[Kind, ...]] = {
    PLANE_WAVE: (SIGMA, RCS, TS, FAR_FIELD, NEAR_FIELD, SURFACE, PULSE, RESONANCES),
    POINT_SOURCE: (source.DIRECTIVITY, source.POWER, source.FAR_FIELD, source.NEAR_FIELD),
    RADIATOR: (radiator.DIRECTIVITY, radiator.IMPEDANCE, radiator.FAR_FIELD, radiator.NEAR_FIELD),
}
KINDS: Mapping[str, Mapping[str, Kind]] = {
    excitation: {x.name: x for x in rows} for excitation, rows in _ROWS.items()
}
"""For each excitation, its quantities by name."""

_HOW_TO_EXCITE = {
    PLANE_WAVE: "name the problem soft, hard or em, without --at",
    POINT_SOURCE: "give its place with --at",
    RADIATOR: "name baffled, unbaffled or resilient in place of the problem",
}


def kind_of(setup: Setup, quantity: str | None = None) -> Kind:
    """The row of a quantity, which by default is the setup's own, for the setup's excitation."""
    name = quantity or setup.quantity
    if name not in KINDS[setup.excitation]:
        suited = (f"{x} ({_HOW_TO_EXCITE[x]})" for x in KINDS if name in KINDS[x])
        raise InputError(f"{name} is for {' or '.join(suited)}, and not for {setup.excitation}")
    return KINDS[setup.excitation][name]


def kind_of_result(result: Comparison) -> Kind:
    """The row of the quantity that was compared."""
    other = POINT_SOURCE if result.source else PLANE_WAVE
    return KINDS[RADIATOR if result.problem in RADIATORS else other][result.quantity]


def kind_as(cls: type[K], setup: Setup, quantity: str | None = None) -> K:
    """`kind_of`, where the class of the row is known."""
    kind = kind_of(setup, quantity)
    assert isinstance(kind, cls)
    return kind


def implied_quantity(setup: Setup) -> str | None:
    """The quantity of a setup with a pulse or with settings of poles, which no other one takes."""
    is_poles = setup.within is not None or setup.m is not None
    return PULSE.name if setup.signal else RESONANCES.name if is_poles else None


def usual_quantity(setup: Setup) -> str:
    """The quantity of the setup's excitation that depends on nothing but the size."""
    return next(x.name for x in KINDS[setup.excitation].values() if not x.needs)


def takes_complex_ka(setup: Setup, quantity: str | None) -> bool:
    """Whether a quantity is continued to a complex ka. One that is not yet known may be."""
    return quantity is None or "conjugate-ka" in kind_of(setup, quantity).options


def with_quantity(setup: Setup, quantity: str, **changes: Any) -> Setup:
    """The setup for a quantity and with further changes, if its disk has that quantity."""
    kind = kind_of(setup, quantity)
    complex_ka = takes_complex_ka(setup, quantity)
    setup = replace(setup, quantity=quantity, complex_ka=complex_ka, **changes)
    kind.check(setup)
    if setup.component and not (setup.problem.name == "em" and "component" in kind.options):
        raise InputError(f"only the rcs and the fields of em have a {setup.component} component")
    return setup


def check_options(setup: Setup, given: Mapping[str, object]) -> None:
    """Refuse an option that is given, and that the setup's quantity does not take."""
    for option in (x for x in given if given[x] and x not in kind_of(setup).options):
        suited = [name for name, x in KINDS[setup.excitation].items() if option in x.options]
        if not suited:
            raise InputError(f"--{option} has no meaning for {setup.excitation}")
        raise InputError(f"--{option} is for {' or '.join(suited)}, and not {setup.quantity}")


def is_bare_sigma(quantity: str, unit: str) -> bool:
    """Whether values are sigma over pi a^2, which they are if nothing says otherwise."""
    return (quantity, unit) == (SIGMA.name, ONE.name)
