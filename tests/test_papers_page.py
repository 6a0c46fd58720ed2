"""The commands that "Reproduce the papers" names in its tables and its prose all run."""

import re
from pathlib import Path

import pytest

PAGE = (Path(__file__).parent.parent / "docs" / "papers.md").read_text(encoding="utf-8")
COMMANDS = re.findall(r"`([a-z][^`]* --[^`]*)`", PAGE)


def test_every_paper_has_its_check():
    assert sum(line.startswith("check --paper ") for line in COMMANDS) == 5


@pytest.mark.long
@pytest.mark.parametrize("line", COMMANDS)
def test_a_command_runs_without_a_warning(line, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    status, out, err = run(*line.split())
    assert (status, err) == (0, "") and out
