"""Status 1 means "disagrees", and nothing else gives it."""

import errno
import os
import shlex
import subprocess
import sys

import pytest

from diffraction_sym.cli import exact_options

linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux")
PROGRAM = shlex.join([sys.executable, "-m", "diffraction_sym"])


def shell(line, **options):
    return subprocess.run(line.replace("RUN", PROGRAM), shell=True, capture_output=True, **options)


def test_text_that_the_encoding_lacks_is_escaped(tmp_path):
    sigma = "\N{GREEK SMALL LETTER SIGMA}"
    (tmp_path / "a.csv").write_text(f"ka,{sigma}\n1,1.00922\n", encoding="utf-8")
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = shell("RUN compare em a.csv --rtol 0.5", cwd=tmp_path, env=environment)
    assert (done.returncode, done.stderr) == (0, b"") and rb"\u03c3" in done.stdout


@linux
@pytest.mark.parametrize("lost", ["2>&-", "2>/dev/full"])
def test_nothing_needs_standard_error(lost, run):
    command = "strip --kl 2 --incidence 30 --method first-order"
    expected = run(*command.split())
    done = shell(f"RUN {command} {lost}", text=True)
    assert "warning" in expected.err and (done.returncode, done.stdout) == (0, expected.out)
    assert shell(f"RUN series wet --order 2 {lost}").returncode == 2


@linux
@pytest.mark.parametrize(
    "command, cause",
    [
        ("--help >/dev/full", "No space left"),
        ("--version >/dev/full", "No space left"),
        ("series soft --order 2 >/dev/full", "No space left"),
        ("series soft --order 2 >&-", "closed"),
    ],
)
def test_a_result_that_cannot_be_written_is_an_error(command, cause):
    done = shell(f"RUN {command}", text=True)
    assert done.returncode == 2 and done.stderr.count("\n") == 1 and cause in done.stderr


@linux
def test_help_needs_no_reader():
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing) as pipe:
        assert subprocess.run([*shlex.split(PROGRAM), "--help"], stdout=pipe).returncode == 0


@linux
@pytest.mark.parametrize("megabytes", [45, 75, 105, 165])
def test_a_memory_cap_gives_one_line_and_no_disagreement(megabytes):
    """These stop the loading of FLINT and of NumPy, and then OpenBLAS, which calls `exit`."""
    done = shell(f"ulimit -v {megabytes}000; RUN strip --kl 5 --incidence 30", text=True)
    assert (done.returncode, done.stderr.count("\n")) in ((2, 1), (0, 0))


@pytest.mark.parametrize(
    "error, status, words",
    [
        (OSError(errno.ENOSPC, "No space left on device"), 2, "No space left"),
        (RuntimeError("can't start new thread"), 2, "thread"),
        (ImportError("failed to map\nsegment"), 2, "failed to map segment"),
        (MemoryError(), 2, "out of memory"),
        (KeyError("x"), 3, "unforeseen KeyError in test_status.py, line"),
        (EOFError("no data"), 3, "unforeseen EOFError"),
        (BaseException("a panic"), 3, "a panic"),
    ],
)
def test_any_exception_gives_one_line(error, status, words, run, monkeypatch):
    def fail(*_):
        raise error

    monkeypatch.setattr(exact_options, "emit", fail)
    outcome = run("series", "soft", "--order", 2)
    assert outcome.status == status and words in outcome.err and "\n" not in outcome.err.strip()
