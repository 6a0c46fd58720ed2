"""Text as people save it: in any common encoding, and with any line ends."""

import codecs
import os
from typing import IO, Any

from .arguments import shown
from .errors import InputError

PathLike = str | os.PathLike[str]

_BLOCK = 1 << 22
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


def _bounded(file: IO[Any], limit: int) -> str | bytes:
    blocks = []
    size = 0
    while block := file.read(_BLOCK):
        blocks.append(block)
        size += len(block)
        if size > limit:
            raise OverflowError
        if size == len(block) and not isinstance(block, str) and block.startswith(bytes(8)):
            break
    return "".join(blocks) if blocks and isinstance(blocks[0], str) else b"".join(blocks)


def read_content(source: PathLike | IO[Any], megabytes: int) -> str | bytes:
    """The bytes of a path or of an open file, or the text of a file that is open as text."""
    name = source_name(source)
    limit = megabytes * 10**6
    try:
        if not isinstance(source, str | os.PathLike):
            return _bounded(source, limit)
        if os.path.getsize(source) > limit:
            raise OverflowError
        with open(source, "rb") as file:
            return _bounded(file, limit)
    except OverflowError:
        raise InputError(f"{name} is larger than the limit of {megabytes} MB") from None
    except (OSError, ValueError) as error:
        raise InputError(
            f"cannot read {name}: {getattr(error, 'strerror', None) or error}"
        ) from None


def as_text(content: str | bytes) -> str:
    """What `read_content` gave, with LF for every line end."""
    text = content if isinstance(content, str) else decode(content)
    if "\0" in text:
        raise InputError("it is not a text file")
    # Ctrl-Z ends a DOS file, and files that were joined keep their byte-order marks.
    text = text.removesuffix("\x1a").replace("\ufeff", "")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_text(source: PathLike | IO[Any], megabytes: int) -> str:
    """The text of a path or of an open file."""
    content = read_content(source, megabytes)
    try:
        return as_text(content)
    except InputError as error:
        raise InputError(f"cannot read {source_name(source)}: {error}") from None
