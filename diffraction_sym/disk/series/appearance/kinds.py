"""The former name of `quantities`, which `disk.radius` still imports."""

from .quantities import incidence_words as incidence_words
