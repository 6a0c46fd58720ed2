"""The high-frequency series in each format."""

from flint import fmpq

from ..core.problems import PROBLEMS, quantity_name
from ..disk.asymptotic import AsymptoticSeries, monomial
from ..notation.monomial import Monomial
from ..notation.plain import MAPLE, TEXT, joined, plain_sum, wave
from ..notation.symbolic import sympy_sum
from .formulas import SYNTAXES, formula_document, maple_document
from .functions import rounding_note
from .report import DOUBLE_FORMATS, Report, json_document


def _function_name(series: AsymptoticSeries) -> str:
    return f"{'transmission' if series.aperture else 'sigma'}_{series.problem}_asymptotic"


def _function_notes(series: AsymptoticSeries) -> list[str]:
    return [
        PROBLEMS[series.problem].normalisation(series.aperture),
        f"{_function_name(series)}(ka) = {quantity_name(series.aperture)} "
        f"+ O((ka)^({series.remainder_power}))",
        "an asymptotic series, which is an approximation for large ka and does not warn",
    ]


def _program(series: AsymptoticSeries, format: str, digits: int) -> str:
    """A function in which each sine or cosine multiplies a polynomial in 1/ka."""
    import sympy

    from ..notation.programs import Function, PowerSum, program

    polynomials: dict[Monomial, dict[int, str]] = {}
    for term in series:
        whole, half = divmod(-term.power, 1)
        factor = Monomial(fmpq(1), 0, half, term.harmonic, term.function)
        polynomials.setdefault(factor, {})[whole] = term.decimal(digits)
    sums = [PowerSum(sympy_sum([factor]), own) for factor, own in polynomials.items()]
    name = _function_name(series)
    function = Function(name, ["ka"], False, 1, 1 / sympy.Symbol("ka"), sums)
    return program(format, name, [*_function_notes(series), rounding_note(digits)], [function])


def document(series: AsymptoticSeries, format: str, digits: int, standalone: bool) -> str:
    """The series in a format, with `digits` digits in the decimals."""
    if format == "latex":
        return series.latex(standalone=standalone)
    if format in DOUBLE_FORMATS:
        return _program(series, format, digits)
    definition = PROBLEMS[series.problem].normalisation(series.aperture)
    if syntax := SYNTAXES.get(format):
        body = joined([plain_sum([monomial(term)], syntax) for term in series])
        if syntax is MAPLE:
            return maple_document([(_function_name(series), body)], ["ka"], _function_notes(series))
        return formula_document(body, syntax, definition)
    terms = [(term, monomial(term), term.decimal(digits)) for term in series]
    if format == "json":
        items = [
            {
                "power": str(term.power),
                "harmonic": term.harmonic,
                "function": term.function or None,
                "wave": wave(form, TEXT),
                "exact": {str(form.pi_power): str(form.rational)},
                "value": value,
            }
            for term, form, value in terms
        ]
        fields = {name: getattr(series, name) for name in ("problem", "order", "aperture")}
        return json_document({**fields, "digits": digits, "terms": items})
    if format == "csv":
        rows = [[f"{float(term.power):g}", wave(form, TEXT), value] for term, form, value in terms]
        return Report([], ["power", "wave", "value"], rows).render(format)
    line = (
        f"{quantity_name(series.aperture)} = sum of the terms + O((ka)^({series.remainder_power}));"
        " an asymptotic series for large ka, which diverges"
    )
    rows = [[str(term.power), value, plain_sum([form])] for term, form, value in terms]
    return Report([definition, line], ["power", "factor", "term"], rows).render(format)
