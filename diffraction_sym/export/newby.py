"""Newby's formula as a document."""

from ..disk.newby.formula import PARTS, newby_formula
from ..notation.latex import latex_document
from ..notation.plain import SYMPY
from .formulas import formula_document, named_formulas


def newby_document(format: str, contributions: bool, standalone: bool) -> str:
    """The total, or with `contributions` each of its parts as well, as LaTeX or for SymPy."""
    formulas = [newby_formula(part) for part in PARTS if contributions or part == "total"]
    if format == "latex":
        body = "".join(formula.latex() for formula in formulas)
        return latex_document(body) if standalone else body
    items = [(formula.part, (), str(formula.to_sympy())) for formula in formulas]
    body = named_formulas(items, SYMPY) if contributions else items[0][2]
    return formula_document(body, SYMPY, "Newby's approximation to f/a, with theta in radians")
