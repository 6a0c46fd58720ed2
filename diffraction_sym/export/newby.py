"""Newby's formula as a document."""

from ..disk.newby.formula import PARTS, newby_formula
from ..notation.latex import latex_document


def newby_document(format: str, contributions: bool, standalone: bool) -> str:
    """The total, or with `contributions` each of its parts as well, as LaTeX or for SymPy."""
    formulas = [newby_formula(part) for part in PARTS if contributions or part == "total"]
    if format == "latex":
        body = "".join(formula.latex() for formula in formulas)
        return latex_document(body) if standalone else body
    if contributions:
        items = ",\n ".join(f"{formula.part!r}: {formula.to_sympy()}" for formula in formulas)
        body = f"{{{items}}}"
    else:
        body = str(formulas[0].to_sympy())
    return f"{body}  # Newby's approximation to f/a, with theta in radians\n"
