"""A long job says how much is done, and how long the rest will take."""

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
