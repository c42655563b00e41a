"""The files in a folder or of a glob. Links are followed, and no folder is listed twice."""

import glob
import os
import re
from collections import deque
from collections.abc import Iterator
from pathlib import Path

NO_RESULTS = "holds no identifications that percell reads"


def files_in(root: Path) -> list[Path]:
    """Those at any depth, sorted, without hidden ones. A link to nowhere counts as a file."""
    return sorted(file for _, files in _walk(root) for file in files)


def matching(pattern: str, root: Path) -> list[Path]:
    """What a glob matches, from `root`. Its `**` stands for any folder that `files_in` visits."""
    head, *rest = re.split(r"(?:^|(?<=[/\\]))\*\*(?:[/\\]|$)", pattern, maxsplit=1)
    found = sorted(map(Path, glob.glob(head, root_dir=root))) if head else [Path()]  # noqa: PTH207
    if not rest:
        return found
    below = [top / f.relative_to(root / top) for top in found for f, _ in _walk(root / top)]
    return [folder / match for folder in below for match in matching(rest[0] or "*", root / folder)]


def _walk(root: Path) -> Iterator[tuple[Path, list[Path]]]:
    """Each folder with its files, by a way without links if it has one.

    A link to a folder that holds the root is not followed.
    """
    seen, waiting = set(root.resolve().parents), deque([root])
    while waiting:
        folder, files = waiting.popleft(), []
        if (real := folder.resolve()) in seen:
            continue
        seen.add(real)
        for entry in _visible(folder):
            if not os.path.isdir(entry):  # noqa: PTH112
                files.append(folder / entry.name)
            elif entry.is_symlink():
                waiting.append(folder / entry.name)
            else:
                waiting.appendleft(folder / entry.name)
        yield folder, files


def _visible(folder: Path) -> list[os.DirEntry[str]]:
    try:
        with os.scandir(folder) as entries:
            return sorted((e for e in entries if e.name[0] != "."), key=lambda entry: entry.name)
    except (PermissionError, FileNotFoundError):
        return []
