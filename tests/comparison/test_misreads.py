"""What a file says is used or quoted, and every row is compared, refused or counted."""

import io
import json
import math
import pickle
import threading
import warnings
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from scipy.io import savemat

import diffraction_sym as ds
from diffraction_sym.comparison.judging.doubles import errors_of
from diffraction_sym.comparison.kinds.kind import ExactPowers

DATA = Path(__file__).parent.parent / "data"
KA = [0.5, 1, 2]
SIGMA = ds.sigma("hard", KA).tolist()
ROWS = [["ka", "sigma"], *map(list, zip(KA, SIGMA, strict=True))]
CSV = "".join(f"{ka},{sigma}\n" for ka, sigma in ROWS)
NODES = "1 0 5\n2.5 0 5\n"


def workbook(rows, change=lambda book: None, edits=()):
    """The bytes of a workbook, after a change to its object and replacements in its XML."""
    book, file, edited = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    change(book)
    book.save(file)
    with zipfile.ZipFile(file) as old, zipfile.ZipFile(edited, "w") as new:
        for name in old.namelist():
            xml = old.read(name).replace(b" />", b"/>").replace(b"<v></v>", b"<v/>")
            for before, after in edits:
                xml = xml.replace(before, after)
            new.writestr(name, xml)
    return edited.getvalue()


def mat(arrays, **options):
    savemat(file := io.BytesIO(), arrays, **options)
    return file.getvalue()


def npz(**arrays):
    np.savez(file := io.BytesIO(), **arrays)
    return file.getvalue()


def points(content, **options):
    data = content.encode() if isinstance(content, str) else content
    return [x[0] for x in ds.read_points(io.BytesIO(data), **options).values()]


MILLIMETRES = {
    "COMSOL": "% Length unit:   mm\n% x   y   z\n" + NODES,
    "HFSS": 'Grid Output Min: [1mm 0mm 5mm] Unit: "mm"\nX, Y, Z, Scalar data "E"\n1 0 5 0.5\n',
    "HFSS without a unit": 'Grid Output Min: [1mm]\nX, Y, Z, Scalar data "E"\n1e-3 0 5e-3 0.5\n',
    "a sentence": "# All coordinates are in millimetres\n" + NODES,
    "a title": "Mesh nodes (mm)\nx y z\n" + NODES,
    "a bare statement": "# radius = 5 cm\n# units: mm\n" + NODES,
    "a column named #": "#\tz (mm)\ty (mm)\tx (mm)\n7\t5\t0\t1\n9\t5\t0\t2\n",
    "the same between spaces": "# z(mm) y(mm) x(mm)\n1 5 0 1\n2 5 0 2.5\n",
    "the same in a workbook": workbook([["#", "x (mm)", "y (mm)", "z (mm)"], [1, 1, 0, 5]]),
    "a count of nodes": "2\n3000 0.001 0 0.005\n3001 0.002 0 0.005\n",
    "COMSOL's CSV": "% Description,Pressure\n% Length unit,mm\n% x,y,z,p (Pa)\n1,0,5,2+3i\n",
    "ParaView": '# units: mm\n"p","Points:0","Points:1","Points:2"\n7,1,0,5\n',
    "a unit in the plural": "# units: mils\n" + f"{1 / 0.0254} 0 {5 / 0.0254}\n" * 2,
    "a comment after a row": "x y z\n1 0 5  # lengths in mm\n2 0 5\n",
    "a column of units": "x,y,z,unit\n1,0,5,mm\n2,0,5,mm\n",
    "a spare cell": workbook([["x", "y", "z"], [1, 0, 5, None, "unit: mm"], [2, 0, 5]]),
    "a text among arrays": npz(x=[1, 2], y=[0, 0], z=[5, 5], length_unit="mm"),
    "a text in a workspace": mat({"nodes": [[1.0, 0, 5], [2, 0, 5]], "units": "mm"}),
    "an origin of zero": "# Origin: (0.0E+00, 0.0E+00, -0.0)\nx/mm y/mm z/mm\n" + NODES,
}


@pytest.mark.parametrize("name", MILLIMETRES)
def test_the_unit_and_the_order_that_a_file_states_are_used(name):
    assert points(MILLIMETRES[name]) == pytest.approx([0.001, 0, 0.005], rel=1e-14)


@pytest.mark.parametrize(
    "remark",
    [
        "#Origin: (  0.00000000E+000,  0.00000000E+000,  3.00000000E-002)",
        "% offset = 0, 0, -2",
        "# exported in cm",
        "# Length unit: furlong",
        "# coordinates in wavelengths",
        "# the order is z, then y, then x",
        "# r theta phi",
        "# cylindrical coordinates",
        "# units: furlongs",
        "# scale = 0.001",
        "# element size of the mesh, in mm",
        "# disk at z = 30",
        "# centre of the disk: (0, 0, 30)",
        "% Origin,0,0,30",
        "# nodes are shifted by 2 mm",
    ],
)
def test_any_other_statement_is_quoted(remark):
    with pytest.raises(ds.InputError, match="line 1 says") as caught:
        points(f"{remark}\n{NODES}")
    assert " ".join(remark.split()) in str(caught.value)


@pytest.mark.parametrize(
    "content, cause",
    [
        ("x y z\n1 0 5 # mm\n2 0 5\n", "line 2 says '# mm'"),
        ("x,y,z,unit\n1,0,5,mm\n2,0,5,cm\n", "says 'unit: "),
        ("# points in the x-z plane\n1 5\n2 5\n", "may not be x, y and z"),
        (mat({"table_mm": np.ones((4, 3))}), "an array says 'table mm'"),
        (npz(x=[1, 2], y=[0, 0], z=[5, 5], origin=[0, 0, 3]), "an array says 'origin: 0, 0, 3'"),
    ],
    ids=range(5),
)
def test_statements_in_other_places_are_quoted(content, cause):
    with pytest.raises(ds.InputError, match=cause):
        points(content)


@pytest.mark.parametrize(
    "remark",
    [
        "sigma from my solver, errors in dB",
        "sigma is not in dB",
        "units: SI",
        "exported from Origin (version 2021)",
        "disk centred at the origin, radius = 0.05",
        "origin = (0, 0, 0), radius = 0.05",
        "disk at 3 GHz",
        "f = 3 GHz",
        "scattering from the plane wave",
        "incidence of 180 degrees",
        "z-directed wave, x-polarized",
        "nodes in the x-z plane",
        "M. Miller, NM State",
    ],
)
@pytest.mark.parametrize("mark", ["# ", ""])
def test_a_remark_about_something_else_changes_nothing(remark, mark):
    top, levels = f"{mark}{remark}\n", ds.rcs("hard", 2, [0, 1], radius=3, unit="dBsm")
    # A title of three words would be the header of three columns that have none.
    assert points(top + ("" if mark else "x y z\n") + NODES) == [1, 0, 5]
    assert ds.compare("hard", io.StringIO(top + CSV)).passed
    pattern = "theta (rad),rcs (dBsm)\n0,{}\n1,{}\n".format(*levels)
    assert ds.compare("hard", io.StringIO(top + pattern), ka=2, radius=3, incidence=0).passed


@pytest.mark.parametrize("top", ["x/a y/a z/a", "# lengths are in units of the radius"])
def test_coordinates_in_radii(run, saved, refused, top):
    line = "field", "soft", "--ka", 1, "--points", saved(f"{top}\n{NODES}"), "--format", "json"
    bare, sized = (json.loads(run(*line, *x).out)["rows"][0] for x in ((), ("--radius", "2cm")))
    assert (float(bare["z"]), float(sized["z"]), bare["re"]) == (5, 0.1, sized["re"])
    assert "in radii: drop --unit" in refused(*line, "--radius", 1, "--unit", "mm")


def test_decibels_in_a_comment_above_a_header_like_ours(report):
    rows = "".join(f"{ka},{10 * math.log10(x)}\n" for ka, x in ROWS[1:])
    assert report("# sigma in dB\nka,sigma\n" + rows, "hard")["passed"]


@pytest.mark.parametrize("remark", ["incidence of 30 degrees", "a wave at 30 deg incidence"])
def test_an_incidence_in_a_sentence_is_not_taken_as_zero(report, refusal, remark):
    values = ds.sigma("hard", KA, incidence="30deg")
    content = f"# {remark}\nka,sigma\n" + "".join(map("{},{}\n".format, KA, values))
    assert "--incidence" in refusal(content, "hard")
    assert report(content, "hard --incidence 30")["passed"]


def test_an_option_that_overrides_a_comment_is_noted(report):
    content = "# incidence = 40 deg\n# radius = 50.1 mm\n" + CSV
    notes = report(content, "hard --incidence 0 --radius 5cm")["notes"]
    assert [x for x in notes if "comment" in x] == [
        "a comment sets 'incidence [deg]' to 40, but --incidence is used"
    ]


@pytest.mark.parametrize("last", ["****** ****** 0", "fine 3 99 0"])
def test_a_damaged_last_row_is_no_footer(refusal, last):
    content = CSV.replace("\n", " 0\n").replace("sigma 0", "sigma error").replace(",", " ")
    assert "line 5" in refusal(f"{content}{last}\n", "hard")


def test_a_row_with_one_value_is_no_count_of_rows(refusal):
    content = CSV.replace("\n", ",0\n").replace("sigma,0\n", "sigma,error\n3,,\n")
    assert "--skip-missing" in refusal(content, "hard")


def test_the_option_settles_a_vague_unit_and_may_not_contradict_a_clear_one():
    assert points("# exported in cm\n" + NODES, unit="mm")[0] == 0.001
    assert points("# radius [mm] = 50, at 3 GHz in air\n" + NODES)[0] == 1
    with pytest.raises(ds.InputError, match="its own unit, mm"):
        points(MILLIMETRES["COMSOL"], unit="cm")


@pytest.mark.parametrize("command", ["field", "surface"])
def test_points_take_column_and_say_what_they_took(run, saved, command):
    file = saved("id,a,b,c\n7,0,20,10\n")
    line = command, "soft", "--ka", 1, "--radius", 1, "--points", file, "--unit", "mm"
    line += "--column", "x=c", "--column", "y=3:mm", "--column", "z=a"
    assert "# x is column 4 ('c'), in mm\n" in run(*line).out
    document = json.loads(run(*line, "--format", "json").out)
    assert [document["rows"][0][x] for x in "xy"] == ["0.01", "0.02"]
    assert document["notes"][1] == "y is column 3 ('b'), in mm"


def test_units_of_angles_and_values_in_comments(report):
    rows = "".join(f"{x},{ds.rcs('hard', 2, x, radius=3, unit='dBsm')}\n" for x in (0, 1, 2))
    content = "# Angles are in radians; RCS in dBsm\ntheta,rcs\n" + rows
    assert report(content, "hard --ka 2 --radius 3 --incidence 0")["passed"]


def test_angles_that_a_title_names_are_not_dropped(refusal):
    content = "Far field against THETA and PHI\n0.0 0.0 3.5\n30.0 0.0 2.5\n"
    assert "line 1 says" in refusal(content, "hard --ka 2 --quantity rcs --column value=3:1")


@pytest.mark.parametrize("label", ["#2 fine", "% refined", "#2"])
def test_a_label_that_starts_as_a_comment_does_is_a_row(report, label):
    rows = [["mesh", "ka", "sigma"], [label, 1, 99], ["coarse", KA[0], SIGMA[0]]]
    text = "".join('"{}",{},{}\n'.format(*row) for row in rows)
    for content in (text, workbook(rows)):
        assert [row["passed"] for row in report(content, "hard")["rows"]] == [False, True]
    assert "look like rows are skipped: 1" in report(text.replace('"', ""), "hard")["notes"][-1]


def hide_the_first(rows):
    def change(book):
        book.active.sheet_state, sheet, book.active = "hidden", book.create_sheet("new"), 1
        for row in rows:
            sheet.append(row)

    return change


def format_far_cells(book):
    for cell in ("XFD1", "A40000"):
        book.active[cell].number_format = "0.00"


FORMULAS = [*ROWS, ["=A4+1", "=B4*7"]]
REFUSED = {
    "line 5: the formula for ka": lambda: workbook(FORMULAS),
    "line 5: the formula": lambda: workbook(FORMULAS, edits=[(b"<v/>", b"<v>0</v>")]),
    "the sheet is 'new'": lambda: workbook(ROWS, hide_the_first([["to do"]])),
    "Strict Open XML": lambda: workbook(
        ROWS, edits=[(b"schemas.openxmlformats.org/spreadsheetml/2006", b"purl.oclc.org/ooxml/x")]
    ),
    "no column is named ka": lambda: mat({"sigma": SIGMA}),
}
READ = {
    "a hidden sheet": lambda: workbook([ROWS[0], [1, 99]], hide_the_first(ROWS)),
    "formatted cells": lambda: workbook(ROWS, format_far_cells),
    "a saved formula": lambda: workbook(
        [*ROWS[:3], ["=1+1", SIGMA[2]]], edits=[(b"<v/>", b"<v>2</v>")]
    ),
    "MATLAB 4": lambda: mat({"ka": KA, "sigma": SIGMA}, format="4"),
    "a workspace": lambda: mat({"ka": KA, "sigma": SIGMA, "theta": np.arange(181.0)}),
}


@pytest.mark.parametrize("message", REFUSED)
def test_a_refusal_names_the_true_cause(refusal, message):
    assert message in refusal(REFUSED[message](), "hard")


@pytest.mark.parametrize("name", READ)
def test_a_binary_file_gives_its_rows(name):
    result = ds.compare("hard", io.BytesIO(READ[name]()))
    assert result.passed and [float(row.ka) for row in result.rows] == KA


@pytest.mark.parametrize("cell", ["", "NA", "nan", "#N/A"])
def test_missing_values_are_refused_or_counted(report, refusal, run, saved, cell):
    content = CSV.replace("sigma\n", f"sigma\n0.25,{cell}\n") + f"3,{cell}\n"
    assert "--skip-missing" in refusal(content, "hard")
    document = report(content, "hard --skip-missing")
    assert document["skipped"] == 2 and [row["line"] for row in document["rows"]] == [3, 4, 5]
    assert "2 skipped" in run("compare", "hard", saved(content), "--skip-missing").out
    assert "every value" in refusal("ka,sigma\n1,nan\n2,nan\n", "hard --skip-missing")


def test_angles_from_the_plane(report, refusal):
    values = ds.rcs("hard", 2, incidence=np.radians([80, 30, 0]))
    content = "angle,rcs\n" + "".join(map("{},{}\n".format, (10, 60, 90), values))
    line = "hard --ka 2 --monostatic --rtol 1e-9"
    assert report(content, f"{line} --from-plane")["passed"]
    assert "--from-plane" in report(content, line)["hint"]
    for remark in "broadside is 90", "the angle is the elevation":
        assert "line 1 says" in refusal(f"# {remark}\n{content}", line)
    angles = {"incidence": np.radians([10, 60, 90]), "from_plane": True}
    assert ds.compare_values("hard", 2, values, quantity="rcs", rtol=1e-9, **angles)


def test_two_polarizations_in_one_file_get_no_verdict(report, refusal):
    def block(polarization):
        size = {"radius": 0.05, "frequency": 3e9, "unit": "m^2", "incidence": "20deg"}
        area = ds.rcs("em", polarization=polarization, **size)
        names = '#"Theta" "Phi" "RCS(Total)"'
        return f"#Frequency: 3e9\n#Incident Wave Direction: (20, 0)\n{names}\n20 0 {area}\n"

    start, line = "##File Type: Far Field\n" + block("tm"), "em --radius 0.05 --polarization tm"
    assert "lines 5 and 9" in refusal(start + block("te"), line)
    assert report(start + block("tm"), line)["passed"]


def test_workbooks_in_threads_leave_the_warnings_alone(monkeypatch):
    """The first thread to start reading is made to finish first, while the second still reads."""
    load, started = openpyxl.load_workbook, [threading.Event(), threading.Event()]
    content, before = workbook(ROWS), list(warnings.filters)

    def slowly(*arguments, **options):
        if threading.current_thread() is threads[0]:
            started[0].set()
            started[1].wait(0.3)
        else:
            started[1].set()
            threads[0].join()
        return load(*arguments, **options)

    monkeypatch.setattr(openpyxl, "load_workbook", slowly)
    threads = [
        threading.Thread(target=ds.compare, args=("hard", io.BytesIO(content))) for _ in "ab"
    ]
    threads[0].start()
    started[0].wait()
    threads[1].start()
    threads[1].join()
    assert warnings.filters == before


def test_errors_as_floats_and_as_an_assertion(report):
    result = ds.compare_values("hard", KA, np.multiply(SIGMA, [1 + 9e-5, 1.002, 1.01]))
    assert max(result.errors) == "9.00e-5" and result.max_error == 0.01
    assert result.rms_error == pytest.approx(math.hypot(9e-5, 0.002, 0.01) / math.sqrt(3))
    with pytest.raises(AssertionError, match=r"(?s)FAILED: 3 of 3.*about 2 times.*worst: line"):
        ds.compare_values("hard", KA, np.multiply(SIGMA, 2)).assert_passed()
    ds.compare_values("hard", KA, SIGMA).assert_passed()
    document = report(f"ka,sigma\n1,{SIGMA[1] * 1.03}\n2,{SIGMA[2] * 0.96}\n", "hard")
    assert (document["max_error"], document["rms_error"]) == ("0.0400", "0.0354")


@pytest.mark.parametrize("release", ["1.0.0", "1.1.0"])
def test_a_released_pickle_has_the_new_members(release):
    result = pickle.loads((DATA / f"release-{release}" / "Comparison.pickle").read_bytes())
    assert result.max_error == float(result.worst.relative_error) >= result.rms_error > 0
    result.assert_passed()


def test_the_bound_of_an_error_includes_that_of_the_exact_value():
    estimate = ExactPowers(*np.array([[2.0], [2.0], [2e-6]]))
    errors = errors_of(np.array([2.5]), estimate, None)
    assert errors.relative_bound[0] >= 2.5 / (2 - 2e-6) - 1.25


def test_each_step_reports_its_progress():
    seen, rows = {}, "".join(f"{x / 50},1\n" for x in range(4500))
    options = {"ka": 2, "incidence": 0, "progress": lambda x, y: seen.setdefault(x, []).append(y)}
    ds.compare("hard", io.StringIO("theta (deg),rcs\n" + rows), **options)
    assert all(0 < seen[task][0] < seen[task][1] < 1 for task in ("reading", "errors"))
