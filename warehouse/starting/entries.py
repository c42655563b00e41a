"""The entries of a project file in the making, and their text."""

import glob
import json
import os
import re
import textwrap
from collections import defaultdict
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath

from percell.ingest.inspection import Contents, Inspection
from percell.ingest.tables.families import common_start


@dataclass
class Entry:
    """One table of the project file."""

    section: str
    keys: dict[str, object] = field(default_factory=dict)
    doubts: list[str] = field(default_factory=list)
    is_off: bool = False  # written as a comment

    @property
    def text(self) -> str:
        title = f"[{self.section}]" if "." in self.section else f"[[{self.section}]]"
        lines = [title, *(f"{k} = {toml_value(v)}" for k, v in self.keys.items())]
        return comments(self.doubts) + "".join(f"{'# ' * self.is_off}{line}\n" for line in lines)


@dataclass(eq=False)
class File:
    path: Path
    seen: Inspection
    contents: Contents
    entry: Entry
    is_named: bool  # by the user, and not just found in a folder
    folder: Path | None = None  # of a search, if that stands for it in the project file
    is_beside_search: bool = False  # so that it may be one of the tool's own tables

    def is_in(self, section: str) -> bool:
        return self.entry.section == section and not self.entry.is_off

    def leave_out(self, reason: str) -> None:
        self.entry.is_off, self.entry.doubts = True, [f"It is not read: {reason}"]


def toml_value(value: object) -> str:
    """JSON's strings, numbers and lists are also TOML's."""
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {toml_value(v)}" for key, v in value.items()) + " }"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", r"\u007f")


def comments(doubts: list[str], lead: str = "Check: ") -> str:
    plain = (re.sub(r"[\x00-\x1f\x7f]", " ", lead + doubt) for doubt in doubts)
    wrapped = (
        textwrap.wrap(text, 98, break_long_words=False, break_on_hyphens=False) for text in plain
    )
    return "".join(f"# {line}\n" for lines in wrapped for line in lines)


def relative(path: Path, folder: Path) -> str:
    whole = path.absolute()  # "." has no name
    try:
        return Path(
            os.path.relpath(whole.parent.resolve() / whole.name, folder.resolve())
        ).as_posix()
    except ValueError:  # on another drive
        return path.absolute().as_posix()


def file_entries(files: list[File], folder: Path) -> list[Entry]:
    """An entry for each file, or one for those that are read alike and that a glob singles out."""
    alike = defaultdict(list)
    for file in files:
        is_of_many = file.is_in("identifications") or file.is_in("mrna")
        kind = file.entry.section, file.seen.format, repr(file.entry.keys)
        alike[file.folder or (kind if is_of_many else file.path)].append(file)
    entries = []
    for group in alike.values():
        paths = [relative(file.folder or file.path, folder) for file in group]
        for path, members in _globs(dict(zip(paths, group, strict=True)), folder).items():
            doubts = dict.fromkeys(doubt for file in members for doubt in file.entry.doubts)
            entry = members[0].entry
            entries.append(replace(entry, keys={"path": path} | entry.keys, doubts=list(doubts)))
    return entries


def _globs(files: dict[str, File], folder: Path) -> dict[str, list[File]]:
    if pattern := _glob(list(files), folder):
        return {pattern: list(files.values())}
    beside: defaultdict[PurePosixPath, dict[str, File]] = defaultdict(dict)
    for path, file in files.items():
        beside[PurePosixPath(path).parent][path] = file
    if len(beside) == 1:
        return {path: [file] for path, file in files.items()}
    return {k: v for some in beside.values() for k, v in _globs(some, folder).items()}


def _glob(paths: list[str], folder: Path) -> str | None:
    """A pattern that matches just these. It is wide only in a folder of their own."""
    split = [path.split("/") for path in paths]
    if len(paths) < 2 or len(set(map(len, split))) > 1:
        return None
    is_alone = len(list((folder / paths[0]).parent.iterdir())) <= len(paths)
    for is_narrow in (False, True) if is_alone else (True,):
        pattern = "/".join(_wildcard(names, is_narrow) for names in zip(*split, strict=True))
        found = glob.glob(pattern, root_dir=folder)  # noqa: PTH207
        if {Path(match).as_posix() for match in found} == set(paths):
            return pattern
    return None


def _wildcard(names: tuple[str, ...], is_narrow: bool) -> str:
    if len(set(names)) == 1:
        return glob.escape(names[0])
    start = common_start(names).rstrip("0123456789") if is_narrow else ""
    end = common_start([name[len(start) :][::-1] for name in names])[::-1]
    end = re.sub(r"^[^._-]*" if is_narrow else r"^[^.]*", "", end)
    return f"{glob.escape(start)}*{glob.escape(end)}"
