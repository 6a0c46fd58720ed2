"""The private modules that the pickles of release 1.0.0 name, and that have since moved."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

_MOVED = {
    f"{__package__}.{old}": f"{__package__}.{new}"
    for old, new in {
        "comparison.deviation": "comparison.result",
        "disk.asymptotic_series": "disk.asymptotic",
        "disk.coefficient": "low_frequency.results.coefficient",
        "disk.decimal_series": "low_frequency.results.numeric",
        "disk.exact_series": "low_frequency.results.exact",
        "disk.newby_notation": "disk.newby.formula",
        "disk.resonance": "low_frequency.radius",
        "disk.unknowns": "low_frequency.unknowns",
        "export.notebook_figure": "plots.notebook_figure",
    }.items()
}


class _Finder:
    """Python asks it last, so only for a module that no longer exists."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: Any = None) -> Any:
        return ModuleSpec(name, self) if name in _MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(_MOVED[module.__name__])


def install() -> None:
    """Let the old names be imported."""
    sys.meta_path.append(_Finder())
