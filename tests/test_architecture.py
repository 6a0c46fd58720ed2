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
    "disk.inputs strip shadow",
    "disk.series disk.newby",
    "disk.axial",
    "disk.oblique",
    "disk.near",
    "disk",
    "comparison",
    "export",
    "plots published",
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
    """The layer that a dotted name belongs to."""
    words = name.removeprefix("diffraction_sym.").split(".")
    return ".".join(words[:2]) if ".".join(words[:2]) in LEVEL else words[0]


def test_imports_run_one_way():
    paths = [*ROOT.glob("diffraction_sym/*/**/*.py"), *ROOT.glob("recurrences/**/*.py")]
    homes = {path: part(".".join(path.relative_to(ROOT).parent.parts)) for path in paths}
    assert {path.parent.name for path, home in homes.items() if home == "disk"} == {"disk"}
    edges = {(home, part(name)) for path, home in homes.items() for name in imported(path)}
    edges = {(a, b) for a, b in edges if b in LEVEL and a != b}
    assert {("disk.series", "recurrences"), ("disk.axial", "disk.series")} <= edges
    assert {(a, b) for a, b in edges if LEVEL[b] >= LEVEL[a]} == set()


def test_the_geometries_stay_apart():
    for path in ROOT.glob("diffraction_sym/disk/**/*.py"):
        assert not {part(name) for name in imported(path)} & {"strip", "shadow"}


def test_the_methods_share_only_arithmetic():
    """`spherical` and `painleve` are never on both sides of one comparison."""
    oblique = {"angles", "truncated", "oblique"}
    methods = {
        **dict.fromkeys(("picard", "bouwkamp", "bouwkamp_em", "de_hoop", "painleve"), frozenset()),
        "oblique_picard": oblique,
        "oblique_bouwkamp": {*oblique, "spherical"},
        "oblique_galerkin": {*oblique, "spherical"},
        "oblique_painleve": {*oblique, "painleve"},
        "fredholm": {"spherical"},
    }
    for method, more in methods.items():
        names = imported(ROOT / "recurrences" / f"{method}.py")
        used = {name.split(".")[1] for name in names if name.startswith("recurrences.")}
        assert used and used <= {"ring", "gamma", "linear", "unknown", *more}


def test_every_public_name_exists_and_is_in_the_manual():
    manual = "".join(page.read_text(encoding="utf-8") for page in ROOT.glob("docs/*.md"))
    for package in (ds, ds.strip, ds.shadow):
        for name in package.__all__:
            assert getattr(package, name).__doc__
            assert f"`{name}" in manual or f"ds.{name}" in manual, name


def test_every_public_class_goes_by_its_public_name():
    for package in (ds, ds.strip, ds.shadow):
        classes = [x for name in package.__all__ if isinstance(x := getattr(package, name), type)]
        assert {x.__module__ for x in classes} == {package.__name__}


def test_the_citation_has_the_packages_version():
    assert f"\nversion: {ds.__version__}\n" in (ROOT / "CITATION.cff").read_text(encoding="utf-8")
