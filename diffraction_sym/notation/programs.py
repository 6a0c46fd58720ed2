"""Functions in C, Fortran and Julia, which compute in doubles. SymPy prints their formulas."""

import textwrap
from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import partial
from typing import Any, NamedTuple

import sympy

from ..core.errors import InputError
from ..core.evaluation import DOUBLE_DIGITS
from .symbolic import rounded

# A coefficient beyond 1e-200 or 1e200 is written with a power of this taken out of it.
_DECADES = 200
_RESULT = "total"


class PowerSum(NamedTuple):
    """`factor` times a polynomial in x, whose `coefficients` are decimals under their exponents."""

    factor: Any
    coefficients: Mapping[int, str]


class Function(NamedTuple):
    """A function of real `arguments`: `formula` in SymPy, times the total of any `sums` in `x`."""

    name: str
    arguments: Sequence[str]
    is_complex: bool
    formula: Any
    x: Any = None
    sums: Sequence[PowerSum] = ()


class _Body(NamedTuple):
    """The `statements` of a function, and the real variables that they set beside the result."""

    statements: list[str]
    variables: list[str]


class Language(NamedTuple):
    """How a language spells things. `printer` is SymPy's, and `file` lays out the functions."""

    comment: str
    exponent_mark: str
    end: str
    imaginary_unit: str
    printer: Callable[..., str]
    file: Callable[[str, Sequence[tuple[Function, _Body]]], Iterator[str]]


def _indented(lines: Sequence[str], depth: int = 4) -> Iterator[str]:
    return (textwrap.indent(line, " " * depth) for line in lines)


def _c_file(name: str, functions: Sequence[tuple[Function, _Body]]) -> Iterator[str]:
    if any(function.is_complex for function, _ in functions):
        yield "#include <complex.h>"
    yield "#include <math.h>"
    for function, body in functions:
        kind = "double complex" if function.is_complex else "double"
        yield f"\n{kind} {function.name}({', '.join(f'double {x}' for x in function.arguments)})"
        yield "{"
        if body.variables:
            yield f"    double {', '.join(body.variables)};"
        yield from _indented([f"{kind} {_RESULT};", *body.statements, f"return {_RESULT};"])
        yield "}"


def _fortran_file(name: str, functions: Sequence[tuple[Function, _Body]]) -> Iterator[str]:
    yield from (f"module {name}_module", "  implicit none", "contains")
    for function, body in functions:
        arguments = ", ".join(function.arguments)
        yield f"\n  elemental function {function.name}({arguments}) result({_RESULT})"
        yield f"    double precision, intent(in) :: {arguments}"
        if body.variables:
            yield f"    double precision :: {', '.join(body.variables)}"
        if function.is_complex:
            yield "    complex(kind(1d0)), parameter :: i = (0d0, 1d0)"
        kind = "complex(kind(1d0))" if function.is_complex else "double precision"
        yield f"    {kind} :: {_RESULT}"
        yield from _indented(body.statements)
        yield f"  end function {function.name}"
    yield f"\nend module {name}_module"


def _julia_file(name: str, functions: Sequence[tuple[Function, _Body]]) -> Iterator[str]:
    for function, body in functions:
        yield f"\nfunction {function.name}({', '.join(function.arguments)})"
        # A power of an integer would overflow, or be refused if it is negative.
        floats = [f"{x} = float({x})" for x in function.arguments]
        result = f"complex({_RESULT})" if function.is_complex else _RESULT
        yield from _indented([*floats, *body.statements, f"return {result}"])
        yield "end"


LANGUAGES = {
    "c": Language("//", "e", ";", "I", partial(sympy.ccode, standard="c99"), _c_file),
    "fortran": Language(
        "!", "d", "", "i", partial(sympy.fcode, standard=95, source_format="free"), _fortran_file
    ),
    "julia": Language("#", "e", "", "im", sympy.julia_code, _julia_file),
}


def _assignment(name: str, formula: Any, language: Language) -> str:
    """The statement that sets a variable. No function in it is given a complex argument.

    SymPy would write C's real `exp`, Fortran's `cmplx` in single precision, and macros for pi that
    standard C lacks.
    """
    formula = sympy.sympify(formula).replace(
        sympy.exp, lambda x: sympy.cos(x / sympy.I) + sympy.I * sympy.sin(x / sympy.I)
    )
    constants = {sympy.I: sympy.Symbol(language.imaginary_unit), sympy.pi: sympy.pi.n(20)}
    return language.printer(formula.xreplace(constants), assign_to=name)


def _horner(coefficients: Mapping[int, str], language: Language) -> Iterator[str]:
    """The statements that set s to a polynomial in x, over its lowest power.

    While the coefficients are far from 1, they and s are scaled by a power of ten, so that none
    overflows or underflows. A statement of its own changes the scale.
    """
    mark = language.exponent_mark
    scale = None
    for power in range(max(coefficients), min(coefficients) - 1, -1):
        if power not in coefficients:
            yield "s = x*s"
            continue
        value = Decimal(coefficients[power])
        wanted = int(value.adjusted() / _DECADES)
        mantissa = f"{value:e}".partition("e")[0]
        number = f"{mantissa}{mark}{value.adjusted() - wanted * _DECADES}"
        if scale is None:
            yield f"s = {number}"
        else:
            yield from _rescaling(scale - wanted, mark)
            yield f"s = {number} + x*s"
        scale = wanted
    yield from _rescaling(scale or 0, mark)


def _rescaling(steps: int, mark: str) -> list[str]:
    return [f"s = 1{mark}{_DECADES if steps > 0 else -_DECADES}*s"] * abs(steps)


def _in_doubles(formula: Any) -> Any:
    """The formula with its numbers rounded, if doubles can hold them."""
    formula = rounded(formula, DOUBLE_DIGITS)
    for number in formula.atoms(sympy.Float):
        if not 1e-300 < abs(number) < 1e300:
            raise InputError(f"a double cannot hold the factor {number:.1e}: choose maple or sympy")
    return formula


def _body(function: Function, language: Language) -> _Body:
    assign = partial(_assignment, language=language)
    if function.x is None:
        return _Body([assign(_RESULT, _in_doubles(function.formula))], [])
    x, s, total = sympy.symbols(["x", "s", _RESULT])
    statements = [assign("x", function.x), assign(_RESULT, 0)]
    for factor, coefficients in function.sums:
        statements += (line + language.end for line in _horner(coefficients, language))
        statements.append(assign(_RESULT, total + factor * x ** min(coefficients) * s))
    if function.formula != 1:
        statements.append(assign(_RESULT, _in_doubles(function.formula) * total))
    return _Body(statements, ["x", "s"])


def program(format: str, name: str, notes: Sequence[str], functions: Sequence[Function]) -> str:
    """A source file with the functions, under a comment. `name` is that of a Fortran module."""
    language = LANGUAGES[format]
    comment = [f"{language.comment} {line}" for x in notes for line in textwrap.wrap(x, 96)]
    code = language.file(name, [(x, _body(x, language)) for x in functions])
    return "\n".join([*comment, *code, ""])
