"""The configuration of the manual's site. `sphinx-build -W docs site` builds it."""

import sys
from pathlib import Path

import diffraction_sym

sys.path.insert(0, str(Path(__file__).parent / "_extensions"))

project = "diffraction-sym"
author = "The diffraction-sym developers"
release = diffraction_sym.__version__

extensions = [
    "myst_parser",
    "sphinx.ext.autodoc",
    "sphinx.ext.napoleon",
    "sphinx_click",
    "markdown_pages",
    "reference_pages",
]

myst_fence_as_directive = ["math"]
myst_heading_anchors = 3
# Options such as --ka must keep both hyphens, and quoted values their straight quotes.
smartquotes = False

default_role = "code"
autodoc_typehints = "none"
autodoc_member_order = "groupwise"
napoleon_use_ivar = True
napoleon_use_param = False  # arguments that share a description stay on one line
napoleon_use_rtype = False
toc_object_entries = False

html_theme = "furo"
html_title = f"{project} {release}"
html_show_copyright = False
html_copy_source = False
html_static_path = ["_static"]
html_css_files = ["manual.css"]
