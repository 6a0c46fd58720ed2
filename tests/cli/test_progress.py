"""A long job says how much is done, and how long the rest will take."""

from itertools import count
from types import SimpleNamespace

from diffraction_sym.cli import output


def test_the_lines_have_the_time_left(monkeypatch, capsys):
    clock = SimpleNamespace(now=0.0)
    monkeypatch.setattr(output, "time", SimpleNamespace(monotonic=lambda: clock.now))
    steps = [(0, "a", 0), (6, "a", 0.002), (600, "a", 0.2), (610, "b", 0.5), (620, "b", 0.75)]
    with output.show_progress() as progress:
        for clock.now, task, fraction in steps:
            progress(task, fraction)
    assert capsys.readouterr().err.splitlines() == [
        "a, about 50 min left: 0.20%",
        "a, about 40 min left: 20%",
        "b: 50%",
        "b, about 10 s left: 75%",
    ]


def test_a_slow_machine_adds_nothing_to_what_a_test_reads(run, monkeypatch):
    seconds = count(step=100)
    monkeypatch.setattr(output, "time", SimpleNamespace(monotonic=lambda: next(seconds)))
    line = ["field", "soft", "--ka", "1", "--z", "1"]
    assert run(*line).err == ""
    monkeypatch.setattr(output, "_QUIET_SECONDS", 1)
    assert run(*line).err.endswith("rows: 100%\n")
