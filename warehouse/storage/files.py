"""Files that appear whole or not at all."""

import os
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


@contextmanager
def replacing(path: Path, *, wait: float = 0) -> Iterator[Path]:
    """Yield a path to write, which takes the place of `path` once the block has ended well.

    Its name is fixed, so that what a killed job left behind is cleared by the next. Windows does
    not replace a file that is open, so the swap is tried for `wait` seconds there.
    """
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.draft")
    _clear(draft)
    try:
        yield draft
        with draft.open("rb" if os.name == "posix" else "r+b") as file:
            os.fsync(file.fileno())
        _swap(draft, path, time.monotonic() + (0 if os.name == "posix" else wait))
    finally:
        _clear(draft)


def stamp(file: Path) -> str:
    """Changes whenever a file's content may have."""
    status = file.stat()
    return f"{status.st_size}/{status.st_mtime_ns}/{status.st_ctime_ns}"


def is_duckdb_file(path: Path) -> bool:
    """Never ask this of a file that the process has open: closing it would release its lock."""
    with suppress(OSError), path.open("rb") as file:
        return file.read(12)[8:] == b"DUCK"
    return False


def is_same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return one.resolve() == other.resolve()


def is_part_of(path: Path, database: Path) -> bool:
    """Whether it is the warehouse, or its log, a backup or what has spilled to disk."""
    own = re.escape(database.name) + r"\.(wal(\.\w+)?|format\d+\.bak|tmp)"
    return is_same_file(path, database) or any(
        re.fullmatch(own, part.name) and is_same_file(part.parent, database.parent)
        for part in (path, path.parent)
    )


def _swap(draft: Path, path: Path, deadline: float) -> None:
    while True:
        try:
            draft.replace(path)
            return
        except OSError as error:
            if not isinstance(error, PermissionError) or time.monotonic() >= deadline:
                raise OSError(error.errno, f"cannot be replaced: {error.strerror}", path) from None
        time.sleep(0.5)


def _clear(draft: Path) -> None:
    draft.unlink(missing_ok=True)
    draft.with_name(f"{draft.name}.wal").unlink(missing_ok=True)
