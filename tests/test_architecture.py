"""Imports run one way, the methods stay apart, and the public names are deliberate."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import diffraction_sym as ds

ROOT = Path(__file__).parent.parent
LAYERS = [
    "recurrences",
    "core",
    "notation",
    "disk strip shadow",
    "comparison",
    "export",
    "published",
    "cli",
]
LEVEL = {part: level for level, layer in enumerate(LAYERS) for part in layer.split()}


def imported(path):
    package = ".".join(path.relative_to(ROOT).parent.parts)
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{base}.{alias.name}" for alias in node.names)


def part(name):
    return name.removeprefix("diffraction_sym.").partition(".")[0]


def test_imports_run_one_way():
    paths = [*ROOT.glob("diffraction_sym/*/*.py"), *ROOT.glob("recurrences/*.py")]
    edges = {(path.parent.name, part(name)) for path in paths for name in imported(path)}
    edges = {(a, b) for a, b in edges if b in LEVEL and a != b}
    assert ("disk", "recurrences") in edges
    assert {(a, b) for a, b in edges if LEVEL[b] >= LEVEL[a]} == set()


def test_the_methods_share_only_arithmetic():
    for method in ("picard", "bouwkamp", "bouwkamp_em", "de_hoop", "painleve"):
        names = imported(ROOT / "recurrences" / f"{method}.py")
        used = {name.split(".")[1] for name in names if name.startswith("recurrences.")}
        assert used and used <= {"ring", "gamma", "linear", "unknown"}


def test_every_public_name_exists_and_is_in_the_manual():
    manual = "".join(page.read_text(encoding="utf-8") for page in ROOT.glob("docs/*.md"))
    for package in (ds, ds.strip, ds.shadow):
        for name in package.__all__:
            assert getattr(package, name).__doc__
            assert f"`{name}" in manual or f"ds.{name}" in manual, name
    assert set(ds._HOMES) <= set(ds.__all__)


def test_the_citation_has_the_packages_version():
    assert f"\nversion: {ds.__version__}\n" in (ROOT / "CITATION.cff").read_text(encoding="utf-8")
