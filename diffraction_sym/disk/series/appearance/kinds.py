"""The former name of `quantities`, which `disk.radius` still imports."""

from .quantities import incidence_words

__all__ = ["incidence_words"]
