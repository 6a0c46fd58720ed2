"""Imports run one way, the methods stay apart, and the public names are deliberate."""

import ast
import inspect
import re
from functools import cache
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

import diffraction_sym as ds
from diffraction_sym.comparison.kinds.table import KINDS
from diffraction_sym.comparison.limits import QUANTITIES

ROOT = Path(__file__).parent.parent
# For each package that has packages in it, its parts from the bottom up. A part imports only those
# in earlier lines. A module that is not named here may stand wherever it makes no circle.
LAYERS = {
    "diffraction_sym": [
        "core",
        "notation",
        "low_frequency strip shadow",
        "disk",
        "readers",
        "comparison",
        "export",
        "plots published",
        "cli",
    ],
    "diffraction_sym.low_frequency": [
        "spec",
        "appearance",
        "terms",
        "from_kernels",
        "evaluate",
        "results",
        "api",
    ],
    "diffraction_sym.disk": ["arguments", "newby axial", "oblique near"],
    "diffraction_sym.comparison": [
        "samples result",
        "places",
        "kinds",
        "options",
        "settings",
        "reading",
        "judging",
        "api",
    ],
    "recurrences": ["arithmetic", "oblique"],
}


def imported(path):
    package = ".".join(path.relative_to(ROOT).parent.parts)
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{base}.{alias.name}" for alias in node.names)


@cache
def module_graph():
    """The modules that each module imports, inside functions and for type checking too."""
    paths = [*ROOT.glob("diffraction_sym/**/*.py"), *ROOT.glob("recurrences/**/*.py")]
    names = {".".join(x.relative_to(ROOT).with_suffix("").parts): x for x in paths}
    return {
        name: {y for x in imported(path) for y in (x, x.rpartition(".")[0]) if y in names}
        for name, path in names.items()
    }


def imports_within(package):
    """For each module or package directly in a package, those others of them that it imports."""

    def part(name):
        return name.removeprefix(f"{package}.").partition(".")[0]

    found = {}
    for name, targets in module_graph().items():
        if name.startswith(f"{package}."):
            inside = {part(x) for x in targets if x.startswith(f"{package}.")}
            found.setdefault(part(name), set()).update(inside - {part(name)})
    return found


def test_every_package_has_its_place_in_the_layers():
    inits = [
        *ROOT.glob("diffraction_sym/*/**/__init__.py"),
        *ROOT.glob("recurrences/*/**/__init__.py"),
    ]
    assert len(inits) > 20
    for path in inits:
        *outer, name, _ = path.relative_to(ROOT).parts
        assert name in " ".join(LAYERS[".".join(outer)]).split(), path


@pytest.mark.parametrize("package", LAYERS)
def test_imports_run_one_way(package):
    level = {name: j for j, layer in enumerate(LAYERS[package]) for name in layer.split()}
    graph = imports_within(package)
    edges = {(a, b) for a in level for b in graph[a] if b in level}
    assert edges and {(a, b) for a, b in edges if level[b] >= level[a]} == set()
    TopologicalSorter(graph).prepare()


def test_the_kernels_import_nothing_of_the_package_above_them():
    for path in ROOT.glob("recurrences/**/*.py"):
        assert not [x for x in imported(path) if x.startswith("diffraction_sym")], path


def test_the_geometries_stay_apart():
    graph = imports_within("diffraction_sym")
    assert "low_frequency" in graph["disk"] and not graph["disk"] & {"strip", "shadow"}


def test_only_its_own_row_knows_a_compared_quantity_by_name():
    assert {name for rows in KINDS.values() for name in rows} == {*QUANTITIES}
    patterns = ("comparison/**/*.py", "*/compar*.py")
    paths = {x for pattern in patterns for x in ROOT.glob(f"diffraction_sym/{pattern}")}
    assert len(paths) > 30
    for path in (x for x in paths if x.parent.name != "kinds"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            # A unit also has a kind that is called "field".
            if isinstance(node, ast.Compare) and ".kind" not in ast.unparse(node):
                named = {x.value for x in ast.walk(node) if isinstance(x, ast.Constant)}
                assert not named & {*QUANTITIES}, (path, node.lineno)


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
        "picard_modular": {"arithmetic.prime_field"},
        "bouwkamp_modular": {"arithmetic.prime_field", "arithmetic.gamma_sums"},
        "bouwkamp_em_modular": {"arithmetic.prime_field"},
        "de_hoop_modular": {"arithmetic.prime_field", "arithmetic.gamma_sums"},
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
            assert re.search(rf"(`|\bds\.)((strip|shadow)\.)?{name}(?![\w-])", manual), name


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


def test_a_relative_tolerance_hides_no_absolute_one():
    assert pytest.approx(1e-13, rel=1e-3) != 2e-13 != pytest.approx(1e-13)
    assert pytest.approx(1e-13, rel=1e-3, abs=1e-12) == 2e-13
