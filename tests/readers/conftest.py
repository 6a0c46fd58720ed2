"""Set-up for the tests of the readers."""

import pytest


@pytest.fixture
def in_process(monkeypatch):
    """Let VTK and HDF5 read sound files here, since each process of their own takes time."""
    monkeypatch.setattr("diffraction_sym.readers.apart.can_start_workers", lambda: False)
