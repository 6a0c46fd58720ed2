"""`tables`: all methods or nothing, the same bytes each time, and a clean stop."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import diffraction_sym as ds
from diffraction_sym.low_frequency import methods
from diffraction_sym.published import disk, shadow, strip

AXIAL_METHODS = methods.methods_for(methods.AXIAL_SIGMA)


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_workers_and_one_process_write_the_same_bytes(tmp_path):
    ds.tables(10, tmp_path / "one", jobs=1)
    tasks = set()
    ds.tables(10, tmp_path / "deep" / "two", jobs=2, progress=lambda task, done: tasks.add(task))
    assert len(contents(tmp_path / "one")) == 25
    assert contents(tmp_path / "one") == contents(tmp_path / "deep" / "two")
    assert tasks > {f"{row.case} by {row.name}" for row in AXIAL_METHODS}


def test_the_json_records_how_far_each_method_went(run, tmp_path):
    assert run("tables", "--order", 14, "--check-order", 10, "--out", tmp_path).status == 0
    agreement = json.loads((tmp_path / "em.json").read_text())["agreement"]
    assert {x["method"]: x["order"] for x in agreement} == {
        "painleve": 14,
        "picard": 10,
        "bouwkamp": 10,
    }


@pytest.mark.parametrize("row", AXIAL_METHODS, ids=lambda row: f"{row.case}-{row.name}")
def test_one_altered_coefficient_fails_the_cross_check_and_the_check(
    row, run, tmp_path, monkeypatch
):
    def altered(order, tick):
        return [x + (k == 5) * x / 10**40 for k, x in enumerate(row.run(order, tick))]

    rows = [x._replace(run=altered) if x is row else x for x in methods.METHODS]
    monkeypatch.setattr(methods, "METHODS", rows)
    status, out, err = run("tables", "--order", 10, "--out", tmp_path / "new")
    assert (status, out, contents(tmp_path)) == (1, "", {})
    assert row.name in err and f"(ka)^10 of the {row.case} series" in err
    # Only the papers and methods of this problem can be affected, and the rest take the time.
    for paper in (shadow, strip):
        monkeypatch.setattr(paper, "findings", list)
    monkeypatch.setattr(
        disk, "methods_for", lambda kind, p: methods.methods_for(kind, p) if p == row.case else []
    )
    [finding] = ds.check().mismatches
    assert (finding.entry, finding.method) == (f"{row.case}, (ka)^10", row.name)


def test_a_failure_while_writing_leaves_the_old_files(tmp_path, monkeypatch):
    ds.tables(4, tmp_path)
    before, calls = contents(tmp_path), []

    def fsync(descriptor):
        calls.append(os.fstat(descriptor).st_size)
        if sum(map(bool, calls)) == 5:
            raise KeyboardInterrupt

    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(KeyboardInterrupt):
        ds.tables(8, tmp_path)
    assert contents(tmp_path) == before


@pytest.mark.skipif(not os.path.exists("/proc/thread-self/children"), reason="needs Linux's /proc")
@pytest.mark.parametrize(
    "command, children",
    [
        ("tables --order 200 --jobs 2 --out .", 2),
        ("series soft --order 900", 0),
        ("sigma em --ka 3000 --digits 200 --prove", 0),
    ],
)
def test_ctrl_c_stops_a_long_run_and_its_workers(command, children, tmp_path):
    ds.tables(4, tmp_path)
    before = contents(tmp_path)
    with subprocess.Popen(
        [sys.executable, "-m", "diffraction_sym", *command.split()],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        progress = process.stderr.readline()
        pids = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
        process.send_signal(signal.SIGINT)
        rest = process.stderr.read()
    assert progress.endswith("%\n") and len(pids) == children
    assert process.returncode == 130 and rest.endswith("interrupted\n") and "Traceback" not in rest
    assert not any(os.path.exists(f"/proc/{pid}") for pid in pids)
    assert contents(tmp_path) == before
