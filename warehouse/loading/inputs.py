"""The files that a project names, each with the stored version that stands for it."""

import json
import os
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from pathlib import Path

from percell.config.entries import FileEntry, TableEntry
from percell.config.project import Project
from percell.ingest.base.folders import NO_RESULTS, files_in, matching
from percell.ingest.base.reading import Options
from percell.ingest.searches.neighbours import said_beside
from percell.ingest.tables.values import means_missing
from percell.loading.catalog import Source
from percell.storage.files import is_part_of, stamp


@dataclass(frozen=True)
class Input:
    kind: str
    entry: FileEntry
    path: str  # as the project file would write it
    options: Options
    exists: bool = True
    source: Source | None = None

    @cached_property
    def reading(self) -> str:
        """The options that are set. An option added later leaves it as it was."""
        given = {key: value for key, value in asdict(self.options).items() if value}
        return json.dumps(given, sort_keys=True)


class Listing:
    """The project's files as they lie on disk. A job lists them once, to load and to build."""

    def __init__(self, project: Project, database: Path | None = None) -> None:
        self.project = project
        self.left_aside: dict[str, str] = {}  # files that another makes needless, with the reason
        self._found: list[tuple[str, FileEntry, Options, list[str]]] = []
        names = _missing_words_as_names(project)
        for kind, entry in project.file_entries():
            options = _options(project, kind, entry, names)
            found, aside = _expand(project, kind, entry.path, options, database)
            self._found.append((kind, entry, options, found))
            self.left_aside |= aside

    def paths(self) -> list[str]:
        """The files that are read, and those that another makes needless."""
        needless = [path for path, reason in self.left_aside.items() if reason != NO_RESULTS]
        return needless + [p for _, entry, _, found in self._found for p in found or [entry.path]]

    def inputs(self, stored: Collection[Source]) -> list[Input]:
        """The files on disk, and stored ones that have vanished while their entry remains.

        An entry that names nothing at all gives one input that does not exist.
        """
        listed: list[Input] = []
        remembered = defaultdict(set)
        for source in stored:
            remembered[source.kind, source.pattern].add(source.path)
        for kind, entry, options, found in self._found:
            gone = remembered[kind, entry.path].difference(found)
            gone = {path for path in gone if not self.project.resolve(path).exists()}
            listed += [Input(kind, entry, path, options) for path in found]
            missing = sorted(gone) if found or gone else [entry.path]
            listed += [Input(kind, entry, path, options, exists=False) for path in missing]
        in_use = {(source.kind, source.path): source for source in stored if source.is_active}
        told = (self._told(one, in_use.get((one.kind, one.path))) for one in _distinct(listed))
        return _with_sources(told, stored)

    def _told(self, wanted: Input, old: Source | None) -> Input:
        """Add what the files beside a table say. If they have vanished, what they said stands."""
        if wanted.kind != "identifications" or wanted.options.columns:
            return wanted
        file = self.project.resolve(wanted.path)
        beside = said_beside(file) if wanted.exists else {}
        if not beside and old and (said := json.loads(old.reading).get("beside")):
            with suppress(OSError):
                beside = said if not wanted.exists or stamp(file) == old.stamp else {}
        return replace(wanted, options=replace(wanted.options, beside=beside)) if beside else wanted


def _with_sources(inputs: Iterable[Input], stored: Iterable[Source]) -> list[Input]:
    """Pair each input with the newest version read its way, or else with the one now in use."""
    free = defaultdict(list)
    for source in stored:
        free[source.kind, source.path].append(source)

    def take(wanted: Input, *, is_exact: bool) -> Input:
        for source in [] if wanted.source else free[wanted.kind, wanted.path]:
            if source.reading == wanted.reading if is_exact else source.is_active:
                free[wanted.kind, wanted.path].remove(source)
                return replace(wanted, source=source)
        return wanted

    exact = [take(wanted, is_exact=True) for wanted in inputs]
    return [take(wanted, is_exact=False) for wanted in exact]


def _distinct(inputs: list[Input]) -> Iterator[Input]:
    """A file that two patterns match, to the same effect, is read once."""
    seen = set()
    for wanted in inputs:
        key = (wanted.kind, wanted.path, wanted.entry.model_dump_json(exclude={"path"}))
        if key not in seen:
            seen.add(key)
            yield wanted


def _missing_words_as_names(project: Project) -> list[str]:
    """Only these of the project's names bear on how a file is read."""
    used = [side for comparison in project.comparisons for side in comparison.levels]
    used += [run for row in project.samples for run in row.runs]
    for entry in [*project.samples, *(entry for _, entry in project.file_entries())]:
        used += [getattr(entry, key, None) or "" for key in ("sample", "condition")]
    return sorted({name for name in used if name and means_missing(name)})


def _options(project: Project, kind: str, entry: FileEntry, names: list[str]) -> Options:
    given = entry.model_dump(
        include={"columns", "sheet", "encoding", "decimal", "missing_values", "contaminants"}
    )
    observed = getattr(entry, "observed_value", None)
    has_decoys = kind in ("proteome", "identifications")
    return Options(
        **given,
        decoy_prefix=project.settings.decoy_prefix if has_decoys else None,
        names=names if isinstance(entry, TableEntry) else (),
        is_log=getattr(entry, "log", None) is not None,
        log=getattr(entry, "log", None) if kind == "identifications" else None,
        observed_value=None if observed is None else str(observed),
    )


def _expand(
    project: Project, kind: str, pattern: str, options: Options, database: Path | None
) -> tuple[list[str], dict[str, str]]:
    """The files of a path, glob or folder of search results, and those left aside."""

    def without_warehouse(paths: dict[Path, Path]) -> dict[Path, Path]:
        """Closing it after a look inside would release the job's lock."""
        return {p: m for p, m in paths.items() if not (database and is_part_of(p, database))}

    named = str(Path(pattern).expanduser())
    matches = [Path(named)] if project.resolve(named).exists() else matching(named, project.folder)
    files = without_warehouse({project.folder / match: match for match in matches})
    folders = [match for path, match in files.items() if path.is_dir()]
    if kind != "identifications":
        return sorted(_written(match) for match in files.values() if match not in folders), {}

    from percell.ingest.searches.folders import choose_tables

    chosen, aside = choose_tables(
        [p for p, m in files.items() if m not in folders], options=options
    )
    for folder in folders:
        root = project.folder / folder
        inside = without_warehouse({p: folder / p.relative_to(root) for p in files_in(root)})
        more, more_aside = choose_tables(
            sorted(inside.keys() - files.keys()), from_folder=True, options=options
        )
        files, chosen, aside = files | inside, chosen + more, aside | more_aside
    reasons = {_written(files[path]): reason for path, reason in aside.items()}
    return sorted(_written(files[path]) for path in chosen), reasons


def _written(path: Path) -> str:
    return os.path.normpath(path).replace(os.sep, "/")
