"""A series as functions of ka: in doubles for C, Fortran and Julia, and exact for Maple."""

import math

from recurrences.arithmetic.ring import Tick

from ..low_frequency.appearance.layout import Layout
from ..low_frequency.appearance.symbols import ARGUMENTS
from ..low_frequency.results.base import AnySeries, front_of, layout_of, rows
from ..low_frequency.terms.printing import Exponents, decimal


def function_name(layout: Layout, part: str = "") -> str:
    """A name such as sigma_soft or far_field_em_te_oblique_theta."""
    spec = layout.spec
    is_transmission = spec.aperture and spec.quantity == "sigma"
    words = [
        "transmission" if is_transmission else spec.quantity.replace("-", "_"),
        spec.problem,
        spec.polarization,
        "aperture" if spec.aperture and not is_transmission else None,
        {"0": None, "diffuse": "diffuse"}.get(spec.incidence, "oblique"),
        part,
    ]
    return "_".join(dict.fromkeys(filter(None, words)))


def function_arguments(layout: Layout) -> list[str]:
    """ka, and the angles and positions that any part depends on, whatever the order."""
    factors = (x for part in layout.parts for x in (*part.numerator, *part.denominator))
    names = {x.argument for x in (*layout.symbols, *factors)}
    if layout.spec.angle:
        names.remove("incidence")
    return ["ka", *(name for name in ARGUMENTS if name in names)]


def function_notes(series: AnySeries) -> list[str]:
    """The lines of a comment that say what the functions return."""
    layout = layout_of(series)
    arguments = ", ".join(function_arguments(layout))
    returns = [
        f"{function_name(layout, x.name)}({arguments}) = {x.symbol.text} "
        f"+ O((ka)^{x.remainder(series.order)})"
        for x in layout.parts
    ]
    angles = "; angles are in radians" if {*function_arguments(layout)} - {"ka", "rho"} else ""
    warning = (
        f"a truncated series, which is an approximation for small ka and does not warn{angles}"
    )
    return [layout.definition.text, *layout.conventions, *returns, warning]


def series_program(series: AnySeries, format: str, digits: int, tick: Tick) -> str:
    """A function for each part. Each product of symbols multiplies real polynomials in (ka)^2."""
    import sympy

    from ..notation.programs import Function, PowerSum, program

    layout = layout_of(series)
    ka = sympy.Symbol("ka")
    variable = sympy.I * ka if layout.imaginary else ka
    symbols = [x.to_sympy({}) for x in layout.free_symbols]
    polynomials: dict[str, dict[tuple[Exponents, int], dict[int, str]]]
    polynomials = {part.name: {} for part in layout.parts}
    for part, power, terms in rows(series, digits, tick):
        for exponents, value in terms:
            own = polynomials[part.name].setdefault((exponents, power % 2), {})
            own[power // 2] = decimal(value, digits)
    functions = []
    for part in layout.parts:
        sums = [
            PowerSum(math.prod(map(pow, symbols, exponents)) * variable**odd, coefficients)
            for (exponents, odd), coefficients in polynomials[part.name].items()
        ]
        head = function_name(layout, part.name), function_arguments(layout), layout.imaginary
        functions.append(Function(*head, front_of(series, part, {}), variable**2, sums))
    notes = [*function_notes(series), rounding_note(digits)]
    return program(format, function_name(layout), notes, functions)


def rounding_note(digits: int) -> str:
    """What the comment on a function in doubles says of its coefficients."""
    return f"each coefficient is correctly rounded to {digits} digits"
