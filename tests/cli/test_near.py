"""The commands `field` and `surface`: their tables, their arrays and their files of points."""

import csv
import io
import json
from decimal import Decimal

import mpmath
import numpy as np
import pytest

import diffraction_sym as ds

MAP = "field", "em", "--ka", 2, "--x", "-2:2:9", "--z", "-1,0,1"


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def rows(outcome):
    assert outcome.status == 0, outcome.err
    return list(csv.DictReader(io.StringIO(outcome.out)))


def number(row, stem=""):
    return complex(float(row[stem + "re"]), float(row[stem + "im"]))


def test_rows_repeat_their_inputs(run):
    line = "field pec --ka 1,2 --incidence 20,-140 --polarisation te --x 0,0.5 --y 1/3 --z 1,-2"
    table = rows(run(*line.split(), "--scattered", "--format", "csv"))
    assert len(table) == 16 and [*table[0]][:7] == [
        "ka",
        "incidence",
        "x",
        "y",
        "z",
        "ex_re",
        "ex_im",
    ]
    for row in table:
        ka, degrees, *point = (row[name] for name in ("ka", "incidence", "x", "y", "z"))
        w = ds.field("em", ka, *point, incidence=f"{degrees}deg", polarization="te", scattered=True)
        found = [number(row, f"{vector}{axis}_") for vector in "eh" for axis in "xyz"]
        assert found == pytest.approx([*w.E, *w.H], abs=1e-9)


@pytest.mark.parametrize(
    ("arguments", "stems"),
    [("soft", [""]), ("em", ["kx_", "ky_"]), ("em --aperture", ["ex_", "ey_"])],
)
def test_surface(run, arguments, stems):
    line = f"surface {arguments} --radius 2mm --ka 3 --x 1mm --y 0.5mm --format json"
    document = json.loads(run(*line.split()).out)
    [row], aperture = document["rows"], "aperture" in arguments
    expected = ds.surface(arguments.split()[0], 3, 1e-3, 5e-4, radius=2e-3, aperture=aperture)
    assert [number(row, stem) for stem in stems] == pytest.approx(np.ravel(expected), 1e-8)
    assert (row["x"], document["radius"], document["aperture"]) == ("0.001", "0.002", aperture)


def within_its_last_place(text, exact, least_digits):
    _, figures, place = Decimal(text).as_tuple()
    return len(figures) >= least_digits and abs(mpmath.mpf(text) - exact) < 10.0**place


@pytest.mark.parametrize("x", ["0", "0.3", "0.999", "0.9999999999"])
def test_printed_digits_are_right(run, x):
    """In a tiny hole, and far along the axis of a charged disk."""
    options = "--digits", 15, "--format", "csv"
    [row] = rows(run("field", "em", "--ka", "1e-9", "--aperture", "--x", x, *options))
    z = 1 / (1 - Decimal(x))
    [far] = rows(run("field", "soft", "--ka", 0, "--z", z, "--scattered", *options))
    with mpmath.workdps(40):
        square = mpmath.mpf(x) ** 2
        exact = -4 * (2 - square) / (3 * mpmath.pi * mpmath.sqrt(1 - square)) / 10**9
        assert within_its_last_place(row["ex_im"], exact, 11)
        assert within_its_last_place(far["re"], -2 * mpmath.acot(str(z)) / mpmath.pi, 12)
    assert row["ey_im"] == row["ez_im"] == "0"


def test_every_printed_digit_of_the_incident_wave_is_right(run):
    """At grazing nothing scatters. The phases are just short of being reduced exactly."""
    line = "field hard --ka 99.7 --incidence 90 --x 90.1:99.9:30 --digits 15 --format csv"
    with mpmath.workdps(40):
        for j, row in enumerate(rows(run(*line.split()))):
            x = (901 + mpmath.mpf(98) * j / 29) / 10
            assert within_its_last_place(row["re"], mpmath.cos(997 * x / 10), 6)


def test_masked_points_have_no_numbers_in_any_format(run):
    count = "5 of 27 points are masked"
    text = run(*MAP).out.splitlines()
    assert count in text[-1] and sum(line.split()[5:] == ["-"] * 12 for line in text) == 5
    outcome = run(*MAP, "--format", "csv")
    assert count in outcome.err and sum(x["hz_im"] == "" for x in rows(outcome)) == 5
    document = json.loads(run(*MAP, "--format", "json").out)
    assert document["masked"] == sum(x["ex_re"] is None for x in document["rows"]) == 5
    assert count in run(*MAP, "--output", "map.npz").err
    with np.load("map.npz") as saved:
        x, z, mask = saved["x"], saved["z"], saved["mask"]
        assert saved["masked"] == 5 and (mask == (np.abs(x) <= 1) & (z == 0)).all()
        expected = ds.field("em", 2, x, 0, z, mask=True)
        np.testing.assert_allclose(saved["H"], expected.H.filled(), atol=1e-14)
        assert saved["E"].shape == (9, 3, 3) and np.isnan(saved["E"][mask]).all()
        assert (saved["E_error"][~mask] < 1e-11).all() and saved["problem"] == "em"
        assert all(saved[name].dtype != object for name in saved)


def test_a_long_table_is_whole(run):
    line = "field soft --ka 0.5 --x 0:1:150 --z 1:2:150 --format json"
    table = json.loads(run(*line.split()).out)["rows"]
    assert len(table) == 22500
    assert number(table[-1]) == pytest.approx(ds.field("soft", 0.5, 1, 0, 2), 1e-9)


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("0.1 0.2 0.3\n-0.4 0.2 0.6\n", ""),
        ("1 0.1 0.2 0.3\n2 -0.4 0.2 0.6\n", ""),
        ("My mesh\nnode;Z;p;X;Y\n7;0,3;a;0,1;0,2\n9;0,6;b;-0,4;0,2\n", ""),
        ("x,z\n0.1,0.3\n-0.4,0.6\n", "--y 0.2"),
        ("x (mm),y [cm],z/m\n1,0.2,0.003\n-4,0.2,0.006\n", "--radius 1cm"),
        ("x,y,z\n1,2,3\n-4,2,6\n", "--radius 10in --unit in"),
        ("x 0.1 -0.4\ny 0.2 0.2\nz 0.3 0.6\n", ""),
    ],
)
def test_points_from_a_file(run, tmp_path, content, options):
    (tmp_path / "p").write_text(content)
    line = f"field hard --ka 1,3 --points p {options}".split()
    expected = ds.field("hard", [[1], [3]], [0.1, -0.4], 0.2, [0.3, 0.6])
    table = rows(run(*line, "--format", "csv"))
    assert [*map(number, table)] == pytest.approx(expected.ravel(), abs=1e-9)
    assert run(*line, "--output", "a.NPZ").status == 0
    with np.load("a.NPZ") as saved:
        assert saved["u"] == pytest.approx(expected, abs=1e-13)
        assert [float(row["z"]) for row in table] == pytest.approx(saved["z"].ravel())


def test_points_in_python_and_on_standard_input(run, monkeypatch):
    points = ds.read_points(io.StringIO("1 2\n3 4\n"), unit="mm")
    assert {k: x.tolist() for k, x in points.items()} == {"x": [1e-3, 3e-3], "y": [2e-3, 4e-3]}
    monkeypatch.setattr("sys.stdin", io.StringIO("0.9999999999999 0 0\n0 0 0.1\n"))
    first, second = rows(
        run(*["surface", "soft", "--ka", "0", "--points", "-", "--mask", "--format", "csv"])
    )
    assert number(first) == pytest.approx(4 / (np.pi * np.sqrt(2e-13)), 1e-9) and not second["re"]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("x,y,z\n2,0,0\n\n0.6,0.8,0\n", "", "'p': line 4: the point (0.6, 0.8, 0) is on the rim"),
        ("x,y,z\n2,0,oops\n", "", "line 2"),
        ("x,y\n2,0\n", "", "has no column z: give --z one value"),
        ("x,y,z\n2,0,0\n", "--z 1", "has a column z: drop --z"),
        ("a,b,c\n2,0,0\n", "", "no column x, y or z"),
        ("x,y,z,x\n2,0,0,1\n", "", "2 columns named x"),
        ("1 2 3 4 5\n", "", "5 columns and no header"),
        ("x (mm),y (mm),z (mm)\n2,0,0\n", "", "need --radius"),
        ("x (mm),y,z\n2,0,0\n", "--radius 1", "a unit, or none"),
        ("x (mm),y,z\n2,0,0\n", "--radius 1 --unit cm", "its own unit"),
        ("x (deg),y,z\n2,0,0\n", "", "for a unit of length"),
        ("x,y,z\n2,0,0\n", "--unit kg", "unknown unit"),
        ("x,y,z\n1e400,0,0\n", "", "within 1e+15 radii"),
        ("x,y,z\n2,0,0\n", "--output p", "same file"),
        ("x,y,z\n2,0,0\n", "--plot a.png", "give a grid"),
    ],
)
def test_bad_files(refused, tmp_path, content, options, message):
    (tmp_path / "p").write_text(content)
    assert message in refused(*f"field em --ka 1 --points p {options}".split())
    assert (tmp_path / "p").read_text() == content


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("field soft --ka 1", "the points are missing"),
        ("field hard --ka 1 --z -1:1:3", "give the face"),
        ("field em --ka 1 --x 0,1 --z 0,1 --no-mask", "on the rim"),
        ("field soft --ka 1 --z 1mm", "in radii unless"),
        ("field soft --ka 1 --z 1 --digits 16", "from 1 to 15"),
        ("field soft --ka 1 --z 1 --unit mm", "--unit needs --points"),
        ("field soft --ka 1 --z 1 --part re", "--part needs --plot"),
        ("field soft --ka 1 --z 1 --output a.npz --format csv", "drop --format csv"),
        ("field soft --ka 1,2 --x 0:1:1000 --z 0:1:1000", "2000000 rows"),
        ("field soft --ka 301 --incidence 10 --z 1", "at most 300"),
        ("surface soft --ka 1 --x 2", "off the disk"),
    ],
)
def test_bad_options(refused, line, message):
    assert message in refused(*line.split())
