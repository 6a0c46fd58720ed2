"""`check --cross`: a problem's methods against each other, and a saved series against them."""

import json
from collections import Counter

import pytest

import diffraction_sym as ds
from diffraction_sym.low_frequency import methods
from diffraction_sym.published import cross
from recurrences.arithmetic import prime_field


@pytest.fixture
def low(monkeypatch, tmp_path):
    """Residues start above order 8, so that short series have both kinds of comparison."""
    monkeypatch.setattr(cross, "EXACT_CROSS_ORDER", 8)
    monkeypatch.setattr(prime_field, "_TILE", 8)
    monkeypatch.chdir(tmp_path)


def test_each_method_confirms_each_coefficient_and_nothing_is_written(low, run, tmp_path):
    status, out, _ = run("check", "--cross", "rigid", "--order", 16, "--format", "json")
    document = json.loads(out)
    counts = Counter(x["method"] for x in document["rows"])
    names = "picard", "bouwkamp", "de-hoop"
    assert counts == dict.fromkeys(names, 3) | {f"{x}, by residues": 4 for x in names}
    assert status == 0 and "1e-20" in document["notes"][0] and not list(tmp_path.iterdir())
    assert not ds.check(cross=["soft", "em"]).notes


@pytest.mark.parametrize("power", [6, 14])
@pytest.mark.parametrize("problem", ["soft", "hard", "em"])
def test_one_altered_coefficient_is_named(low, run, monkeypatch, problem, power):
    row = methods.method_named(methods.AXIAL_SIGMA, problem, None)

    def altered(order, tick):
        return [x + (2 * k == power) * x / 10**90 for k, x in enumerate(row.run(order, tick))]

    rows = [x._replace(run=altered) if x is row else x for x in methods.METHODS]
    monkeypatch.setattr(methods, "METHODS", rows)
    status, out, _ = run("check", "--cross", problem, "--order", 16)
    named = [line for line in out.splitlines() if line.startswith("mismatch")]
    assert status == 1 and len(named) == 2 + (problem == "hard")
    assert all(f": (ka)^{power}: " in line for line in named)


@pytest.mark.parametrize("normalized, aperture", [(False, False), (False, True), (True, True)])
def test_a_saved_series_passes_until_it_is_altered(low, tmp_path, normalized, aperture):
    path = tmp_path / "mine.json"
    ds.save(ds.series("em", 14, normalized=normalized, aperture=aperture), path)
    assert ds.check(cross=path).passed
    text = path.read_text()
    document = json.loads(text)
    document["terms"][-1]["exact"]["40"] = "1/7"
    path.write_text(json.dumps(document))
    failed = {(x.entry, x.method) for x in ds.check(cross=path).mismatches}
    assert failed == {("(ka)^14", f"{x}, by residues") for x in ("painleve", "picard", "bouwkamp")}
    assert ds.check(cross=path, order=12).passed
    document = json.loads(text)
    document["terms"][-1]["value"] = "1.5"
    document["prefactor"] = {"0": "3"}
    path.write_text(json.dumps(document))
    assert [x.entry for x in ds.check(cross=path).mismatches] == ["prefactor", "(ka)^14, value"]


def test_other_series_are_compared_exactly(low, run, tmp_path):
    ds.save(ds.determinant("em", 12), "d.json")
    wave = "--incidence", "any", "--polarization", "te"
    status, out, _ = run("check", "--cross", "d.json", "--cross", "em", "--order", 10, *wave)
    assert status == 0 and "(fredholm)" in out and "em te by galerkin" in out
    assert "residues" not in out
    (tmp_path / "d.json").write_text((tmp_path / "d.json").read_text().replace("/2025", "/2027"))
    assert "soft (i ka)^6" in {x.entry for x in ds.check(cross="d.json").mismatches}


@pytest.mark.parametrize(
    "arguments, message",
    [
        ("soft --order 1001", "from 0 to 1000"),
        ("hard --order 2", "no term"),
        ("soft --jobs 0", "jobs must be"),
        ("sfot", "neither a file nor a problem"),
        ("short.json --order 6", "from 0 to 4"),
        ("numeric.json", "no exact coefficients"),
        ("soft --quantity surface", "only one method"),
        ("short.json --output short.json", "same file"),
    ],
)
def test_what_cannot_be_compared_is_refused(low, refused, arguments, message):
    ds.save(ds.series("soft", 4), "short.json")
    ds.save(ds.numeric_series("soft", 4), "numeric.json")
    assert message in refused("check", "--cross", *arguments.split())


@pytest.mark.long
@pytest.mark.parametrize("problem", ["soft", "hard", "em"])
def test_the_methods_agree_to_the_highest_order(problem):
    result = ds.check(cross=problem, order=1000)
    counts = Counter(x.method for x in result.findings)
    assert result.passed and counts["picard, by residues"] == counts["bouwkamp, by residues"] == 450
