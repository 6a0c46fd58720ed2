"""Atomic writes: a file is replaced whole or left as it was."""

import os
import re
import stat
import sys
from collections.abc import Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from ..core.errors import DiffractionError, InputError
from ..core.text_files import PathLike, checked_path

# /dev/stdout and its like are links to one of these.
_DESCRIPTOR = re.compile(r"/(?:dev|proc/(\d+)(?:/task/\d+)?)/fd/(\d{1,9})")
_MAX_LINKS = 40

Document = str | bytes | Iterable[str] | Iterable[bytes]
"""The contents of a file, whole or in pieces."""


def pieces(document: Document) -> Iterable[str | bytes]:
    """The parts of a document, to be written one after another."""
    return [document] if isinstance(document, str | bytes) else document


def _encoded(document: Document) -> Iterator[bytes]:
    return (x.encode("utf-8", "replace") if isinstance(x, str) else x for x in pieces(document))


@contextmanager
def _writing(path: PathLike) -> Iterator[None]:
    name = checked_path(path)
    try:
        yield
    except DiffractionError:
        raise
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"cannot write {name!r}: {cause}") from None


def _open_file(path: PathLike) -> re.Match[str] | None:
    """The process and the descriptor, if the path leads to a file by way of one."""
    name = os.fsdecode(path)
    for _ in range(_MAX_LINKS):
        folder, last = os.path.split(name)
        name = os.path.join(os.path.realpath(folder), last)
        if (match := _DESCRIPTOR.fullmatch(name)) or not os.path.islink(name):
            return match
        name = os.path.join(os.path.dirname(name), os.readlink(name))
    raise OSError("its links go round in a circle")


def descriptor(path: PathLike) -> int | None:
    """The descriptor of this process that a path stands for, as /dev/stdout stands for 1."""
    match = _open_file(path)
    return int(match[2]) if match and match[1] in (None, str(os.getpid())) else None


def _is_stream(path: PathLike) -> bool:
    """A device, a pipe or an open file is written in place: replacing it would destroy it."""
    special = os.path.exists(path) and not (os.path.isfile(path) or os.path.isdir(path))
    return special or _open_file(path) is not None


def _append(path: PathLike, document: Document) -> None:
    """A descriptor is used as it is, so that what is written to it later follows on."""
    number = descriptor(path)
    if printed := {1: sys.stdout, 2: sys.stderr}.get(number or 0):
        printed.flush()
    with open(path, "ab") if number is None else open(number, "wb", closefd=False) as file:
        file.writelines(_encoded(document))


def _identity(file: PathLike | int) -> Hashable:
    """What all the names of a regular file share. It is None for anything else."""
    try:
        status = os.stat(file)
    except (OSError, ValueError):
        return None if isinstance(file, int) else os.path.normcase(os.path.realpath(file))
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None


class Claims:
    """The files that one piece of work uses. No two of them may be the same file."""

    def __init__(self) -> None:
        self._roles: dict[Hashable, str] = {}

    def add(self, file: PathLike | int, role: str) -> None:
        """Note a path or a descriptor. `role` is what to call it in the error."""
        if (identity := _identity(file)) in self._roles:
            raise InputError(f"{self._roles[identity]} and {role} are the same file")
        if identity is not None:
            self._roles[identity] = role


def _stage(path: PathLike, document: Document, drafts: dict[Path, Path]) -> None:
    """Write `document` beside `path`, and note in `drafts` which file it is to replace."""
    target = Path(os.path.realpath(path))
    if target.is_dir() or os.fspath(path).endswith(("/", os.sep)):
        raise OSError("it is a directory")
    if target.exists() and not os.access(target, os.W_OK):
        raise OSError("it is read-only")
    draft = target.with_name(f".{os.urandom(8).hex()}.tmp")
    drafts[draft] = target
    with draft.open("xb") as file:
        file.writelines(_encoded(document))
        file.flush()
        os.fsync(file.fileno())
    if target.exists():
        draft.chmod(stat.S_IMODE(target.stat().st_mode))


@contextmanager
def _drafts() -> Iterator[dict[Path, Path]]:
    drafts: dict[Path, Path] = {}
    try:
        yield drafts
    finally:
        for draft in drafts:
            with suppress(OSError):
                draft.unlink()


def check_writable(path: PathLike) -> None:
    """Refuse a path now, rather than after a long computation."""
    with _writing(path), _drafts() as drafts:
        if (number := descriptor(path)) is not None:
            os.write(number, b"")
        elif not _is_stream(path):
            _stage(path, b"", drafts)


def check_folder(path: PathLike, names: Iterable[str]) -> None:
    """Refuse a folder in which those files cannot be written. One that is absent is not made."""
    with _writing(path):
        folder = Path(os.path.abspath(path))
        existing = next(x for x in (folder, *folder.parents) if os.path.lexists(x))
        if not existing.is_dir():
            raise OSError(f"{existing.name!r} is not a directory")
        if existing != folder:
            with _drafts() as drafts:
                _stage(existing / folder.relative_to(existing).parts[0], b"", drafts)
            return
    claims = Claims()
    for name in names:
        check_writable(file := Path(path, name))
        claims.add(file, repr(str(file)))


def write_folder(path: PathLike, contents: Mapping[str, str]) -> None:
    """Write files into a folder, and make it first if need be."""
    with _writing(path):
        os.makedirs(path, exist_ok=True)
    write_files({Path(path, name): content for name, content in contents.items()})


def write_files(contents: Mapping[PathLike, Document]) -> None:
    """Write files. None is replaced until all of the new ones are on disk."""
    with _drafts() as drafts:
        for path, document in contents.items():
            with _writing(path):
                if _is_stream(path):
                    _append(path, document)
                else:
                    _stage(path, document, drafts)
        for draft, target in drafts.items():
            with _writing(target):
                draft.replace(target)
