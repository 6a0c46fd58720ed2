"""Where a result goes: nothing that was there is lost, and no output replaces another."""

import os
import shlex
import stat
import subprocess
import sys
import zipfile

import click
import pytest

import diffraction_sym as ds
from diffraction_sym.cli import commands, options
from diffraction_sym.cli.output import emit

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files")
QUICK = ("series", "soft", "--order", 2)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def shell(line):
    program = shlex.join([sys.executable, "-m", "diffraction_sym", *map(str, QUICK)])
    return subprocess.run(line.replace("RUN", program), shell=True, capture_output=True, text=True)


@posix
@pytest.mark.parametrize(
    "line",
    [
        "echo kept > log; RUN --output /dev/stdout >> log; echo last >> log",
        "echo kept > log; RUN --output /dev/stderr 2>> log; echo last >> log",
        "ln -s /dev/fd/7 link; { echo kept >&7; RUN --output link; echo last >&7; } 7> log",
    ],
)
def test_an_open_file_is_added_to(line, run, tmp_path):
    shell(line)
    assert (tmp_path / "log").read_text() == f"kept\n{run(*QUICK).out}last\n"


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's /proc")
def test_every_name_of_a_descriptor_is_added_to(run, refused, tmp_path):
    with open("log", "a") as log, open("log") as reading:
        folders = ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd", "/dev/../dev//fd"]
        for name in folders:
            assert run(*QUICK, "--output", f"{name}/{log.fileno()}").status == 0
        shell(f"RUN --output /proc/{os.getpid()}/fd/{log.fileno()}")
        assert "cannot write" in refused(*QUICK, "--output", f"/dev/fd/{reading.fileno()}")
    assert (tmp_path / "log").read_text() == 5 * run(*QUICK).out


@posix
def test_a_named_pipe_is_written_to_and_stays(run):
    os.mkfifo("pipe")
    with open(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)) as reader:
        assert run(*QUICK, "--output", "pipe").status == 0
        assert stat.S_ISFIFO(os.stat("pipe").st_mode) and reader.read() == run(*QUICK).out


def test_a_dash_is_standard_output(run):
    assert run(*QUICK, "--output", "-") == run(*QUICK) and os.listdir() == []
    assert run(*QUICK, "--output", "./-").out == "" and os.listdir() == ["-"]


def with_a_plot(group=commands.cli, words=()):
    if isinstance(group, click.Group):
        context = click.Context(group)
        for name in group.list_commands(context):
            yield from with_a_plot(group.get_command(context, name), (*words, name))
    elif "plot" in [parameter.name for parameter in group.params]:
        yield words


@pytest.mark.parametrize("words", list(with_a_plot()), ids=" ".join)
def test_no_command_writes_its_result_over_its_plot(words, refused):
    assert "same file" in refused(*words, "--output", "x.png", "--plot", "./x.png")
    assert "same file" in refused(*words, "--plot", "x.png", "--output", "x.png")
    assert os.listdir() == []


@posix
@pytest.mark.parametrize("link, exists", [(os.symlink, False), (os.symlink, True), (os.link, True)])
def test_a_link_is_the_same_file(link, exists, refused, tmp_path):
    if exists:
        (tmp_path / "x.png").write_text("old")
    link("x.png", "other")
    assert "same file" in refused(*QUICK, "--output", "other", "--plot", "x.png")
    assert not exists or (tmp_path / "x.png").read_text() == "old"


@posix
def test_standard_output_is_one_of_the_outputs():
    done = shell("RUN --plot x.png > x.png")
    assert done.returncode == 2 and "standard output are the same file" in done.stderr


@posix
def test_two_tables_may_not_be_one_file(tmp_path):
    os.symlink("hard.json", "em.json")
    with pytest.raises(ds.InputError, match="same file"):
        ds.tables(4, tmp_path)


@posix
def test_a_circle_of_links_is_refused(refused):
    os.symlink("loop", "loop")
    assert "circle" in refused(*QUICK, "--output", "loop")


def test_an_input_is_not_replaced(tmp_path):
    @click.command()
    @click.argument("file", type=options.INPUT_FILE)
    @options.output_option
    def command(file, output):
        emit("new", output)

    (tmp_path / "a").write_text("old")
    with pytest.raises(ds.InputError, match="'a' are the same file"):
        command.main(["a", "--output", "./a"], standalone_mode=False)
    assert (tmp_path / "a").read_text() == "old"


def test_bytes_go_out_as_they_are_but_not_to_a_terminal(capsysbinary, tmp_path, monkeypatch):
    data = bytes(range(256))
    emit(data, None)
    emit(data, "file")
    assert capsysbinary.readouterr().out == (tmp_path / "file").read_bytes() == data
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    with pytest.raises(ds.InputError, match="--output"):
        emit(data, None)


def test_a_document_in_pieces_is_written_whole_or_not_at_all(capsys, tmp_path):
    def broken():
        yield "new"
        raise ds.InputError("a bad row")

    emit(iter(["a", "b"]), None)
    emit(iter(["a", "b"]), "file")
    with pytest.raises(ds.InputError, match=r"^a bad row"):
        emit(broken(), "file")
    assert capsys.readouterr().out == (tmp_path / "file").read_text() == "ab"
    assert os.listdir() == ["file"]


@pytest.mark.parametrize(
    "line, name, format",
    [
        ("sigma soft --ka 1", "s.csv", "csv"),
        ("rcs soft --ka 1", "S.JSON", "json"),
        ("field soft --ka 1 --z 1", "s.csv", "csv"),
        ("series soft --order 2 --standalone", "s.tex", "latex"),
        ("shadow half-plane --kr 9 --incidence 90 --angle 9", "s.json", "json"),
        ("sigma soft --ka 1", "s.dat", "text"),
        ("series soft --order 4", "s.wl", "mathematica"),
        ("asymptotic em --order 2", "s.m", "mathematica"),
        ("coefficients soft --order 2", "s.py", "sympy"),
        ("impedance baffled --order 2", "S.WL", "mathematica"),
        ("far-field soft --method newby", "s.py", "sympy"),
    ],
)
def test_the_ending_chooses_the_format(run, tmp_path, line, name, format):
    assert run(*line.split(), "--output", tmp_path / name) == (0, "", "")
    assert (tmp_path / name).read_text() == run(*line.split(), "--format", format).out


@pytest.mark.parametrize(
    "line, format, name",
    [
        ("sigma soft --ka 1", "text", "s.csv"),
        ("sigma soft --ka 1", "csv", "s.tex"),
        ("series soft --order 2", "sympy", "s.wl"),
        ("series soft --order 2", "json", "s.npz"),
    ],
)
def test_a_given_format_outranks_the_ending_with_a_warning(run, tmp_path, line, format, name):
    for words in ("--format", format, "--output", name), ("--output", name, "--format", format):
        status, _, err = run(*line.split(), *words)
        assert status == 0 and err.startswith(f"warning: '{name}' has the format {format},")
        assert (tmp_path / name).read_text() == run(*line.split(), "--format", format).out


@pytest.mark.parametrize("name", ["s.txt", "s.csv", "s.dat", "s"])
def test_an_ending_that_suits_the_format_gets_no_warning(run, name):
    assert run("sigma", "soft", "--ka", 1, "--format", "csv", "--output", name) == (0, "", "")


@pytest.mark.parametrize("name", ["s.mat", "s.xlsx", "s.npy"])
def test_text_under_the_name_of_a_binary_file_gets_a_warning(run, name):
    status, _, err = run("sigma", "soft", "--ka", 1, "--output", name)
    assert status == 0 and "has the format text" in err


@pytest.mark.parametrize("line", ["rcs soft --ka 1", "directivity baffled --ka 1 --theta 0"])
def test_a_table_named_npz_is_always_an_archive(run, refused, line):
    words = *line.split(), "--output", "s.npz", "--format"
    assert "drop --format csv" in refused(*words, "csv") and os.listdir() == []
    assert "gets arrays" in run(*words, "text").err and zipfile.is_zipfile("s.npz")


@pytest.mark.parametrize(
    "line, name, message",
    [
        ("sigma soft --ka 1", "s.tex", "choose from .txt, .json, .csv, .npz, or give"),
        ("sigma soft --ka 1", "s.wl", "does not write .wl"),
        ("resonances soft --within 2", "s.m", "does not write .m"),
        ("radius soft", "s.py", "does not write .py"),
        ("series soft --order 2", "s.npz", "does not write .npz"),
        ("far-field soft --ka 1 --theta 0", "s.py", "needs --method newby"),
        ("impedance baffled --ka 1", "s.wl", "give --order"),
        ("impedance baffled --order 2", "s.npz", "give a size"),
    ],
)
def test_an_ending_whose_format_the_command_lacks_is_refused(refused, line, name, message):
    assert message in refused(*line.split(), "--output", name)
    assert os.listdir() == []
