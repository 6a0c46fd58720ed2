"""Each format of each kind of series, as judged by the program that will read it."""

import csv
import json
import re

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from series_kinds import KINDS, make
from sympy.parsing.mathematica import parse_mathematica

import diffraction_sym as ds

every_kind = pytest.mark.parametrize("kind", KINDS)
POINT = {"ka": 0.7, "incidence": 0.4, "theta": 1.1, "phi": 0.3, "rho": 0.6}


def at_the_point(expressions):
    values = expressions.values() if isinstance(expressions, dict) else [expressions]
    return [complex(x.subs(POINT)) for x in values]


def test_json_has_the_documented_fields(run):
    def document(line):
        return json.loads(run(*line.split(), "--format", "json").out)

    general = document("series soft --order 3 --incidence any")
    assert (general["format"], general["quantity"], general["incidence"]) == (1, "sigma", "any")
    assert general["terms"][1] == {
        "power": 2,
        "by_sine": {"0": {"2": "64/9", "4": "-64"}, "2": {"2": "-16/3"}},
    }
    assert document("series soft --order 2 --incidence diffuse")["terms"][1] == {
        "power": 2,
        "exact": {"2": "32/9", "4": "-64"},
        "value": "-0.296770",
    }
    fixed = document("series soft --order 2 --incidence 22.5 --digits 3")
    assert (fixed["incidence"], fixed["terms"][0]["value"]) == ("22.5", "1.62")
    both = document("determinant pec --order 3")
    assert [(x["power"], x["exact"]) for x in both["hard"]] == [(0, {"0": "1"}), (3, {"1": "2/9"})]
    assert [x["power"] for x in both["soft"]] == [0, 1, 3]
    assert "hard" not in document("determinant soft --order 3")
    field = document("series soft --order 2 --quantity far-field --incidence any")
    assert field["symbols"] == ["sin(incidence)", "sin(theta)", "cos(phi)"]
    assert field["terms"][2]["by_powers"]["1,1,1"] == {"1": "4/3"}


@every_kind
def test_sympy_and_mathematica_read_back(kind):
    series = make(kind, 4)
    expected = pytest.approx(at_the_point(series.to_sympy()), rel=1e-13)
    assert at_the_point(sympy.sympify(ds.render(series, "sympy", digits=20))) == expected
    # SymPy's parser knows neither strings nor marks of precision.
    text = re.sub(r'"\w+" ->|`20', "", ds.render(series, "mathematica", digits=20))
    read = parse_mathematica(re.sub(r"\*\^(-?\d+)", r"*10^(\1)", text))
    assert at_the_point(dict(enumerate(read)) if len(series.parts) > 1 else read) == expected


@every_kind
def test_csv_and_text_sum_to_the_series(kind):
    series = make(kind, 4)
    fixed = {"30deg": {"incidence": np.pi / 6}, "0.5": {"incidence": 0.5}}.get(series.incidence, {})
    point, variable = POINT | fixed, sympy.sympify(series.variable.replace("i ", "I*"))
    rows = list(csv.DictReader(ds.render(series, "csv", digits=17).splitlines()))
    lines = [x for x in ds.render(series, digits=17).splitlines() if not x.startswith("#")]
    header, *cells = (re.split(r"  +", line) for line in lines)
    sums = dict.fromkeys(series.parts, 0)
    for row, text in zip(rows, (dict(zip(header, x, strict=True)) for x in cells), strict=True):
        factor = sympy.S.One
        for name in series.symbols:
            factor *= sympy.S(name) ** int(row.get(re.sub(r"\W+", "_", f"{name}.power"), 0))
        assert factor == sympy.S(text.get("factor", 1)) and text["value"] == row["value"]
        assert float(sympy.S(text.get("exact", row["value"]))) == pytest.approx(float(row["value"]))
        sums[row.get("part", "")] += float(row["value"]) * factor * variable ** int(row["power"])
    fronts = (float(series.prefactor) * sympy.S(series.factors[part]) for part in sums)
    totals = [complex((x * y).subs(point)) for x, y in zip(fronts, sums.values(), strict=True)]
    assert totals == pytest.approx(at_the_point(series.to_sympy()), rel=1e-13)


@every_kind
@pytest.mark.parametrize("order", [0, 11])
def test_a_saved_series_loads_equal(kind, order, tmp_path):
    ds.save(make(kind, order), tmp_path / "a.json")
    assert ds.load_series(tmp_path / "a.json") == make(kind, order)
    for format in ("text", "csv", "latex", "mathematica", "sympy"):
        assert ds.render(make(kind, order), format).endswith("\n")


@every_kind
def test_release_1_0_0_cannot_take_it_for_sigma_at_normal_incidence(kind):
    """Its reader refuses a file whose agreement is not a list, even one with no terms."""
    assert json.loads(ds.render(make(kind, 0), "json"))["agreement"] == {}


def test_an_agreement_is_saved(tmp_path):
    checked = ds.cross_check("hard", 8, incidence="diffuse", check_order=6)
    ds.save(checked, tmp_path / "a.json")
    assert ds.load_series(tmp_path / "a.json") == checked


@pytest.mark.parametrize(
    "kind, old, new, message",
    [
        ("soft any", '"any"', '"some"', "incidence must be"),
        ("soft any", '"sigma"', '"power"', "unknown quantity"),
        ("soft any", '"quantity"', '"other"', "no field 'quantity'"),
        ("soft any", '"by_sine": {\n    "0"', '"by_sine": {\n    "9"', "exponent for each symbol"),
        ("em far-field", '"0,0,1"', '"0,1"', "exponent for each symbol"),
        ("em far-field", '"tm"', "null", "needs a polarization"),
        ("em far-field", '"normalized": false', '"normalized": true', "can be normalized"),
        ("em determinant", '"power": 3', '"power": 2', "soft term of power 3 is missing"),
        ("em determinant", '"hard": [', '"other": [', "no field 'hard'"),
    ],
)
def test_a_damaged_file_is_refused(kind, old, new, message, tmp_path):
    text = ds.render(make(kind, 6), "json")
    assert old in text
    (tmp_path / "a.json").write_text(text.replace(old, new, 1))
    with pytest.raises(ds.InputError, match=message):
        ds.load_series(tmp_path / "a.json")


@given(
    kind=st.sampled_from(list(KINDS)),
    place=st.integers(0, 10**6),
    noise=st.text('0,"-x', max_size=2),
)
def test_any_damage_is_a_clear_error_or_leaves_a_series(tmp_path_factory, kind, place, noise):
    text, path = ds.render(make(kind, 4), "json"), tmp_path_factory.mktemp("x") / "a.json"
    place %= len(text)
    path.write_text(text[:place] + noise + text[place + 1 :])
    try:
        assert ds.render(ds.load_series(path), "latex")
    except ds.InputError as error:
        assert "a.json" in str(error) and "\n" not in str(error)


def test_latex_is_grouped_by_powers_of_the_sine():
    latex = " ".join(ds.series("soft", 4, incidence="any", normalized=True).latex().split())
    assert r"any incidence $\theta_0$, $\alpha = ka$" in latex
    assert r"_{2,2} &= -\frac{4}{\pi^{2}} + \frac{4}{9} - \frac{1}{3} \sin^{2}\theta_0" in latex
    assert r"+ \biggl(\frac{4}{3\pi^{2}} + \frac{1}{135}\biggr) \sin^{2}\theta_0" in latex


def test_latex_of_every_kind_compiles_with_no_overfull_line(compiles_and_fits):
    fragments = [make(kind, 16).latex() for kind in KINDS]
    fragments.append(ds.render(make("em far-field radians", 6), "latex", digits=150))
    fragments.append(ds.series("soft", 2, incidence=1e-9).latex())
    document = make("soft any", 16).latex(standalone=True)
    assert compiles_and_fits(
        document.replace(r"\end{document}", "\n".join(fragments) + r"\end{document}")
    )


def test_the_plot_of_an_oblique_series_has_its_slope():
    lines = ds.plot_coefficients(ds.series("soft", 16, incidence="diffuse")).axes[0].lines
    assert "1.31535" in lines[-1].get_label()
    assert lines[0].get_xydata()[0] == pytest.approx([0, np.log10(16 / np.pi**2)], rel=1e-5)
