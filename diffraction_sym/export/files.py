"""Atomic writes: a file is replaced whole or left as it was."""

import os
import secrets
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from ..core.errors import InputError
from ..core.text_files import PathLike, checked_path


@contextmanager
def _writing(path: PathLike) -> Iterator[None]:
    name = checked_path(path)
    try:
        yield
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"cannot write {name!r}: {cause}") from None


def _is_stream(path: PathLike) -> bool:
    """A device or a pipe is written in place: replacing it would destroy it."""
    return os.path.exists(path) and not (os.path.isfile(path) or os.path.isdir(path))


def _stage(path: PathLike, data: bytes, drafts: dict[Path, Path]) -> None:
    """Write `data` beside `path`, and note in `drafts` which file it is to replace."""
    target = Path(os.path.realpath(path))
    if target.is_dir() or os.fspath(path).endswith(("/", os.sep)):
        raise OSError("it is a directory")
    if target.exists() and not os.access(target, os.W_OK):
        raise OSError("it is read-only")
    draft = target.with_name(f".{secrets.token_hex(8)}.tmp")
    drafts[draft] = target
    with draft.open("xb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
    if target.exists():
        shutil.copymode(target, draft)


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
        if not _is_stream(path):
            _stage(path, b"", drafts)


def check_distinct(source: PathLike, *outputs: PathLike | None) -> None:
    """Refuse to write over the file that is being read."""
    for output in filter(None, outputs):
        with suppress(OSError):
            if os.path.isfile(source) and os.path.samefile(source, output):
                raise InputError(f"cannot write {os.fspath(output)!r}: it is the input")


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
    for name in names:
        check_writable(Path(path, name))


def write_folder(path: PathLike, contents: Mapping[str, str]) -> None:
    """Write files into a folder, and make it first if need be."""
    with _writing(path):
        os.makedirs(path, exist_ok=True)
    write_files({Path(path, name): content for name, content in contents.items()})


def write_files(contents: Mapping[PathLike, str | bytes]) -> None:
    """Write files. None is replaced until all of the new ones are on disk."""
    with _drafts() as drafts:
        for path, content in contents.items():
            data = content.encode("utf-8", "replace") if isinstance(content, str) else content
            with _writing(path):
                if _is_stream(path):
                    Path(path).write_bytes(data)
                else:
                    _stage(path, data, drafts)
        for draft, target in drafts.items():
            with _writing(target):
                draft.replace(target)
