"""The stored output of examples/ngsolve_disk.py, with NGSolve 6.2.2608: an independent solver."""

from pathlib import Path

import pytest

import diffraction_sym as ds

pytest.importorskip("vtkmodules")

DATA = Path(__file__).parent.parent / "data"
FILES = [DATA / f"ngsolve_{name}.vtu" for name in ("coarse", "medium", "fine")]
OPTIONS = {"ka": 2, "scattered": True, "time_factor": "physics", "face": "lit", "rtol": 0.01}
REGION = {"max_distance": 2, "rim_margin": 0.1}


@pytest.fixture(autouse=True)
def in_process(monkeypatch):
    """The tutorial's test reads these files in processes of their own, which takes longer."""
    monkeypatch.setattr("diffraction_sym.readers.apart.can_start_workers", lambda: False)


def test_three_meshes_converge_to_the_exact_field():
    result = ds.compare("soft", FILES, mesh_sizes=[0.8, 0.57, 0.4], **OPTIONS, **REGION)
    result.assert_passed()
    errors = [x.rms_error for x in result.meshes]
    assert errors == pytest.approx([0.0144, 0.00934, 0.00361], rel=0.01)


@pytest.mark.long
def test_the_absorbing_layer_and_the_other_disk_fail():
    assert ds.compare("soft", FILES[0], **OPTIONS).max_error > 0.1
    assert "the problem soft" in ds.compare("hard", FILES[0], **OPTIONS, **REGION).hint
