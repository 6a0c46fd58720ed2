"""What the benchmarks say about the peer before they time anything."""

import sys

import pytest

from benchmarks import __main__ as benchmarks
from benchmarks import fortran, peer


@pytest.fixture
def main(monkeypatch):
    monkeypatch.setattr(benchmarks, "compile_source", lambda: None)
    monkeypatch.setattr(peer, "ratios", lambda folder: [])

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["benchmarks", *map(str, arguments)])
        return benchmarks.main()

    return run


def test_without_its_folder_the_peer_is_said_not_to_run(main, capsys):
    assert main("peer") == 0
    assert "The peer is not run" in capsys.readouterr().out


def test_a_peer_that_cannot_be_built_is_refused(main, capsys, tmp_path, monkeypatch):
    def refusal(group):
        with pytest.raises(SystemExit, match="2"):
            main(group, "--peer", tmp_path)
        return capsys.readouterr().err

    assert "there is no oblate_swf.f90" in refusal("peer")
    assert "--peer is for the group peer" in refusal("strip")
    (tmp_path / fortran.SOURCE).touch()
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "needs gfortran" in refusal("peer")


@pytest.mark.parametrize("factor", [0, 1 + 1e-8, float("nan")])
def test_a_peer_that_gives_another_pattern_is_not_timed(factor):
    def wrong(ka, theta, incidence):
        return [factor * x for x in peer._patterns(ka, incidence)]

    with pytest.raises(RuntimeError, match="the peer differs"):
        peer._at_one_ka(wrong, 1, 0, 1)
