"""`--bare` and `--width`: the same mathematics, with no prose, on lines that fit."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from series_kinds import KINDS, make

import diffraction_sym as ds
from diffraction_sym.export.approximations import newby_document
from diffraction_sym.notation.line_breaking import with_slashes
from diffraction_sym.notation.manuscript import LatexStyle
from diffraction_sym.notation.tex_atoms import width_of
from diffraction_sym.published.latex_table import equations_in

COMMANDS = [
    "series soft --order 24",
    "determinant em --order 12",
    "asymptotic em --order 10",
    "coefficients em --method picard --order 6",
    "strip",
    "impedance resilient --order 8",
    "far-field soft --method newby",
]


def mathematics(latex):
    """All that is displayed, without what only lays it out."""
    rows = "".join(re.findall(r"\\begin\{align\*\}(.*?)\\end\{align\*\}", latex, re.DOTALL))
    bare = re.sub(r"\\\\|\\quad|\\backslash|\\times|[\s&]", "", rows)
    return re.sub(r"\\(left|right|bigg[lr])", "", with_slashes(bare))


@pytest.mark.parametrize("command", COMMANDS)
def test_bare_leaves_out_the_prose_and_nothing_else(run, command):
    full, bare = (run(*command.split(), "--format", "latex", *x).out for x in ([], ["--bare"]))
    assert bare.startswith(r"\begin") and full.endswith(bare) and "begin" not in full[: -len(bare)]


def samples(order):
    yield from (make(kind, order).latex for kind in KINDS)
    yield ds.series("soft", 8 * order, normalized=True).latex
    yield ds.numeric_series("em", order + 8, digits=120).latex
    yield ds.asymptotic("em", 3 * order).latex
    yield ds.coefficients("em", 2 * order, method="picard").latex


@pytest.mark.parametrize(
    "order, width",
    [
        (3, "6cm"),
        *(pytest.param(12, x, marks=pytest.mark.long) for x in ("6cm", "8cm", "4in", "345pt")),
    ],
)
def test_every_result_fits_the_width_and_keeps_its_mathematics(order, width, fits_article):
    style = LatexStyle.read(False, False, width)
    pairs = [(latex(), latex(width=width)) for latex in samples(order)]
    for formula in (newby_document("latex", True, False), ds.strip.sigma_formula().latex()):
        pairs.append((formula, style.restyled(formula)))
    assert all(mathematics(plain) == mathematics(narrow) != "" for plain, narrow in pairs)
    column = f"\\hsize={width}\\linewidth={width}\\columnwidth={width}\n"
    assert fits_article(column + "\n".join(narrow for _, narrow in pairs))


@pytest.mark.long
def test_without_the_width_a_series_overruns_a_column(fits_article):
    assert not fits_article(ds.series("soft", 18).latex(), "twocolumn")


@pytest.mark.long
@pytest.mark.parametrize("command", COMMANDS[::4])
def test_a_standalone_document_gets_the_width(run, command, compiles_and_fits):
    document = run(*command.split(), "--format", "latex", "--standalone", "--width", "80mm").out
    assert "paperwidth=341.44pt" in document and document.count("{document}") == 2
    assert compiles_and_fits(document)


@settings(max_examples=3)
@given(st.integers(171, 900))
def test_check_reads_the_same_equations_at_any_width(points):
    series = ds.series("hard", 46)
    assert equations_in(series.latex(width=f"{points}pt", bare=True)) == equations_in(
        series.latex()
    )


@pytest.mark.long
def test_check_passes_a_narrow_file_and_finds_a_changed_digit(tmp_path, monkeypatch):
    for paper in ("disk", "shadow", "strip"):
        monkeypatch.setattr(f"diffraction_sym.published.{paper}.findings", list)
    for problem in ("soft", "hard", "em"):
        ds.save(ds.series(problem, 4), tmp_path / f"{problem}.json")
    narrow = ds.series("hard", 40).latex(width="6cm", bare=True)
    (tmp_path / "hard.tex").write_text(narrow)
    assert ds.check(tmp_path).passed
    (tmp_path / "hard.tex").write_text(narrow.replace(r"\backslash", r"7\backslash", 1))
    assert len(ds.check(tmp_path).mismatches) == 1


@pytest.mark.long
def test_widths_are_upper_bounds_and_close_ones(compiles_and_fits):
    formulas = [
        r"x - \frac{7973773660981292}{589124609276406328125\pi^{2}}",
        r"x + \frac{513}{256\pi^{1/2}\alpha^{7/2}}\sin\bigl(2\alpha-\tfrac{\pi}{4}\bigr)",
        r"x - 1.25015 \cdot 10^{-11} \, s_0^{12} s^{2} c",
        r"x = \frac{16}{\pi^{2}}\sum_{n=0}^{20} \tilde{\sigma}_{2,2n}\,\alpha + O(\alpha^{42})",
    ]

    def boxes(share):
        lines = (
            rf"\hbox to {share * width_of(x):.2f}pt{{$\displaystyle {x}$\hfil}}" for x in formulas
        )
        return LatexStyle(standalone=True).finished("\n".join(lines))

    assert compiles_and_fits(boxes(1)) and not compiles_and_fits(boxes(0.9))


@pytest.mark.parametrize(
    "width", ["8", "8 furlongs", "-8cm", "", "nancm", r"\linewidth", "5cm", "9" * 400 + "pt"]
)
def test_a_bad_width_is_refused(refused, width):
    assert "width must be" in refused(
        "series", "soft", "--order", 2, "--format", "latex", "--width", width
    )


@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.parametrize("option", ["--bare", "--width=8cm"])
def test_the_options_need_latex(refused, command, option):
    assert "needs --format latex" in refused(*command.split(), option)


def test_python_refuses_the_same():
    series = ds.series("soft", 2)
    with pytest.raises(ds.InputError, match="such as 8cm"):
        series.latex(width=8)
    with pytest.raises(ds.InputError, match="bare is for the format latex"):
        ds.render(series, "json", bare=True)


def test_what_cannot_be_broken_is_refused():
    with pytest.raises(ds.InputError, match="cannot be broken"):
        LatexStyle(width=171).restyled(
            "\\begin{align*}\nx &= \\sqrt{" + "1" * 40 + "}\n\\end{align*}\n"
        )
