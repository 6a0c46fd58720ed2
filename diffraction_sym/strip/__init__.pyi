from .formula import SigmaFormula as SigmaFormula
from .formula import sigma_formula as sigma_formula
from .limits import METHODS as METHODS
from .solution import Solution as Solution
from .solution import far_field as far_field
from .solution import sigma as sigma
from .solution import solve as solve
