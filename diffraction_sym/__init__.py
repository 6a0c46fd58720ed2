"""Exact series and certified values for canonical diffraction problems.

The time factor is exp(-i omega t) throughout, and angles are in radians.
Each name is imported on first use, so that importing the package costs next to nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .core.errors import (
    DiffractionError,
    DisagreementError,
    InputError,
    PrecisionError,
    RangeWarning,
)

if TYPE_CHECKING:
    from . import shadow, strip
    from .comparison.deviation import ComparedRow
    from .comparison.result import Comparison, compare, compare_values
    from .disk.agreement import cross_check
    from .disk.asymptotic_series import AsymptoticSeries, AsymptoticTerm, asymptotic
    from .disk.coefficient import Coefficient
    from .disk.decimal_series import NumericSeries, NumericTerm, numeric_series
    from .disk.exact_series import Agreement, ExactSeries, Term, series
    from .disk.newby import NewbyFarField, newby_far_field
    from .disk.newby_notation import NewbyFormula, newby_formula
    from .disk.pattern import far_field
    from .disk.resonance import Resonance, radius
    from .disk.scattering import sigma
    from .disk.unknowns import Unknown, Unknowns, coefficients
    from .export.comparison import plot_comparison
    from .export.disk_plots import plot_coefficients, plot_far_field, plot_sigma
    from .export.documents import render, save
    from .export.shadow_plots import plot_shadow_field, plot_shadow_levels, plot_shadow_profiles
    from .export.stored import load_series
    from .export.strip_plots import plot_strip
    from .export.tables import tables
    from .published.finding import Finding
    from .published.outcome import CheckResult, check

__version__ = "1.0.0"

_MODULES = {
    ".comparison.deviation": ("ComparedRow",),
    ".comparison.result": ("Comparison", "compare", "compare_values"),
    ".disk.agreement": ("cross_check",),
    ".disk.asymptotic_series": ("AsymptoticSeries", "AsymptoticTerm", "asymptotic"),
    ".disk.coefficient": ("Coefficient",),
    ".disk.decimal_series": ("NumericSeries", "NumericTerm", "numeric_series"),
    ".disk.exact_series": ("Agreement", "ExactSeries", "Term", "series"),
    ".disk.newby": ("NewbyFarField", "newby_far_field"),
    ".disk.newby_notation": ("NewbyFormula", "newby_formula"),
    ".disk.pattern": ("far_field",),
    ".disk.resonance": ("Resonance", "radius"),
    ".disk.scattering": ("sigma",),
    ".disk.unknowns": ("Unknown", "Unknowns", "coefficients"),
    ".export.comparison": ("plot_comparison",),
    ".export.disk_plots": ("plot_coefficients", "plot_far_field", "plot_sigma"),
    ".export.documents": ("render", "save"),
    ".export.shadow_plots": ("plot_shadow_field", "plot_shadow_levels", "plot_shadow_profiles"),
    ".export.stored": ("load_series",),
    ".export.strip_plots": ("plot_strip",),
    ".export.tables": ("tables",),
    ".published.finding": ("Finding",),
    ".published.outcome": ("CheckResult", "check"),
}
_HOMES = {name: module for module, names in _MODULES.items() for name in names}

__all__ = [
    "Agreement",
    "AsymptoticSeries",
    "AsymptoticTerm",
    "CheckResult",
    "Coefficient",
    "ComparedRow",
    "Comparison",
    "DiffractionError",
    "DisagreementError",
    "ExactSeries",
    "Finding",
    "InputError",
    "NewbyFarField",
    "NewbyFormula",
    "NumericSeries",
    "NumericTerm",
    "PrecisionError",
    "RangeWarning",
    "Resonance",
    "Term",
    "Unknown",
    "Unknowns",
    "asymptotic",
    "check",
    "coefficients",
    "compare",
    "compare_values",
    "cross_check",
    "far_field",
    "load_series",
    "newby_far_field",
    "newby_formula",
    "numeric_series",
    "plot_coefficients",
    "plot_comparison",
    "plot_far_field",
    "plot_shadow_field",
    "plot_shadow_levels",
    "plot_shadow_profiles",
    "plot_sigma",
    "plot_strip",
    "radius",
    "render",
    "save",
    "series",
    "shadow",
    "sigma",
    "strip",
    "tables",
]


def __getattr__(name: str) -> Any:
    if name in ("shadow", "strip"):
        return import_module(f".{name}", __name__)
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name], __name__), name)


def __dir__() -> list[str]:
    return sorted([*__all__, "__version__"])
