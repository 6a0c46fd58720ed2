"""The check against Chakrabarti and Sastry, and that it can fail."""

import pytest

from diffraction_sym.published import strip as published
from diffraction_sym.strip import approximate, edge_waves


def statuses():
    return [(finding.entry.split(",")[0], finding.status) for finding in published.findings()]


def mismatches():
    return {entry for entry, status in statuses() if status == "mismatch"}


def test_right_values_match_and_wrong_ones_are_errata():
    assert statuses() == [
        ("eqs. 1.13-1.18", "matched"),
        ("eqs. 1.13-1.18", "matched"),
        ("eq. 2.3", "erratum"),
        ("eq. 2.7", "erratum"),
        ("eq. 2.8", "erratum"),
        ("abstract", "matched"),
        ("introduction", "erratum"),
    ]


@pytest.mark.parametrize(
    "module, expected",
    [
        (approximate, {"eqs. 1.13-1.18", "eq. 2.3"}),
        (edge_waves, {"eq. 2.3", "eq. 2.7", "eq. 2.8", "abstract", "introduction"}),
    ],
)
def test_a_wrong_solver_is_a_mismatch(monkeypatch, module, expected):
    right = module.first_order
    monkeypatch.setattr(module, "first_order", lambda *point: 1.001 * right(*point))
    assert mismatches() == expected


def test_a_wrong_printed_value_is_a_mismatch(monkeypatch):
    paper = published.paper_values("strip")
    paper["correction_power"][0]["printed"] = "-2.5"
    monkeypatch.setattr(published, "paper_values", lambda name: paper)
    assert mismatches() == {"abstract"}
