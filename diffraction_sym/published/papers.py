"""The papers that `check` knows, which the help also reads."""

PAPERS = {
    "boersma-anthonissen": ("disk", "findings"),
    "de-hoop": ("disk", "de_hoop_findings"),
    "newby": ("newby", "findings"),
    "chakrabarti-sastry": ("strip", "findings"),
    "leppington": ("shadow", "findings"),
}
"""By the name of each paper, the module and the function that give its findings."""
