"""Every command with a table of numbers has every format, and all formats say the same."""

import csv
import io
import json
import math
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from released.surface import commands
from sympy.parsing.mathematica import parse_mathematica

import diffraction_sym as ds
from diffraction_sym.cli.main import main

SIZE = "--radius 10cm --speed 343 --frequency 1kHz,2kHz"
F = {"f": "re im"}
VECTOR_F = {"f": "theta_re theta_im phi_re phi_im"}
# For each line: the shape of its arrays, and the columns of each array that is not one column.
TABLES = {
    f"sigma hard {SIZE} --incidence 0,20,40": ((2, 3), {}),
    "sigma em --ka 2": ((), {}),
    "sigma em --ka 1,2 --incidence diffuse": ((2,), {}),
    f"rcs soft {SIZE} --theta 10,20,30 --phi 0,40": ((2, 3, 2), {}),
    "far-field hard --ka 1,2+0.5j --theta 0,30,50": ((2, 3), F),
    "far-field em --ka 2 --theta 10,50 --phi 10,20,30": ((2, 3), VECTOR_F),
    "far-field soft --ka 100 --theta 30,40 --method newby --contributions": (
        (2,),
        F | {f"{x}_order": f"{x}_order_re {x}_order_im" for x in ("zero", "first", "second")},
    ),
    f"impedance unbaffled {SIZE}": ((2,), {}),
    "impedance resilient --ka 1,2+0.3j": ((2,), {}),
    "directivity baffled --ka 1,2 --theta 0,30,120": ((2, 3), F),
    "field soft --ka 1,2 --x 0,0.5,2 --z 1": ((2, 3), {"u": "re im"}),
    f"field baffled {SIZE} --x 0,0.1,0.2 --z 0.1": ((2, 3), {"p": "re im"}),
    "surface em --ka 2 --x 0.2,0.4 --y 0.1": ((2,), {"K": "kx_re kx_im ky_re ky_im"}),
    "source hard --ka 1,2 --at 0,0,1": ((2,), {}),
    "source em --ka 1 --at 0,0,1 --electric 1,1j,0 --theta 20,60": ((2,), VECTOR_F),
    "pulse hard --width 1 --time 0:2:3 --theta 150,180": ((2, 3), {}),
    "pulse em --width 1 --time 0:2:3 --theta 150 --phi 30": ((3,), {"f": "f_theta f_phi"}),
    "resonances em --within 2 --radius 50mm": ((3,), {"ka": "re im"}),
    "resonances hard --within 2.5 --m 0": ((1,), {"ka": "re im"}),
    "resonances hard --within 1": ((0,), {"ka": "re im"}),
    "strip --kl 2,3 --incidence 30 --angle 0,50,90": ((2, 3), F),
    "strip --kl 90 --incidence 30,60 --method second-order": ((2,), {}),
    "shadow half-plane --kr 9 --incidence 60 --angle 70,180 --boundary soft": (
        (2,),
        {"ratio": "re im"},
    ),
    "shadow cylinder --ka 9 --distance 2 --angle 5,9 --admittance 0.1-0.2j": (
        (2,),
        {"ratio": "re im"},
    ),
    "shadow optimum --width 6 --height 1 --start 0 --end 90 --points 4": ((4,), {}),
    "shadow maximum --width 6 --height 1 --end 0,10,90": ((3,), {}),
    "shadow lemniscate --tau 0:1:3": ((3,), {}),
}
# Each has 1/3 for an input, and the column or the field that repeats it.
THIRDS = {
    "sigma soft --ka 1/3": "ka",
    "rcs soft --ka 1 --radius 1/3": "radius",
    "far-field soft --ka 1 --theta 1/3": "theta",
    "impedance baffled --ka 1/3": "ka",
    "directivity baffled --ka 1/3 --theta 0": "ka",
    "field soft --ka 1 --z 1/3": "z",
    "surface soft --ka 1/3 --x 0": "ka",
    "source soft --ka 1/3 --at 0,0,1": "ka",
    "pulse soft --width 1 --time 1/3 --theta 0": "time",
    "pulse soft --width 1 --time 0 --theta 1/3": "theta",
    "strip --kl 1/3 --incidence 30": "kl",
    "shadow half-plane --kr 1/3 --incidence 60 --angle 70": "kr",
    "shadow cylinder --ka 9 --distance 2 --angle 1/3": "angle",
    "shadow optimum --width 6 --height 1 --start 1/3 --end 90 --points 2": "start",
}


@pytest.fixture
def archive(run, tmp_path):
    """Run a line into an archive, and return its arrays and its standard error."""

    def archive(line):
        status, out, err = run(*line.split(), "--output", tmp_path / "a.npz")
        assert (status, out) == (0, ""), err
        with np.load(tmp_path / "a.npz") as saved:
            return dict(saved), err

    return archive


def csv_rows(run, line):
    return [*csv.reader(io.StringIO(run(*line.split(), "--format", "csv").out))]


def by_column(arrays, header, shape, groups):
    """The archive's numbers under the names of the CSV's columns, in the order of its rows."""
    found = {}
    for name, columns in groups.items():
        assert arrays[name].shape[: len(shape)] == shape
        parts = arrays[name].ravel().view(float).reshape(-1, len(columns.split()))
        found |= zip(columns.split(), parts.T, strict=True)
    for name in set(header) - set(found):
        assert arrays[name].shape == shape, name
        found[name] = arrays[name].ravel()
    return found


def agrees(cell, value):
    """Whether a double is a printed number, to its last place."""
    if isinstance(value, str):
        return cell == value
    if cell == "-inf" or cell.endswith("j"):
        return complex(cell) == value
    is_rounded = "." in cell or "e" in cell
    place = 10.0 ** Decimal(cell).as_tuple().exponent if is_rounded else 1e-10
    return abs(float(cell) - value) <= place + math.ulp(abs(value))


def test_these_are_all_the_commands_with_a_table():
    others = {"series", "determinant", "asymptotic", "radius", "coefficients", "t-matrix"}
    others |= {"compare", "check", "tables", "shadow", ""}
    names = {" ".join(words) for words, _ in commands()} - others
    for name in names:
        assert any(line.startswith(name + " ") for line in TABLES), name


@pytest.mark.parametrize("line", TABLES)
def test_all_formats_have_the_same_numbers(line, run, archive):
    header, *rows = csv_rows(run, line)
    shape, groups = TABLES[line]
    assert len(rows) == math.prod(shape)
    text = [x.split() for x in run(*line.split()).out.splitlines() if not x.startswith("#")]
    assert text == [header, *([cell or "-" for cell in row] for row in rows)]
    document = json.loads(run(*line.split(), "--format", "json").out)
    cells = [{k: "" if x is None else str(x) for k, x in row.items()} for row in document["rows"]]
    assert cells == [dict(zip(header, row, strict=True)) for row in rows]

    arrays, err = archive(line)
    assert err == "" and str(arrays["about"]) and not any(x.endswith("_text") for x in arrays)
    columns = by_column(arrays, header, shape, groups)
    for j, row in enumerate(rows):
        for name, cell in zip(header, row, strict=True):
            assert agrees(cell, columns[name][j]), (name, j)
    fields = {name for name, x in document.items() if x is not None}
    assert fields - {"format", "rows", "digits"} <= arrays.keys()


def test_the_settings_in_an_archive_are_numbers(archive):
    arrays, _ = archive("shadow cylinder --ka 9 --distance 1/4 --angle 5 --admittance 0.1-0.2j")
    assert (arrays["ka"], arrays["distance"], arrays["admittance"]) == (9, 0.25, 0.1 - 0.2j)
    arrays, _ = archive("resonances em --within 2 --radius 50mm")
    assert (arrays["within"], arrays["radius"], arrays["speed"]) == (2, 0.05, 299792458)


def baffled_resistance(ka):
    return 1 - mpmath.besselj(1, 2 * ka) / ka


def test_an_archive_keeps_the_digits_that_doubles_cannot(archive):
    arrays, err = archive("impedance baffled --ka 1/3,2 --digits 40")
    assert "resistance_text" in err
    with mpmath.workdps(60):
        for j, ka in enumerate([mpmath.mpf(1) / 3, 2]):
            true = baffled_resistance(ka)
            assert abs(mpmath.mpf(str(arrays["resistance_text"][j])) / true - 1) < 1e-39
            assert abs(mpmath.mpf(str(arrays["ka_text"][j])) / ka - 1) < 1e-44
            assert arrays["resistance"][j] == float(true)


@pytest.mark.parametrize(
    "line", ["directivity baffled --ka 1,2 --theta 10", "resonances soft --within 2.5"]
)
def test_the_text_in_an_archive_is_that_of_the_rows(line, run, archive):
    line += " --digits 30"
    arrays, err = archive(line)
    header, *rows = csv_rows(run, line)
    assert err.startswith("warning: doubles cannot hold")
    assert arrays["im_text"].tolist() == [row[header.index("im")] for row in rows]


def test_the_digits_hold_at_a_null_where_doubles_cancel(archive):
    ka = "3.8317059702075123"  # J_1 is 1e-17 here, so that doubles have no right digit.
    arrays, err = archive(f"directivity baffled --ka {ka} --theta 90")
    with mpmath.workdps(50):
        true = -mpmath.besselj(1, mpmath.mpf(ka))
    assert err == "" and arrays["f"].imag == pytest.approx(float(true), rel=1e-14)


def test_a_result_below_the_range_of_doubles_is_no_silent_zero(archive, refused, tmp_path):
    long = "sigma", "hard", "--ka", "1e-100:1:1001"
    assert "too small" in refused(*long, "--output", tmp_path / "a.npz")
    arrays, err = archive("sigma hard --ka 1e-100")
    assert "sigma_text" in err
    scaled = Fraction(str(arrays["sigma_text"])) * 10**400
    assert float(scaled) == pytest.approx(16 / (27 * math.pi**2), rel=1e-14)


def test_a_long_archive_is_solved_in_doubles_unless_digits_are_asked_for(archive):
    line = "impedance baffled --ka 1:2:1001"
    quick, _ = archive(line)
    assert "solved in doubles" in str(quick["about"]) and not quick["proved"]
    assert quick["resistance"][-1] == pytest.approx(float(baffled_resistance(2)), rel=1e-13)
    for option in "--prove", "--digits 15":
        decided, _ = archive(f"{line} {option}")
        assert "doubles" not in str(decided["about"]) and decided["proved"]


def test_an_archive_may_be_redirected_but_not_shown(capsysbinary, monkeypatch):
    line = ["sigma", "soft", "--ka", "0", "--format", "npz"]
    assert main(line) == 0
    with np.load(io.BytesIO(capsysbinary.readouterr().out)) as saved:
        assert saved["sigma"] == pytest.approx(16 / math.pi**2, rel=1e-15)
    monkeypatch.setattr("diffraction_sym.cli.streams._Guard.isatty", lambda _: True)
    assert main(line) == 2 and b"--output" in capsysbinary.readouterr().err


@pytest.mark.parametrize("digits, threes", [(6, 17), (15, 20)])
@pytest.mark.parametrize("line", THIRDS)
def test_every_command_repeats_an_input_to_the_same_digits(line, digits, threes, run):
    document = json.loads(run(*line.split(), "--digits", digits, "--format", "json").out)
    assert (document["rows"][0] | document)[THIRDS[line]] == "0." + "3" * threes


def test_a_long_decimal_is_repeated_whole(run):
    kr = "100.0000000000000000000001"
    assert (
        f"kr = {kr}," in run(*f"shadow half-plane --kr {kr} --incidence 60 --angle 70".split()).out
    )


def read_formula(text, format):
    if format == "sympy":
        return sympy.sympify(text)
    return parse_mathematica(text).replace(sympy.Function("Abs"), sympy.Abs)


@pytest.mark.parametrize("format", ["sympy", "mathematica"])
def test_the_strips_formula_reads_back(format, run):
    formula = read_formula(run("strip", "--format", format).out, format)
    expected = ds.strip.sigma(20, -0.9, method="fourth-order")
    assert float(formula.subs({"kl": 20, "phi0": -0.9})) == pytest.approx(expected, rel=1e-13)


def test_newbys_formula_reads_back_from_mathematica(run):
    text = run("far-field", "soft", "--method", "newby", "--format", "mathematica").out
    value = complex(read_formula(text, "mathematica").subs({"ka": 30, "theta": 0.5}))
    assert value == pytest.approx(ds.newby_far_field(30, 0.5).total, rel=1e-12)


@pytest.mark.parametrize(
    "line", ["strip --kl 20 --incidence 30", "far-field soft --method newby --ka 90 --theta 30"]
)
def test_a_formula_in_place_of_the_numbers_gets_a_warning(line, run, tmp_path):
    assert "does not use --k" in run(*line.split(), "--output", tmp_path / "a.py").err


def test_a_table_of_resonances_starts_without_numpy():
    code = "import sys; from diffraction_sym.cli.main import main"
    code += "; sys.exit(main(['resonances', 'hard', '--within', '3']) or 'numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0
