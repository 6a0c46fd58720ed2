"""The limits of the exact results, which the help also reads. Each method's is in `methods`."""

MAX_NUMERIC_ORDER = 10_000
MAX_ASYMPTOTIC_ORDER = 300

DEFAULT_DIGITS = 6
"""The digits of the decimals beside or in place of exact coefficients."""

PAPER_TABLES = ("exact", "decimal")
"""The two kinds of table in the paper of Boersma and Anthonissen."""

MAX_RADIUS_DIGITS = 2000

MAX_EQUATIONS = 100
MAX_EQUATION_DIGITS = 1000
TRUNCATED_KA_SPAN = "1e-30 to 100"
"""The limits of de Hoop's truncated system at a given ka."""

MAX_JOBS = 256

EXACT_CROSS_ORDER = 100
"""`check --cross` compares sigma exactly to this order, and by residues above it."""

MISS_CHANCE = 1e-20
"""A wrong coefficient passes the comparison of residues with a chance below this."""

LATEX_ORDER = 40
"""The order of the stored LaTeX tables. Up to it, every fraction fits the width of the page."""

OBLIQUE_TABLE_ORDER = 30
DETERMINANT_TABLE_ORDER = 100
