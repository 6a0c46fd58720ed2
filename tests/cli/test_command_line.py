"""What all commands share: help, refusals and output files."""

import os
import shlex
import subprocess
import sys

import click
import pytest
from released.surface import commands


@pytest.mark.parametrize("words", [words for words, _ in commands()], ids=" ".join)
def test_the_examples_in_the_help_run(words, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = (
        run(*words, "--help").out.partition("Example:\n")[2].partition("\n\n")[0].splitlines()
    )
    assert examples
    program = f"{shlex.quote(sys.executable)} -m diffraction_sym"
    for example in examples:
        assert shlex.join(["diffraction-sym", *words]) in example
        if "|" in example:
            line = example.replace("diffraction-sym", program)
            done = subprocess.run(line, shell=True, capture_output=True)
            status, out, err = done.returncode, done.stdout, done.stderr
        else:
            status, out, err = run(*shlex.split(example)[1:])
        assert status == 0 and (out or "--output" in example), err


def test_every_command_that_prints_a_result_takes_format_and_output():
    for words, command in commands():
        names = {parameter.name for parameter in command.params}
        if not isinstance(command, click.Group) and words != ("t-matrix",):
            assert {"format", "out" if words == ("tables",) else "output"} <= names


@pytest.mark.parametrize(
    "command, message",
    [
        ("serie", "unknown command"),
        ("series wet --order 2", "unknown problem 'wet': choose from soft, hard, em"),
        ("series soft", "--order"),
        ("series soft --order 2 --method magic", "unknown method"),
        ("series em --order 2 --method de-hoop", "only the problem hard"),
        ("series soft --order -1", "from 0 to 1000"),
        ("series soft --order 1001", "from 0 to 1000"),
        ("series soft --order 301 --method picard", "from 0 to 300"),
        ("series soft --order 10001 --numeric", "from 0 to 10000"),
        ("series soft --order 2 --numeric --method picard", "--numeric uses"),
        ("series soft --order 2.5", "integer"),
        ("series soft --order 1000 --digits 0", "digits"),
        ("series soft --order 1000 --digits 99999999999", "digits"),
        ("series soft --order 1000 --standalone", "--format latex"),
        ("series soft --order 1000 --output absent/a.json", "cannot write"),
        ("series soft --order 1000 --output .", "directory"),
        ("series soft --order 1000 --plot a.bmp", ".png"),
        ("series hard --order 2 --plot a.png", "no terms"),
        ("coefficients hard --method de-hoop --order 101", "from 0 to 100"),
        ("coefficients soft --method de-hoop --order 1", "only the problem hard"),
        ("tables --order -2", "from 0 to 1000"),
        ("tables --order 1000 --out file/x", "not a directory"),
        ("tables --order 1000 --out file", "not a directory"),
        ("tables --order 1000 --out ''", "not a path"),
        ("tables --order 1000 --jobs 0", "jobs"),
        ("tables --order 1000 --digits -1", "digits"),
        ("check absent", "not a directory"),
        ("check .", "soft.json"),
        ("radius soft --digits 2001", "from 1 to 2000"),
        ("sigma soft --ka -1", "from 0 to 1e9"),
        ("sigma soft --ka 1e10", "from 0 to 1e9"),
        ("sigma soft --ka nan", "finite"),
        ("sigma soft --ka inf", "finite"),
        ("sigma soft --ka 1,,2", "finite"),
        ("sigma soft --ka 1e999999999", "exponent"),
        ("sigma soft --ka 1:2", "START:STOP:COUNT"),
        ("sigma soft --ka 1:2:0", "COUNT"),
        ("sigma soft --ka 1:2:10000000000", "COUNT"),
        ("sigma soft --ka 3100 --digits 1000", "out of reach"),
        ("far-field em --ka 1 --theta 0 --incidence 0,5", "needs a polarization"),
        ("sigma soft --ka 1 --polarization te", "only em has a polarization"),
        ("rcs em --frequency 1GHz", "needs a radius"),
        ("rcs hard --frequency 1kHz --radius 1", "needs a speed"),
        ("rcs em --frequency 1GHz --radius 3furlong", "unknown unit 'furlong'"),
        ("rcs em --frequency 1:5GHz:9 --radius 1", "every number"),
        ("rcs em --ka 1 --frequency 1GHz --radius 1", "both ka and frequency"),
        ("rcs em --ka 1 --radius 0", "radius must be positive"),
        ("rcs hard --wavelength 1 --radius 1 --speed 343", "only with a frequency"),
        ("rcs hard --frequency 1THz --radius 1 --speed 343", "from 0 to 1e9"),
        ("rcs soft", "size is missing"),
        ("rcs soft --ka 1 --phi 3", "phi needs a theta"),
        ("rcs soft --ka 1 --incidence 361", "-360 to 360 degrees"),
        ("rcs soft --ka 1,10001 --incidence 0,1", "at most 10000 at oblique incidence, not 10001"),
        ("rcs soft --ka 1 --digits 201", "from 1 to 200"),
        ("rcs soft --ka 1 --polar", "needs --plot"),
        ("rcs soft --ka 1,2 --polar --plot a.png", "range of angles"),
        ("far-field soft --ka 9 --theta 30 --incidence 1 --method newby", "at incidence 0"),
        ("far-field hard --ka 1 --theta 9 --method newby", "only the problem soft"),
        ("far-field soft --ka 1", "--theta"),
        ("far-field soft --ka 1 --theta 1e30", "degrees"),
        ("far-field soft --ka 1 --theta 0 --contributions", "--method newby"),
        ("far-field soft --ka 1:2:2000 --theta 0:9:2000", "limit"),
        ("far-field soft --ka 1:2:20 --theta 0:9:20 --plot a.png", "curves"),
        ("asymptotic soft --order 301", "from 0 to 300"),
        ("compare soft absent", "cannot read 'absent'"),
        ("compare soft .", "cannot read"),
        ("compare wet file", "unknown problem"),
        ("compare soft file --rtol -1", "rtol"),
        ("compare soft file --rtol nan", "rtol"),
    ],
)
def test_bad_input_gets_one_line_and_writes_nothing(
    command, message, refused, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "file").write_text("1,2\n")
    assert message in refused(*shlex.split(command))
    assert os.listdir() == ["file"]


def test_output_replaces_a_file_through_its_link_and_keeps_its_mode(run, tmp_path):
    target, link = tmp_path / "a.txt", tmp_path / "link"
    target.write_text("old")
    target.chmod(0o640)
    link.symlink_to(target)
    assert run("radius", "em", "--output", link) == (0, "", "")
    assert target.read_text() == run("radius", "em").out
    assert link.is_symlink() and target.stat().st_mode & 0o777 == 0o640


def test_a_closed_pipe_is_no_error():
    command = [sys.executable, "-m", "diffraction_sym", "series", "soft", "--order", "100"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert b"Error" not in process.stderr.read()
    assert process.returncode == 0
