"""The limits of the exact results, but for those of each method. The help reads them too."""

MAX_NUMERIC_ORDER = 10_000
MAX_ASYMPTOTIC_ORDER = 300

MAX_DIGITS = 10_000
"""Of a coefficient, and of the sum of a series."""

DEFAULT_DIGITS = 6
"""Of the decimals beside or in place of exact coefficients."""

MAX_RADIUS_DIGITS = 2000

MAX_JOBS = 256

LATEX_ORDER = 40
"""Of the stored LaTeX tables. Up to here every fraction fits the width of the page."""

OBLIQUE_TABLE_ORDER = 30
DETERMINANT_TABLE_ORDER = 100
