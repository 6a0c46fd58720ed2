"""The coefficients of sigma, laid out as in Tables 2.1 to 4.2 of Boersma and Anthonissen."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import zip_longest
from typing import NamedTuple

from recurrences.arithmetic.ring import Tick, silent

from ...core.arguments import choice
from ...core.errors import InputError
from ...core.problems import PROBLEMS, quantity_name
from ...notation.latex import display, equation_lines, latex_sum
from ...notation.line_breaking import fitted, number_pieces
from ...notation.manuscript import ARTICLE_WIDTH, LatexStyle
from ...notation.tex_atoms import DIGIT, Atom, width_of
from ..from_kernels import leading_coefficient
from ..limits import PAPER_TABLES
from ..methods import AXIAL_SIGMA
from ..spec import SeriesSpec
from ..terms.coefficient import Coefficient, monomials
from ..terms.printing import decimal

# A `tabular` cannot break, and `longtable` does not work in two columns. So a long table is a run
# of short ones, each of which fits on a page.
_ROWS_PER_TABULAR = 30
_COLUMN_GAP = 12.0


def check_table(table: object, spec: SeriesSpec, order: int, normalized: bool, exact: bool) -> None:
    """Refuse a table that a series does not have."""
    choice(table, "table", PAPER_TABLES)
    if spec.kind != AXIAL_SIGMA:
        raise InputError("the papers' tables are those of sigma at incidence 0")
    if table == "exact" and not exact:
        raise InputError("a numeric series has no exact table: choose the table decimal")
    if table == "decimal" and normalized:
        raise InputError("the decimal table has the coefficients themselves: leave out normalized")
    if 0 <= order < (first := PROBLEMS[spec.problem].first_power):
        raise InputError(f"that table would be empty: the {spec} series starts at order {first}")


def _in_pairs(entries: Sequence[tuple[str, str]], pairs: int) -> list[list[str]]:
    """The rows of one or two pairs of columns, filled down the first pair and then the second."""
    height = -(-len(entries) // pairs)
    columns = (entries[j * height : (j + 1) * height] for j in range(pairs))
    return [[x for pair in row for x in pair] for row in zip_longest(*columns, fillvalue=("", ""))]


class PaperTable(NamedTuple):
    """The `coefficients` by their powers of ka: normalized if the table `is_exact`, else plain."""

    spec: SeriesSpec
    is_exact: bool
    coefficients: Mapping[int, Coefficient | str]

    def _symbol(self, power: int | str | None, tilde: bool = False) -> str:
        return PROBLEMS[self.spec.problem].latex_symbol(self.spec.aperture, power, tilde)

    def _name(self, power: int | str, tilde: bool = False) -> str:
        """The symbol of a coefficient in plain text, such as sigma~[2,4]."""
        indices = ",".join(filter(None, [PROBLEMS[self.spec.problem].subscript, str(power)]))
        return f"{quantity_name(self.spec.aperture)}{'~' if tilde else ''}[{indices}]"

    def _range(self) -> str:
        """The paper's notation for n from the first value to the last, in steps of 1."""
        return f"n = {min(self.coefficients) // 2}(1){max(self.coefficients) // 2}"

    def _divisor(self, pi_squared: str, times: str = "") -> str:
        """The inverse of the leading coefficient, which is a rational over pi^2."""
        leading = leading_coefficient(self.spec).exact[2]
        factor = "" if leading.denominator == 1 else f"{leading.denominator}{times}"
        return f"({factor}{pi_squared}/{leading.numerator})"

    def _decimals(self, digits: int, tick: Tick) -> Iterator[tuple[str, str, int]]:
        """Each n, with the mantissa and the exponent of its coefficient."""
        for power, value in self._passing(tick):
            mantissa, _, exponent = f"{Decimal(decimal(value, digits)):e}".partition("e")
            yield str(power // 2), mantissa, int(exponent)

    def _passing(self, tick: Tick) -> Iterator[tuple[int, Coefficient | str]]:
        last = max(self.coefficients)
        for power, value in self.coefficients.items():
            yield power, value
            tick(((power + 1) / (last + 1)) ** 3)

    def heading(self) -> list[str]:
        """The lines that say in plain text what the table holds."""
        aperture = self.spec.aperture
        general = self._name("2n")
        lines = [
            PROBLEMS[self.spec.problem].normalisation(aperture),
            f"{quantity_name(aperture)} = sum of {general} * (ka)^(2n)",
        ]
        if self.is_exact:
            divisor = self._divisor("pi^2", "*")
            return [*lines, f"{self._name('2n', True)} = {divisor} * {general}, {self._range()}"]
        return [*lines, f"{general}, {self._range()}, correctly rounded"]

    def text_rows(self, digits: int, tick: Tick = silent) -> list[list[str]]:
        """The cells of the table in plain text. Those of decimals start with their headings."""
        if self.is_exact:
            return [[self._name(power, True), f"= {x}"] for power, x in self._passing(tick)]
        entries = [
            (n, f"{'' if mantissa.startswith('-') else ' '}{mantissa}e{exponent}")
            for n, mantissa, exponent in self._decimals(digits, tick)
        ]
        return [["n", f" {self._name('2n')}"] * 2, *_in_pairs(entries, 2)]

    def latex(self, style: LatexStyle, digits: int, tick: Tick = silent) -> str:
        """The table under its caption, by default for the text of LaTeX's `article`."""
        width = style.width or ARTICLE_WIDTH
        body = (
            self._equations(width, tick) if self.is_exact else self._tabulars(width, digits, tick)
        )
        return style.finished(style.captioned(self._caption(), body))

    def _caption(self) -> str:
        general = self._symbol("2n")
        if self.is_exact:
            divisor = self._divisor(r"\pi^{2}")
            what = f"normalized coefficients ${self._symbol('2n', True)} = {divisor}{general}$"
        else:
            what = f"coefficients ${general}$"
        return (
            f"{PROBLEMS[self.spec.problem].latex_definition(self.spec.aperture)}\n"
            rf"Its series is ${self._symbol(None)} = \sum_{{n}} {general}\,\alpha^{{2n}}$."
            f"\nThe {what}, ${self._range()}$, are {'exact' if self.is_exact else 'rounded'}."
        )

    def _equations(self, width: float, tick: Tick) -> str:
        rows = []
        for power, value in self._passing(tick):
            assert isinstance(value, Coefficient)
            rows += equation_lines(self._symbol(power, True), latex_sum(monomials(value)))
        return display(fitted(rows, width))

    def _tabulars(self, width: float, digits: int, tick: Tick) -> str:
        """Two pairs of columns, or one pair if the digits leave no room for two."""
        decimals = list(self._decimals(digits, tick))
        sign = Atom("", width_of("-"))
        n_width = DIGIT * len(decimals[-1][0]) + _COLUMN_GAP + 1
        cells = []
        widest = 0.0
        for n, mantissa, exponent in decimals:
            scale = rf" \cdot 10^{{{exponent}}}"
            start = sign._replace(tex="-" if mantissa.startswith("-") else r"\phantom{-}")
            end = Atom(scale, width_of(scale))
            for j, x in enumerate(number_pieces(mantissa.lstrip("-"), width - n_width, start, end)):
                cells.append(("" if j else n, f"${x.tex}$"))
                widest = max(widest, x.width)
        # The minus sign has no space around it here, which pays for the gap between the pairs.
        pairs = 2 if 2 * (n_width + widest) <= width and len(cells) > 1 else 1
        heading = ["$n$", rf"\multicolumn{{1}}{{c}}{{${self._symbol('2n')}$}}"] * pairs
        size = pairs * _ROWS_PER_TABULAR
        blocks = (_in_pairs(cells[j : j + size], pairs) for j in range(0, len(cells), size))
        return "\\par\\nopagebreak\n" + "".join(_tabular(heading, rows) for rows in blocks)


def _tabular(heading: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    first, *others = (" & ".join(row).rstrip() + r" \\" for row in (heading, *rows))
    lines = [
        r"\medskip{\centering\renewcommand{\arraystretch}{1.2}",
        rf"\begin{{tabular}}{{@{{}}{'rl' * (len(heading) // 2)}@{{}}}}",
        *(r"\hline", first, r"\hline", *others, r"\hline"),
        r"\end{tabular}\par}\medskip",
    ]
    return "\n".join(lines) + "\n"
