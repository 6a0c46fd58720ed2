"""`check FILE --problem P`: a user's own coefficients, right, wrong, and badly written."""

import io
from decimal import ROUND_DOWN, ROUND_HALF_EVEN, Context, Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

import diffraction_sym as ds
from diffraction_sym.published.own import is_rounded_or_cut


def check(text, problem="soft", **options):
    return ds.check(io.StringIO(text), problem=problem, **options)


@pytest.mark.parametrize("format", ["text", "csv"])
@pytest.mark.parametrize(
    "problem, options, written_with",
    [
        ("soft", "", ""),
        ("hard", "--normalized", "--digits 1"),
        ("em", "--aperture", "--numeric --digits 40"),
        ("soft", "--incidence 30", ""),
        ("hard", "--incidence any --quantity rcs --normalized", ""),
        ("em", "--incidence any --quantity far-field --polarization te", ""),
        ("soft", "--incidence 90 --quantity far-field", ""),
        ("em", "--quantity surface", ""),
    ],
)
def test_our_own_output_passes_row_for_row(run, tmp_path, format, problem, options, written_with):
    path = tmp_path / "mine"
    words = *options.split(), *written_with.split(), "--format", format, "--output", path
    assert run("series", problem, "--order", 6, *words).status == 0
    header, *rows = (x for x in path.read_text().splitlines() if not x.startswith("#"))
    count = len(rows) * (1 + header.endswith("exact"))
    status, out, _ = run("check", path, "--problem", problem, *options.split())
    assert status == 0 and out.endswith(f"passed: {count} matched, 0 known errata\n")
    assert "no row" not in out and "not read" not in out


@pytest.mark.parametrize(
    "old, new, entry",
    [
        ("0.0634833", "0.0635833", "line 5, (ka)^2, value"),
        ("0.0634833", "0.0634835", "line 5, (ka)^2, value"),
        ("-0.00121411", "0.00121411", "line 6, (ka)^4, value"),
        ("1136", "1137", "line 6, (ka)^4, exact"),
    ],
)
def test_one_wrong_digit_is_named(run, tmp_path, old, new, entry):
    (tmp_path / "mine.txt").write_text(ds.render(ds.series("soft", 6)).replace(old, new))
    status, out, _ = run("check", tmp_path / "mine.txt", "--problem", "soft")
    [line] = [x for x in out.splitlines() if x.startswith("mismatch")]
    assert status == 1 and f"mine.txt: {entry}: given" in line and "match with" not in out


@given(
    st.integers(10**24, 10**25 - 1), st.integers(-60, 5), st.integers(1, 9), st.sampled_from("+-")
)
def test_only_the_rounded_and_the_cut_decimal_match(figures, exponent, digits, sign):
    true = Decimal(f"{sign}{figures}e{exponent}")
    cut, rounded = (Context(digits, x).plus(true) for x in (ROUND_DOWN, ROUND_HALF_EVEN))
    context = Context(digits)
    for x in (cut, context.next_plus(cut), context.next_minus(cut), rounded):
        is_tie = str(figures)[digits:].rstrip("0") == "5"
        assert is_rounded_or_cut(f"{x:e}", str(true)) == (x in (cut, rounded)) or is_tie


@pytest.mark.parametrize(
    "decimal, true, expected",
    [
        ("0.319", "0.3200", False),
        ("0.0001", "6e-5", True),
        ("1e-4", "6e-5", False),
        ("1e-4", "9.6e-5", True),
        ("0.000000", "1e-9", False),
        ("1e-9", "0", False),
        ("-0.0", "0", True),
    ],
)
def test_the_edges_of_rounding(decimal, true, expected):
    assert is_rounded_or_cut(decimal, true) == expected


@pytest.mark.parametrize(
    "text",
    [
        "# power value\n0.000000e+00 1.621139e+00\n2.000000e+00 6.348333e-02\n",
        "My run\n\nPower;Value;\n0;1,62114;\n;;\n2;6,348D-02;\n",
        ",power,value\n0,0,1.62114\n1,2,.063\n",
        "| value | power |\n|---|---|\n| 0.06348 | 2 |\n| 1.6 | 0 |\n",
        'power,exact\n0,"Rational(16, 1)/pi**2"\npower,exact\n2,Rational(64, 9)/pi**2 - 64/pi**4',
        "power\tvalue\n0\t16/Pi^2\n2\t6.3483*^-2  # from Mathematica\n",
    ],
)
def test_other_layouts(text):
    result = check(text)
    assert result.passed and len(result.findings) == 2


def test_zeros_do_not_pass():
    assert len(check("power,value,exact\n0,0,0\n2,0.000000,0\n").mismatches) == 4
    assert check("power,value\n0,0\n1,0\n4,0.06\n", "hard").passed
    assert not check("power,value\n1,1e-30\n4,0.06\n", "hard").passed
    with pytest.raises(ds.InputError, match="only zeros"):
        check("power,value\n0,0\n1,0\n2,0.0\n", "hard")


def test_a_repeated_power_is_judged_each_time():
    [finding] = check("power,value\n0,1.7\n0,1.62\n").mismatches
    assert finding.entry.startswith("line 2,")


def test_decimals_go_beyond_the_exact_series():
    value = ds.numeric_series("em", 1002, digits=8).terms[-1].value
    assert check(f"power,value,exact\n4,,128/(27*pi^2)\n1002,{value},\n", "em").passed


def test_all_that_is_not_judged_is_noted():
    notes = check("Run 7\npower,value,time,exact\n#2,0.1,3\n4,-0.0012,0.5\n").notes
    assert [x.removeprefix("the input: ") for x in notes] == [
        "the column 'time' is not read",
        "the column exact is empty in line 4",
        "taken as a title: line 1",
        "skipped as a comment, though like a row: line 3",
        "its decimals are judged at their own significant digits: 2",
        "it has no row for (ka)^0, (ka)^2",
    ]


@pytest.mark.parametrize("option", ["normalized", "aperture"])
def test_a_forgotten_option_fails_with_a_hint(option):
    result = check(ds.render(ds.series("em", 8, **{option: True}), "csv"), "hard")
    assert not result and result.notes[-1].endswith(f"match with --problem em --{option}")


@pytest.mark.parametrize(
    "text, message",
    [
        ("", "empty"),
        ("power,value\n", "no rows"),
        ("0,1.62114\n", "no line names"),
        ("power,value,value\n0,1.6,1.7\n", "twice"),
        ("2,0.7\npower,value\n0,1.6\n", "line 1: it is like a row"),
        ("power,value\n0,1.6\nthe end\n", "line 3"),
        ("power,value\n0,1.6\n2,\n", "line 3: it has no coefficient"),
        ("power,value\n0,1.6\n2,nan\n", "line 3: 'nan' is not a finite"),
        ("power,value\n0,1.6\n#N/A,0.06\n", "line 3"),
        ("power,value\n0,1,7\n", "decimal marks"),
        ("power,value,note\n0,1,7\n", "one number or two cells"),
        ("power time value\n0 1.6\n", "fewer cells"),
        ("power,value\n0.5,1.6\n", "whole number"),
        ("power,value\n-2,1.6\n", "whole number"),
        ("power;value\n1.000;0\n", "thousands"),
        ("power,value\n0,1e999999999\n", "exponent beyond"),
        ("power,value\n0,1e-" + "9" * 5000, "exponent beyond"),
        ("power,value\n0,1." + "6" * 10000, "10000 digits"),
        ("power,value\n1e999999999,1\n", "exponent beyond"),
        ("power,value\n99999999,1\n", "from 0 to 10000"),
        ("power,exact\n1002,1\n", "from 0 to 1000,"),
        ("power,exact\n0,9^9^9\n", "line 2: '9^9^9'"),
        ('power,exact\n0,"' + "1" * 200_000 + '"', "line 2"),
        ("power,sin_incidence_power,value\n0,0,1.6\n", "--incidence"),
        ('{"format": 1}', "ends in .json"),
    ],
    ids=lambda x: x[-20:],
)
def test_a_bad_table_is_refused(refused, tmp_path, text, message):
    (tmp_path / "mine.csv").write_text(text)
    error = refused("check", tmp_path / "mine.csv", "--problem", "soft")
    assert "mine.csv" in error and message in error


def test_a_table_needs_its_problem_and_is_never_overwritten(refused, tmp_path):
    path = tmp_path / "mine.csv"
    path.write_text("power,value\n0,1.6\n")
    assert "needs --problem" in refused("check", path)
    assert "no column sin_inc" in refused("check", path, "--problem", "soft", "--incidence", "any")
    assert "same file" in refused("check", path, "--problem", "soft", "--output", path)
