"""`check DIR` on every kind of saved series: right files pass, and altered ones do not."""

import json
import re
from pathlib import Path

import pytest
from series_kinds import KINDS, make

import diffraction_sym as ds
from diffraction_sym.published import api, disk

PROBLEMS = ("soft", "hard", "em")
ENDINGS = ("json", "csv", "tex")

SERIES = {
    **{kind: lambda kind=kind: make(kind, 7) for kind in KINDS},
    "normalized": lambda: ds.series("soft", 8, normalized=True),
    "aperture": lambda: ds.series("hard", 8, aperture=True, method="de-hoop"),
    "both": lambda: ds.series("em", 8, aperture=True, normalized=True),
    "normalized rcs": lambda: ds.series("hard", 8, quantity="rcs", normalized=True),
    "numeric": lambda: ds.numeric_series("soft", 8, digits=70),
    "numeric both": lambda: ds.numeric_series("em", 8, aperture=True, normalized=True),
    "asymptotic": lambda: ds.asymptotic("em", 4, aperture=True),
    "grazing far field": lambda: ds.series("soft", 4, quantity="far-field", incidence="90deg"),
}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The three files that a folder must have, with the check of the papers left out for speed."""
    monkeypatch.setattr(api, "PAPERS", {})
    for problem in PROBLEMS:
        ds.save(ds.series(problem, 4), tmp_path / f"{problem}.json")
    return tmp_path


def save(series, stem, digits=None):
    for ending in ENDINGS:
        ds.save(series, f"{stem}.{ending}", digits=digits)


def names(findings):
    return {Path(x.source).name for x in findings}


def with_changed_digit(text, start):
    """The text with the first digit from `start` on changed."""
    place = re.compile(r"\d").search(text, start).start()
    return text[:place] + str(int(text[place]) % 9 + 1) + text[place + 1 :]


@pytest.mark.parametrize("options", [(), ("--aperture",), ("--numeric",)], ids=str)
def test_a_normalized_series_is_not_normalized_twice(folder, run, options):
    for problem in PROBLEMS:
        command = "series", problem, "--order", 22, "--normalized", *options, "--output"
        run(*command, folder / f"{problem}.json")
        run(*command, folder / f"{problem}.tex", "--standalone")
    status, out, _ = run("check", folder)
    assert status == 0 and "soft.tex: 12 of 12 entries" in out


@pytest.mark.parametrize("kind", SERIES)
def test_a_right_series_passes_and_an_altered_one_is_named(folder, kind):
    save(SERIES[kind](), folder / "mine")
    result = ds.check(folder)
    assert result.passed and names(result.findings) >= {f"mine.{x}" for x in ENDINGS}
    # The last occurrence of each mark is followed by a digit of a value.
    marks = {"json": r'": "-?(?=\d)', "csv": r",(?=-?\d)", "tex": r"&= -?(\\frac\{)?(?=\d)"}
    for ending, mark in marks.items():
        path = folder / f"mine.{ending}"
        text = path.read_text()
        path.write_text(with_changed_digit(text, [*re.finditer(mark, text)][-1].end()))
        assert names(ds.check(folder).mismatches) == {path.name}
        path.write_text(text)


@pytest.mark.parametrize("digits", [1, 2, 60])
@pytest.mark.parametrize("incidence", ["20deg", "90deg"])
def test_decimals_of_any_length_and_zeros_pass(folder, incidence, digits):
    save(ds.series("hard", 10, incidence=incidence), folder / "sigma", digits)
    save(ds.series("soft", 4, incidence=incidence, quantity="far-field"), folder / "far", digits)
    result = ds.check(folder)
    assert result.passed and len(names(result.findings)) == len(PROBLEMS) + 2 * len(ENDINGS)


def test_a_series_without_terms_passes(folder):
    save(ds.series("hard", 2, normalized=True), folder / "hard")
    save(ds.numeric_series("em", 2), folder / "em")
    assert ds.check(folder).passed


@pytest.mark.parametrize("numeric_json", [False, True])
def test_each_file_has_its_own_options(folder, numeric_json):
    calls = [ds.numeric_series, ds.series]
    for_json, for_latex = calls if numeric_json else reversed(calls)
    ds.save(for_json("soft", 10), folder / "soft.json")
    ds.save(ds.series("soft", 10, normalized=True), folder / "soft.csv", digits=3)
    ds.save(for_latex("soft", 50, aperture=True), folder / "soft.tex")
    result = ds.check(folder)
    assert result.passed and sum(x.source.endswith(".tex") for x in result.findings) == 26


@pytest.mark.parametrize(
    "ending, old, new, entry",
    [
        ("json", '"2": "16"', '"2": "17"', "prefactor"),
        ("json", '"aperture": false', '"aperture": true', "prefactor"),
        ("tex", r"\frac{16}{\pi^{2}}\sum", r"\frac{17}{\pi^{2}}\sum", "the sum"),
        ("tex", "n=0", "n=1", "the sum"),
        ("tex", "\\tilde{\\sigma}_{2,0} &= 1 \\\\\n", "", "(ka)^0"),
    ],
)
def test_an_altered_prefactor_or_a_lost_equation_is_named(folder, ending, old, new, entry):
    path = folder / f"soft.{ending}"
    ds.save(ds.series("soft", 4, normalized=True), path)
    path.write_text(path.read_text().replace(old, new, 1))
    [finding] = ds.check(folder).mismatches
    assert (finding.source, finding.entry) == (str(path), entry)
    assert f"{entry}: stored " in ds.check(folder).render()


def test_a_high_frequency_series_with_a_wrong_or_a_lost_term_is_named(folder, refused):
    save(ds.asymptotic("soft", 3), folder / "high")
    for name, old, new in [
        ("high.json", '"0": "-1/2"', '"0": "-1/3"'),
        ("high.csv", "cos", "sin"),
        ("high.csv", "-2.5,cos(2*ka - pi/4),0.282095\n", ""),
    ]:
        text = (folder / name).read_text()
        (folder / name).write_text(text.replace(old, new))
        assert names(ds.check(folder).mismatches) == {name}
        (folder / name).write_text(text)
    (folder / "high.csv").write_text("power,wave,value\n0,1,")
    assert "high.csv" in refused("check", folder)


def test_a_lost_decimal_of_a_far_field_is_named(folder):
    document = json.loads(ds.render(SERIES["grazing far field"](), "json"))
    document["terms"][-1]["values"].popitem()
    (folder / "far.json").write_text(json.dumps(document))
    assert names(ds.check(folder).mismatches) == {"far.json"}


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("_{2,2} &=", "_{2,4} &=", "twice"),
        (r"O(\alpha^{6})", "", "remainder"),
        (r"O(\alpha^{6})", r"O(\alpha^{6000})", "past the limit"),
        (r"\endgroup", "", "truncated"),
    ],
)
def test_damaged_latex_is_refused(folder, refused, old, new, message):
    (folder / "soft.tex").write_text(ds.series("soft", 4).latex().replace(old, new))
    error = refused("check", folder)
    assert "soft.tex" in error and message in error


def test_a_numeric_series_is_checked_but_not_loaded(folder):
    ds.save(ds.numeric_series("soft", 1100), folder / "soft.json")
    assert ds.check(folder).passed
    with pytest.raises(ds.InputError, match="no field 'exact'"):
        ds.load_series(folder / "soft.json")


def test_what_was_not_checked_is_listed(folder, run):
    assert run("check", folder).out.endswith(" known errata\n")
    (folder / "old").mkdir()
    (folder / "binary.json").write_bytes(bytes(20))
    ds.save(ds.radius("soft"), folder / "radius.json")
    ds.save(ds.series("soft", 4), folder / "soft.wl")
    ds.save(ds.series("soft", 4), folder / "alone.csv")
    paths = [str(folder / x) for x in ("alone.csv", "binary.json", "old", "radius.json", "soft.wl")]
    status, out, _ = run("check", folder)
    *_, verdict = lines = out.splitlines()
    assert [x for x in lines if x.startswith("unchecked")] == [f"unchecked {x}" for x in paths]
    assert status == 0 and verdict.endswith("5 of the folder's entries not checked")
    assert json.loads(run("check", folder, "--format", "json").out)["unchecked"] == paths
    assert ds.check(folder).unchecked == tuple(paths)


def test_only_a_number_that_a_paper_prints_is_called_printed(monkeypatch):
    monkeypatch.setattr(disk, "findings", list)
    lines = ds.check().render().splitlines()
    for entry in ("eqs. 1.13-1.18", "eq. 2.3", "eq. 2.7", "(5-15)"):
        own = [x for x in lines if entry in x]
        assert own and all("formula gives" in x and "printed" not in x for x in own)
    assert any("eq. 2.8" in x and "printed 4," in x for x in lines)
