"""A file whose header shows another quantity never gets a verdict as ka and sigma."""

import pytest


@pytest.mark.parametrize("mark", ["", "# ", "% "])
@pytest.mark.parametrize(
    "header, cause",
    [
        ("freq (Hz),sigma", "frequency"),
        ("f_kHz,sigma", "frequency"),
        ("lambda [mm],sigma", "wavelength"),
        ("theta (deg),sigma", "angle|size"),
        ("ka,sigma (m^2)", "area|radius"),
    ],
)
def test_another_quantity_is_not_read_as_ka_or_sigma(refused, tmp_path, mark, header, cause):
    (tmp_path / "a.csv").write_text(f"{mark}{header}\n500,2.0\n1000,2.0\n")
    message = refused("compare", "hard", tmp_path / "a.csv").rpartition("a.csv")[2]
    assert any(word in message for word in cause.split("|"))
