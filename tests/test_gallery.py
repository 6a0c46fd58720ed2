"""Each script of the gallery draws its picture, and prints what the gallery's page says."""

import re
import runpy
from pathlib import Path

import pytest
from matplotlib.image import imread

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
PAGE = (ROOT / "docs" / "gallery.md").read_text(encoding="utf-8")
PRINTED = dict(re.findall(r"^The script is \[(\w+)\.py.*?^```text\n(.*?)^```", PAGE, re.M | re.S))


def test_every_script_is_in_the_gallery():
    """The exceptions need other solvers, so the tutorial's tests use their stored output."""
    others = {path.stem for path in EXAMPLES.glob("*.py")} - PRINTED.keys()
    assert others == {"bempp_disk", "ngsolve_disk"}


@pytest.mark.parametrize("name", PRINTED)
def test_a_script_prints_and_draws(name, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(EXAMPLES / f"{name}.py"), run_name="__main__")
    assert capsys.readouterr().out == PRINTED[name]
    drawn, stored = imread(f"{name}.png"), imread(EXAMPLES / f"{name}.png")
    assert drawn.shape == stored.shape and drawn[..., :3].std() > 0.05
