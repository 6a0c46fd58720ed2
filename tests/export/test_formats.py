"""Each format says what the result is, as judged by the program that will read it."""

import csv
import json
import re
from dataclasses import replace
from fractions import Fraction

import pytest
import sympy
from flint import fmpq, fmpz
from sympy.parsing.mathematica import parse_mathematica

import diffraction_sym as ds
from diffraction_sym.export.report import Report
from diffraction_sym.low_frequency.terms.coefficient import from_terms

SERIES = {
    "soft": lambda: ds.series("soft", 12),
    "normalized": lambda: ds.series("em", 12, normalized=True, aperture=True),
    "empty": lambda: ds.series("hard", 3),
    "asymptotic": lambda: ds.asymptotic("em", 12),
}


def test_json_has_the_documented_fields(run):
    document = json.loads(run("series", "soft", "--order", 3, "--format", "json").out)
    assert (document["format"], document["problem"], document["order"]) == (1, "soft", 3)
    assert document["terms"][1] == {
        "power": 2,
        "exact": {"2": "64/9", "4": "-64"},
        "value": "0.0634833",
    }
    document = json.loads(
        run("series", "hard", "--order", 6, "--normalized", "--format", "json").out
    )
    assert document["terms"][1] == {"power": 6, "exact": {"0": "8/25"}, "value": "0.320000"}
    assert document["prefactor"] == {"2": "16/27"}


@pytest.mark.parametrize("format", ["text", "json", "csv", "latex", "mathematica", "sympy"])
@pytest.mark.parametrize("numeric", [[], ["--numeric"]])
def test_an_order_below_the_first_term_gives_an_empty_series(run, format, numeric):
    status, out, _ = run("series", "em", "--order", 3, "--format", format, *numeric)
    assert status == 0 and out and not re.search(r"128|0\.48", out)


@pytest.mark.parametrize("name", SERIES)
def test_sympy_and_mathematica_read_back(name):
    series = SERIES[name]()
    expected = series.to_sympy()
    assert sympy.expand(sympy.sympify(ds.render(series, "sympy")) - expected) == 0
    assert sympy.expand(parse_mathematica(ds.render(series, "mathematica")) - expected) == 0


def test_numeric_formulas_keep_their_digits():
    series = ds.numeric_series("soft", 8, digits=30)
    value = sympy.sympify(ds.render(series, "sympy")).subs("ka", 1)
    assert abs(value / ds.series("soft", 8).to_sympy().subs("ka", 1).n(40) - 1) < 1e-29
    assert re.search(r"\+ 1\.\d{29}`30\*\^-5\*ka\^8$", ds.render(series, "mathematica"))


def test_unknowns_read_back():
    unknowns = ds.coefficients("em", 3, method="picard")
    expected = {(x.name, *x.indices): x.to_sympy() for x in unknowns}
    read = eval(ds.render(unknowns, "sympy"), dict(vars(sympy)))
    assert {key: sympy.expand(value) for key, value in read.items()} == {
        key: sympy.expand(value) for key, value in expected.items()
    }
    entries = json.loads(ds.render(unknowns, "json", digits=17))["entries"]
    rows = csv.DictReader(ds.render(unknowns, "csv", digits=17).splitlines())
    for entry, row in zip(entries, rows, strict=True):
        true = pytest.approx(complex(expected[entry["name"], *entry["indices"]]), rel=1e-14)
        assert float(entry["value"]) * (1j if entry["imaginary"] else 1) == true
        assert complex(float(row["re"]), float(row["im"])) == true
    assert '"g0"[1, 0] -> I*(-2/Pi)' in ds.render(unknowns, "mathematica")


def test_asymptotic_tables_sum_to_the_series():
    series, ka = ds.asymptotic("hard", 4), sympy.Symbol("ka")
    terms = json.loads(ds.render(series, "json"))["terms"]
    total = sum(
        sympy.S(x) / sympy.pi ** sympy.S(k) * ka ** sympy.S(term["power"]) * sympy.S(term["wave"])
        for term in terms
        for k, x in term["exact"].items()
    )
    assert sympy.expand(total - series.to_sympy()) == 0
    rows = csv.DictReader(ds.render(series, "csv", digits=15).splitlines())
    total = sum(float(x["value"]) * 9 ** float(x["power"]) * sympy.S(x["wave"]) for x in rows)
    assert float(total.subs(ka, 9)) == pytest.approx(series.evaluate(9), rel=1e-13)


def test_newbys_formula_reads_back(run):
    arguments = "far-field", "soft", "--method", "newby", "--format", "sympy"
    value = sympy.sympify(run(*arguments).out).subs({"ka": 30, "theta": 0.5})
    assert complex(value) == pytest.approx(ds.newby_far_field(30, 0.5).total, rel=1e-12)
    assert len(sympy.sympify(run(*arguments, "--contributions").out)) == 4


def test_latex_reads_like_the_papers_table():
    latex = ds.series("soft", 4, normalized=True).latex()
    assert (
        r"\tilde{\sigma}_{2,4} &= \frac{16}{\pi^{4}} - \frac{8}{3\pi^{2}} + \frac{71}{675}" in latex
    )
    assert r"\documentclass" not in latex


@pytest.mark.parametrize(
    "command",
    [
        *(
            f"series {p} --order 40{x}"
            for p in ("soft", "hard", "em")
            for x in ("", " --normalized")
        ),
        "series soft --order 90 --aperture",
        "series hard --order 2",
        "series em --order 40 --numeric --digits 200",
        "asymptotic em --order 30",
        "coefficients em --method picard --order 14",
        "coefficients hard --method de-hoop --order 8",
        "coefficients soft --order 0",
        "far-field soft --method newby --contributions",
    ],
)
def test_latex_compiles_with_no_overfull_line(command, run, compiles_and_fits):
    assert compiles_and_fits(run(*command.split(), "--format", "latex", "--standalone").out)


def test_integers_past_pythons_limit_export_and_load(tmp_path):
    huge = fmpq(fmpz(7) ** 6000 + 2, fmpz(11) ** 4800)
    series = replace(ds.series("soft", 0), terms=(ds.Term(0, from_terms({2: huge})),))
    for format in ("text", "json", "mathematica"):
        assert str(huge.p) in ds.render(series, format)
    assert str(huge.p) in re.sub(r"\D", "", series.latex())
    assert sympy.sympify(ds.render(series, "sympy")) == series.to_sympy()
    ds.save(series, tmp_path / "huge.json")
    assert ds.load_series(tmp_path / "huge.json") == series
    assert series[0].exact[2] == Fraction(int(huge.p), int(huge.q))


@pytest.mark.parametrize("name", list(SERIES)[:3])
def test_a_saved_series_loads_equal(name, tmp_path):
    ds.save(SERIES[name](), tmp_path / "a.JSON")
    assert ds.load_series(tmp_path / "a.JSON") == SERIES[name]()


def test_text_in_csv_stays_text():
    report = Report([], ["a"], [["=1+1"], ["-1e-5"], ["@x,y"]])
    assert report.render("csv") == "a\n'=1+1\n-1e-5\n\"'@x,y\"\n"


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: ds.render(5), "only a series"),
        (lambda: ds.render(ds.series("soft", 2), "pdf"), "unknown format"),
        (lambda: ds.render(ds.series("soft", 2), standalone=True), "latex"),
        (lambda: ds.render(ds.numeric_series("soft", 2), digits=30), "has 15 digits"),
        (lambda: ds.save(ds.series("soft", 2), "a.doc"), "unknown ending"),
        (lambda: ds.save(ds.series("soft", 2), 1, "json"), "not a path"),
        (lambda: ds.load_series(0), "not a path"),
    ],
)
def test_bad_calls(call, message):
    with pytest.raises(ds.InputError, match=message):
        call()
