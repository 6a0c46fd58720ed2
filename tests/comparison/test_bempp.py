"""The stored output of examples/bempp_disk.py, with bempp-cl 0.4.2: an independent solver."""

from pathlib import Path

import pytest

import diffraction_sym as ds

ROOT = Path(__file__).parent.parent.parent
WAVE = {"radius": "50mm", "frequency": "3GHz", "incidence": "40deg", "polarization": "tm"}


def compared(name, **more):
    options = {"time_factor": "physics", "columns": {"mesh": "h"}, "rtol": 0.005, **WAVE, **more}
    return ds.compare("em", ROOT / "tests" / "data" / f"bempp_{name}.csv", **options)


@pytest.mark.parametrize("name, more", [("far", {}), ("near", {"scattered": True})])
def test_graded_meshes_converge_faster_than_at_first_order(name, more):
    result = compared(name, min_order=1.4, **more)
    result.assert_passed()
    assert len(result.meshes) == 3 and all(1.4 < x.order < 2.1 for x in result.meshes[1:])


def test_even_meshes_converge_at_first_order():
    result = compared("far_even", rtol=0.02, min_order=1.4)
    assert [x.order for x in result.meshes[1:]] == pytest.approx([1, 1], abs=0.15)
    assert not result.passed and all(result.rows[j].passed for j in result.judged)


def test_its_rcs_and_its_conventions():
    assert compared("far", quantity="rcs", rtol="0.001", db_tol=0.05)
    assert compared("far", polarization="te").hint.endswith("--polarization tm")
    assert compared("far", time_factor="engineering").hint.endswith("--time-factor physics")
    assert compared("near").hint.endswith("--scattered")


@pytest.mark.parametrize("name", ["far", "near"])
def test_the_tutorial_quotes_it(name):
    tutorial = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
    excerpt = tutorial.partition(f"file=bempp_{name}.csv\n")[2].partition("```")[0].splitlines()
    whole = (ROOT / "tests" / "data" / f"bempp_{name}.csv").read_text().splitlines()
    assert len(excerpt) > 7 and {*excerpt} <= {*whole}
