"""`check`: the papers, and stored tables that are whole, edited, altered or damaged."""

import json
import shutil
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import diffraction_sym as ds
from diffraction_sym.published import api, disk

# Written in format 1. Later releases must read these very files, so they are never regenerated.
FORMAT_1 = Path(__file__).parent.parent / "data" / "format-1"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A copy of the tables, with the check of the papers left out for speed."""
    monkeypatch.setattr(api, "PAPERS", {})
    return Path(shutil.copytree(FORMAT_1, tmp_path / "tables"))


def edit(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new, 1))


def test_every_published_value_by_every_method(run):
    status, out, _ = run("check", "--format", "json")
    document = json.loads(out)
    assert status == 0 and document["passed"]
    tables = [x for x in document["rows"] if "Table" in x["source"] and x["status"] == "matched"]
    counts = Counter((x["method"], x["source"][-1]) for x in tables)
    expected = {
        (m, k): n for m in ("painleve", "picard", "bouwkamp") for k, n in (("1", 30), ("2", 60))
    }
    assert counts == expected | {("de-hoop", "1"): 10, ("de-hoop", "2"): 20}
    authors = {x["source"].split()[0] for x in document["rows"]}
    assert authors == {"Boersma", "de", "Newby", "Chakrabarti", "Leppington"}
    entries = {x["entry"] for x in document["rows"] if x["status"] == "matched"}
    assert {"xi(0)", "xi(7)", "b_0", "b_3", "em, radius of convergence"} <= entries


@pytest.mark.parametrize(
    "old, new, entry",
    [
        ('"71/675"', '"71/676"', "soft, (ka)^4"),
        ('"8.90612e-6"', '"8.90613e-6"', "em, (ka)^42"),
        ('"2.12548"', '"2.12549"', "hard, radius"),
        ('"-8/6615"', '"8/6615"', "xi(7)"),
        ('"7": {"1": "2/945945"}', "", "b_3"),
    ],
)
def test_an_altered_published_value_is_named(old, new, entry, run, monkeypatch):
    read = disk.paper_values
    monkeypatch.setattr(
        disk, "paper_values", lambda x: json.loads(json.dumps(read(x)).replace(old, new))
    )
    status, out, _ = run("check", "--paper", "boersma-anthonissen", "--paper", "de-hoop")
    named = [line for line in out.splitlines() if line.startswith("mismatch")]
    assert status == 1 and named and all(entry in line for line in named)


@pytest.mark.parametrize(
    "paper, source",
    [
        ("de-hoop", "de Hoop"),
        ("newby", "Newby"),
        ("Chakrabarti-Sastry", "Chakrabarti"),
        ("leppington", "Leppington"),
    ],
)
def test_a_chosen_paper_is_checked_alone(run, paper, source):
    status, out, _ = run("check", "--paper", paper, "--format", "json")
    rows = json.loads(out)["rows"]
    assert status == 0 and rows and all(x["source"].startswith(source) for x in rows)


@pytest.mark.parametrize(
    "arguments, message",
    [
        (["--paper", "bethe"], "leppington"),
        (["--order", 10], "--order needs --cross"),
        (["--jobs", 1], "--jobs needs --cross"),
        (["--problem", "soft"], "--problem needs a table"),
        (["--normalized", "--cross", "soft"], "--normalized needs a table"),
        (["--aperture"], "--aperture needs"),
        ([FORMAT_1 / "soft.json", "--problem", "hard"], "states its own options"),
        ([FORMAT_1 / "soft.json", "--incidence", 30], "--incidence needs"),
        (["nowhere"], "not a directory or a file"),
    ],
)
def test_an_option_that_would_do_nothing_is_refused(refused, arguments, message):
    assert message in refused("check", *arguments)


def test_named_files_are_checked_without_the_papers_or_their_neighbours(run, tmp_path):
    folder = Path(shutil.copytree(FORMAT_1, tmp_path / "tables"))
    edit(folder / "soft.csv", "0.0634833", "0.0634834")
    result = ds.check(folder / "soft.json", folder / "em.tex")
    names = {Path(x.source).name for x in result.findings}
    assert result.passed and names == {"soft.json", "em.json", "em.tex"}
    status, out, _ = run("check", *folder.iterdir())
    assert status == 1 and "soft.csv: (ka)^2" in out and "Boersma" not in out


def test_a_named_file_with_nothing_to_check_is_refused(tmp_path, refused):
    ds.save(ds.series("hard", 2), tmp_path / "none.json")
    assert "no terms" in refused("check", tmp_path / "none.json")
    ds.save(ds.series("hard", 4), tmp_path / "alone.tex")
    assert "beside the JSON" in refused("check", tmp_path / "alone.tex")
    ds.save(ds.radius("soft"), tmp_path / "radius.json")
    assert "radius.json" in refused("check", tmp_path / "radius.json")


def test_format_1_loads_whole(folder):
    assert ds.load_series(folder / "hard.json") == ds.cross_check("hard", 16)
    assert len(ds.check(folder).findings) == 4 * (9 + 7 + 7) and ds.check(folder)


@pytest.mark.long
def test_the_committed_tables_pass(folder):
    result = ds.check(Path(__file__).parent.parent.parent / "tables")
    counts = Counter(Path(finding.source).name for finding in result.findings)
    assert result.passed and len(counts) == 25
    assert [counts[f"soft.{x}"] for x in ("json", "csv", "tex")] == [2 * 51, 51, 21]
    assert [counts[f"soft-oblique.{x}"] for x in ("json", "csv", "tex")] == [16, 16 * 17 // 2, 16]


@pytest.fixture
def whole_folder(folder):
    """With the tables that release 1.0.0 did not write."""
    assert list(ds.tables(8, folder)) == ["soft", "hard", "em"]
    return folder


@pytest.mark.parametrize(
    "name, old, new, entry",
    [
        ("soft-oblique.json", '"-16/3"', '"-16/5"', "(ka)^2"),
        ("em-te-oblique.csv", "4,2,0.120084", "4,2,0.120085", "(ka)^4 sin(incidence)^2"),
        ("hard-oblique.tex", r"\frac{8}{25}", r"\frac{9}{25}", "(ka)^6"),
        ("determinants.json", '"16/2025"', '"16/2027"', "soft (i ka)^6"),
        ("determinants.csv", "hard,3,0.07", "hard,3,0.08", "hard (i ka)^3"),
        ("determinants.tex", "V_{0} &= 1", "V_{0} &= 2", "hard (i ka)^0"),
    ],
)
def test_an_altered_oblique_table_or_determinant_is_named(whole_folder, name, old, new, entry):
    edit(whole_folder / name, old, new)
    [finding] = ds.check(whole_folder).mismatches
    assert (Path(finding.source).name, finding.entry) == (name, entry)


def test_an_oblique_table_that_is_cut_swapped_or_incomplete_is_refused(whole_folder, refused):
    path = whole_folder / "em-tm-oblique.csv"
    path.write_text(path.read_text()[:-9])
    assert "truncated" in refused("check", whole_folder)
    (whole_folder / "em-te-oblique.json").replace(whole_folder / "em-tm-oblique.json")
    assert "em-te-oblique.json" in refused("check", whole_folder)
    shutil.copy(whole_folder / "soft-oblique.json", whole_folder / "soft.json")
    assert "holds the problem oblique soft" in refused("check", whole_folder)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("end", ["\r\n", "\r"])
def test_tables_that_went_through_an_editor_pass(folder, encoding, end):
    expected = ds.check(folder)
    for path in folder.iterdir():
        text = path.read_text().rstrip()
        if path.suffix == ".json":
            text = json.dumps(json.loads(text), indent="\t", sort_keys=True)
        path.write_bytes(text.replace("\n", end).encode(encoding))
    assert ds.check(folder) == expected


@pytest.mark.parametrize(
    "name, old, new",
    [
        ("soft.json", '"64/9"', '"64/7"'),
        ("soft.json", "0.0634833", "0.0634834"),
        ("soft.csv", "0.0634833", "0.0634834"),
        ("soft.tex", r"\frac{4}{9}", r"\frac{5}{9}"),
    ],
)
def test_an_altered_stored_coefficient_is_named(folder, run, name, old, new):
    edit(folder / name, old, new)
    status, out, _ = run("check", folder)
    [line] = [line for line in out.splitlines() if line.startswith("mismatch")]
    assert status == 1 and f"{name}: (ka)^2" in line


@pytest.mark.parametrize(
    "name, old, new, message",
    [
        ("em.json", '"format": 1', '"format": 2', "format version 2"),
        ("em.json", '"format": 1', '"format": true', "whole number"),
        ("em.json", '"order": 16', '"order": 18', "power 18 is missing"),
        ("em.json", '"order": 16', '"order": 99999999', "from 0 to 1000"),
        ("em.json", '"order": 16', '"order": 16, "order": 16', "twice"),
        ("em.json", '"em"', '"hard"', "holds the problem hard"),
        ("em.json", '"128/27"', '"128/0"', "not a rational"),
        ("em.json", '"128/27"', "4.7", "not a rational"),
        ("em.json", '"2": "128/27"', '"999999999": "1"', "power of 1/pi"),
        ("em.json", '"value": "', '"value": "x', "not a decimal"),
        ("em.json", '"exact"', '"other"', "no field 'exact'"),
        ("em.json", "{", "[" * 100000, "nested too deeply"),
        ("em.csv", "\n6,", "\n8,", "line 3"),
    ],
    ids=lambda value: value[:20],
)
def test_a_damaged_table_is_refused(folder, refused, name, old, new, message):
    edit(folder / name, old, new)
    error = refused("check", folder)
    assert name in error and message in error


@pytest.mark.parametrize("name", ["soft.json", "hard.csv", "em.tex"])
@pytest.mark.parametrize("share", [0, 0.3, 0.6, 0.97])
def test_a_truncated_table_is_refused(folder, refused, name, share):
    data = (folder / name).read_bytes()
    (folder / name).write_bytes(data[: int(share * len(data))])
    error = refused("check", folder)
    assert name in error and "truncated" in error


def test_only_the_json_is_required(folder, refused):
    (folder / "em.csv").unlink()
    assert ds.check(folder).passed
    (folder / "em.json").unlink()
    assert "em.json" in refused("check", folder)


@given(place=st.integers(0, 10**6), cut=st.integers(0, 9), noise=st.binary(max_size=3))
def test_any_damage_loads_or_is_a_clear_error(tmp_path_factory, place, cut, noise):
    data, path = (FORMAT_1 / "em.json").read_bytes(), tmp_path_factory.mktemp("x") / "em.json"
    place %= len(data)
    path.write_bytes(data[:place] + noise + data[place + cut :])
    try:
        assert len(ds.load_series(path)) == 7
    except ds.InputError as error:
        assert "em.json" in str(error) and "\n" not in str(error)
