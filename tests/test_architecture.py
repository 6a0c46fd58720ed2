"""Imports run one way, the methods stay apart, and the public names are deliberate."""

import ast
import inspect
import re
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import diffraction_sym as ds

ROOT = Path(__file__).parent.parent
LAYERS = [
    "recurrences",
    "core",
    "notation",
    "low_frequency",
    "disk.arguments strip shadow",
    "disk.newby disk.axial",
    "disk.oblique",
    "disk.near",
    "disk",
    "readers",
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
    assert {("low_frequency", "recurrences"), ("comparison", "readers")} <= edges
    assert {(a, b) for a, b in edges if LEVEL[b] >= LEVEL[a]} == set()


def test_the_geometries_stay_apart():
    for path in ROOT.glob("diffraction_sym/disk/**/*.py"):
        assert not {part(name) for name in imported(path)} & {"strip", "shadow"}


def module_graph():
    """The modules that each module imports, inside functions and for type checking too."""
    paths = [*ROOT.glob("diffraction_sym/**/*.py"), *ROOT.glob("recurrences/**/*.py")]
    names = {".".join(x.relative_to(ROOT).with_suffix("").parts): x for x in paths}
    return {
        name: {y for x in imported(path) for y in (x, x.rpartition(".")[0]) if y in names}
        for name, path in names.items()
    }


def test_no_module_imports_itself_through_others():
    graph = module_graph()
    assert "diffraction_sym.core.precision" in graph["diffraction_sym.core.exact_reals"]
    TopologicalSorter(graph).prepare()  # raises a CycleError that lists the circle


def test_the_methods_share_only_arithmetic():
    """`spherical` and `painleve` are never on both sides of one comparison."""
    oblique = {"arithmetic.angles", "arithmetic.truncated", "oblique.quantities"}
    methods = {
        **dict.fromkeys(("picard", "bouwkamp", "bouwkamp_em", "de_hoop", "painleve"), frozenset()),
        "oblique.picard": oblique,
        "oblique.bouwkamp": {*oblique, "arithmetic.spherical"},
        "oblique.galerkin": {*oblique, "arithmetic.spherical"},
        "oblique.painleve": {*oblique, "painleve"},
        "fredholm": {"arithmetic.spherical"},
    }
    shared = {f"arithmetic.{x}" for x in ("ring", "gamma", "linear", "unknown")}
    graph = module_graph()
    for method, more in methods.items():
        used = {name.removeprefix("recurrences.") for name in graph[f"recurrences.{method}"]}
        assert used and used <= {*shared, *more}, method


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


def test_help_shows_type_aliases_by_name():
    for package in (ds, ds.strip, ds.shadow):
        for name in package.__all__:
            if inspect.isfunction(call := getattr(package, name)):
                assert not re.search("ForwardRef|SupportsFloat", str(inspect.signature(call))), name


def described(call):
    """The arguments that a docstring lists under Args."""
    section = inspect.getdoc(call).partition("Args:")[2]
    lines = re.findall(r"^    ([\w*, ]+):", section, re.MULTILINE)
    return {name.strip("* ") for line in lines for name in line.split(",")}


def test_every_public_call_documents_its_arguments_result_and_errors():
    """An argument may also be left to another call that the docstring names."""
    for package in (ds, ds.strip, ds.shadow):
        calls = {name: getattr(package, name) for name in package.__all__}
        calls = {name: x for name, x in calls.items() if inspect.isfunction(x)}
        for name, call in calls.items():
            text, signature = inspect.getdoc(call), inspect.signature(call)
            cited = [x for other, x in calls.items() if other == name or f"`{other}`" in text]
            assert set().union(*map(described, cited)) >= signature.parameters.keys(), name
            assert "Returns:" in text or signature.return_annotation in (None, "None"), name
            assert "Raises:" in text or not signature.parameters, name
