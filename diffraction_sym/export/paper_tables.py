"""The six tables of Boersma and Anthonissen as one document, each continued beyond the paper."""

from collections.abc import Iterator, Mapping

from ..low_frequency.limits import DEFAULT_DIGITS, LATEX_ORDER
from ..low_frequency.results.base import AnySeries, paper_table
from ..notation.latex import latex_document
from ..notation.manuscript import LatexStyle

PAPER_TABLES_FILE = "boersma-anthonissen.tex"

# For each problem: the section of the paper, and the orders of its exact and its decimal table.
_IN_THE_PAPER = {"soft": (2, 18, 38), "hard": (3, 22, 42), "em": (4, 22, 42)}
# The text of `latex_document` is 17 cm wide.
_STYLE = LatexStyle(width=483)


def _sections(number: str, series: AnySeries, table: str, printed: int, last: int) -> Iterator[str]:
    """A table through the order that is `printed` in the paper, and from there to the `last`."""
    powers = [power for power in series.powers if power <= last]
    for title, own in (
        (f"Table {number}", [power for power in powers if power <= printed]),
        (f"Table {number}, continued", [power for power in powers if power > printed]),
    ):
        if own:
            latex = paper_table(series, table, own).latex(_STYLE, DEFAULT_DIGITS)
            yield f"\\subsection*{{{title}}}\n{latex}"


def paper_tables_document(
    order: int, exact: Mapping[str, AnySeries], decimal: Mapping[str, AnySeries]
) -> str:
    """The document, from the series of each problem for its `exact` and for its `decimal` table."""
    exact_order = min(order, LATEX_ORDER)
    sections = [
        "\\section*{Low-frequency scattering by a circular disk}\n"
        "The tables are numbered and laid out as in J.~Boersma and M.~J.~H.~Anthonissen,\n"
        "\\emph{Calculations in Mathematica on low-frequency diffraction by a circular disk}.\n"
        "Every entry is computed afresh. A continued table has entries that the paper lacks.\n"
        f"The decimals run through order {order},\n"
        f"and the exact values through order {exact_order}.\n"
    ]
    for problem, (section, exact_end, decimal_end) in _IN_THE_PAPER.items():
        sections += _sections(f"{section}.1", exact[problem], "exact", exact_end, exact_order)
        sections += _sections(f"{section}.2", decimal[problem], "decimal", decimal_end, order)
    return latex_document("\n".join(sections))
