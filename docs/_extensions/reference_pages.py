"""Generate a page for every public name and every command, from the docstrings and the help."""

import inspect
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click
from sphinx.application import Sphinx

import diffraction_sym as ds
from diffraction_sym.cli.commands import COMMANDS, cli

_FOLDER = "generated"
_PUBLIC = {
    f"{package.__name__}.{name}": getattr(package, name)
    for package in (ds, ds.strip, ds.shadow)
    for name in package.__all__
    if not inspect.ismodule(getattr(package, name))
}
# These are calls, but in a docstring they far more often mean an argument or a field.
_AMBIGUOUS = {"radius", "source"}
_REFERENCES = (Path(__file__).parent.parent / "references.md").read_text(encoding="utf-8")
_AUTHORS = "|".join(sorted(re.findall(r"^### (.*)", _REFERENCES, re.M), key=len, reverse=True))
_MARKUP = re.compile(
    rf"``.*?``|:\w+:`.*?`|`(?P<code>.*?)`|(?P<sign>[|*]|_\b)|\b(?P<author>{_AUTHORS})\b"
)


def _as_restructured_text(lines: list[str], arguments: set[str], package: str) -> None:
    """Make plain text safe for Sphinx, and link public names and authors to their pages.

    Docstrings are written for `help()`, so |f| is a modulus and * is a product.
    """

    def replacement(match: re.Match[str]) -> str:
        if match["sign"]:
            return "\\" + match["sign"]
        if match["author"]:
            return f":doc:`{match['author']} </references>`"
        if match["code"] and match["code"] not in arguments | _AMBIGUOUS:
            for prefix in (package, ds.__name__):
                if f"{prefix}.{match['code']}" in _PUBLIC:
                    return f":py:obj:`~{prefix}.{match['code']}`"
        return match[0]

    in_example = False
    for number, line in enumerate(lines):
        in_example = line.lstrip().startswith((">>>", "| ")) or (in_example and bool(line.strip()))
        if not in_example and not line.lstrip().startswith((".. ", ":param", ":raises")):
            lines[number] = _MARKUP.sub(replacement, line)


def _docstring(
    app: Sphinx, kind: str, name: str, item: Any, options: Any, lines: list[str]
) -> None:
    # Arguments that share a description may be listed over two lines, and napoleon wants one.
    lines[:] = re.sub(r"^( +(?:\w+, )+\w+,)\n +", r"\1 ", "\n".join(lines), flags=re.M).split("\n")
    try:
        arguments = set(inspect.signature(item).parameters)
    except (TypeError, ValueError):
        arguments = set()
    _as_restructured_text(lines, arguments, name.rpartition(".")[0])


def _help_text(app: Sphinx, context: click.Context, lines: list[str]) -> None:
    """The same for a command's help, whose examples become a block of code."""
    text = re.sub(r"^\| Example:\n((?:\| .*\n?)*)", _example_block, "\n".join(lines), flags=re.M)
    lines[:] = text.split("\n")
    end = lines.index("Example:") if "Example:" in lines else len(lines)
    prose = lines[:end]
    _as_restructured_text(prose, {name.rpartition(".")[2] for name in _PUBLIC}, "")
    lines[:end] = prose


def _example_block(match: re.Match[str]) -> str:
    return "Example:\n\n.. code-block:: sh\n\n" + re.sub(r"^\| *", "   ", match[1], flags=re.M)


def _python_page(name: str, item: Any) -> str:
    module, _, short = name.rpartition(".")
    if inspect.isfunction(item):
        body = f".. autofunction:: {short}"
    elif not inspect.isclass(item):
        body = f".. py:data:: {short}\n   :value: {item!r}"
    elif issubclass(item, Exception):
        body = f".. autoexception:: {short}"
    else:
        options = [":members:", ":undoc-members:", ":inherited-members: tuple, Sequence"]
        # A public base class lists its fields on its own page.
        bases = [x for x in item.__bases__ if x.__module__ == module]
        if inherited := [name for x in bases for name in inspect.get_annotations(x)]:
            options.append(f":exclude-members: {', '.join(inherited)}")
        body = "\n   ".join([f".. autoclass:: {short}", *options])
    return f".. currentmodule:: {module}\n\n{body}"


def _group(name: str, item: Any) -> str:
    if name.count(".") > 1:
        return f"The {name.split('.')[1]}"
    if inspect.isclass(item):
        return "Errors and warnings" if issubclass(item, Exception) else "Classes of results"
    return "Plots" if ".plot_" in name else "Calls"


def _pages() -> Iterator[tuple[str, str, str, str, str]]:
    """For each page: its group, its file's name, its title, a summary, and its body."""
    context = click.Context(cli)
    for name, place in COMMANDS.items():
        body = f".. click:: {place}\n   :prog: diffraction-sym {name}\n   :nested: full"
        summary = cli.get_command(context, name).get_short_help_str(200)
        yield "Commands", f"command-{name}", name, summary, body
    for name, item in _PUBLIC.items():
        title = name.removeprefix(f"{ds.__name__}.")
        text = inspect.getdoc(item) if callable(item) else "A constant."
        summary = re.split(r"\n\n|(?<=\.) (?=[A-Z`])", text or "")[0].replace("\n", " ")
        # Some file systems ignore letter case, and a class may share its name with a call.
        file = f"{'class' if inspect.isclass(item) else 'python'}-{title}"
        yield _group(name, item), file, title, summary, _python_page(name, item)


def _write(path: Path, text: str) -> None:
    """Leave an unchanged file alone, so that Sphinx need not read it again."""
    if not path.exists() or path.read_text(encoding="utf-8") != text:
        path.write_text(text, encoding="utf-8")


def _generate(app: Sphinx) -> None:
    folder, pages = Path(app.srcdir, _FOLDER), list(_pages())
    folder.mkdir(exist_ok=True)
    wanted = set()
    for group, file, title, _, body in pages:
        # sphinx-click makes a command's title itself.
        heading = "" if group == "Commands" else f"{title}\n{'=' * len(title)}\n\n"
        _write(path := folder / f"{file}.rst", f"{heading}{body}\n")
        wanted.add(path)
    for stale in set(folder.glob("*.rst")) - wanted:
        stale.unlink()


def _add_index(app: Sphinx, page: str, source: list[str]) -> None:
    """Append the lists of the generated pages to reference.md."""
    if page != "reference":
        return
    pages = list(_pages())
    order = ["Commands", "Calls", "Plots", "Classes of results", "Errors and warnings"]
    for group in dict.fromkeys([*order, *(x[0] for x in pages)]):
        rows = [x for x in pages if x[0] == group]
        source[0] += f"\n## {group}\n\n| Name | Summary |\n|---|---|\n"
        for _, file, title, summary, _ in rows:
            cell = summary.replace("|", "\\|")
            source[0] += f"| [`{title}`]({_FOLDER}/{file}.rst) | {cell} |\n"
        prefix = "" if group == "Commands" else "ds."
        entries = "".join(f"{prefix}{title} <{_FOLDER}/{file}>\n" for _, file, title, _, _ in rows)
        source[0] += f"\n```{{toctree}}\n:hidden:\n\n{entries}```\n"


def setup(app: Sphinx) -> dict[str, bool]:
    """Register the extension. Docstrings are made safe before napoleon adds its own markup."""
    app.connect("builder-inited", _generate)
    app.connect("source-read", _add_index)
    app.connect("autodoc-process-docstring", _docstring, priority=100)
    for part in ("description", "options"):
        app.connect(f"sphinx-click-process-{part}", _help_text)
    return {"parallel_read_safe": True}
