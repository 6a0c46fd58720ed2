import pytest


@pytest.fixture
def fits_article(compiles_and_fits, tmp_path):
    """Whether a fragment compiles in LaTeX's plain `article`, with no line or float too large."""

    def fits_article(body, options=""):
        start = f"\\documentclass[{options}]{{article}}\\usepackage{{amsmath}}\\begin{{document}}"
        fits = compiles_and_fits(f"{start}\n{body}\\end{{document}}\n")
        return fits and "Float too large" not in (tmp_path / "a.log").read_text(errors="replace")

    return fits_article
