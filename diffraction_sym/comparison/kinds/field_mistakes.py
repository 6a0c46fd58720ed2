"""The usual mismatches of convention that only complex fields can have."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import combinations

from ..limits import COORDINATES, TIME_FACTORS, role_of
from ..samples import SolverRows
from .kind import Change
from .mistakes import setting, toggled

_AXES = (*combinations(COORDINATES, 2), ("rho", "phi"), ("rho", "z"), ("phi", "z"))
_SWAPS_OF_AXES = (
    [("theta", "phi")],
    *([(v + a, v + b) for v in ("e", "h", "k", *[""] * (a in COORDINATES))] for a, b in _AXES),
)
_SWAP_OF_VECTORS = [(f"e{x}", f"h{x}") for x in (*COORDINATES, "rho", "phi")]


def is_magnetic(component: str) -> bool:
    """Whether a component is one of H or of a surface current, whose own unit is A/m."""
    return component.startswith(("h", "k"))


def _scaling(names: tuple[str, ...], factor: float) -> Callable[[SolverRows], SolverRows]:
    def scaled(rows: SolverRows) -> SolverRows:
        return replace(rows, fields={**rows.fields, **{x: factor * rows.fields[x] for x in names}})

    return scaled


def other_time_factor(rows: SolverRows) -> Iterator[Change]:
    """exp(+j omega t) for exp(-i omega t), or the reverse."""
    if not rows.is_complex or rows.origin.is_timeless:
        return
    other = next(x for x in TIME_FACTORS if x != rows.setup.time_factor)
    words = f"the time factor {TIME_FACTORS[other]}"
    yield Change(words, f"--time-factor {other}", setting(time_factor=other), goes_with_others=True)


def conjugate_ka(rows: SolverRows) -> Iterator[Change]:
    """A ka in which loss is a negative imaginary part, as it is in exp(+j omega t)."""

    def conjugated(rows: SolverRows) -> SolverRows:
        return rows.with_variables(ka_im=rows.variables["ka_im"].times(-1))

    if "ka_im" in rows.variables:
        option = toggled("--conjugate-ka", rows.setup.conjugate_ka)
        yield Change("the conjugate of its ka", option, conjugated, is_solved_anew=True)


def scattered_for_total(rows: SolverRows) -> Iterator[Change]:
    """The scattered field for the total one, or the reverse."""
    is_given = rows.setup.scattered
    words = f"the {'total' if is_given else 'scattered'} field"
    apply = setting(scattered=not is_given)
    yield Change(words, toggled("--scattered", is_given), apply, is_solved_anew=True)


def over_the_radius(rows: SolverRows) -> Iterator[Change]:
    """f/a for a far field f in metres."""
    if rows.setup.radius is not None:
        apply = _scaling((*rows.fields,), rows.setup.length)
        yield Change("f over the radius", "--unit 1", apply, allows_factor=False)


def unit_of_h(rows: SolverRows) -> Iterator[Change]:
    """H in A/m for H times the impedance of space, or the reverse."""
    impedance = rows.setup.impedance
    if names := tuple(x for x in rows.fields if is_magnetic(x)):
        vector = names[0][0].upper()
        yield Change(
            f"{vector} in A/m", "--h-unit A/m", _scaling(names, impedance), components=names
        )
        apply = _scaling(names, 1 / impedance)
        yield Change(f"{vector} times the impedance", "--h-unit V/m", apply, components=names)


def _renamed(other: Mapping[str, str], rows: SolverRows) -> SolverRows:
    return replace(rows, fields={other.get(name, name): x for name, x in rows.fields.items()})


def swapped_components(rows: SolverRows, has_both_vectors: bool = False) -> Iterator[Change]:
    """Two components in each other's columns, or E and H if the quantity has both."""
    is_cylindrical = any(x[1:] in ("rho", "phi") for x in rows.fields)
    for swap in (*_SWAPS_OF_AXES, *[_SWAP_OF_VECTORS] * has_both_vectors):
        pairs = [pair for pair in swap if {*pair} & {*rows.fields}]
        if pairs and (is_cylindrical or not any(x[1:] in ("rho", "phi") for x in pairs[0])):
            other = dict(pairs) | {b: a for a, b in pairs}
            options = " ".join(
                f"--column {role_of(other[name], part)}={j + 1}"
                for (name, part), j in rows.origin.parts.items()
                if name in other
            )
            words = f"the components {', '.join(map(' and '.join, pairs))} swapped"
            moved = tuple(other[x] for x in rows.fields if x in other)
            yield Change(words, options, partial(_renamed, other), components=moved)
