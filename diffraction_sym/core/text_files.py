"""Text as people save it: in any common encoding, and with any line ends."""

import codecs
import os
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from typing import IO, Any

from .arguments import shown
from .errors import InputError

PathLike = str | os.PathLike[str]

_BLOCK = 1 << 22
_ZEROS = 4096  # An HDF5 file may start with fewer.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SIGNATURES = {
    b"PK\x03\x04": "it is a spreadsheet or an archive: save the table as CSV",
    b"\xd0\xcf\x11\xe0": "it is an old or a locked workbook: save the table as CSV or .xlsx",
    b"\x89HDF": "it is an HDF5 file: save the table as CSV",
    b"\x1f\x8b": "it is compressed: unpack it first",
}


def checked_path(path: Any) -> str:
    """The text of a path. A number is none, though `open` would take it for a descriptor."""
    if not isinstance(path, str | os.PathLike) or not os.fspath(path):
        raise InputError(f"{shown(path)} is not a path")
    return os.fsdecode(path)


def source_name(source: Any) -> str:
    """What to call a path or an open file in a message."""
    name = getattr(source, "name", None) if hasattr(source, "read") else checked_path(source)
    return "standard input" if name == "<stdin>" else repr(name) if name else "the input"


def _encoding(data: bytes) -> str | None:
    """A marked encoding, or UTF-16 without a mark, in which every other byte of ASCII is zero."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    for start, encoding in enumerate(("utf-16-be", "utf-16-le")):
        if head[start::2].count(0) > len(head) / 4:
            return encoding
    return None


def decode(data: bytes) -> str:
    r"""The text. The code pages agree on ASCII, so the choice of one affects only words.

    >>> decode("\N{MINUS SIGN}1".encode("utf-16")) == "\N{MINUS SIGN}1", decode(b"\xb5m") == "\xb5m"
    (True, True)
    """
    for signature, cause in _SIGNATURES.items():
        if data.startswith(signature):
            raise InputError(cause)
    encoding = _encoding(data)
    try:
        return data.decode(encoding or "utf-8-sig")
    except UnicodeDecodeError:
        if encoding:
            raise InputError(f"it is not text, or is truncated {encoding.upper()}") from None
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")


def _blocks(file: IO[Any]) -> Iterator[Any]:
    """The content. A device of endless zeros is no file of ours, and gives one block."""
    block = file.read(_BLOCK)
    yield block
    if isinstance(block, str) or not block.startswith(bytes(_ZEROS)):
        while block := file.read(_BLOCK):
            yield block


def read_blocks(source: PathLike | IO[Any], megabytes: Callable[[Any], int]) -> Iterator[Any]:
    """The bytes or the text of a path or an open file, in at least one block.

    `megabytes` gives the limit of the size for the first block, which may tell the kind of a file.
    """
    name, limit, size = source_name(source), 0, 0
    try:
        with ExitStack() as stack:
            file, stated = source, 0
            if isinstance(file, str | os.PathLike):
                stated, file = os.path.getsize(file), stack.enter_context(open(file, "rb"))
            for block in _blocks(file):
                limit, size = limit or megabytes(block), size + len(block)
                if max(size, stated) > limit * 10**6:
                    raise OverflowError
                yield block
    except OverflowError:
        raise InputError(f"{name} is larger than the limit of {limit} MB") from None
    except (OSError, ValueError) as error:
        raise InputError(
            f"cannot read {name}: {getattr(error, 'strerror', None) or error}"
        ) from None


def as_text(content: str | bytes) -> str:
    """The text of a file's content, with LF for every line end."""
    text = content if isinstance(content, str) else decode(content)
    if "\0" in text:
        raise InputError("it is not a text file")
    # Ctrl-Z ends a DOS file, and files that were joined keep their byte-order marks.
    text = text.removesuffix("\x1a").replace("\ufeff", "")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_text(source: PathLike | IO[Any], megabytes: int) -> str:
    """The text of a path or of an open file."""
    blocks = [*read_blocks(source, lambda _: megabytes)]
    content = blocks[0][:0].join(blocks)
    del blocks
    try:
        return as_text(content)
    except InputError as error:
        raise InputError(f"cannot read {source_name(source)}: {error}") from None
