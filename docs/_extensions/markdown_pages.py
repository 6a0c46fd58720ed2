"""Add what Sphinx needs to the pages, so that in the repository they stay plain Markdown."""

import re
from typing import Any, ClassVar

from docutils import nodes
from pygments.lexer import RegexLexer, bygroups
from pygments.token import Generic, Text
from sphinx.application import Sphinx

_SCRIPT_LINK = re.compile(r"^The script is \[.*?\]\((\.\./examples/\w+\.py)\)\.$", re.MULTILINE)
# In running text the pages write A_l, r_(l-1) and (ka)^4, which are legible without a renderer.
_SCRIPT = re.compile(r"(?<=\S)([_^])(?:\(([^()]*)\)|(-?(?:soft|hard|lm|\d+|[^\W_]|\N{INFINITY})))")


class _ConsoleLexer(RegexLexer):
    """Commands after "$ ", and their output. The usual lexer takes our "#" headings for prompts."""

    tokens: ClassVar[dict[str, Any]] = {
        "root": [(r"(\$ )(.*\n)", bygroups(Generic.Prompt, Text)), (r".*\n", Generic.Output)]
    }


def _navigation(front_page: str) -> str:
    """The sidebar: one group for each section of the front page, with the pages that it lists."""
    trees = []
    for section in front_page.split("\n## ")[1:]:
        entries = re.findall(r"^- \[(.*?)\]\(([\w-]+)\.md\)", section, re.MULTILINE)
        pages = "".join(f"{title} <{page}>\n" for title, page in entries)
        if pages:
            caption = section.partition("\n")[0]
            trees.append(f"\n```{{toctree}}\n:hidden:\n:caption: {caption}\n\n{pages}```\n")
    return "".join(trees)


def _adapt(app: Sphinx, page: str, source: list[str]) -> None:
    # A fence such as "text file=NAME" tells the tests to save the block. Readers get a caption.
    text = re.sub(
        r"^```text file=(\S+)$", r"```{code-block} text\n:caption: \1\n", source[0], flags=re.M
    )
    if page == "index":
        text += _navigation(text)
    elif page == "gallery":
        text = _SCRIPT_LINK.sub(r"\g<0>\n\n```{literalinclude} \1\n```", text)
    source[0] = text


def _typeset(app: Sphinx, page: nodes.document) -> None:
    """Raise and lower the scripts in running text, and let formulas of several lines have a tag."""
    for block in page.findall(nodes.math_block):
        # Sphinx would put such a formula in a split environment, which forbids a tag.
        block["no-wrap"] = block["nowrap"] = True
        block[0] = nodes.Text(rf"\[{block.astext()}\]")
    if app.env.docname.startswith("generated/"):
        return
    for text in list(page.findall(nodes.Text)):
        if isinstance(text.parent, nodes.paragraph) and _SCRIPT.search(text):
            first, *rest = _SCRIPT.split(text)
            parts: list[nodes.Node] = [nodes.Text(first)]
            for mark, group, single, after in zip(*(rest[j::4] for j in range(4)), strict=True):
                script = nodes.subscript if mark == "_" else nodes.superscript
                parts += script(text=group or single), nodes.Text(after)
            text.parent.replace(text, parts)


def setup(app: Sphinx) -> dict[str, bool]:
    """Register the extension."""
    app.add_lexer("console", _ConsoleLexer)
    app.connect("source-read", _adapt)
    app.connect("doctree-read", _typeset)
    return {"parallel_read_safe": True}
