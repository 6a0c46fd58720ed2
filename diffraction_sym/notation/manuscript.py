"""LaTeX as a manuscript needs it: without prose, or for a text of a given width."""

import re
from typing import NamedTuple

from ..core.arguments import shown
from ..core.errors import InputError
from .latex import display, latex_document
from .line_breaking import fitted

ARTICLE_WIDTH = 345.0
"""The width of the text in LaTeX's class `article` at 10 point, in points."""

_CENTIMETRE = 72.27 / 2.54
_POINTS = {"cm": _CENTIMETRE, "mm": _CENTIMETRE / 10, "in": 72.27, "pt": 1, "pc": 12, "em": 10}
_LENGTH = re.compile(rf"\s*(\d+\.?\d*|\.\d+)\s*({'|'.join(_POINTS)})\s*", re.ASCII)
_LEAST_CENTIMETRES = 6
_MOST_CENTIMETRES = 100

_DISPLAY = re.compile(
    r"((?:\\begingroup[^\n]*\n)?(?:\\begin\{align\*\}\n.*?\\end\{align\*\}\n)+(?:\\endgroup\n)?)",
    re.DOTALL,
)
_FRAME = (r"\begingroup", r"\endgroup", r"\begin{align*}", r"\end{align*}")


def _points(width: object) -> float:
    if not (isinstance(width, str) and (length := _LENGTH.fullmatch(width.lower()))):
        raise InputError(
            f"width must be a length such as 8cm, in one of {', '.join(_POINTS)}, "
            f"not {shown(width)}"
        )
    points = float(length[1]) * _POINTS[length[2]]
    if not _LEAST_CENTIMETRES <= round(points / _CENTIMETRE, 6) <= _MOST_CENTIMETRES:
        raise InputError(
            f"width must be from {_LEAST_CENTIMETRES}cm to {_MOST_CENTIMETRES}cm, "
            f"not {shown(width)}"
        )
    return points


def _rows(displayed: str) -> list[str]:
    return [x.removesuffix(r" \\") for x in displayed.splitlines() if not x.startswith(_FRAME)]


class LatexStyle(NamedTuple):
    """The options of LaTeX: a whole document, no prose, and the width of the text in points."""

    standalone: bool = False
    bare: bool = False
    width: float | None = None

    @classmethod
    def read(cls, standalone: object, bare: object, width: object) -> "LatexStyle":
        """The style of a caller's keywords, of which `width` is None or text such as "8cm"."""
        return cls(bool(standalone), bool(bare), None if width is None else _points(width))

    def captioned(self, caption: str, body: str) -> str:
        """A body that is already of the right width, under its caption if that is wanted."""
        if caption.strip() and not self.bare:
            # Justified prose with formulas in it would overrun a narrow column. The penalty keeps
            # the caption on one page.
            start = r"\begingroup\raggedright\interlinepenalty=10000"
            body = f"{start}\n{caption.strip()}\n{body}\\par\\endgroup\n"
        return body

    def finished(self, body: str) -> str:
        """The fragment, or the document around it."""
        return latex_document(body, self.width) if self.standalone else body

    def restyled(self, latex: str) -> str:
        """A fragment or a document of prose and alignments, made bare and fitted as was asked."""
        if not self.bare and self.width is None:
            return latex
        *parts, last = _DISPLAY.split(latex.rpartition("\\begin{document}\n")[2])
        body = ""
        for prose, displayed in zip(parts[::2], parts[1::2], strict=True):
            if self.width is not None:
                displayed = display(fitted(_rows(displayed), self.width))
            body += self.captioned(prose, displayed)
        return self.finished(body + self.captioned(last.removesuffix("\\end{document}\n"), ""))
