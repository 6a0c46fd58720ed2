"""Worker processes: any job, any host script, and every way to fail."""

import os
import subprocess
import sys
import threading

import pytest
from oracles.jobs import Root

import diffraction_sym as ds
from diffraction_sym.core import workers


def test_an_unguarded_script_runs_once(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import multiprocessing, diffraction_sym as ds\n"
        "multiprocessing.set_start_method('spawn')\n"
        "print(len(ds.cross_check('hard', 8, jobs=2)), len(ds.series('hard', 80)))\n"
    )
    assert subprocess.check_output([sys.executable, script], text=True) == "3 39\n"


def test_a_worker_that_dies_is_an_error(monkeypatch):
    monkeypatch.setattr(workers, "_START", "raise SystemExit(3)")
    with pytest.raises(ds.DiffractionError, match="stopped with status 3"):
        ds.cross_check("soft", 8, jobs=2)


def test_any_job_runs_and_reports_though_it_prints():
    heard = []
    jobs = [Root(4), Root(9), Root(4)]
    results = workers.run_jobs(jobs, 2, lambda *now: heard.append(now))
    assert results == {Root(4): 2, Root(9): 3}
    assert sorted(heard) == [("root of 4", 0.5), ("root of 9", 0.5)]


def test_an_exception_in_a_job_reaches_the_caller():
    with pytest.raises(ValueError, match="nonnegative"):
        workers.run_jobs([Root(-1)], 2, None)


def test_a_python_that_prints_as_it_starts_does_no_harm(tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text(
        "import atexit\nprint('hello', end='', flush=True)\nprint('late')\n"
        "atexit.register(print, 'goodbye')\n"
    )
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    assert ds.cross_check("soft", 8, jobs=2) == ds.cross_check("soft", 8, jobs=1)


def test_a_thread_that_cannot_start_is_an_error_and_no_disagreement(refused, tmp_path, monkeypatch):
    def start(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", start)
    assert "one job" in refused("tables", "--order", 4, "--jobs", 2, "--out", tmp_path)
