"""Newby's far field and the strip's sigma, which are closed formulas, as documents."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..notation.latex import latex_document
from .formulas import SYNTAXES, formula_document, maple_document, named_formulas
from .report import FUNCTION_FORMATS


def _latex(body: str, standalone: bool) -> str:
    return latex_document(body) if standalone else body


def _code(expression: Any, format: str) -> str:
    """A SymPy expression as SymPy or Mathematica reads it."""
    import sympy

    return str(sympy.mathematica_code(expression) if format == "mathematica" else expression)


def _functions(
    format: str, name: str, formulas: Mapping[str, Any], arguments: Sequence[str], comment: str
) -> str:
    """SymPy expressions as functions, under their names. `name` is that of a Fortran module."""
    import sympy

    from ..notation.programs import Function, program

    if format == "maple":
        codes = [(own, sympy.maple_code(x)) for own, x in formulas.items()]
        return maple_document(codes, arguments, [comment])
    functions = [Function(own, arguments, x.has(sympy.I), x) for own, x in formulas.items()]
    return program(format, name, [comment], functions)


def newby_document(format: str, contributions: bool, standalone: bool) -> str:
    """The total, or with `contributions` each of its parts as well."""
    from ..disk.newby.formula import PARTS, newby_formula

    formulas = [newby_formula(part) for part in PARTS if contributions or part == "total"]
    if format == "latex":
        return _latex("".join(formula.latex() for formula in formulas), standalone)
    comment = "Newby's approximation to f/a, with theta in radians"
    if format in FUNCTION_FORMATS:
        named = {f"newby_{formula.part}": formula.to_sympy() for formula in formulas}
        return _functions(format, "newby", named, ["ka", "theta"], comment)
    syntax = SYNTAXES[format]
    items = [(formula.part, (), _code(formula.to_sympy(), format)) for formula in formulas]
    body = named_formulas(items, syntax) if contributions else items[0][2]
    return formula_document(body, syntax, comment)


def strip_document(format: str, method: str | None, standalone: bool) -> str:
    """The formula for sigma of an approximate `method`, by default that of the highest order."""
    from ..strip import sigma_formula

    formula = sigma_formula(method) if method else sigma_formula()
    if format == "latex":
        return _latex(formula.latex(), standalone)
    comment = (
        f"the strip's sigma for large kl, through order {formula.order}; "
        "phi0 is the incidence in radians"
    )
    if format in FUNCTION_FORMATS:
        name = "sigma_strip"
        return _functions(format, name, {name: formula.to_sympy()}, ["kl", "phi0"], comment)
    return formula_document(_code(formula.to_sympy(), format), SYNTAXES[format], comment)
