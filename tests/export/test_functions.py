"""The exports for C, Fortran, Julia and Maple, run where there is a compiler for them."""

import re
import shutil
import subprocess
from dataclasses import replace
from fractions import Fraction
from math import factorial
from pathlib import Path

import pytest
import sympy
from series_kinds import KINDS, make

import diffraction_sym as ds
from diffraction_sym.export.approximations import newby_document, strip_document

POINT = {"ka": 0.375, "incidence": 0.5, "theta": 0.75, "phi": 0.25, "rho": 0.625}
SIGNATURES = {
    "c": r"^double (?:complex )?(\w+)\((.*)\)$",
    "fortran": r"function (\w+)\((.*)\) result",
    "julia": r"^function (\w+)\((.*)\)$",
}
COMPILERS = {"c": "cc", "fortran": "gfortran", "julia": "julia"}


def slow(format):
    return pytest.param(format, marks=pytest.mark.long)


def commands(format, sources, calls):
    """Write a program that prints the two parts of each call, and give the commands that run it."""
    text = "\n".join(sources)
    if format == "c":
        lines = "".join(f'printf("%.17g %.17g\\n", creal({x}), cimag({x}));\n' for x in calls)
        main = f"#include <complex.h>\n#include <stdio.h>\nint main(void) {{\n{lines}}}\n"
        Path("a.c").write_text(text + main)
        return ["cc -std=c99 -pedantic -Wall -Werror a.c -lm", "./a.out"]
    if format == "fortran":
        uses = "".join(f"use {x}\n" for x in re.findall(r"^module (\w+)", text, re.MULTILINE))
        lines = "".join(f"z = {x.replace('e0', 'd0')}\nprint *, real(z), aimag(z)\n" for x in calls)
        Path("a.f90").write_text(f"{text}{uses}complex(kind(1d0)) :: z\n{lines}end\n")
        return ["gfortran -std=f2003 -Werror a.f90", "./a.out"]
    Path("a.jl").write_text(text + "".join(f'println(real({x}), " ", imag({x}))\n' for x in calls))
    return ["julia a.jl"]


@pytest.fixture(params=["c", slow("fortran"), slow("julia")])
def format(request, tmp_path, monkeypatch):
    if not shutil.which(COMPILERS[request.param]):
        pytest.skip(f"needs {COMPILERS[request.param]}")
    monkeypatch.chdir(tmp_path)
    return request.param


def results(format, cases):
    """The value of each function in each source, at the point that goes with the source."""
    calls = [
        f"{name}({', '.join(f'{point[x.split()[-1]]}e0' for x in arguments.split(','))})"
        for source, point in cases
        for name, arguments in re.findall(SIGNATURES[format], source, re.MULTILINE)
    ]
    for command in commands(format, [source for source, _ in cases], calls):
        done = subprocess.run(command.split(), capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
    return [complex(*map(float, line.split())) for line in done.stdout.splitlines()]


def exact_values(series):
    """Each part at the point, summed in balls from the exact coefficients."""
    formulas = series.to_sympy()
    formulas = formulas.values() if isinstance(formulas, dict) else [formulas]
    point = {name: sympy.Rational(x) for name, x in POINT.items()}
    return [complex(x.xreplace({y: point[y.name] for y in x.free_symbols}).n(30)) for x in formulas]


@pytest.mark.parametrize("format", ["c", "fortran", slow("julia")], indirect=True)
def test_every_kind_of_series_runs_to_the_precision_of_doubles(format):
    every = [make(kind, 5) for kind in KINDS]
    every += [ds.numeric_series("soft", 9, digits=17, normalized=True), ds.series("hard", 4)]
    values = results(format, [(ds.render(x, format), POINT) for x in every])
    assert values == pytest.approx([x for y in every for x in exact_values(y)], rel=2e-14)


@pytest.mark.long
def test_sigma_from_the_command_line_is_the_true_sigma(format, run):
    ending = {"c": "c", "fortran": "f90", "julia": "jl"}[format]
    assert run("series", "soft", "--order", 100, "--output", f"soft.{ending}").err == ""
    high = run("asymptotic", "em", "--order", 12, "--format", format).out
    cases = [(Path(f"soft.{ending}").read_text(), {"ka": 2.0}), (high, {"ka": 100.0})]
    expected = [ds.sigma("soft", 2), ds.sigma("em", 100)]
    assert results(format, cases) == pytest.approx(expected, rel=1e-14)


def test_coefficients_that_no_double_holds_still_count(format):
    """At these ka, the terms whose coefficients are below 1e-324 are most of the sum."""
    low = ds.numeric_series("soft", 640, digits=17)
    assert float(low[640]) == 0
    [value] = results(format, [(ds.render(low, format), {"ka": 3.75})])
    assert value == pytest.approx(float(low.to_sympy(3.75)), rel=1e-11)


@pytest.mark.long
def test_coefficients_that_overflow_or_fall_ever_faster(format):
    """A true high-frequency series that overflows takes minutes, so factorials stand in."""
    terms = (ds.AsymptoticTerm(Fraction(-n), 0, "", Fraction(factorial(n))) for n in range(301))
    high = replace(ds.asymptotic("soft", 0), terms=tuple(terms))
    determinant = ds.determinant("soft", 300)
    assert float(determinant[300]) == 0
    cases = [
        (ds.render(high, format), {"ka": 64.0}),
        (ds.render(determinant, format), {"ka": 40.0}),
    ]
    expected = [float(high.to_sympy(64.0)), complex(determinant.to_sympy(40.0))]
    assert results(format, cases) == pytest.approx(expected, rel=1e-11)


@pytest.mark.long
def test_the_formulas_of_newby_and_of_the_strip_run(format):
    cases = [
        (newby_document(format, False, False), {"ka": 30.0, "theta": 0.5}),
        (strip_document(format, None, False), {"kl": 40.0, "phi0": -1.0}),
    ]
    expected = [ds.newby_far_field(30, 0.5).total, ds.strip.sigma(40, -1, method="fourth-order")]
    assert results(format, cases) == pytest.approx(expected, rel=1e-12)


def test_the_decimals_are_correctly_rounded_to_17_digits_or_to_those_asked_for(run):
    words = "series", "soft", "--order", 100, "--format", "c"
    last = ds.series("soft", 100)[100]
    for more, digits in ([], 17), (["--numeric"], 17), (["--digits", 6], 6):
        assert f"    s = {last.decimal(digits)};\n" in run(*words, *more).out


def test_an_empty_series_is_zero():
    assert "total = 0;\n    return total;" in ds.render(ds.series("hard", 2), "c")


def test_a_factor_that_no_double_holds_is_refused():
    grazing = f"89.{'9' * 320}deg"
    with pytest.raises(ds.InputError, match="a double cannot hold"):
        ds.render(ds.series("hard", 2, quantity="far-field", incidence=grazing), "c")


def read_maple(text):
    """The functions of a file. Their formulas differ from SymPy's only in ^ and Pi."""
    code = [line for line in text.splitlines() if not line.startswith("#")]
    for line in code:
        arguments, formula = re.fullmatch(r"\w+ := \((.*?)\) -> ([\w ()*/^+.-]*):", line).groups()
        value = sympy.sympify(formula, {"Pi": sympy.pi})
        assert {x.name for x in value.free_symbols} <= {*arguments.split(", ")}
        yield value


@pytest.mark.parametrize("kind", list(KINDS)[1::4])
def test_maple_is_exact(kind):
    series = make(kind, 4)
    expected = series.to_sympy()
    expected = expected.values() if isinstance(expected, dict) else [expected]
    for found, true in zip(read_maple(ds.render(series, "maple")), expected, strict=True):
        assert sympy.expand(found - true) == 0


@pytest.mark.long
def test_maple_has_the_other_formulas():
    high = ds.asymptotic("em", 3)
    assert [*read_maple(ds.render(high, "maple"))] == [high.to_sympy()]
    [newby] = read_maple(newby_document("maple", False, False))
    value = complex(newby.subs({"ka": 30, "theta": 0.5}))
    assert value == pytest.approx(ds.newby_far_field(30, 0.5).total, rel=1e-12)


@pytest.mark.parametrize(
    "line",
    [
        "sigma soft --ka 1",
        "coefficients soft --order 2",
        "far-field soft --ka 1 --theta 0",
        "impedance baffled --ka 1",
        "strip --kl 1 --incidence 30",
    ],
)
def test_a_command_with_no_function_to_write_still_writes_text(run, tmp_path, line):
    status, _, err = run(*line.split(), "--output", tmp_path / "a.jl")
    assert status == 0 and "has the format text, whatever its ending" in err
    assert (tmp_path / "a.jl").read_text() == run(*line.split()).out


def test_what_is_no_function_of_ka_is_refused(refused):
    assert "'c' is not one of" in refused("coefficients", "soft", "--order", 2, "--format", "c")
    assert "from 1 to 100" in refused(
        "series", "em", "--order", 4, "--format", "c", "--digits", 101
    )
    with pytest.raises(ds.InputError, match="no format maple"):
        ds.render(ds.coefficients("soft", 2), "maple")
