"""The commands `source` and `directivity`: their tables, their arrays and their refusals."""

import csv
import io
import json
from decimal import Decimal

import mpmath
import numpy as np
import pytest

import diffraction_sym as ds

DIPOLE = "source em --at 0.2,-0.1,0.9 --electric 1,2i,0.5-1j"


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def rows(run):
    def rows(line):
        outcome = run(*line.split(), "--format", "csv")
        assert outcome.status == 0, outcome.err
        return list(csv.DictReader(io.StringIO(outcome.out)))

    return rows


def number(row, stem=""):
    return complex(float(row[stem + "re"]), float(row[stem + "im"]))


def dipole(ka):
    return ds.source("em", ka, at=(0.2, -0.1, 0.9), electric=(1, 2j, 0.5 - 1j))


def test_the_pattern_in_rows_and_in_arrays(run, rows):
    line = f"{DIPOLE} --ka 1,2 --theta 30,-140 --phi 0,70"
    table, s = rows(line), dipole(np.array([[[1]], [[2]]]))
    angles = np.radians([[30], [-140]]), np.radians([0, 70])
    f, ratio = s.far_field(*angles), s.directivity(*angles)
    assert (
        ",".join(table[0]) == "ka,theta,phi,power,theta_re,theta_im,phi_re,phi_im,directivity,dbi"
    )
    for row, at in zip(table, np.ndindex(2, 2, 2), strict=True):
        assert [number(row, "theta_"), number(row, "phi_")] == pytest.approx(
            [f.theta[at], f.phi[at]]
        )
        expected = s.power[at[0], 0, 0], ratio[at], 10 * np.log10(ratio[at])
        assert [float(row[x]) for x in ("power", "directivity", "dbi")] == pytest.approx(expected)
    assert run(*line.split(), "--output", "a.npz").status == 0
    with np.load("a.npz") as saved:
        assert saved["f"][..., 1] == pytest.approx(f.phi, 1e-13)
        assert saved["directivity"] == pytest.approx(ratio, 1e-13)
        assert saved["moment"].tolist() == [1, 2j, 0.5 - 1j] and saved["theta"][0, 1, 0] == -140


def test_the_power_with_units(run):
    line = "source rigid --radius 10cm --frequency 1kHz,2kHz --speed 343 --at 3cm,0,0 --face -z"
    document = json.loads(run(*line.split(), "--format", "json").out)
    expected = ds.source("hard", np.array([200, 400]) * np.pi / 343, at=(0.3, 0, 0), face="-z")
    assert [float(row["power"]) for row in document["rows"]] == pytest.approx(expected.power, 1e-9)
    assert (document["at"], document["radius"]) == (["0.03", "0", "0"], "0.1")


def test_the_field_on_a_grid_and_at_the_points_of_a_file(rows, tmp_path):
    (tmp_path / "p.csv").write_text("x,y,z\n1,0,-1\n2,0,-1\n")
    table, w = rows(f"{DIPOLE} --ka 2 --x 1,2 --z -1"), dipole(2).field([1, 2], 0, -1)
    assert table == rows(f"{DIPOLE} --ka 2 --points p.csv") and [*table[0]][:4] == ["ka", *"xyz"]
    for row, E, H in zip(table, w.E, w.H, strict=True):
        found = [number(row, f"{vector}{axis}_") for vector in "eh" for axis in "xyz"]
        assert found == pytest.approx([*E, *H], abs=1e-9)


def test_a_map_counts_its_masked_points(run):
    line = "source hard --ka 1 --at 0,0,1 --x 0,0.5 --z 0,1 --format json"
    outcome = run(*line.split())
    assert json.loads(outcome.out)["masked"] == 3 and "1 at the source" in outcome.err


def right_to_its_last_place(text, exact):
    return abs(mpmath.mpf(text) - exact) < 10.0 ** Decimal(text).as_tuple().exponent


@pytest.mark.parametrize("height", ["1e-3", "1e-7", "1e-11"])
def test_printed_digits_are_right(rows, height):
    """Over the centre of a small soft disk, the pattern is 1 less the potential of its charge."""
    [row] = rows(f"source soft --ka 1e-25 --at 0,0,{height} --theta 50 --digits 15")
    with mpmath.workdps(40):
        f = 2 * mpmath.atan(height) / mpmath.pi
        for name, exact in ("re", f), ("power", f * f), ("directivity", 1):
            assert float(row[name]) and right_to_its_last_place(row[name], exact)
    assert row["dbi"] == "0"


@pytest.mark.parametrize("height", ["3000.7", "9000.3"])
def test_the_rounding_of_a_phase_costs_digits(rows, height):
    """Over a tiny hole in a hard screen, there is little but the source and its image."""
    line = f"source soft --aperture --ka 1.1 --at 1e15,0,{height} --digits 15"
    table = rows(f"{line} --theta 0 --phi 0") + rows(f"{line} --x 1e15 --z 0.1:0.9:9")
    with mpmath.workdps(40):
        ka, z = mpmath.mpf("1.1"), mpmath.mpf(height)
        assert right_to_its_last_place(table[0]["re"], 2 * mpmath.cos(ka * z))
        for row in table[1:]:
            distances = z - mpmath.mpf(row["z"]), z + mpmath.mpf(row["z"])
            assert right_to_its_last_place(
                row["re"], sum(mpmath.cos(ka * R) / R for R in distances)
            )


def test_a_null_has_no_level(rows):
    [row] = rows("source em --ka 3 --at 0,0,0 --face +z --electric 0,0,1 --theta 0")
    assert (row["directivity"], row["dbi"]) == ("0", "-inf")


def test_directivity(run, rows):
    line = "directivity resilient --ka 0.5,4 --theta 0,25,120"
    table, arguments = rows(line), ("resilient", [[0.5], [4]], np.radians([0, 25, 120]))
    f, ratio = ds.radiator_pattern(*arguments), ds.directivity(*arguments)
    assert ",".join(table[0]) == "ka,theta,re,im,directivity,dbi" and table[2]["dbi"] == "-inf"
    assert [*map(number, table)] == pytest.approx(f.ravel(), 1e-13)
    assert float(table[4]["dbi"]) == pytest.approx(10 * np.log10(ratio[1, 1]), 1e-13)
    assert run(*line.split(), "--output", "a.npz", "--plot", "a.svg", "--polar").status == 0
    with np.load("a.npz") as saved:
        assert saved["f"] == pytest.approx(f) and saved["directivity"] == pytest.approx(ratio)


@pytest.mark.parametrize("options", ["--ka 1,2", "--ka 1 --theta 0,90 --polar", "--ka 1 --z 2,3"])
def test_plots_are_saved(run, tmp_path, options):
    assert run(*f"{DIPOLE} {options} --plot a.svg".split()).status == 0
    assert b"<svg" in (tmp_path / "a.svg").read_bytes()


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("source em --ka 1 --at 1,0,0 --electric 0,0,1", "on the rim"),
        ("source hard --ka 1 --at 0,0,0", "give its face"),
        ("source hard --ka 1 --at 0,0,0 --face +z --x 0.9 --z 0.1", "too near the disk"),
        ("source em --ka 1 --at 0,0,1 --magnetic 0,0,0", "moment is zero"),
        ("source soft --ka 1 --at 0,0,0 --face +z --theta 0", "radiates nothing"),
        ("source soft --ka 1 --at 0:1:3", "three numbers"),
        ("source soft --ka 1 --radius 1 --at 1,2,3mm", "a unit, or none"),
        ("source soft --ka 1 --at 0,0,1 --theta 0 --z 2", "either --theta"),
        ("source soft --ka 1 --at 0,0,1 --phi 0", "--phi needs --theta"),
        ("source soft --ka 1 --at 0,0,1 --polar --plot a.png", "--polar needs --theta"),
        ("source soft --ka 1 --at 0,0,1 --part re", "--part is for the field"),
        ("source soft --ka 1 --at 0,0,1 --digits 16", "from 1 to 15"),
        ("source soft --ka 1 --at 0,0,1 --output a.npz --format csv", "drop --format"),
        ("directivity horn --ka 1 --theta 0", "unknown radiator"),
        ("directivity baffled --ka 1", "--theta"),
        ("directivity baffled --ka 1 --theta 0 --polar", "--polar needs --plot"),
    ],
)
def test_bad_options(refused, line, message):
    assert message in refused(*line.split())
