"""Files as people save them give the rows of the clean file, or an error that names the line."""

import io
from fractions import Fraction
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from diffraction_sym import InputError
from diffraction_sym.comparison import api as calls
from diffraction_sym.readers import limits

MINUS, SIGMA = "\N{MINUS SIGN}", "\N{GREEK SMALL LETTER SIGMA}"
CLEAN = "ka,sigma\n0.5,0.004\n1,0.0821\n2.25,2.3\n"
BARE = CLEAN.partition("\n")[2]
ROWS = [tuple(map(Fraction, line.split(","))) for line in BARE.split()]
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")


def each_line(pattern, text=CLEAN):
    return "".join(
        pattern.format(*line.split(","), n=n) + "\n" for n, line in enumerate(text.split())
    )


def compare(content, ka=None, sigma=None, **options):
    file = io.BytesIO(content.encode() if isinstance(content, str) else content)
    return calls.compare("soft", file, ka_column=ka, sigma_column=sigma, **options)


def read(content, **options):
    """The rows that would be compared."""
    with mock.patch.object(calls, "judge", lambda samples, *_: samples):
        samples = compare(content, **options)
    pairs = zip(samples.variables["ka"].texts, samples.values, strict=True)
    return [(Fraction(ka), Fraction(value)) for ka, value in pairs]


FORMS = {
    "no header": BARE,
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "runs of tabs": "ka\t\tsigma\n0.5\t0.004\n1\t\t\t0.0821\n2.25\t2.3\n",
    "tabs and spaces": "ka sigma\n0.5\t0.004\n1 0.0821\n2.25 \t 2.3\n",
    "spaces": each_line("  {:>8}   {:<9}"),
    "comma and space": CLEAN.replace(",", ", "),
    "markdown": each_line("| {} | {} |").replace("sigma |\n", "sigma |\n|---|---|\n"),
    "decimal commas": EUROPEAN,
    "decimal commas, no header": EUROPEAN.partition("\n")[2],
    "decimal commas and tabs": EUROPEAN.replace(";", "\t"),
    "decimal commas and spaces": EUROPEAN.replace(";", " ").partition("\n")[2],
    "quoted decimal commas": each_line('"{}","{}"').replace(".", ","),
    "byte-order mark": BARE.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16-be, marked": ("\ufeff" + CLEAN).encode("utf-16-be"),
    "utf-16-le, unmarked": BARE.encode("utf-16-le"),
    "utf-32": CLEAN.encode("utf-32"),
    "cp1252": ("R\xe9sultats \N{EN DASH} 20\xb0C\n" + EUROPEAN).encode("cp1252"),
    "cp1251": ("\u0414\u0438\u0441\u043a\n" + CLEAN).encode("cp1251"),
    "shift-jis": ("\u5186\u677f\n" + CLEAN).encode("shift_jis"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "Ctrl-Z": CLEAN + "\x1a",
    "upper case, swapped": each_line("{1},{0}").upper(),
    "Greek, swapped": each_line("{1},{0}").replace("sigma", SIGMA),
    "units": each_line("{1} {0}").replace("sigma ka", "Sigma [-] k*a (1)"),
    "a row of units": CLEAN.replace("sigma\n", "sigma\n[-],(1)\n"),
    "other names": CLEAN.replace("ka,sigma", "size,result"),
    "longer name": each_line("{n},{0},{1}").replace("0,ka,sigma", "run,ka,sigma_BEM"),
    "title": "BEM results, 3 meshes\n\n" + CLEAN,
    "title with numbers, no header": "Run 3 of 5 on the hard disk\n" + BARE.replace(",", " "),
    "title that starts with a number": "3D results\n" + BARE,
    "title that names the columns": "Soft disk, sigma vs ka\n" + BARE,
    "title as wide as the rows": "sigma against ka\n" + each_line("{} {} 7.5", BARE),
    "title with numbers, wide rows": "Run 3 of 5\n" + each_line("{} {} {n} {n}"),
    "settings above": "radius,0.5\nelements,4000\n" + CLEAN,
    "Excel's sep line": "sep=;\n" + EUROPEAN,
    "comments": "# 1,2\n  % sigma against ka\n" + CLEAN.replace("\n1,", "\n# 7,8\n1,"),
    "trailing comment": CLEAN.replace("0.0821", "0.0821  # coarse, 2 layers"),
    "NumPy's header": "# " + each_line("{1} {0}"),
    "COMSOL's header": "% Model: disk\n% " + each_line("{1}    {0}").replace("sigma", "sigma (1)"),
    "empty rows": CLEAN.replace("\n", "\n\n,\n  \n"),
    "extra columns": each_line("x y,{0},7,{1},"),
    "extra columns, no header": each_line("{},{},7.5,fine", BARE),
    "an index without a name": each_line("{n},{0},{1}").removeprefix("0"),
    "an empty first column": each_line(";{};{}", BARE),
    "a wrapped cell": CLEAN.replace("sigma", '"sigma\n(-)",note').replace("0.004", '0.004,"a\nb"'),
    "joined files": CLEAN.replace("\n1,", "\n\ufeffka,sigma\n1,"),
    "Fortran": "  5.0D-01  4.0d-03\n  1.0D+00  8.21D-02\n  2.25E0  2300.00000-003\n",
    "Unicode minus": CLEAN.replace("0.004", f"4e{MINUS}3"),
    "pandas's print": "    ka   sigma\n4  0.5   0.004\n7  1.0  0.0821\n9  2.25  2.3\n",
    "an index from 0, header short": each_line("{n} {0} {1}", BARE).join(["ka sigma\n", ""]),
    "R's row names": each_line('"{n}"\t{0}\t{1}').replace('"0"\tka\tsigma', '"ka"\t"sigma"'),
    "numbered comments": "# columns:\n# 1 sigma\n#2 ka\n" + each_line("{1} {0}", BARE),
    "comments for each column": "% Column 1: sigma\n% Column 2: ka\n" + each_line("{1} {0}", BARE),
    "names with spaces": "% Scattering coefficient   Size parameter\n" + each_line("{1} {0}", BARE),
    "names in the first column": "sigma 0.004 0.0821 2.3\nka 0.5 1 2.25\n",
    "complex, MATLAB": each_line("{},{}-1.2e-19i", BARE),
    "complex, NumPy": each_line(" ({}+0.0e+00j)  ({}+-3e-18j)", BARE),
    "complex, Julia": each_line("{}\t{} + 0.0im", BARE),
    "a remark in brackets": CLEAN.replace("ka,sigma", "ka (frequency parameter),sigma (BEM)"),
    "over the area": each_line("{1},{0}").replace("sigma", "sigma/(pi a^2)"),
    "a normal incidence": each_line("0,{},{}").replace("0,ka", "theta,ka"),
    "a frequency beside ka": each_line("{n}00,{},{}").replace("000,ka", "freq,ka"),
    "a frequency in the title": "# Frequency sweep: sigma against ka\n" + BARE,
    "in a Markdown fence": f"```csv\n{CLEAN}```\n",
    "no-break spaces": CLEAN.replace(",", "\xa0,\xa0"),
}


@pytest.mark.parametrize("name", FORMS)
def test_each_form_gives_the_clean_rows(name):
    assert read(FORMS[name]) == ROWS


def test_columns_by_name_or_number():
    text = each_line("{1};9;{0}").replace("sigma;9;ka", "FEM;BEM;Size")
    assert read(text, ka="size", sigma="fem") == read(text, ka=3, sigma="1") == ROWS
    text = each_line("{0},9,{1}").replace("9,sigma", "sigma,T")
    assert read(text, aperture=True) == ROWS


@pytest.mark.parametrize(
    "content, options, message",
    [
        ("", {}, "no rows"),
        ("# ka,sigma,1,2\nka,sigma,1,2\n", {}, "no rows but its header"),
        ("ka,sigma\n", {}, "no line has two numbers.*line 1"),
        ("1.5\n2.5\n", {}, "no line has two numbers"),
        (CLEAN + "3,abc\n", {}, "line 5: 'abc' is not a finite number for sigma"),
        (CLEAN + "3,NaN\n", {}, "line 5: 'NaN'"),
        (CLEAN + "#N/A,2\n", {}, "line 5: '#N/A'"),
        (CLEAN + "3\n", {}, "line 5: there is no value in column 2.*--skip-missing"),
        (CLEAN + "Total\n", {}, "line 5: there is no value"),
        (CLEAN + "-3,1\n", {}, "line 5: ka must be from 0 to 1e9"),
        (CLEAN + "3,1e99999\n", {}, "line 5: sigma has an exponent"),
        (CLEAN + "3,1." + "5" * 200, {}, "line 5: a number is longer"),
        (CLEAN + "3,2,5\n", {}, "line 5 has 3 cells and line 1 has 2"),
        (CLEAN + "3;2.5\n", {}, "line 5"),
        ("ka,sigma\nx,y\n" + BARE, {}, "line 2: 'x'"),
        ("O.1,0.5\n" + BARE, {}, "line 1: 'O.1'"),
        ("0.1,\n" + BARE, {}, "line 1: there is no value"),
        ("0.1.,0.5x\n" + BARE, {}, "line 1: '0.1.'"),
        ("nan,nan\n" + BARE, {}, "line 1: 'nan'"),
        ("0.1;0.5\n" + BARE, {}, "line 1"),
        ("0.1 0.5\n" + CLEAN, {}, "line 1"),
        ("0,5,1,64\n1,5,1,75\n", {}, "line 1 is ambiguous"),
        ("ka,sigma\n0,5,1,64\n", {}, "line 2 has 4 cells"),
        ("1 1.6 0.1\n2 0.1\n3 1.9 0.1\n", {}, "line 2 has 2 cells"),
        ("1\t1.6\t0.1\n2\t\t0.1\n4\t1.9\t0.1\n", {}, "line 2: there is no value"),
        ("1,000;1.99\n2;1.8\n", {}, "line 1: '1,000' is ambiguous"),
        ("ka\tsigma\n1\t0.5\t1.6\n", {}, "line 2 has more cells than the header"),
        (CLEAN + "3,2+0.01i\n", {}, "line 5: '2.0.01i' .* imaginary part"),
        ("# ka sigma\n1 2.5\n# sigma ka\n2.5 1\n", {}, "line 3 names other columns than line 1"),
        ('ka,sigma,x\n1,2,"a\n3,4,b"\n5,z', {}, "line 4: 'z'"),
        ("ka,bem,fem\n1,1.6,1.7\n", {}, "no column is named sigma.*line 1.*--sigma-column"),
        ("ka,sigma_a,sigma_b\n1,1.6,1.7\n", {}, "columns 2 and 3 could each be sigma"),
        (CLEAN, {"sigma": "q"}, "no column 'q': line 1"),
        (BARE, {"sigma": "q"}, "no header"),
        (BARE, {"ka": 0}, "from 1 to 2"),
        (BARE, {"ka": 1, "sigma": 1}, "both be column 1"),
        (b"PK\x03\x04", {}, "not a whole workbook"),
        (b"1,2\x00\n3,4\n", {}, "not a text file"),
        (CLEAN.encode("utf-16")[:-1], {}, "truncated"),
        ("a title\n" * 1001 + CLEAN, {}, "no row of numbers from line 1 to line 1000"),
        ("\n" * 3_000_001, {}, "limit of 3000000 lines"),
        ("1," * 60000, {}, "line 1 is longer than the limit"),
    ],
    ids=lambda value: str(value)[-24:],
)
def test_an_ambiguous_file_is_refused(content, options, message):
    with pytest.raises(InputError, match=message):
        compare(content, **options)


def test_limits(tmp_path, monkeypatch):
    with (tmp_path / "big").open("wb") as file:
        file.truncate(limits.MAX_MEGABYTES * 10**6 + 1)
    with pytest.raises(InputError, match="limit of 100 MB"):
        calls.compare("soft", tmp_path / "big")
    monkeypatch.setattr(limits, "MAX_ROWS", 3)
    assert read(CLEAN) == ROWS
    for count in (4, 5000):
        with pytest.raises(InputError, match="limit of 3 rows"):
            read("1,2\n" * count)


decimals = st.builds(
    "{}.{}{}".format, st.integers(0, 999), st.integers(0, 99), st.sampled_from(["", "e-3"])
)
tables = st.lists(
    st.tuples(decimals | st.integers(0, 99).map(str), decimals), min_size=1, max_size=6
)


@settings(max_examples=200)
@given(
    rows=tables,
    dialect=st.sampled_from([",.", ";.", ";,", "\t.", "\t,", " .", " ,"]),
    title=st.sampled_from(["", "Disk results\n", "# 1 2\n", "% a, b; c\n\n"]),
    header=st.sampled_from([[], ["ka", "sigma"], ["KA", "Sigma"]]),
    extra=st.sampled_from([[], ["ok"], ["0.25"]]),
    end=st.sampled_from(["\n", "\r\n", "\r", "\n\n"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
)
def test_any_mix_of_forms_gives_the_rows(rows, dialect, title, header, extra, end, encoding):
    separator, mark = dialect
    if extra == ["0.25"] and not header:  # these could be an index, an angle or a transposed table
        rows = [(f"{j}.5", f"1{value}") for j, (_, value) in enumerate([*rows, *rows, *rows])]
    table = [header + ["x"] * len(extra)] * bool(header) + [[*row, *extra] for row in rows]
    text = title + end.join(separator.join(x.replace(".", mark) for x in line) for line in table)
    assert read(text.encode(encoding)) == [tuple(map(Fraction, row)) for row in rows]


@settings(max_examples=200)
@given(
    rows=tables.filter(lambda rows: len(rows) > 2),
    separator=st.sampled_from(",;\t "),
    header=st.booleans(),
    place=st.integers(0, 11),
    junk=st.sampled_from(["", "abc", "1.2.3", "--", "NaN", "#DIV/0!", "1e", "*****", "1.5%"]),
)
def test_one_bad_cell_is_named_and_never_dropped(rows, separator, header, place, junk):
    table, row = [list(row) for row in rows], place // 2 % len(rows)
    table[row][place % 2] = junk
    text = "\n".join(map(separator.join, [["ka", "sigma"]] * header + table))
    with pytest.raises(InputError, match=rf"line {row + 1 + header}\b"):
        read(text)


@settings(max_examples=400)
@given(
    st.binary(max_size=40)
    | st.lists(
        st.sampled_from([*'0123456789.,;\t "#%|()-e\n\n\r', "ka", "sigma", "1.5", "nan"])
    ).map("".join)
)
def test_anything_gives_rows_or_a_clear_error(content):
    try:
        assert read(content)
    except InputError as error:
        assert "\n" not in str(error)
