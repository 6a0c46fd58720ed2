"""The tables of Boersma and Anthonissen: entry for entry, on the page, and under `check`."""

import re
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest
import sympy

import diffraction_sym as ds
from diffraction_sym.export.paper_tables import PAPER_TABLES_FILE
from diffraction_sym.published.finding import paper_values
from diffraction_sym.published.paper_tables import findings, read_paper_tables

PRINTED = paper_values("boersma_anthonissen")["problems"]
# The subscript of each problem, and the orders of its exact and its decimal table.
PAPER = {"soft": ("2,", 18, 38), "hard": ("1,", 22, 42), "em": ("", 22, 42)}
STORED = (Path(__file__).parents[2] / "tables" / PAPER_TABLES_FILE).read_text()
each_problem = pytest.mark.parametrize("problem", PAPER)


def printed_exact(problem):
    table = PRINTED[problem]["normalized"]
    return {int(n): {int(k): Fraction(x) for k, x in terms.items()} for n, terms in table.items()}


def printed_rows(problem):
    """The paper has ten rows, and n runs down the left pair of columns and then the right."""
    entries = [(int(n) // 2, Decimal(x)) for n, x in PRINTED[problem]["numerical"].items()]
    return [(*left, *right) for left, right in zip(entries[:10], entries[10:], strict=True)]


@each_problem
@pytest.mark.parametrize("width", [[], ["--width", "8cm"]])
def test_the_exact_table_in_latex_is_the_papers(run, problem, width):
    subscript, order, _ = PAPER[problem]
    line = f"series {problem} --order {order} --table exact --format latex --bare"
    _, *sides = re.split(
        rf"\\tilde\{{\\sigma\}}_\{{{subscript}(\d+)\}} &=", run(*line.split(), *width).out
    )
    term = re.compile(r"(-?) ?\\frac\{(\d+)\}\{(\d*)(?:\\pi\^\{(\d+)\})?\}|^( )(1) ")
    found = {
        int(n): {
            int(k or 0): Fraction(int(sign + (p or one)), int(q or 1))
            for sign, p, q, k, _, one in term.findall(side)
        }
        for n, side in zip(sides[::2], sides[1::2], strict=True)
    }
    assert found == printed_exact(problem)
    assert all(list(terms) == sorted(terms, reverse=True) for terms in found.values())


@each_problem
@pytest.mark.parametrize("method", ["painleve", "picard", "bouwkamp"])
def test_the_exact_table_in_text_is_the_papers_by_any_method(run, problem, method):
    subscript, order, _ = PAPER[problem]
    text = run("series", problem, "--order", order, "--table", "exact", "--method", method).out
    found = re.findall(rf"^sigma~\[{subscript}(\d+)\] += (.*)$", text, re.MULTILINE)
    assert found == [(str(n), str(ds.Coefficient(x))) for n, x in printed_exact(problem).items()]
    divisor = sympy.sympify(re.search(r"= (\(.*\)) \* sigma", text)[1])
    assert divisor == sympy.pi**2 / sympy.Rational(PRINTED[problem]["leading"])


@each_problem
@pytest.mark.parametrize("numeric", [[], ["--numeric"]])
def test_the_decimal_table_is_the_papers(run, problem, numeric):
    words = "series", problem, "--order", PAPER[problem][2], "--table", "decimal", *numeric
    latex = run(*words, "--format", "latex").out
    cells = re.sub(r"\\phantom\{-\}|[$&]|\\\\", "", re.sub(r" \\cdot 10\^\{(.*?)\}", r"e\1", latex))
    for text in (cells, run(*words).out):
        rows = [line.split() for line in text.splitlines() if line[:1].isdigit()]
        assert [tuple(map(Decimal, row)) for row in rows] == printed_rows(problem)
        assert all(re.fullmatch(r"-?\d\.\d{5}e-?\d+", x) for row in rows for x in row[1::2])


def test_python_has_the_same_tables(run, tmp_path):
    line = "series hard --order 12 --table exact --format latex --width 8cm --bare --aperture"
    options = {"table": "exact", "width": "8cm", "bare": True}
    expected = run(*line.split()).out
    assert r"\tilde{t}_{1,6} &= \frac{8}{25}" in expected
    for normalized in (False, True):
        series = ds.series("hard", 12, aperture=True, normalized=normalized)
        ds.save(series, tmp_path / "a.tex", **options)
        assert series.latex(**options) == (tmp_path / "a.tex").read_text() == expected


@pytest.mark.parametrize("order", [0, 2, 4, 118, 120, 250])
def test_a_decimal_table_of_any_length_has_each_entry_once(order):
    series = ds.numeric_series("soft", order, digits=6)
    cell = r"(\d+) & \$(?:\\phantom\{-\})?(\S+) \\cdot 10\^\{(\S+)\}\$"
    found = re.findall(cell, series.latex(table="decimal"))
    assert sorted((2 * int(n), Decimal(f"{x}e{k}")) for n, x, k in found) == [
        (term.power, Decimal(term.value)) for term in series
    ]


def tables(orders=None, **options):
    for problem, (_, *own) in PAPER.items():
        for table, order in zip(("exact", "decimal"), orders or own, strict=True):
            yield ds.series(problem, order).latex(table=table, **options)


@pytest.mark.parametrize("options, width", [("", None), ("twocolumn", "8cm")])
def test_the_six_tables_fit_an_article(options, width, fits_article):
    assert fits_article("\n".join(tables(width=width)), options)


def test_the_six_tables_fit_in_floats(fits_article):
    floats = (f"\\begin{{table}}\\caption{{A table.}}\n{x}\\end{{table}}\n" for x in tables())
    assert fits_article("".join(floats))


@pytest.mark.long
@pytest.mark.parametrize(
    "options, width", [("", None), ("twocolumn", "8cm"), ("a4paper,twocolumn", "7.7cm")]
)
def test_long_tables_break_across_pages(options, width, fits_article):
    assert fits_article("\n".join(tables((100, 200), width=width)), options)


@pytest.mark.long
def test_many_digits_take_one_pair_of_columns_and_then_several_rows(fits_article):
    series = ds.series("em", 30)
    parts = {
        digits: ds.render(series, "latex", table="decimal", digits=digits, width="8cm")
        for digits in (*range(6, 11), 30, 200)
    }
    assert "rlrl" in parts[6] and "rlrl" not in parts[30]
    figures = series[30].decimal(200).partition("e")[0].replace(".", "").lstrip("-0")
    assert figures in re.sub(r"\D", "", parts[200])
    assert fits_article("\n".join(parts.values()), "twocolumn")


@pytest.mark.parametrize(
    "options, message",
    [
        ("exact --format csv", "text and latex, not csv"),
        ("decimal --output a.json", "text and latex, not json"),
        ("exact --digits 6", "no decimals"),
        ("exact --numeric", "no exact table"),
        ("decimal --normalized", "leave out normalized"),
        ("exact --incidence any", "sigma at incidence 0"),
        ("decimal --quantity rcs", "sigma at incidence 0"),
        ("exact --order 3", "starts at order 4"),
        ("exact --bare", "--bare needs --format latex"),
    ],
)
def test_what_makes_no_sense_is_refused_before_the_work(refused, options, message, monkeypatch):
    monkeypatch.setattr("diffraction_sym.low_frequency.api.compute_terms", None)
    assert message in refused("series", "hard", "--order", 8, "--table", *options.split())


def test_python_refuses_a_table_of_anything_else():
    for result in (ds.asymptotic("em", 2), ds.coefficients("em", 2), ds.determinant("em", 2)):
        with pytest.raises(ds.InputError, match="papers' tables are those of"):
            ds.render(result, table="exact")
    with pytest.raises(ds.InputError, match="unknown table"):
        ds.series("soft", 2).latex(table=True)


def mismatches(text):
    found = findings("a.tex", read_paper_tables(text), None)
    return [x.entry for x in found if x.status != "matched"]


@pytest.mark.long
def test_the_stored_document_compiles(compiles_and_fits):
    assert compiles_and_fits(STORED)


def test_the_stored_document_is_checked():
    assert mismatches(STORED.replace("\n", " \r\n")) == []
    # 59 exact entries, 149 decimals, and the normalization of each of 6 exact tables.
    assert len(read_paper_tables(STORED).entries) == 59 + 149 + 6


@pytest.mark.parametrize("order", [0, pytest.param(19, marks=pytest.mark.long)])
def test_a_short_document_is_checked(order, tmp_path):
    ds.tables(order, tmp_path, jobs=1)
    text = (tmp_path / PAPER_TABLES_FILE).read_text()
    assert mismatches(text) == [] and "Table 2.2" in text and ", continued" not in text


@pytest.mark.parametrize(
    "old, new, entry",
    [
        ("{71}{675}", "{71}{676}", r"Table 2.1, \tilde{\sigma}_{2,4}"),
        ("-1.21411", "1.21411", r"Table 2.2, \sigma_{2,2n}, n = 2"),
        (r"8.90612 \cdot 10^{-6}", r"8.90612 \cdot 10^{-7}", r"Table 4.2, \sigma_{2n}, n = 21"),
        (r"(27\pi^{2}/16)", r"(27\pi^{2}/18)", "Table 3.1, the normalization"),
        (r"\tilde{\sigma}_{6} &=", r"% \tilde{\sigma}_{6} &=", r"Table 4.1, \tilde{\sigma}_{6}"),
        (r"_{1,40} &= ", r"_{1,40} &= 1", r"Table 3.1, continued, \tilde{\sigma}_{1,40}"),
    ],
)
def test_a_changed_entry_is_a_mismatch(old, new, entry):
    assert mismatches(STORED.replace(old, new, 1)) == [entry]


@pytest.mark.parametrize(
    "text, message",
    [
        (STORED[:-100], "truncated"),
        (STORED.replace("order 100,", "order 99999,"), "past the limit"),
        (STORED.replace("\n1 & ", "\n0 & ", 1), "twice"),
        (STORED.replace("\n1 & ", "\n", 1), "too few cells"),
    ],
    ids=["cut", "order", "twice", "cell"],
)
def test_a_damaged_document_is_refused(text, message):
    with pytest.raises(ds.InputError, match=message):
        read_paper_tables(text)


def test_check_reads_the_document_in_a_folder_and_by_its_name(tmp_path):
    ds.tables(4, tmp_path, jobs=1)
    path = tmp_path / PAPER_TABLES_FILE
    assert ds.check(path).passed
    path.write_text(path.read_text().replace("{71}", "{17}"))
    result = ds.check(tmp_path, paper="de-hoop")
    assert [x.source for x in result.mismatches] == [str(path)] and not result.unchecked
